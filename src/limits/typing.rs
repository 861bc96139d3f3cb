//! The limits of the types that the page shows.

/// Nodes in a line of a trace, with the functions and cells that it uses, that get a type.
pub const TYPED_LINE_NODES: usize = 4_000;
