//! The context rules: which part of a term steps before the term itself can.

use crate::semantics::operands;
pub use crate::semantics::operands::matches_tuple_in_place;
use crate::semantics::pattern::{is_handler, takes_anything};
use crate::semantics::settings::Settings;
pub use crate::semantics::values::raised;
use crate::syntax::{Form, Term, View};

/// A context rule: a term steps because its child does.
#[derive(Clone, Debug)]
pub struct Context {
    /// The enclosing term. Its child number `hole` is out of date: only the others mean anything.
    pub parent: Term,
    pub hole: usize,
}

impl Context {
    /// Whether it is `□ e`.
    pub(super) fn applies_hole(&self) -> bool {
        matches!(self.parent.view(), View::Apply { function, .. } if self.is_hole(function))
    }

    /// Whether it is `try □ with …`, `match □ with …` with an `exception` arm, or `l <- □`.
    pub(super) fn handles_hole(&self) -> bool {
        match self.parent.view() {
            View::Try { body: watched, .. }
            | View::Match { subject: watched, .. }
            | View::Fill { body: watched, .. } => self.is_hole(watched) && is_handler(&self.parent),
            _ => false,
        }
    }

    fn is_hole(&self, part: &Term) -> bool {
        self.parent.position_of(part) == Some(self.hole)
    }
}

/// The first child, in the order of evaluation, that must be a value and is not yet one.
#[inline]
pub fn next_operand(term: &Term, settings: &Settings) -> Option<usize> {
    term.position_of(first_operand(term, settings, |operand| !operand.is_value())?)
}

/// The first child that must be a value before the term steps, among those that are `wanted`.
pub fn find_operand(
    term: &Term,
    settings: &Settings,
    wanted: impl Fn(usize) -> bool,
) -> Option<usize> {
    let wanted = |operand: &Term| term.position_of(operand).is_some_and(&wanted);
    term.position_of(first_operand(term, settings, wanted)?)
}

#[inline]
fn first_operand<'a>(
    term: &'a Term,
    settings: &Settings,
    wanted: impl Fn(&Term) -> bool,
) -> Option<&'a Term> {
    if settings.strategy.is_lazy()
        && let View::Apply { function, argument } = term.view()
    {
        // An argument is passed unevaluated, unless a primitive or a pattern must look into it.
        match (callee(term), function.view()) {
            (Some(Callee::Primitive), _) => {}
            (Some(Callee::Code), _) => return None,
            (None, View::Fun { pattern, .. }) if !takes_anything(pattern) => {
                return wanted(argument).then_some(argument);
            }
            (None, _) => return wanted(function).then_some(function),
        }
    }
    operands::find_operand(term, settings, wanted)
}

/// Whether a child runs only later, if at all: a body, a branch or an arm.
pub fn is_delayed(parent: &Term, child: usize) -> bool {
    parent.form().waits(child, parent.children().len())
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Callee {
    /// A library function that takes one step.
    Primitive,
    /// A defined function, or one of the prelude.
    Code,
}

/// What an application calls, if it is a full or partial call of a function that has a name.
pub fn callee(application: &Term) -> Option<Callee> {
    let View::Apply { function, .. } = application.view() else { return None };
    (function.missing_arguments() > 0).then(|| match function.spine().0.form() {
        Form::Library(library) if library.code().is_none() => Callee::Primitive,
        _ => Callee::Code,
    })
}
