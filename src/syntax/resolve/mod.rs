//! What the names of an [`Ast`] mean: scopes, modules, the library, constructors and fields.
//!
//! Modules end here. Their definitions join the chain of phrases under qualified names, and each use
//! of a member, by whatever path, refers to that definition.
//!
//! This is also where a program is refused for its names, as when a pattern binds one twice.

mod binders;
mod chain;
mod constructors;
mod declarations;
mod expression;
mod functors;
mod labels;
mod library;
mod members;
mod modules;
mod names;
mod pattern;
mod scope;
mod signatures;
mod slips;
mod structure;

use std::collections::{HashMap, HashSet};
use std::mem::take;
use std::rc::Rc;

pub(super) use binders::BinderId;
pub(super) use chain::{Flattened, Link, LinkKind};
pub use declarations::is_built_in;
pub(super) use declarations::{Declarations, Layout};
use la_arena::ArenaMap;
use members::Module;
pub(super) use scope::Scope;
use slips::Suspicions;
use structure::{Prefix, Structure};

use super::ast::{Ast, ExprId, ExprKind, Ident, Path, PatternId, PhraseKind, Span};
use super::library::within_stdlib;
use super::notes::Notes;
use super::wording::Fallible;
use super::{Constructor, Language, Library, Name, NameSet};

/// What a name or a symbol refers to, if it is not simply the variable that is written.
#[derive(Clone, Copy)]
pub(super) enum Referent {
    /// A definition in a module, or a part of a functor's parameter.
    Member(BinderId),
    Library(Library),
    /// A variable by its full name, such as one that a module has in OCaml and lacks in Substep.
    Variable(Name),
    Constructor(Constructor),
    Location(u32),
}

/// Each hash table is keyed by where the name, or the record, starts in the text.
#[derive(Default)]
pub(super) struct Resolution<'a> {
    referents: HashMap<usize, Referent>,
    constructors: HashMap<usize, Referent>,
    records: HashMap<usize, Layout>,
    /// The infix and prefix operators that have their built-in meaning, and a form of their own.
    built_in: HashSet<usize>,
    pub phrases: Vec<Flattened<'a>>,
    /// The definitions of each `let module` and `let open`.
    pub local_modules: ArenaMap<ExprId, Vec<Link<'a>>>,
    /// The calls that may involve labels.
    pub labelled_calls: ArenaMap<ExprId, ()>,
    /// What is in scope after the last phrase.
    pub end: (Scope, Declarations),
}

impl Resolution<'_> {
    pub fn referent(&self, name: &Span) -> Option<Referent> {
        self.referents.get(&name.start).copied()
    }

    pub fn is_built_in(&self, operator: &Ident) -> bool {
        self.built_in.contains(&operator.span.start)
    }

    /// The name that a binder has in the term.
    pub fn name(&self, binder: BinderId) -> Name {
        self.end.1.binders.name(binder)
    }

    /// A constructor, or else the binder for an exception of a functor's parameter.
    pub fn constructor(&self, path: &Path) -> Referent {
        let undeclared = Referent::Constructor(Constructor { name: path.name, rank: None });
        self.constructors.get(&path.span.start).copied().unwrap_or(undeclared)
    }

    pub fn layout(&self, record: &Span) -> Option<&Layout> {
        self.records.get(&record.start)
    }
}

/// A scope, and the names that the enclosing `let`s would have added to it with `rec`.
#[derive(Clone)]
struct Context {
    scope: Scope,
    lacking_rec: NameSet,
}

/// An index into [`Resolver::contexts`].
type ContextId = usize;

enum Task {
    Visit(ExprId, ContextId),
    /// The body of a local module has ended, and with it the scope of the binders after this mark.
    Leave(usize),
}

struct Resolver<'a> {
    ast: &'a Ast,
    language: Language,
    declarations: Declarations,
    /// The names that each pattern binds.
    binders: ArenaMap<PatternId, NameSet>,
    contexts: Vec<Context>,
    /// What is still to do, next last. This stands in for recursion on expressions.
    pending: Vec<Task>,
    /// The links so far of the phrase, the functor or the local module that is being read.
    chain: Vec<Link<'a>>,
    hoisted: Vec<Link<'a>>,
    /// The binders so far of the innermost functor's body.
    own_binders: Vec<BinderId>,
    /// The members of modules that have been copied.
    copied: usize,
    /// The uses of names that nothing binds.
    free: Vec<Ident>,
    suspicions: Suspicions,
    notes: Notes,
    resolution: Resolution<'a>,
}

/// Resolves a program that stands in `scope`, after `declarations`.
pub(super) fn resolve<'a>(
    ast: &'a Ast,
    language: Language,
    (scope, declarations): (&Scope, &Declarations),
    notes: &mut Notes,
) -> Fallible<Resolution<'a>> {
    let mut resolver = Resolver {
        ast,
        language,
        declarations: declarations.clone(),
        binders: pattern::binders(ast)?,
        contexts: Vec::new(),
        pending: Vec::new(),
        chain: Vec::new(),
        hoisted: Vec::new(),
        own_binders: Vec::new(),
        copied: 0,
        free: Vec::new(),
        suspicions: Suspicions::default(),
        notes: take(notes),
        resolution: Resolution::default(),
    };
    let mut top = Structure {
        context: Context { scope: scope.clone(), lacking_rec: NameSet::EMPTY },
        prefix: Prefix { values: String::new(), exceptions: Some(String::new()) },
        module: None,
        types: NameSet::EMPTY,
    };
    for phrase in &ast.phrases {
        resolver.phrase(phrase, &mut top)?;
        let (links, hoisted) = (take(&mut resolver.chain), take(&mut resolver.hoisted));
        let is_expression = matches!(phrase.kind, PhraseKind::Expression(_));
        resolver.resolution.phrases.push(Flattened { links, hoisted, is_expression });
    }
    for (id, expression) in ast.expressions.iter() {
        if let ExprKind::Apply { function, arguments } = &expression.kind
            && resolver.is_labelled_call(*function, arguments)
        {
            resolver.resolution.labelled_calls.insert(id, ());
        }
    }
    resolver.watch_for_joined_letters();
    resolver.settle(&top.context.scope);
    *notes = resolver.notes;
    resolver.resolution.end = (top.context.scope, resolver.declarations);
    Ok(resolver.resolution)
}

impl Scope {
    /// As after `open List`.
    pub fn open_library(&mut self, path: &str) {
        self.open(Rc::new(Module::of_library(within_stdlib(path))));
    }
}

impl Resolver<'_> {
    /// Lets `start` queue some expressions in `context`, and resolves them and all their parts.
    fn visit_all(
        &mut self,
        context: &Context,
        start: &dyn Fn(&mut Self, ContextId) -> Fallible<()>,
    ) -> Fallible<()> {
        let (outer, first) = (self.pending.len(), self.contexts.len());
        self.contexts.push(context.clone());
        start(self, first)?;
        self.pending[outer..].reverse();
        while self.pending.len() > outer
            && let Some(task) = self.pending.pop()
        {
            let earlier = self.pending.len();
            match task {
                Task::Visit(expression, context) => self.expression(expression, context)?,
                Task::Leave(mark) => self.declarations.binders.leave(mark),
            }
            self.pending[earlier..].reverse();
        }
        // With no copies of it left, the structure's scope can grow in place.
        self.contexts.truncate(first);
        Ok(())
    }

    /// A later text may use any member that is still in scope, so none of them may be captured.
    fn settle(&mut self, scope: &Scope) {
        let mut reachable = Vec::new();
        if self.declarations.binders.has_shadowed {
            self.copied = 0;
            for module in scope.modules() {
                // In a program too large to search, the members that were found will do.
                _ = self.copy(module, &(0..0), &mut |binder| {
                    reachable.push(binder);
                    Referent::Member(binder)
                });
            }
        }
        self.declarations.binders.settle(&reachable);
    }

    fn scope(&self, context: ContextId) -> &Scope {
        &self.contexts[context].scope
    }

    /// A new context: `outer` with these names bound.
    fn with_names(&mut self, outer: ContextId, names: &NameSet) -> ContextId {
        let mut inner = self.contexts[outer].clone();
        inner.scope.bind(names);
        self.contexts.push(inner);
        self.contexts.len() - 1
    }
}
