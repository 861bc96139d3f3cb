//! Whether a step runs the code on some line of the source.

use std::ops::Range;

use crate::semantics::small::State;
use crate::syntax::{Constant, Form, Origin, Term, View};

/// Whether the next step runs code on `line`, which is bytes of the source.
///
/// A value takes no step, so a line such as `| [] -> 0` runs when its arm or branch is chosen.
/// The line that names a function's parameters runs when the function is called.
pub(super) fn runs(state: &State, line: &Range<usize>) -> bool {
    let starts_here = |term: &Term| span(term).is_some_and(|span| line.contains(&span.start));
    let redex = state.focus();
    // A definition only names its code, and a run that stopped there would stop too early.
    if matches!(redex.form(), Form::Let { top: true, .. } | Form::Declare(_) | Form::Instance(_)) {
        return false;
    }
    if starts_here(redex) {
        return true;
    }
    let spans_line =
        |term: &Term| span(term).filter(|span| span.start < line.end && line.start < span.end);
    let is_arm_here = |arm: &Term| {
        let gives_value = arm.children().last().is_some_and(Term::is_value);
        starts_here(arm) || (gives_value && spans_line(arm).is_some())
    };
    match redex.view() {
        View::Match { arms, .. } | View::Try { arms, .. } => {
            let taken = || redex.children().get(state.record().ok()?.account.arm?);
            arms.terms().iter().any(is_arm_here) && taken().is_some_and(is_arm_here)
        }
        View::If { guard, yes, no } => spans_line(redex).is_some_and(|whole| {
            let is_last_line = whole.end <= line.end;
            let before_no = |no: &Term| match span(no).filter(|it| whole.contains(&it.start)) {
                Some(no) => line.end <= no.start,
                None => !is_last_line,
            };
            match guard.form() {
                Form::Constant(Constant::Bool(true)) => yes.is_value() && no.is_none_or(before_no),
                Form::Constant(Constant::Bool(false)) => {
                    no.is_some_and(Term::is_value) && is_last_line
                }
                _ => false,
            }
        }),
        View::Apply { function, .. } | View::Call { function, .. } => {
            let function = function.spine().0;
            match function.view() {
                View::Named(named) => starts_here(&named.function().body),
                // Its arms are tried in the step that applies it.
                View::Function { arms } => {
                    arms.terms().iter().position(is_arm_here).is_some_and(|arm| {
                        state.record().is_ok_and(|step| step.account.failed.len() == arm)
                    })
                }
                _ => starts_here(function),
            }
        }
        _ => false,
    }
}

fn span(term: &Term) -> Option<Range<usize>> {
    term.origin().map(Origin::span)
}
