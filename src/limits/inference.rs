//! The limits of the book's inference and unification, and of practice on them.

/// Nodes of one type, written out. It may nest no deeper than `TYPE_DEPTH`.
pub const INFERRED_TYPE_NODES: usize = 2_000;

/// Judgements in one derivation of a type.
pub const TYPING_JUDGEMENTS: usize = 20_000;

/// Nodes of types that one inference or unification may visit.
pub const INFERENCE_WORK: usize = 1_000_000;

/// Lines of a unification, and of applying its solution, that are written before the last.
pub const UNIFICATION_LINES: usize = 2_000;

/// Constraints or bindings in a student's answer.
pub const ANSWER_ITEMS: usize = 200;

/// Pairs of constraints that are compared in search of the student's names for the variables.
pub const ANSWER_WORK: usize = 200_000;
