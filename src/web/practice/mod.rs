//! Practice on the page: predicting each step, generated exercises, and checking a written trace.

mod checker;
mod exercises;
mod panel;
mod prediction;
mod prompt;
mod remarks;
mod report;
mod shelf;
mod typing;

pub use checker::Checker;
pub use exercises::exercises;
pub use panel::Panel;
pub(crate) use prediction::Predict;
pub(crate) use typing::Quiz;
