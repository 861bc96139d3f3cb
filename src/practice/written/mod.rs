//! Reads a trace as a student writes it: a first term, then `-->`, `-->*` and `=` lines.
//!
//! Lines are read one at a time, so the first wrong one is found even if a later one is garbled.
//! Offsets are into the clean text until `Trace::locate` moves them.

mod abbreviations;
mod marker;
mod readings;
mod split;
mod words;

use std::ops::Range;

pub use marker::Relation;
pub use split::Entry;

use super::answer::Answer;
use super::restated;
use crate::limits::ABBREVIATIONS;
use crate::semantics::{Settings, State, Supply};
use crate::syntax::{
    Census, Diagnostic, Form, Language, Library, Name, Program, Surroundings, Term, parse_in,
    source,
};
use readings::Span;
use split::Abbreviation;
use words::trimmed;

/// Lines starting with `=` or `->` that one term may take as its own.
const MOST_JOINS: usize = 16;

pub struct Trace {
    original: String,
    clean: String,
    /// The clean text with its literals blanked, in which every sign is a real one.
    mask: String,
    /// Those still to be read, the next one last.
    entries: Vec<Entry>,
    abbreviations: Vec<(Name, Vec<Abbreviation>)>,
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

/// One way to read an entry.
pub struct Reading {
    pub program: Program,
    pub answer: Answer,
    /// The rest of the text, if in this reading it is an entry of its own.
    pub rest: Option<Entry>,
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

    /// Every way to read the entry's term, the likeliest first. There is at least one.
    pub fn readings(&mut self, entry: &Entry) -> Result<Vec<Reading>, Diagnostic> {
        if self.is_blank(entry) {
            return Err(no_term(entry));
        }
        let error = match self.read(entry, entry.text.clone()) {
            Ok(readings) => return Ok(readings),
            Err(error) => error,
        };
        // In `let x ⏎ = 1 in x`, the `=` is no sign.
        for joined in 1..=MOST_JOINS.min(self.entries.len()) {
            let index = self.entries.len() - joined;
            if !self.entries[index].weak {
                break;
            }
            if let Ok(readings) = self.read(entry, entry.text.start..self.entries[index].text.end) {
                self.entries.truncate(index);
                return Ok(readings);
            }
        }
        Err(error)
    }

    fn read(&self, entry: &Entry, text: Range<usize>) -> Result<Vec<Reading>, Diagnostic> {
        let is_first = entry.relation == Relation::Start;
        let (mut readings, mut error) = (Vec::new(), None);
        let mut attempt = |Span { term, rest }: Span, readings: &mut Vec<Reading>| {
            let mut ranges = self.without_reasons(term.clone());
            if is_first {
                // Nothing says yet which words are variables, so a reason is the last resort.
                ranges.insert(0, trimmed(&self.mask, term));
            }
            for range in ranges {
                match self.reading(range, rest.clone(), is_first) {
                    Ok(reading) => readings.push(reading),
                    Err(diagnostic) => _ = error.get_or_insert(diagnostic),
                }
                if is_first && !readings.is_empty() {
                    break;
                }
            }
        };
        attempt(Span { term: text.clone(), rest: None }, &mut readings);
        for span in self.cuts(text, !readings.is_empty()) {
            attempt(span, &mut readings);
        }
        if is_first {
            self.prefer_unfolding(&mut readings);
        }
        error.filter(|_| readings.is_empty()).map_or(Ok(readings), Err)
    }

    /// A first line `e{v/x} = e'` is two entries, unless the next line compares terms too.
    fn prefer_unfolding(&self, readings: &mut [Reading]) {
        let compares = |next: &Entry| {
            next.relation == Relation::Equal && self.mask[next.text.clone()].contains(" = ")
        };
        let unfolds = |reading: &Reading| {
            reading.rest.is_some() && *reading.program.term.form() == Form::Substitute
        };
        if let Some(index) = readings.iter().position(unfolds)
            && !self.entries.last().is_some_and(compares)
        {
            readings.swap(0, index);
        }
    }

    fn reading(
        &self,
        text: Range<usize>,
        rest: Option<Entry>,
        is_first: bool,
    ) -> Result<Reading, Diagnostic> {
        let program = self.expand(text.clone());
        let lacks_expression = program.as_ref().map_or(true, |program| only_defines(&program.term));
        let separated =
            (is_first && lacks_expression).then(|| self.with_expression_apart(text.clone()));
        let program = separated.flatten().map_or(program, Ok)?;
        let answer = Answer::new(&program.term, &self.settings)
            .ok_or_else(|| abbreviations::too_large(text))?;
        Ok(Reading { program, answer, rest })
    }

    /// People write definitions and then, with no `;;`, the call that they trace. OCaml would read
    /// the call as more arguments in the last definition.
    fn with_expression_apart(&self, text: Range<usize>) -> Option<Program> {
        let start = words::possible_starts(&self.mask, text.clone()).last()?;
        let is_call = words::line_before(&self.mask, start).trim().is_empty()
            || words::column(&self.mask, start) <= words::column(&self.mask, text.start);
        if !self.mask[text.clone()].contains("let ") || !is_call || !self.abbreviations.is_empty() {
            return None;
        }
        let separated =
            format!("{};;{}", &self.clean[text.start..start], &self.clean[start..text.end]);
        parse_in(&separated, self.settings.lang, &self.surroundings).ok()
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

fn only_defines(program: &Term) -> bool {
    restated::rests(program).last().is_some_and(|rest| *rest.form() == Form::End)
}

fn no_term(entry: &Entry) -> Diagnostic {
    match entry.relation {
        Relation::Start => {
            Diagnostic::new("No first term", "A trace starts with the program.", 0..0)
                .with_hint("Write it on the first line, and start each later line with `-->`.")
        }
        _ => Diagnostic::new(
            "Missing term",
            "A term should follow this sign.",
            entry.at..entry.text.start,
        ),
    }
}
