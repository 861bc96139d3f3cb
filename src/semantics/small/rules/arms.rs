//! The rules for `match` and `try`: choosing an arm.

use smallvec::{SmallVec, smallvec};

use super::{Contraction, Rules, failure};
use crate::semantics::pattern::{alternatives, match_any};
use crate::semantics::{Arms, Bindings, Rule};
use crate::syntax::{Form, Term};

impl Rules<'_> {
    /// The subject is a value, or `raise exception`.
    pub(super) fn select_arm(&mut self, redex: &Term, exception: Option<&Term>) -> Contraction {
        let choice = Choice { redex, exception };
        let subject = exception.unwrap_or(redex.child(0));
        for index in 1..redex.children().len() {
            let (arm, patterns) = (redex.child(index), choice.patterns(index));
            if patterns.is_empty() {
                continue;
            }
            let mut bindings = Bindings::new();
            if let Some(mismatch) = match_any(patterns, subject, &mut bindings)? {
                self.note(|account| account.failed.push((index, mismatch)));
                if self.settings.arms == Arms::Each
                    && let Some(later) = choice.after(index)
                {
                    return Ok((Rule::MatchNext, later));
                }
                continue;
            }
            self.note(|account| {
                account.arm = Some(index);
                account.patterns.push(vec![index, 0]);
            });
            let mut enter = |part: usize, to: &[usize]| {
                self.substitute(arm.child(part), &bindings, Some(&[index, part]), to)
            };
            return Ok(match (arm.children().len(), exception) {
                (2, None) => (Rule::Match, enter(1, &[])?),
                (2, Some(_)) => (Rule::Catch, enter(1, &[])?),
                _ => {
                    let otherwise = choice.after(index).unwrap_or_else(|| choice.give_up().1);
                    let parts = [enter(1, &[0])?, enter(2, &[1])?, otherwise];
                    (Rule::MatchGuard, Term::new(Form::If, parts))
                }
            });
        }
        Ok(choice.give_up())
    }
}

struct Choice<'a> {
    redex: &'a Term,
    exception: Option<&'a Term>,
}

impl<'a> Choice<'a> {
    /// The patterns of an arm that are for this kind of subject.
    #[inline]
    fn patterns(&self, arm: usize) -> SmallVec<[&'a Term; 2]> {
        let pattern = self.redex.child(arm).child(0);
        match self.redex.form() {
            Form::Try => smallvec![pattern],
            _ => alternatives(pattern, self.exception.is_some()),
        }
    }

    /// The redex without the arms tried so far, if any is left to try.
    fn after(&self, tried: usize) -> Option<Term> {
        let children = self.redex.children();
        (tried + 1..children.len()).find(|&arm| !self.patterns(arm).is_empty())?;
        // OCaml refuses a `match` that has only `exception` arms, so the others must stay.
        let serves_values = |arm: usize| {
            *self.redex.form() == Form::Match
                && self.exception.is_some()
                && self.patterns(arm).is_empty()
        };
        let kept = (0..children.len()).filter(|&i| i == 0 || i > tried || serves_values(i));
        Some(self.redex.with_children(kept.map(|index| children[index].clone()).collect()))
    }

    fn give_up(&self) -> (Rule, Term) {
        match self.exception {
            Some(_) => (Rule::Reraise, self.redex.child(0).clone()),
            None => (Rule::MatchFailure, Term::raise(failure("Match_failure"))),
        }
    }
}
