//! What a rule did in one step, which is written down only when someone asks to see that step.
//!
//! A rule names the parts that it uses. The paths that marks need are worked out here.

use crate::semantics::globals::definitions::Definition;
use crate::semantics::labels::Passed;
use crate::semantics::outcome::Limit;
use crate::semantics::pattern::Mismatch;
use crate::semantics::settings::Substitution;
use crate::semantics::substitution::{Bindings, Supply, substitute};
use crate::syntax::store::Access;
use crate::syntax::{Arm, Path, Term, View};

/// What a rule did on the way from the redex to the result.
#[derive(Clone, Debug, Default)]
pub struct StepLog {
    /// What each variable took.
    pub bindings: Bindings,
    /// Where the patterns that bound them are in the redex. A definition's are not in it.
    pub patterns: Vec<Path>,
    pub substitutions: Vec<Substituted>,
    /// The arms that were tried and did not match, as child numbers of the redex, and why.
    /// A failing pattern of `let` or `fun` is child 0.
    pub failed: Vec<(usize, Mismatch)>,
    /// The arm that matched, as a child number of the redex.
    pub arm: Option<usize>,
    /// The defined or library function that was called.
    pub called: Option<Term>,
    pub defined: Vec<Definition>,
    pub printed: Vec<u8>,
    /// The cells that it made, read or wrote.
    pub accesses: Vec<Access>,
    /// What became of each parameter, in a call with labels.
    pub(crate) passed: Vec<Passed>,
}

/// One `body{v/x, …}` in a step. A guard and its body are two, as are the arms of a `function`.
#[derive(Clone, Debug)]
pub struct Substituted {
    pub body: Term,
    /// Where `body` is in the redex, unless it comes from a definition.
    pub body_path: Option<Path>,
    /// Where the outcome, which has the shape of `body`, is in the result.
    pub result_path: Path,
    pub bindings: Bindings,
    /// The fresh names as they stood before this substitution.
    pub supply: Supply,
}

/// Writes the log of one step.
pub struct Logger {
    redex: Term,
    pub(super) log: StepLog,
    /// What each of the log's substitutions gave.
    outcomes: Vec<Term>,
}

impl Logger {
    pub fn new(redex: &Term) -> Logger {
        Logger { redex: redex.clone(), log: StepLog::default(), outcomes: Vec::new() }
    }

    pub(super) fn pattern_matched(&mut self, pattern: &Term) {
        self.log.patterns.extend(self.path_in_redex(pattern));
    }

    pub(super) fn pattern_failed(&mut self, mismatch: Mismatch) {
        self.log.failed.push((0, mismatch));
    }

    pub(super) fn arm_matched(&mut self, arm: Arm) {
        self.log.arm = self.redex.position_of(arm.term);
        self.pattern_matched(arm.pattern);
    }

    pub(super) fn arm_failed(&mut self, arm: Arm, mismatch: Mismatch) {
        self.log.failed.extend(self.redex.position_of(arm.term).map(|arm| (arm, mismatch)));
    }

    /// Carries out `body{bindings}`, and logs it.
    pub(super) fn substitute(
        &mut self,
        body: &Term,
        bindings: &Bindings,
        kind: Substitution,
        supply: &mut Supply,
    ) -> Result<Term, Limit> {
        let before = supply.clone();
        let outcome = substitute(body, bindings, kind, supply)?;
        if !bindings.is_empty() {
            self.log.bindings = bindings.clone();
            self.log.substitutions.push(Substituted {
                body: body.clone(),
                body_path: self.path_in_redex(body),
                result_path: Path::new(),
                bindings: bindings.clone(),
                supply: before,
            });
            self.outcomes.push(outcome.clone());
        }
        Ok(outcome)
    }

    /// Completes the log, by finding the outcome of each substitution in the step's result.
    ///
    /// Under any arguments that a call left over, a result is either the one outcome, or a node
    /// that has the outcomes among its children, in order.
    pub fn finish(mut self, result: &Term) -> StepLog {
        let Some(first) = self.outcomes.first() else { return self.log };
        let (mut node, mut path) = (result, Path::new());
        while !node.is(first)
            && let View::Apply { function, .. } = node.view()
        {
            path.extend(node.position_of(function));
            node = function;
        }
        let mut children = node.children().iter().enumerate();
        for (substituted, outcome) in self.log.substitutions.iter_mut().zip(&self.outcomes) {
            substituted.result_path = path.clone();
            if !node.is(outcome) {
                let place = children.find(|(_, child)| child.is(outcome)).map(|(place, _)| place);
                debug_assert!(place.is_some(), "{outcome:?} is not a part of {result:?}");
                substituted.result_path.extend(place);
            }
        }
        self.log
    }

    /// A rule looks at most two levels into its redex, as at the body in `(fun x -> body) v`.
    fn path_in_redex(&self, part: &Term) -> Option<Path> {
        // The code of a named function is in the definitions, even if an argument shares its nodes.
        if self.log.called.is_some() {
            return None;
        }
        let mut children = self.redex.children().iter().enumerate();
        match self.redex.position_of(part) {
            Some(place) => Some(vec![place]),
            None => children.find_map(|(place, child)| Some(vec![place, child.position_of(part)?])),
        }
    }
}
