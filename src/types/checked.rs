//! What the checker found in a program, as plain data, and the questions that it can then answer.

use std::ops::Range;

use super::Type;
use super::checker::{Findings, check_program};
use crate::syntax::{Diagnostic, Language, Written};

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    Typed,
    IllTyped,
    /// The checker cannot tell, for the reason that this sentence gives.
    Unchecked(String),
}

/// A top-level name or expression, with its type as it stands after its phrase.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Item {
    /// Counted from 1, as `phrase=N` counts.
    pub phrase: usize,
    /// `-` for an expression, and `( + )` for an operator.
    pub name: String,
    pub ty: Type,
    /// The whole binding or expression.
    pub place: Place,
}

/// A part of the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// Bytes of the text as it was given.
    pub span: Range<usize>,
    /// The same in UTF-16 units, which is how JavaScript counts.
    pub range: Range<usize>,
    /// A sentence on what the place has to do with a problem. It is empty for an item.
    pub note: String,
}

/// An error or a warning. Code stands between backquotes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    pub phrase: usize,
    pub message: String,
    pub hint: Option<String>,
    /// One to three places. The first is the problem's own.
    pub places: Vec<Place>,
    /// Where the first place starts. Both count from 1.
    pub line: usize,
    pub column: usize,
    /// Small calls of the ill-typed function, as source. One of them may get stuck.
    pub trials: Vec<String>,
}

/// What OCaml would say about a program.
pub struct Checked {
    pub verdict: Verdict,
    pub items: Vec<Item>,
    /// At most one for each phrase.
    pub errors: Vec<Problem>,
    pub warnings: Vec<Problem>,
    pub(super) written: Written,
    pub(super) findings: Findings,
}

/// Checks a program. It fails only on a text that cannot be parsed.
pub fn check(text: &str, language: Option<Language>) -> Result<Checked, Diagnostic> {
    Ok(check_program(Written::read(text, language)?, language == Some(Language::Simpl)))
}

impl Verdict {
    /// The word used in JSON.
    pub fn word(&self) -> &'static str {
        match self {
            Verdict::Typed => "typed",
            Verdict::IllTyped => "ill-typed",
            Verdict::Unchecked(_) => "unchecked",
        }
    }
}

impl Problem {
    /// For showing it as a syntax error is shown.
    pub fn diagnostic(&self, title: &str) -> Diagnostic {
        let own = self.places.first().map_or(0..0, |place| place.span.clone());
        let mut diagnostic = Diagnostic::new(title, &self.message, own);
        diagnostic.hint = self.hint.clone();
        for place in self.places.iter().skip(1) {
            diagnostic = diagnostic.with_label(place.span.clone(), &place.note);
        }
        diagnostic
    }
}

impl Checked {
    /// The innermost expression or pattern around these bytes, and its type. To point at a
    /// character, give an empty span.
    pub fn type_at(&self, span: Range<usize>) -> Option<(Place, Type)> {
        self.findings.type_at(&self.written, &span)
    }

    /// The type that a name of the program or of the library has just before a phrase. Its
    /// variables are all quantified, except those that start with `'_`.
    pub fn type_of_name(&self, phrase: usize, name: &str) -> Option<Type> {
        self.findings.type_of_name(phrase, name)
    }

    /// The type of an expression, if it had stood just before a phrase. A number past the last
    /// phrase means the end of the program.
    pub fn type_of_text(&self, phrase: usize, expression: &str) -> Option<Type> {
        self.findings.type_of_text(phrase, expression, self.written.language)
    }

    /// Small well-typed calls of an item that is a function, as source, such as `sum [1; 2; 3]`.
    pub fn sample_calls(&self, item: &Item) -> Vec<String> {
        self.findings.sample_calls(item)
    }

    /// The tree that was checked, with the way back to the source.
    pub(crate) fn written(&self) -> &Written {
        &self.written
    }
}
