//! One line of a trace as a complete OCaml program, with the definitions that it uses.

mod phrases;
mod spelling;

use crate::limits::SCREEN_NODES;
use crate::semantics::State;
use crate::syntax::Term;
use crate::syntax::print::{self, Style};

/// The declarations and functions that the state's term uses, and then that term.
///
/// A program of more than `budget` nodes cannot be written out, so its term is shown folded.
pub fn standalone(state: &State, style: Style, budget: usize) -> String {
    let term = state.term();
    match program(&term, state, budget) {
        Some(program) => print::text(&program, style, usize::MAX),
        None => folded(&term, style, budget),
    }
}

/// The same as a term. Each subterm of `term` keeps its path, from the end of the added phrases.
pub(super) fn program(term: &Term, state: &State, budget: usize) -> Option<Term> {
    Some(spelling::as_ocaml(&phrases::around(term, state.definitions(), budget)?))
}

fn folded(term: &Term, style: Style, budget: usize) -> String {
    print::text(term, style, budget.min(SCREEN_NODES)) + " (* too large to write out *)"
}
