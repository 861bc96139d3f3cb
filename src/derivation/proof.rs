//! A derivation laid out as a proof tree, in columns of monospaced text.

use super::{Folds, Line, ROOT, Tree};
use crate::limits::{PROOF_COLUMNS, PROOF_DEPTH, PROOF_LINES};

/// Columns between two premises.
const GAP: usize = 3;

pub struct ProofNode {
    pub text: String,
    pub rule: &'static str,
    /// 0 for the conclusion at the bottom.
    pub depth: usize,
    pub premises: Vec<usize>,
    /// Whether it has a line above it, which a side condition does not.
    pub is_judgement: bool,
    /// The first column of its text.
    pub column: usize,
    /// The columns of that line. The rule's name follows it.
    pub bar: std::ops::Range<usize>,
    /// The columns that it takes with everything above it.
    width: usize,
}

pub struct Proof {
    /// Each conclusion comes before its premises.
    pub nodes: Vec<ProofNode>,
    pub columns: usize,
    pub levels: usize,
    /// Whether no judgement had to be folded.
    pub is_whole: bool,
}

impl Proof {
    /// As much of the derivation as stays within the limits. A folded judgement has `…` above it.
    /// `text` writes one judgement or side condition, on one line.
    pub fn lay_out<T: Tree>(tree: &T, text: impl Fn(&Line<T::Premise>) -> String) -> Proof {
        let mut lines = PROOF_LINES;
        loop {
            let proof = Proof::within(tree, &text, lines);
            if proof.columns <= PROOF_COLUMNS || lines <= 1 {
                return proof;
            }
            lines = lines * 2 / 3;
        }
    }

    fn within<T: Tree>(tree: &T, text: impl Fn(&Line<T::Premise>) -> String, most: usize) -> Proof {
        let folds = Folds::fitting(tree, ROOT, PROOF_DEPTH, most);
        let mut proof = Proof { nodes: Vec::new(), columns: 0, levels: 0, is_whole: true };
        for line in folds.lines(tree, most).iter().filter(|line| line.is_in_tree()) {
            proof.add(text(line), line.rule(tree), line.depth, line.judgement().is_some());
            if line.is_folded || line.is_cut {
                proof.is_whole = false;
                proof.add("…".into(), "", line.depth + 1, false);
            }
        }
        proof.place();
        proof
    }

    fn add(&mut self, text: String, rule: &'static str, depth: usize, is_judgement: bool) {
        let index = self.nodes.len();
        if let Some(parent) = self.nodes.iter_mut().rfind(|node| node.depth + 1 == depth) {
            parent.premises.push(index);
        }
        let (premises, bar) = (Vec::new(), 0..0);
        self.nodes.push(ProofNode {
            text,
            rule,
            depth,
            premises,
            is_judgement,
            column: 0,
            bar,
            width: 0,
        });
        self.levels = self.levels.max(depth + 1);
    }

    /// Widths are found from the leaves, then places from the root, and last the bars.
    fn place(&mut self) {
        let nodes = &mut self.nodes;
        let above = |nodes: &[ProofNode], index: usize| {
            let widths = nodes[index].premises.iter().map(|&premise| nodes[premise].width + GAP);
            widths.sum::<usize>().saturating_sub(GAP)
        };
        for index in (0..nodes.len()).rev() {
            let body = above(nodes, index).max(nodes[index].columns());
            nodes[index].width = body + nodes[index].label_columns();
        }
        let mut lefts = vec![0; nodes.len()];
        for index in 0..nodes.len() {
            let body = nodes[index].width - nodes[index].label_columns();
            nodes[index].column = lefts[index] + (body - nodes[index].columns()) / 2;
            let mut left = lefts[index] + (body - above(nodes, index)) / 2;
            for &premise in &nodes[index].premises {
                lefts[premise] = left;
                left += nodes[premise].width + GAP;
            }
        }
        for index in 0..nodes.len() {
            let texts = nodes[index].premises.iter().chain([&index]).map(|&node| &nodes[node]);
            let start = texts.clone().map(|node| node.column).min().unwrap_or(0);
            let end = texts.map(|node| node.column + node.columns()).max().unwrap_or(0);
            nodes[index].bar = start..end;
        }
        self.columns = nodes.first().map_or(0, |root| root.width);
    }
}

impl ProofNode {
    pub fn columns(&self) -> usize {
        self.text.chars().count()
    }

    fn label_columns(&self) -> usize {
        if self.rule.is_empty() { 0 } else { self.rule.len() + 1 }
    }
}
