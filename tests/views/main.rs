//! Unfolded substitutions, derivations, comparisons and their exports.

#[path = "../support/corpus.rs"]
mod corpus;
#[path = "../support/terms.rs"]
mod terms;

mod agreement;
mod big_step;
mod cases;
mod comparison;
mod exports;
mod other_judgements;
mod sizes;
mod unfolding;
mod why;

use substep::explain::export::Subject;
use substep::semantics::Settings;
use substep::syntax::{Language, Program, Term, parse};

/// Settings written as in `--vs`: `strategy:name,order:rtl`.
fn settings(changes: &str) -> Settings {
    let mut settings = Settings::default();
    for (name, value) in changes.split(',').filter_map(|change| change.split_once(':')) {
        settings.set(name, value).unwrap();
    }
    settings
}

fn program(source: &str) -> Program {
    parse(source, None).unwrap_or_else(|error| panic!("{source}: {error}"))
}

fn subject<'a>(program: &'a Program, settings: &'a Settings) -> Subject<'a> {
    Subject { program, settings, max_steps: 10_000 }
}

/// Seeded programs of every language: closed and open, typed and wild.
fn random_programs(each: u64) -> impl Iterator<Item = Program> {
    Language::ALL.into_iter().flat_map(move |language| {
        (0..each).map(move |seed| {
            let generator = terms::Generator::new(seed, language);
            let term =
                generator.open(seed % 2 == 1).wild(seed % 5 == 0).term(6 + seed as usize % 30);
            Program { term, language, notes: Vec::new() }
        })
    })
}

/// The programs that real OCaml judges.
fn ocaml_programs() -> Vec<Program> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/ocaml/programs");
    let mut files: Vec<_> = std::fs::read_dir(folder).unwrap().map(|f| f.unwrap().path()).collect();
    files.sort();
    let text: String = files.iter().map(|file| std::fs::read_to_string(file).unwrap()).collect();
    text.split("(* == ").skip(1).map(|source| program(&format!("(* {source}"))).collect()
}

#[track_caller]
fn assert_same(left: &Term, right: &Term, context: &dyn std::fmt::Display) {
    let same = substep::semantics::same_up_to_renaming(left, right);
    assert!(same, "{left}\ndiffers from\n{right}\nfor {context}");
}
