//! Spells out the names that a student gives to long terms, such as `F` for a `rec`.

use std::ops::Range;

use super::Trace;
use super::reasons::Reasons;
use super::words::{lines, trimmed};
use crate::limits::{ABBREVIATIONS, WRITTEN_NODES};
use crate::practice::answer::replace;
use crate::syntax::{Diagnostic, Language, Program};

impl Trace {
    /// What an abbreviation stands for in a term at this offset.
    fn meaning(&self, abbreviation: usize, at: usize) -> Result<Program, Diagnostic> {
        let definitions = &self.script.abbreviations[abbreviation];
        let begun = definitions.partition_point(|definition| definition.from <= at);
        let text = definitions[begun.saturating_sub(1)].text.clone();
        let mut meanings = self.meanings.borrow_mut();
        if let Some((_, known)) = meanings.iter().rfind(|(start, _)| *start == text.start) {
            return Ok(known.clone());
        }
        let meaning = self.read_definition(text.clone())?;
        if meanings.len() == 2 * ABBREVIATIONS {
            meanings.clear();
        }
        meanings.push((text.start, meaning.clone()));
        Ok(meaning)
    }

    /// A definition may end in a remark, or in the punctuation of its sentence.
    fn read_definition(&self, text: Range<usize>) -> Result<Program, Diagnostic> {
        let (source, mask) = (&self.script.text, &self.script.text.mask[..]);
        let last = lines(mask, text.clone()).last().unwrap_or(text.clone());
        let notes = Reasons { mask, vocabulary: &self.vocabulary }.starts_of_note(last);
        let read = |end: usize| {
            let code = mask[text.start..end].trim_end().trim_end_matches([',', ';', ':']);
            let is_float =
                code.trim_end_matches('.').ends_with(char::is_numeric) && !code.contains('\\');
            let code = if is_float { code } else { code.trim_end_matches('.') };
            let code = trimmed(mask, text.start..text.start + code.len());
            self.parse(source, code).map(|mut programs| programs.swap_remove(0))
        };
        notes.into_iter().find_map(|end| read(end).ok()).map_or_else(|| read(text.end), Ok)
    }

    /// Spells out the abbreviations of the term at `text`. They may use the term's variables.
    pub(super) fn expand(
        &self,
        short: &Program,
        text: Range<usize>,
    ) -> Result<Program, Diagnostic> {
        let mut program = short.clone();
        for _ in 0..=self.abbreviated.len() {
            let mut bindings = Vec::new();
            for (index, &name) in self.abbreviated.iter().enumerate() {
                if program.term.free_names().contains(name) {
                    let meaning = self.meaning(index, text.start)?;
                    if meaning.language != program.language {
                        program.language = match program.term.children() {
                            // A lone name belongs to every language.
                            [] => meaning.language,
                            _ if meaning.term.children().is_empty() && meaning.term.is_value() => {
                                meaning.language.max(program.language).max(Language::Core)
                            }
                            _ if meaning.term.children().is_empty() => program.language,
                            _ => meaning.language.max(program.language).max(Language::Core),
                        };
                    }
                    bindings.push((name, meaning.term));
                }
            }
            if bindings.is_empty() {
                program.term = replace(&program.term, &self.values);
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
