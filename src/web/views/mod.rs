//! The views beyond the trace: unfolded substitution, derivations, comparison and export.

pub mod api;
mod big;
mod compare;
mod export;
mod inference;
mod slices;
mod unfolding;
mod why;

use std::rc::Rc;

pub use big::Big;
pub use compare::Compare;
pub use export::export_menu;
pub use unfolding::Unfolded;
pub use why::WhyCard;

use super::code::look;
use super::stage::Stage;
use crate::explain::Look;

/// Nodes of a term that a view draws. It has many terms on show, where the trace has one in focus.
const NODES: usize = 120;

fn small_look(stage: &Stage) -> Look {
    Look { budget: NODES, abbreviate: false, ..look(stage.options(), None) }
}

/// Whether two stages show the same program under the same settings.
fn same_run(old: &Stage, new: &Stage) -> bool {
    old.session.run().map(Rc::as_ptr) == new.session.run().map(Rc::as_ptr)
}

/// Whether they are also at the same line, in the same notation.
fn same_line(old: &Stage, new: &Stage) -> bool {
    let place = |stage: &Stage| (stage.session.step(), stage.options().lambda);
    same_run(old, new) && place(old) == place(new)
}
