//! The generated programs: what they promise, and that they never change.

use std::collections::HashSet;

use substep::practice::{TOPICS, exercise, variants};
use substep::semantics::{Outcome, Settings, State, Timeline};
use substep::syntax::parse;

#[test]
fn programs_are_short_and_end_and_their_typical_mistake_changes_the_trace() {
    for (topic, difficulty) in TOPICS.iter().flat_map(|topic| (1..=3).map(move |d| (topic, d))) {
        let mut programs = HashSet::new();
        for seed in (0..60).chain([u64::MAX]) {
            let text = exercise(topic.word, Some(difficulty), Some(seed)).unwrap();
            let start = State::start(&parse(&text, None).unwrap(), &Settings::default());
            let mut timeline = Timeline::new(start, 24);
            assert!(matches!(timeline.finish(), Outcome::Value) && text.len() <= 110, "{text}");
            let mut wrong = (0..timeline.len()).flat_map(|line| variants(&timeline.state(line)));
            assert!(wrong.any(|variant| variant.mistake == topic.typical), "{text}");
            programs.insert(text);
        }
        assert!(programs.len() >= 30, "{} {difficulty}: {}", topic.word, programs.len());
    }
}

/// Links promise these. A change that alters one breaks somebody's homework: never regenerate them.
#[test]
fn a_seed_gives_the_same_program_for_ever() {
    let frozen = include_str!("exercises.txt");
    assert_eq!(frozen.lines().count(), TOPICS.len() * 3 * 8);
    for line in frozen.lines() {
        let [topic, difficulty, seed, program] = line.splitn(4, ' ').collect::<Vec<_>>()[..] else {
            panic!("{line}");
        };
        assert_eq!(exercise(topic, difficulty.parse().ok(), seed.parse().ok()).unwrap(), program);
    }
}

#[test]
fn difficulty_and_seed_default_to_one_and_unknown_ones_give_nothing() {
    assert_eq!(exercise("if", None, None), exercise("if", Some(1), Some(1)));
    assert_eq!(exercise("loops", None, None), None);
    assert_eq!(exercise("if", Some(0), None), None);
    assert_eq!(exercise("if", Some(4), None), None);
}
