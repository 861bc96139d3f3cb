//! From text to a term: clean the text, run the grammar, and read its matches in a language.

mod atom;
mod binding;
mod binding_operator;
mod braces;
mod declarations;
mod expression;
mod failure;
mod foresight;
mod frame;
mod infix;
mod literal;
mod pattern;
mod phrase;
mod reader;
mod reduce;
mod scope;
mod tree;
mod unsupported;
mod wording;

use super::{Diagnostic, Form, Language, Name, Note, Term, source};
use declarations::Declarations;
pub use declarations::is_built_in;
use foresight::Foresight;
use reader::Reader;
use scope::Scope;
use tree::Tree;
use wording::Fallible;

#[derive(Clone, Debug)]
pub struct Program {
    pub term: Term,
    /// The language that was asked for, or the one that `auto` picked.
    pub language: Language,
    pub notes: Vec<Note>,
}

/// What is already in scope around a text that is only a part of a program or of its trace.
#[derive(Clone, Default)]
pub struct Surroundings {
    scope: Scope,
    declarations: Declarations,
}

impl Surroundings {
    /// As after `open List`.
    pub fn open(mut self, module: &str) -> Surroundings {
        self.scope.open(Name::new(module));
        self
    }

    /// Makes `name` a variable, even if it is capitalised or the library has it.
    pub fn bind(mut self, name: Name) -> Surroundings {
        self.scope.bind(&[name].into_iter().collect());
        self
    }

    /// Takes the order of constructors and fields from the declarations in a program.
    pub fn declare(mut self, program: &Term) -> Surroundings {
        let mut phrase = program;
        while let Form::Declare(_) | Form::Phrase | Form::Let { top: true, .. } = phrase.form() {
            if let Form::Declare(declaration) = phrase.form()
                && let Ok(tree) = Tree::new(&declaration.text)
            {
                tree.tokens().for_each(|token| self.declarations.add(token));
            }
            let Some(rest) = phrase.children().last() else { break };
            phrase = rest;
        }
        self
    }
}

/// Reads a program in `language`, or else in the first language that accepts it and knows its
/// free names.
pub fn parse(text: &str, language: Option<Language>) -> Result<Program, Diagnostic> {
    parse_in(text, language, &Surroundings::default())
}

/// Like [`parse`], with more in scope than the library.
pub fn parse_in(
    text: &str,
    language: Option<Language>,
    surroundings: &Surroundings,
) -> Result<Program, Diagnostic> {
    let clean = source::clean(text)?;
    let mut program =
        read(clean.text(), language, surroundings).map_err(|error| clean.locate(*error))?;
    for note in &mut program.notes {
        note.diagnostic.span = clean.origin(note.diagnostic.span.clone());
    }
    Ok(program)
}

fn read(text: &str, asked: Option<Language>, surroundings: &Surroundings) -> Fallible<Program> {
    let tree = Tree::new(text)?;
    let tokens: Vec<_> = tree.tokens().collect();
    let foresight = Foresight::new(&tokens);
    let reader = |language| Reader::new(&tokens, &foresight, language, surroundings);
    // A program that fits in Core OCaml is read as Core OCaml even when `ocaml` is asked for, so
    // that it has the same trace in both.
    let smaller: &[Language] = match asked {
        _ if surroundings.scope.has_open_module() => &[],
        None => &[Language::Simpl, Language::Lambda, Language::Core],
        Some(Language::Ocaml) => &[Language::Core],
        Some(_) => &[],
    };
    for &language in smaller {
        if let Some(program) = reader(language).attempt()? {
            return Ok(Program { language: asked.unwrap_or(language), ..program });
        }
    }
    reader(asked.unwrap_or(Language::Ocaml)).insist()
}
