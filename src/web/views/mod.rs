//! The views beyond the trace: unfolded substitution, derivations, comparison and export.

mod big;
mod calls;
mod compare;
mod derivation;
mod environment;
mod export;
mod inference;
mod types;
mod unfolding;
mod versus;
mod why;

pub use big::Big;
pub(crate) use calls::Calls;
pub use compare::Compare;
pub(crate) use environment::Environment;
pub use export::export_menu;
pub(crate) use types::Types;
pub use unfolding::Unfolded;
pub use why::WhyCard;
