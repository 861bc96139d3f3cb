//! Looks for the state that a line shows, when the line can be compared only as text.
//!
//! Each candidate has to be printed, so a caller takes them one at a time.

use std::collections::VecDeque;
use std::task::Poll;

use super::elided::Elided;
use super::moves::{Candidates, candidates};
use super::written::{Entry, Relation};
use crate::limits::ELIDED_WORK;
use crate::semantics::State;
use crate::syntax::Census;

/// Why a reading of the line is no term.
pub enum Wording {
    /// It leaves a part out with `…`. An entry may follow it on the line.
    Elided(Option<Entry>),
    /// It is just as we print a map or a functor's application, and takes in this many more entries.
    Verbatim(usize),
}

pub struct Found {
    pub wording: Wording,
    /// The state that stepped to `state`, if that is known.
    pub before: Option<State>,
    pub state: State,
}

struct Reading {
    text: Elided,
    wording: Wording,
    candidates: Candidates,
    work_left: u64,
}

pub struct TextSearch(VecDeque<Reading>);

impl TextSearch {
    /// The readings are tried in turn, and share the limit on work.
    pub fn new(
        readings: Vec<(Elided, Wording)>,
        state: &State,
        before: Option<&State>,
        relation: Relation,
    ) -> TextSearch {
        let work_left = ELIDED_WORK / readings.len().max(1) as u64;
        let reading = |(text, wording)| {
            let before = before.filter(|_| matches!(wording, Wording::Elided(_)));
            Reading { text, wording, candidates: candidates(state, before, relation), work_left }
        };
        TextSearch(readings.into_iter().map(reading).collect())
    }

    /// Tries one candidate. Of several states that fit a `-->*`, it finds the first.
    pub fn advance(&mut self) -> Poll<Option<Found>> {
        let Some(mut reading) = self.0.pop_front() else { return Poll::Ready(None) };
        let start = Census::now();
        let Some((before, state)) = reading.candidates.next() else { return Poll::Pending };
        if reading.text.fits(&state, before.as_ref()) {
            return Poll::Ready(Some(Found { wording: reading.wording, before, state }));
        }
        if let Some(work_left) = reading.work_left.checked_sub(start.work_since()) {
            self.0.push_front(Reading { work_left, ..reading });
        }
        Poll::Pending
    }
}
