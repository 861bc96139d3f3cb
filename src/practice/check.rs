//! Judges a written trace line by line, in slices of bounded work.

use super::answer::Answer;
use super::diagnosis::Inquiry;
use super::ending::{End, Shown};
use super::moves::{by_equality, by_one_step};
use super::search::{Finding, Search};
use super::written::{Entry, Reading, Relation, Trace};
use super::{Diagnosis, Mistake, Verdict, wording};
use crate::explain;
use crate::limits::{CHECK_STEPS, CHECK_WORK_A_STEP, DIAGNOSED_NODES};
use crate::semantics::{Outcome, Settings, State};
use crate::syntax::{Census, Diagnostic, Program};

/// Readings of a wrong line that are searched for a named mistake.
const DIAGNOSED_READINGS: usize = 3;

/// Judges a trace. With `start`, it must be a trace of that program. An error is a text that
/// cannot be read, at a place before which every line is right.
pub fn check(
    text: &str,
    settings: &Settings,
    start: Option<&Program>,
) -> Result<Verdict, Diagnostic> {
    Check::new(text, settings, start)?.finish()
}

/// A check in progress.
pub struct Check {
    trace: Trace,
    /// The last line that was right.
    entry: Entry,
    state: State,
    answer: Option<Answer>,
    shown: Shown,
    /// The entry that is being judged, if it is a `-->*`, or the first line of an assigned program.
    pending: Option<(Entry, Option<Search>)>,
    max_steps: u64,
    steps: u64,
    work: u64,
}

type Judged = Result<Option<Verdict>, Diagnostic>;

impl Check {
    pub fn new(
        text: &str,
        settings: &Settings,
        start: Option<&Program>,
    ) -> Result<Check, Diagnostic> {
        let mut trace = Trace::new(text, settings)?;
        let entry = trace.next_entry().unwrap_or_default();
        let (program, pending) = match start {
            Some(program) => {
                (program.clone(), (!trace.is_blank(&entry)).then(|| (entry.clone(), None)))
            }
            None => {
                let first =
                    trace.readings(&entry).map_err(|error| trace.locate(error))?.swap_remove(0);
                trace.put_back(first.rest);
                (first.program, None)
            }
        };
        let state = State::start(&program, settings);
        trace.set_program(&program, &state);
        let answer = Answer::new(program.term.traced(), settings);
        let shown = Shown::new(answer.as_ref());
        Ok(Check {
            trace,
            entry,
            state,
            answer,
            shown,
            pending,
            max_steps: CHECK_STEPS,
            steps: 0,
            work: 0,
        })
    }

    /// Sets how many steps the `-->*` lines may stand for, all together.
    pub fn max_steps(self, max_steps: Option<u64>) -> Check {
        Check { max_steps: max_steps.unwrap_or(CHECK_STEPS), ..self }
    }

    pub fn finish(mut self) -> Result<Verdict, Diagnostic> {
        loop {
            if let Some(verdict) = self.advance(u64::MAX)? {
                return Ok(verdict);
            }
        }
    }

    /// Does about this much work, as `Timeline::advance` does. It is over once there is a verdict.
    pub fn advance(&mut self, work: u64) -> Judged {
        let until = self.work.saturating_add(work);
        while self.work < until {
            let start = Census::now();
            let verdict = self.proceed().map_err(|error| self.trace.locate(error))?;
            self.work += 1 + start.work_since();
            if verdict.is_some() {
                return Ok(verdict);
            }
        }
        Ok(None)
    }

    fn proceed(&mut self) -> Judged {
        let (entry, search) = match self.pending.take() {
            Some(pending) => pending,
            None => match self.trace.next_entry() {
                Some(entry) => (entry, None),
                None => return Ok(Some(self.conclude(End::Stop))),
            },
        };
        if self.work > self.max_steps.max(CHECK_STEPS).saturating_mul(CHECK_WORK_A_STEP) {
            let message =
                "Checking the trace up to this line takes too much work, so it has no verdict.";
            return Ok(Some(Verdict::undecided(self.trace.place(&entry), message)));
        }
        match (search, entry.relation) {
            (Some(search), _) => Ok(self.search(entry, search)),
            (None, Relation::NoStep) => Ok(Some(self.halt(entry))),
            (None, Relation::BigStep) => {
                let message = "`==>` goes straight to the value, and a trace takes small steps.";
                let error =
                    Diagnostic::new("Not a small step", message, entry.at..entry.text.start);
                Err(error.with_hint("Write `-->` for one step, or `-->*` for any number."))
            }
            (None, _) if self.trace.is_ellipsis(&entry) => Ok(self.leave_out(entry)),
            (None, _) => self.line(entry),
        }
    }

    fn line(&mut self, entry: Entry) -> Judged {
        let mut readings = self.trace.readings(&entry)?;
        let follow = match entry.relation {
            Relation::Steps => {
                self.pending = Some((entry, Some(Search::new(&self.state, readings))));
                return Ok(None);
            }
            Relation::Step => by_one_step,
            _ => by_equality,
        };
        let mut all = readings.iter().enumerate();
        let Some((index, state)) =
            all.find_map(|(i, r)| Some((i, follow(&self.state, &r.answer)?)))
        else {
            return Ok(Some(self.reject(&entry, &readings, None)));
        };
        self.accept(entry, readings.swap_remove(index), state);
        Ok(None)
    }

    fn search(&mut self, entry: Entry, mut search: Search) -> Option<Verdict> {
        match search.advance() {
            Some(Finding::Reached(index, state)) => {
                self.accept(entry, search.readings.swap_remove(index), state);
            }
            Some(Finding::Never(last)) => {
                return Some(self.reject(&entry, &search.readings, last.as_ref()));
            }
            None if self.steps < self.max_steps => {
                self.steps += 1;
                self.pending = Some((entry, Some(search)));
            }
            None | Some(Finding::TooFar) => {
                let message = format!(
                    "The run had not reached this term when the search stopped, after {}. \
                     The line may be wrong, or only too far ahead.",
                    explain::count(self.steps, "step")
                );
                return Some(Verdict::undecided(self.trace.place(&entry), &message));
            }
        }
        None
    }

    /// `--> ...` stands for any number of steps: up to the next line, or for ever.
    fn leave_out(&mut self, entry: Entry) -> Option<Verdict> {
        let Some(next) = self.trace.next_entry() else {
            self.entry = entry;
            return Some(self.conclude(End::Stop));
        };
        let relation =
            if next.relation == Relation::Step { Relation::Steps } else { next.relation };
        self.trace.put_back(Some(Entry { relation, ..next }));
        None
    }

    fn halt(&mut self, entry: Entry) -> Verdict {
        self.entry = entry;
        match (self.conclude(End::NoStep), self.trace.next_entry()) {
            (verdict, Some(more)) if verdict.correct => {
                let message = "`-/->` says that there are no more steps, so no line can follow it.";
                Verdict::wrong(self.trace.place(&more), Diagnosis::new(Mistake::Other, message))
            }
            (verdict, _) => verdict,
        }
    }

    fn conclude(&self, end: End) -> Verdict {
        self.shown.judge(
            &self.own_state(),
            self.answer.as_ref(),
            end,
            self.trace.place(&self.entry),
        )
    }

    fn accept(&mut self, entry: Entry, reading: Reading, state: State) {
        self.trace.put_back(reading.rest);
        self.shown.add(entry.relation, &self.state);
        (self.entry, self.state, self.answer) = (entry, state, Some(reading.answer));
    }

    /// The last right line, with the names that the student gave its variables.
    fn own_state(&self) -> State {
        let answer = self.answer.as_ref().filter(|_| self.state.size() <= DIAGNOSED_NODES);
        let adopted = answer.map(|answer| answer.adopted_by(&self.state));
        // On paper a program's own `+` looks like OCaml's, so the student's term may step otherwise.
        adopted.filter(|own| own.repeats(&self.state)).unwrap_or_else(|| self.state.clone())
    }

    fn reject(&self, entry: &Entry, readings: &[Reading], last: Option<&State>) -> Verdict {
        let state = &self.own_state();
        let diagnose = |reading: &Reading| {
            let inquiry = Inquiry { state, before: self.answer.as_ref(), answer: &reading.answer };
            match entry.relation {
                Relation::Step => inquiry.step(),
                Relation::Steps => inquiry.steps(last),
                Relation::Start => {
                    let message = "The trace does not start with the assigned program.";
                    inquiry.contrast(Diagnosis::new(Mistake::Other, message), Some(state.term()))
                }
                _ => inquiry.equality(),
            }
        };
        let place = self.trace.place(entry);
        if let (Relation::Step, Err(Outcome::Limit(_))) = (entry.relation, state.clone().step()) {
            return Verdict::undecided(
                place,
                "This step is too large to take, so it has no verdict.",
            );
        }
        let diagnoses = readings.iter().take(DIAGNOSED_READINGS).map(diagnose);
        let best = diagnoses.min_by_key(|diagnosis| diagnosis.mistake == Mistake::Other);
        Verdict::wrong(place, best.unwrap_or_else(|| wording::other_step(state)))
    }
}
