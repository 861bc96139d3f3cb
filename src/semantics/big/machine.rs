//! Runs the rules with a stack of goals in place of recursion. A last premise replaces its goal,
//! so a tail call takes no memory.

use super::goal::{Demand, Goal, Next};
use super::record::Record;
use super::rules::Rules;
use super::{BigRule, Conclusion, Verdict};
use crate::limits::{CONTEXT_DEPTH, LIVE_NODES};
use crate::semantics::pattern::is_handler;
use crate::semantics::{Limit, Outcome, same_up_to_renaming};
use crate::syntax::{Census, Form, Term};

pub struct Machine {
    rules: Rules,
    goal: Goal,
    /// The goals that are waiting for an operand, the innermost last.
    waiting: Vec<Goal>,
    /// The nodes that this evaluation keeps alive.
    live: i64,
    /// Brent's method: each last premise is compared with this earlier one.
    anchor: Option<Anchor>,
    /// The step at which the anchor next moves up.
    next_anchor: u64,
    /// Whether it repeats part of an evaluation, and so must end exactly where that did.
    replaying: bool,
}

struct Anchor {
    term: Term,
    depth: usize,
    steps: u64,
}

impl Machine {
    pub fn new(rules: Rules, term: Term, demand: Demand) -> Machine {
        Machine {
            anchor: Some(Anchor { term: term.clone(), depth: 0, steps: rules.steps }),
            rules,
            goal: Goal::new(term, demand),
            waiting: Vec::new(),
            live: 0,
            next_anchor: 1,
            replaying: false,
        }
    }

    pub fn replaying(self) -> Machine {
        Machine { replaying: true, ..self }
    }

    pub fn steps(&self) -> u64 {
        self.rules.steps
    }

    pub fn stop(&mut self) {
        self.rules.max_steps = self.rules.steps;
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
        let (term, output) = (self.goal.term.clone(), self.rules.store.output.clone());
        Conclusion { outcome, term, steps: self.steps(), output }
    }

    #[inline]
    fn proceed(&mut self, record: &mut Record) -> Result<(), Outcome> {
        self.rules.watched = record.is_watching();
        let next = self.rules.next(&mut self.goal)?;
        if record.is_watching() {
            record.take_notes(&mut self.rules);
        }
        match next {
            Next::Operand(operand, demand) => {
                if self.waiting.len() >= CONTEXT_DEPTH {
                    return Err(Outcome::Limit(Limit::Depth));
                }
                self.goal.awaited = operand;
                let premise = Goal::new(self.goal.operand(operand).clone(), demand);
                self.waiting.push(std::mem::replace(&mut self.goal, premise));
                self.begin(record);
            }
            Next::Last(term) => {
                self.goal = Goal::new(term, self.goal.demand);
                self.begin(record);
                self.look_for_loop()?;
            }
            Next::Give(value) => {
                record.conclude(self.waiting.len(), self.steps(), || Verdict::Value(value.clone()));
                if !self.resume() {
                    self.goal.term = value;
                    return Err(Outcome::Value);
                }
                self.goal.receive(value);
            }
            Next::Raise(raise) => self.unwind(raise, record)?,
        }
        Ok(())
    }

    #[inline]
    fn begin(&self, record: &mut Record) {
        if record.is_watching() {
            record.begin(&self.goal.term, self.goal.demand, self.waiting.len(), &self.rules);
        }
    }

    /// Goes back to the innermost waiting goal, if there is one.
    #[inline]
    fn resume(&mut self) -> bool {
        let Some(goal) = self.waiting.pop() else { return false };
        self.goal = goal;
        self.anchor.take_if(|anchor| anchor.depth > self.waiting.len());
        true
    }

    /// Every goal up to the nearest handler raises too. Together they are one small step.
    fn unwind(&mut self, raise: Term, record: &mut Record) -> Result<(), Outcome> {
        let mut counted = false;
        loop {
            record.conclude(self.waiting.len(), self.steps(), || Verdict::Raises(raise.clone()));
            if !self.resume() {
                let exception = raise.child(1).clone();
                self.goal.term = raise;
                return Err(Outcome::Exception(exception));
            }
            if is_handler(&self.goal.term) {
                self.goal.receive(raise);
                return Ok(());
            }
            if !std::mem::replace(&mut counted, true) {
                self.rules.count_step()?;
            }
            self.rules.rule = Some(BigRule::Propagate);
            record.take_notes(&mut self.rules);
        }
    }

    /// A goal that comes back as its own last premise has no finite derivation.
    #[inline]
    fn look_for_loop(&mut self) -> Result<(), Outcome> {
        let (term, depth, steps) = (&self.goal.term, self.waiting.len(), self.steps());
        if self.replaying || term.is_value() || matches!(term.form(), Form::Var(_)) {
            return Ok(());
        }
        if let Some(anchor) = &self.anchor
            && (anchor.depth, anchor.term.shape()) == (depth, term.shape())
            && same_up_to_renaming(&anchor.term, term)
        {
            return Err(Outcome::Loop { first: anchor.steps });
        }
        if self.anchor.is_none() || steps >= self.next_anchor {
            self.anchor = Some(Anchor { term: term.clone(), depth, steps });
            self.next_anchor = self.next_anchor.max((steps + 1).next_power_of_two());
        }
        Ok(())
    }
}
