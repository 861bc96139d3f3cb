//! The library on lists of a million elements.

use substep::explain::{Ending, run};
use substep::limits::CONTEXT_DEPTH;
use substep::semantics::Settings;
use substep::syntax::parse;

use crate::agreement::{assert_agree, right_to_left};

#[test]
fn a_list_of_a_million_elements_can_be_built() {
    assert_agree(&["List.length (List.init 1_000_000 Fun.id)"], &[right_to_left()]);
}

#[test]
fn only_a_program_that_recurses_is_asked_about_its_base_case() {
    // The signs make each level of a recursion deep, so that few steps reach the limit.
    let signs = "- ".repeat(CONTEXT_DEPTH / 1000);
    let ending = |source: String| {
        let program = parse(&source, None).unwrap();
        Ending::of(&program, &run(&program, &Settings::default(), u64::MAX)).unwrap().message
    };
    let endless = ending(format!("let rec f x = {signs} (f x) in f 0"));
    assert!(endless.contains("base case") && !endless.contains("library"), "{endless}");
    let long = ending(format!(
        "List.fold_right (fun _ rest () -> {signs} (rest ())) (List.init 1001 abs) (fun () -> 0) ()"
    ));
    assert!(long.contains("too long") && !long.contains("base case"), "{long}");
}
