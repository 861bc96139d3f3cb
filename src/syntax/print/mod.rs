//! The one printer. A term is cut down to an outline, written in OCaml's notation, then broken
//! into lines. No stage recurses, and each costs what is shown, however large the term is.

mod fold;
mod guide;
mod layout;
mod letters;
mod literal;
mod notation;
mod outline;
mod precedence;
mod token;

use std::fmt;

pub use fold::Folding;
pub use guide::Guide;
pub use layout::{Piece, Printed};
pub use literal::{constant, escape, general};
pub use outline::{NodeId, Outline, Show};
pub use token::Class;

use super::Term;
use crate::limits;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    /// Columns to stay within where the term allows. `None` gives one line.
    pub width: Option<usize>,
    /// Write `fun x -> e` as `λx.e`.
    pub lambda: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parentheses {
    /// None can be taken away, except those of a tuple.
    Fewest,
    /// Also those of `1 + (let x = 2 in x)`, which OCaml can do without and a reader cannot.
    Readable,
}

/// The term's text, folded to about `budget` nodes if it has more.
pub fn text(term: &Term, style: Style, budget: usize) -> String {
    write(term, style, budget, Parentheses::Readable)
}

fn write(term: &Term, style: Style, budget: usize, parentheses: Parentheses) -> String {
    let outline = Outline::new(term, Guide::default(), Folding::to(budget));
    Printed::new(&outline, style, parentheses).into_text()
}

/// One short line, to quote in a sentence.
pub fn brief(term: &Term) -> String {
    text(term, Style::default(), limits::BRIEF_NODES)
}

/// The budget for a term that is shown whole up to `most` nodes, and otherwise as on a screen.
pub fn whole_up_to(most: usize, size: usize) -> usize {
    if size <= most { most } else { limits::SCREEN_NODES }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let budget = whole_up_to(limits::PRINT_NODES, self.size());
        f.write_str(&write(self, Style::default(), budget, Parentheses::Fewest))
    }
}
