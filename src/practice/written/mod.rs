//! Reads a trace as people write it: a first term, then signs and terms, among reasons and remarks.
//!
//! A [`Script`] is the text cut at its signs. A [`Trace`] reads its entries one at a time, so the
//! first wrong line is found even if a later one is garbled. An entry has several readings, and
//! which one holds is decided by the rules, not here.

mod abbreviations;
mod cells;
mod claims;
mod definitions;
mod doubt;
mod margins;
mod marker;
mod readings;
mod reasons;
mod respell;
mod script;
mod spans;
mod split;
mod vocabulary;
mod words;

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

pub use claims::Closing;
pub use doubt::{Doubt, misread};
pub use marker::Relation;
pub use readings::Reading;
pub use script::{Place, Script};
pub use split::{Entry, Lets};
pub use words::{Text, tokens};

use super::stated::StatedCell;
use super::{moves, scope};
use crate::limits::DIAGNOSED_NODES;
use crate::semantics::{Bindings, Settings, State, Supply};
use crate::syntax::{
    Census, Constant, Diagnostic, Form, Language, Name, NameSet, Program, Surroundings, Term,
    parse_in,
};
use reasons::Reasons;
use vocabulary::Vocabulary;
use words::{lines, trimmed};

/// Arrows in one line that is compared as text, which could each be taken for a sign.
const MOST_ARROWS: usize = 200;

pub struct Trace {
    pub script: Rc<Script>,
    /// How many entries of the script have been taken.
    taken: usize,
    /// How many of its cells have been taken.
    cells_taken: usize,
    /// An entry that comes before the others, such as the rest of a line that held two.
    held: Option<Entry>,
    /// The variable for each of the script's abbreviations.
    abbreviated: Vec<Name>,
    /// The definitions that have been read, by where their text starts.
    meanings: RefCell<Vec<(usize, Program)>>,
    /// The names that a program around the trace defines, and the values of those that are used.
    in_scope: NameSet,
    values: Bindings,
    settings: Settings,
    surroundings: Surroundings,
    vocabulary: Vocabulary,
    /// The language and the names of the program, once it is known.
    program: Option<(Language, Supply)>,
    has_floats: bool,
    /// Whether the term reached so far applies a constant, so that the next one may too.
    applies_constant: bool,
}

impl Trace {
    pub fn new(script: Rc<Script>, settings: &Settings) -> Trace {
        let names = script.abbreviations.iter().map(|all| respell::variable(&all[0].name));
        let abbreviated: Vec<Name> = names.collect();
        let around = Surroundings::default().without_origins();
        let around = if settings.letters { around.letters() } else { around };
        Trace {
            taken: 0,
            cells_taken: 0,
            held: None,
            surroundings: abbreviated.iter().fold(around, |it, &name| it.bind(name)),
            abbreviated,
            meanings: RefCell::default(),
            in_scope: NameSet::EMPTY,
            values: Bindings::new(),
            settings: settings.clone(),
            vocabulary: script.vocabulary.clone(),
            program: None,
            has_floats: true,
            applies_constant: false,
            script,
        }
    }

    /// Reads a single term that is meant to follow `state`. A sign in front of it is passed over.
    pub fn one_term(
        text: &str,
        program: &Program,
        state: &State,
    ) -> Result<(Trace, Vec<Reading>), Diagnostic> {
        let script = Rc::new(Script::new(text, Lets::BelongToProgram, Some(program))?);
        let mut trace = Trace::new(script.clone(), state.settings());
        trace.set_program(program, state);
        trace.reach(state);
        let blank = || Diagnostic::new("Nothing to check", "Type the next term first.", 0..0);
        let entry = loop {
            match trace.next_entry().ok_or_else(blank)? {
                entry if trace.is_blank(&entry) => {}
                entry => break Entry { relation: Relation::Step, ..entry },
            }
        };
        let mut readings = trace
            .readings(&entry, trace.plain_reading(&entry))
            .map_err(|error| Diagnostic { span: script.locate(error.span.clone()), ..error })?;
        readings.retain(|reading| {
            let mut later = reading.rest.iter().chain(trace.upcoming().skip(reading.joined));
            later.all(|entry| trace.is_only_words(entry))
        });
        let several = || Diagnostic::new("More than one term", "Type only the next term.", 0..0);
        if readings.is_empty() { Err(several()) } else { Ok((trace, readings)) }
    }

    /// Lets the trace use the definitions and the types of a program that it need not start with.
    pub fn set_scope(&mut self, program: &Program) {
        self.in_scope = scope::defined_names(&program.term);
        let declared = self.surroundings.clone().declare(&program.term);
        self.surroundings = self.in_scope.names().into_iter().fold(declared, Surroundings::bind);
    }

    /// Makes these names stand for their values, as abbreviations do.
    pub fn set_values(&mut self, values: Bindings) {
        self.values = values;
    }

    /// Reads the later lines in the language of this program, and with its names and types.
    pub fn set_program(&mut self, program: &Program, start: &State) {
        self.surroundings = self.surroundings.clone().declare(&program.term);
        if program.language == Language::Ocaml {
            self.surroundings = self.surroundings.clone().with_locations();
        }
        self.meanings.take();
        let arrow = Name::new("-->");
        if start.supply().is_in_program(arrow) {
            self.surroundings = self.surroundings.clone().bind(arrow);
        }
        self.vocabulary.learn(&program.term);
        self.vocabulary.is_complete = true;
        let is_float = |term: &Term| matches!(term.form(), Form::Constant(Constant::Float(_)));
        self.has_floats = program.term.distinct_subterms().any(is_float)
            || program.term.free_names().names().iter().any(|name| name.text().contains("float"));
        self.program = Some((program.language, start.supply().clone()));
    }

    /// Notes the term that the next line follows from, whose oddities that line may share.
    pub fn reach(&mut self, state: &State) {
        if state.size() <= DIAGNOSED_NODES {
            let next = moves::next(state).filter(|it| it.size() <= DIAGNOSED_NODES);
            let applies = |state: &State| doubt::applied_constant(&state.term()).is_some();
            self.applies_constant = applies(state) || next.as_ref().is_some_and(applies);
        }
    }

    pub fn next_entry(&mut self) -> Option<Entry> {
        self.held.take().or_else(|| {
            self.taken += 1;
            self.script.entries.get(self.taken - 1).cloned()
        })
    }

    pub fn upcoming(&self) -> impl Iterator<Item = &Entry> {
        self.held.iter().chain(self.script.entries.iter().skip(self.taken))
    }

    /// The cells that are written before the next entry, and have not been taken.
    pub fn stated_cells(&self) -> Vec<StatedCell> {
        let (script, end) = (&self.script, self.upcoming().next().map_or(usize::MAX, |it| it.at));
        let Some(text) = &script.with_cells else { return Vec::new() };
        let cells = script.cells[self.cells_taken..].iter().take_while(|it| it.whole.start < end);
        let stated = |cell: &cells::WrittenCell| {
            let programs = self.parse(text, cell.contents.clone());
            let program = programs.and_then(|all| self.expand(&all[0], cell.contents.clone()));
            StatedCell {
                location: cell.location,
                place: Place { line: script.line_of(cell.whole.start), span: cell.whole.clone() },
                text: text.clean[cell.contents.clone()].into(),
                term: program.map(|program| program.term),
            }
        };
        cells.map(stated).collect()
    }

    /// Moves past those cells, and gives the first that is not true of `state`.
    pub fn take_cells(&mut self, state: &State) -> Option<StatedCell> {
        let cells = self.stated_cells();
        self.cells_taken += cells.len();
        cells.into_iter().find(|cell| !cell.is_true_of(state))
    }

    /// The text of an entry, and then that text with any later entries whose signs may be its own,
    /// as the `->` of a type is. Each comes with the number of those entries.
    pub fn texts_of(&self, entry: &Entry) -> Vec<(&str, usize)> {
        let weak = self.upcoming().take_while(|next| next.weak).take(MOST_ARROWS);
        let longest = weak.map(|next| next.text.end).zip(1..).last();
        let ends = [(entry.text.end, 0)].into_iter().chain(longest);
        ends.map(|(end, joined)| (&self.script.terms.clean[entry.text.start..end], joined))
            .collect()
    }

    /// Makes an entry the next one. The one before it has just been taken.
    pub fn put_back(&mut self, entry: Entry) {
        self.held = Some(entry);
    }

    /// Moves past all that a reading takes in.
    pub fn take(&mut self, reading: &Reading) {
        (0..reading.joined).for_each(|_| _ = self.next_entry());
        reading.rest.iter().for_each(|rest| self.put_back(rest.clone()));
    }

    pub fn is_blank(&self, entry: &Entry) -> bool {
        trimmed(&self.script.terms.mask, entry.text.clone()).is_empty()
    }

    /// Whether each line of the entry is a reason or a remark.
    pub fn is_only_words(&self, entry: &Entry) -> bool {
        let mut all = lines(&self.script.terms.mask, entry.text.clone()).enumerate();
        all.all(|(index, line)| match entry.relation {
            Relation::Start => self.reasons().is_title(line),
            _ if index == 0 && self.is_beside_sign(entry, line.start) => {
                self.reasons().starts_in_words(line)
            }
            _ => self.reasons().is_remark(line),
        })
    }

    /// If the entry starts with `...` and so leaves steps out: the text after the dots.
    pub fn after_dots(&self, entry: &Entry) -> Option<Entry> {
        let text = self.script.terms.mask[entry.text.clone()].trim_start();
        let rest = text.trim_start_matches(['.', ' ']);
        let at = entry.text.end - rest.len();
        let after =
            Entry { relation: Relation::Steps, at, text: at..entry.text.end, ..entry.clone() };
        let is_alone = rest.starts_with('\n') || self.is_only_words(&after);
        let has_dots = text.starts_with("..") || text.starts_with(". .");
        (entry.relation == Relation::Dots || (has_dots && is_alone)).then_some(after)
    }

    /// The entry's first stretches that leave out a part of their term with `...`.
    pub fn elisions(&self, entry: &Entry) -> Vec<(&str, Option<Entry>)> {
        let Text { clean, mask } = &self.script.terms;
        let whole = spans::Span { term: entry.text.clone(), rest: None };
        let has_dots = mask[entry.text.clone()].contains("...");
        let all = has_dots.then(|| std::iter::once(whole).chain(self.spans(entry, true)));
        let elided = all.into_iter().flatten().filter(|it| mask[it.term.clone()].contains("..."));
        elided.take(4).map(|span| (&clean[span.term], span.rest)).collect()
    }

    pub fn is_abbreviation(&self, word: &str) -> bool {
        self.script.abbreviations.iter().any(|definitions| definitions[0].name == word)
    }

    fn reasons(&self) -> Reasons<'_> {
        Reasons { mask: &self.script.terms.mask, vocabulary: &self.vocabulary }
    }

    fn is_lambda(&self, code: &str) -> bool {
        self.program.as_ref().map_or(code.contains('\\'), |it| it.0 == Language::Lambda)
    }

    /// One program, or two if the brackets could be another course's notation.
    fn parse(&self, source: &Text, text: Range<usize>) -> Result<Vec<Program>, Diagnostic> {
        Census::charge(text.len());
        let (clean, mask) = (&source.clean[text.clone()], &source.mask[text.clone()]);
        let code = respell::names(clean, mask, |word| self.is_abbreviation(word));
        let other =
            respell::brackets(&code, self.is_lambda(mask)).map(|code| self.parse_code(&code));
        match (self.parse_code(&code), other) {
            (Ok(own), Some(Ok(other))) if other.language == Language::Lambda => {
                Ok(vec![other, own])
            }
            (Ok(own), Some(Ok(other))) => Ok(vec![own, other]),
            (Ok(program), _) | (_, Some(Ok(program))) => Ok(vec![program]),
            // Respelling has moved the offsets, so the whole term takes the blame.
            (Err(error), _) if code != clean => Err(Diagnostic { span: text, ..error }),
            (Err(error), _) => {
                let span = text.start + error.span.start..text.start + error.span.end;
                Err(Diagnostic { span, ..error })
            }
        }
    }

    /// A line may need a larger language than its program, as when `let` is desugared in SimPL.
    fn parse_code(&self, code: &str) -> Result<Program, Diagnostic> {
        let read = |language| parse_in(code, language, &self.surroundings);
        match &self.program {
            None => read(self.settings.lang),
            Some((Language::Ocaml, _)) => read(Some(Language::Ocaml)),
            Some((language, _)) => read(Some(*language))
                .or_else(|error| read(Some(Language::Ocaml)).map_err(|_| error)),
        }
    }
}
