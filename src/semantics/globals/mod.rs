//! What a run carries besides its term.

pub mod definitions;
pub(super) mod earlier;
mod output;

use super::settings::Settings;
use super::substitution::Supply;
use crate::syntax::Term;
use definitions::Definitions;
pub use output::Output;

/// The parts of a configuration that every rule may use, wherever its redex is.
/// Each is cloned in constant time.
#[derive(Clone)]
pub struct Globals {
    pub supply: Supply,
    pub definitions: Definitions,
    pub output: Output,
}

impl Globals {
    pub fn new(program: &Term, settings: &Settings) -> Globals {
        Globals {
            supply: Supply::new(settings.fresh, program),
            definitions: earlier::first_definitions(program),
            output: Output::default(),
        }
    }
}
