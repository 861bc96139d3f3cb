//! The environment model: its derivations, its agreement with `-->*`, and its diagram.

#[allow(dead_code, reason = "only the last value is compared here")]
#[path = "../support/ocaml.rs"]
mod ocaml;
#[path = "../support/terms.rs"]
mod terms;
#[path = "../support/typed_programs.rs"]
mod typed_programs;

mod agreement;
mod chapter;
mod diagram;
mod limits;
mod practice;
mod steps;

use substep::explain::Look;
use substep::explain::environment::{Derivation, evaluate, result};
use substep::explain::export::{Document, Subject};
use substep::semantics::Settings;
use substep::semantics::environment::{Evaluation, Machine};
use substep::toplevel::{choose, earlier_phrases};

const SHADOW: &str = "let x = 1 in let f = fun y -> x in let x = 2 in f 0";
const COUNTER: &str = "let make () =\n  let count = ref 0 in\n  fun () -> incr count; !count\n\n\
                       let next = make ()\nlet count = 100\nlet first = next ()";

fn sum(depth: usize) -> String {
    format!("let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum {depth}")
}

/// Settings written as in a link: `scope=dynamic&order=rtl`.
fn settings(changes: &str) -> Settings {
    let mut settings = Settings::default();
    for (name, value) in changes.split('&').filter_map(|change| change.split_once('=')) {
        settings.set(name, value).unwrap();
    }
    settings
}

fn try_run(source: &str, changes: &str, max_steps: u64) -> Result<Evaluation, String> {
    let settings = &settings(changes);
    let program = &choose(source, settings).unwrap_or_else(|it| panic!("{source}: {it}")).program;
    let earlier = earlier_phrases(source, settings);
    evaluate(Subject { program, settings, max_steps }, &earlier, true, u64::MAX)
}

fn run(source: &str, changes: &str) -> Evaluation {
    try_run(source, changes, 10_000_000).unwrap()
}

/// The value, or else the kind of the outcome.
fn value(source: &str, changes: &str) -> String {
    let evaluation = run(source, changes);
    match evaluation.outcome().unwrap().word() {
        "value" => result(evaluation.last().unwrap(), Look::default()),
        other => other.into(),
    }
}

fn moments(evaluation: &Evaluation) -> impl Iterator<Item = Machine> + use<> {
    std::iter::successors(evaluation.moment(0, None), |machine| {
        let mut next = machine.clone();
        next.step().then_some(next)
    })
}

/// The lines of a derivation without their rules' names, and then its closing sentences.
fn lines(derivation: &Derivation) -> Vec<String> {
    let Document { entries, closing, .. } = Document::derivation(derivation, Look::default());
    let lines = entries.iter().map(|it| match it.lead {
        "" => it.code.clone(),
        lead => format!("{}{lead} {}", "  ".repeat(it.depth), it.code),
    });
    lines.chain(closing).collect()
}

/// The programs that real OCaml judges.
fn ocaml_programs() -> Vec<String> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/ocaml/programs");
    let mut files: Vec<_> = std::fs::read_dir(folder).unwrap().map(|f| f.unwrap().path()).collect();
    files.sort();
    let text: String = files.iter().map(|file| std::fs::read_to_string(file).unwrap()).collect();
    text.split("(* == ").skip(1).map(|source| format!("(* {source}")).collect()
}
