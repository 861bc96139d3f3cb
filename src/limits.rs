//! Every limit on a program or a run. `docs/limits.md` states them for users.

/// Steps that `trace` and `derive` take unless told otherwise.
pub const TRACE_STEPS: u64 = 10_000;

/// Steps that `eval` takes unless told otherwise.
pub const EVAL_STEPS: u64 = 10_000_000;

/// Frames of context around the redex: how deep a recursion may go.
pub const CONTEXT_DEPTH: usize = 1_000_000;

/// Nodes that one step may build or compare.
pub const STEP_WORK: usize = 2_000_000;

/// Nodes that one run may keep in memory, its checkpoints included.
pub const LIVE_NODES: usize = 6_000_000;

/// Bytes in one string.
pub const STRING_BYTES: usize = 4_000_000;

/// Bytes that a run may print.
pub const OUTPUT_BYTES: usize = 4_000_000;

/// Bytes of program and settings in a link. Inflating a compact link stops here.
pub const LINK_BYTES: usize = 2_000_000;

/// Unusable parameters of one link that are reported. Any others are ignored in silence.
pub const LINK_COMPLAINTS: usize = 5;
