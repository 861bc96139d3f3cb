//! The calls of a program's own functions: a lazy tree, a written list, and drawings of values.

mod drawing;
mod layout;
mod report;
mod tree;

pub use drawing::{Change, Drawing, DrawnNode, Shape, Variants};
pub use layout::{Layout, Placed, Scale};
pub use report::{CallsReport, ReportedCall, Selection};
pub use tree::{CallRow, CallTree, Page, Row};

use crate::semantics::calls::CallResult;

/// Why a strategy that reduces inside functions has no tree of calls.
pub const NO_CALLS: &str = "This strategy also takes steps inside functions that have not been \
    called, so its steps do not group into calls. Call by value and call by name have them.";

/// What stands between a call and its value or exception, or after a call that has neither.
pub fn verb(result: &CallResult) -> &'static str {
    match result {
        CallResult::Value(_) => "==>",
        CallResult::Exception(_) => "raises",
        CallResult::Stuck => "is stuck",
        CallResult::Loop => "loops forever",
        CallResult::Unfinished => "is unfinished",
    }
}
