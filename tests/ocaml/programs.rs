//! The programs of a first course, under several settings.

use substep::semantics::{Arms, Fresh, Recursion, Settings};

use crate::agreement::{assert_agree, right_to_left};
use crate::course::all;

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
