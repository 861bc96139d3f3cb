//! Reads a trace as a student writes it: a first term, then `-->`, `-->*` and `=` lines.
//!
//! Lines are read one at a time, so the first wrong one is found even if a later one is garbled.
//! Offsets are into the clean text until `Trace::locate` moves them.

mod abbreviations;
mod marker;
mod readings;
mod reasons;
mod split;
mod words;

use std::cell::RefCell;
use std::ops::Range;

pub use marker::Relation;
pub use readings::Reading;
pub use split::Entry;

use crate::limits::ABBREVIATIONS;
use crate::semantics::{Settings, State, Supply};
use crate::syntax::{
    Census, Diagnostic, Language, Library, Name, Program, Surroundings, parse_in, source,
};
use split::Abbreviation;
use words::trimmed;

pub struct Trace {
    original: String,
    clean: String,
    /// The clean text with its literals blanked, in which every sign is a real one.
    mask: String,
    /// Those still to be read, the next one last.
    entries: Vec<Entry>,
    abbreviations: Vec<(Name, Vec<Abbreviation>)>,
    /// The definitions that have been read, by where their text starts.
    meanings: RefCell<Vec<(usize, Program)>>,
    settings: Settings,
    surroundings: Surroundings,
    /// The language and the names of the program, once it is known.
    program: Option<(Language, Supply)>,
}

/// Where an entry is in the text as it was given.
#[derive(Clone)]
pub struct Place {
    /// The line that it starts on, counted from 1.
    pub line: usize,
    pub span: Range<usize>,
}

impl Trace {
    pub fn new(text: &str, settings: &Settings) -> Result<Trace, Diagnostic> {
        let clean = source::clean(text)?;
        let mask = words::mask_literals(clean.text());
        let (mut entries, definitions) = split::split(&mask);
        entries.reverse();
        let (mut abbreviations, mut surroundings) =
            (Vec::<(_, Vec<_>)>::new(), Surroundings::default());
        for definition in definitions {
            match abbreviations.iter().position(|(name, _)| *name == definition.name) {
                Some(index) => abbreviations[index].1.push(definition),
                None if abbreviations.len() == ABBREVIATIONS => {
                    return Err(clean.locate(abbreviations::too_many(definition.at)));
                }
                None => {
                    surroundings = surroundings.bind(definition.name);
                    abbreviations.push((definition.name, vec![definition]));
                }
            }
        }
        let (original, clean, settings) = (text.into(), clean.text().into(), settings.clone());
        Ok(Trace {
            original,
            clean,
            mask,
            entries,
            abbreviations,
            meanings: RefCell::default(),
            settings,
            surroundings,
            program: None,
        })
    }

    /// Reads a single term that is meant to follow `state`. A sign in front of it is passed over.
    pub fn one_term(
        text: &str,
        program: &Program,
        state: &State,
    ) -> Result<Vec<Reading>, Diagnostic> {
        let mut trace = Trace::new(text, state.settings())?;
        trace.set_program(program, state);
        trace.entries =
            trace.entries.iter().filter(|entry| !trace.is_blank(entry)).cloned().collect();
        let blank = || Diagnostic::new("Nothing to check", "Type the next term first.", 0..0);
        let entry = Entry { relation: Relation::Step, ..trace.next_entry().ok_or_else(blank)? };
        let mut readings = trace.readings(&entry).map_err(|error| trace.locate(error))?;
        readings.retain(|reading| reading.rest.is_none() && trace.entries.is_empty());
        let several = || Diagnostic::new("More than one term", "Type only the next term.", 0..0);
        if readings.is_empty() { Err(several()) } else { Ok(readings) }
    }

    /// Reads the later lines in the language of this program, and with its types.
    pub fn set_program(&mut self, program: &Program, start: &State) {
        self.surroundings = self.surroundings.clone().declare(&program.term);
        self.meanings.take();
        let arrow = Name::new("-->");
        if start.supply().is_in_program(arrow) {
            self.surroundings = self.surroundings.clone().bind(arrow);
        }
        self.program = Some((program.language, start.supply().clone()));
    }

    pub fn next_entry(&mut self) -> Option<Entry> {
        self.entries.pop()
    }

    pub fn put_back(&mut self, entry: Option<Entry>) {
        self.entries.extend(entry);
    }

    pub fn is_blank(&self, entry: &Entry) -> bool {
        trimmed(&self.mask, entry.text.clone()).is_empty()
    }

    /// Whether the entry is only `...`, which stands for terms that are left out.
    pub fn is_ellipsis(&self, entry: &Entry) -> bool {
        let text = self.mask[entry.text.clone()].trim();
        text.strip_prefix("...").is_some_and(|rest| {
            let rest = rest.trim_start_matches(['.', ' ']);
            rest.is_empty() || (rest.starts_with('(') && rest.ends_with(')'))
        })
    }

    pub fn place(&self, entry: &Entry) -> Place {
        let start = if entry.relation == Relation::Start { entry.text.start } else { entry.at };
        let span = trimmed(&self.mask, start..entry.text.end);
        let line = 1 + self.clean.bytes().take(span.start).filter(|&byte| byte == b'\n').count();
        Place { line, span: self.locate(Diagnostic::new("", "", span)).span }
    }

    /// Moves a diagnostic to its place in the text as it was given.
    pub fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        match source::clean(&self.original) {
            Ok(clean) => clean.locate(diagnostic),
            Err(_) => diagnostic,
        }
    }

    /// A line may need a larger language than its program, as when `let` is desugared in SimPL.
    fn parse(&self, text: Range<usize>) -> Result<Program, Diagnostic> {
        Census::charge(text.len());
        let read = |language| parse_in(&self.clean[text.clone()], language, &self.surroundings);
        let program = match &self.program {
            None => read(self.settings.lang),
            Some((Language::Ocaml, _)) => read(Some(Language::Ocaml)),
            Some((language, _)) => read(Some(*language))
                .or_else(|error| read(Some(Language::Ocaml)).map_err(|_| error)),
        };
        program.map_err(|error| {
            let span = text.start + error.span.start..text.start + error.span.end;
            Diagnostic { span, ..error }
        })
    }

    /// Whether a word is a variable or a function that the trace could be using.
    fn is_known(&self, word: &str) -> bool {
        let in_program = |name| {
            self.program.as_ref().is_some_and(|(_, names)| names.is_in_program(name))
                || self.abbreviations.iter().any(|(defined, _)| *defined == name)
        };
        Name::existing(word).is_some_and(in_program)
            || (word.contains('.') && Library::find(word).is_some())
    }
}
