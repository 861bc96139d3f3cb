//! From a resolved [`Ast`] to the [`Term`] that runs.
//!
//! Notation is written out, types are dropped, and every piece that can step or get stuck keeps its
//! origin. Each arena has children before their parents, so one loop over it lowers every node.

mod binding;
mod chain;
mod expression;
mod late_patterns;
mod pattern;

use std::collections::HashMap;
use std::rc::Rc;

use la_arena::ArenaMap;

use super::ast::{Ast, ExprId, ExprKind, Field, PatternId, Span};
use super::resolve::{Referent, Resolution};
use super::source::Locator;
use super::{Constant, Fields, Form, Language, Term};

pub(super) struct Lowering<'a> {
    ast: &'a Ast,
    resolution: &'a Resolution<'a>,
    language: Language,
    /// There is none for code that is no part of the user's text.
    locator: Option<&'a Locator<'a>>,
    expressions: ArenaMap<ExprId, Term>,
    patterns: ArenaMap<PatternId, Term>,
}

pub(super) fn lower<'a>(
    ast: &'a Ast,
    resolution: &'a Resolution<'a>,
    language: Language,
    locator: Option<&'a Locator<'a>>,
) -> Lowering<'a> {
    let (expressions, patterns) = (ArenaMap::default(), ArenaMap::default());
    let mut lowering = Lowering { ast, resolution, language, locator, expressions, patterns };
    for (id, pattern) in ast.patterns.iter() {
        lowering.patterns.insert(id, lowering.pattern(pattern));
    }
    let parentheses = outer_parentheses(ast);
    for (id, expression) in ast.expressions.iter() {
        let outer = parentheses.get(&id).copied().unwrap_or(expression.span.start);
        lowering.expressions.insert(id, lowering.expression(id, outer));
    }
    lowering
}

/// For each expression in parentheses, where the outermost pair opens. OCaml counts them into the
/// place of a `match` that fails.
fn outer_parentheses(ast: &Ast) -> HashMap<ExprId, usize> {
    let (mut starts, mut of_module) = (HashMap::new(), None);
    for (id, expression) in ast.expressions.iter().rev() {
        match &expression.kind {
            ExprKind::Parenthesised(inner) if of_module != Some(expression.span.start) => {
                starts.insert(*inner, starts.get(&id).copied().unwrap_or(expression.span.start));
            }
            // Those of `M.( … )` belong to the `M.`.
            ExprKind::Open { module, .. } => of_module = Some(ast[*module].span.end),
            _ => {}
        }
    }
    starts
}

impl Lowering<'_> {
    /// The term for what a name refers to.
    fn referent(&self, referent: Referent) -> Term {
        Term::leaf(match referent {
            Referent::Member(binder) => Form::Var(self.resolution.name(binder)),
            Referent::Library(library) => Form::Library(library),
            Referent::Variable(name) => Form::Var(name),
            Referent::Constructor(constructor) => Form::Construct(constructor),
            Referent::Location(number) => Form::Location(number),
        })
    }

    fn term(&self, expression: &ExprId) -> Term {
        self.expressions[*expression].clone()
    }

    /// Gives a term its origin.
    fn at(&self, span: &Span, term: Term) -> Term {
        self.failing_at(span.start, span, term)
    }

    /// The same, where OCaml reports its failure at another offset than the start of its span.
    fn failing_at(&self, failure: usize, span: &Span, term: Term) -> Term {
        match self.locator {
            Some(locator) => term.with_origin(locator.origin(span.clone(), failure)),
            None => term,
        }
    }

    /// The names and the values of the record at `record`, in the order that its type declares.
    fn in_order<'f, T>(
        &self,
        fields: &'f [Field<T>],
        record: &Span,
        open: bool,
    ) -> (Rc<Fields>, Vec<&'f T>) {
        let order = self.resolution.layout(record).map_or(&[][..], |layout| &layout.order);
        let sorted = order.iter().map(|&position| &fields[position]);
        let (names, values) = sorted.map(|field| (field.name.name, &field.value)).unzip();
        (Rc::new(Fields { names, open }), values)
    }
}

fn end() -> Term {
    Term::leaf(Form::End)
}

fn constant(constant: &Constant) -> Term {
    match *constant {
        Constant::Int(n) => Term::int(n),
        Constant::Bool(b) => Term::bool(b),
        _ => Term::constant(constant.clone()),
    }
}

fn cons(head: Term, tail: Term) -> Term {
    Term::new(Form::Cons { bracketed: false }, [head, tail])
}

fn list(elements: impl DoubleEndedIterator<Item = Term>) -> Term {
    Term::list(elements, Term::leaf(Form::Nil))
}
