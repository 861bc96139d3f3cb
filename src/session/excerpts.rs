//! When the trace shows one call at a time.

use super::{Run, Session};
use crate::explain::{Excerpt, Look, Marks, NodeId};

impl Session {
    /// Whether the trace has a trail of the calls in progress.
    ///
    /// Practice asks about the whole term, a strategy that enters functions has no calls, and an
    /// `e{v/x}` line is equal to the whole of the line under it. A line's type is the whole term's too.
    pub fn has_trail(&self) -> bool {
        self.is_workspace()
            && !self.is_practice()
            && !self.link.settings.strategy.is_strong()
            && !self.link.options.pairs
            && !self.link.options.types
    }

    /// Whether each line is an [`Excerpt`].
    pub fn shows_excerpts(&self) -> bool {
        self.has_trail() && !self.link.options.whole
    }
}

impl Run {
    /// Like [`Run::line`], one call at a time.
    pub fn excerpt(&self, line: u64, marks: Marks, look: Look, opened: &[NodeId]) -> Excerpt {
        let before = line.checked_sub(1).filter(|_| marks.has(Marks::ARRIVAL));
        let (before, state) = (before.map(|before| self.state(before)), self.state(line));
        Excerpt::new(&self.timeline(), before.as_ref(), &state, marks, look, opened)
    }
}
