//! When a function's parameters are matched: since OCaml 5.2, once all of them have arrived.

use substep::limits::EVAL_STEPS;
use substep::semantics::big::{Derivation, Detail};
use substep::semantics::{Arms, Order, Recursion, Settings, State};
use substep::syntax::parse;

use crate::agreement::{ours, right_to_left, run, start, theirs};
use crate::ocaml::{Answer, Ending, is_judge};

/// A definition of `f`, a partial call of it, and whether OCaml 5.3 raises at that call.
const PARTIAL_CALLS: &[(&str, &str, bool)] = &[
    ("f (x :: _) y = x + y", "f []", false),
    ("f (x :: _) y = x + y", "f [1]", false),
    ("f = fun (x :: _) y -> x + y", "f []", false),
    ("f (x :: _) = function y -> x + y", "f []", false),
    ("f = fun (x :: _) -> function y -> x + y", "f []", false),
    ("f (x :: _) : int -> int = function y -> x + y", "f []", false),
    ("f a (x :: _) y z = a + x + y + z", "f 1 [] 2", false),
    ("f (Some a) (x :: _) y = a + x + y", "f None []", false),
    ("f a = fun (x :: _) y -> a + x + y", "f 1 []", false),
    ("f 0 'a' \"s\" () = 1", "f 1 'b' \"t\"", false),
    ("f (x :: _) x = x", "f []", false),
    ("f (x :: _) y = x + y", "List.map f [[]; [1]]", false),
    ("f (x :: _) y = x + y", "[] |> f", false),
    ("f (x :: _) y = x + y", "f [] 1", true),
    ("f (x :: _) y = x + y", "let h = f [] in print_string \"a\"; h 1", true),
    ("f (x :: _) = function y -> x + y", "f [] 1", true),
    ("f (x :: _) = fun y -> x + y", "f []", true),
    ("f (x :: _) = fun y -> x + y", "f [1]", false),
    ("f (x :: _) = fun y -> x + y", "(f (List.tl [1]), 2)", true),
    ("f (x :: _) = fun y -> x + y", "List.map f [[1]; []]", true),
    ("f (x :: _) = fun y -> x + y", "f (List.tl [1]) (1 + 1)", true),
    ("f = fun (x :: _) -> fun y -> x + y", "f []", true),
    ("f (x :: _) y = fun z -> x + y + z", "f []", false),
    ("f (x :: _) y = fun z -> x + y + z", "f [] 1", true),
    ("f a = fun (x :: _) -> fun y -> a + x + y", "f 1 []", true),
    ("f (x :: _) = (function y -> x + y)", "f []", true),
    ("f (x :: _) = begin function y -> x + y end", "f []", true),
    ("f (x :: _) = (function y -> x + y : int -> int)", "f []", true),
    ("f (x :: _) = let open List in function y -> x + y", "f []", true),
    ("f l = let ( let* ) v k = k v in let* x :: _ = l in function y -> x + y", "f []", true),
    // Substitution puts a function in the body's place, which adds no parameter.
    ("f = let h y = y + 1 in fun (_ :: _) -> h", "f []", true),
    ("f = let h = function y -> y + 1 in fun (_ :: _) -> h", "f []", true),
    // So does `desugar`.
    ("f l = let x :: _ = l in function y -> x + y", "f []", true),
];

/// Each call with `f` local, top-level and recursive, and inside a call, where a sprint meets it.
fn programs() -> Vec<(String, &'static str)> {
    let mut programs = Vec::new();
    for &(definition, call, raises) in PARTIAL_CALLS {
        let attempt = format!("try let g = {call} in ignore g; 1 with Match_failure _ -> 0");
        let mut sources = vec![
            format!("let {definition} in {attempt}"),
            format!("let {definition} ;; {attempt}"),
            format!("let {definition} ;; let main () = {attempt} ;; main ()"),
        ];
        if !definition.starts_with("f = let") {
            sources.push(format!("let rec {definition} in {attempt}"));
        }
        programs.extend(sources.into_iter().map(|source| (source, if raises { "0" } else { "1" })));
    }
    programs
}

fn all_settings() -> [Settings; 4] {
    [
        right_to_left(),
        Settings { order: Order::LeftToRight, ..right_to_left() },
        Settings { recursion: Recursion::Rec, ..right_to_left() },
        Settings { arms: Arms::Each, desugar: true, ..right_to_left() },
    ]
}

#[test]
fn a_partial_call_raises_exactly_when_it_does_in_ocaml() {
    let programs = programs();
    let sources: Vec<_> = programs.iter().map(|(source, _)| source).collect();
    let judged = is_judge().then(|| theirs(&sources));
    for (n, (source, value)) in programs.iter().enumerate() {
        let output = if source.contains("print_string") { "a" } else { "" };
        let expected = Answer { output: output.into(), ending: Ending::Value(value.to_string()) };
        if let Some(judged) = &judged {
            assert_eq!(judged[n], expected, "OCaml on {source}");
        }
        for settings in all_settings() {
            assert_eq!(ours(source, &settings), expected, "{source} {:?}", settings.changed());
        }
    }
}

#[test]
fn single_steps_sprints_and_a_big_step_agree_on_them() {
    for (source, value) in programs() {
        for settings in all_settings() {
            let context = format!("{source} {:?}", settings.changed());
            let mut state = start(&source, &settings);
            while let Ok(step) = state.record() {
                state = step.after;
            }
            let program = parse(&source, None).unwrap();
            let big =
                Derivation::new(&program, &settings, EVAL_STEPS, Detail::NONE).unwrap().finish();
            assert_eq!([state.term().to_string(), big.term.to_string()], [value; 2], "{context}");
            assert_eq!([run(&source, &settings).len(), big.steps], [state.index(); 2], "{context}");
        }
    }
}

#[test]
fn each_line_of_their_traces_reads_back_with_the_same_meaning() {
    // Without named functions, a line is a whole program.
    for desugar in [false, true] {
        let settings = Settings { recursion: Recursion::Rec, desugar, ..right_to_left() };
        for (source, value) in programs().into_iter().filter(|(source, _)| !source.contains(";;")) {
            let next = |state: &State| state.record().ok().map(|step| step.after);
            for line in std::iter::successors(Some(start(&source, &settings)), next) {
                let text = line.term().to_string();
                let again = run(&text, &settings).last().term().to_string();
                assert_eq!(again, value, "{text}\n  in the trace of {source}");
            }
        }
    }
}
