//! The limits of the type checker. A program that passes one of the first four is `unchecked`.

/// Nodes of types that checking one phrase may make or visit, and more for each byte of it. A whole
/// program gets [`TYPE_WORK_PHRASES`] times the first number, and the same for each byte.
pub const TYPE_WORK: u64 = 500_000;
pub const TYPE_WORK_A_BYTE: u64 = 200;
pub const TYPE_WORK_PHRASES: u64 = 4;

/// Nodes of types that the checker may keep in memory.
pub const TYPE_NODES: usize = 4_000_000;

/// Levels of a pattern, a written type or a module. A chain of `::` or `->` is one level.
pub const TYPE_NESTING: usize = 120;

/// Levels of a type that are shown before the rest is folded to `…`.
pub const TYPE_DEPTH: usize = 200;

/// Nodes of a type that are shown before the rest is folded to `…`.
pub const SHOWN_TYPE_NODES: usize = 1_000;

/// Rows of patterns that are compared in search of one `match`'s missing and unreachable cases.
pub const COVERAGE_WORK: usize = 100_000;

/// Type errors that are reported, and warnings. Later ones are left out.
pub const TYPE_PROBLEMS: usize = 100;

/// Places that one type error points at.
pub const ERROR_PLACES: usize = 3;

/// Nodes of types that a program may spend on finding more code to blame for its errors.
pub const BLAME_WORK: u64 = 100_000;
