//! Running a program here and in OCaml, and comparing the two answers.

use std::convert::Infallible;

use substep::limits::{EVAL_STEPS, PRINT_NODES};
use substep::semantics::{Order, Outcome, Settings, State, Timeline};
use substep::syntax::{Constant, Form, Term, parse};

use crate::ocaml::{Answer, Ending, toplevel};

pub fn right_to_left() -> Settings {
    Settings { order: Order::RightToLeft, ..Settings::default() }
}

pub fn start(source: &str, settings: &Settings) -> State {
    let program = parse(source, settings.lang).unwrap_or_else(|error| panic!("{source}\n{error}"));
    State::start(&program, settings)
}

pub fn run(source: &str, settings: &Settings) -> Timeline {
    let mut timeline = Timeline::new(start(source, settings), EVAL_STEPS);
    timeline.finish();
    timeline
}

/// What Substep gives, in the toplevel's words. `places.rs` compares the places of failures.
pub fn ours(source: &str, settings: &Settings) -> Answer {
    if let Err(error) = parse(source, settings.lang) {
        return Answer { output: String::new(), ending: Ending::Rejected(error.to_string()) };
    }
    let timeline = run(source, settings);
    let last = timeline.last();
    let shown = |value: &Term| unplaced(&without_code(&last.store().spell_out(value, PRINT_NODES)));
    let ending = match timeline.outcome().unwrap() {
        Outcome::Value => Ending::Value(shown(&last.term())),
        Outcome::Exception(exception) => Ending::Exception(shown(exception)),
        other => Ending::Rejected(format!("{other:?} at {}", last.focus())),
    };
    Answer { output: String::from_utf8_lossy(&last.output().bytes()).into(), ending }
}

/// What OCaml gives, without the modules of constructors and the places of failures.
pub fn theirs(sources: &[impl AsRef<str>]) -> Vec<Answer> {
    let sources: Vec<_> = sources.iter().map(|source| showing_unit(source.as_ref())).collect();
    let plain = |Answer { output, ending }| {
        let ending = match ending {
            Ending::Value(value) => Ending::Value(unplaced(&value)),
            Ending::Exception(exception) => Ending::Exception(unplaced(&exception)),
            rejected @ Ending::Rejected(_) => rejected,
        };
        Answer { output, ending }
    };
    toplevel(&sources).into_iter().map(plain).collect()
}

/// Fails with every program that OCaml rejects, or whose answers differ under one of the settings.
pub fn assert_agree(sources: &[impl AsRef<str>], settings: &[Settings]) {
    assert!(!sources.is_empty());
    let mut failures = Vec::new();
    for (source, theirs) in sources.iter().map(AsRef::as_ref).zip(theirs(sources)) {
        let mut answers =
            settings.iter().map(|settings| (settings.changed(), ours(source, settings)));
        let wrong = |ours: &Answer| *ours != theirs || matches!(ours.ending, Ending::Rejected(_));
        if let Some((changed, ours)) = answers.find(|(_, ours)| wrong(ours)) {
            failures.push(format!("{source}\n  {changed:?}\n  ours  {ours:?}\n  OCaml {theirs:?}"));
        }
    }
    assert_none(&failures, sources.len());
}

pub fn assert_none(failures: &[String], cases: usize) {
    let shown = failures[..failures.len().min(40)].join("\n\n");
    assert!(failures.is_empty(), "{} of {cases} differ:\n\n{shown}", failures.len());
}

/// The toplevel shows a function as `<fun>`.
fn without_code(value: &Term) -> String {
    let Ok(value) = value.rewrite::<Infallible>(|term| {
        let is_data = term.form().is_data() || matches!(term.form(), Form::Array | Form::Lazy);
        Ok(if is_data { term } else { Term::construct("A_function", None) })
    });
    value.to_string().replace("A_function", "<fun>")
}

/// The toplevel shows no value for a final `let () = …`.
fn showing_unit(source: &str) -> String {
    let Ok(program) = parse(source, None) else { return source.into() };
    let ends_with_unit = program.term.distinct_subterms().any(|term| match term.children() {
        [pattern, _, rest] => {
            *pattern.form() == Form::Constant(Constant::Unit) && *rest.form() == Form::End
        }
        _ => false,
    });
    if ends_with_unit { format!("{source}\n;; ()") } else { source.into() }
}

fn unplaced(text: &str) -> String {
    let mut text = text.to_string();
    for constructor in ["Stdlib.Exit", "Seq.Nil", "Seq.Cons", "Either.Left", "Either.Right"] {
        if !text.contains(&format!("\"{constructor}")) {
            text = text.replace(constructor, constructor.split_once('.').unwrap().1);
        }
    }
    for exception in ["Queue.Empty", "Stack.Empty", "Fun.Finally_raised"] {
        if !text.contains(&format!("\"Stdlib.{exception}")) {
            text = text.replace(&format!("Stdlib.{exception}"), exception);
        }
    }
    while let Some(file) =
        text.find(".ml\", ").or_else(|| Some(text.find("_failure (\"\", ")? + 10))
    {
        let (start, end) = (text[..file].rfind('(').unwrap(), text[file..].find(')').unwrap());
        text.replace_range(start..file + end, "(place");
    }
    text
}
