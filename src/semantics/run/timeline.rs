//! A whole run, computed in slices, in which any step is a short replay away from a checkpoint.

use std::cell::RefCell;

use super::loops::LoopDetector;
use super::size_plot::SizePlot;
use super::sprint::RunOptions;
use crate::limits::{COMFORTABLE_NODES, LIVE_NODES};
use crate::semantics::outcome::{Limit, Outcome};
use crate::semantics::small::State;
use crate::syntax::Census;

/// With more checkpoints than this, every other one is dropped.
const MOST_CHECKPOINTS: usize = 4096;

/// Memory is saved by dropping checkpoints only down to this many, to keep replays short.
const FEWEST_CHECKPOINTS: usize = 32;

/// The same for a run with a store, in which each checkpoint may hold its own copy of an array.
const FEWEST_WITH_STORE: usize = 6;

/// The work between checkpoints, until they are first thinned.
const FIRST_SPACING: u64 = 8192;

/// How many lines past its last step a run is searched for a call, for `Phase::Screening`.
const PROBED_LINES: usize = 200;

pub struct Timeline {
    checkpoints: Vec<State>,
    spacing: u64,
    work_since_checkpoint: u64,
    /// The nodes that this run keeps alive.
    live: i64,
    /// With more than this, a run with a store tries to do with fewer checkpoints.
    comfortable: i64,
    /// The last line found so far.
    last: State,
    loops: LoopDetector<State>,
    max_steps: u64,
    phase: Phase,
    sizes: SizePlot,
    recent: RefCell<State>,
}

enum Phase {
    Running,
    /// The steps have run out. Brent's method notices a loop late, so look once more before
    /// reporting the limit: if the run has looped, then `probe`, a call just past its end, has an
    /// earlier copy. A sprint can look for a call, which makes this much faster than `Reviewing`.
    Screening {
        cursor: State,
        probe: Box<State>,
    },
    /// The run may have looped, so replay it step by step to find an earlier copy of its last line.
    Reviewing {
        cursor: State,
        copy: Option<u64>,
    },
    /// The run repeats every `period` steps from some line in `low..=high`.
    Bisecting {
        period: u64,
        low: u64,
        high: u64,
    },
    Ended(Outcome),
}

impl Timeline {
    pub fn new(start: State, max_steps: u64) -> Timeline {
        Timeline {
            checkpoints: vec![start.clone()],
            spacing: FIRST_SPACING,
            work_since_checkpoint: 0,
            live: 0,
            comfortable: COMFORTABLE_NODES as i64,
            loops: LoopDetector::after(&start),
            max_steps,
            phase: Phase::Running,
            sizes: SizePlot::new(start.size()),
            recent: RefCell::new(start.clone()),
            last: start,
        }
    }

    /// The steps found so far, which is also the number of the last line.
    /// It can shrink once, when a loop is found and the run is cut at its first repeat.
    pub fn len(&self) -> u64 {
        self.last.index()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn last(&self) -> &State {
        &self.last
    }

    /// How the run ended, once that is known.
    pub fn outcome(&self) -> Option<&Outcome> {
        match &self.phase {
            Phase::Ended(outcome) => Some(outcome),
            _ => None,
        }
    }

    pub fn max_steps(&self) -> u64 {
        self.max_steps
    }

    pub fn sizes(&self) -> &SizePlot {
        &self.sizes
    }

    /// Line `index`, or the last line if there are fewer. Asking for lines in order is cheapest.
    pub fn state(&self, index: u64) -> State {
        if index >= self.len() {
            return self.last.clone();
        }
        let after = self.checkpoints.partition_point(|checkpoint| checkpoint.index() <= index);
        let checkpoint = &self.checkpoints[after.saturating_sub(1)];
        let mut state = self.recent.borrow_mut();
        if !(checkpoint.index()..=index).contains(&state.index()) {
            *state = checkpoint.clone();
        }
        let options = || RunOptions { until: index, work: u64::MAX, watched: None, sizes: None };
        while state.index() < index && state.run(options()).is_ok() {}
        state.clone()
    }

    /// The lines that replays start from, in order. The first is line 0.
    pub(super) fn checkpoints(&self) -> &[State] {
        &self.checkpoints
    }

    /// The lines that it keeps, in order, for a caller that frees them a few at a time.
    pub fn into_states(mut self) -> Vec<State> {
        self.checkpoints.push(self.last);
        self.checkpoints
    }

    /// Allows more steps, and reopens a run that had reached its step limit.
    pub fn extend(&mut self, more_steps: u64) {
        self.max_steps = self.max_steps.saturating_add(more_steps);
        if let Phase::Screening { .. }
        | Phase::Reviewing { .. }
        | Phase::Ended(Outcome::Limit(Limit::Steps)) = self.phase
        {
            self.phase = Phase::Running;
        }
    }

    /// Runs to the end.
    pub fn finish(&mut self) -> Outcome {
        loop {
            if let Some(outcome) = self.advance(u64::MAX) {
                return outcome.clone();
            }
        }
    }

    /// Does about this much work, counted in steps and nodes. 20,000 take a few milliseconds.
    pub fn advance(&mut self, mut work: u64) -> Option<&Outcome> {
        while work > 0 && self.outcome().is_none() {
            let start = Census::now();
            let steps = match std::mem::replace(&mut self.phase, Phase::Running) {
                Phase::Running => self.run(work.min(self.spacing)),
                Phase::Screening { cursor, probe } => self.screen(cursor, probe, work),
                Phase::Reviewing { cursor, copy } => self.review(cursor, copy, work),
                Phase::Bisecting { period, low, high } => self.bisect(period, low, high),
                Phase::Ended(_) => 0,
            };
            self.live += start.growth_since();
            work = work.saturating_sub(1 + steps + start.work_since());
            self.save_memory();
        }
        self.outcome()
    }

    fn run(&mut self, work: u64) -> u64 {
        let (start, first) = (Census::now(), self.len());
        while let Some(left @ 1..) = work.checked_sub(self.len() - first + start.work_since()) {
            if let Err(phase) = self.go_on(left) {
                self.phase = *phase;
                return self.len() - first;
            }
        }
        let steps = self.len() - first;
        self.work_since_checkpoint += steps + start.work_since();
        if self.work_since_checkpoint >= self.spacing {
            self.work_since_checkpoint = 0;
            self.checkpoints.push(self.last.clone());
        }
        if self.checkpoints.len() > MOST_CHECKPOINTS {
            self.thin();
        }
        steps
    }

    #[inline]
    fn go_on(&mut self, work: u64) -> Result<(), Box<Phase>> {
        if self.len() >= self.max_steps {
            return Err(self.out_of_steps().into());
        }
        // A sprint compares only its calls and loops with the anchor, so the anchor must be at one too.
        if self.last.can_sprint() && !self.loops.anchor().is_some_and(State::can_sprint) {
            self.loops.move_anchor(&self.last);
        }
        let (until, watched, sizes) = (self.max_steps, self.loops.anchor(), Some(&mut self.sizes));
        self.last.run(RunOptions { until, work, watched, sizes }).map_err(Phase::Ended)?;
        if let Some(copy) = self.loops.observe(&self.last) {
            return Err(self.repeating(copy, self.len()).into());
        }
        Ok(())
    }

    fn out_of_steps(&self) -> Phase {
        let (mut probe, cursor) = (self.last.clone(), self.state(self.loops.start()));
        if let Err(outcome) = probe.step() {
            return Phase::Ended(outcome);
        }
        let start = Census::now();
        for _ in 0..PROBED_LINES {
            if probe.can_sprint() {
                return Phase::Screening { cursor, probe: probe.into() };
            }
            if start.work_since() > self.spacing || probe.step().is_err() {
                break;
            }
        }
        Phase::Reviewing { cursor, copy: None }
    }

    fn screen(&mut self, mut cursor: State, probe: Box<State>, work: u64) -> u64 {
        let (start, first, until) = (Census::now(), cursor.index(), probe.index() - 1);
        let done = |cursor: &State| cursor.index() - first + start.work_since();
        while cursor.index() < until && !cursor.repeats(&probe) && done(&cursor) < work {
            let (work, watched) = (work - done(&cursor), Some(&*probe));
            if let Err(outcome) = cursor.run(RunOptions { until, work, watched, sizes: None }) {
                self.phase = Phase::Ended(outcome);
                return 0;
            }
        }
        let steps = cursor.index() - first;
        self.phase = if cursor.repeats(&probe) {
            Phase::Reviewing { cursor: self.state(self.loops.start()), copy: None }
        } else if cursor.index() < until {
            Phase::Screening { cursor, probe }
        } else {
            Phase::Ended(Outcome::Limit(Limit::Steps))
        };
        steps
    }

    /// Two successive copies of one line give the period, and a bound on where the loop starts.
    fn repeating(&self, copy: u64, next_copy: u64) -> Phase {
        Phase::Bisecting { period: next_copy - copy, low: self.loops.start(), high: copy }
    }

    fn review(&mut self, mut cursor: State, mut copy: Option<u64>, work: u64) -> u64 {
        let (start, mut steps) = (Census::now(), 0);
        self.phase = loop {
            let at_end = cursor.index() >= self.len();
            if at_end || cursor.repeats(&self.last) {
                match copy {
                    Some(copy) => break self.repeating(copy, cursor.index()),
                    None if at_end => break Phase::Ended(Outcome::Limit(Limit::Steps)),
                    None => copy = Some(cursor.index()),
                }
            }
            steps += 1;
            match cursor.step() {
                Err(outcome) => break Phase::Ended(outcome),
                Ok(_) if steps + start.work_since() >= work => {
                    break Phase::Reviewing { cursor, copy };
                }
                Ok(_) => {}
            }
        };
        steps
    }

    fn bisect(&mut self, period: u64, low: u64, high: u64) -> u64 {
        let middle = low.midpoint(high);
        self.phase = if low == high {
            self.last = self.state(low + period);
            self.checkpoints.retain(|checkpoint| checkpoint.index() <= low + period);
            self.sizes.truncate(low + period);
            Phase::Ended(Outcome::Loop { first: low })
        } else if self.state(middle).repeats(&self.state(middle + period)) {
            Phase::Bisecting { period, low, high: middle }
        } else {
            Phase::Bisecting { period, low: middle + 1, high }
        };
        0
    }

    fn save_memory(&mut self) {
        if self.live > self.comfortable
            && self.checkpoints.len() > FEWEST_WITH_STORE
            && !self.last.store().is_untouched()
        {
            // Dropping checkpoints frees nothing that the present line holds.
            let present = self.last.store().weight().saturating_add(self.last.size() as u64);
            let present = present.min(self.live as u64) as i64;
            while self.live > COMFORTABLE_NODES as i64 + present
                && self.checkpoints.len() > FEWEST_WITH_STORE
            {
                self.live -= self.thin();
            }
            // Weighing takes time in proportion to `present`, so that much must be built before the next.
            self.comfortable = COMFORTABLE_NODES as i64 + 2 * present;
        }
        while self.live > LIVE_NODES as i64 && matches!(self.phase, Phase::Running) {
            if self.checkpoints.len() <= FEWEST_CHECKPOINTS {
                self.phase = Phase::Ended(Outcome::Limit(Limit::Memory));
                return;
            }
            self.live -= self.thin();
        }
    }

    /// Drops every other checkpoint, and gives the nodes that this freed.
    fn thin(&mut self) -> i64 {
        let (start, mut keep) = (Census::now(), false);
        self.checkpoints.retain(|_| {
            keep = !keep;
            keep
        });
        self.spacing *= 2;
        -start.growth_since()
    }
}
