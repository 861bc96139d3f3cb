//! Derivations of any kind of judgement: which premises are open, their list, and their proof tree.
//!
//! A relation takes part by implementing [`Tree`]. Nothing here knows what a judgement says, which
//! is the job of `explain::derivation::Notation`.

mod folds;
mod proof;

pub use folds::{Folds, Line};
pub use proof::{Proof, ProofNode};

/// A judgement of one derivation.
pub type JudgementId = usize;

/// The judgement that a whole derivation concludes.
pub const ROOT: JudgementId = 0;

/// The shape of a derivation. It may be lazy: a judgement's premises need not be known until a
/// reader opens it, so that a derivation of millions of judgements costs only those on show.
pub trait Tree {
    type Premise: Premise;

    /// In the order of the rule. A judgement has all of its premises here, or none yet.
    fn premises(&self, id: JudgementId) -> &[Self::Premise];

    /// The name of the rule that concludes it, or why there is none. It is empty while unknown.
    fn rule_name(&self, id: JudgementId) -> &'static str;

    /// Whether it has premises that have not been computed.
    fn is_unexpanded(&self, id: JudgementId) -> bool;

    /// Whether it has no derivation. A reader is shown the way from the root to the cause.
    fn fails(&self, id: JudgementId) -> bool;
}

/// What a rule needs: another judgement, or a side condition such as `1 + 2 is 3`.
pub trait Premise: Clone {
    fn of_judgement(id: JudgementId) -> Self;

    /// `None` for a side condition.
    fn judgement(&self) -> Option<JudgementId>;

    /// Whether a proof tree shows it. A list shows every premise.
    fn is_in_tree(&self) -> bool {
        true
    }
}

/// The premise of a relation whose rules have no side conditions.
impl Premise for JudgementId {
    fn of_judgement(id: JudgementId) -> JudgementId {
        id
    }

    fn judgement(&self) -> Option<JudgementId> {
        Some(*self)
    }
}
