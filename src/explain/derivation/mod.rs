//! A big-step derivation for a reader: which judgements are open, and each line in words.

mod ending;
mod lines;
mod proof;

pub use ending::{big_ending, refusal_message};
pub use lines::{DerivationLine, Part};
pub use proof::{Proof, ProofNode};

use std::collections::{BTreeSet, VecDeque};

use crate::semantics::big::{Derivation, JudgementId, Premise, Verdict};

/// The part of a derivation that is shown: a root, and the judgements whose premises are open.
#[derive(Clone, Debug, PartialEq)]
pub struct Folds {
    pub root: JudgementId,
    /// Nothing this far below the root is open.
    pub depth: usize,
    open: Option<BTreeSet<JudgementId>>,
}

impl Folds {
    /// Everything that has been recorded.
    pub fn none(root: JudgementId, depth: usize) -> Folds {
        Folds { root, depth, open: None }
    }

    /// The way to a failure, and then whole levels from the root, within about `lines` lines.
    pub fn fitting(
        derivation: &Derivation,
        root: JudgementId,
        depth: usize,
        lines: usize,
    ) -> Folds {
        let (mut open, mut shown) = (BTreeSet::new(), 1);
        let mut queue = VecDeque::from([(root, 0)]);
        while let Some((id, level)) = queue.pop_front() {
            let judgement = derivation.judgement(id);
            let fails = matches!(judgement.verdict, Verdict::Fails | Verdict::NoRule);
            let fits = shown + judgement.premises.len() <= lines;
            if level < depth && !judgement.is_unexpanded() && (fails || fits || id == root) {
                open.insert(id);
                shown += judgement.premises.len();
                queue.extend(judgement.children().map(|child| (child, level + 1)));
            }
        }
        Folds { root, depth, open: Some(open) }
    }

    /// Opens a judgement, and about `lines` lines under it.
    pub fn open(&mut self, derivation: &Derivation, id: JudgementId, lines: usize) {
        if let Some(open) = &mut self.open {
            open.extend(Folds::fitting(derivation, id, self.depth, lines).open.unwrap_or_default());
        }
    }

    pub fn close(&mut self, id: JudgementId) {
        self.open.iter_mut().for_each(|open| _ = open.remove(&id));
    }

    /// The lines from the root down, each conclusion before its premises, up to `most` of them.
    pub fn lines(&self, derivation: &Derivation, most: usize) -> Vec<DerivationLine> {
        let (mut lines, mut moment) = (Vec::<DerivationLine>::new(), 0);
        // The open judgements: each one's line, and the premises that it has yet to show.
        let mut parents: Vec<(usize, std::slice::Iter<Premise>)> = Vec::new();
        let mut next = Some(Premise::Judgement(self.root));
        loop {
            if let Some(premise) = next.take() {
                let depth = parents.len();
                let is_first = parents.last().is_some_and(|(line, _)| line + 1 == lines.len());
                let mut line = DerivationLine::new(premise, depth, is_first, moment);
                if let Some(id) = line.judgement() {
                    let judgement = derivation.judgement(id);
                    let wanted = self.open.as_ref().is_none_or(|open| open.contains(&id));
                    line.is_open = wanted && depth < self.depth && !judgement.premises.is_empty();
                    line.is_folded = !line.is_open
                        && (judgement.is_unexpanded() || !judgement.premises.is_empty());
                    if line.is_open {
                        parents.push((lines.len(), judgement.premises.iter()));
                    }
                }
                lines.push(line);
                moment += 1;
            }
            let Some((line, premises)) = parents.last_mut() else { return lines };
            match premises.next() {
                Some(premise) if lines.len() < most => next = Some(premise.clone()),
                left_out => {
                    (lines[*line].concluded, lines[*line].is_cut) = (moment, left_out.is_some());
                    moment += 1;
                    parents.pop();
                }
            }
        }
    }
}
