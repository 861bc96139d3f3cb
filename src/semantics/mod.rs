//! What programs mean: substitution, the rules of `-->` and `==>`, and runs that can be replayed.
//!
//! Each module imports only from those above it.

mod outcome;

mod rule_names;

mod settings;

mod substitution;

pub mod pattern;

pub(crate) mod values;

mod operands;

pub mod primitive;

mod mutation;

mod globals;

pub(crate) mod labels;

mod functors;

pub(crate) mod knots;

pub mod prepare;

mod small;

pub mod unfold;

mod run;

pub mod big;

pub mod environment;

#[allow(deprecated)]
pub use crate::deprecated::semantics::{Account, Course, rules};
pub use globals::definitions::{self, Definition, Definitions};
pub(crate) use globals::earlier::{GroupFinder, earlier_groups};
pub use globals::{Globals, Output};
pub use outcome::{Fault, Halt, Limit, Outcome, Stuck};
pub use pattern::Mismatch;
pub use prepare::prepare;
pub use rule_names::Rule;
pub(crate) use run::LoopDetector;
pub use run::{Goal, RunOptions, Seek, SizePlot, Timeline, calls, compare};
pub(crate) use settings::choice;
pub use settings::{
    Arms, Fresh, Generalize, Model, Order, Recursion, Scope, SettingError, Settings, Strategy,
    Substitution,
};
pub use small::{Context, State, Step, StepLog, Substituted, Window, context};
pub(crate) use small::{Logger, Rules};
pub use substitution::{Bindings, Supply, avoid_capture, binders, same_up_to_renaming, substitute};
