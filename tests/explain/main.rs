//! The printer, and everything that is said about a run.

#[path = "../support/terms.rs"]
mod terms;

mod folding;
mod json;
mod marks;
mod moves;
mod origins;
mod printing;
mod sizes;
mod stores;
mod trees;
mod words;
mod written;

use substep::explain::{Code, Line, Look, Marks, Piece};
use substep::semantics::{Settings, Timeline};
use substep::syntax::{Language, Program, Term, parse};
use terms::Generator;

/// From words such as `strategy=name fresh=stream`.
fn settings(words: &str) -> Settings {
    let mut settings = Settings::default();
    for (name, value) in words.split_whitespace().map(|word| word.split_once('=').unwrap()) {
        settings.set(name, value).unwrap();
    }
    settings
}

/// A case is a program, after any settings and a `|-`.
fn case(text: &str) -> (Program, Settings) {
    let (words, source) = text.split_once("|-").unwrap_or(("", text));
    let settings = settings(words);
    (parse(source, settings.lang).unwrap_or_else(|error| panic!("{source}: {error}")), settings)
}

fn run(text: &str, max_steps: u64) -> (Program, Timeline) {
    let (program, settings) = case(text);
    let timeline = substep::explain::run(&program, &settings, max_steps);
    (program, timeline)
}

fn term(text: &str) -> Term {
    case(text).0.term
}

fn line(text: &str, index: u64) -> Code {
    Line::at(&run(text, index + 1).1, index, Marks::ALL, Look::default(), &[]).code
}

/// The text, with each marked subterm as `‹marks|text›`.
fn drawn(code: &Code) -> String {
    let (mut text, mut open) = (String::new(), Vec::new());
    for piece in code.pieces() {
        match piece {
            Piece::Open(id) => {
                open.push(!code.marks(id).is_empty());
                if !code.marks(id).is_empty() {
                    text += &format!("‹{}|", code.marks(id).words());
                }
            }
            Piece::Text(_, piece) => text += piece,
            Piece::Close => text += if open.pop().unwrap() { "›" } else { "" },
        }
    }
    assert!(open.is_empty());
    text
}

/// Each case of a file beside what `describe` says of it, for a snapshot.
fn beside(cases: &str, describe: impl Fn(&str) -> String) -> String {
    let cases = cases.lines().filter(|case| !case.is_empty() && !case.starts_with('#'));
    cases.map(|case| format!("# {case}\n{}\n\n", describe(case).trim_end())).collect()
}

/// Random programs in every language, under settings of every kind.
fn random_programs(count: u64) -> impl Iterator<Item = (Program, Settings)> {
    let choices = ["", "strategy=name", "order=rtl", "strategy=normal fresh=stream", "arms=each"];
    (0..count).map(move |seed| {
        let language = Language::ALL[seed as usize % 4];
        let term = Generator::new(seed, language).open(seed % 3 == 0).term(8 + seed as usize % 23);
        let recursion = if seed % 7 < 3 { "rec" } else { "named" };
        let settings = settings(&format!("{} recursion={recursion}", choices[seed as usize % 5]));
        (Program { term, language, notes: Vec::new() }, settings)
    })
}

/// Whether two terms are the same, names included.
fn identical(left: &Term, right: &Term) -> bool {
    left.form() == right.form()
        && left.children().len() == right.children().len()
        && left.children().iter().zip(right.children()).all(|(a, b)| identical(a, b))
}
