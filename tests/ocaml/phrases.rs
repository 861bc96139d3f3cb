//! Each phrase's value, exception and output, as the toplevel gives them.

use substep::explain::{Report, run};
use substep::semantics::Settings;
use substep::semantics::big::{Derivation, Detail};
use substep::toplevel::{Row, RunReport, choose};

use crate::agreement::right_to_left;
use crate::course;
use crate::ocaml::{Ending, replies, toplevel};

const STEPS: u64 = 10_000_000;

const FILES: &[&str] = &[
    include_str!("../cases/homework.ml"),
    "let x = 1\nlet x = 1 / 0\nlet y = x + 1\nlet z = failwith \"z\"\nlet w = z + 1\nlet v = y",
    "let max = failwith \"no\"\nlet m = max 1 2",
    "let a, b = (1, \"b\") and c = 2.5\nlet [d] = [a; a]\nlet (Some e as f) = Some c\n;; (a, e, f)",
    "let f x = x + 1\nlet g x = f x\nlet f x = x * 10\nlet r = (f 2, g 2)\nlet h = g;; h 5",
    "let make n = let rec go k = if k = 0 then n else go (k - 1) in go
let a = make 1\nlet b = make 2\nlet rec go k = k\nlet r = (a 3, b 3, go 3, make 4 1)",
    "open List\nlet n = length [1; 2]\nlet length _ = 0\nlet m = length [1]\nopen String\nlet k = length \"abc\"",
    "exception Bad of int\nlet () = print_string \"a\"; raise (Bad 1)\nlet _ = print_int 2; 3
;; let exception Local in try raise Local with Local -> 4;; print_endline \"end\"",
    "type p = { y : int; x : int }\ntype t = B | A\nlet p = { x = 1; y = 2 }\nlet less = A < B\n;; { p with x = 3 }",
    "let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
let ( +! ) a b = a + 2 * b\nlet () = assert (even 2); assert (odd 2); print_string \"never\"
let _ = assert (1 +! 2 = 5)\n;; assert (even 1);;\nlet t = odd 3 = true",
];

fn rows(source: &str) -> Vec<Row> {
    let report = RunReport::new(source, &right_to_left(), STEPS).unwrap();
    report.phrases.iter().map(|row| Row::clone(row)).collect()
}

/// `#use` stops at a failure, so OCaml is given the text up to `end` with spaces for each of those.
fn without_errors(source: &str, rows: &[Row], end: usize) -> String {
    let mut text = source.as_bytes()[..end].to_vec();
    for row in rows.iter().filter(|row| row.is_error() && row.span.end < end) {
        text[row.span.clone()].iter_mut().filter(|byte| **byte != b'\n').for_each(|it| *it = b' ');
    }
    String::from_utf8(text).unwrap()
}

/// The toplevel puts its module in front of a constructor or a field, as in `Dict(String).Leaf`.
fn unqualified(value: &str) -> String {
    let mut text = value.replace("(String).", ".");
    while let Some(module) = text.split([' ', '(', '[', '{', '|']).find_map(|word| {
        let (module, _) = word.split_once('.').filter(|_| word.starts_with(char::is_uppercase))?;
        Some(format!("{module}."))
    }) {
        text = text.replacen(&module, "", 1);
    }
    text
}

fn sources() -> Vec<String> {
    FILES
        .iter()
        .map(|file| format!("{file}\n"))
        .chain(course::all().into_iter().map(|it| it + "\n"))
        .collect()
}

#[test]
fn answers_and_output_are_the_toplevels() {
    let files: Vec<_> = sources().into_iter().map(|source| (rows(&source), source)).collect();
    let programs: Vec<_> =
        files.iter().map(|(rows, it)| without_errors(it, rows, it.len())).collect();
    let mut compared = 0;
    for ((rows, source), (output, reply)) in files.iter().zip(replies(&programs)) {
        let rows = || rows.iter().filter(|row| !row.is_error());
        let printed: Vec<u8> = rows().flat_map(|row| row.output.clone()).collect();
        assert_eq!(String::from_utf8_lossy(&printed), output, "{source}");
        let theirs = reply.lines().filter_map(|line| {
            let (name, rest) = line
                .strip_prefix("val ")
                .or(line.starts_with("- :").then_some(line))?
                .split_once(" : ")?;
            Some((name.trim_matches(['(', ' ', ')']), rest.split_once(" = ")?.1))
        });
        let mut theirs: Vec<_> = theirs.collect();
        let mut ours: Vec<_> =
            rows().flat_map(|row| &row.answers).map(|(a, b)| (&a[..], &b[..])).collect();
        // The toplevel gives a module's signature, where we give the values that it computed.
        let includes = source.contains("\ninclude ") || source.contains("\nopen (struct");
        let is_included = |name: &&str| includes && !name.starts_with('-');
        ours.retain(|(name, _)| !(name.starts_with(char::is_uppercase) || is_included(name)));
        theirs.retain(|(name, _)| !is_included(name));
        assert_eq!(ours.len(), theirs.len(), "{source}\n{reply}");
        // The names of one pattern may come in either order.
        ours.sort_by_key(|(name, _)| *name);
        theirs.sort_by_key(|(name, _)| *name);
        for (ours, theirs) in ours.into_iter().zip(theirs) {
            // OCaml hides a function inside data, and a value of an abstract type.
            if theirs.1 == "<fun>"
                || !["<fun>", "<abstr>", "<poly>"].iter().any(|it| theirs.1.contains(it))
            {
                let [ours, theirs] = [ours, theirs].map(|(name, value)| (name, unqualified(value)));
                assert_eq!(ours, theirs, "{source}");
                compared += 1;
            }
        }
    }
    assert!(compared > 400, "{compared}");
}

#[test]
fn each_failure_is_the_toplevels() {
    let (mut errors, mut programs) = (Vec::new(), Vec::new());
    for source in sources() {
        let rows = rows(&source);
        for row in rows.iter().filter(|row| row.is_error()) {
            programs.push(without_errors(&source, &rows, row.span.end));
            errors.push(row.clone());
        }
    }
    assert!(errors.len() >= 10);
    for (index, (row, answer)) in errors.iter().zip(toplevel(&programs)).enumerate() {
        let program = &programs[index];
        match (&row.exception, answer.ending) {
            (Some(ours), Ending::Exception(theirs)) => {
                let theirs = theirs
                    .replace(&format!("./{index}.ml"), "")
                    .replace(&format!("{index}.ml"), "");
                assert_eq!(*ours, theirs.replace("Stdlib.", ""), "{program}");
                assert!(answer.output.ends_with(&row.output_text(usize::MAX)), "{program}");
            }
            (None, Ending::Rejected(why)) => assert!(why.contains("Unbound value"), "{why}"),
            (_, theirs) => panic!("{program}\n{row:?}\n{theirs:?}"),
        }
    }
}

#[test]
fn a_phrase_traced_alone_ends_as_its_result_says() {
    for source in FILES {
        for row in rows(source).iter().filter(|row| !row.is_definition()) {
            let settings = Settings { phrase: Some(row.phrase), ..right_to_left() };
            let program = choose(source, &settings).unwrap().program;
            let Report { outcome, output, .. } = Report::eval(&program, &settings, STEPS);
            let ours = (outcome.kind, Some(outcome.term), outcome.steps, output);
            let expected = (row.kind, row.term.clone(), row.steps, row.output_text(usize::MAX));
            assert_eq!(ours, expected, "{}", row.source);

            let big = Derivation::new(&program, &settings, STEPS, Detail::NONE).unwrap().finish();
            let small = run(&program, &settings, STEPS);
            assert_eq!((big.outcome.word(), big.steps), (row.kind, small.len()), "{}", row.source);
        }
    }
}
