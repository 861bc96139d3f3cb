//! Frees replaced runs in slices. Dropping a long run at once would stall the edit that replaced it.

use std::rc::Rc;

use super::Run;
use crate::semantics::State;
use crate::syntax::Census;

/// A run of fewer steps is simply dropped.
const LONG_RUN: u64 = 20_000;

#[derive(Default)]
pub struct DropQueue {
    runs: Vec<Rc<Run>>,
    /// Each shares most of its memory with the one before it.
    states: Vec<State>,
}

impl DropQueue {
    pub fn add(&mut self, run: &Rc<Run>) {
        if run.timeline().len() >= LONG_RUN {
            self.runs.push(run.clone());
        }
    }

    pub fn add_states(&mut self, states: Vec<State>) {
        self.states.extend(states);
    }

    pub fn is_empty(&self) -> bool {
        self.runs.is_empty() && self.states.is_empty()
    }

    /// Frees about this many nodes. A run that something else still holds is left to it.
    pub fn free(&mut self, nodes: u64) {
        for run in self.runs.drain(..).filter_map(Rc::into_inner) {
            self.states.extend(run.timeline.into_inner().into_states());
        }
        let start = Census::now();
        while start.growth_since().unsigned_abs() < nodes && self.states.pop().is_some() {}
    }
}
