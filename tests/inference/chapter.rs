//! The chapter's examples and exercises. `published` in a case says whether the book or its
//! solutions give the answer. The other answers, and each `derivation`, follow from its rules.

use substep::explain::export::Markup;
use substep::explain::typing::written;

use super::*;

fn cases(command: &str, count: usize) -> Vec<Value> {
    let all: Vec<Value> = serde_json::from_str(include_str!("chapter.json")).unwrap();
    let cases: Vec<Value> = all.into_iter().filter(|case| case["command"] == command).collect();
    assert_eq!(cases.len(), count);
    cases
}

#[test]
fn simpl_is_checked_by_the_books_rules() {
    for case in cases("type", 13) {
        let program = case["program"].as_str().unwrap();
        let typing = derive(program, "lang=simpl", Relation::Checking);
        assert_eq!(type_of(&typing).as_deref(), case["type"].as_str(), "{program}");
        if let Some(lines) = case["derivation"].as_array() {
            let text = written(&typing, Look::default(), None, false, Markup::Text);
            assert_eq!(*lines, Vec::from_iter(text.lines()));
        }
    }
}

#[test]
fn inference_gives_the_books_constraints_solutions_and_derivations() {
    for case in cases("infer", 18) {
        let program = case["program"].as_str().unwrap();
        let found =
            report(program, &format!("generalize={}", case["generalize"].as_str().unwrap()));
        for field in ["type", "constraints", "solution", "solved", "derivation"] {
            if let Some(expected) = case.get(field) {
                assert_eq!(found[field], *expected, "{field} of {program}");
            }
        }
        assert_eq!(found["error"].is_object(), case["solved"].is_null(), "{program}");
    }
}

#[test]
fn unification_gives_the_books_solutions() {
    for case in cases("unify", 4) {
        assert_eq!(unify(case["program"].as_str().unwrap())["solution"], case["solution"]);
    }
}

#[test]
fn checking_stops_at_the_first_judgement_that_has_no_rule() {
    let typing = derive("let x = 1 in (if x then 2 else 3) + (true + 1)", "", Relation::Checking);
    let text = written(&typing, Look::default(), None, false, Markup::Text);
    let lines: Vec<&str> =
        text.lines().map(str::trim).take_while(|line| !line.is_empty()).collect();
    assert_eq!(
        lines[3..],
        [
            "because {x:int} |- if x then 2 else 3 has no type",
            "because {x:int} |- x : int",
            "and {x:int} |- 2 : int",
            "and {x:int} |- 3 : int",
        ]
    );
    assert!(text.contains("The rule fails at x: a guard is a bool."), "{text}");
    assert_eq!(type_of(&derive("true <= false", "lang=simpl", Relation::Checking)), None);
}

#[test]
fn checking_a_larger_language_has_the_types_that_inference_found() {
    let typing =
        derive("let id = fun x -> x in let x = 1 in let x = id true in x", "", Relation::Checking);
    let text = written(&typing, Look::default(), None, false, Markup::Text);
    for line in [
        "because {} |- fun x -> x : 'a -> 'a\n",
        "because {id:'a . 'a -> 'a, x:int} |- id : bool -> bool\n",
        "and {id:'a . 'a -> 'a, x:bool} |- x : bool\n",
    ] {
        assert!(text.contains(line), "{line} in {text}");
    }
}
