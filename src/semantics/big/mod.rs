//! The big-step relation `e ==> v`, and its derivations.
//!
//! This evaluator has rules of its own, and never takes a small step, so each relation tests the
//! other. They share what lies under the rules: the table of forms with its order of operands,
//! substitution, pattern matching, the primitives and the loop detector. Their agreement says
//! nothing about those, which the tests check against OCaml.
//!
//! It also counts the small steps that each rule stands for, which tells every judgement the lines
//! of the trace that it covers.

mod judgement;
mod machine;
mod open;
mod record;
mod rules;

use std::rc::Rc;

use super::globals::Globals;
use super::mutation::refusal;
use super::outcome::Outcome;
use super::prepare::prepare;
pub use super::rule_names::BigRule;
use super::settings::{Settings, Strategy};
use crate::syntax::{Language, Program};
pub use judgement::{Conclusion, Fact, Judgement, JudgementId, Premise, Verdict};
use machine::Machine;
pub use open::Demand;
pub use record::Detail;
use record::Record;
use rules::{Evaluator, is_lambda_term};

/// Why a program has no big-step evaluation under these settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// A big step has no place for a choice of redex.
    FreeChoice,
    /// The rules that reduce inside functions are for the lambda calculus alone.
    BeyondLambda,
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
        let mut globals = Globals::new(&program.term, settings);
        let prepared = prepare(&program.term, settings, &mut globals.supply);
        let term = prepared.clone().unwrap_or_else(|_| program.term.traced().clone());
        let demand = match settings.strategy {
            Strategy::Free => return Err(Refusal::FreeChoice),
            Strategy::Value | Strategy::Name => Demand::Value,
            _ if is_lambda_term(&term) => Demand::NormalForm,
            _ => return Err(Refusal::BeyondLambda),
        };
        let refused = refusal(&term, settings).map(Outcome::Stuck);
        let run = Rc::new((settings.clone(), program.language));
        let mut record = Record::new(term.clone(), demand, detail);
        let mut machine =
            Machine::new(Evaluator::new(run.clone(), globals, 0, max_steps), term, demand);
        let unstarted = prepared.err().map(Outcome::Limit).or(refused);
        let conclusion = unstarted.map(|outcome| machine.halt(outcome, &mut record));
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
        let Some(globals) = self.record.reopen(id) else { return };
        let Judgement { term, demand, steps, .. } = &self.record.judgements[id];
        let evaluator = Evaluator::new(self.run.clone(), globals, steps.start, conclusion.steps);
        self.machine = Some(Machine::new(evaluator, term.clone(), *demand).replaying());
    }
}
