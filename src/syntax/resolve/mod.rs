//! What the names of an [`Ast`] mean: scopes, library paths, constructors and fields.
//!
//! This is also where a program is refused for its names, as when a pattern binds one twice.

mod declarations;
mod expression;
mod names;
mod pattern;
mod scope;
mod slips;

use std::collections::HashMap;

pub(super) use declarations::Declarations;
pub use declarations::is_built_in;
use la_arena::{Arena, ArenaMap, Idx};
pub(super) use scope::Scope;
use slips::Suspicions;

use super::ast::{Ast, ExprId, Ident, Path, PatternId, PhraseKind, Sign, Span};
use super::notes::Notes;
use super::wording::Fallible;
use super::{Constructor, Language, Library, Name, NameSet, Operator};

/// What a name or a symbol refers to, if it is not simply a variable.
#[derive(Clone, Copy)]
pub(super) enum Referent {
    Library(Library),
    /// The full name of a value that an open module has in OCaml, and lacks in Substep.
    Missing(Name),
    /// A built-in infix operator.
    Operator(Operator),
    /// `~-` and the like.
    Sign(Sign),
}

/// Each table is keyed by where the name, or the record, starts in the text.
#[derive(Default)]
pub(super) struct Resolution {
    referents: HashMap<usize, Referent>,
    constructors: HashMap<usize, Constructor>,
    field_orders: HashMap<usize, Vec<usize>>,
    /// What is in scope after the last phrase.
    pub end: (Scope, Declarations),
}

impl Resolution {
    pub fn referent(&self, name: &Span) -> Option<Referent> {
        self.referents.get(&name.start).copied()
    }

    pub fn constructor(&self, path: &Path) -> Constructor {
        let undeclared = Constructor { name: path.name, rank: None };
        self.constructors.get(&path.span.start).copied().unwrap_or(undeclared)
    }

    /// The positions of a record's fields as written, in the order that its type declares them.
    pub fn field_order(&self, record: &Span) -> &[usize] {
        self.field_orders.get(&record.start).map_or(&[], Vec::as_slice)
    }
}

/// A scope, and the names that the enclosing `let`s would have added to it with `rec`.
#[derive(Clone)]
struct Context {
    scope: Scope,
    lacking_rec: NameSet,
}

type ContextId = Idx<Context>;

struct Resolver<'a> {
    ast: &'a Ast,
    language: Language,
    declarations: Declarations,
    /// The names that each pattern binds.
    binders: ArenaMap<PatternId, NameSet>,
    contexts: Arena<Context>,
    /// The expressions still to visit, next last. This stands in for recursion.
    pending: Vec<(ExprId, ContextId)>,
    /// The uses of names that nothing binds.
    free: Vec<Ident>,
    suspicions: Suspicions,
    notes: &'a mut Notes,
    resolution: Resolution,
}

/// Resolves a program that stands in `scope`, after `declarations`.
pub(super) fn resolve(
    ast: &Ast,
    language: Language,
    (scope, declarations): (&Scope, &Declarations),
    notes: &mut Notes,
) -> Fallible<Resolution> {
    let mut resolver = Resolver {
        ast,
        language,
        declarations: declarations.clone(),
        binders: pattern::binders(ast)?,
        contexts: Arena::new(),
        pending: Vec::new(),
        free: Vec::new(),
        suspicions: Suspicions::default(),
        notes,
        resolution: Resolution::default(),
    };
    let outermost = Context { scope: scope.clone(), lacking_rec: NameSet::EMPTY };
    let mut context = resolver.contexts.alloc(outermost);
    for phrase in &ast.phrases {
        context = resolver.phrase(&phrase.kind, context)?;
    }
    resolver.watch_for_joined_letters();
    resolver.resolution.end = (resolver.scope(context).clone(), resolver.declarations);
    Ok(resolver.resolution)
}

impl Resolver<'_> {
    /// Gives the context of the next phrase.
    fn phrase(&mut self, phrase: &PhraseKind, mut context: ContextId) -> Fallible<ContextId> {
        self.watch_for_run_on(phrase)?;
        match phrase {
            PhraseKind::Expression(expression) => self.pending.push((*expression, context)),
            PhraseKind::Definition { definition, .. } => {
                context = self.definition(definition, context)?;
                self.pending.reverse();
            }
            PhraseKind::Declaration(declaration) => self.declarations.add(declaration),
            PhraseKind::Open(module) => context = self.open(*module, context)?,
            PhraseKind::Module(_) | PhraseKind::ModuleType(_) | PhraseKind::Include(_) => {
                return Err(super::unsupported::MODULE.about("module", 0..0));
            }
            PhraseKind::Directive => {}
        }
        while let Some((expression, context)) = self.pending.pop() {
            let earlier = self.pending.len();
            self.expression(expression, context)?;
            self.pending[earlier..].reverse();
        }
        Ok(context)
    }

    fn scope(&self, context: ContextId) -> &Scope {
        &self.contexts[context].scope
    }

    /// A new context: `outer` after `change`.
    fn within(&mut self, outer: ContextId, change: impl FnOnce(&mut Context)) -> ContextId {
        let mut inner = self.contexts[outer].clone();
        change(&mut inner);
        self.contexts.alloc(inner)
    }
}
