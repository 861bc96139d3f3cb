//! The library functions that are written in OCaml, so that a student can step into them.
//!
//! A definition starts a line with `let name parameters =`, which gives its name and arity without
//! parsing. It calls itself and others by their full names, as a program would. Where it calls its
//! argument, a `let` or a `;` fixes the order as OCaml's, whichever way operands go.

use std::cell::OnceCell;

use crate::syntax::{Language, Surroundings, Term, parse_in};

const MODULES: [(&str, &str); 7] = [
    ("Either.", include_str!("either.ml")),
    ("Fun.", include_str!("fun.ml")),
    ("List.", include_str!("list.ml")),
    ("Option.", include_str!("option.ml")),
    ("Result.", include_str!("result.ml")),
    ("Seq.", include_str!("seq.ml")),
    ("String.", include_str!("string.ml")),
];

struct Definition {
    name: &'static str,
    parameters: &'static str,
    body: &'static str,
    code: OnceCell<Option<Term>>,
}

thread_local! {
    // Never freed, because freeing a term needs other thread-local values.
    static DEFINITIONS: &'static [Definition] = definitions().leak();
}

fn definitions() -> Vec<Definition> {
    let mut definitions = Vec::new();
    for (module, source) in MODULES {
        for definition in source.split("\nlet ").skip(1) {
            let (header, body) = definition.split_once(" =").unwrap_or_default();
            let (name, parameters) = header.split_once(' ').unwrap_or_default();
            let name = [module, name].concat().leak();
            definitions.push(Definition { name, parameters, body, code: OnceCell::new() });
        }
    }
    definitions
}

/// Gives `visit` the name, arity and number of every definition.
pub fn each(mut visit: impl FnMut(&'static str, u8, u16)) {
    for (number, definition) in (0..).zip(DEFINITIONS.with(|definitions| *definitions)) {
        visit(definition.name, definition.parameters.split(' ').count() as u8, number);
    }
}

/// A definition as a `fun`. It is parsed when it is first used.
pub fn code(number: u16) -> Option<Term> {
    let Definition { parameters, body, code, .. } =
        DEFINITIONS.with(|definitions| definitions.get(usize::from(number)))?;
    let read = || {
        let text = ["fun ", parameters, " ->", body].concat();
        parse_in(&text, Some(Language::Ocaml), &Surroundings::default().without_origins())
    };
    code.get_or_init(|| read().ok().map(|program| program.term)).clone()
}
