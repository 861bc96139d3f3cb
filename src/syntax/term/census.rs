//! Counts of the nodes built and still alive, which measure work and memory without a clock.

use std::cell::Cell;

thread_local! {
    static BUILT: Cell<u64> = const { Cell::new(0) };
    static FREED: Cell<u64> = const { Cell::new(0) };
}

/// The counts at one moment. Only the difference between two of them means anything.
#[derive(Clone, Copy, Debug)]
pub struct Census {
    built: u64,
    freed: u64,
}

impl Census {
    pub fn now() -> Census {
        Census { built: BUILT.get(), freed: FREED.get() }
    }

    /// Nodes built, or work of the same cost done, since this census.
    #[inline]
    pub fn work_since(self) -> u64 {
        BUILT.try_with(|built| built.get() - self.built).unwrap_or(0)
    }

    /// How many more nodes are alive than at this census.
    pub fn growth_since(self) -> i64 {
        self.work_since() as i64 - (FREED.get() - self.freed) as i64
    }

    /// Records work that leaves no node behind, such as walking a list.
    pub fn charge(nodes: usize) {
        Self::record_built(nodes);
        Self::record_freed(nodes);
    }

    #[inline]
    pub(in crate::syntax) fn record_built(nodes: usize) {
        let _ = BUILT.try_with(|built| built.set(built.get() + nodes as u64));
    }

    #[inline]
    pub(in crate::syntax) fn record_freed(nodes: usize) {
        let _ = FREED.try_with(|freed| freed.set(freed.get() + nodes as u64));
    }
}
