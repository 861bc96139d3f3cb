//! `substep check` and `substep exercise`.

use serde_json::{Value, json};

use crate::{substep, substep_with_input};

const RIGHT: &str = "let x = 5 in let x = 6 in x\n--> let x = 6 in x\n--> 6\n";
const WRONG: &str = "let x = 5 in let x = 6 in x\n--> let x = 6 in 5\n--> 5\n";

fn file(name: &str, bytes: &[u8]) -> String {
    let path = format!("{}/check-{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, bytes).unwrap();
    path
}

#[test]
fn a_wrong_trace_gives_the_promised_json() {
    let ran = substep_with_input(&["check", "--format", "json"], WRONG.as_bytes());
    let message = ran.json()["message"].clone();
    let expected = json!({ "version": 1, "correct": false, "line": 2, "mistake": "ignored-shadowing",
        "message": message, "expected": "let x = 6 in x" });
    assert_eq!((ran.code, ran.json()), (1, expected));
    assert!(message.as_str().unwrap().contains("`let x`"));
}

#[test]
fn the_text_marks_where_the_terms_differ() {
    let ran = substep_with_input(&["check", "-"], WRONG.as_bytes());
    let lines: Vec<&str> = ran.out.lines().collect();
    assert_eq!(lines[0], "<stdin>:2: ignored-shadowing");
    let caret = "                         ^";
    assert_eq!(
        lines[2..],
        ["  written:  let x = 6 in 5", caret, "  expected: let x = 6 in x", caret]
    );
}

#[test]
fn exit_codes_tell_the_verdicts_apart() {
    let endless = "let rec f n = f (n + 1) in f 0 -->* 0";
    for (args, code) in [
        (&["-e", RIGHT][..], 0),
        (&["-e", RIGHT, "--start", "let y = 5 in (let x = 6 in x)"], 0),
        (&["-e", RIGHT, "--start", "let x = 6 in x"], 1),
        (&["-e", "(1+2, 3+4) --> (1+2, 7) --> (3, 7)"], 1),
        (&["-e", "(1+2, 3+4) --> (1+2, 7) --> (3, 7)", "--order", "rtl"], 0),
        (&["-e", "1 + --> 2"], 2),
        (&["-e", RIGHT, "--start", "let"], 2),
        (&["-e", RIGHT, "--format", "latex"], 2),
        (&["-e", endless, "--max-steps", "100"], 3),
    ] {
        assert_eq!(substep(&[&["check"], args].concat()).code, code, "{args:?}");
    }
}

#[test]
fn many_files_are_all_marked_whatever_is_in_some() {
    let utf16 = format!("\u{feff}{}", RIGHT.replace('\n', "\r\n"));
    let utf16: Vec<u8> = utf16.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let (right, wrong) = (file("right", &utf16), file("wrong", WRONG.as_bytes()));
    let garbled = file("garbled", b"1 + 2\n--> (3");
    let ran = substep(&["check", "--format", "json", &garbled, "no-such-file", &wrong, &right]);
    let rows: Vec<Value> =
        ran.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let column = |name: &str| Value::from_iter(rows.iter().map(|row| row[name].clone()));
    assert_eq!(column("file"), json!([garbled, "no-such-file", wrong, right]));
    assert_eq!(column("correct"), json!([false, false, false, true]));
    assert_eq!((ran.code, &rows[0]["error"]["line"], &rows[2]["line"]), (2, &json!(2), &json!(2)));
    assert_eq!(substep(&["check", &right, &wrong]).code, 1);
    assert_eq!(substep(&["check", &right, &right]).code, 0);
}

#[test]
fn what_the_other_commands_print_is_accepted() {
    let fact = "let rec fact n = if n <= 1 then 1 else n * fact (n - 1) in fact 3";
    let chain = "(fun z -> let y = x in (y, match x with Left x -> x | Right w -> z x)){z/x}{1/z}";
    for args in [
        &["trace", "-e", fact][..],
        &["trace", "-e", fact, "--standalone", "--width", "30"],
        &["trace", "-e", "print_string \"*)\"; 1 + true"],
        &["trace", "-e", "(fun x -> x x) (fun x -> x x)", "--pairs"],
        &["subst", "-e", chain],
        &["subst", "-e", chain, "--width", "30", "--lambda"],
    ] {
        let printed = substep(args).out;
        let ran = substep_with_input(&["check"], printed.as_bytes());
        assert_eq!(ran.code, 0, "{printed}{}{}", ran.out, ran.err);
    }
}

#[test]
fn an_exercise_is_the_one_that_its_link_gives() {
    let ran = substep(&["exercise", "--topic", "shadowing", "--difficulty", "2", "--seed", "7"]);
    let program = substep::practice::exercise("shadowing", Some(2), Some(7)).unwrap();
    assert_eq!((ran.code, ran.out), (0, program + "\n"));
    assert_eq!(substep(&["exercise", "--topic", "if", "--difficulty", "4"]).code, 2);
}

#[test]
fn the_settings_that_make_a_trace_right_are_named() {
    let ran = substep(&["check", "-e", "(\\p. p) r\n--> r", "--format", "json"]);
    assert_eq!((ran.code, &ran.json()["settings"]), (1, &json!({ "strategy": "normal" })));
    let letters = "(λxy.yx)ab → (λy.ya)b → ba";
    let ran = substep(&["check", "-e", letters]);
    assert!(ran.out.ends_with("  right with: --strategy normal --letters\n"), "{}", ran.out);
    assert_eq!(substep(&["check", "-e", letters, "--strategy", "normal", "--letters"]).code, 0);
}

#[test]
fn a_line_that_may_have_been_misread_has_no_mistake() {
    let ran = substep(&["check", "--format", "json", "-e", "1 + 2\n--> 3 nach Einsetzen"]);
    let (json, error) = (ran.json(), &ran.json()["error"]);
    assert_eq!((ran.code, &json["mistake"], &error["line"]), (2, &Value::Null, &json!(2)));
    assert!(error.to_string().contains("may have been misread"), "{error}");
}

#[test]
fn of_a_trace_that_is_too_long_the_start_is_judged() {
    let comment = format!("(* {} *)", "x".repeat(substep::limits::SOURCE_BYTES / 2));
    let judge = |second: &str| {
        let text =
            format!("1 + 2 + 3 + 4\n--> {second} + 3 + 4 {comment}\n--> 6 + 4 {comment}\n--> 10");
        let ran = substep(&["check", "--format", "json", &file("long", text.as_bytes())]);
        (ran.code, ran.json()["line"].clone())
    };
    assert_eq!((judge("3"), judge("4")), ((3, json!(2)), (1, json!(2))));
}
