//! `eval` and `derive` in the environment model.

use serde_json::json;

use crate::{Ran, substep};

const SHADOW: &str = "let x = 1 in let f = fun y -> x in let x = 2 in f 0";

fn run(command: &str, source: &str, flags: &[&str]) -> Ran {
    substep(&[&[command, "--model", "environment", "-e", source], flags].concat())
}

#[test]
fn eval_gives_the_value_under_either_scope() {
    assert_eq!(run("eval", SHADOW, &[]).out, "1\n");
    assert_eq!(run("eval", SHADOW, &["--scope", "dynamic"]).out, "2\n");
    assert_eq!(substep(&["eval", "-e", "x + 1", "--env", "{x:1}"]).out, "2\n");
    assert_eq!(run("eval", "print_int 1; fun y -> y", &[]).out, "1\n(| fun y -> y, {} |)\n");
    let outcome = &run("eval", "[|1 + 1|]", &["--format", "json"]).json()["outcome"];
    assert_eq!(outcome, &json!({"kind": "value", "term": "[|2|]", "steps": 2}));
}

#[test]
fn failures_have_the_exit_codes_of_eval() {
    let unbound = run("eval", "let add x y = x + y in add 1 2", &["--scope", "dynamic"]);
    assert!(unbound.code == 1 && unbound.err.contains("keeps no environment"), "{}", unbound.err);
    assert_eq!(run("eval", "let rec f x = f x in f 0", &[]).code, 3);
    assert_eq!(run("eval", "x", &["--env", "{x}"]).code, 2);
    assert_eq!(run("derive", "1", &["--strategy", "name"]).code, 2);
}

#[test]
fn derive_writes_each_format() {
    let text = run("derive", "let x = 2 in x", &["--substituted"]).out;
    let lines: Vec<_> = text.lines().map(|line| line.split("    ").next().unwrap()).collect();
    let last = "  and <{x:2}, x> ==> 2 (* by substitution: 2 *)";
    assert_eq!(lines, ["<{}, let x = 2 in x> ==> 2", "  because <{}, 2> ==> 2", last]);
    assert_eq!(
        run("derive", "let x = 2 in x", &["--format", "json"]).json()["judgements"][2],
        json!({"env": "{x:2}", "term": "x", "substituted": "2", "verdict": "value", "value": "2",
               "rule": "variable", "premises": [], "conditions": [], "steps": [2, 3]})
    );
    assert!(run("derive", SHADOW, &["--tree"]).out.contains("--- let\n"));
    assert!(run("derive", SHADOW, &["--format", "latex"]).out.contains("\\end{document}"));
    let recursion = "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 1";
    assert!(run("derive", recursion, &["--format", "svg"]).out.contains(">E2 = E1[n -&gt; 1]<"));
}

#[test]
fn derive_writes_the_diagram_of_a_step() {
    let text = run("derive", SHADOW, &["--env-step", "10"]).out;
    assert!(text.contains("(this call of f, current): y: 0; extends environment 1"), "{text}");
    let svg = run("derive", SHADOW, &["--env-step", "10", "--format", "svg"]).out;
    assert!(svg.starts_with("<svg") && svg.contains("data-environment"));
}

#[test]
fn a_link_holds_the_settings() {
    let flags = ["--view", "environment", "--scope", "dynamic", "--env-step", "2", "--both"];
    let link = substep(&[&["link", "-e", "1"], &flags[..]].concat()).out;
    assert!(link.ends_with("#src=1&scope=dynamic&view=environment&env-step=2&both\n"), "{link}");
}
