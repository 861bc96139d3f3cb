//! The limits of the type checker.

/// Levels of a type that are shown before the rest is folded to `…`.
pub const TYPE_DEPTH: usize = 200;
