//! The chapter's examples and exercises, step for step.

use serde_json::Value;
use substep::explain::ending;
use substep::semantics::{Settings, State, Timeline, same_up_to_renaming};
use substep::syntax::{Language, parse};

fn check(case: &Value, settings: &Settings) {
    let source = case["program"].as_str().unwrap();
    let program = parse(source, settings.lang).unwrap();
    let mut timeline = Timeline::new(State::start(&program, settings), 1000);
    let outcome = timeline.finish();
    let steps = case["steps"].as_array().unwrap();
    assert_eq!(
        (timeline.len(), outcome.word()),
        (steps.len() as u64, case["outcome"].as_str().unwrap()),
        "{source}"
    );
    for (index, expected) in (0..).zip(steps) {
        let step = timeline.state(index).record().unwrap();
        let (ours, theirs) =
            (step.after.term(), crate::term(expected[1].as_str().unwrap(), program.language));
        assert_eq!(step.rule.name(), expected[0], "{source}");
        assert!(same_up_to_renaming(&ours, &theirs), "{source}\n ours: {ours}\n book: {theirs}");
    }
    if let Some(phrase) = case["message"].as_str() {
        let message = ending(&program, timeline.last(), &outcome).to_string();
        assert!(message.starts_with(phrase), "{source}: {message}");
    }
}

#[test]
fn every_trace_is_the_books_in_every_language_that_accepts_it() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("chapter.json")).unwrap();
    assert_eq!(cases.len(), 46);
    for case in &cases {
        let mut settings = Settings::default();
        for (name, value) in case["settings"].as_object().unwrap() {
            settings.set(name, value.as_str().unwrap()).unwrap();
        }
        check(case, &settings);
        for lang in [None, Some(Language::Core), Some(Language::Ocaml)] {
            check(case, &Settings { lang, ..settings.clone() });
        }
    }
}
