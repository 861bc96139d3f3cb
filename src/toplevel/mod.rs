//! A file as OCaml's toplevel runs it: an answer for each phrase, and one phrase to trace.
//!
//! [`choose`] gives the program that the settings `phrase` and `evaluate` ask for, and
//! [`RunReport`] has every phrase's answer. The page drives the same work in slices.

mod choice;
mod difference;
mod report;
mod row;
mod runner;
mod scope;
mod structure;
mod suggestion;
mod suites;
mod trials;
mod typing;
mod verdict;

pub(crate) use choice::Target;
pub use choice::{Chosen, Refusal, choose, earlier_phrases};
pub use difference::Marked;
pub use report::{RunReport, Skipped};
pub use row::{Comparison, Row};
pub(crate) use runner::{Pace, Toplevel};
pub(crate) use trials::Trials;
pub use typing::{check_types, derive_type};
pub(crate) use typing::{is_well_typed, trace_look};
