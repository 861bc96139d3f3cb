//! The lines of a derivation: judgements `e ==> v`, and the facts that their rules rely on.

use std::ops::Range;

use super::open::Demand;
use crate::semantics::globals::definitions::Definition;
use crate::semantics::globals::{Globals, Output};
use crate::semantics::outcome::Outcome;
use crate::semantics::rule_names::BigRule;
use crate::syntax::Term;
use crate::syntax::store::Store;

pub type JudgementId = usize;

pub struct Judgement {
    pub term: Term,
    pub demand: Demand,
    pub verdict: Verdict,
    /// `None` until the premises are known, and where they fail before they decide the rule.
    pub rule: Option<BigRule>,
    pub premises: Vec<Premise>,
    /// It covers the trace from line `steps.start` to line `steps.end`, both included.
    pub steps: Range<u64>,
    /// What evaluating it again needs, for as long as its premises are not recorded.
    pub(super) resume: Option<Box<Globals>>,
}

#[derive(Clone)]
pub enum Verdict {
    Value(Term),
    /// It evaluates to this `raise v`.
    Raises(Term),
    /// No rule fits it, although its premises so far hold.
    NoRule,
    /// One of its premises has no derivation.
    Fails,
    /// The evaluation has not got this far, or met a limit or a loop.
    Unknown,
}

#[derive(Clone)]
pub enum Premise {
    Judgement(JudgementId),
    Fact(Fact),
}

/// A side condition of a rule.
#[derive(Clone)]
pub enum Fact {
    /// An operator or a library function, on values, gives this.
    Computes {
        operation: Term,
        result: Term,
    },
    /// `e{v/x} = e'`
    Substitutes {
        written: Term,
        result: Term,
    },
    Matches {
        value: Term,
        pattern: Term,
    },
    MatchesNothing {
        value: Term,
    },
    Defines(Definition),
    Prints(Vec<u8>),
    /// The step makes or changes a cell, which then holds this.
    Stores {
        location: Term,
        contents: Term,
    },
}

/// How an evaluation ended.
#[derive(Clone)]
pub struct Conclusion {
    pub outcome: Outcome,
    /// The value, the `raise v`, or else the term that was being evaluated.
    pub term: Term,
    /// The small steps that the evaluation stands for.
    pub steps: u64,
    pub output: Output,
    pub store: Store,
}

impl Verdict {
    /// The word used in JSON.
    pub(crate) fn word(&self) -> &'static str {
        match self {
            Verdict::Value(_) => "value",
            Verdict::Raises(_) => "exception",
            Verdict::NoRule => "no-rule",
            Verdict::Fails => "failed",
            Verdict::Unknown => "unknown",
        }
    }
}

impl Judgement {
    /// Whether it has premises that `Derivation::expand` has yet to find.
    pub fn is_unexpanded(&self) -> bool {
        self.resume.is_some()
    }

    /// The premises that are judgements.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = JudgementId> {
        self.premises.iter().filter_map(|premise| match premise {
            Premise::Judgement(id) => Some(*id),
            Premise::Fact(_) => None,
        })
    }
}
