//! `substep calls`.

use serde_json::json;

use crate::substep;

const FACT: &str = "let rec fact n = if n = 0 then 1 else n * fact (n - 1) ;; fact 1";

#[test]
fn the_text_is_a_tree() {
    let ran = substep(&["calls", "-e", FACT]);
    let expected = "fact 1 ==> 1   (* lines 1-9 *)\n  fact 0 ==> 1   (* lines 5-8 *)\n";
    assert_eq!((ran.code, ran.out.as_str(), ran.err.as_str()), (0, expected, ""));
    assert_eq!(substep(&["calls", "-e", FACT, "--levels", "1"]).out.lines().count(), 1);
}

#[test]
fn the_json_is_flat() {
    let report = substep(&["calls", "-e", FACT, "--format", "json"]).json();
    let inner = json!({"depth": 1, "call": "fact 0", "function": "fact", "kind": "value",
        "result": "1", "lines": [5, 8], "origin": [42, 54]});
    assert_eq!((&report["version"], &report["calls"][1]), (&json!(1), &inner));
    assert_eq!(report["outcome"]["kind"], "value");
}

#[test]
fn it_exits_as_the_run_ends() {
    let ran = substep(&["calls", "-e", "let f x = 1 / x ;; f 0"]);
    assert!(ran.code == 1 && ran.out.starts_with("f 0 raises Division_by_zero"));
    let ran = substep(&["calls", "-e", FACT, "--max-steps", "3"]);
    assert!(ran.code == 3 && ran.out.starts_with("fact 1 is unfinished") && !ran.err.is_empty());
    for flags in [["--function", "g"], ["--strategy", "normal"], ["--format", "svg"]] {
        assert_eq!(substep(&[&["calls", "-e", FACT], &flags[..]].concat()).code, 2, "{flags:?}");
    }
}

#[test]
fn a_phrase_or_an_expression_can_be_chosen() {
    let calls = |flags: &[&str]| {
        let file = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/homework.ml");
        let report = substep(&[&["calls", file, "--format", "json"], flags].concat()).json();
        report["calls"].as_array().unwrap().clone()
    };
    for recursion in ["named", "rec"] {
        let first = &calls(&["--phrase", "14", "--recursion", recursion])[0];
        assert_eq!(first["call"], "of_list [5; 2; 8; 9]", "{recursion}");
    }
    let expression = "let sq x = x * x in List.map (fun l -> sq (length l)) [[]]";
    let found = calls(&["--evaluate", expression]);
    let written: Vec<_> = found.iter().map(|call| call["call"].as_str().unwrap()).collect();
    assert_eq!(written, ["(fun l -> sq (length l)) []", "length []", "sq 0"]);
    assert!(found.iter().all(|call| call.get("origin").is_none()));
}
