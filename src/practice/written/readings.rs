//! The ways to read the text after a sign. `(f 1)` may be a reason or a term, and `=` may be a
//! comparison or the next line, so a line is right if any reading of it is.

use std::ops::Range;

use super::marker::{Relation, marker};
use super::split::Entry;
use super::words::{self, is_operator_byte, outside_brackets, possible_starts, trimmed};
use super::{Trace, abbreviations};
use crate::limits::RETRIED_BYTES;
use crate::practice::answer::Answer;
use crate::practice::restated;
use crate::syntax::{Diagnostic, Form, Program, Term, parse_in};

/// Lines starting with `=` or `->` that one term may take as its own.
const MOST_JOINS: usize = 16;

/// Places in one entry that are tried as the start of another.
const MOST_CUTS: usize = 12;

/// One way to read an entry.
pub struct Reading {
    pub program: Program,
    pub answer: Answer,
    /// The rest of the text, if in this reading it is an entry of its own.
    pub rest: Option<Entry>,
}

struct Span {
    term: Range<usize>,
    /// The rest of the text, if it is an entry of its own.
    rest: Option<Entry>,
}

impl Trace {
    /// Every way to read the entry's term, the likeliest first. There is at least one.
    pub fn readings(&mut self, entry: &Entry) -> Result<Vec<Reading>, Diagnostic> {
        if self.is_blank(entry) {
            return Err(no_term(entry));
        }
        let error = match self.read(entry, entry.text.clone(), true) {
            Ok(readings) => return Ok(readings),
            Err(error) => error,
        };
        // In `let x ⏎ = 1 in x`, the `=` is no sign.
        for joined in 1..=MOST_JOINS.min(self.entries.len()) {
            let index = self.entries.len() - joined;
            let text = entry.text.start..self.entries[index].text.end;
            if !self.entries[index].weak || text.len() > RETRIED_BYTES {
                break;
            }
            if let Ok(readings) = self.read(entry, text, false) {
                self.entries.truncate(index);
                return Ok(readings);
            }
        }
        Err(self.with_hint_of_title(entry, error))
    }

    fn with_hint_of_title(&self, entry: &Entry, error: Diagnostic) -> Diagnostic {
        let text = trimmed(&self.mask, entry.text.clone());
        let starts_with_capital = self.mask[text.clone()].starts_with(char::is_uppercase);
        let rest = self.mask[text.clone()].find('\n').map(|at| text.start + at..text.end);
        let may_be_title = entry.relation == Relation::Start && starts_with_capital;
        match rest.filter(|rest| may_be_title && self.parse(rest.clone()).is_ok()) {
            Some(_) => {
                error.with_hint("If the first line is a title, put it in a comment: `(* … *)`.")
            }
            None => error,
        }
    }

    fn read(
        &self,
        entry: &Entry,
        text: Range<usize>,
        may_cut: bool,
    ) -> Result<Vec<Reading>, Diagnostic> {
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
        if may_cut && text.len() <= RETRIED_BYTES {
            for span in self.cuts(text, !readings.is_empty()) {
                attempt(span, &mut readings);
            }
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

    /// Readings in which the text holds a second entry, after a sign that is not at a line's start.
    fn cuts(&self, text: Range<usize>, is_a_term: bool) -> Vec<Span> {
        let (mask, mut spans) = (&self.mask, Vec::new());
        let mut cut = |at: usize, relation, length: usize| {
            let rest = Entry {
                relation,
                at,
                text: at + length..text.end,
                weak: false,
                starts_line: false,
            };
            spans.push(Span { term: text.start..at, rest: Some(rest) });
        };
        let substitutes = mask[text.clone()].find('}').map_or(text.end, |brace| text.start + brace);
        let signs = outside_brackets(mask, text.clone()).filter_map(|at| {
            let apart = at > text.start && !is_operator_byte(mask.as_bytes()[at - 1]);
            let sign = marker(&mask[at..text.end]).filter(|_| apart)?;
            let likely = match sign.relation {
                Relation::Equal => at > substitutes,
                _ => !is_a_term,
            };
            likely.then_some((at, sign))
        });
        signs.take(MOST_CUTS).for_each(|(at, sign)| cut(at, sign.relation, sign.length));
        // `a --> b` and then `b --> c` on the next line says `b` twice.
        if self.entries.last().is_some_and(|next| !next.starts_line)
            && let Some(at) = possible_starts(mask, text.clone()).last()
        {
            cut(at, Relation::Equal, 0);
        }
        spans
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
