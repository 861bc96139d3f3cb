//! Getting from one line of a run to another, in slices, and looking ahead meanwhile.

use std::rc::Rc;

use super::Run;
use super::folds::Folds;
use crate::semantics::Seek;

/// A run is computed at least this many lines ahead, so that the length of most runs is known.
const LINES_AHEAD: u64 = 5_000;

/// The most work that goes into looking ahead from one line.
const WORK_AHEAD: u64 = 1_000_000;

pub enum Target {
    /// This line, or the last if there are fewer.
    Line(u64),
    /// The next line that the trace shows.
    Next,
    Goal(Box<Seek>),
}

pub struct Navigator {
    run: Rc<Run>,
    pub folds: Folds,
    from: u64,
    target: Option<Target>,
    /// Whether the lines passed on the way are folded.
    skips: bool,
    work_ahead: u64,
}

impl Navigator {
    pub fn new(run: Rc<Run>, folds: Folds) -> Navigator {
        Navigator { run, folds, from: 0, target: None, skips: false, work_ahead: 0 }
    }

    pub fn start(&mut self, target: Target, skips: bool) {
        (self.target, self.skips, self.work_ahead) = (Some(target), skips, WORK_AHEAD);
    }

    /// Makes the line reached so far the destination, and computes nothing beyond it.
    pub fn stop(&mut self) {
        if self.is_under_way() {
            // The last computed line may be the end of the run, and only the next step would tell.
            // So stop one line before it.
            let line = self.progress().min(self.reach().saturating_sub(1)).max(self.from);
            (self.target, self.skips, self.work_ahead) = (Some(Target::Line(line)), false, 0);
        }
    }

    pub fn is_under_way(&self) -> bool {
        self.target.is_some()
    }

    pub fn has_work(&self) -> bool {
        self.is_under_way()
            || (self.work_ahead > 0 && self.reach() < self.horizon() && self.end().is_none())
    }

    /// The last line that both the timeline and the scan for folds have reached.
    pub fn reach(&self) -> u64 {
        self.run.timeline().len().min(self.folds.scanned())
    }

    pub fn progress(&self) -> u64 {
        match &self.target {
            Some(Target::Goal(seek)) => seek.index(),
            Some(Target::Line(line)) => self.reach().min(*line),
            Some(Target::Next) | None => self.reach(),
        }
    }

    /// Does about this much work, and says whether there is news: an arrival, or no more to do.
    pub fn advance(&mut self, work: u64) -> bool {
        if let Some(Target::Goal(seek)) = &mut self.target {
            let last = self.run.end().unwrap_or_else(|| self.run.timeline().max_steps());
            let (found, reached) = (seek.advance(work, last), seek.index());
            // The search cannot detect a loop, so the timeline, which can, is computed as far.
            self.compute(work, reached + 1);
            if let Some(line) = found {
                self.target = Some(Target::Line(line));
            }
        } else if self.is_under_way() && self.destination().is_none() {
            self.compute(work, u64::MAX);
        } else if self.work_ahead > 0 {
            self.work_ahead = self.work_ahead.saturating_sub(work);
            self.compute(work, self.horizon());
        }
        self.destination().is_some() || !self.has_work()
    }

    /// Ends the move if it can, and gives the line that the reader is now on.
    pub fn arrive(&mut self) -> u64 {
        if let Some(line) = self.destination() {
            self.folds.reveal(line);
            if self.skips {
                self.folds.skip(self.from, line);
            }
            (self.from, self.target) = (line, None);
        }
        // A run is cut short when it turns out to be a loop.
        self.from = self.from.min(self.run.timeline().len());
        self.from
    }

    fn destination(&self) -> Option<u64> {
        let line = match self.target.as_ref()? {
            Target::Line(line) => Some(*line),
            Target::Next => self.folds.after(self.from),
            Target::Goal(_) => return None,
        };
        match self.end() {
            Some(last) => Some(line.map_or(last, |line| line.min(last))),
            None => line.filter(|&line| line < self.reach() || line == self.from),
        }
    }

    /// The last line of the run, once the scan has reached it too.
    fn end(&self) -> Option<u64> {
        self.run.end().filter(|&last| last <= self.folds.scanned())
    }

    fn horizon(&self) -> u64 {
        (self.from / LINES_AHEAD + 2) * LINES_AHEAD
    }

    fn compute(&mut self, work: u64, wanted: u64) {
        let known = self.run.timeline().len();
        if known < wanted && known <= self.folds.scanned() {
            self.run.timeline.borrow_mut().advance(work);
        }
        self.folds.advance(work, self.run.timeline().len());
        if let Some(last) = self.end() {
            self.folds.end_at(last);
        }
    }
}
