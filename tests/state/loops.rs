//! A loop is a repeat of the term and of the store that it can reach.

use substep::semantics::Settings;
use substep::semantics::big::{Derivation, Detail};
use substep::syntax::parse;

use crate::run_with;

fn assert_outcome(source: &str, expected: &str) {
    let (program, settings) = (parse(source, None).unwrap(), Settings::default());
    assert_eq!(run_with(source, &settings, 20_000).1.word(), expected, "{source}");
    let big = Derivation::new(&program, &settings, 20_000, Detail::NONE).unwrap().finish();
    assert_eq!(big.outcome.word(), expected, "{source}, by big step");
}

#[test]
fn a_run_that_comes_back_is_a_loop() {
    for source in [
        "while true do () done",
        "let r = ref 0 in while !r < 1 do r := 0 done",
        "let r = ref true in while true do r := not !r done",
        "let r = ref 0 in while true do r := (!r + 1) mod 50 done",
        "while true do ignore (ref 0) done",
        "let rec f r = f (ref !r) in f (ref 0)",
        "let f = ref (fun () -> ()) in f := (fun () -> !f ()); !f ()",
        "let rec ones = 1 :: ones ;; let rec last = function [] -> 0 | _ :: t -> last t ;; last ones",
    ] {
        assert_outcome(source, "loop");
    }
}

#[test]
fn a_run_that_counts_is_not() {
    for source in [
        "let r = ref 0 in while true do incr r done",
        "let a = [|0; 0|] in while true do a.(1) <- a.(1) + 1 done",
        "let r = ref (ref 0) in while true do incr !r done",
        "let r = ref [] in while true do r := () :: !r done",
        "let n = ref 0 let tick () = incr n let rec spin () = tick (); spin () ;; spin ()",
    ] {
        assert_outcome(source, "limit");
    }
    assert_outcome("let r = ref 0 in while !r < 1000 do incr r done", "value");
    // The cells hold the same on each turn, and only which of them are one cell changes.
    let aliased = "let a = ref (ref 0) and b = ref (ref 0) in while !a != !b do a := !b done";
    assert_outcome(aliased, "value");
}
