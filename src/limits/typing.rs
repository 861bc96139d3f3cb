//! The limits of the types that the page shows.

/// Nodes in a line of a trace, with the functions and cells that it uses, that get a type.
pub const TYPED_LINE_NODES: usize = 4_000;

/// Functions of one file that are tried on small arguments of their types.
pub const TRIED_FUNCTIONS: usize = 4;

/// The work after which one such call is given up.
pub const TRIAL_WORK: u64 = 3_000;
