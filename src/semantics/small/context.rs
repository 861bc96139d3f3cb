//! The context rules: which part of a term steps before the term itself can.

use crate::semantics::pattern::{is_handler, takes_anything};
use crate::semantics::{Order, Settings};
use crate::syntax::{Form, Operator, Role, Term};

/// The first child, in the order of evaluation, that must be a value and is not yet one.
#[inline(always)]
pub fn next_operand(term: &Term, settings: &Settings) -> Option<usize> {
    let children = term.children();
    find_operand(
        term,
        settings,
        #[inline(always)]
        |index| !children[index].is_value(),
    )
}

/// The first child that must be a value before the term steps, among those that are `wanted`.
#[inline]
pub fn find_operand(
    term: &Term,
    settings: &Settings,
    wanted: impl Fn(usize) -> bool,
) -> Option<usize> {
    use Form::*;
    let count = term.children().len();
    let only = |index| if wanted(index) { Some(index) } else { None };
    let in_order = |first: usize| {
        let mut tried = 0;
        while first + tried < count {
            let index = match settings.order {
                Order::LeftToRight => first + tried,
                Order::RightToLeft => count - 1 - tried,
            };
            if wanted(index) {
                return Some(index);
            }
            tried += 1;
        }
        None
    };
    let lazy = settings.strategy.is_lazy();
    match term.form() {
        Operator(self::Operator::And | self::Operator::Or) => only(0),
        // `x |> f` is `f x`, so even from right to left OCaml starts with `x`.
        Operator(self::Operator::Pipe) => only(0).or_else(|| only(1)),
        Apply if lazy => match (term.child(0).form(), callee(term)) {
            (_, Some(Callee::Primitive)) => in_order(0),
            (_, Some(Callee::Code)) => None,
            (Fun { .. }, None) if !takes_anything(term.child(0).child(0)) => only(1),
            (_, None) => only(0),
        },
        Apply | Operator(_) | Tuple | Construct(_) | Cons { .. } | Record(_) => in_order(0),
        RecordWith(_) => only(0).or_else(|| in_order(1)),
        If | Match | Try | Sequence | Assert | Negate | NegateFloat | Field(_) | Phrase => only(0),
        Let { recursive: false, .. } => (1..count)
            .step_by(2)
            .find(|&index| wanted(index) && !(lazy && takes_anything(term.child(index - 1)))),
        Let { recursive: true, .. }
        | Constant(_)
        | Var(_)
        | Named(_)
        | Library(_)
        | Fun { .. }
        | Function
        | Rec
        | Arm
        | Nil
        | Declare(_)
        | End
        | Substitute
        | Binder(_)
        | Wildcard
        | Or
        | Alias
        | Range(..)
        | Exception => None,
    }
}

/// Whether this is `match (e1, e2) with …`, whose parts OCaml evaluates first to last because it
/// never builds the tuple. It does build it if there is an `exception` arm.
#[inline(always)]
pub fn matches_tuple_in_place(term: &Term) -> bool {
    matches!(term.form(), Form::Match)
        && matches!(term.child(0).form(), Form::Tuple)
        && !is_handler(term)
}

/// Whether a child runs only later, if at all: a body, a branch or an arm.
pub fn is_delayed(parent: &Term, child: usize) -> bool {
    match parent.form() {
        Form::Function | Form::Declare(_) => true,
        Form::If | Form::Match | Form::Try | Form::Sequence | Form::Phrase => child > 0,
        Form::Operator(Operator::And | Operator::Or) => child > 0,
        _ => parent.role(child) == Role::Inside,
    }
}

/// The exception, if the term is `raise v`.
#[inline(always)]
pub fn raised(term: &Term) -> Option<&Term> {
    match (term.form(), term.children()) {
        (Form::Apply, [function, exception]) => match function.form() {
            Form::Library(library) if library.is_raise() && exception.is_value() => Some(exception),
            _ => None,
        },
        _ => None,
    }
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
    if *application.form() != Form::Apply || application.child(0).missing_arguments() == 0 {
        return None;
    }
    match application.spine().0.form() {
        Form::Library(library) if library.code().is_none() => Some(Callee::Primitive),
        _ => Some(Callee::Code),
    }
}
