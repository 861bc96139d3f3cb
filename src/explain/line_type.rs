//! The type of one line of a trace: what the checker says of the line as a complete program.

use super::standalone::{Standalone, Unwritable};
use crate::limits::TYPED_LINE_NODES;
use crate::semantics::State;
use crate::syntax::print::{self, Style};
use crate::syntax::{Language, Name, is_name_character};
use crate::types::{self, Type, Verdict};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum LineType {
    /// `name` is `-`, or `x` for a line that ends in a definition of `x`.
    Typed { name: String, ty: Type, shown: String },
    /// With the checker's message.
    IllTyped(String),
    /// With the reason.
    Unknown(String),
}

impl LineType {
    /// For a line of a program that is known to be well typed. A trace has no annotations and no
    /// modules, so the checker can refuse a line that has a type all the same.
    pub fn of_well_typed(self) -> LineType {
        match self {
            LineType::IllTyped(_) => LineType::Unknown(
                "The type depends on an annotation or a module that the trace leaves out.".into(),
            ),
            other => other,
        }
    }

    /// As the toplevel gives it: `- : int`.
    pub fn remark(&self) -> String {
        match self {
            LineType::Typed { name, shown, .. } => format!("{name} : {shown}"),
            LineType::IllTyped(_) => "no type".into(),
            LineType::Unknown(_) => "type unknown".into(),
        }
    }
}

/// The type of a line's last phrase. A step keeps that type, or makes it more general.
pub fn line_type(state: &State) -> LineType {
    let unknown = |reason: &str| LineType::Unknown(reason.into());
    if state.size() > TYPED_LINE_NODES {
        return unknown(TOO_LARGE);
    }
    let Standalone { program, spellings } =
        match Standalone::new(&state.term(), state, TYPED_LINE_NODES) {
            Ok(standalone) => standalone,
            Err(Unwritable::TooLarge) => return unknown(TOO_LARGE),
            Err(why) => return LineType::Unknown(format!("This line is {}.", why.reason())),
        };
    let text = print::text(&program, Style::default(), usize::MAX);
    // SimPL's `<=` takes only integers, and a line that OCaml accepts could get stuck on it.
    let language =
        if state.language() == Language::Simpl { Language::Simpl } else { Language::Ocaml };
    let Ok(checked) = types::check(&text, Some(language)) else {
        return unknown("This line is not OCaml.");
    };
    match &checked.verdict {
        Verdict::Typed => {}
        Verdict::Unchecked(reason) => return unknown(reason),
        Verdict::IllTyped => {
            let message = checked.errors.first().map_or("", |error| &error.message);
            return LineType::IllTyped(as_traced(message, &spellings));
        }
    }
    let phrases = checked.written().ast.phrases.len();
    // A declaration, or a `let () = …`, has no item.
    let (name, ty) = match checked.items.last().filter(|item| item.phrase == phrases) {
        Some(item) => (as_traced(&item.name, &spellings), item.ty.clone()),
        None => ("-".into(), Type::constructor("unit", &[])),
    };
    LineType::Typed { name, shown: as_traced(&ty.to_string(), &spellings), ty }
}

const TOO_LARGE: &str =
    "This line is too large to check, with the functions and cells that it uses.";

/// The text with `Stack.t` again in place of `_Stack_t`.
fn as_traced(text: &str, spellings: &[(Name, Name)]) -> String {
    let mut traced = String::new();
    for piece in text.split_inclusive(|c| !is_name_character(c)) {
        let word = piece.trim_end_matches(|c| !is_name_character(c));
        match spellings.iter().find(|(_, spelling)| spelling.text() == word) {
            Some((name, _)) => traced += &name.text(),
            None => traced += word,
        }
        traced += &piece[word.len()..];
    }
    traced
}
