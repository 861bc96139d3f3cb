//! Lowers patterns, and constructors in both patterns and expressions.

use super::{Lowering, cons, constant, list};
use crate::syntax::ast::{Path, Pattern, PatternId, PatternKind};
use crate::syntax::resolve::Referent;
use crate::syntax::{Constructor, Form, Term};

impl Lowering<'_> {
    pub(super) fn pattern(&self, pattern: &Pattern) -> Term {
        let part = |id: &PatternId| self.patterns[*id].clone();
        match &pattern.kind {
            PatternKind::Binder(name) => {
                Term::binder(match self.resolution.referent(&pattern.span) {
                    Some(Referent::Member(binder)) => self.resolution.name(binder),
                    _ => *name,
                })
            }
            PatternKind::Wildcard => Term::leaf(Form::Wildcard),
            PatternKind::Constant(value) => constant(value),
            &PatternKind::Range(a, b) => Term::leaf(Form::Range(a.min(b), a.max(b))),
            PatternKind::Parenthesised { inner, .. } | PatternKind::Open { inner, .. } => {
                part(inner)
            }
            PatternKind::Tuple(parts) => Term::new(Form::Tuple, parts.iter().map(part)),
            PatternKind::Construct { name, argument } => {
                self.construct(name, argument.as_ref().map(part))
            }
            PatternKind::List(elements) => list(elements.iter().map(part)),
            PatternKind::Array(elements) => Term::new(Form::Array, elements.iter().map(part)),
            PatternKind::Lazy(inner) => Term::new(Form::Lazy, [part(inner)]),
            PatternKind::Cons { head, tail } => cons(part(head), part(tail)),
            PatternKind::Record { fields, open } => {
                let (fields, values) = self.in_order(fields, &pattern.span, *open);
                Term::new(Form::Record(fields), values.into_iter().map(part))
            }
            PatternKind::Or(alternatives) => Term::new(Form::Or, alternatives.iter().map(part)),
            PatternKind::Alias { inner, binder } => {
                Term::new(Form::Alias, [part(inner), part(binder)])
            }
            PatternKind::Exception(inner) => Term::new(Form::Exception, [part(inner)]),
        }
    }

    /// `( :: ) (a, b)` is `a :: b`.
    pub(super) fn construct(&self, name: &Path, argument: Option<Term>) -> Term {
        match (argument.as_ref().map(Term::children), self.resolution.constructor(name)) {
            (Some([head, tail]), _) if name.name.text() == "::" => cons(head.clone(), tail.clone()),
            (_, Referent::Constructor(constructor)) => {
                Term::new(Form::Construct(constructor), argument)
            }
            (_, Referent::Member(binder)) => {
                let constructor = Constructor::of_parameter(self.resolution.name(binder));
                Term::new(Form::Construct(constructor), argument)
            }
            (_, other) => self.referent(other),
        }
    }
}
