//! The small-step relation, `e --> e'`.
//!
//! A step is one axiom (`rules`) inside a context (`context`). A `State` keeps that context between
//! steps as a zipper, so that finding the next redex does not start again from the root.

pub mod context;
mod log;
mod rules;
mod state;
mod strong;
mod zipper;

pub use context::Context;
pub(crate) use log::Logger;
pub use log::{StepLog, Substituted};
pub(crate) use rules::{Rules, unroll_while};
pub(super) use state::Position;
pub use state::{State, Step};
pub use zipper::Window;
