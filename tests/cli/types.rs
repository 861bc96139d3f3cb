//! `type`, `infer` and `unify`.

use serde_json::json;

use super::substep;

const HOMEWORK: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/homework.ml");

#[test]
fn type_gives_each_name_and_then_the_errors() {
    let source = "let f x = x + 1\nlet y = f true\n;; [f]";
    let ran = substep(&["type", "-e", source]);
    assert_eq!(ran.code, 1);
    assert!(ran.out.starts_with("val f : int -> int\n"), "{}", ran.out);
    let (items, error) = ran.out.split_once("error: ").unwrap();
    assert!(
        items.contains("- : (int -> int) list\n") && error.contains("2 | let y = f true"),
        "{}",
        ran.out
    );
    let found = substep(&["type", "-e", source, "--format", "json"]).json();
    assert_eq!((&found["version"], &found["verdict"]), (&json!(1), &json!("ill-typed")));
    assert_eq!((&found["items"][0]["name"], &found["errors"][0]["line"]), (&json!("f"), &json!(2)));
}

#[test]
fn type_takes_a_chosen_phrase_or_expression() {
    let ran = substep(&["type", HOMEWORK, "--phrase", "3"]);
    assert_eq!((ran.code, &ran.out[..]), (0, "val length : 'a list -> int\n"));
    let ran = substep(&["type", HOMEWORK, "--evaluate", "sort [true]"]);
    assert_eq!((ran.code, &ran.out[..]), (0, "- : bool list\n"));
    assert_eq!(substep(&["type", HOMEWORK, "--phrase", "99"]).code, 2);
    assert_eq!(substep(&["type", "-e", "let a = 1 + true let b = 2", "--phrase", "2"]).code, 0);
}

#[test]
fn type_exits_with_3_where_it_cannot_tell() {
    let source = "type _ t = I : int t let f : type a. a t -> a = function I -> 1";
    let ran = substep(&["type", "-e", source, "--format", "json"]);
    assert_eq!((ran.code, &ran.json()["verdict"]), (3, &json!("unchecked")));
}

#[test]
fn type_derives_in_every_format() {
    let derive = |flags: &[&str]| substep(&[&["type", "--derive", "-e", "1 <= 2"], flags].concat());
    let lines = ["{} |- 1 <= 2 : bool", "  because {} |- 1 : int", "  and {} |- 2 : int"];
    assert_eq!((derive(&[]).code, derive(&[]).out), (0, lines.join("\n") + "\n"));
    let found = derive(&["--format", "json"]).json();
    assert_eq!((&found["derivation"], &found["items"][0]["type"]), (&json!(lines), &json!("bool")));
    assert!(derive(&["--tree"]).out.contains("--- operator\n"));
    assert!(derive(&["--format", "markdown"]).out.contains("  - because `{} |- 1 : int`"));
    assert!(derive(&["--format", "latex"]).out.contains("\\infer{operator}"));
    assert!(derive(&["--format", "svg"]).out.contains("{} |- 1 &lt;= 2 : bool"));
    assert_eq!(substep(&["type", "--derive", "-e", "5 + true"]).code, 1);
}

#[test]
fn simpl_on_request_has_the_books_comparison() {
    assert_eq!(substep(&["type", "-e", "true <= false"]).code, 0);
    let ran = substep(&["type", "--lang", "simpl", "-e", "true <= false", "--format", "json"]);
    assert_eq!((ran.code, &ran.json()["verdict"]), (1, &json!("ill-typed")));
    assert_eq!(substep(&["type", "--lang", "simpl", "-e", "fun x -> x"]).code, 2);
}

#[test]
fn infer_prints_the_derivation_the_unification_and_the_type() {
    let ran = substep(&["infer", "-e", "( + ) 1"]);
    let words = ran.out.lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" "));
    assert_eq!(
        Vec::from_iter(words.filter(|line| !line.is_empty())),
        [
            "Constraints:",
            "I |- ( + ) 1 : 'a -| int -> int -> int = int -> 'a",
            "I |- ( + ) : int -> int -> int -| {}",
            "I |- 1 : int -| {}",
            "Unification:",
            "unify(int -> int -> int = int -> 'a) split",
            "= unify(int = int, int -> int = 'a) drop",
            "= unify(int -> int = 'a) bind",
            "= {(int -> int) / 'a} solution",
            "The solution, applied:",
            "'a {(int -> int) / 'a}",
            "= int -> int",
            "Typed. The type is int -> int.",
            "The environment I has ( + ) : int -> int -> int.",
        ]
    );
    assert_eq!(ran.code, 0);
}

#[test]
fn infer_exits_as_its_ending_says() {
    let id = "let id = fun x -> x in let a = id 0 in id true";
    let doubling = format!("fun x -> {}x", "let x = (x, x) in ".repeat(40));
    for (source, setting, code) in [
        (id, "values", 0),
        (id, "never", 1),
        ("y", "values", 1),
        ("[|1|]", "values", 2),
        (&doubling, "values", 3),
    ] {
        let ran = substep(&["infer", "-e", source, "--generalize", setting, "--format", "json"]);
        assert_eq!(ran.code, code, "{source}");
        assert_eq!(
            (ran.json()["solved"].is_string(), ran.json()["error"].is_object()),
            (code == 0, code != 0)
        );
    }
    assert!(
        substep(&["infer", "--opened", "-e", id])
            .out
            .contains("instantiate 'a . 'a -> 'a with {'b / 'a}")
    );
    let found = substep(&["infer", HOMEWORK, "--evaluate", "sort 1", "--format", "json"]).json();
    assert_eq!(
        (&found["error"]["in"], &found["error"]["range"]),
        (&json!("evaluate"), &json!([0, 6]))
    );
}

#[test]
fn unify_takes_constraints_in_place_of_a_program() {
    let ran = super::substep_with_input(
        &["unify", "--format", "json"],
        "X = int\nY = X → X\n".as_bytes(),
    );
    assert_eq!(
        (ran.code, &ran.json()["solution"]),
        (0, &json!(["{int / X}", "{(int -> int) / Y}"]))
    );
    let ran = substep(&["unify", "-e", "'a = 'a list"]);
    assert!(ran.code == 1 && ran.out.contains("no type can contain itself"), "{}", ran.out);
    assert_eq!(substep(&["unify", "-e", "'a = "]).code, 2);
}

#[test]
fn links_and_exercises_know_of_types() {
    let flags = ["--view", "types", "--generalize", "never", "--types", "--type-step", "2"];
    let link = substep(&[&["link", "-e", "1"][..], &flags].concat()).out;
    assert!(link.ends_with("#src=1&generalize=never&view=types&types&type-step=2\n"), "{link}");
    assert!(substep(&["exercise", "--topic", "unify"]).out.contains("fun "));
}

#[test]
fn trace_gives_each_line_its_type_and_can_still_be_checked() {
    let trace = ["trace", "--types", "-e", "if 1 < 2 then [] else [true]"];
    let ran = substep(&trace);
    let remarks = Vec::from_iter(ran.out.lines().map(|line| line.split_once("(* ").unwrap().1));
    assert_eq!(
        remarks,
        ["- : bool list *)", "primitive; - : bool list *)", "if-true; - : 'a list *)"]
    );
    assert_eq!(substep(&["check", "-e", &ran.out]).code, 0);
    let found = substep(&[&trace[..], &["--format", "json"]].concat()).json();
    assert_eq!(
        (&found["type"], &found["steps"][1]["type"]),
        (&json!("bool list"), &json!("'a list"))
    );
    assert!(substep(&["link", "--types", "-e", "1 + 2"]).out.contains("&types"));
}

#[test]
fn no_line_of_a_well_typed_program_is_said_to_have_no_type() {
    // Only the annotation, which the trace leaves out, makes the recursion polymorphic.
    let depth =
        "let rec depth : 'a. int -> 'a -> int = fun n x -> if n = 0 then 0 else depth (n - 1) [x]";
    let trace =
        |last: &str| substep(&["trace", "--types", "-e", &format!("{depth} ;; {last}")]).out;
    assert!(
        trace("depth 1 ()").contains("type unknown") && !trace("depth 1 ()").contains("no type")
    );
    assert!(trace("depth true ()").contains("no type"));
}
