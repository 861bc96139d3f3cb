//! The calls of a run: the trail at a line, the tree, and drawings of values.

mod drawings;
mod like_ocaml;
mod listing;
mod trail;
mod tree;

use substep::semantics::{Settings, State, Timeline};
use substep::syntax::parse;

const HOMEWORK: &str = include_str!("../cases/homework.ml");

/// A finished run, under settings written as `strategy=name order=rtl`.
fn run(source: &str, words: &str, max_steps: u64) -> Timeline {
    let mut settings = Settings::default();
    for (name, value) in words.split_whitespace().map(|word| word.split_once('=').unwrap()) {
        settings.set(name, value).unwrap();
    }
    let program = parse(source, settings.lang).unwrap_or_else(|error| panic!("{error:?}"));
    let mut timeline = Timeline::new(State::start(&program, &settings), max_steps);
    timeline.finish();
    timeline
}
