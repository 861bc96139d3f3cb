//! How calls read in the written list. The expected calls and results follow from the programs.

use substep::explain::calls::{CallsReport, Selection};
use substep::explain::{self, Look};
use substep::limits::{CALL_NODES, LISTED_CALLS};
use substep::semantics::Settings;
use substep::syntax::parse;

use crate::{HOMEWORK, run};

pub fn report(source: &str, words: &str, selection: &Selection) -> Result<CallsReport, String> {
    let (program, timeline) = (parse(source, None).unwrap(), run(source, words, 10_000));
    CallsReport::new(&program, &timeline, selection, Look::default())
}

/// The text, without the comments that give lines.
fn text(report: &CallsReport) -> Vec<String> {
    let mut text = String::new();
    report.write(&mut text).unwrap();
    text.lines().map(|line| line.split("   (* lines").next().unwrap().to_string()).collect()
}

fn calls(source: &str, words: &str) -> Vec<String> {
    text(&report(source, words, &Selection::default()).unwrap())
}

#[test]
fn the_library_is_seen_through() {
    let source = "let double x = 2 * x ;; List.map double [1; 2]";
    assert_eq!(calls(source, ""), ["double 1 ==> 2", "double 2 ==> 4"]);
    let source = "let sum l = List.fold_left (fun a x -> a + x) 0 l ;; sum [3; 4]";
    let expected =
        ["sum [3; 4] ==> 7", "  (fun a x -> a + x) 0 3 ==> 3", "  (fun a x -> a + x) 3 4 ==> 7"];
    assert_eq!(calls(source, ""), expected);
    let source = "List.filteri (fun i c -> i > 0 && c) [true]";
    assert_eq!(calls(source, ""), ["(fun i c -> i > 0 && c) 0 true ==> false"]);
}

#[test]
fn a_fun_that_only_passes_its_arguments_on_is_left_out() {
    let selection = Selection { function: None, levels: Some(2) };
    let report = report(HOMEWORK, "", &selection).unwrap();
    let start = report.calls.iter().position(|it| it.call.starts_with("of_list")).unwrap();
    let inside: Vec<_> = report.calls[start + 1..].iter().take_while(|it| it.depth == 1).collect();
    let heads: Vec<_> = inside.iter().map(|it| &it.call[..12]).collect();
    assert_eq!(heads, ["bst_insert 5", "bst_insert 2", "bst_insert 8", "bst_insert 9"]);
    let [start, end] = inside[3].origin.unwrap();
    assert_eq!(&HOMEWORK[start..end], "bst_insert x t");
}

#[test]
fn a_partial_application_is_no_call_until_its_last_argument() {
    let top = "let add x y = x + y ;; List.map (add 1) [5]";
    let local = "let add x y = x + y in List.map (add 1) [5]";
    for (source, words) in [(top, ""), (top, "recursion=rec"), (local, ""), (local, "order=rtl")] {
        assert_eq!(calls(source, words), ["add 1 5 ==> 6"], "{source} {words}");
    }
    let source = "let add x y = x + y let inc = add 1 ;; inc 2";
    assert_eq!(calls(source, ""), ["inc 2 ==> 3", "  add 1 2 ==> 3"]);
    let source = "let id x = x in let add x y = x + y in add (id 1) (id 2)";
    assert_eq!(calls(source, ""), ["id 1 ==> 1", "id 2 ==> 2", "add 1 2 ==> 3"]);
}

#[test]
fn an_anonymous_function_has_the_values_of_its_free_variables() {
    let source = "let k = 3 in List.fold_left (fun a x -> a + k * x) 1 [2]";
    assert_eq!(calls(source, ""), ["(fun a x -> a + 3 * x) 1 2 ==> 7"]);
    let source = "let const f = fun _ -> f in const (fun y -> y) 0 5";
    assert_eq!(calls(source, ""), ["const (fun y -> y) 0 ==> fun y -> y", "(fun y -> y) 5 ==> 5"]);
}

#[test]
fn earlier_arguments_are_read_past_binders_that_hide_them() {
    let source = "let f x y = (let x = 7 in x) + x + y in f 1 2";
    assert_eq!(calls(source, ""), ["f 1 2 ==> 10"]);
    let source = "let f (h :: _ as l) = function 0 -> l | _ -> [h] in f [1; 2] 0";
    assert_eq!(calls(source, ""), ["f [1; 2] 0 ==> [1; 2]"]);
    assert_eq!(calls("let f x x = x in f 1 2", ""), ["f _ 2 ==> 2"]);
}

#[test]
fn a_local_function_keeps_its_name_however_often_it_is_defined() {
    let source = "let times k n = let rec go i = if i = 0 then 0 else k + go (i - 1) in go n ;;
        times 2 0 + times 3 1";
    let expected =
        ["times 2 0 ==> 0", "  go 0 ==> 0", "times 3 1 ==> 3", "  go 1 ==> 3", "    go 0 ==> 0"];
    assert_eq!(calls(source, ""), expected);
    assert_eq!(calls(source, "recursion=rec"), expected);
}

#[test]
fn by_name_arguments_are_as_they_were_passed() {
    let source = "let first x y = x let sq x = x * x ;; first (sq 2) (sq 3)";
    let expected = ["first (sq 2) (sq 3) ==> 4", "  sq 2 ==> 4"];
    assert_eq!(calls(source, "strategy=name"), expected);
}

#[test]
fn a_call_without_a_value_says_why() {
    let source = "let g x = x let f x = raise (g x) ;; 1 + f Exit";
    assert_eq!(calls(source, ""), ["f Exit raises Exit", "  g Exit ==> Exit"]);
    let source = "let g x = x let f x = g x + true ;; f 1";
    assert_eq!(calls(source, ""), ["f 1 is stuck", "  g 1 ==> 1"]);
    let source = "let rec f x = f x ;; 1 + f 0";
    assert_eq!(calls(source, ""), ["f 0 loops forever", "  f 0 loops forever"]);
    let lines = calls("let rec f x = 1 + f (x + 1) ;; f 0", "");
    assert_eq!(lines[1], "  f 1 is unfinished");
    assert_eq!(lines[100].trim_start(), "[100] f 100 is unfinished");
}

#[test]
fn the_lines_of_a_call_have_it_and_its_result() {
    let source = "let rec up n = if n = 0 then [] else n :: up (n - 1) ;; List.length (up 3)";
    let timeline = run(source, "", 100);
    let report = report(source, "", &Selection::default()).unwrap();
    assert_eq!(report.calls.len(), 4);
    for call in &report.calls {
        assert_eq!(timeline.state(call.lines[0]).focus().to_string(), call.call);
        assert_eq!(timeline.state(call.lines[1]).term().to_string(), "List.length [3; 2; 1]");
    }
}

#[test]
fn one_function_can_be_chosen() {
    let only = |name: &str| Selection { function: Some(name.into()), levels: None };
    let expected = [
        "insert 2 [] ==> [2]",
        "insert 1 [2] ==> [1; 2]",
        "insert 3 [1; 2] ==> [1; 2; 3]",
        "  insert 3 [2] ==> [2; 3]",
        "    insert 3 [] ==> [3]",
    ];
    assert_eq!(text(&report(HOMEWORK, "", &only("insert")).unwrap()), expected);
    let error = report(HOMEWORK, "", &only("insrt")).err().unwrap();
    assert!(error.starts_with("The program has no function `insrt`. It has `length`, `insert`,"));
}

#[test]
fn a_strategy_that_reduces_inside_functions_is_refused() {
    let error = report("(fun x -> x) 1", "strategy=normal", &Selection::default()).err().unwrap();
    assert!(error.contains("Call by value"));
}

#[test]
fn a_large_argument_is_folded() {
    let is_folded = |elements: usize| {
        let source = format!("let f l = 0 ;; f [{}]", vec!["1"; elements].join("; "));
        report(&source, "", &Selection::default()).unwrap().calls[0].folded
    };
    assert!(!is_folded(CALL_NODES / 2 - 2) && is_folded(CALL_NODES / 2));
}

#[test]
fn a_long_list_stops_and_says_so() {
    for (calls, truncated) in [(LISTED_CALLS, false), (LISTED_CALLS + 1, true)] {
        let source = format!("let rec f = function 1 -> 0 | n -> f (n - 1) ;; f {calls}");
        let program = parse(&source, None).unwrap();
        let timeline = explain::run(&program, &Settings::default(), u64::MAX);
        let report = CallsReport::new(&program, &timeline, &Selection::default(), Look::default());
        let report = report.unwrap();
        assert_eq!((report.calls.len(), report.truncated), (LISTED_CALLS, truncated));
    }
}
