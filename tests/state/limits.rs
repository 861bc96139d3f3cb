//! Each limit of the store from both sides, and data that is cyclic or very deep.

use substep::limits::{
    ARRAY_ELEMENTS, COMFORTABLE_NODES, COMPARED_CELLS, LISTED_ELEMENTS, NOTED_ACCESSES,
};
use substep::semantics::{Limit, Outcome, Settings};
use substep::syntax::Census;

use crate::{run, run_with, value};

#[test]
fn elements_of_an_array() {
    let length = |elements: usize| format!("Array.length (Array.make {elements} 0)");
    assert_eq!(value(&length(ARRAY_ELEMENTS)), ARRAY_ELEMENTS.to_string());
    for elements in [ARRAY_ELEMENTS + 1, 1_000_000_000] {
        let (timeline, outcome) = run(&length(elements));
        assert!(matches!(outcome, Outcome::Limit(Limit::Array)) && timeline.is_empty());
    }
}

/// Every checkpoint comes to have its own copy of the array.
#[test]
fn nodes_kept_by_a_loop_that_writes_all_over_an_array() {
    for (first, next) in [("0", "i"), ("true", "i mod 3 = 0")] {
        let source = format!(
            "let a = Array.make 1000000 {first} in
             for i = 1 to 300000 do a.(i * 7919 mod 1000000) <- {next} done"
        );
        let start = Census::now();
        let (timeline, outcome) = run_with(&source, &Settings::default(), u64::MAX);
        assert!(matches!(outcome, Outcome::Value) && timeline.len() > 1_000_000);
        let kept = start.growth_since() as usize;
        assert!(kept < COMFORTABLE_NODES * 3 / 2, "{kept} nodes with {first}");
    }
}

#[test]
fn an_array_keeps_its_elements_when_their_sorts_differ() {
    let source =
        "let a = Array.make 40 1 in a.(1) <- 'c'; a.(33) <- \"s\"; (a.(0), a.(1), a.(33), a.(39))";
    assert_eq!(value(source), "(1, 'c', \"s\", 1)");
}

#[test]
fn cells_compared_in_looking_for_a_loop() {
    let outcome = |cells: usize| {
        let refs = vec!["ref 0"; cells - 1].join(", ");
        let source =
            format!("let keep = ({refs}) in let rec f r = ignore keep; f (ref 0) in f (ref 0)");
        run_with(&source, &Settings::default(), 4 * cells as u64).1.word()
    };
    assert_eq!([COMPARED_CELLS - 1, COMPARED_CELLS + 2].map(outcome), ["loop", "limit"]);
}

#[test]
fn cells_that_a_step_is_said_to_touch() {
    let noted = |cells: usize| {
        let source = format!("let l = [{}] in l = l", vec!["ref 0"; cells].join("; "));
        let timeline = run(&source).0;
        timeline.state(timeline.len() - 1).record().unwrap().account.accesses.len()
    };
    assert_eq!([NOTED_ACCESSES, NOTED_ACCESSES + 1].map(noted), [NOTED_ACCESSES; 2]);
}

#[test]
fn elements_that_a_trace_lists() {
    let is_cut = |elements: usize| {
        let source = format!("[|{}|]", vec!["0"; elements].join("; "));
        let program = substep::syntax::parse(&source, None).unwrap();
        let report = substep::explain::Report::trace(&program, &Settings::default(), 10);
        serde_json::to_value(report).unwrap()["steps"][0]["store"]["loc1"].to_string().contains('…')
    };
    assert_eq!([LISTED_ELEMENTS, LISTED_ELEMENTS + 1].map(is_cut), [false, true]);
}

#[test]
fn cyclic_data_is_printed_and_compared_without_hanging() {
    let ring = "type t = { mutable next : t option } let ring () = let a = { next = None } in a.next <- Some a; a ;; ";
    assert_eq!(value(&format!("{ring} ring ()")), "{next = Some <cycle>}");
    assert_eq!(
        value(&format!("{ring} let a = ring () in (compare a a, a == ring ())")),
        "(0, false)"
    );
    // OCaml never answers this one.
    let (_, outcome) = run(&format!("{ring} ring () = ring ()"));
    assert!(matches!(outcome, Outcome::Limit(Limit::StepWork)), "{outcome:?}");
    let (_, outcome) = run(r#"let rec words = "" :: words in String.concat "" words"#);
    assert!(matches!(outcome, Outcome::Limit(Limit::StepWork)), "{outcome:?}");
}

#[test]
fn a_long_chain_of_cells_is_compared_printed_and_freed_on_a_small_stack() {
    let source = "type t = Nil | Next of t ref
        let chain () = let l = ref Nil in for _ = 1 to 20000 do l := Next (ref !l) done; !l
        ;; let a = chain () in if a = chain () then a else Nil";
    let count = move || value(source).matches("Next").count();
    let thread = std::thread::Builder::new().stack_size(512 << 10).spawn(count);
    assert_eq!(thread.unwrap().join().unwrap(), 20_000);
}
