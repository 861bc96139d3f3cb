//! Substep shows a functional program evaluating, one `-->` at a time, by substitution.
//!
//! Each module uses only those above it. `docs/architecture.md` says what each must not know.

pub mod limits;

pub mod syntax;

pub mod semantics;

pub mod derivation;

pub mod explain;

pub mod practice;

pub mod share;

pub mod session;

#[cfg(target_arch = "wasm32")]
pub mod web;

#[cfg(not(target_arch = "wasm32"))]
pub mod cli;

mod deprecated;
