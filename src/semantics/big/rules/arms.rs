//! The big-step rules for `match` and `try`.

use super::{Decision, Evaluator};
use crate::semantics::big::judgement::Fact;
use crate::semantics::big::open::Control::{Evaluate, Raise, Tail};
use crate::semantics::big::open::{Demand, OpenJudgement, Operand};
use crate::semantics::outcome::Stuck;
use crate::semantics::pattern::{match_in, patterns_of};
use crate::semantics::rule_names::BigRule;
use crate::semantics::settings::Arms;
use crate::semantics::substitution::Bindings;
use crate::semantics::values::{failure, raised};
use crate::syntax::{Term, View};

impl Evaluator {
    /// `match e with … | p -> body | … ==> v'` if `e ==> v`, `p` is the first pattern that `v`
    /// fits, and `body{v/p} ==> v'`. The subject may instead have raised `v`.
    pub(super) fn take_arm(&mut self, open: &mut OpenJudgement) -> Decision {
        let term = &open.term.clone();
        let (View::Match { subject, arms } | View::Try { body: subject, arms }) = term.view()
        else {
            return Err(Stuck::Operands.into());
        };
        let (value, raises) = raised(subject).map_or((subject, false), |value| (value, true));
        let is_candidate = |arm| !patterns_of(arm, term, raises).is_empty();
        let mut candidates =
            (1..).zip(arms.iter()).filter(|(_, arm)| is_candidate(*arm)).peekable();
        while let Some((tried, arm)) = candidates.next() {
            let mut bindings = Bindings::new();
            if match_in(&self.globals.store, patterns_of(arm, term, raises), value, &mut bindings)?
                .is_some()
            {
                if self.settings().arms == Arms::Each && candidates.peek().is_some() {
                    self.count_step()?;
                }
                continue;
            }
            self.note(|| Fact::Matches { value: value.clone(), pattern: arm.pattern.clone() });
            let rule = if raises { BigRule::Catch } else { BigRule::Match };
            let Some(guard) = arm.guard else {
                let body = self.substitute(arm.body, &bindings)?;
                return self.step(rule, Tail(body));
            };
            // The guard is the next premise, and then either the body or the later arms.
            let guard = self.substitute(guard, &bindings)?;
            let body = self.substitute_quietly(arm.body, &bindings)?;
            let otherwise = match candidates.peek() {
                Some(_) => {
                    // OCaml refuses a `match` that has only `exception` arms, so the others stay.
                    let stays = |&(n, arm): &_| n >= tried || (raises && !is_candidate(arm));
                    let kept = arms.iter().enumerate().filter(stays);
                    term.with_arms(kept.map(|(_, arm)| arm.term.clone()))
                }
                None if raises => subject.clone(),
                None => failure(term),
            };
            open.term = arm.term.to_if(guard, body, otherwise);
            return self.test_guard(rule, &open.term);
        }
        self.note(|| Fact::MatchesNothing { value: value.clone() });
        match raises {
            true => self.step(BigRule::Reraise, Raise(subject.clone())),
            false => self.step(BigRule::MatchFailure, Raise(failure(term))),
        }
    }

    /// The judgement goes on as this `if`, under the rule that chose the arm.
    fn test_guard(&mut self, rule: BigRule, conditional: &Term) -> Decision {
        let View::If { guard, .. } = conditional.view() else { return Err(Stuck::Guard.into()) };
        self.step(rule, Evaluate(Operand::of(conditional, guard), Demand::Value))
    }
}
