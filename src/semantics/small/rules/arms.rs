//! The rules for `match` and `try`: choosing an arm.

use super::{Contraction, Rules};
use crate::semantics::pattern::{match_in, patterns_of};
use crate::semantics::rule_names::Rule;
use crate::semantics::settings::Arms;
use crate::semantics::substitution::Bindings;
use crate::semantics::values::{failure, raised};
use crate::syntax::{Arm, ArmList, Term};

impl Rules<'_> {
    /// `match v with … | p -> e | … --> e{v/p}`, where `p` is the first pattern that `v` fits.
    /// The subject may instead be `raise v`, which `try` and `exception` arms take.
    pub(super) fn select_arm(
        &mut self,
        redex: &Term,
        subject: &Term,
        arms: ArmList,
    ) -> Contraction {
        let choice = Choice { redex, subject, arms, exception: raised(subject) };
        let value = choice.exception.unwrap_or(subject);
        for (tried, arm) in (1..).zip(arms.iter()).filter(|(_, arm)| choice.is_candidate(*arm)) {
            let patterns = patterns_of(arm, redex, choice.exception.is_some());
            let mut bindings = Bindings::new();
            let Some(mismatch) = match_in(&self.globals.store, patterns, value, &mut bindings)?
            else {
                return self.take_arm(&choice, arm, tried, &bindings);
            };
            self.note(|logger| logger.arm_failed(arm, mismatch));
            // match v with p -> e | later --> match v with later
            if self.settings.arms == Arms::Each
                && let Some(later) = choice.after(tried)
            {
                return Ok((Rule::MatchNext, later));
            }
        }
        Ok(choice.give_up())
    }

    fn take_arm(
        &mut self,
        choice: &Choice,
        arm: Arm,
        tried: usize,
        bindings: &Bindings,
    ) -> Contraction {
        self.note(|logger| logger.arm_matched(arm));
        let Some(guard) = arm.guard else {
            let rule = if choice.exception.is_some() { Rule::Catch } else { Rule::Match };
            return Ok((rule, self.substitute(arm.body, bindings)?));
        };
        // match v with p when g -> e | later --> if g{v/p} then e{v/p} else match v with later
        let (guard, body) =
            (self.substitute(guard, bindings)?, self.substitute(arm.body, bindings)?);
        let otherwise = choice.after(tried).unwrap_or_else(|| choice.give_up().1);
        Ok((Rule::MatchGuard, arm.term.to_if(guard, body, otherwise)))
    }
}

/// A `match` or a `try` whose subject has been evaluated.
struct Choice<'a> {
    redex: &'a Term,
    subject: &'a Term,
    arms: ArmList<'a>,
    /// What the subject raises, if it does.
    exception: Option<&'a Term>,
}

impl Choice<'_> {
    /// Whether an arm is for this kind of subject: a value, or an exception.
    fn is_candidate(&self, arm: Arm) -> bool {
        !patterns_of(arm, self.redex, self.exception.is_some()).is_empty()
    }

    /// The redex without its first `tried` arms, if any is left to try.
    fn after(&self, tried: usize) -> Option<Term> {
        self.arms.iter().skip(tried).find(|arm| self.is_candidate(*arm))?;
        // OCaml refuses a `match` that has only `exception` arms, so the others must stay.
        let must_stay = |arm| self.exception.is_some() && !self.is_candidate(arm);
        let kept = self.arms.iter().enumerate().filter(|&(n, arm)| n >= tried || must_stay(arm));
        Some(self.redex.with_arms(kept.map(|(_, arm)| arm.term.clone())))
    }

    /// No arm takes the subject.
    fn give_up(&self) -> (Rule, Term) {
        match self.exception {
            Some(_) => (Rule::Reraise, self.subject.clone()),
            None => (Rule::MatchFailure, failure(self.redex)),
        }
    }
}
