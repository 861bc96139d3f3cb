//! The big-step rules for `match` and `try`.

use smallvec::{SmallVec, smallvec};

use super::goal::{Demand, Goal, Next, Operand};
use super::rules::{Rules, Ruling};
use super::{BigRule, Fact};
use crate::semantics::context::raised;
use crate::semantics::pattern::{alternatives, match_any};
use crate::semantics::rules::failure;
use crate::semantics::{Arms, Bindings};
use crate::syntax::{Form, Term};

impl Rules {
    /// `match e with … | p -> e' | … ==> v'` if `e ==> v`, `p` is the first pattern that `v`
    /// matches, and `e'{v/p} ==> v'`. The subject is a value by now, or `raise v`.
    pub(super) fn take_arm(&mut self, goal: &mut Goal) -> Ruling {
        let term = goal.term.clone();
        let exception = raised(term.child(0));
        let value = exception.unwrap_or(term.child(0));
        let patterns = |arm: usize| -> SmallVec<[&Term; 2]> {
            match (term.form(), term.child(arm).child(0)) {
                (Form::Try, pattern) => smallvec![pattern],
                (_, pattern) => alternatives(pattern, exception.is_some()),
            }
        };
        let mut arms =
            (1..term.children().len()).filter(|&arm| !patterns(arm).is_empty()).peekable();
        while let Some(index) = arms.next() {
            let (arm, mut bindings) = (term.child(index), Bindings::new());
            if match_any(patterns(index), value, &mut bindings)?.is_some() {
                if self.settings().arms == Arms::Each && arms.peek().is_some() {
                    self.count_step()?;
                }
                continue;
            }
            self.note(|| Fact::Matches { value: value.clone(), pattern: arm.child(0).clone() });
            let rule = if exception.is_some() { BigRule::Catch } else { BigRule::Match };
            if let [_, body] = arm.children() {
                let body = self.substitute(body, &bindings)?;
                return self.step(rule, Next::Last(body));
            }
            // The guard is the next premise, and then either the body or the later arms.
            let guard = self.substitute(arm.child(1), &bindings)?;
            let body = self.substitute_quietly(arm.child(2), &bindings)?;
            let otherwise = match (arms.peek(), exception) {
                (Some(_), _) => {
                    let is_for_values = |arm| exception.is_some() && patterns(arm).is_empty();
                    let kept =
                        |&(arm, _): &(usize, _)| arm == 0 || arm > index || is_for_values(arm);
                    let children = term.children().iter().enumerate().filter(kept);
                    term.with_children(children.map(|(_, child)| child.clone()).collect())
                }
                (None, Some(_)) => term.child(0).clone(),
                (None, None) => Term::raise(failure("Match_failure")),
            };
            goal.term = Term::new(Form::If, [guard, body, otherwise]);
            return self.step(rule, Next::Operand(Operand::child(0), Demand::Value));
        }
        self.note(|| Fact::MatchesNothing { value: value.clone() });
        match exception {
            Some(_) => self.step(BigRule::Reraise, Next::Raise(term.child(0).clone())),
            None => self.fail_to_match(),
        }
    }
}
