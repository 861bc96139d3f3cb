//! The book's checking, inference and unification for a reader: their lines, and what each step does.

mod ending;
mod notation;
mod report;
mod steps;
mod unification;

pub(crate) use ending::{failure, remarks};
#[cfg(target_arch = "wasm32")]
pub(crate) use notation::i_holds;
pub(crate) use notation::{binding, equation, joined};
pub use report::{InferenceReport, TypeReport, Unified, written};
pub use steps::Explanation;
#[cfg(target_arch = "wasm32")]
pub(crate) use steps::Stage;
#[cfg(target_arch = "wasm32")]
pub(crate) use unification::{Row, application_row, unification_row};
