//! The views beyond the trace: unfolded substitution, derivations, comparison and export.

pub mod api;
mod big;
mod compare;
mod export;
mod inference;
mod rivals;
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
use super::widgets::Button;
use crate::explain::Look;
use crate::session::Action;

/// Nodes of a term that a view draws. It has many terms on show, where the trace has one in focus.
const NODES: usize = 120;

fn small_look(stage: &Stage) -> Look {
    Look { budget: NODES, abbreviate: false, ..look(stage.options(), None) }
}

/// The offer that follows a run cut off after `steps`.
fn allow_more_steps(stage: &Stage, steps: u64) -> yew::Html {
    let more = Action::Set("max-steps", steps.max(1).saturating_mul(10).to_string());
    Button::new("small", "Allow ten times as many").on(stage.on(more))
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
