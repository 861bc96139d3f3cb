//! Loops, step budgets, slices and replay.

use substep::semantics::{Limit, Outcome, Timeline};

use crate::{run, start};

/// Counts down from `lead`, and then goes round `0, 1, …, cycle - 1` for ever.
fn lasso(lead: u64, cycle: u64) -> String {
    format!("let rec f n = f (if n < 0 then n + 1 else (n + 1) mod {cycle}) ;; f (-{lead})")
}

/// The first repeat, found by remembering the text of every line.
fn first_repeat(source: &str) -> (u64, u64) {
    let (mut state, mut seen) = (start(source, ""), std::collections::HashMap::new());
    loop {
        if let Some(first) = seen.insert(state.term().to_string(), state.index()) {
            return (first, state.index());
        }
        state.step().unwrap();
    }
}

#[test]
fn a_loop_ends_at_its_first_repeat_if_the_budget_reaches_it() {
    for (lead, cycle) in [(0, 1), (1, 2), (7, 1), (3, 13), (200, 3), (90, 150), (900, 700)] {
        let source = lasso(lead, cycle);
        let (first, repeat) = first_repeat(&source);
        for budget in [repeat, repeat + 1, repeat * 3 / 2, 100_000] {
            let (timeline, outcome) = run(&source, "", budget);
            assert!(matches!(outcome, Outcome::Loop { first: f } if f == first), "{outcome:?}");
            assert_eq!(timeline.len(), repeat);
        }
        assert!(matches!(run(&source, "", repeat - 1).1, Outcome::Limit(Limit::Steps)));
    }
}

#[test]
fn loops_of_every_kind_end_at_their_first_repeat() {
    let sources = [
        "let f u = let rec x = 1 + 0 * 2 and y = y in y ;; f ()",
        "let rec f n = try if n = 0 then raise Exit else 1 with Exit -> f n ;; 1 + f 0",
        "let rec f l = match l with h :: t -> f (t @ [h]) | [] -> 0 ;; f [1; 2; 3; 4; 5]",
        "let rec f a b = f b a ;; let rec g n = if n = 0 then f 1 2 else 1 + g (n - 1) ;; g 120",
        "let rec g n = if n = 0 then 0 else 1 + g (n - 1) ;; let rec f n = f (g n) ;; f 110",
    ];
    for source in sources {
        let (first, repeat) = first_repeat(source);
        for budget in [repeat, repeat + 3, 100_000] {
            let (timeline, outcome) = run(source, "", budget);
            assert!(matches!(outcome, Outcome::Loop { first: f } if f == first), "{source}");
            assert_eq!(timeline.len(), repeat, "{source}");
        }
    }
}

#[test]
fn a_loop_that_prints_much_is_a_loop() {
    let source = "let rec f s = print_string s; f s ;; f (String.make 100000 'a')";
    assert!(matches!(run(source, "", 100_000).1, Outcome::Loop { .. }));
}

#[test]
fn a_loop_is_found_up_to_renaming() {
    let (timeline, outcome) = run("(fun x -> x x) (fun y -> y y)", "", 100);
    assert!(matches!(outcome, Outcome::Loop { first: 0 }) && timeline.len() == 1);
}

#[test]
fn a_growing_term_reaches_the_limit() {
    let (timeline, outcome) = run("(fun x -> x x x) (fun x -> x x x)", "", 10_000);
    assert!(matches!(outcome, Outcome::Limit(Limit::Steps)) && timeline.len() == 10_000);
}

#[test]
fn the_budget_is_exact_and_can_be_extended() {
    assert!(matches!(run("1 + 2 + 3", "", 2).1, Outcome::Value));
    assert!(matches!(run("1 + 2 + true", "", 1).1, Outcome::Stuck(_)));
    let (mut timeline, outcome) = run("1 + 2 + 3", "", 1);
    assert!(matches!(outcome, Outcome::Limit(Limit::Steps)));
    timeline.extend(1);
    assert!(matches!(timeline.finish(), Outcome::Value));
    assert_eq!(timeline.last().term().to_string(), "6");
}

#[test]
fn a_run_in_slices_replays_every_line_and_its_output() {
    let source = "let rec f n = if n = 0 then 0 else (print_int n; n + f (n - 1)) ;; f 400";
    let mut timeline = Timeline::new(start(source, ""), 100_000);
    let mut slices = 0;
    while timeline.advance(100).is_none() {
        slices += 1;
    }
    assert!(slices > 30);
    let (mut state, mut lines) = (start(source, ""), Vec::new());
    while {
        lines.push((state.focus().to_string(), state.size(), state.output().bytes()));
        state.step().is_ok()
    } {}
    assert_eq!(timeline.len() + 1, lines.len() as u64);
    for (index, line) in lines.iter().enumerate().rev().step_by(7) {
        let state = timeline.state(index as u64);
        assert_eq!((state.focus().to_string(), state.size(), state.output().bytes()), *line);
    }
    let plot = timeline.sizes();
    let columns = lines.chunks(plot.lines_per_column() as usize);
    let largest: Vec<_> =
        columns.map(|lines| lines.iter().map(|line| line.1).max().unwrap()).collect();
    assert_eq!(plot.columns(), largest);
}

#[test]
fn a_branch_of_a_run_keeps_its_own_output() {
    let first = start("print_string \"a\"", "");
    let second = first.with_term(start("print_string \"b\"", "").term(), first.settings());
    let printed = [first, second].map(|state| state.record().unwrap().after);
    assert_eq!(printed.map(|state| state.output().bytes()), [b"a", b"b"]);
}
