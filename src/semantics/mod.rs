//! What programs mean: substitution, the small-step rules, and runs that can be replayed.

mod account;
pub mod context;
pub mod definitions;
mod fresh;
mod goal;
mod outcome;
mod output;
pub mod pattern;
pub mod prepare;
pub mod primitive;
mod renaming;
mod rule;
pub mod rules;
mod settings;
mod size_plot;
mod state;
mod strong;
mod substitute;
mod timeline;
mod zipper;

pub use account::{Account, Step, Substituted};
pub use definitions::{Definition, Definitions};
pub use fresh::Supply;
pub use goal::{Goal, Seek};
pub use outcome::{Fault, Halt, Limit, Outcome, Stuck};
pub use output::Output;
pub use pattern::Mismatch;
pub use prepare::prepare;
pub use renaming::same_up_to_renaming;
pub use rule::{Context, Rule};
pub use settings::{Arms, Fresh, Order, Recursion, SettingError, Settings, Strategy, Substitution};
pub use size_plot::SizePlot;
pub use state::State;
pub use substitute::{Bindings, avoid_capture, binders, substitute};
pub use timeline::Timeline;
pub use zipper::Window;
