//! Modules beyond a whole program's result: what can be evaluated after them, and reading lines back.

use substep::explain::run;
use substep::semantics::{Outcome, Settings};
use substep::syntax::{Form, Language, Name, Surroundings, Term, parse, parse_in};
use substep::toplevel::choose;

use crate::agreement::{assert_none, right_to_left, start, theirs};
use crate::course;
use crate::ocaml::Ending;

/// A file, and an expression to evaluate after it.
const EVALUATED: [(&str, &str); 6] = [
    ("module Stack = struct let empty = [] let push = List.cons end", "Stack.push 1 Stack.empty"),
    (
        "module M = struct let x = 1 end module A = M open M module M = struct let x = 2 end",
        "x, A.x, M.x",
    ),
    (
        "module M = struct let x = 1 end module A = M",
        "let module M = struct let x = 2 end in A.x, M.x",
    ),
    (
        "module F (M : sig val x : int end) = struct let y = M.x + 1 end module A = F (struct let x = 1 end)",
        "let module B = F (struct let x = A.y end) in A.y, B.y",
    ),
    (
        "module M = struct exception E type t = B | A end",
        "(try raise M.E with M.E -> 1), M.A < M.B",
    ),
    ("module M = struct let f ~a ~b = a - b end", "M.f 3 1, M.f ~b:3 ~a:1"),
];

#[test]
fn an_expression_after_a_file_sees_its_modules() {
    let whole = EVALUATED.map(|(file, expression)| format!("{file};; {expression}"));
    for ((file, expression), answer) in EVALUATED.into_iter().zip(theirs(&whole)) {
        let settings = Settings { evaluate: expression.into(), ..right_to_left() };
        let timeline = run(&choose(file, &settings).unwrap().program, &settings, 1_000);
        assert!(matches!(timeline.outcome(), Some(Outcome::Value)), "{expression}");
        assert_eq!(Ending::Value(timeline.last().term().to_string()), answer.ending);
    }
}

/// A functor's arguments are not written out, and nor can its exception's name or a map be read.
fn can_be_written(line: &Term) -> bool {
    line.distinct_subterms().all(|part| match part.form() {
        Form::Functor(_) | Form::Instance(_) | Form::Collection => false,
        Form::Named(named) => !matches!(named.function().body.form(), Form::Functor(_)),
        // A line has no modules for a signature to name.
        Form::Declare(it) if it.text.starts_with("module type") => {
            !(it.text.contains("type of") || it.text.contains('.'))
        }
        Form::Construct(constructor) => !constructor.name.text().contains('('),
        _ => true,
    })
}

#[test]
fn lines_with_qualified_names_labels_and_locations_read_back() {
    const LINES: u64 = 25;
    let (mut failures, mut lines) = (Vec::new(), 0);
    for source in course::all().iter().filter(|it| it.contains("module ") || it.contains(" ~")) {
        // Nor does it say which module's record it means, where two have the same fields.
        if source.contains("{ y : int; x : int }") {
            continue;
        }
        let program = parse(source, None).unwrap();
        let mut state = start(source, &Settings::default());
        for _ in 0..LINES {
            let line = state.term();
            if can_be_written(&line) {
                let mut around = Surroundings::default().with_locations().declare(&program.term);
                for part in line.distinct_subterms() {
                    if let Form::Named(named) = part.form() {
                        around = around.bind(Name::new(&named.label()));
                    }
                }
                let read = parse_in(&line.to_string(), Some(Language::Ocaml), &around);
                lines += 1;
                match read.map(|read| read.term.to_string()) {
                    Ok(text) if text == line.to_string() => {}
                    other => failures.push(format!("{line}\n{other:?}")),
                }
            }
            if state.step().is_err() {
                break;
            }
        }
    }
    assert!(lines > 1_000, "{lines}");
    assert_none(&failures, lines);
}

#[test]
fn what_would_join_a_dot_keeps_its_parentheses() {
    for text in ["(!A).x <- 1", "(!1).x", "(!A).(0)", "(A).x", "!r.x"] {
        assert_eq!(parse(text, None).unwrap().term.to_string(), text);
    }
}

#[test]
fn a_call_with_labels_is_printed_apart_from_the_calls_around_it() {
    for text in ["(f 1) ~x", "(f ~x) y", "(f ~x) ~y", "(f 1 2) y ~x", "(A) ~x", "f 1 ~x", "r.f ~x"]
    {
        assert_eq!(parse(text, None).unwrap().term.to_string(), text);
    }
}
