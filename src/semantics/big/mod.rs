//! The big-step relation `e ==> v`, and its derivations.
//!
//! This evaluator shares substitution, pattern matching and the primitives with `-->`, and none of
//! its rules or contexts, so that each is a test of the other. It also counts the small steps that
//! each rule stands for, which tells every judgement the lines of the trace that it covers.

mod arms;
mod binding;
mod calls;
mod goal;
mod judgement;
mod machine;
mod record;
mod rule;
mod rules;
mod strong;

use std::rc::Rc;

pub use goal::Demand;
pub use judgement::{Fact, Judgement, JudgementId, Premise, Verdict};
pub use record::Detail;
pub use rule::BigRule;

use super::rules::Store;
use super::{Outcome, Output, Settings, Strategy, prepare};
use crate::syntax::{Language, Program, Term};
use machine::Machine;
use record::Record;
use rules::Rules;

/// Why a program has no big-step evaluation under these settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// A big step has no place for a choice of redex.
    FreeChoice,
    /// The rules that reduce inside functions are for the lambda calculus alone.
    BeyondLambda,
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
}

/// An evaluation, computed in slices, with as much of its derivation as has been asked for.
pub struct Derivation {
    program: Program,
    run: Rc<(Settings, Language)>,
    record: Record,
    machine: Option<Machine>,
    conclusion: Option<Conclusion>,
}

impl Derivation {
    pub const ROOT: JudgementId = 0;

    pub fn new(
        program: &Program,
        settings: &Settings,
        max_steps: u64,
        detail: Detail,
    ) -> Result<Derivation, Refusal> {
        let mut store = Store::new(&program.term, settings);
        let prepared = prepare(&program.term, settings, &mut store.supply);
        let term = prepared.clone().unwrap_or_else(|_| program.term.clone());
        let demand = match settings.strategy {
            Strategy::Free => return Err(Refusal::FreeChoice),
            Strategy::Value | Strategy::Name => Demand::Value,
            _ if strong::is_lambda_term(&term) => Demand::NormalForm,
            _ => return Err(Refusal::BeyondLambda),
        };
        let run = Rc::new((settings.clone(), program.language));
        let mut record = Record::new(term.clone(), demand, detail);
        let mut machine = Machine::new(Rules::new(run.clone(), store, 0, max_steps), term, demand);
        let conclusion =
            prepared.err().map(|limit| machine.halt(Outcome::Limit(limit), &mut record));
        let machine = conclusion.is_none().then_some(machine);
        Ok(Derivation { program: program.clone(), run, record, machine, conclusion })
    }

    pub fn settings(&self) -> &Settings {
        &self.run.0
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    pub fn judgement(&self, id: JudgementId) -> &Judgement {
        &self.record.judgements[id]
    }

    /// How the whole evaluation ended, once that is known.
    pub fn conclusion(&self) -> Option<&Conclusion> {
        self.conclusion.as_ref()
    }

    /// The small steps counted so far, while an evaluation or an expansion is under way.
    pub fn progress(&self) -> Option<u64> {
        self.machine.as_ref().map(Machine::steps)
    }

    /// Does about this much work, as `Timeline::advance` counts it. Says whether none is left.
    pub fn advance(&mut self, work: u64) -> bool {
        let Some(machine) = &mut self.machine else { return true };
        let Some(conclusion) = machine.advance(work, &mut self.record) else { return false };
        self.machine = None;
        self.conclusion.get_or_insert(conclusion);
        true
    }

    pub fn finish(&mut self) -> Conclusion {
        loop {
            if let (true, Some(conclusion)) = (self.advance(u64::MAX), &self.conclusion) {
                return conclusion.clone();
            }
        }
    }

    /// Ends the evaluation at the next step, as if that were past the limit.
    pub fn stop(&mut self) {
        if let (Some(machine), None) = (&mut self.machine, &self.conclusion) {
            machine.stop();
        }
    }

    /// Starts to find the premises of a judgement that has none recorded, by evaluating it again.
    /// It does nothing while other work is under way.
    pub fn expand(&mut self, id: JudgementId) {
        let (None, Some(conclusion)) = (&self.machine, &self.conclusion) else { return };
        let Some(store) = self.record.reopen(id) else { return };
        let Judgement { term, demand, steps, .. } = &self.record.judgements[id];
        let rules = Rules::new(self.run.clone(), store, steps.start, conclusion.steps);
        self.machine = Some(Machine::new(rules, term.clone(), *demand).replaying());
    }
}
