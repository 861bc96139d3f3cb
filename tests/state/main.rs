//! The store: its trace, its laws and its limits. `tests/ocaml` has OCaml judge the values.

#[path = "../support/imperative_programs.rs"]
mod imperative_programs;
mod laws;
mod limits;
mod loops;
mod suites;
mod traces;

use substep::limits::{EVAL_STEPS, PRINT_NODES};
use substep::semantics::{Outcome, Settings, State, Timeline};
use substep::syntax::parse;
use substep::syntax::store::location_name;

fn run_with(source: &str, settings: &Settings, max_steps: u64) -> (Timeline, Outcome) {
    let program = parse(source, None).unwrap_or_else(|error| panic!("{source}: {error}"));
    let mut timeline = Timeline::new(State::start(&program, settings), max_steps);
    let outcome = timeline.finish();
    (timeline, outcome)
}

fn run(source: &str) -> (Timeline, Outcome) {
    run_with(source, &Settings::default(), EVAL_STEPS)
}

/// The result of a run that must end in a value, as the toplevel prints it.
fn value(source: &str) -> String {
    let (timeline, outcome) = run(source);
    assert!(matches!(outcome, Outcome::Value), "{source}: {outcome:?}");
    timeline.last().store().spell_out(timeline.last().focus(), PRINT_NODES).to_string()
}

/// A line's term, and then the cells that it can reach.
fn line(state: &State) -> String {
    let (mut text, mut locations) = (state.term().to_string(), state.reachable(usize::MAX));
    locations.sort();
    for location in locations {
        let contents = state.store().cell(location).unwrap().contents(100);
        text += &format!("   {} = {contents}", location_name(location));
    }
    text
}
