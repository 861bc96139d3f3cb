//! What a run carries besides its term.

pub mod definitions;
mod output;

pub use output::Output;
