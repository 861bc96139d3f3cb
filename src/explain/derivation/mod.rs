//! Derivations for a reader: each line as code and the words between.
//!
//! A relation whose derivation implements [`Notation`] can be listed, drawn as a proof tree, and
//! exported in every format. `==>` does so in `big`, one step of `-->` in `explain::why`, and
//! `|-` in `explain::typing`.

mod big;
mod ending;

use std::ops::Range;

pub use crate::derivation::{Folds, Proof, ProofNode};
pub use big::DerivationLine;
pub(crate) use ending::limit_reached;
pub use ending::{big_ending, refusal_message};

use super::{Code, Look};
use crate::derivation::{JudgementId, Line, Premise, Tree};

/// Nodes of each term of a proof tree that are shown before the rest is folded.
const PROOF_NODES: usize = 60;

/// How the judgements of a derivation are written.
pub trait Notation: Tree {
    /// A judgement or a side condition. Until `is_concluded`, its result is not given away.
    fn parts(&self, premise: &Self::Premise, look: Look, is_concluded: bool) -> Vec<Part>;

    /// The nodes that writing a judgement may have to search, which count towards a limit.
    fn size(&self, id: JudgementId) -> usize;

    /// The sentences that follow the derivation, with code in backquotes.
    fn closing(&self) -> Vec<String>;
}

#[derive(Clone)]
pub enum Part {
    Code(Code),
    /// `==>`, `=` and the like.
    Sign(&'static str),
    Words(&'static str),
    /// Types, environments and the like, which are no terms.
    Formula(Formula),
}

/// Text that is set as code, with some stretches of it marked.
#[derive(Clone, Default)]
pub struct Formula {
    text: String,
    /// Bytes of the text, in order, each with the class to draw it in.
    pub(crate) marks: Vec<(Range<usize>, &'static str)>,
}

impl Formula {
    pub fn new(text: String) -> Formula {
        Formula { text, marks: Vec::new() }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn push(&mut self, text: &str) {
        self.text += text;
    }

    pub(crate) fn mark(&mut self, class: &'static str, text: &str) {
        self.marks.push((self.text.len()..self.text.len() + text.len(), class));
        self.push(text);
    }
}

impl Part {
    pub fn join(parts: &[Part]) -> String {
        parts.iter().map(Part::text).collect::<Vec<_>>().join(" ")
    }

    pub fn text(&self) -> &str {
        match self {
            Part::Code(code) => code.text(),
            Part::Formula(formula) => formula.text(),
            Part::Sign(text) | Part::Words(text) => text,
        }
    }
}

impl<P: Premise> Line<P> {
    /// Until `is_concluded`, a judgement's result is a question mark.
    pub fn parts(
        &self,
        of: &impl Notation<Premise = P>,
        look: Look,
        is_concluded: bool,
    ) -> Vec<Part> {
        of.parts(&self.premise, look, is_concluded)
    }
}

impl Proof {
    /// As much of the derivation as stays within the limits. A folded judgement has `…` above it.
    pub fn new(of: &impl Notation, look: Look) -> Proof {
        let look = Look { budget: PROOF_NODES, width: None, ..look };
        Proof::lay_out(of, |line| Part::join(&line.parts(of, look, true)))
    }
}
