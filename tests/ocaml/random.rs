//! Random well-typed programs. `SEEDS=5000` tries that many of each kind.

use substep::semantics::{Arms, Recursion, Settings, Strategy};
use substep::syntax::{Language, parse};

use crate::agreement::{assert_agree, ours, right_to_left, theirs};
use crate::standalone::assert_lines_agree;
use crate::typed_programs::program;

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("SEEDS").map_or(100, |count| count.parse().unwrap())
}

fn programs(language: Language) -> Vec<String> {
    seeds().map(|seed| program(seed, language)).collect()
}

#[test]
fn programs_with_state_give_ocamls_value_and_cells() {
    let programs: Vec<_> = seeds().map(crate::imperative_programs::program).collect();
    assert_agree(&programs, &[right_to_left()]);
}

#[test]
fn core_programs_give_ocamls_value_in_any_order() {
    let core = Settings { lang: Some(Language::Core), ..Settings::default() };
    let sum = "type ('a, 'b) sum = Left of 'a | Right of 'b ;; ";
    let sources = programs(Language::Core);
    let declared: Vec<_> = sources.iter().map(|source| format!("{sum}{source}")).collect();
    let settings = [
        core.clone(),
        Settings { lang: core.lang, recursion: Recursion::Rec, ..right_to_left() },
        Settings { strategy: Strategy::Name, desugar: true, ..core },
    ];
    for (source, theirs) in sources.iter().zip(theirs(&declared)) {
        for settings in &settings {
            assert_eq!(ours(source, settings), theirs, "{source}\n{settings:?}");
        }
    }
}

#[test]
fn programs_with_effects_give_ocamls_value_exception_and_output() {
    let other = Settings { recursion: Recursion::Rec, arms: Arms::Each, ..right_to_left() };
    assert_agree(&programs(Language::Ocaml), &[right_to_left(), other]);
}

#[test]
fn printing_a_program_keeps_its_meaning_in_ocaml() {
    let print = |source: &String| parse(source, None).unwrap().term.to_string();
    let printed: Vec<_> = programs(Language::Ocaml).iter().map(print).collect();
    assert_agree(&printed, &[right_to_left()]);
}

#[test]
fn their_lines_are_programs_with_the_same_answer() {
    let fifth = |language| programs(language).into_iter().step_by(5).collect::<Vec<_>>();
    assert_lines_agree(&fifth(Language::Core), &Settings::default(), 5);
    assert_lines_agree(&fifth(Language::Ocaml), &right_to_left(), 5);
}
