//! `Match_failure` and `Assert_failure` carry the line and the column that OCaml 5.3 gives.

use substep::semantics::big::{Derivation, Detail};
use substep::semantics::{Arms, Outcome, Recursion, Settings};
use substep::syntax::parse;

use crate::agreement::{assert_none, right_to_left, run};
use crate::ocaml::{Ending, is_judge, toplevel};

/// Each program, and how its exception ends.
fn cases() -> Vec<(String, String)> {
    let lines = include_str!("places.txt").lines().filter(|line| !line.starts_with("//"));
    let cases = lines.map(|line| line.split_once("  ==>  ").unwrap());
    cases.map(|(source, place)| (source.replace('⏎', "\n"), format!("\", {place})"))).collect()
}

#[test]
fn a_failure_has_ocamls_place_under_every_setting() {
    let other =
        Settings { arms: Arms::Each, recursion: Recursion::Rec, desugar: true, ..right_to_left() };
    let (cases, mut failures) = (cases(), Vec::new());
    for (source, place) in &cases {
        let small = [right_to_left(), other.clone()].map(|it| run(source, &it).outcome().cloned());
        let program = parse(source, None).unwrap();
        let mut big = Derivation::new(&program, &right_to_left(), 1_000, Detail::NONE).unwrap();
        for outcome in small.into_iter().chain([Some(big.finish().outcome)]) {
            if !matches!(&outcome, Some(Outcome::Exception(it)) if it.to_string().ends_with(place))
            {
                failures.push(format!("{source}\n  ours {outcome:?}\n  OCaml {place}"));
            }
        }
    }
    assert_none(&failures, cases.len());
}

/// Older versions report other places, and this then checks only that each program fails.
#[test]
fn the_recorded_places_are_ocamls() {
    let (sources, places): (Vec<_>, Vec<_>) = cases().into_iter().unzip();
    for ((source, place), answer) in sources.iter().zip(places).zip(toplevel(&sources)) {
        let Ending::Exception(exception) = answer.ending else { panic!("{source}: {answer:?}") };
        assert!(exception.ends_with(&place) || !is_judge(), "{source}: {exception}");
    }
}

#[test]
fn a_file_as_it_is_saved_has_the_places_of_the_clean_one() {
    let place = |source| format!("{:?}", run(source, &Settings::default()).outcome());
    let clean = place("1;;\nlet x = 1 in assert (x <= 0)");
    assert!(clean.contains("Int(13)"), "{clean}");
    assert_eq!(place("\u{feff}1;;\r\nlet\u{a0}x = 1 in assert (x ≤ 0)"), clean);
}
