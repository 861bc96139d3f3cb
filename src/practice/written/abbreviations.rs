//! Names that the student gives to long terms, such as `F` for a `rec`.

use std::ops::Range;

use super::Trace;
use crate::limits::{ABBREVIATIONS, WRITTEN_NODES};
use crate::practice::answer::replace;
use crate::syntax::{Diagnostic, Language, Name, Program};

impl Trace {
    /// The text of the definition of `name` that holds for a term at this offset.
    fn definition(&self, name: Name, at: usize) -> Option<Range<usize>> {
        let (_, definitions) = self.abbreviations.iter().find(|(defined, _)| *defined == name)?;
        let begun = definitions.partition_point(|definition| definition.from <= at);
        Some(definitions[begun.saturating_sub(1)].text.clone())
    }

    fn meaning(&self, definition: Range<usize>) -> Result<Program, Diagnostic> {
        let mut meanings = self.meanings.borrow_mut();
        if let Some((_, known)) = meanings.iter().rfind(|(start, _)| *start == definition.start) {
            return Ok(known.clone());
        }
        let meaning = self.parse(definition.clone())?;
        if meanings.len() == 2 * ABBREVIATIONS {
            meanings.clear();
        }
        meanings.push((definition.start, meaning.clone()));
        Ok(meaning)
    }

    /// Reads a term and spells out its abbreviations. They are text, so they may use its variables.
    pub(super) fn expand(&self, text: Range<usize>) -> Result<Program, Diagnostic> {
        let mut program = self.parse(text.clone())?;
        for _ in 0..=self.abbreviations.len() {
            let mut bindings = Vec::new();
            for &(name, _) in &self.abbreviations {
                let used = program.term.free_names().contains(name);
                if let Some(definition) = self.definition(name, text.start).filter(|_| used) {
                    let meaning = self.meaning(definition)?;
                    if meaning.language != program.language {
                        program.language =
                            meaning.language.max(program.language).max(Language::Core);
                    }
                    bindings.push((name, meaning.term));
                }
            }
            if bindings.is_empty() {
                return Ok(program);
            }
            program.term = replace(&program.term, &bindings);
            if program.term.size() > WRITTEN_NODES {
                return Err(too_large(text));
            }
        }
        let message =
            "An abbreviation in this term is defined in terms of itself, so it never ends.";
        Err(Diagnostic::new("Endless abbreviation", message, text)
            .with_hint("Write a recursive function as `rec f -> …`, with `f` inside it."))
    }
}

pub fn too_large(text: Range<usize>) -> Diagnostic {
    let message = format!(
        "Written out in full, this term has more than {WRITTEN_NODES} parts, which is too many to check."
    );
    Diagnostic::new("Term too large", &message, text).with_hint("Skip past it with `-->*`.")
}

pub fn too_many(at: usize) -> Diagnostic {
    let message = format!("A trace may define at most {ABBREVIATIONS} different abbreviations.");
    Diagnostic::new("Too many abbreviations", &message, at..at)
}
