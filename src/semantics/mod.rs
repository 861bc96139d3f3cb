//! What programs mean: substitution, the small-step rules, and runs that can be replayed.

pub mod big;
mod globals;
mod outcome;
pub mod pattern;
pub mod prepare;
pub mod primitive;
mod run;
mod settings;
mod small;
mod substitution;
pub mod unfold;

pub use globals::Output;
pub use globals::definitions::{self, Definition, Definitions};
pub use outcome::{Fault, Halt, Limit, Outcome, Stuck};
pub use pattern::Mismatch;
pub use prepare::prepare;
pub use run::{Course, Goal, Seek, SizePlot, Timeline, compare};
pub(crate) use settings::choice;
pub use settings::{Arms, Fresh, Order, Recursion, SettingError, Settings, Strategy, Substitution};
pub use small::{Account, Context, Rule, State, Step, Substituted, Window, context, rules};
pub use substitution::{Bindings, Supply, avoid_capture, binders, same_up_to_renaming, substitute};
