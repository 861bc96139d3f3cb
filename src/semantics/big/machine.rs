//! Runs the rules with a stack of open judgements in place of recursion. A last premise replaces
//! its judgement, so a tail call takes no memory.

use super::judgement::{Conclusion, Verdict};
use super::open::{Control, Demand, OpenJudgement};
use super::record::Record;
use super::rules::Evaluator;
use crate::limits::{CONTEXT_DEPTH, LIVE_NODES};
use crate::semantics::globals::Globals;
use crate::semantics::outcome::{Limit, Outcome};
use crate::semantics::pattern::is_handler;
use crate::semantics::rule_names::BigRule;
use crate::semantics::run::{Configuration, LoopDetector};
use crate::semantics::substitution::same_with_stores;
use crate::semantics::values::raised;
use crate::syntax::store::Store;
use crate::syntax::{Census, Form, Term};

pub struct Machine {
    evaluator: Evaluator,
    open: OpenJudgement,
    /// The judgements that are waiting for an operand, the innermost last.
    waiting: Vec<OpenJudgement>,
    /// The nodes that this evaluation keeps alive.
    live: i64,
    loops: LoopDetector<LastPremise>,
    /// Whether it repeats part of an evaluation, and so must end exactly where that did.
    replaying: bool,
}

/// A judgement that comes back as its own last premise has no finite derivation.
#[derive(Clone)]
struct LastPremise {
    term: Term,
    store: Store,
    /// How many judgements are waiting for it.
    depth: usize,
    steps: u64,
}

impl Configuration for LastPremise {
    fn steps(&self) -> u64 {
        self.steps
    }

    #[inline]
    fn repeats(&self, earlier: &LastPremise) -> bool {
        (self.depth, self.term.shape()) == (earlier.depth, earlier.term.shape())
            && same_with_stores([&earlier.term, &self.term], [&earlier.store, &self.store])
    }
}

impl Machine {
    pub fn new(evaluator: Evaluator, term: Term, demand: Demand) -> Machine {
        Machine {
            loops: LoopDetector::new(LastPremise {
                term: term.clone(),
                store: evaluator.globals.store.clone(),
                depth: 0,
                steps: evaluator.steps,
            }),
            evaluator,
            open: OpenJudgement::new(term, demand),
            waiting: Vec::new(),
            live: 0,
            replaying: false,
        }
    }

    pub fn replaying(self) -> Machine {
        Machine { replaying: true, ..self }
    }

    pub fn steps(&self) -> u64 {
        self.evaluator.steps
    }

    pub fn stop(&mut self) {
        self.evaluator.max_steps = self.evaluator.steps;
    }

    pub fn advance(&mut self, work: u64, record: &mut Record) -> Option<Conclusion> {
        let (start, mut moves) = (Census::now(), 0);
        while moves + start.work_since() < work {
            moves += 1;
            let is_full = moves % 64 == 1 && self.live + start.growth_since() > LIVE_NODES as i64;
            let moved =
                if is_full { Err(Outcome::Limit(Limit::Memory)) } else { self.proceed(record) };
            if let Err(outcome) = moved {
                return Some(self.halt(outcome, record));
            }
        }
        self.live += start.growth_since();
        None
    }

    pub fn halt(&mut self, outcome: Outcome, record: &mut Record) -> Conclusion {
        record.abandon(self.steps(), matches!(outcome, Outcome::Stuck(_)));
        let Globals { output, store, .. } = self.evaluator.globals.clone();
        Conclusion { outcome, term: self.open.term.clone(), steps: self.steps(), output, store }
    }

    #[inline]
    fn proceed(&mut self, record: &mut Record) -> Result<(), Outcome> {
        if self.evaluator.globals.store.is_crowded() {
            let mut terms = self.waiting.iter().chain([&self.open]).map(|open| &open.term);
            self.evaluator.globals.store.collect(&mut terms);
        }
        self.evaluator.recording = record.is_watching();
        let control = self.evaluator.decide(&mut self.open)?;
        if record.is_watching() {
            record.take_notes(&mut self.evaluator);
        }
        match control {
            Control::Evaluate(operand, demand) => {
                if self.waiting.len() >= CONTEXT_DEPTH {
                    return Err(Outcome::Limit(Limit::Depth));
                }
                self.open.awaited = operand;
                let premise = OpenJudgement::new(self.open.operand(operand).clone(), demand);
                self.waiting.push(std::mem::replace(&mut self.open, premise));
                self.begin(record);
            }
            Control::Tail(term) => {
                self.open = OpenJudgement::new(term, self.open.demand);
                self.begin(record);
                self.look_for_loop()?;
            }
            Control::Return(value) => {
                record.conclude(self.waiting.len(), self.steps(), || Verdict::Value(value.clone()));
                if !self.resume() {
                    self.open.term = value;
                    return Err(Outcome::Value);
                }
                self.open.receive(value);
            }
            Control::Raise(raise) => self.unwind(raise, record)?,
        }
        Ok(())
    }

    #[inline]
    fn begin(&self, record: &mut Record) {
        if record.is_watching() {
            record.begin(&self.open.term, self.open.demand, self.waiting.len(), &self.evaluator);
        }
    }

    /// Goes back to the innermost waiting judgement, if there is one.
    #[inline]
    fn resume(&mut self) -> bool {
        let Some(open) = self.waiting.pop() else { return false };
        self.open = open;
        self.loops.drop_anchor_if(|anchor| anchor.depth > self.waiting.len());
        true
    }

    /// Every judgement up to the nearest handler raises too. Together they are one small step.
    fn unwind(&mut self, raise: Term, record: &mut Record) -> Result<(), Outcome> {
        let mut counted = false;
        loop {
            record.conclude(self.waiting.len(), self.steps(), || Verdict::Raises(raise.clone()));
            if !self.resume() {
                let exception = raised(&raise).unwrap_or(&raise).clone();
                self.open.term = raise;
                return Err(Outcome::Exception(exception));
            }
            if is_handler(&self.open.term) {
                self.open.receive(raise);
                return Ok(());
            }
            if !std::mem::replace(&mut counted, true) {
                self.evaluator.count_step()?;
            }
            self.evaluator.rule = Some(BigRule::Propagate);
            record.take_notes(&mut self.evaluator);
        }
    }

    #[inline]
    fn look_for_loop(&mut self) -> Result<(), Outcome> {
        let (term, depth, steps) = (&self.open.term, self.waiting.len(), self.steps());
        if self.replaying || term.is_value() || matches!(term.form(), Form::Var(_)) {
            return Ok(());
        }
        let store = self.evaluator.globals.store.clone();
        match self.loops.observe(&LastPremise { term: term.clone(), store, depth, steps }) {
            Some(first) => Err(Outcome::Loop { first }),
            None => Ok(()),
        }
    }
}
