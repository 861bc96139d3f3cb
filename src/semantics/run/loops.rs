//! Noticing that a run has come back to where it was, by Brent's method.
//!
//! Each configuration is compared with one earlier one, the anchor, which moves up to the present
//! whenever the number of steps reaches a power of two. That needs no history. It notices a loop
//! late, but within about three times the steps that lead to the first repeat.

use crate::semantics::settings::Strategy;
use crate::semantics::small::State;

/// A moment of an evaluation.
pub trait Configuration: Clone {
    /// How many steps led here.
    fn steps(&self) -> u64;

    /// Whether the evaluation must go on from here just as it did from `earlier`. This compares
    /// everything that a rule can read. The reachable store counts, and output and fresh names do not.
    fn repeats(&self, earlier: &Self) -> bool;
}

pub struct LoopDetector<C> {
    anchor: Option<C>,
    /// Only a configuration after this many steps counts as a repeat.
    start: u64,
    /// The anchor moves at the first configuration with at least this many steps.
    due: u64,
}

impl<C: Configuration> LoopDetector<C> {
    pub fn new(first: C) -> LoopDetector<C> {
        LoopDetector { start: first.steps(), anchor: Some(first), due: 0 }
    }

    /// Takes the next configuration. If it repeats an earlier one, gives the steps that led to that.
    #[inline]
    pub fn observe(&mut self, current: &C) -> Option<u64> {
        let steps = current.steps();
        match &self.anchor {
            Some(anchor) if steps > self.start && current.repeats(anchor) => {
                return Some(anchor.steps());
            }
            Some(_) if steps < self.due => return None,
            _ => {}
        }
        self.move_anchor(current);
        let counted = steps.checked_sub(self.start);
        self.due = counted.map_or(0, |counted| self.start + (counted + 1).next_power_of_two());
        None
    }

    pub fn start(&self) -> u64 {
        self.start
    }

    pub fn anchor(&self) -> Option<&C> {
        self.anchor.as_ref()
    }

    /// Moves the anchor ahead of its time.
    pub fn move_anchor(&mut self, current: &C) {
        self.anchor = Some(current.clone());
    }

    /// Drops an anchor that cannot come back, so that the next configuration takes its place.
    #[inline]
    pub fn drop_anchor_if(&mut self, is_gone: impl FnOnce(&C) -> bool) {
        self.anchor.take_if(|anchor| is_gone(anchor));
    }
}

impl LoopDetector<State> {
    /// For the lines after `first`. Steps that a reader chose may come back to a term and then go
    /// another way, so repeats count only after those.
    pub fn after(first: &State) -> LoopDetector<State> {
        let settings = first.settings();
        let chosen = if settings.strategy == Strategy::Free { settings.choices.len() } else { 0 };
        LoopDetector { start: first.index().max(chosen as u64), ..LoopDetector::new(first.clone()) }
    }
}

impl Configuration for State {
    #[inline]
    fn steps(&self) -> u64 {
        self.index()
    }

    #[inline]
    fn repeats(&self, earlier: &State) -> bool {
        State::repeats(self, earlier)
    }
}
