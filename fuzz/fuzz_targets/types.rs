//! Any bytes, as a program to check: problems point into the text, a typed program does not get
//! stuck, and the book's derivations can be written.

#![no_main]

mod input;

use substep::explain::Look;
use substep::explain::export::Markup;
use substep::explain::typing::{InferenceReport, written};
use substep::semantics::{Outcome, Settings, State, Stuck};
use substep::syntax::{Census, Language, Library};
use substep::toplevel::derive_type;
use substep::types::book::Relation;
use substep::types::{Checked, Report, Verdict, check};

const STEPS: u64 = 200;
const WORK: u64 = 10_000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((text, settings)) = input::read(bytes) else { return };
    let settings = Settings { lang: settings.lang, ..Settings::default() };
    let checked = match check(&text, settings.lang) {
        Ok(checked) => checked,
        Err(error) => return input::check_place(&error, &text),
    };
    Report::new(&checked);
    for problem in checked.errors.iter().chain(&checked.warnings) {
        input::check_place(&problem.diagnostic("Types"), &text);
        assert!(problem.places.iter().all(|place| text.get(place.span.clone()).is_some()));
    }
    assert!(checked.verdict != Verdict::IllTyped || !checked.errors.is_empty());
    checked.type_at(text.len() / 2..text.len() / 2);
    if let Some(item) = checked.items.last() {
        checked.sample_calls(item);
    }
    if checked.verdict == Verdict::Typed {
        check_progress(&text, &settings);
    }

    for relation in [Relation::Checking, Relation::Inference] {
        if let Ok(typing) = derive_type(&text, &settings, relation) {
            InferenceReport::new(&typing, &text, "", Look::default());
            written(&typing, Look::default(), None, true, Markup::Latex);
        }
    }
});

/// A typed program stops only at what Substep leaves out.
fn check_progress(text: &str, settings: &Settings) {
    let Ok(program) = settings.parse(text) else { return };
    let (mut state, start) = (State::start(&program, settings), Census::now());
    while state.index() < STEPS && start.work_since() < WORK {
        match state.step() {
            Ok(_) => {}
            Err(Outcome::Stuck(Stuck::Identity | Stuck::Unsupported(_))) => return,
            Err(Outcome::Stuck(Stuck::Unbound(name))) if is_lacking(&name.text()) => return,
            // A directive such as `%h` has a type, but is not run here.
            Err(Outcome::Stuck(Stuck::Argument { expected, .. }))
                if expected.starts_with("a format whose directives") =>
            {
                return;
            }
            Err(Outcome::Stuck(stuck)) => panic!("{stuck:?} in {}", state.term()),
            Err(_) => return,
        }
    }
}

/// Whether it has a type, as in OCaml, but no code here. `read_line` is one.
fn is_lacking(name: &str) -> bool {
    let is_typed = |it: Checked| it.verdict == Verdict::Typed;
    Library::find(name).is_none()
        && check(&format!("( {name} )"), Some(Language::Ocaml)).is_ok_and(is_typed)
}
