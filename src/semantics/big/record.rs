//! Writes down the top of a derivation while the machine runs. The rest costs no memory.

use super::judgement::{Judgement, JudgementId, Premise, Verdict};
use super::open::Demand;
use super::rules::{Evaluator, is_axiom};
use crate::semantics::globals::Globals;
use crate::syntax::Term;

/// How much of a derivation one evaluation records. A judgement has all its premises or none.
#[derive(Clone, Copy, Debug)]
pub struct Detail {
    pub judgements: usize,
    pub depth: usize,
}

impl Detail {
    /// For when only the value matters.
    pub const NONE: Detail = Detail { judgements: 0, depth: 0 };
}

pub struct Record {
    pub judgements: Vec<Judgement>,
    /// The judgements that await a verdict, each with the machine's depth when it began.
    open: Vec<(JudgementId, usize)>,
    /// Whether the machine is at the last of those, and its premises are wanted.
    watching: bool,
    detail: Detail,
    /// How many judgements there were when this evaluation began.
    first: usize,
}

impl Record {
    pub fn new(term: Term, demand: Demand, detail: Detail) -> Record {
        let judgements = vec![judgement(term, demand, 0)];
        Record { judgements, open: vec![(0, 0)], watching: true, detail, first: 0 }
    }

    /// Makes an unexpanded judgement the root of the next evaluation.
    pub fn reopen(&mut self, id: JudgementId) -> Option<Globals> {
        let globals = self.judgements.get_mut(id)?.resume.take()?;
        (self.open, self.watching, self.first) = (vec![(id, 0)], true, self.judgements.len());
        Some(*globals)
    }

    #[inline]
    pub fn is_watching(&self) -> bool {
        self.watching
    }

    /// Takes what the rules have noted about the judgement that is being watched.
    pub fn take_notes(&mut self, evaluator: &mut Evaluator) {
        let (rule, facts) = (evaluator.rule.take(), std::mem::take(&mut evaluator.facts));
        if let (true, Some(&(id, _))) = (self.watching, self.open.last()) {
            let judgement = &mut self.judgements[id];
            judgement.rule = judgement.rule.or(rule);
            judgement.premises.extend(facts.into_iter().map(Premise::Fact));
        }
    }

    /// The judgement that is being watched needs this premise.
    pub fn begin(&mut self, term: &Term, demand: Demand, depth: usize, evaluator: &Evaluator) {
        let (id, mut premise) =
            (self.judgements.len(), judgement(term.clone(), demand, evaluator.steps));
        let has_room =
            id - self.first < self.detail.judgements && self.open.len() < self.detail.depth;
        self.watching = has_room || is_axiom(term, demand);
        if !self.watching {
            premise.resume = Some(Box::new(evaluator.globals.clone()));
        }
        if let Some(&(parent, _)) = self.open.last() {
            self.judgements[parent].premises.push(Premise::Judgement(id));
        }
        self.judgements.push(premise);
        self.open.push((id, depth));
    }

    /// The judgement at this depth has its verdict, and so has each one whose last premise it is.
    #[inline]
    pub fn conclude(&mut self, depth: usize, steps: u64, verdict: impl Fn() -> Verdict) {
        while let Some((id, _)) = self.open.pop_if(|open| open.1 == depth) {
            let judgement = &mut self.judgements[id];
            (judgement.verdict, judgement.steps.end) = (verdict(), steps);
            self.watching = true;
        }
    }

    /// The evaluation ends here without a value.
    pub fn abandon(&mut self, steps: u64, is_stuck: bool) {
        let mut is_innermost = self.watching;
        while let Some((id, _)) = self.open.pop() {
            let judgement = &mut self.judgements[id];
            judgement.steps.end = steps;
            judgement.verdict = match (is_stuck, std::mem::take(&mut is_innermost)) {
                (true, true) => Verdict::NoRule,
                (true, false) => Verdict::Fails,
                (false, _) => Verdict::Unknown,
            };
        }
    }
}

fn judgement(term: Term, demand: Demand, line: u64) -> Judgement {
    let (verdict, premises) = (Verdict::Unknown, Vec::new());
    Judgement { term, demand, verdict, rule: None, premises, steps: line..line, resume: None }
}
