//! Writes down the top of a derivation while the machine runs. The rest costs no memory.

use super::rules::Rules;
use super::{Demand, Judgement, JudgementId, Premise, Verdict};
use crate::semantics::rules::Store;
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
    /// Whether the machine's goal is the last open judgement, and its premises are wanted.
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
    pub fn reopen(&mut self, id: JudgementId) -> Option<Store> {
        let store = self.judgements.get_mut(id)?.resume.take()?;
        (self.open, self.watching, self.first) = (vec![(id, 0)], true, self.judgements.len());
        Some(*store)
    }

    #[inline]
    pub fn is_watching(&self) -> bool {
        self.watching
    }

    /// Takes what the rules have noted about the goal.
    pub fn take_notes(&mut self, rules: &mut Rules) {
        let (rule, facts) = (rules.rule.take(), std::mem::take(&mut rules.facts));
        if let (true, Some(&(id, _))) = (self.watching, self.open.last()) {
            let judgement = &mut self.judgements[id];
            judgement.rule = judgement.rule.or(rule);
            judgement.premises.extend(facts.into_iter().map(Premise::Fact));
        }
    }

    /// The goal that is being watched needs this premise.
    pub fn begin(&mut self, term: &Term, demand: Demand, depth: usize, rules: &Rules) {
        let (id, mut premise) =
            (self.judgements.len(), judgement(term.clone(), demand, rules.steps));
        let has_room =
            id - self.first < self.detail.judgements && self.open.len() < self.detail.depth;
        self.watching = has_room || rules.is_axiom(term, demand);
        if !self.watching {
            premise.resume = Some(Box::new(rules.store.clone()));
        }
        if let Some(&(parent, _)) = self.open.last() {
            self.judgements[parent].premises.push(Premise::Judgement(id));
        }
        self.judgements.push(premise);
        self.open.push((id, depth));
    }

    /// The goal at this depth has its verdict, and so has each judgement whose last premise it is.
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
        let mut is_goal = self.watching;
        while let Some((id, _)) = self.open.pop() {
            let judgement = &mut self.judgements[id];
            judgement.steps.end = steps;
            judgement.verdict = match (is_stuck, std::mem::take(&mut is_goal)) {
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
