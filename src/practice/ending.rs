//! Whether a trace whose every line is right may stop where it does.

use super::answer::Answer;
use super::moves::{next, past_definitions};
use super::written::{Place, Relation};
use super::{Diagnosis, Mistake, Verdict, wording};
use crate::explain::quoted;
use crate::limits::{DIAGNOSED_STEPS, DIAGNOSIS_WORK};
use crate::semantics::{Outcome, State};
use crate::syntax::Census;

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Stop,
    /// `-/->`
    NoStep,
}

/// What the lines so far have shown.
pub struct Shown {
    /// Each state that an arrow led away from.
    left: Vec<State>,
    /// Whether the first term holds `e{v/x}`.
    starts_with_substitution: bool,
}

impl Shown {
    pub fn new(answer: Option<&Answer>) -> Shown {
        Shown { left: Vec::new(), starts_with_substitution: substitutes(answer) }
    }

    pub fn add(&mut self, relation: Relation, from: &State) {
        if matches!(relation, Relation::Step | Relation::Steps) {
            self.left.push(from.clone());
        }
    }

    /// `state` and `answer` are the last term, and `place` is the last line.
    pub fn judge(&self, state: &State, answer: Option<&Answer>, end: End, place: Place) -> Verdict {
        let correct = |how: String| Verdict::correct(format!("Every line is right, and {how}."));
        let unfinished = |message: String, expected| {
            Verdict::wrong(
                place.clone(),
                Diagnosis::new(Mistake::Unfinished, message).expecting(expected),
            )
        };
        if substitutes(answer) {
            let message =
                "The last term still has a substitution to carry out. Finish it with `=`.";
            return unfinished(message.into(), Some(state.term()));
        }
        if self.starts_with_substitution && self.left.is_empty() && end == End::Stop {
            return correct(format!("the substitution gives {}", quoted(&state.term())));
        }
        let mut last = past_definitions(state);
        let focus = quoted(last.focus());
        match (last.step(), end) {
            (Err(Outcome::Value), _) => {
                let kind =
                    if state.settings().strategy.is_strong() { "normal form" } else { "value" };
                correct(format!("the trace ends in the {kind} {focus}"))
            }
            (Err(Outcome::Exception(exception)), _) => {
                correct(format!("the trace ends in the exception {}", quoted(&exception)))
            }
            (Err(Outcome::Stuck(_)), End::NoStep) => {
                correct(format!("the last term is stuck at {focus}"))
            }
            (Err(Outcome::Stuck(_)), End::Stop) => unfinished(
                format!("The last term is not a value. {}", wording::ending(&last)),
                None,
            ),
            (Err(_), _) => Verdict::undecided(place.clone(), "The next step is too large to take."),
            (Ok(_), End::Stop) if self.shows_loop(state) => {
                correct("an earlier term has come back, so the run loops for ever".into())
            }
            (Ok(_), _) => {
                let claim = match end {
                    End::Stop => "The trace stops before it reaches a value.",
                    End::NoStep => "`-/->` says that the last term takes no step, but it does.",
                };
                let expected = next(state).map(|next| next.term());
                unfinished(format!("{claim} {}", wording::what_comes(state)), expected)
            }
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
