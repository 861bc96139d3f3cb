//! Writes down the top of a derivation while the machine runs. The rest costs no memory.

use std::ops::Range;

use super::machine::{Machine, Phase};
use super::rules::is_axiom;
use crate::limits::LISTED_ELEMENTS;
use crate::semantics::big::{Detail, Fact, JudgementId, Premise, Verdict};
use crate::semantics::outcome::Outcome;
use crate::semantics::rule_names::BigRule;
use crate::syntax::store::AccessKind;
use crate::syntax::{Env, Term};

/// `<env, term> ==> verdict`
#[non_exhaustive]
pub struct Judgement {
    pub term: Term,
    pub env: Env,
    pub verdict: Verdict,
    /// `None` until the premises are known, and where they fail before they decide the rule.
    pub rule: Option<BigRule>,
    pub premises: Vec<Premise>,
    /// The steps that enter and finish it.
    pub steps: Range<u64>,
    /// Whether it has premises that `Evaluation::expand` has yet to find.
    pub is_unexpanded: bool,
}

pub(super) struct Record {
    pub judgements: Vec<Judgement>,
    /// The judgements that await a verdict, each with how many were waiting when it began.
    open: Vec<(JudgementId, usize)>,
    detail: Detail,
    /// How many judgements there were when this pass began.
    first: usize,
}

impl Record {
    pub fn new(detail: Detail) -> Record {
        Record { judgements: Vec::new(), open: Vec::new(), detail, first: 0 }
    }

    /// Whether every judgement of this pass has its verdict.
    pub fn is_closed(&self) -> bool {
        self.open.is_empty()
    }

    /// Starts a pass at the step that enters an unexpanded judgement.
    pub fn reopen(&mut self, id: JudgementId, machine: &Machine) {
        self.judgements[id].is_unexpanded = false;
        (self.open, self.first) = (vec![(id, machine.waiting.len())], self.judgements.len());
    }

    /// Takes note of the step that the machine has just taken.
    pub fn watch(&mut self, machine: &Machine) {
        let (step, depth) = (&machine.last, machine.waiting.len());
        let parent = self.open.last().map(|&(id, _)| id);
        if let Some(judgement) =
            parent.map(|id| &mut self.judgements[id]).filter(|it| !it.is_unexpanded)
        {
            judgement.rule = judgement.rule.or(step.rule);
            judgement
                .premises
                .extend(step.facts.iter().cloned().chain(changes(machine)).map(Premise::Fact));
        }
        if step.enters && parent.is_none_or(|id| !self.judgements[id].is_unexpanded) {
            let (id, open) = (self.judgements.len(), &machine.open);
            let has_room =
                id - self.first < self.detail.judgements && self.open.len() < self.detail.depth;
            self.judgements.push(Judgement {
                term: open.term.clone(),
                env: open.env.clone(),
                verdict: Verdict::Unknown,
                rule: open.rule,
                premises: Vec::new(),
                steps: machine.index..machine.index,
                is_unexpanded: !has_room && !is_axiom(&open.term, &open.env),
            });
            parent
                .into_iter()
                .for_each(|it| self.judgements[it].premises.push(Premise::Judgement(id)));
            self.open.push((id, depth));
        }
        match &machine.phase {
            Phase::Entered => {}
            Phase::Value(value) => self.conclude(depth, machine, &Verdict::Value(value.clone())),
            Phase::Raises(raise) => self.conclude(depth, machine, &Verdict::Raises(raise.clone())),
            Phase::Halted(outcome) => self.abandon(machine.index, outcome),
        }
    }

    /// The judgement at this depth has its verdict, and so has each one whose last premise it is.
    fn conclude(&mut self, depth: usize, machine: &Machine, verdict: &Verdict) {
        while let Some((id, _)) = self.open.pop_if(|open| open.1 == depth) {
            let judgement = &mut self.judgements[id];
            (judgement.verdict, judgement.steps.end) = (verdict.clone(), machine.index);
        }
    }

    /// The evaluation ends at this step without a value.
    pub fn abandon(&mut self, index: u64, outcome: &Outcome) {
        let mut is_innermost = true;
        while let Some((id, _)) = self.open.pop() {
            let judgement = &mut self.judgements[id];
            judgement.steps.end = index;
            judgement.verdict = match (outcome, std::mem::take(&mut is_innermost)) {
                (Outcome::Stuck(_), true) if !judgement.is_unexpanded => Verdict::NoRule,
                (Outcome::Stuck(_), _) => Verdict::Fails,
                _ => Verdict::Unknown,
            };
        }
    }
}

/// What each cell that the last step made or wrote now holds.
fn changes(machine: &Machine) -> Vec<Fact> {
    let (mut facts, mut noted) = (Vec::new(), Vec::new());
    for access in machine.last.accesses.iter().filter(|access| access.kind != AccessKind::Read) {
        if let Some(cell) =
            machine.store().cell(access.location).filter(|_| !noted.contains(&access.location))
        {
            let (location, contents) =
                (Term::location(access.location), cell.contents(LISTED_ELEMENTS));
            facts.push(Fact::Stores { location, contents });
            noted.push(access.location);
        }
    }
    facts
}
