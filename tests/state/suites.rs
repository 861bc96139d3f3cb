//! OUnit2's tests as rows, and the store from one phrase to the next.

use substep::limits::{EVAL_STEPS, SUITE_TESTS};
use substep::semantics::Settings;
use substep::toplevel::{Row, RunReport, choose};

const SUITE: &str = r#"open OUnit2
let rec sum = function [] -> 0 | h :: t -> h - sum t
let rec spin () = spin ()
let make name expected l = name >:: fun _ -> assert_equal expected (sum l) ~printer:string_of_int
let tests = "sum" >::: [
  make "one" 1 [1];
  make "two" 3 [1; 2];
  "near" >:: (fun _ -> assert_equal ~cmp:(cmp_float ~epsilon:0.1) ~msg:"close" 1.0 1.01);
  "raises" >:: (fun _ -> assert_raises (Failure "hd") (fun () -> List.hd []));
  "quiet" >:: (fun _ -> assert_raises Not_found (fun () -> 1));
  "spins" >:: (fun _ -> spin ());
  "inner" >::: ["holds" >:: fun _ -> assert_bool "it is false" false];
  "crashes" >:: (fun _ -> assert_equal 1 (1 / 0));
]
let _ = run_test_tt_main tests"#;

fn rows(source: &str) -> Vec<Row> {
    let report = RunReport::new(source, &Settings::default(), EVAL_STEPS).unwrap();
    report.phrases.iter().map(|row| Row::clone(row)).collect()
}

fn tests_of(source: &str, phrases: usize) -> Vec<Row> {
    rows(source).into_iter().filter(|row| row.phrase > phrases).collect()
}

#[test]
fn each_test_has_a_row_with_its_own_verdict() {
    let tests = tests_of(SUITE, 6);
    let verdicts: Vec<_> = tests.iter().map(|row| (&row.source[..], row.passed)).collect();
    let expected = [
        ("one", true),
        ("two", false),
        ("near", true),
        ("raises", true),
        ("quiet", false),
        ("spins", false),
        ("holds", false),
        ("crashes", false),
    ];
    assert_eq!(verdicts, expected.map(|(name, passed)| (name, Some(passed))));
    assert_eq!(tests[1].message.as_deref(), Some("expected: 3 but got: -1"));
    assert!(tests[1].comparison.is_some());
    assert!(tests[4].message.as_ref().unwrap().contains("Not_found, but none was raised"));
    assert_eq!((tests[5].kind, tests[6].message.as_deref()), ("loop", Some("it is false")));
    assert_eq!((tests[7].exception.as_deref(), tests[7].line), (Some("Division_by_zero"), 13));
}

#[test]
fn a_test_traced_alone_ends_as_its_row_says() {
    for row in tests_of(SUITE, 6) {
        let settings = Settings { phrase: Some(row.phrase), ..Settings::default() };
        let program = choose(SUITE, &settings).unwrap().program;
        let timeline = substep::explain::run(&program, &settings, EVAL_STEPS);
        assert_eq!((timeline.outcome().unwrap().word(), timeline.len()), (row.kind, row.steps));
    }
}

#[test]
fn the_whole_program_runs_its_suite_too() {
    let suite = |last: &str| {
        let (timeline, outcome) = crate::run(&format!(
            r#"open OUnit2;; run_test_tt_main ("s" >::: ["a" >:: ignore; "b" >:: fun _ -> {last}])"#
        ));
        (String::from_utf8(timeline.last().output().bytes()).unwrap(), outcome.word())
    };
    assert_eq!(suite("assert_equal 1 1"), ("Ran 2. OK\n".into(), "value"));
    assert_eq!(suite("assert_equal 1 2"), ("Failed: b\n".into(), "exception"));
}

#[test]
fn tests_that_get_a_row() {
    let count = |tests: usize| {
        let suite = format!(r#"List.init {tests} (fun _ -> "t" >:: ignore)"#);
        tests_of(&format!("open OUnit2;; run_test_tt_main (test_list ({suite}))"), 2).len()
    };
    assert_eq!([SUITE_TESTS, SUITE_TESTS + 1].map(count), [SUITE_TESTS; 2]);
}

#[test]
fn a_later_phrase_waits_for_the_writes_of_a_slow_one() {
    let source =
        "let r = ref 0 let () = for _ = 1 to 30000 do incr r done ;; !r ;; r := 1; 1 / 0 ;; !r";
    let values: Vec<_> = rows(source).into_iter().map(|row| row.term.unwrap()).collect();
    // As in the toplevel, a phrase that raises keeps the writes that it made.
    assert_eq!([&values[2], &values[4]], ["30000", "1"]);
}
