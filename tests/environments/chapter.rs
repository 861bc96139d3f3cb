//! The chapter's examples, line for line, and the notation that the book leaves open.

use serde_json::Value;
use substep::explain::environment::Derivation;

use crate::{COUNTER, SHADOW, lines, run, sum, try_run, value};

#[test]
fn every_case_of_the_chapter_has_its_value_and_its_derivation() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("chapter.json")).unwrap();
    assert_eq!(cases.len(), 26);
    for case in cases {
        let text = |name: &str| case[name].as_str().unwrap_or_default();
        let settings = format!("scope={}&env={}", text("scope"), text("env"));
        assert_eq!(value(text("program"), &settings), case["value"].as_str().unwrap_or("stuck"));
        if let Some(expected) = case["derivation"].as_array() {
            let evaluation = run(text("program"), &settings);
            assert_eq!(&lines(&Derivation::new(&evaluation, false).unwrap()), expected);
        }
    }
}

#[test]
fn a_recursive_closure_goes_by_its_name_inside_itself() {
    assert_eq!(value("let rec f x = f x in f", ""), "(| fun x -> f x, {f:f} |)");
    assert_eq!(value("let rec a x = b x and b y = a y in a", ""), "(| fun x -> b x, {a:a, b:b} |)");
}

#[test]
fn a_long_environment_gets_a_letter_and_a_key() {
    let evaluation = run(&sum(1), "");
    let lines = lines(&Derivation::new(&evaluation, true).unwrap());
    assert_eq!(lines[1], "  because <E1, sum 1> ==> 1");
    assert_eq!(
        lines[lines.len() - 3..],
        [
            "where `E1 = {sum:(| fun n -> if n = 0 then 0 else n + sum (n - 1), E1 |)}`",
            "where `E2 = E1[n -> 1]`",
            "where `E3 = E1[n -> 0]`"
        ]
    );
}

#[test]
fn a_judgement_can_have_its_substituted_term_beside_it() {
    let evaluation = run(SHADOW, "");
    let mut derivation = Derivation::new(&evaluation, false).unwrap();
    derivation.shows_substituted = true;
    let lines = lines(&derivation);
    assert!(lines[6].ends_with("f 0> ==> 1 (* by substitution: (fun y -> 1) 0 *)"), "{}", lines[6]);
    assert!(lines[1].ends_with("<{}, 1> ==> 1"));
}

#[test]
fn the_store_and_output_are_side_conditions() {
    let evaluation = run("let r = ref 1 in print_int !r", "");
    let lines = lines(&Derivation::new(&evaluation, false).unwrap());
    let facts: Vec<_> = lines.iter().map(|it| it.trim()).filter(|it| !it.contains("==>")).collect();
    let expected = ["and ref 1 is loc1", "and loc1 now holds {contents = 1}", "and !loc1 is 1"];
    assert_eq!(facts[..3], expected);
    assert_eq!(facts[4], "and it prints \"1\"");
}

#[test]
fn the_setting_env_takes_values_and_closures() {
    assert_eq!(value("f 0", "env={x:2, f:(| fun y -> x, {x:1} |)}"), "1");
    assert_eq!(value("let x = 5 in f 0", "env={x:2, f:(fun y -> x)}"), "2");
    assert_eq!(
        value("(p, s, max)", "env={p:(1, ','), s:\"a, }\", max:3}"),
        "((1, ','), \"a, }\", 3)"
    );
    assert_eq!(value("1", "env={ }"), "1");
    assert_eq!(value("x", "env={x:1,}"), "1");
    for bad in ["x:1", "{x}", "{x:1 + 1}", "{1:1}", "{x:(| 1, {} |)}", "{x:\"é}"] {
        let refusal = try_run("x", &format!("env={bad}"), 10).err().unwrap();
        assert!(refusal.starts_with("In `env`"), "{bad}: {refusal}");
    }
}

#[test]
fn only_call_by_value_has_environments() {
    assert!(try_run("1", "strategy=name", 10).err().unwrap().contains("call by value"));
}

#[test]
fn the_phrases_before_a_chosen_one_run_in_the_same_model() {
    let file = "let x = 1\nlet f y = x\nlet z = 1 / 0\nlet x = 2\nlet a = print_int 7; f 0";
    assert_eq!(value(file, "evaluate=f 0"), "1");
    assert_eq!(value(file, "evaluate=f 0&scope=dynamic"), "2");
    assert_eq!(value(file, "evaluate=z"), "stuck");
    assert_eq!(value(COUNTER, "evaluate=next ()"), "2");
    assert_eq!(run(file, "evaluate=a").last().unwrap().globals.output.bytes(), b"");
    assert_eq!(run(file, "phrase=5").last().unwrap().globals.output.bytes(), b"7");
}

#[test]
fn the_library_stays_lexical_under_dynamic_scope() {
    // `List.map` calls its own parameter `f`, which must not hide the program's.
    let source = "let f = 1 in let add = fun n -> n + f in let f = 10 in List.map add [1; 2]";
    assert_eq!(value(source, ""), "[2; 3]");
    assert_eq!(value(source, "scope=dynamic"), "[11; 12]");
    assert_eq!(value("(fun x -> fun y -> x + y) 1 2", "scope=dynamic"), "stuck");
}
