//! Plain data for any front end: marked code, trees, sentences, reports and exports.

pub mod calls;
mod church;
mod code;
pub mod comparison;
mod definitions;
pub mod derivation;
mod ending;
mod equations;
mod excerpt;
pub mod export;
mod free;
mod line;
mod listing;
mod marks;
mod moves;
mod order_note;
mod prose;
mod report;
mod sentence;
pub mod sheet;
mod sites;
mod standalone;
mod text;
mod tree;
pub mod unfolding;
mod vocabulary;
pub mod why;

pub use code::{Code, Look};
pub use definitions::{Entry, Origin, definitions, spelled_out};
pub use ending::{Ending, ending, full_ending, stuck_message};
pub use equations::{Rewrite, rewrite, substitution_line};
pub use excerpt::Excerpt;
pub use free::{free_variables, free_variables_in, free_variables_sentence};
pub use line::{Line, supply_head};
pub use listing::{Layout, Listing, Row};
pub use marks::Marks;
pub use moves::moves;
pub use order_note::order_note;
pub use prose::{count, in_lambda_notation, number, plain, quote, quoted, spans};
pub use report::{ErrorReport, Place, Problem, Report, ReportOutcome, ReportStep, Span, run};
pub use sentence::{Sentence, sentence};
pub use standalone::standalone;
pub use text::{Page, SIGN_COLUMNS, comment, indented, trace_text, write_trace};
pub use tree::{Pane, Tree, TreeNode};

pub use crate::syntax::print::{Class, NodeId, Piece};
