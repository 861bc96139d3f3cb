//! The part of a derivation that is open, and its lines as a "because / and" list.

use std::collections::{HashSet, VecDeque};

use super::{JudgementId, Premise, Tree};

/// The part of a derivation that is shown: a root, and the judgements whose premises are open.
#[derive(Clone, Debug, PartialEq)]
pub struct Folds {
    pub root: JudgementId,
    /// Nothing this far below the root is open.
    pub depth: usize,
    /// `None` where every judgement is open.
    open: Option<HashSet<JudgementId>>,
}

/// A judgement or a side condition, at its place in the list.
#[derive(Clone)]
pub struct Line<P> {
    pub premise: P,
    pub depth: usize,
    /// Nothing for the root, then "because" or "and".
    pub lead: &'static str,
    /// Its premises follow.
    pub is_open: bool,
    /// It has premises, and they do not follow.
    pub is_folded: bool,
    /// Some of its premises are past the last line.
    pub is_cut: bool,
    /// When the derivation is built up premise by premise, the moment at which the line appears,
    /// and that at which its result does.
    pub appears: usize,
    pub concluded: usize,
}

impl Folds {
    /// Everything that has been computed.
    pub fn none(root: JudgementId, depth: usize) -> Folds {
        Folds { root, depth, open: None }
    }

    /// The way to a failure, and then whole levels from the root, within about `lines` lines.
    pub fn fitting(tree: &impl Tree, root: JudgementId, depth: usize, lines: usize) -> Folds {
        let (mut open, mut shown) = (HashSet::new(), 1);
        let mut queue = VecDeque::from([(root, 0)]);
        while let Some((id, level)) = queue.pop_front() {
            let premises = tree.premises(id);
            let is_wanted = id == root || tree.fails(id) || shown + premises.len() <= lines;
            if is_wanted && level < depth && !tree.is_unexpanded(id) {
                open.insert(id);
                shown += premises.len();
                let judgements = premises.iter().filter_map(Premise::judgement);
                queue.extend(judgements.map(|premise| (premise, level + 1)));
            }
        }
        Folds { root, depth, open: Some(open) }
    }

    /// Opens a judgement, and about `lines` lines under it.
    pub fn open(&mut self, tree: &impl Tree, id: JudgementId, lines: usize) {
        if let Some(open) = &mut self.open {
            open.extend(Folds::fitting(tree, id, self.depth, lines).open.unwrap_or_default());
        }
    }

    pub fn close(&mut self, id: JudgementId) {
        if let Some(open) = &mut self.open {
            open.remove(&id);
        }
    }

    /// The lines from the root down, each conclusion before its premises, up to `most` of them.
    pub fn lines<T: Tree>(&self, tree: &T, most: usize) -> Vec<Line<T::Premise>> {
        let (mut lines, mut moment) = (Vec::<Line<T::Premise>>::new(), 0);
        // The open judgements: each one's line, and the premises that it has yet to show.
        let mut parents: Vec<(usize, std::slice::Iter<T::Premise>)> = Vec::new();
        let mut next = Some(T::Premise::of_judgement(self.root));
        loop {
            if let Some(premise) = next.take() {
                let depth = parents.len();
                let is_first = parents.last().is_some_and(|(line, _)| line + 1 == lines.len());
                let mut line = Line::new(premise, depth, is_first, moment);
                if let Some(id) = line.judgement() {
                    let premises = tree.premises(id);
                    let wanted = self.open.as_ref().is_none_or(|open| open.contains(&id));
                    line.is_open = wanted && depth < self.depth && !premises.is_empty();
                    line.is_folded =
                        !line.is_open && (tree.is_unexpanded(id) || !premises.is_empty());
                    if line.is_open {
                        parents.push((lines.len(), premises.iter()));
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

impl<P: Premise> Line<P> {
    fn new(premise: P, depth: usize, is_first: bool, moment: usize) -> Line<P> {
        Line {
            premise,
            depth,
            lead: match (depth, is_first) {
                (0, _) => "",
                (_, true) => "because",
                (_, false) => "and",
            },
            is_open: false,
            is_folded: false,
            is_cut: false,
            appears: moment,
            concluded: moment,
        }
    }

    /// `None` for a side condition.
    pub fn judgement(&self) -> Option<JudgementId> {
        self.premise.judgement()
    }

    /// Whether a proof tree shows it.
    pub fn is_in_tree(&self) -> bool {
        self.premise.is_in_tree()
    }

    /// Whether it is a judgement that holds by a rule with no premises, such as `1 ==> 1`.
    pub fn is_axiom(&self, tree: &impl Tree<Premise = P>) -> bool {
        let is_leaf = !self.is_open && !self.is_folded;
        is_leaf
            && self.judgement().is_some_and(|id| !tree.fails(id) && !tree.rule_name(id).is_empty())
    }

    /// The rule's name, or why there is none. It is empty for a side condition.
    pub fn rule(&self, tree: &impl Tree<Premise = P>) -> &'static str {
        self.judgement().map_or("", |id| tree.rule_name(id))
    }
}
