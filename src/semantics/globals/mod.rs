//! What a run carries besides its term.

pub mod definitions;
pub(super) mod earlier;
mod output;

use super::settings::Settings;
use super::substitution::Supply;
use crate::syntax::store::Store;
use crate::syntax::{Legacy, Term};
use definitions::Definitions;
pub use output::Output;

/// The parts of a configuration that every rule may use, wherever its redex is.
/// Each is cloned in constant time.
#[derive(Clone)]
pub struct Globals {
    pub supply: Supply,
    pub definitions: Definitions,
    pub output: Output,
    pub store: Store,
}

impl Globals {
    pub fn new(program: &Term, settings: &Settings) -> Globals {
        let left = program.legacies().find_map(|legacy| match legacy {
            Legacy::Store(store) => Some(store),
            Legacy::Declaration(_) | Legacy::Value(..) => None,
        });
        Globals {
            supply: Supply::new(settings.fresh, program),
            definitions: earlier::first_definitions(program),
            output: Output::default(),
            store: left.unwrap_or_else(|| Store::new(program)),
        }
    }
}

impl Globals {
    /// Whether the program has a loop or uses the store anywhere.
    pub(super) fn is_imperative(&self) -> bool {
        self.definitions.program().is_imperative()
    }
}
