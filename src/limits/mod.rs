//! Every limit on a program or a run. `docs/limits.md` states them for users.

mod environments;
mod inference;
mod modules;
mod store;
mod types;
mod typing;

pub use environments::*;
pub use inference::*;
pub use modules::*;
pub use store::*;
pub use types::*;
pub use typing::*;

#[allow(deprecated)]
pub use crate::deprecated::REBOUND_NODES;

/// Steps that `trace` and `derive` take unless told otherwise.
pub const TRACE_STEPS: u64 = 10_000;

/// Steps that `eval` takes unless told otherwise.
pub const EVAL_STEPS: u64 = 10_000_000;

/// Frames of context around the redex: how deep a recursion may go. A recursion over a list of a
/// million elements takes a frame for each, and needs room for the work around and inside it.
pub const CONTEXT_DEPTH: usize = 1_500_000;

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

/// Bytes of program that the address bar follows. A longer one is kept as the draft alone.
pub const ADDRESS_BYTES: usize = 50_000;

/// Unusable parameters of one link that are reported. Any others are ignored in silence.
pub const LINK_COMPLAINTS: usize = 5;

/// Bytes of UTF-8 in a program or a written trace.
pub const SOURCE_BYTES: usize = 2 << 20;

/// Brackets open at once in an expression. Chains of operators, `let`s and `if`s open none.
pub const EXPRESSION_NESTING: usize = 10_000;

/// Brackets open at once in a pattern or a type. `too_deep` in the grammar repeats the number.
pub const PATTERN_NESTING: usize = 200;

/// Redexes that free mode offers on one line.
pub const LISTED_REDEXES: usize = 1_000;

/// Nodes of a term that are drawn on a screen before the rest is folded to `…`.
pub const SCREEN_NODES: usize = 400;

/// Nodes of a term that a sentence quotes before the rest is folded.
pub const BRIEF_NODES: usize = 24;

/// Nodes of a final value that are printed in full.
pub const PRINT_NODES: usize = 2_000_000;

/// Nodes of a term that a text or JSON trace prints in full.
pub const TRACE_NODES: usize = 100_000;

/// Bytes of a text or JSON trace after which its terms are folded as on a screen.
pub const TRACE_FULL_BYTES: usize = 32_000_000;

/// Bytes of a text or JSON trace after which it ends with the outcome `limit`.
pub const TRACE_BYTES: usize = 96_000_000;

/// Nodes that are searched for the marks of one substitution.
pub const MARK_NODES: usize = 200_000;

/// Nodes that a substitution left alone, and that are still searched for shadowed names to mark.
pub const SHADOW_NODES: usize = 2_000;

/// Steps and nodes that a page spends on finding out whether the order of operands matters.
pub const ORDER_NOTE_WORK: u64 = 200_000;

/// Library calls and runs of arithmetic that the page folds in one trace. Later ones show in full.
pub const TRACE_FOLDS: usize = 200_000;

/// Lines of an unfolded substitution, after which one more line gives its result.
pub const UNFOLDED_LINES: usize = 1_000;

/// Nodes of a subterm that a substitution unfolds into although its variable is not free there.
pub const UNFOLDED_NODES: usize = 100;

/// Judgements that a written derivation spells out. The premises of later ones are left out.
pub const DERIVATION_JUDGEMENTS: usize = 50_000;

/// Nodes, over all its judgements, of a written derivation. The page writes a sixteenth of this.
pub const DERIVATION_NODES: usize = 100_000_000;

/// Calls that are written out. Later ones are left out.
pub const LISTED_CALLS: usize = 100_000;

/// Nodes, over all its calls and results, of a written list of calls. Later calls are left out.
pub const LISTED_CALL_NODES: usize = 100_000_000;

/// Nodes of a call or its result that a written list of calls prints in full.
pub const CALL_NODES: usize = 10_000;

/// Calls that the page shows at a time under one caller.
pub const CALLS_A_PAGE: usize = 25;

/// Levels that the page opens, and pages that it turns, to show the call that a line is in.
pub const CALLS_REVEALED: usize = 40;

/// Nodes of a value that are drawn as a tree. Deeper ones are left out.
pub const DRAWN_NODES: usize = 127;

/// Elements of a value that are drawn as a list. Later ones are left out.
pub const DRAWN_ELEMENTS: usize = 40;

/// Nodes that are compared in search of the line where two runs part.
pub const COMPARISON_WORK: u64 = 30_000_000;

/// Lines of an exported proof tree. Judgements that would take more are folded.
pub const PROOF_LINES: usize = 400;

/// Levels of a proof tree, exported or on the page.
pub const PROOF_DEPTH: usize = 24;

/// Columns of an exported proof tree. TeX cannot measure a box of 3,000.
pub const PROOF_COLUMNS: usize = 1_000;

/// Nodes of one term of a written trace, with its abbreviations and substitutions carried out.
pub const WRITTEN_NODES: usize = 250_000;

/// Different abbreviations that a written trace may define.
pub const ABBREVIATIONS: usize = 100;

/// Steps that the `-->*` lines of a written trace may stand for, unless told otherwise.
pub const CHECK_STEPS: u64 = 2_000_000;

/// Nodes that a check may build or compare for each step that it is allowed.
pub const CHECK_WORK_A_STEP: u64 = 20;

/// Readings of the first term of a written trace, under each of which the whole trace is judged.
pub const FIRST_READINGS: usize = 4;

/// Stretches of one entry of a written trace that are tried as its term.
pub const WRITTEN_READINGS: usize = 24;

/// Bytes of a wrong trace that is also tried under other settings.
pub const ALTERNATIVE_BYTES: usize = 100_000;

/// Nodes of work on a wrong trace under each other choice of settings, and more for each byte of it.
pub const ALTERNATIVE_WORK: u64 = 100_000;
pub const ALTERNATIVE_WORK_A_BYTE: u64 = 20;

/// Nodes of work in running the definitions that a written trace takes from the page's program.
pub const SCOPE_WORK: u64 = 1_000_000;

/// Nodes that are printed in search of the term of one line that has `…` in it, by all its readings.
pub const ELIDED_WORK: u64 = 1_000_000;

/// Different terms that are tried for a `-->*` line in free mode, besides those of normal order.
pub const FREE_SEARCH_TERMS: usize = 2_000;

/// Nodes of a term in which a mistake is named. In a larger one, it is `other`.
pub const DIAGNOSED_NODES: usize = 2_000;

/// Other redexes, or other arms, that are tried in naming a mistake.
pub const DIAGNOSED_REDEXES: usize = 64;

/// Steps that a diagnosis looks ahead.
pub const DIAGNOSED_STEPS: usize = 10_000;

/// Nodes that a diagnosis may build or compare in looking ahead.
pub const DIAGNOSIS_WORK: u64 = 150_000;

/// Context rules that the derivation of one step shows. Any further out are only counted.
pub const WHY_CONTEXTS: usize = 100;

/// Nodes, over all its lines, of a run that the page exports. It is cut at the line that passes this.
pub const EXPORT_NODES: u64 = 1_000_000;

/// Rules and nodes of work in a big step that the page exports. It is cut off after this.
pub const EXPORT_WORK: u64 = 5_000_000;

/// Steps that each of two compared runs takes in the page before it asks whether to go on.
pub const COMPARED_STEPS: u64 = 1_000_000;

/// Nodes of a line that practice mode asks to have retyped whole. Of a longer one, only the redex.
pub const TYPED_NODES: usize = 60;

/// Bytes of an entry of a written trace that is read again as two entries, or joined to the next.
pub const RETRIED_BYTES: usize = 4_000;

/// Work that the page gives a phrase in each pass before it turns to the later ones. The last pass
/// goes on to `EVAL_STEPS`.
pub const PHRASE_WORK: [u64; 3] = [20_000, 400_000, 4_000_000];

/// Work that goes into finding a call to suggest for a file that has only definitions.
pub const SUGGESTION_WORK: u64 = 120_000;

/// OUnit2 tests that get a row. Later ones are not run.
pub const SUITE_TESTS: usize = 2_000;

/// Expressions that Evaluate remembers.
pub const REMEMBERED_EXPRESSIONS: usize = 20;
