//! The JSON report, whose names and ranges are a promise to scripts.

use serde_json::{Value, json, to_value};
use substep::explain::{ErrorReport, Report, Span};
use substep::syntax::{Form, Language, Term, parse};

use crate::{case, identical, random_programs, run};

fn trace(text: &str, max_steps: u64) -> Value {
    let (program, settings) = case(text);
    to_value(Report::trace(&program, &settings, max_steps)).unwrap()
}

fn slice(text: &str, [start, end]: Span) -> String {
    String::from_utf16(&text.encode_utf16().collect::<Vec<_>>()[start..end]).unwrap()
}

#[test]
fn version_1_is_frozen() {
    let mut expected = json!({
        "version": 1, "language": "simpl", "start": "let x = 1 in x + 42",
        "steps": [
            { "rule": "let", "term": "1 + 42", "redex": [0, 19], "origin": [0, 19],
              "result": [0, 6], "substituted": [[0, 1]] },
            { "rule": "primitive", "term": "43", "redex": [0, 6], "origin": [13, 19],
              "result": [0, 2], "substituted": [] } ],
        "outcome": { "kind": "value", "term": "43", "steps": 2 } });
    assert_eq!(trace("let x = 1 in x + 42", 10), expected);
    expected.as_object_mut().unwrap().remove("steps");
    let (program, settings) = case("let x = 1 in x + 42");
    assert_eq!(to_value(Report::eval(&program, &settings, 10)).unwrap(), expected);
}

#[test]
fn ranges_count_utf16_units() {
    let step = &trace(r#"("é😀", let s = "😀" in s ^ s)"#, 10)["steps"][0];
    assert_eq!(step["redex"], json!([8, 29]));
    assert_eq!(step["substituted"], json!([[8, 12], [15, 19]]));
    let error = parse("\"😀\" )", None).unwrap_err();
    let error = to_value(ErrorReport::new(&error, "\"😀\" )")).unwrap();
    assert_eq!((&error["error"]["range"], &error["error"]["column"]), (&json!([5, 6]), &json!(5)));
}

#[test]
fn every_outcome_but_a_value_has_a_message() {
    for (case, max_steps, kind, steps, detail, expected) in [
        ("1 + 2 + 3", 2, "value", 2, "term", json!("6")),
        ("1 + 2 + 3", 1, "limit", 1, "term", json!("3 + 3")),
        ("1 + (2 + true)", 9, "stuck", 0, "stuck", json!([5, 13])),
        ("1 + 1 / 0", 9, "exception", 2, "exception", json!("Division_by_zero")),
        ("(fun x -> x x) (fun x -> x x)", 9, "loop", 1, "repeats", json!(0)),
    ] {
        let report = trace(case, max_steps);
        let outcome = &report["outcome"];
        assert_eq!((&outcome["kind"], &outcome["steps"]), (&json!(kind), &json!(steps)));
        assert_eq!(report["steps"].as_array().unwrap().len(), steps);
        assert_eq!(outcome["message"].is_string(), kind != "value");
        assert_eq!(outcome[detail], expected);
    }
}

#[test]
fn output_rewriting_and_fresh_names_are_reported() {
    let printing = trace("print_int 1; print_string \"b\"", 9);
    assert_eq!((&printing["output"], &printing["steps"][2]["output"]), (&json!("1b"), &json!("b")));
    let desugared = trace("desugar=on |- let x = 1 in x", 9);
    assert_eq!(desugared["written"], "let x = 1 in x");
    assert_eq!(desugared["start"], "(fun x -> x) 1");
    let step = &trace("strategy=name fresh=stream |- (fun x y -> x) y", 9)["steps"][0];
    assert_eq!((&step["renamed"], &step["supply"]), (&json!([[4, 7]]), &json!("$x2")));
}

#[test]
fn standalone_terms_are_programs_with_ranges_of_their_own() {
    let (program, timeline) = run("type t = A ;; let f x = (x, A) ;; let y = f 1 ;; y + 1", 9);
    let report = Report::with_steps(&program, &timeline, true);
    let steps = report.steps.unwrap();
    assert_eq!(steps[0].term, "type t = A ;; let f x = (x, A) ;; let y = f 1 ;; y + 1");
    assert_eq!(slice(&steps[0].term, steps[1].redex), "f 1");
    assert_eq!(steps[1].term, "type t = A ;; let y = (1, A) ;; y + 1");
    assert_eq!(slice(&steps[1].term, steps[1].result), "(1, A)");
    assert_eq!(slice(&steps[1].term, steps[1].substituted[0]), "1");
    assert_eq!(report.outcome.term, "type t = A ;; (1, A) + 1");
    assert_eq!(slice(&report.outcome.term, report.outcome.stuck.unwrap()), "(1, A) + 1");
}

#[test]
fn the_hard_inputs_of_other_steppers_come_out_right() {
    let last = |case: &str| trace(case, 100)["outcome"]["term"].as_str().unwrap().to_string();
    assert_eq!(last("(fun x -> fun z -> z x) (fun w -> z) (fun a -> a)"), "fun w -> z");
    let primes = "strategy=name |- (fun x -> fun y -> fun y' -> x y y') y";
    assert_eq!(last(primes), "fun y'' -> fun y' -> y y'' y'");
    let clash = "strategy=name fresh=gensym |- (fun x -> fun y -> x $x1) y";
    assert_eq!(last(clash), "fun $x2 -> y $x1");
    let two = trace("let h x = x + 1 let g x = h x let h x = x * 10 ;; g 1 + h 1", 100);
    assert_eq!(two["steps"][1]["term"], "h 1 + h_2 1");
    assert_eq!(two["outcome"]["term"], "12");
    assert_eq!(trace("(fun x -> 1 - x) (0 - 2)", 9)["steps"][0]["term"], "(fun x -> 1 - x) (-2)");
}

/// Whether the range is a whole subterm: another term can stand there, and the rest reads the same.
fn is_subterm(text: &str, span: Span) -> bool {
    let read = |text: &str| parse(text, Some(Language::Ocaml)).map(|program| program.term);
    let (before, part) = (slice(text, [0, span[0]]), slice(text, span));
    let with_hole = format!("{before}hole{}", &text[before.len() + part.len()..]);
    let (Ok(part), Ok(with_hole)) = (read(&part), read(&with_hole)) else { return false };
    let fill = |term: Term| match term.form() {
        Form::Var(name) if name.text() == "hole" => Ok::<_, ()>(part.clone()),
        _ => Ok(term),
    };
    identical(&with_hole.rewrite(fill).unwrap(), &read(text).unwrap())
}

#[test]
fn every_range_is_a_subterm() {
    let mut checked = 0;
    for (program, settings) in random_programs(100) {
        let report = Report::trace(&program, &settings, 5);
        let mut before = &report.start;
        for step in report.steps.as_ref().unwrap() {
            let after =
                step.substituted.iter().chain([&step.result]).map(|span| (&step.term, span));
            for (text, &span) in after.chain([(before, &step.redex)]) {
                assert!(is_subterm(text, span), "{span:?} in {text}");
                checked += 1;
            }
            assert!(step.substituted.is_sorted());
            before = &step.term;
        }
        assert_eq!(*before, report.outcome.term);
    }
    assert!(checked > 500, "{checked}");
}
