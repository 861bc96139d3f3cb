//! `substep run`, and `--phrase` and `--evaluate` in every command.

use serde_json::{Value, json};

use super::{Ran, substep};

const HOMEWORK: &str = "tests/cases/homework.ml";

const SHORT: &str = "let x = 1 / 0\nlet y = 2\nlet double n = n * y\n;; double 4";

fn on(program: &str, args: &[&str]) -> Ran {
    substep(&[args, &["-e", program]].concat())
}

fn last_phrase(program: &str) -> Value {
    on(program, &["run", "--format", "json"]).json()["phrases"]
        .as_array()
        .unwrap()
        .last()
        .unwrap()
        .clone()
}

#[test]
fn run_reports_the_test_that_fails_with_both_values() {
    let ran = substep(&["run", HOMEWORK]);
    let end = "Line 59: passed: eval (Add (Num 1, Mul (Num 2, Num 3))) = 7
Line 60: failed: to_list (of_list [5; 2; 8; 9]) = [2; 5; 8; 9]
  left:  [2; 5; 2; 9]
                ^
  right: [2; 5; 8; 9]
                ^
Exception: Assert_failure (\"\", 60, 9).
3 tests passed, 1 failed.
";
    assert!(ran.code == 1 && ran.out.ends_with(end), "{}", ran.out);

    let report = substep(&["run", "--format", "json", HOMEWORK]).json();
    let phrases = report["phrases"].as_array().unwrap();
    let kinds: Vec<_> = phrases.iter().map(|it| it["kind"].as_str().unwrap()).collect();
    assert_eq!(kinds, [&["definition"; 10][..], &["value"; 3], &["exception"]].concat());
    let fields = ["phrase", "line", "test", "left", "right"].map(|name| &phrases[13][name]);
    assert_eq!(json!(fields), json!([14, 60, "failed", "[2; 5; 2; 9]", "[2; 5; 8; 9]"]));
    assert_eq!(substep(&["run", "--phrase", "13", HOMEWORK]).code, 0);
}

#[test]
fn run_prints_output_before_each_answer_and_ranges_count_utf16() {
    let program =
        "let s = \"😀\"\nlet () = print_string \"a\"\nlet () = print_string \"b\";; 1 + 1";
    let ran = on(program, &["run"]);
    assert_eq!((ran.code, &ran.out[..]), (0, "val s = \"😀\"\nab\n- = 2\n"));
    let report = on(program, &["run", "--format", "json"]).json();
    assert_eq!(report["phrases"][1]["range"], json!([13, 38]));
}

#[test]
fn tests_are_recognised_as_students_write_them() {
    let prelude = "let f x = x + 1\nlet check a b = assert (a = b)\nlet same a b = a = b\n";
    for (test, verdict, left) in [
        ("let _ = assert (f 1 = 2)", json!("passed"), json!(null)),
        (";; assert (f 1 = 3);;", json!("failed"), json!("2")),
        (
            "let () = assert (f 1 = 2); assert (f 2 = 4); assert (f 3 = 0)",
            json!("failed"),
            json!("3"),
        ),
        ("let () = assert (f 1 = 2); print_endline \"ok\"", json!("passed"), json!(null)),
        ("let () = assert (f 1 = 0 && f 2 = 3 && true)", json!("failed"), json!("2")),
        ("let () = assert (f 1 = 2 && f 2 = 0)", json!("failed"), json!("3")),
        ("let () = assert (f 1 = 2 && false)", json!("failed"), json!(null)),
        ("let () = assert (not (f 1 = 2))", json!("failed"), json!(null)),
        ("let () = assert (same (f 1) 3)", json!("failed"), json!(null)),
        ("let () = let b = f 1 = 3 in assert b", json!("failed"), json!(null)),
        ("let () = check (f 1) 2", json!("passed"), json!(null)),
        ("let () = List.iter (fun n -> check (f n) 2) [1; 5]", json!("failed"), json!("6")),
        (
            "let () = try ignore (List.hd []); assert false with Failure _ -> ()",
            json!("passed"),
            json!(null),
        ),
        ("let t1 = f 1 = 2", json!("passed"), json!(null)),
        ("let t1 = (f 1 = 3)", json!("failed"), json!("2")),
        (";; f 1 = 3", json!(null), json!("2")),
        ("let b = 1 = 2", json!(null), json!(null)),
        ("let () = print_int (f 1)", json!(null), json!(null)),
        ("let () = assert (f (1 / 0) = 1)", json!(null), json!(null)),
    ] {
        let phrase = last_phrase(&format!("{prelude}{test}"));
        assert_eq!((&phrase["test"], &phrase["left"]), (&verdict, &left), "{test}");
    }
    assert_eq!(on("let f x = x\nlet t = f 1 = 2", &["run"]).code, 1);
    assert_eq!(on("let f x = x\nlet b = f 1 = 2\nlet c = not b", &["run"]).code, 0);
}

#[test]
fn differences_are_the_smallest_parts_that_differ() {
    for (comparison, left, right) in [
        ("(1, [2; 3]) = (1, [2; 4])", vec!["3"], vec!["4"]),
        ("[1] = [1; 2; 3]", vec![], vec!["2; 3"]),
        ("[] = [1]", vec!["[]"], vec!["[1]"]),
        ("(Some 1, None, 'a') = (Some 2, Some 1, 'a')", vec!["1", "None"], vec!["2", "Some 1"]),
        ("{ a = 1; b = 2 } = { a = 1; b = 3 }", vec!["2"], vec!["3"]),
    ] {
        let phrase = last_phrase(&format!("assert ({comparison})"));
        let marked = |side: &str| {
            let ranges: Vec<[usize; 2]> =
                serde_json::from_value(phrase["differences"][side].clone()).unwrap();
            let text = phrase[side].as_str().unwrap();
            ranges.into_iter().map(|[start, end]| &text[start..end]).collect::<Vec<_>>()
        };
        assert_eq!((marked("left"), marked("right")), (left, right), "{comparison}");
    }
}

#[test]
fn a_loop_or_a_limit_hides_no_later_phrase() {
    let program = "let rec f x = f x\nlet rec up n = up (n + 1)\nlet a = f 0\nlet b = up 0\nlet c = a\nlet d = 4";
    let ran = on(program, &["run", "--max-steps", "1000", "--format", "json"]);
    let report = ran.json();
    let kinds = [2, 3, 4, 5].map(|index| &report["phrases"][index]["kind"]);
    assert_eq!((ran.code, json!(kinds)), (1, json!(["loop", "limit", "stuck", "value"])));
    assert_eq!(report["phrases"][4]["hints"], json!(["`a` is undefined because line 3 failed."]));
}

#[test]
fn every_command_takes_a_phrase_or_an_expression() {
    for choice in [["--phrase", "4"], ["--evaluate", "double 4"]] {
        for (command, shown) in [
            (&["trace"][..], "--> 4 * 2"),
            (&["trace", "--format", "markdown"], "4 * 2"),
            (&["trace", "--format", "latex"], "double"),
            (&["trace", "--format", "svg"], "double"),
            (&["trace", "--standalone"], "let double n = n * 2"),
            (&["eval"], "8"),
            (&["eval", "--big"], "8"),
            (&["run"], "- = 8"),
            (&["derive"], "double 4 ==> 8"),
            (&["why"], "double 4 --> 4 * 2"),
            (&["subst", "--step", "1"], "(n * 2){4/n}"),
            (&["compare"], "Call by name: 8 in 2 steps."),
            (&["fv"], "{}"),
        ] {
            let ran = on(SHORT, &[command, &choice].concat());
            assert!(
                ran.code == 0 && ran.out.contains(shown),
                "{command:?}\n{}{}",
                ran.out,
                ran.err
            );
            assert!(
                ran.err.contains("Phrase 1, on line 1, failed and was passed over"),
                "{command:?}"
            );
        }
        let report = on(SHORT, &[&["trace", "--format", "json"][..], &choice].concat()).json();
        assert_eq!((&report["start"], &report["written"]), (&json!("double 4"), &json!(null)));
        assert_eq!(report["skipped"][0]["exception"], "Division_by_zero");

        let check = |trace| on(trace, &[&["check", "--start", SHORT][..], &choice].concat()).code;
        assert_eq!([check("double 4\n--> 4 * 2\n--> 8"), check("double 4\n--> 4 * 3")], [0, 1]);
    }
    assert!(on("1", &["link", "--evaluate", "f 1"]).out.ends_with("#src=1&evaluate=f%201\n"));
}

#[test]
fn the_trace_of_a_phrase_passes_the_checker() {
    let source = std::fs::read_to_string(HOMEWORK).unwrap();
    let trace = substep(&["trace", "--phrase", "14", HOMEWORK]).out;
    let ran = on(&trace, &["check", "--phrase", "14", "--start", &source]);
    assert_eq!(ran.code, 0, "{}{}", ran.out, ran.err);
}

#[test]
fn an_expression_is_read_in_the_scope_at_the_end_of_the_file() {
    let file = "type t = B | A\ntype r = { y : int; x : int }\nopen List\nlet max a b = 0\nlet n = 1\nlet n = n + 1";
    for (expression, value) in [
        ("length [n; n]", "2"),
        ("max 1 2", "0"),
        ("A < B", "false"),
        ("{ x = n; y = 1 }", "{y = 1; x = 2}"),
        ("let k = n in k * k", "4"),
    ] {
        assert_eq!(on(file, &["eval", "--evaluate", expression]).out, format!("{value}\n"));
    }
    assert_eq!(on(file, &["run", "--evaluate", "let k = n + 1"]).out, "- = 3\n");
    assert_eq!(on("", &["eval", "--evaluate", "1 + 2"]).out, "3\n");
}

#[test]
fn no_place_in_an_expression_is_taken_for_one_in_the_file() {
    let report =
        on(SHORT, &["trace", "--format", "json", "--evaluate", "double (1 + 1) + true"]).json();
    let origins: Vec<_> =
        report["steps"].as_array().unwrap().iter().map(|it| &it["origin"]).collect();
    let body = SHORT.find("n * y").unwrap();
    assert_eq!(json!(origins), json!([null, null, [body, body + 5]]));
    assert_eq!(report["outcome"]["origin"], json!(null));

    let ran = on(SHORT, &["eval", "--format", "json", "--evaluate", "double 1 )"]);
    let error = &ran.json()["error"];
    assert_eq!((ran.code, &error["in"], &error["range"]), (2, &json!("evaluate"), &json!([9, 10])));
    assert!(ran.err.contains("--evaluate:1:10"), "{}", ran.err);
}

#[test]
fn a_phrase_that_is_not_there_is_refused() {
    for (args, message) in [
        (&["--phrase", "5"][..], "There is no phrase 5: the program has 4 phrases."),
        (&["--phrase", "0"], "It takes the number of a phrase, counting from 1."),
        (&["--phrase", "1", "--evaluate", "1"], "cannot be used with"),
    ] {
        let ran = on(SHORT, &[&["trace"], args].concat());
        assert!(ran.code == 2 && ran.err.contains(message), "{}", ran.err);
    }
}

#[test]
fn a_value_that_is_huge_when_written_out_is_still_passed_on() {
    let program = "type t = L | N of t * t
let rec full n = if n = 0 then L else let t = full (n - 1) in N (t, t)
let big = full 80\nlet rec depth = function L -> 0 | N (l, _) -> 1 + depth l\n;; depth big";
    for recursion in ["named", "rec"] {
        assert_eq!(on(program, &["eval", "--phrase", "5", "--recursion", recursion]).out, "80\n");
    }
}
