//! The small-step semantics, against the textbook's traces, public data and its own laws.

mod chapter;
#[path = "../support/corpus.rs"]
mod corpus;
#[path = "../support/course.rs"]
mod course;
mod goals;
#[path = "../support/imperative_programs.rs"]
mod imperative_programs;
mod layers;
mod limits;
mod name_sets;
mod normal_forms;
mod properties;
mod sprints;
#[path = "../support/terms.rs"]
mod terms;
mod timelines;
mod traces;
#[path = "../support/typed_programs.rs"]
mod typed_programs;

use substep::semantics::{Outcome, Settings, State, Timeline};
use substep::syntax::{Language, Term, parse};

/// Settings written as `strategy=name order=rtl`.
fn settings(words: &str) -> Settings {
    let mut settings = Settings::default();
    for (name, value) in words.split_whitespace().map(|word| word.split_once('=').unwrap()) {
        settings.set(name, value).unwrap();
    }
    settings
}

fn term(source: &str, language: Language) -> Term {
    parse(source, Some(language)).unwrap_or_else(|error| panic!("{source}: {error:?}")).term
}

fn start(source: &str, words: &str) -> State {
    let settings = settings(words);
    let program = parse(source, settings.lang).unwrap_or_else(|error| panic!("{error:?}"));
    State::start(&program, &settings)
}

fn run(source: &str, words: &str, max_steps: u64) -> (Timeline, Outcome) {
    let mut timeline = Timeline::new(start(source, words), max_steps);
    let outcome = timeline.finish();
    (timeline, outcome)
}

/// The last term of a run that must end in a value.
fn value(source: &str, words: &str) -> String {
    let (timeline, outcome) = run(source, words, substep::limits::EVAL_STEPS);
    assert!(matches!(outcome, Outcome::Value), "{outcome:?}");
    timeline.last().term().to_string()
}
