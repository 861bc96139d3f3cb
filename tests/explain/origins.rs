//! The source that each step's redex came from.

use substep::explain::Report;
use substep::semantics::{Settings, State, Timeline};
use substep::syntax::{Term, parse};

use crate::{case, settings};

fn slice(text: &str, [start, end]: [usize; 2]) -> String {
    String::from_utf16(&text.encode_utf16().collect::<Vec<_>>()[start..end]).unwrap()
}

/// The source of each step, or `-` where it has none.
fn origins(line: &str) -> Vec<String> {
    let (program, settings) = case(line);
    let source = line.split_once("|-").map_or(line, |(_, source)| source);
    let steps = Report::trace(&program, &settings, 100).steps.unwrap();
    steps.iter().map(|step| step.origin.map_or("-".into(), |it| slice(source, it))).collect()
}

#[test]
fn a_redex_keeps_its_source_through_substitution_and_calls() {
    let cases: &[(&str, &[&str])] = &[
        ("let x = 1 in (x + 2) * x", &["let x = 1 in (x + 2) * x", "x + 2", "(x + 2) * x"]),
        ("(fun f -> f 1) (fun n -> n + n)", &["(fun f -> f 1) (fun n -> n + n)", "f 1", "n + n"]),
        (
            "let rec f n = if n = 0 then 0 else f (n - 1)\n;; f 1",
            &[
                "let rec f n = if n = 0 then 0 else f (n - 1)",
                "f 1",
                "n = 0",
                "if n = 0 then 0 else f (n - 1)",
                "n - 1",
                "f (n - 1)",
                "n = 0",
                "if n = 0 then 0 else f (n - 1)",
            ],
        ),
        (
            "(function 0 -> 1 | n -> -n) 2",
            &["(function 0 -> 1 | n -> -n) 2", "function 0 -> 1 | n -> -n", "-n"],
        ),
        (
            "match 1 with n when n > 0 -> 2",
            &["match 1 with n when n > 0 -> 2", "n > 0", "n when n > 0 -> 2"],
        ),
        ("1 |> succ", &["1 |> succ", "1 |> succ"]),
        ("1 + 2 / 0", &["2 / 0", "1 + 2 / 0"]),
        ("type t = A;; 1;; \"a\".[0]", &["type t = A", "1", "\"a\".[0]"]),
        ("desugar=on |- let x = 1 in x + 1", &["let x = 1 in x + 1", "x + 1"]),
        ("strategy=normal |- (λx.λy.x y) (λz.y)", &["(λx.λy.x y) (λz.y)", "x y"]),
        (
            "strategy=name |- (fun x -> x * x) (1 + 2)",
            &["(fun x -> x * x) (1 + 2)", "1 + 2", "1 + 2", "x * x"],
        ),
    ];
    for (line, expected) in cases {
        assert_eq!(origins(line), *expected, "{line}");
    }
}

#[test]
fn the_librarys_code_has_none_and_the_function_that_it_calls_has_its_own() {
    let found = origins("List.map (fun n -> n + 1) [1]");
    let own: Vec<_> = found.iter().filter(|origin| *origin != "-").collect();
    assert_eq!(own, ["List.map (fun n -> n + 1) [1]", "n + 1"]);
    assert!(found.len() > own.len());
}

#[test]
fn a_range_counts_utf16_units_of_the_text_as_it_was_given() {
    let source = "\u{feff}# (* 😀 *)\r\n(λx.\"é😀\" ^ x)\u{a0}“a”;;";
    assert_eq!(origins(source), ["(λx.\"é😀\" ^ x)\u{a0}“a”", "\"é😀\" ^ x"]);
}

#[test]
fn a_line_that_is_jumped_to_has_the_origins_of_one_that_is_stepped_to() {
    let source = "let rec map f = function [] -> [] | h :: t -> f h :: map f t\n\
                  let rec upto n = if n = 0 || n < 0 then [] else let m = n - 1 in n :: upto m\n\
                  ;; map (fun n -> match n mod 2 with 0 when n > 2 -> n * n | _ -> -n) (upto 12)";
    let origins = |state: &State| -> Vec<_> {
        let (term, mut origins) = (state.term(), Vec::new());
        let mut pending: Vec<&Term> = vec![&term];
        while let Some(part) = pending.pop() {
            origins.extend(part.origin().filter(|_| !part.is_value()).copied());
            pending.extend(part.children());
        }
        origins
    };
    for settings in [Settings::default(), settings("order=rtl recursion=rec")] {
        let program = parse(source, None).unwrap();
        let mut stepped = State::start(&program, &settings);
        loop {
            let mut jumped = Timeline::new(State::start(&program, &settings), stepped.index());
            jumped.finish();
            assert_eq!(origins(jumped.last()), origins(&stepped), "line {}", stepped.index());
            if stepped.step().is_err() {
                break;
            }
        }
        assert!(stepped.index() > 100);
    }
}
