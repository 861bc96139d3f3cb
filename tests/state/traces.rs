//! Whole traces, in the notation of the book's counter example.

use substep::semantics::{Order, Outcome, Settings, Strategy, Stuck};

use crate::{line, run, run_with, value};

fn assert_trace(lines: &str) {
    let expected: Vec<_> = lines.lines().map(str::trim).collect();
    let (timeline, _) = run(expected[0]);
    let found: Vec<_> = (0..=timeline.len()).map(|index| line(&timeline.state(index))).collect();
    assert_eq!(found, expected);
}

#[test]
fn substitution_copies_the_location() {
    assert_trace(
        "let x = ref 0 in let y = x in y := 5; !x
         let x = loc1 in let y = x in y := 5; !x   loc1 = {contents = 0}
         let y = loc1 in y := 5; !loc1   loc1 = {contents = 0}
         loc1 := 5; !loc1   loc1 = {contents = 0}
         (); !loc1   loc1 = {contents = 5}
         !loc1   loc1 = {contents = 5}
         5",
    );
}

#[test]
fn loops_unroll() {
    assert_trace(
        "while false do () done
         if false then ((); while false do () done) else ()
         ()",
    );
    assert_trace(
        "for i = 1 + 0 downto 1 do print_int i done
         for i = 1 downto 1 do print_int i done
         print_int 1; for i = 0 downto 1 do print_int i done
         (); for i = 0 downto 1 do print_int i done
         for i = 0 downto 1 do print_int i done
         ()",
    );
}

#[test]
fn a_location_never_has_a_name_that_the_program_uses() {
    let (timeline, _) = run("let loc1 = ref 0 in let loc3 = ref 1 in (loc1, loc3)");
    assert_eq!(timeline.last().term().to_string(), "(loc2, loc4)");
}

#[test]
fn the_order_of_operands_changes_the_answer() {
    let source = "let r = ref 0 in (incr r; !r) - (incr r; !r)";
    assert_eq!(value(source), "-1");
    let ocamls = Settings { order: Order::RightToLeft, ..Settings::default() };
    assert_eq!(run_with(source, &ocamls, 100).0.last().term().to_string(), "1");
}

#[test]
fn strategies_that_move_effects_refuse_before_the_first_step() {
    for strategy in [Strategy::Name, Strategy::Normal, Strategy::Applicative, Strategy::Free] {
        let settings = Settings { strategy, ..Settings::default() };
        for source in ["(fun _ -> 1) (ref 0)", "fun () -> [|1|]", "1 + 1; while false do () done"] {
            let (timeline, outcome) = run_with(source, &settings, 100);
            assert!(matches!(outcome, Outcome::Stuck(Stuck::Strategy(_))), "{source}: {outcome:?}");
            assert_eq!(timeline.len(), 0);
        }
    }
}
