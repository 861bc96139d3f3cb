//! `trace`, `eval` and `fv`: their flags, their output and their exit codes.

use std::io::Read;

use serde_json::json;
use substep::semantics::Settings;

use crate::{command, substep};

const OMEGA: &str = "(fun x -> x x) (fun x -> x x)";

#[test]
fn a_trace_is_in_the_textbooks_layout() {
    let ran = substep(&["trace", "--pairs", "-e", "let x = 1 in x + 42"]);
    let expected = "    let x = 1 in x + 42\n\
        --> (x + 42){1/x}         (* let *)\n  = 1 + 42\n\
        --> 43                    (* primitive *)\n";
    assert_eq!((ran.code, ran.out.as_str(), ran.err.as_str()), (0, expected, ""));
}

#[test]
fn the_exit_code_tells_the_outcome() {
    for (program, code, kind) in [
        ("1 + 2 + 3", 0, "value"),
        ("1 + true", 1, "stuck"),
        ("1 / 0", 1, "exception"),
        (OMEGA, 3, "loop"),
        ("1 + 2 + 3 + 4", 3, "limit"),
    ] {
        for name in ["trace", "eval"] {
            let args = [name, "--max-steps", "2", "-e", program, "--format", "json"];
            let (text, json) = (substep(&args[..5]), substep(&args));
            assert_eq!((text.code, json.code), (code, code), "{name} {program}");
            assert_eq!(json.json()["outcome"]["kind"], kind);
            assert_eq!(json.json()["steps"].is_array(), name == "trace");
        }
    }
}

#[test]
fn trace_and_eval_have_their_own_step_limits() {
    let program = "let rec up n = if n = 5000 then n else up (n + 1) in up 0";
    let trace = substep(&["trace", "--format", "json", "-e", program]);
    assert_eq!((trace.code, &trace.json()["outcome"]["steps"]), (3, &json!(10_000)));
    assert_eq!(substep(&["eval", "-e", program]).out, "5000\n");
}

#[test]
fn eval_prints_the_output_and_then_the_last_value() {
    for (program, out) in [
        ("-1 + -2", "-3\n"),
        ("1 ;; [2; 3]", "[2; 3]\n"),
        ("print_string \"a\"; 1", "a\n1\n"),
        ("print_endline \"\\027[1m\"", "\x1b[1m\n()\n"),
        ("let inc x = x + 1", "fun x -> x + 1\n"),
    ] {
        assert_eq!(substep(&["eval", "-e", program]).out, out);
    }
    let raised = substep(&["eval", "-e", "print_int 1; failwith \"no\""]);
    assert_eq!(raised.out, "1\n");
    assert!(raised.err.contains("Failure \"no\""), "{}", raised.err);
}

#[test]
fn a_slip_that_led_to_trouble_is_pointed_at() {
    let ran = substep(&["eval", "-e", "let f x = x in\nf -1"]);
    assert!(ran.err.starts_with("Operator and operand") && ran.err.contains(":2:3"), "{}", ran.err);
}

#[test]
fn each_setting_is_a_flag_that_changes_the_run() {
    let cases = [
        ("lang", "core", "true <= false"),
        ("strategy", "name", "(fun x -> 1) (2 + 3)"),
        ("order", "rtl", "(1 + 2) * (3 + 4)"),
        ("fresh", "gensym", "(fun x y -> x) (fun z -> y)"),
        ("desugar", "on", "let x = 1 in x"),
        ("recursion", "rec", "let rec f x = x in f 1"),
        ("arms", "each", "match 2 with 1 -> 1 | _ -> 0"),
        ("substitution", "ignore-shadowing", "let x = 5 in let x = 6 in x"),
        ("choices", "1", "(1 + 2) * (3 + 4)"),
    ];
    assert_eq!(cases.map(|case| case.0), Settings::NAMES);
    for (name, value, program) in cases {
        let strategy = if name == "choices" { "free" } else { "value" };
        let args = ["trace", "-e", program, "--strategy", strategy, &format!("--{name}"), value];
        let (usual, changed) = (substep(&args[..5]), substep(&args));
        assert_eq!(changed.code, 0, "{name}: {}", changed.err);
        assert_ne!(usual.out, changed.out, "{name}");
    }
    let bare = substep(&["trace", "--desugar", "-e", "let x = 1 in x"]);
    assert!(bare.out.contains("  = (fun x -> x) 1"), "{}", bare.out);
}

#[test]
fn joined_letters_get_a_hint_and_the_switch_reads_them_apart() {
    let args = ["eval", "--strategy", "normal", "-e", "(λf.ff)(λf.ff)", "--letters"];
    let (joined, apart) = (substep(&args[..5]), substep(&args));
    assert_eq!(joined.out, "ff\n");
    assert!(joined.err.contains("`ff` was read as one name"), "{}", joined.err);
    assert!(apart.err.contains("loops forever"), "{}", apart.err);
}

#[test]
fn capitals_can_name_the_definitions_of_a_lambda_term() {
    for (program, value) in [
        ("let ID = \\u. u ;; ID ID z", "z\n"),
        ("let K x y = x\nlet I = fun x -> x\n;; K I a b", "b\n"),
        ("let FALSE = λt f.f;; FALSE 1 2", "2\n"),
    ] {
        assert_eq!(substep(&["eval", "--strategy", "normal", "-e", program]).out, value);
    }
}

#[test]
fn a_stuck_term_is_shown_in_the_source() {
    let program = "let double x =\n  x + x\n;; double true";
    for command in [&["eval"][..], &["eval", "--big"], &["trace"]] {
        let ran = substep(&[command, &["-e", program]].concat());
        assert!(
            ran.err.contains(":2:3") && ran.err.contains("2 |   x + x\n  |   ^^^^^"),
            "{}",
            ran.err
        );
    }
}

#[test]
fn an_error_shows_each_of_its_places() {
    let ran = substep(&["eval", "--format", "json", "-e", "[\"é😀\";\n 2)"]);
    assert!(ran.err.contains("- It opens here."), "{}", ran.err);
    let error = &serde_json::from_str::<serde_json::Value>(&ran.out).unwrap()["error"];
    assert_eq!(error["range"], serde_json::json!([10, 11]));
    assert_eq!(error["places"], serde_json::json!([{ "range": [0, 1], "note": "It opens here." }]));
}

#[test]
fn each_display_flag_shows() {
    let recursion = "let rec f = fun n -> if n = 0 then 0 else f (n - 1) in f 1";
    for (flags, program, expected) in [
        ("--lambda", "fun x -> x", "λx.x"),
        ("--church", "fun f x -> f x", "Church: 1"),
        ("--fold", "1 + 2 + 3", "-->* 6"),
        ("--abbreviate --recursion=rec", recursion, "where F = rec f ->"),
        ("--width=20", "let x = 1 in let y = 2 in x", "let x = 1 in\n    let y"),
        ("--standalone", "let f x = x ;; 1 + f 2", "--> let f x = x ;; 1 + f 2"),
        ("--standalone --format=json", "let f x = x ;; f 2", "\"term\":\"let f x = x ;; f 2\""),
    ] {
        let args: Vec<&str> =
            ["trace", "-e", program].into_iter().chain(flags.split(' ')).collect();
        assert!(substep(&args).out.contains(expected), "{flags}: {}", substep(&args).out);
        assert!(!substep(&args[..3]).out.contains(expected), "{flags}");
    }
}

#[test]
fn fv_lists_the_free_variables() {
    assert_eq!(substep(&["fv", "-e", "fun x -> z x y"]).out, "{y, z}\n");
    assert_eq!(substep(&["fv", "-e", "(fun x -> x){y/x}"]).out, "{}\n");
    assert_eq!(substep(&["fv", "-e", "List.find_mapi f [read_line ()]"]).out, "{f}\n");
    assert_eq!(substep(&["fv", "-e", "fun x -> input x"]).out, "{input}\n");
    assert_eq!(substep(&["fv", "--format", "json", "-e", "x + 1"]).json()["free"], json!(["x"]));
}

#[test]
fn colour_needs_a_terminal_and_obeys_no_color() {
    let is_coloured = |variables: &[&str]| {
        ["1 + 2", "1 +"].map(|program| {
            let mut command = command(&["trace", "-e", program]);
            let output = command.envs(variables.iter().map(|name| (name, "1"))).output().unwrap();
            output.stdout.contains(&0x1b) || output.stderr.contains(&0x1b)
        })
    };
    assert_eq!(is_coloured(&[]), [false; 2]);
    assert_eq!(is_coloured(&["CLICOLOR_FORCE"]), [true; 2]);
    assert_eq!(is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]), [false; 2]);
}

#[test]
fn a_closed_pipe_is_not_an_error() {
    for format in ["text", "json"] {
        let program = "let rec up n = if n = 2000 then n else up (n + 1) in up 0";
        let mut child = command(&["trace", "--format", format, "-e", program]).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
    }
}

#[test]
fn the_manuals_examples_are_what_the_program_prints() {
    let manual = include_str!("../../docs/cli.md");
    let examples: Vec<&str> = manual.split("```console\n$ substep ").skip(1).collect();
    for example in &examples {
        let (line, rest) = example.split_once("'\n").unwrap();
        let (flags, program) = line.split_once(" '").unwrap();
        let args: Vec<&str> = flags.split(' ').chain([program]).collect();
        assert_eq!(substep(&args).out, rest.split("```").next().unwrap());
    }
    assert!(examples.len() >= 4);
}

/// OCaml gives 1 here, as it evaluates the right operand first.
#[test]
fn a_program_with_state_is_compared_under_the_other_order() {
    let program = "let r = ref 0 in (r := 1; !r) + !r";
    let report = substep(&["compare", "--format", "json", "-e", program]).json();
    let values = [0, 1].map(|run| report["runs"][run]["outcome"]["term"].clone());
    assert_eq!(values, [json!("2"), json!("1")], "{report}");
}
