//! What programs mean: substitution, the small-step rules, and runs that can be replayed.

mod outcome;
pub mod primitive;
mod rule;
mod settings;

pub use outcome::{Fault, Halt, Limit, Outcome, Stuck};
pub use rule::{Context, Rule};
pub use settings::{Arms, Fresh, Order, Recursion, SettingError, Settings, Strategy, Substitution};
