//! Whether a step runs the code on some line of the source.

use std::ops::Range;

use crate::semantics::small::State;
use crate::semantics::values::truth;
use crate::syntax::{Form, Name, Origin, Term, View};

/// Whether the next step runs code on `line`, which is bytes of the source.
///
/// A value takes no step, so a line such as `| [] -> 0` runs when its arm or branch is chosen.
/// The line that names a function's parameters runs when the function is called.
pub(super) fn runs(state: &State, line: &Range<usize>) -> bool {
    let starts_here = |term: &Term| starts_on(term, line);
    let redex = state.focus();
    // A definition only names its code, and a run that stopped there would stop too early.
    if matches!(redex.form(), Form::Let { top: true, .. } | Form::Declare(_) | Form::Instance(_)) {
        return false;
    }
    if starts_here(redex) {
        return true;
    }
    let is_arm_here = |arm: &Term| {
        let gives_value = arm.children().last().is_some_and(Term::is_value);
        starts_here(arm) || (gives_value && overlap(arm, line).is_some())
    };
    match redex.view() {
        View::Match { arms, .. } | View::Try { arms, .. } => {
            let taken = || redex.children().get(state.record().ok()?.account.arm?);
            arms.terms().iter().any(is_arm_here) && taken().is_some_and(is_arm_here)
        }
        View::If { guard, yes, no } => truth(guard).is_some_and(|holds| {
            let taken = if holds { Some(yes) } else { no };
            taken.is_some_and(Term::is_value) && is_line_of_branch(redex, holds, line)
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

/// Whether `line` belongs to the branch that an `if` takes when its guard gives `holds`.
fn is_line_of_branch(code: &Term, holds: bool, line: &Range<usize>) -> bool {
    let (View::If { no, .. }, Some(whole)) = (code.view(), overlap(code, line)) else {
        return false;
    };
    let is_last_line = whole.end <= line.end;
    let is_before = |no: &Term| match span(no).filter(|it| whole.contains(&it.start)) {
        Some(no) => line.end <= no.start,
        None => !is_last_line,
    };
    if holds { no.is_none_or(is_before) } else { is_last_line }
}

/// Where a search stops. A sprint has only code whose substitutions are put off, so these tests say
/// whether a step *may* be at a breakpoint, and [`runs`] then decides.
#[derive(Default)]
pub(super) struct Breakpoints {
    /// Lines of the source, as bytes.
    pub lines: Vec<Range<usize>>,
    pub functions: Vec<Name>,
}

impl Breakpoints {
    pub fn starts(&self, code: &Term) -> bool {
        self.lines.iter().any(|line| starts_on(code, line))
    }

    pub fn overlaps(&self, code: &Term) -> bool {
        self.lines.iter().any(|line| overlap(code, line).is_some())
    }

    pub fn is_in_branch(&self, code: &Term, holds: bool) -> bool {
        match code.view() {
            // The variable's value will bring a place of its own.
            View::If { no: Some(no), .. } if matches!(no.form(), Form::Var(_)) => {
                self.overlaps(code)
            }
            _ => self.lines.iter().any(|line| is_line_of_branch(code, holds, line)),
        }
    }

    pub fn is_in_call(&self, mut function: &Term) -> bool {
        while let View::Apply { function: inner, .. } = function.view() {
            function = inner;
        }
        self.names(function)
            || match function.view() {
                View::Named(named) => self.starts(&named.function().body),
                View::Function { .. } => self.overlaps(function),
                _ => self.starts(function),
            }
    }

    /// All of those, for a redex that has been built.
    pub fn is_near(&self, redex: &Term) -> bool {
        match redex.view() {
            View::Match { .. } | View::Try { .. } | View::If { .. } => self.overlaps(redex),
            View::Apply { function, .. } | View::Call { function, .. } => {
                self.starts(redex) || self.is_in_call(function)
            }
            _ => self.starts(redex),
        }
    }

    /// Whether this is a defined or library function with a breakpoint on its name.
    pub fn names(&self, function: &Term) -> bool {
        match function.form() {
            Form::Named(named) => self.functions.contains(&named.function().name),
            Form::Library(library) => self.functions.contains(&library.name()),
            _ => false,
        }
    }
}

fn starts_on(term: &Term, line: &Range<usize>) -> bool {
    span(term).is_some_and(|span| line.contains(&span.start))
}

/// A term's span, if some of it is on the line.
fn overlap(term: &Term, line: &Range<usize>) -> Option<Range<usize>> {
    span(term).filter(|span| span.start < line.end && line.start < span.end)
}

fn span(term: &Term) -> Option<Range<usize>> {
    term.origin().map(Origin::span)
}
