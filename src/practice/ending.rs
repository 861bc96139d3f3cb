//! Whether a trace whose every line is right may stop where it does.

use super::answer::Answer;
use super::moves::{next, past_definitions};
use super::search::Searched;
use super::written::{Closing, Place, Relation};
use super::{Diagnosis, Mistake, Verdict, wording};
use crate::explain::{self, quoted};
use crate::limits::{DIAGNOSED_STEPS, DIAGNOSIS_WORK, SCREEN_NODES};
use crate::semantics::{Outcome, State};
use crate::syntax::Census;

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Stop,
    /// `-/->`
    NoStep,
}

pub enum Judgement {
    Given(Box<Verdict>),
    /// The trace says that the run goes on, so the verdict depends on whether it does.
    IfItGoesOn,
}

/// What the lines so far have shown.
pub struct Shown {
    /// Each state that an arrow led away from.
    left: Vec<State>,
    /// Whether the first term holds `e{v/x}`.
    starts_with_substitution: bool,
    /// Whether any line has left a part of its term out, and the sign of the last one, if it did.
    has_elided: bool,
    last_elided: Option<Relation>,
}

impl Shown {
    pub fn new(answer: Option<&Answer>) -> Shown {
        Shown {
            left: Vec::new(),
            starts_with_substitution: substitutes(answer),
            has_elided: false,
            last_elided: None,
        }
    }

    pub fn add(&mut self, relation: Relation, from: &State) {
        if matches!(relation, Relation::Step | Relation::Steps) {
            self.left.push(from.clone());
        }
        self.last_elided = None;
    }

    pub fn add_elided(&mut self, relation: Relation, from: &State) {
        self.add(relation, from);
        (self.has_elided, self.last_elided) = (true, Some(relation));
    }

    /// Whether the last line was a `-->*` with a part left out, which more than one term may fit.
    pub fn has_lost_count(&self) -> bool {
        matches!(self.last_elided, Some(Relation::Steps | Relation::Exactly(_)))
    }

    fn correct(&self, how: &str) -> Verdict {
        let lines = if self.has_elided { "What every line shows" } else { "Every line" };
        Verdict::correct(format!("{lines} is right, and {how}."))
    }

    /// `state` and `answer` are the last term, and `place` is the last line.
    pub fn judge(
        &self,
        state: &State,
        answer: Option<&Answer>,
        end: End,
        closing: Closing,
        place: Place,
    ) -> Judgement {
        let unfinished = |message: String, expected| {
            let diagnosis = Diagnosis::new(Mistake::Unfinished, message).expecting(expected);
            Verdict::wrong(place.clone(), diagnosis)
        };
        if substitutes(answer) {
            let message =
                "The last term still has a substitution to carry out. Finish it with `=`.";
            return Judgement::Given(unfinished(message.into(), Some(state.term())).into());
        }
        if self.starts_with_substitution && self.left.is_empty() && end == End::Stop {
            let how = format!("the substitution gives {}", quoted(&state.term()));
            return Judgement::Given(self.correct(&how).into());
        }
        let last = past_definitions(state);
        let focus = quoted(last.focus());
        let goes_on = closing.was_stopped
            || (!self.left.is_empty() && (closing.never_ends || closing.has_dots));
        let verdict = match (last.clone().step(), end) {
            (Err(Outcome::Value), _)
                if self.last_elided.is_some() && state.size() <= SCREEN_NODES =>
            {
                unfinished(
                    "The last term has a part left out. Write it in full.".into(),
                    Some(state.term()),
                )
            }
            (Err(Outcome::Value), _) => {
                let kind =
                    if state.settings().strategy.is_strong() { "normal form" } else { "value" };
                self.correct(&format!("the trace ends in the {kind} {focus}"))
            }
            (Err(Outcome::Exception(exception)), _) => {
                self.correct(&format!("the trace ends in the exception {}", quoted(&exception)))
            }
            (Err(Outcome::Stuck(_)), _) if end == End::NoStep || closing.is_stuck => {
                self.correct(&format!("the last term is stuck at {focus}"))
            }
            (Err(Outcome::Stuck(_)), _) => unfinished(
                format!("The last term is not a value. {}", wording::ending(&last)),
                None,
            ),
            (Err(_), _) if closing.was_stopped => self.correct("the run reaches a limit there"),
            (Err(_), _) => Verdict::undecided(place.clone(), "The next step is too large to take."),
            (Ok(_), End::Stop) if self.shows_loop(state) => {
                self.correct("an earlier term has come back, so the run loops for ever")
            }
            (Ok(_), End::Stop) if goes_on => return Judgement::IfItGoesOn,
            (Ok(_), End::Stop) => {
                stops_short("The trace stops before it reaches a value.", &last, place)
            }
            (Ok(_), End::NoStep) => stops_short(
                "`-/->` says that the last term takes no step, but it does.",
                &last,
                place,
            ),
        };
        Judgement::Given(verdict.into())
    }

    /// The verdict on a trace that stops at `state` and says that the run goes on, once a search
    /// has found what the run does.
    pub fn judge_sequel(
        &self,
        state: &State,
        found: Searched,
        closing: Closing,
        place: Place,
    ) -> Verdict {
        match found {
            Searched::Never(None) => self.correct("the run goes on to loop for ever"),
            Searched::Never(Some(last)) | Searched::Reached(_, last) => {
                let more = explain::count(last.index().saturating_sub(state.index()), "more step");
                match closing.was_stopped {
                    true => Verdict::undecided(
                        place,
                        &format!(
                            "Every line is right, but the trace was cut off at a limit. The run ends after {more}."
                        ),
                    ),
                    false => stops_short(
                        &format!("The trace stops here, but the run ends after {more}."),
                        state,
                        place,
                    ),
                }
            }
            Searched::TooFar if closing.was_stopped || closing.never_ends => {
                self.correct("the run goes on for as long as it was followed")
            }
            Searched::TooFar => stops_short(
                "Dots stand for a loop, and no term has come back. If the run never ends, say so in words.",
                state,
                place,
            ),
        }
    }

    fn shows_loop(&self, last: &State) -> bool {
        let start = Census::now();
        let earlier = self.left.iter().take_while(|_| start.work_since() < 8 * DIAGNOSIS_WORK);
        let Some(first) = earlier.into_iter().find(|earlier| last.repeats(earlier)) else {
            return false;
        };
        // `e -->* e` holds of any term, in no steps. It shows a loop only if there is one.
        let ahead = std::iter::successors(next(last), next).take(DIAGNOSED_STEPS);
        let mut ahead = ahead.take_while(|_| start.work_since() < 9 * DIAGNOSIS_WORK);
        first.index() < last.index() || ahead.any(|later| later.repeats(last))
    }
}

fn substitutes(answer: Option<&Answer>) -> bool {
    answer.is_some_and(|answer| !answer.substitutions().is_empty())
}

fn stops_short(claim: &str, state: &State, place: Place) -> Verdict {
    let diagnosis =
        Diagnosis::new(Mistake::Unfinished, claim).with_remedy(wording::what_comes(state));
    Verdict::wrong(place, diagnosis.expecting(next(state).map(|next| next.term())))
}
