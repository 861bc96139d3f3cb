//! Judges how a trace ends, once each of its lines has been found right.

use super::{Attempt, Finding, Task};
use crate::limits::SOURCE_BYTES;
use crate::practice::ending::{End, Judgement};
use crate::practice::moves::past_definitions;
use crate::practice::search::{Search, Searched};
use crate::practice::written::Relation;
use crate::practice::{Diagnosis, Mistake, Verdict};

impl Attempt {
    pub(super) fn halt(&mut self) -> Option<Finding> {
        let finding = self.end(End::NoStep)?;
        let more = self.trace.upcoming().find(|entry| !self.trace.is_only_words(entry)).cloned();
        match (finding, more) {
            (Finding::Verdict(verdict), Some(more)) if verdict.correct => {
                self.current = more;
                let message = "`-/->` says that there are no more steps, so no line can follow it.";
                Some(Finding::Verdict(Verdict::wrong(
                    self.place(),
                    Diagnosis::new(Mistake::Other, message),
                )))
            }
            (finding, _) => Some(finding),
        }
    }

    pub(super) fn end(&mut self, end: End) -> Option<Finding> {
        if self.trace.script.is_cut && end == End::Stop {
            return Some(self.undecided(&format!(
                "Every line up to this one is right. The rest is past the limit of {} MB, so it has no verdict.",
                SOURCE_BYTES >> 20
            )));
        }
        let closing = self.trace.closing(&self.entry);
        // A closing remark is not the line at fault.
        if self.current.relation == Relation::Unstated && end == End::Stop {
            self.current = self.entry.clone();
        }
        match self.shown.judge(&self.own_state(), self.answer.as_ref(), end, closing, self.place())
        {
            Judgement::Given(verdict) => Some(self.unless_misread(*verdict)),
            Judgement::IfItGoesOn => {
                self.steps = 0;
                self.task = Task::LookAhead(Box::new(Search::to_the_end(&self.state)));
                None
            }
        }
    }

    pub(super) fn look_ahead(
        &mut self,
        mut search: Box<Search>,
        max_steps: u64,
    ) -> Option<Finding> {
        let found = search.advance().or((self.steps >= max_steps).then_some(Searched::TooFar));
        self.steps += 1;
        self.task = Task::LookAhead(search);
        found.map(|found| self.went_on(found))
    }

    pub(super) fn went_on(&self, found: Searched) -> Finding {
        let closing = self.trace.closing(&self.entry);
        let state = past_definitions(&self.own_state());
        self.unless_misread(self.shown.judge_sequel(&state, found, closing, self.place()))
    }
}
