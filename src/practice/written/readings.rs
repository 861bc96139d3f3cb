//! The ways to read the text after a sign. `(f 1)` may be a reason or a term, and `=` may be a
//! comparison or the next line, so a line is right if any reading of it is.

use std::ops::Range;

use super::marker::Relation;
use super::spans::Span;
use super::split::Entry;
use super::words::{self, trimmed};
use super::{Doubt, Trace, abbreviations};
use crate::limits::{RETRIED_BYTES, WRITTEN_READINGS};
use crate::practice::answer::Answer;
use crate::practice::restated;
use crate::syntax::{Diagnostic, Form, Language, Name, Program, Term};

/// Lines starting with `=` or `->` that one term may take as its own.
const MOST_JOINS: usize = 16;

/// One way to read an entry.
#[derive(Clone)]
pub struct Reading {
    pub program: Program,
    pub answer: Answer,
    /// The term as it was written, if it has abbreviations.
    pub short: Option<Term>,
    /// Where the term is.
    pub text: Range<usize>,
    /// The rest of the text, if in this reading it is an entry of its own.
    pub rest: Option<Entry>,
    /// How many of the later entries are a part of this term.
    pub joined: usize,
}

type Readings = Result<Vec<Reading>, Diagnostic>;

impl Trace {
    /// All of the entry as one term, which is what most entries are.
    pub fn plain_reading(&self, entry: &Entry) -> Readings {
        if self.is_blank(entry) {
            return Err(no_term(entry));
        }
        let term = trimmed(&self.script.terms.mask, entry.text.clone());
        self.read(Span { term, rest: None }, entry)
    }

    /// Every way to read the entry's term, the likeliest first, given its `plain_reading`. There is
    /// at least one.
    pub fn readings(&self, entry: &Entry, plain: Readings) -> Readings {
        let mut readings = if plain.is_ok() { Vec::new() } else { self.joined(entry) };
        let whole = trimmed(&self.script.terms.mask, entry.text.clone());
        let mut errors = Vec::new();
        for span in self.spans(entry, plain.is_ok()).into_iter().take(WRITTEN_READINGS) {
            match if span.term == whole { plain.clone() } else { self.read(span, entry) } {
                Ok(more) => readings.extend(more),
                Err(error) => errors.push(error),
            }
        }
        match plain {
            Ok(plain) if !readings.iter().any(|it| it.text == whole) => readings.extend(plain),
            // The likeliest span has no reasons in it, so its complaint is about the term.
            Err(error) if readings.is_empty() => {
                return Err(errors.into_iter().next().unwrap_or(error));
            }
            _ => {}
        }
        Ok(readings)
    }

    /// In `let x ⏎ = 1 in x`, the `=` is no sign.
    fn joined(&self, entry: &Entry) -> Vec<Reading> {
        let later = self.upcoming().take(MOST_JOINS).take_while(|next| next.weak);
        let texts = later.map(|next| entry.text.start..next.text.end);
        let mut texts = texts.take_while(|text| text.len() <= RETRIED_BYTES).zip(1..);
        let found = texts.find_map(|(text, joined)| {
            let longer = Entry { text: text.clone(), ..entry.clone() };
            let spans = self.spans(&longer, true).into_iter();
            let last_sign = self.upcoming().nth(joined - 1)?.at;
            let spans = spans.filter(|span| span.term.end > last_sign).take(3);
            let readings = spans.flat_map(|span| self.read(span, &longer)).flatten();
            let readings: Vec<_> = readings.map(|it| Reading { joined, ..it }).collect();
            Some(readings).filter(|readings| !readings.is_empty())
        });
        found.unwrap_or_default()
    }

    /// The ways to read the first term, the likeliest first. No earlier line can confirm one, so
    /// the whole trace is judged under each.
    pub fn first_readings(&self, entry: &Entry) -> Readings {
        if let Some(name) = self.script.defined_first {
            return self.named(name, entry).map(|reading| vec![reading]);
        }
        let mask = &self.script.terms.mask;
        let mut readings = self.readings(entry, self.plain_reading(entry))?;
        let is_unlikely = |reading: &Reading| {
            let is_cut_short = reading.rest.as_ref().is_some_and(|rest| match rest.relation {
                Relation::Equal => !self.is_equated(reading),
                _ => {
                    only_defines(&reading.program.term)
                        || mask[reading.text.clone()].ends_with(";;")
                }
            });
            // `Exercise 1` and `Problem 2 (a)` hold no program.
            let follows_words = !words::line_up_to(mask, reading.text.start).trim().is_empty();
            let is_number =
                reading.program.term.size() <= 2 && reading.rest.is_some() && follows_words;
            is_cut_short || is_number
        };
        if !readings.iter().all(is_unlikely) {
            readings.retain(|reading| !is_unlikely(reading));
        }
        readings.sort_by_cached_key(|reading| {
            usize::from(self.doubt(reading).is_some_and(|it| it.is_of_layout()))
        });
        // A reading that takes in the later lines, or passes over the earlier ones, would leave a
        // trace with no sign with nothing to judge. So would reading `e{v/x} = e'` as a comparison.
        let equates = readings[0].rest.as_ref().is_some_and(|it| it.relation == Relation::Equal);
        let unfolds =
            |it: &Reading| it.rest.as_ref().is_some_and(|it| it.relation == Relation::Equal);
        if let Some(index) = readings.iter().position(unfolds).filter(|_| !equates)
            && readings[index].text.start == readings[0].text.start
        {
            readings.swap(0, index);
        }
        if !self.script.has_signs() {
            readings.truncate(1);
        } else if unfolds(&readings[0]) {
            let start = readings[0].text.start;
            readings.retain(|it| unfolds(it) || it.text.start != start);
        }
        Ok(readings)
    }

    /// Whether an `=` after this first term is a sign, as in `e{v/x} = e'` and `I y = (\x.x) y`.
    fn is_equated(&self, reading: &Reading) -> bool {
        let compares = |next: &Entry| {
            next.relation == Relation::Equal
                && self.script.terms.mask[next.text.clone()].contains(" = ")
        };
        let Program { term, language, .. } = &reading.program;
        (*term.form() == Form::Substitute && !self.upcoming().next().is_some_and(compares))
            || *language == Language::Lambda
    }

    fn named(&self, name: Name, entry: &Entry) -> Result<Reading, Diagnostic> {
        let short = Program { term: Term::var(name), language: Language::Simpl, notes: Vec::new() };
        self.reading(&short, &Span { term: entry.text.end..entry.text.end, rest: None })
    }

    fn read(&self, span: Span, entry: &Entry) -> Readings {
        let programs = self.parse(&self.script.terms, span.term.clone());
        let lacks_expression = programs.as_ref().map_or(true, |all| only_defines(&all[0].term));
        let separated = (entry.relation == Relation::Start && lacks_expression)
            .then(|| self.with_expression_apart(span.term.clone()));
        let programs = separated.flatten().map_or(programs, |program| Ok(vec![program]))?;
        programs.iter().map(|program| self.reading(program, &span)).collect()
    }

    fn reading(&self, short: &Program, span: &Span) -> Result<Reading, Diagnostic> {
        let (program, text) = (self.expand(short, span.term.clone())?, span.term.clone());
        let answer = Answer::new(&program.term, &self.settings)
            .ok_or_else(|| abbreviations::too_large(text.clone()))?;
        let short = Some(short.term.clone()).filter(|short| !short.is(&program.term));
        Ok(Reading { program, answer, short, text, rest: span.rest.clone(), joined: 0 })
    }

    /// People write definitions and then, with no `;;`, the call that they trace. OCaml would read
    /// the call as more arguments in the last definition.
    fn with_expression_apart(&self, text: Range<usize>) -> Option<Program> {
        let words::Text { clean, mask } = &self.script.terms;
        let start = words::possible_starts(mask, text.clone()).last()?;
        let is_call = words::line_before(mask, start).trim().is_empty()
            || !words::line_up_to(&self.script.text.mask, start).trim().is_empty()
            || words::column(mask, start) <= words::column(mask, text.start);
        let is_phrase = words::first_word(&mask[start..]) == "let";
        if !mask[text.clone()].contains("let ")
            || !is_call
            || (is_phrase && !mask[start..text.end].contains(" in"))
        {
            return None;
        }
        let separated = words::Text::new(&format!(
            "{};;{}",
            &clean[text.start..start],
            &clean[start..text.end]
        ));
        self.parse(&separated, 0..separated.clean.len()).ok()?.into_iter().next()
    }

    /// The readings that give no cause for doubt, or else the doubt about the likeliest.
    pub fn credible<'a>(&self, readings: &'a [Reading]) -> Result<Vec<&'a Reading>, Doubt> {
        let credible: Vec<_> = readings.iter().filter(|it| self.doubt(it).is_none()).collect();
        match readings.first().and_then(|first| self.doubt(first)) {
            Some(doubt) if credible.is_empty() => Err(doubt),
            _ => Ok(credible),
        }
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
