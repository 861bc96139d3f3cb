//! Types: what OCaml would say about a program, and the book's algorithm for finding one.
//!
//! Both give a [`Type`]. Nothing here stops a run, and nothing here evaluates.

pub mod book;
mod checked;
mod checker;
mod report;
mod tree;

pub use checked::{Checked, Item, Place, Problem, Verdict, check};
pub use report::Report;
pub use tree::{TagRange, Type};
