//! From text to a term.

use super::{Diagnostic, Language, Note, Term};

#[derive(Clone, Debug)]
pub struct Program {
    pub term: Term,
    /// The language that was asked for, or the one that `auto` picked.
    pub language: Language,
    pub notes: Vec<Note>,
}

/// Reads a program in `language`, or in the first language that accepts it.
pub fn parse(_text: &str, _language: Option<Language>) -> Result<Program, Diagnostic> {
    Err(Diagnostic::new("No grammar", "Only the parser's signature exists so far.", 0..0))
}
