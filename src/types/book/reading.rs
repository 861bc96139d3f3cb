//! Types, constraints and substitutions as people write them on paper.
//!
//! That is not OCaml's syntax: a variable may be a capital or a Greek letter, and a new line ends
//! a constraint.

use std::ops::Range;

use crate::limits::{INFERRED_TYPE_NODES, TYPE_DEPTH};
use crate::syntax::source::{Clean, clean};
use crate::syntax::{Diagnostic, Name};
use crate::types::Type;

use super::Work;

type Read<T> = Result<T, Box<Diagnostic>>;

/// A constraint, and its bytes in the text.
pub(crate) type WrittenConstraint = ([Type; 2], Range<usize>);

const EQUALS: [&str; 4] = ["==", "=", "≐", "≡"];

/// What stands between two constraints or two bindings.
const SEPARATORS: [char; 8] = [' ', '\n', ',', ';', '{', '}', '∅', '∪'];

pub(crate) struct Reader<'a> {
    clean: Clean<'a>,
    at: usize,
}

/// `'a = int, 'b = 'a -> 'a`, with or without braces, or one on each line.
pub(crate) fn read_constraints(text: &str) -> Result<Vec<WrittenConstraint>, Diagnostic> {
    let (mut reader, mut constraints) = (Reader::new(text)?, Vec::new());
    while reader.finds_item() {
        let start = reader.at;
        if let Some(sides) = reader.constraint().map_err(|problem| *problem)? {
            constraints.push((sides, reader.clean.origin(start..reader.at)));
        }
    }
    Ok(constraints)
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Result<Reader<'a>, Diagnostic> {
        Ok(Reader { clean: clean(text)?, at: 0 })
    }

    /// A type and nothing else, but for the `- :` or `val f :` that the toplevel puts before it.
    pub fn only_type(mut self) -> Read<Type> {
        self.at = self.rest().find(':').map_or(0, |colon| colon + 1);
        let ty = self.whole_type()?;
        match self.finds_item() {
            true => Err(self.expected("the end of the type")),
            false => Ok(ty),
        }
    }

    /// Bindings such as `{int / 'a}`, `'a = int`, `'a := int` or `'a ↦ int`.
    pub fn bindings(mut self) -> Read<Vec<(Name, Type)>> {
        let mut bindings = Vec::new();
        while self.finds_item() {
            if self.takes(&["[", "]"]) {
                continue;
            }
            let (start, first) = (self.at, self.whole_type()?);
            let (variable, ty) = match first {
                _ if self.takes(&["/"]) => (self.whole_type()?, first),
                _ if self.takes(&[":="]) || self.takes(&EQUALS) => match self.is_at_set() {
                    true => continue,
                    false => (first, self.whole_type()?),
                },
                // `↦` has been made an arrow.
                Type::Arrow(parts) => (parts[0].clone(), parts[1].clone()),
                _ => return Err(self.expected("`/` and a variable, as in `{int / 'a}`")),
            };
            let Type::Variable(variable) = variable else {
                let message = "A binding gives a type to one variable, as `{int / 'a}` gives \
                               `int` to `'a`.";
                return Err(self.problem("Not a binding", message, start));
            };
            bindings.push((variable, ty));
        }
        Ok(bindings)
    }

    /// `None` for the `C =` of `C = { … }`.
    fn constraint(&mut self) -> Read<Option<[Type; 2]>> {
        let left = self.whole_type()?;
        if !self.takes(&EQUALS) {
            return Err(self.expected("`=` and another type"));
        }
        if self.is_at_set() {
            return Ok(None);
        }
        let right = self.whole_type()?;
        match self.rest().trim_start_matches(' ').chars().next() {
            Some(next) if !SEPARATORS.contains(&next) => {
                Err(self.expected("a comma or a new line before the next constraint"))
            }
            _ => Ok(Some([left, right])),
        }
    }

    fn whole_type(&mut self) -> Read<Type> {
        let (start, ty) = (self.at, self.arrow(0)?);
        match Work::default().measure(&ty) {
            Ok(()) => Ok(ty),
            Err(_) => Err(self.too_large(start)),
        }
    }

    fn arrow(&mut self, depth: usize) -> Read<Type> {
        let mut parts = vec![self.applied(depth)?];
        while self.takes(&["*"]) {
            parts.push(self.applied(depth)?);
        }
        let ty = if parts.len() == 1 { parts.remove(0) } else { Type::Tuple(parts.into()) };
        match self.takes(&["->", "-->", "=>"]) {
            true => Ok(Type::arrow(ty, self.arrow(depth + 1)?)),
            false => Ok(ty),
        }
    }

    /// An atom, and the names of type constructors after it.
    fn applied(&mut self, depth: usize) -> Read<Type> {
        self.at += self.rest().len() - self.rest().trim_start().len();
        let (start, mut arguments) = (self.at, Vec::new());
        if depth >= TYPE_DEPTH {
            return Err(self.too_large(start));
        }
        if self.takes(&["("]) {
            while arguments.is_empty() || self.takes(&[","]) {
                arguments.push(self.arrow(depth + 1)?);
            }
            if !self.takes(&[")"]) {
                return Err(self.expected("`)`"));
            }
        } else {
            let (word, end) = self.word().ok_or_else(|| self.expected("a type"))?;
            arguments.push(match is_variable(&word) {
                true => Type::variable(&word.replacen('`', "'", 1)),
                false => Type::constructor(&word, &[]),
            });
            self.at = end;
        }
        // Each pass nests the type more deeply, which `whole_type` measures.
        for _ in depth..TYPE_DEPTH {
            let Some((word, end)) = self.word().filter(|(word, _)| !is_variable(word)) else {
                return match arguments.len() {
                    1 => Ok(arguments.remove(0)),
                    _ => Err(self.problem(
                        "Not a type",
                        "Write a pair's type as `int * bool`.",
                        start,
                    )),
                };
            };
            (arguments, self.at) = (vec![Type::constructor(&word, &arguments)], end);
        }
        Err(self.too_large(start))
    }

    /// The name that comes next on this line, and where it ends.
    fn word(&self) -> Option<(String, usize)> {
        let text = self.rest().trim_start_matches(' ');
        let name = text.strip_prefix(['\'', '`']).unwrap_or(text);
        let after = name.trim_start_matches(|c: char| c.is_alphanumeric() || "_'.".contains(c));
        let word = &text[..text.len() - after.len()];
        let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
        is_name.then(|| (word.trim_end_matches('.').into(), self.clean.text().len() - after.len()))
    }

    fn rest(&self) -> &str {
        &self.clean.text()[self.at..]
    }

    fn is_at_set(&self) -> bool {
        self.rest().trim_start().starts_with('{')
    }

    /// Passes any separators and a list's bullet or number, and says whether there is more.
    fn finds_item(&mut self) -> bool {
        let text = self.rest().trim_start_matches(SEPARATORS);
        let unnumbered = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let marks = if unnumbered.len() < text.len() { [". ", ") "] } else { ["- ", "• "] };
        let item = marks.iter().find_map(|mark| unnumbered.strip_prefix(mark)).unwrap_or(text);
        self.at = self.clean.text().len() - item.trim_start_matches(SEPARATORS).len();
        !self.rest().is_empty()
    }

    fn takes(&mut self, signs: &[&str]) -> bool {
        let text = self.rest().trim_start();
        let Some(after) = signs.iter().find_map(|sign| text.strip_prefix(sign)) else {
            return false;
        };
        self.at = self.clean.text().len() - after.len();
        true
    }

    fn expected(&self, what: &str) -> Box<Diagnostic> {
        let text = self.rest().trim_start_matches(' ');
        let start = self.clean.text().len() - text.len();
        let end = start + text.chars().next().map_or(0, char::len_utf8);
        let problem = Diagnostic::new("Cannot read this", &format!("Expected {what}."), start..end);
        self.clean.locate(problem).into()
    }

    fn too_large(&self, start: usize) -> Box<Diagnostic> {
        let message = format!(
            "A type may have {INFERRED_TYPE_NODES} parts, nested {TYPE_DEPTH} deep, at most."
        );
        self.problem("Too large a type", &message, start)
    }

    fn problem(&self, title: &str, message: &str, start: usize) -> Box<Diagnostic> {
        self.clean.locate(Diagnostic::new(title, message, start..self.at)).into()
    }
}

/// `'a`, `X`, `T1` or `α`, but not `int`, `Nat` or `Either.t`.
fn is_variable(word: &str) -> bool {
    word.starts_with(['\'', '`']) || !word.contains(|c: char| c.is_ascii_lowercase())
}
