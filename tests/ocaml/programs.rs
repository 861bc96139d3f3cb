//! Whole programs in the styles of a first course. A line `(* == title *)` starts each one.

use substep::semantics::{Arms, Fresh, Recursion, Settings};

use crate::agreement::{assert_agree, right_to_left};

pub fn all() -> Vec<String> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/ocaml/programs");
    let mut files: Vec<_> = std::fs::read_dir(folder).unwrap().map(|f| f.unwrap().path()).collect();
    files.sort();
    let text: String = files.iter().map(|file| std::fs::read_to_string(file).unwrap()).collect();
    text.split("(* == ").skip(1).map(|program| format!("(* {}", program.trim_end())).collect()
}

#[test]
fn programs_give_the_toplevels_value_exception_and_output() {
    let programs = all();
    assert!(programs.len() >= 150);
    let settings = [
        right_to_left(),
        Settings { recursion: Recursion::Rec, fresh: Fresh::Stream, ..right_to_left() },
        Settings { arms: Arms::Each, desugar: true, ..right_to_left() },
    ];
    assert_agree(&programs, &settings);
}
