//! The calls in progress at a line.

use substep::semantics::Timeline;
use substep::semantics::calls::{CallSite, calls_in_progress};

use crate::{HOMEWORK, run};

fn trail(timeline: &Timeline, line: u64) -> String {
    let trail = calls_in_progress(timeline, line);
    let mut calls: Vec<_> = trail.calls.iter().map(|call| call.term().to_string()).collect();
    if let Some(gap) = trail.gap {
        calls.insert(gap, "…".into());
    }
    calls.join(" › ")
}

/// The trail at the first line whose redex is written so.
fn trail_at(source: &str, redex: &str) -> String {
    let timeline = run(source, "", 10_000);
    let line = (0..timeline.len()).find(|&line| timeline.state(line).focus().to_string() == redex);
    trail(&timeline, line.expect("no line has that redex"))
}

#[test]
fn a_trail_goes_through_the_library_and_keeps_a_tail_caller() {
    let tree = "Node (Node (Leaf, 2, Leaf), 5, Leaf)";
    let fold = format!("List.fold_left (fun t x -> bst_insert x t) ({tree}) [8; 9]");
    let trail = trail_at(HOMEWORK, "8 < 5");
    assert_eq!(trail, format!("of_list [5; 2; 8; 9] › {fold} › bst_insert 8 ({tree})"));
}

#[test]
fn a_local_function_has_its_name_and_all_its_arguments() {
    let source = "let add (a, b) _ y = a * b + y in let inc = add (2, 3) 0 in 1 + inc 4";
    assert_eq!(trail_at(source, "2 * 3"), "add (2, 3) _ 4");
    assert_eq!(trail_at(source, "1 + 10"), "");
}

#[test]
fn a_long_trail_keeps_its_ends() {
    let source = "let rec sum n = if n = 0 then 0 else n + sum (n - 1) ;; sum 20000";
    let timeline = run(source, "", 1_000_000);
    let sums = |from: u32| (from - 7..=from).rev().map(|n| format!("sum {n}"));
    let expected: Vec<_> = sums(20000).chain(["…".into()]).chain(sums(7)).collect();
    // One step defines, and each call but the last takes four before the next.
    assert_eq!(trail(&timeline, 2 + 4 * 20000), expected.join(" › "));
    assert_eq!(trail(&timeline, timeline.len()), "");
}

#[test]
fn a_loop_shows_its_latest_turn() {
    let source = "let rec go n = if n = 0 then 0 else go (n - 1) let main n = go n ;; main 20000";
    assert_eq!(trail(&run(source, "", 1_000_000), 3 + 4 * 15000), "main 20000 › go 5000");
}

#[test]
fn skipping_between_checkpoints_agrees_with_taking_every_step() {
    let source = "exception Odd
        let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
        let risky n = if n mod 2 = 1 then fib n + raise Odd else fib n
        let safe n = try 1 + risky n with Odd -> fib 9 ;;
        (safe 13, safe 12, safe 11)";
    let timeline = run(source, "", 1_000_000);
    let (mut state, mut stack) = (timeline.state(0), Vec::<CallSite>::new());
    while state.index() < timeline.len() {
        if state.index() % 97 == 0 {
            let found = calls_in_progress(&timeline, state.index()).calls;
            let found: Vec<_> = found.iter().map(|call| (call.line, call.depth)).collect();
            let expected: Vec<_> = stack.iter().map(|site| (site.line(), site.depth())).collect();
            assert_eq!(found, expected, "at line {}", state.index());
        }
        stack.extend(CallSite::at(&state));
        state.step().unwrap();
        stack.retain(|site| site.depth() <= state.kept_depth());
    }
}
