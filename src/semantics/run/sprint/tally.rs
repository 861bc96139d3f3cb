//! What a sprint knows of each line that it passes, and when it must stop.

use crate::semantics::rule_names::Rule;
use crate::semantics::run::size_plot::SizePlot;
use crate::semantics::small::{Position, State};
use crate::syntax::Census;

/// A sprint stops at a term with more nodes than this, because sizes saturate soon after.
pub const LARGEST_TERM: u64 = 1 << 30;

/// How far `State::run` may go, and what it must do on the way.
pub struct RunOptions<'a> {
    /// The last line that it may reach.
    pub until: u64,
    /// About the most work, as `Timeline::advance` counts it.
    pub work: u64,
    /// A line that is at a call or a loop. The sprint stops at any line that may be a copy of it.
    pub watched: Option<&'a State>,
    /// Where to add the size of each line.
    pub sizes: Option<&'a mut SizePlot>,
}

pub struct Tally<'a> {
    pub start: Position,
    pub at: Position,
    until: u64,
    work: u64,
    census: Census,
    /// The watched line, with its size and its depth.
    watched: Option<(&'a State, u64, usize)>,
    sizes: Option<&'a mut SizePlot>,
}

impl<'a> Tally<'a> {
    pub fn new(at: Position, options: &'a mut RunOptions) -> Tally<'a> {
        let watched = options.watched.map(|line| (line, line.size() as u64, line.depth()));
        let (until, work, sizes) = (options.until, options.work, options.sizes.as_deref_mut());
        Tally { start: at, at, until, work, census: Census::now(), watched, sizes }
    }

    /// Whether it may take a step that does no work and makes the term smaller.
    #[inline]
    pub fn may_shrink(&self) -> bool {
        self.at.index < self.until
    }

    /// Whether it may take any step.
    #[inline]
    pub fn may_step(&self) -> bool {
        self.may_shrink()
            && self.at.size < LARGEST_TERM
            && self.at.index - self.start.index + self.census.work_since() < self.work
    }

    pub fn take_no_more(&mut self) {
        self.until = 0;
    }

    /// Counts a step that takes `removed` nodes out of the term and puts `added` in.
    #[inline]
    pub fn count(&mut self, rule: Rule, removed: u64, added: u64) {
        let at = &mut self.at;
        (at.index, at.size, at.kept_depth) = (at.index + 1, at.size - removed + added, at.depth);
        if rule.is_call() {
            at.call_depth = at.depth;
        }
        if let Some(sizes) = &mut self.sizes {
            sizes.add(u32::try_from(at.size).unwrap_or(u32::MAX) as usize);
        }
    }

    /// The watched line, if this one is as large and as deep, and so may be a copy of it.
    #[inline]
    pub fn look_alike(&self) -> Option<&'a State> {
        let (line, size, depth) = self.watched?;
        (size == self.at.size && depth == self.at.depth && self.at.index > self.start.index)
            .then_some(line)
    }
}
