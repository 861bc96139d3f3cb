//! What is said of a line that does not follow: its mistake, or that it may have been misread.

use super::{Attempt, Conclusion, Finding};
use crate::practice::diagnosis::Inquiry;
use crate::practice::moves::past_definitions;
use crate::practice::written::{Doubt, Reading, Relation, misread};
use crate::practice::{Diagnosis, Mistake, Verdict, wording};
use crate::semantics::{Outcome, State, Stuck};
use crate::syntax::{Diagnostic, Language};

/// Readings of a wrong line that are searched for a named mistake.
const DIAGNOSED_READINGS: usize = 3;

impl Attempt {
    pub(super) fn conclusion(&self, finding: Finding) -> Conclusion {
        let language = match self.state.language() {
            // A lone name such as `SKK` is in every language.
            Language::Simpl if self.trace.script.has_lambdas() => Language::Lambda,
            language => language,
        };
        let free_variable = match past_definitions(&self.state).step() {
            Err(Outcome::Stuck(Stuck::Unbound(name))) if language == Language::Lambda => Some(name),
            _ => None,
        };
        let (place, right_lines) = (self.place(), self.right_lines);
        Conclusion {
            finding,
            place,
            right_lines,
            language,
            program: self.program.clone(),
            free_variable,
        }
    }

    /// `last` is where the run ends, if a search for the line has found that.
    pub(super) fn reject(
        &mut self,
        readings: &[Reading],
        last: Option<&State>,
        diagnoses: bool,
    ) -> Finding {
        let (relation, place) = (self.current.relation, self.place());
        if !diagnoses {
            return Finding::Verdict(Verdict::wrong(place, Diagnosis::new(Mistake::Other, "")));
        }
        if let (Relation::Step, Err(Outcome::Limit(_))) = (relation, self.state.clone().step()) {
            return self.undecided("This step is too large to take, so it has no verdict.");
        }
        self.trace.reach(&self.state);
        let credible = match self.trace.credible(readings) {
            Ok(credible) => credible,
            Err(doubt) => return Finding::Unreadable(doubt.at(place.span)),
        };
        if self.shown.has_lost_count() || !self.trace.elisions(&self.current).is_empty() {
            let message =
                "A part of a term is left out with `…`, so it is not clear which term is meant.";
            return Finding::Unreadable(
                misread(message, place.span).with_hint("Write the term in full."),
            );
        }
        let diagnosis = self.diagnose(&credible, last);
        let is_in_doubt = match diagnosis.mistake {
            Mistake::SkippedSteps => true,
            Mistake::Other => self.trace.script.has_signs(),
            _ => false,
        };
        if relation == Relation::Unstated && is_in_doubt {
            let message = format!(
                "Line {} has no arrow, and it is not one step from the term before it.",
                place.line
            );
            let hint = "Start it with `-->` for one step, or `-->*` for any number. If it goes on from the line above, indent it.";
            return Finding::Unreadable(
                Diagnostic::new("No arrow", &message, place.span).with_hint(hint),
            );
        }
        self.unless_misread(Verdict::wrong(place, diagnosis))
    }

    fn diagnose(&self, readings: &[&Reading], last: Option<&State>) -> Diagnosis {
        let state = &self.own_state();
        let diagnose = |reading: &&Reading| {
            let inquiry = Inquiry { state, before: self.answer.as_ref(), answer: &reading.answer };
            match self.current.relation {
                Relation::Steps | Relation::Dots => inquiry.steps(last),
                Relation::Exactly(steps) => inquiry.counted_steps(steps),
                Relation::Start => {
                    let message = "The trace does not start with the assigned program.";
                    inquiry.contrast(Diagnosis::new(Mistake::Other, message), Some(state.term()))
                }
                Relation::Equal => inquiry.equality(),
                Relation::Step
                | Relation::Unstated
                | Relation::BigStep
                | Relation::Eta
                | Relation::NoStep => inquiry.step(),
            }
        };
        let diagnoses = readings.iter().take(DIAGNOSED_READINGS).map(diagnose);
        let best = diagnoses.min_by_key(|diagnosis| diagnosis.mistake == Mistake::Other);
        best.unwrap_or_else(|| wording::other_step(state))
    }

    /// A verdict that names nothing in particular may come of misreading the first term.
    pub(super) fn unless_misread(&self, verdict: Verdict) -> Finding {
        let Some((doubt, place)) = &self.first_doubt else { return Finding::Verdict(verdict) };
        let is_misread = match (doubt, verdict.mistake) {
            _ if verdict.limit => false,
            // Any row of words is a normal form.
            (Doubt::Word(_), None) => self.right_lines == 0,
            (Doubt::Word(_) | Doubt::Letters(_), Some(Mistake::Unfinished)) => true,
            (Doubt::Applied(_), Some(Mistake::Other)) => self.right_lines == 0,
            (Doubt::Word(_) | Doubt::Letters(_) | Doubt::Undefined(_), Some(Mistake::Other)) => {
                true
            }
            _ => false,
        };
        match is_misread {
            true => Finding::Unreadable(doubt.at(place.span.clone())),
            false => Finding::Verdict(verdict),
        }
    }
}
