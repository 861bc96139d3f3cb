//! One line of a trace as a complete OCaml program, with the definitions and cells that it uses.

mod cells;
mod phrases;
mod spelling;

use crate::limits::SCREEN_NODES;
use crate::semantics::{Definition, State};
use crate::syntax::print::{self, Style};
use crate::syntax::{Form, Language, Name, Term};
use crate::types::{self, Verdict};

/// Why a line is no program of OCaml's.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unwritable {
    TooLarge,
    Functor,
    Library,
    Cycle,
}

/// A line as a program.
pub(super) struct Standalone {
    pub program: Term,
    /// Each name that OCaml would not read, with its spelling in the program.
    pub spellings: Vec<(Name, Name)>,
}

/// The declarations, functions and cells that the state's term uses, and then that term.
///
/// A comment at the end marks a line that OCaml cannot run. One of more than `budget` nodes cannot
/// be written out, so its term is shown folded.
pub fn standalone(state: &State, style: Style, budget: usize) -> String {
    let term = state.term();
    match Standalone::new(&term, state, budget) {
        Ok(Standalone { program, .. }) => {
            let text = print::text(&program, style, usize::MAX);
            let is_typed = |checked: types::Checked| checked.verdict == Verdict::Typed;
            let is_refused = spelling::mixes_modules(&program)
                || (may_lose_typing(&term, state)
                    && !types::check(&text, Some(Language::Ocaml)).is_ok_and(is_typed));
            if is_refused { text + " (* not OCaml: its types do not fit *)" } else { text }
        }
        Err(why) => {
            let budget =
                if why == Unwritable::TooLarge { budget.min(SCREEN_NODES) } else { budget };
            format!("{} (* {} *)", print::text(&term, style, budget), why.reason())
        }
    }
}

/// The same as a term. Each subterm of `term` keeps its path, from the end of the added phrases,
/// unless it is inside a `loc1 <- e`.
pub(super) fn program(term: &Term, state: &State, budget: usize) -> Option<Term> {
    Standalone::new(term, state, budget).ok().map(|it| it.program)
}

impl Standalone {
    pub fn new(term: &Term, state: &State, budget: usize) -> Result<Standalone, Unwritable> {
        spelling::as_ocaml(&phrases::around(term, state, budget)?, state.store())
    }
}

impl Unwritable {
    pub fn reason(self) -> &'static str {
        match self {
            Unwritable::TooLarge => "too large to write out",
            Unwritable::Functor => "not OCaml: a functor is still to be applied",
            Unwritable::Library => "not OCaml: it shows what the library keeps hidden",
            Unwritable::Cycle => "not OCaml: `let rec` cannot build this cycle",
        }
    }
}

/// A trace has no modules, so their types share one scope, and it gives an inline record a location
/// of its own. OCaml may refuse such a line of a program that it accepts.
fn may_lose_typing(term: &Term, state: &State) -> bool {
    let is_qualified = |definition: &Definition| match definition {
        Definition::Declaration(declaration) => declaration.text.contains('.'),
        Definition::Functions(_) => false,
    };
    !state.store().is_untouched()
        || state.definitions().iter().any(is_qualified)
        || term.distinct_subterms().any(|part| match part.form() {
            Form::Declare(declaration) => declaration.text.contains('.'),
            form => matches!(form, Form::Call | Form::LabelledFun { .. }),
        })
}
