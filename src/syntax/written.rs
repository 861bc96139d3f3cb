//! A program as a syntax tree alone, for a pass that does its own scoping.

use super::ast::{Ast, Span};
use super::parse::{Notation, Tokens, Tree};
use super::source::{self, Anchors};
use super::wording::Fallible;
use super::{Diagnostic, Language, restriction};

pub(crate) struct Written {
    pub ast: Ast,
    /// The language that was asked for, or else one that has all its constructs.
    pub language: Language,
    pub anchors: Anchors,
}

impl Written {
    pub fn read(text: &str, asked: Option<Language>) -> Result<Written, Diagnostic> {
        let clean = source::clean(text)?;
        let read = Tree::new(clean.text()).and_then(|tree| nest(text, &Tokens::new(&tree), asked));
        let (ast, language) = read.map_err(|error| clean.locate(*error))?;
        Ok(Written { ast, language, anchors: Anchors::new(&clean) })
    }

    /// The text as it was given.
    pub fn source(&self) -> &str {
        self.anchors.original()
    }

    /// The bytes of the source that a span of the tree came from.
    pub fn origin(&self, span: Span) -> Span {
        self.anchors.origin(span)
    }
}

fn nest(text: &str, tokens: &Tokens, asked: Option<Language>) -> Fallible<(Ast, Language)> {
    let parse = |capitals| tokens.parse(Notation { capitals, ..Notation::default() });
    let fits = |ast: &Ast, language| restriction::first_outside(ast, language, true).is_none();
    // Whether `S K K` is a call depends on what its names mean, which takes the full reading.
    let is_small = match asked {
        Some(language) => language < Language::Core,
        None => {
            tokens.has_capitals()
                && parse(true).is_ok_and(|(ast, _)| {
                    fits(&ast, Language::Simpl) || fits(&ast, Language::Lambda)
                })
                && super::parse(text, None).is_ok_and(|program| program.language < Language::Core)
        }
    };
    let (ast, _) = parse(is_small)?;
    let has_all =
        |&language: &Language| restriction::first_outside(&ast, language, false).is_none();
    let language = asked.or_else(|| Language::ALL.into_iter().find(has_all));
    Ok((ast, language.unwrap_or(Language::Ocaml)))
}
