//! The environment model for a reader: its judgements, a sentence for each step, and the diagram.

mod derivation;
mod diagram;
mod ending;
mod layout;
mod notation;
mod picture;
mod report;
mod sentence;

pub use derivation::Derivation;
pub use diagram::{Column, Diagram, Item, Row};
pub use ending::{ending, other_scope_sentence, parting_sentence, refusal_message, result};
pub use layout::{Arrow, Layout, Place};
pub use report::{DerivationReport, evaluate, report};
pub use sentence::{Sentence, origin, sentence};
