//! The small-step relation, `e --> e'`.

pub mod context;
pub(super) mod rule;
pub mod rules;
mod state;
mod step;
mod strong;
mod zipper;

pub use rule::{Context, Rule};
pub use state::State;
pub use step::{Account, Step, Substituted};
pub use zipper::Window;
