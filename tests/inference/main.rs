//! The book's checking, inference and unification, and practice on them.

mod chapter;
#[path = "../support/course.rs"]
mod course;
mod like_ocaml;
mod limits;
#[path = "../support/ocaml.rs"]
#[allow(dead_code)]
mod ocaml;
mod practice;
mod reading;
mod safety;
#[path = "../support/stateful.rs"]
mod stateful;
mod steps;
#[path = "../support/terms.rs"]
mod terms;
#[path = "../support/typed_programs.rs"]
mod typed_programs;

use serde_json::Value;
use substep::explain::Look;
use substep::explain::typing::{InferenceReport, Unified};
use substep::semantics::Settings;
use substep::toplevel::derive_type;
use substep::types::book::{Relation, Typing};

/// From pairs such as `generalize=never phrase=2`.
fn settings(pairs: &str) -> Settings {
    let mut settings = Settings::default();
    for (name, value) in pairs.split_whitespace().filter_map(|pair| pair.split_once('=')) {
        settings.set(name, value).unwrap();
    }
    settings
}

fn derive(source: &str, pairs: &str, relation: Relation) -> Typing {
    derive_type(source, &settings(pairs), relation).unwrap_or_else(|it| panic!("{source}: {it}"))
}

fn infer(source: &str, pairs: &str) -> Typing {
    derive(source, pairs, Relation::Inference)
}

fn report(source: &str, pairs: &str) -> Value {
    serde_json::to_value(InferenceReport::new(&infer(source, pairs), source, "", Look::default()))
        .unwrap()
}

fn unify(text: &str) -> Value {
    let unified = Unified::read(text).unwrap_or_else(|problem| panic!("{text}: {problem}"));
    serde_json::to_value(unified.report(text)).unwrap()
}

/// The term's type, with its variables named in order.
fn type_of(typing: &Typing) -> Option<String> {
    typing.solved_type().map(|ty| renamed(&ty.to_string()))
}

fn renamed(ty: &str) -> String {
    let (mut seen, mut pieces) = (Vec::new(), ty.split('\''));
    let mut text = String::from(pieces.next().unwrap());
    for piece in pieces {
        let rest = piece.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let name = &piece[..piece.len() - rest.len()];
        seen.extend((!seen.contains(&name)).then_some(name));
        text += &format!("'{}{rest}", seen.iter().position(|known| *known == name).unwrap());
    }
    text
}
