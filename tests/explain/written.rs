//! Traces as text, in the textbook's layout.

use substep::explain::{Layout, Look, comment, substitution_line, trace_text};
use substep::semantics::{Outcome, Recursion, Settings, Supply, prepare, same_up_to_renaming};
use substep::syntax::{parse, source};

use crate::{beside, random_programs, run};

#[test]
fn layouts() {
    let shown = beside(include_str!("cases/traces.txt"), |case| {
        let (flags, case) = case.split_once("=>").unwrap_or(("", case));
        let on = |flag| flags.contains(flag);
        let (width, lambda) = (on("narrow").then_some(36), on("lambda"));
        let (abbreviate, church) = (on("abbreviate"), on("church"));
        let look = Look { width, lambda, abbreviate, church, ..Look::default() };
        let layout =
            Layout { look, pairs: on("pairs"), fold: on("fold"), standalone: on("standalone") };
        let (program, timeline) = run(case, 20);
        trace_text(&program, &timeline, layout)
    });
    insta::assert_snapshot!(shown);
}

#[test]
fn a_written_substitution_is_equal_to_the_next_line() {
    let mut checked = 0;
    for (program, settings) in random_programs(600) {
        let settings = Settings { recursion: Recursion::Rec, ..settings };
        let timeline = substep::explain::run(&program, &settings, 8);
        for state in (0..timeline.len()).map(|index| timeline.state(index)) {
            let look = Look { budget: 100_000, ..Look::default() };
            let Some(code) = substitution_line(&state, look) else { continue };
            let written = parse(code.text(), Some(program.language)).unwrap().term;
            let done = prepare(&written, &settings, &mut Supply::new(settings.fresh, &written));
            let next = state.record().unwrap().after.term();
            assert!(same_up_to_renaming(&done.unwrap(), &next), "{}\n{next}", code.text());
            checked += 1;
        }
    }
    assert!(checked > 500, "{checked}");
}

#[test]
fn substitutions_made_at_once_are_not_written_in_turn_if_that_would_differ() {
    let timeline = run("strategy=name |- let x = y and y = 1 in (x, y)", 1).1;
    assert!(matches!(timeline.outcome(), Some(Outcome::Stuck(_))));
    assert!(substitution_line(&timeline.state(0), Look::default()).is_none());
}

#[test]
fn a_comment_is_one_comment_whatever_it_says() {
    for text in ["a", "\"", "*) 1", "(* (*", "(*)", "{|", "\"*)\"", "'\"'", "“", "a \"b\" c \""] {
        let line = format!("1 {} 2", comment(text));
        assert_eq!(source::clean(&line).unwrap().text().replace(' ', ""), "12", "{line}");
    }
    assert_eq!(comment("prints \"*)\""), "(* prints \"*)\" *)");
}
