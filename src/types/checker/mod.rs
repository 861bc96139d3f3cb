//! The type checker of the whole `ocaml` language.
//!
//! It follows OCaml's own plan: the type that the context expects goes down into each expression,
//! which is how constructors, fields and format strings get their meaning, and it decides where an
//! error is found. The book's algorithm, which collects constraints first, is in `book`.

mod annotation;
mod binding;
mod blame;
mod call;
mod copy;
mod coverage;
mod data;
mod declaration;
mod declared;
mod export;
mod expression;
mod format;
mod graph;
mod inclusion;
mod library;
mod lookup;
mod module;
mod pattern;
mod phrase;
mod query;
mod samples;
mod scope;
mod slips;
mod unify;
mod wording;

use std::rc::Rc;

use declared::{DeclaredId, HomeId};
use graph::{Graph, Site, Ty};
pub(super) use phrase::check_program;
pub(super) use query::Findings;
use scope::{Module, Scope};
use unify::Clash;

use crate::limits::{BLAME_WORK, ERROR_PLACES, TYPE_NESTING};
use crate::syntax::Name;
use crate::syntax::ast::{Ast, ExprId, PatternId, Phrase, Span};

/// What outlasts a phrase.
#[derive(Default)]
struct World {
    graph: Graph,
    scope: Scope,
    /// What is in scope without an `open`, and the modules of the library that have been read.
    library: Scope,
    /// A functor, an argument, and what the one gives for the other.
    applications: Vec<(HomeId, HomeId, Rc<Module>)>,
    /// The variables that have been printed as `'_weak1`, `'_weak2` and so on.
    weak: Vec<Ty>,
}

/// The type found for each expression and each pattern, by its number.
#[derive(Default)]
struct Types {
    expressions: Vec<Option<Ty>>,
    patterns: Vec<Option<Ty>>,
}

/// Checks the phrases of one syntax tree.
struct Checker<'a> {
    ast: &'a Ast,
    world: World,
    types: Types,
    /// What is left to do, the next thing last. Expressions nest too deeply for recursion.
    tasks: Vec<Task<'a>>,
    /// The module that is being defined.
    home: HomeId,
    /// The type variables of the phrase's annotations, and the level of a new one. A declaration
    /// can have no new ones.
    variables: Vec<(Name, Ty)>,
    variable_level: Option<u32>,
    /// Whether the value that is being defined may run code, which restricts its polymorphism.
    is_expansive: bool,
    /// The names that the current pattern binds.
    binders: Vec<(Name, Ty, PatternId)>,
    coverage: coverage::Coverage,
    /// Levels of recursion, on patterns, types and modules.
    depth: usize,
    /// Why the phrase's types cannot be trusted.
    doubt: Option<Doubt>,
    /// An expression to give any type, in search of the code that is to blame.
    hole: Option<ExprId>,
    /// The work that is left for all such searches.
    blame_work: u64,
    /// The phrase of the top level that is being checked.
    top: Option<&'a Phrase>,
    is_library: bool,
}

enum Task<'a> {
    Check(ExprId, Ty),
    Then(Box<dyn FnOnce(&mut Checker<'a>) -> Outcome + 'a>),
}

#[derive(Clone)]
enum Doubt {
    Unchecked(String),
    /// It uses a name whose definition has an error.
    Failed,
}

/// Why a phrase has no type.
enum Stop {
    Mismatch(Mismatch),
    Fault(Fault),
    Doubt(Doubt),
}

/// Code whose type is not the one that its context needs.
#[derive(Clone, Copy)]
struct Mismatch {
    site: Site,
    found: Ty,
    expected: Ty,
    clash: Clash,
    /// If the code is called as a function: the first argument that it does not take.
    extra: Option<ExprId>,
}

/// An error or a warning in words. Its spans are the syntax tree's.
#[derive(Clone)]
struct Fault {
    message: String,
    hint: Option<String>,
    places: Vec<(Span, String)>,
}

type Outcome<T = ()> = Result<T, Box<Stop>>;

impl Fault {
    fn new(span: &Span, message: String) -> Fault {
        Fault { places: vec![(span.clone(), message.clone())], message, hint: None }
    }

    /// Code that no place shows yet gets one, if there is room.
    fn add_place(&mut self, span: Span, note: String) {
        if self.places.len() < ERROR_PLACES && !self.has_place(&span) {
            self.places.push((span, note));
        }
    }

    fn has_place(&self, span: &Span) -> bool {
        self.places.iter().any(|place| place.0 == *span)
    }

    fn stop<T>(self) -> Outcome<T> {
        Err(Box::new(Stop::Fault(self)))
    }
}

fn fault<T>(span: &Span, message: String) -> Outcome<T> {
    Fault::new(span, message).stop()
}

/// `what` is a plural, or a name in backquotes.
fn unchecked<T>(what: &str) -> Outcome<T> {
    Err(Box::new(Stop::Doubt(Doubt::about(what))))
}

impl Doubt {
    fn about(what: &str) -> Doubt {
        Doubt::Unchecked(format!("Substep cannot check the types of {what}."))
    }
}

impl<'a> Checker<'a> {
    fn new(ast: &'a Ast, world: World) -> Checker<'a> {
        Checker {
            ast,
            world,
            types: Types::new(ast),
            tasks: Vec::new(),
            home: declared::TOP,
            variables: Vec::new(),
            variable_level: None,
            is_expansive: false,
            binders: Vec::new(),
            coverage: coverage::Coverage::default(),
            depth: 0,
            doubt: None,
            hole: None,
            blame_work: BLAME_WORK,
            top: None,
            is_library: false,
        }
    }

    /// Checks an expression after whatever the current task has already asked for.
    fn check(&mut self, id: ExprId, expected: Ty) {
        self.tasks.push(Task::Check(id, expected));
    }

    /// Like [`Checker::check`], with nothing expected.
    fn infer(&mut self, id: ExprId) -> Ty {
        let ty = self.world.graph.fresh();
        self.check(id, ty);
        ty
    }

    fn then(&mut self, next: impl FnOnce(&mut Checker<'a>) -> Outcome + 'a) {
        self.tasks.push(Task::Then(Box::new(next)));
    }

    /// Does the tasks from number `first` on, and those that they ask for, in the order asked.
    fn run(&mut self, first: usize) -> Outcome {
        self.tasks[first..].reverse();
        while self.tasks.len() > first
            && let Some(task) = self.tasks.pop()
        {
            self.afford()?;
            let asked = self.tasks.len();
            match task {
                Task::Check(id, expected) => self.expression(id, expected)?,
                Task::Then(next) => next(self)?,
            }
            self.tasks[asked..].reverse();
        }
        Ok(())
    }

    fn afford(&self) -> Outcome {
        match self.world.graph.is_exhausted() {
            true => unchecked("a program whose types grow this large"),
            false => Ok(()),
        }
    }

    /// Goes one level down in a recursion. The caller comes back up, unless it fails.
    fn descend(&mut self) -> Outcome {
        self.depth += 1;
        match self.depth > TYPE_NESTING {
            true => unchecked("patterns, types or modules that are nested this deeply"),
            false => self.afford(),
        }
    }

    /// Says where the types that are made next come from.
    fn at(&mut self, site: Site) {
        self.world.graph.site = if self.is_library { Site::Nowhere } else { site };
    }

    fn base(&mut self, id: DeclaredId) -> Ty {
        self.world.graph.named(id, &[])
    }

    /// Makes the type that some code has the type that it needs.
    fn fit(&mut self, site: Site, found: Ty, expected: Ty) -> Outcome {
        self.record(site, found);
        self.world.graph.unify(found, expected).map_err(|clash| {
            Box::new(Stop::Mismatch(Mismatch { site, found, expected, clash, extra: None }))
        })
    }

    fn record(&mut self, site: Site, ty: Ty) {
        match site {
            Site::Expression(id) => self.types.expressions[number(id)] = Some(ty),
            Site::Pattern(id) => self.types.patterns[number(id)] = Some(ty),
            Site::Annotation(_) | Site::Nowhere => {}
        }
    }

    fn span(&self, site: Site) -> Span {
        site.span(self.ast)
    }
}

impl Site {
    fn span(self, ast: &Ast) -> Span {
        match self {
            Site::Expression(id) => ast[id].span.clone(),
            Site::Pattern(id) => ast[id].span.clone(),
            Site::Annotation(id) => ast[id].span.clone(),
            Site::Nowhere => 0..0,
        }
    }
}

impl Types {
    fn new(ast: &Ast) -> Types {
        Types {
            expressions: vec![None; ast.expressions.len()],
            patterns: vec![None; ast.patterns.len()],
        }
    }

    fn get(&self, site: Site) -> Option<Ty> {
        match site {
            Site::Expression(id) => self.expressions[number(id)],
            Site::Pattern(id) => self.patterns[number(id)],
            Site::Annotation(_) | Site::Nowhere => None,
        }
    }
}

fn number<T>(id: la_arena::Idx<T>) -> usize {
    id.into_raw().into_u32() as usize
}
