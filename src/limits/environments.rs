//! Limits on the environment model.

/// Judgements that wait for a premise: how deep a recursion may go. Each keeps an environment too,
/// so this is less than `CONTEXT_DEPTH`.
pub const WAITING_JUDGEMENTS: usize = 500_000;

/// Closures inside one another in the setting `env`.
pub const GIVEN_NESTING: usize = 50;

/// Characters of an environment that `derive` writes out. A longer one gets a letter.
pub const WRITTEN_ENVIRONMENT: usize = 400;

/// Letters that the key of a derivation explains.
pub const KEY_ENTRIES: usize = 2_000;

/// Nodes of values and closures that go into a judgement's substituted term. The rest are `<fun>`.
pub const SUBSTITUTED_NODES: usize = 2_000;

/// Frames, closures and cells that a diagram draws. The rest are counted, or have no arrow.
pub const DIAGRAM_ITEMS: usize = 48;

/// Calls in progress that a diagram draws besides the outermost. More fold, this many at a time.
pub const DIAGRAM_CALLS: usize = 6;

/// Work on each run of a program whose result is to be predicted. A longer one is not asked.
pub const PREDICTION_WORK: u64 = 50_000;
