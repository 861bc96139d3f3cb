//! The library functions that are written in OCaml, so that a student can step into them.
//!
//! A definition starts a line with `let name parameters =`, which gives its name and arity without
//! parsing. It calls itself and others by their full names, as a program would. Where it calls its
//! argument, a `let` or a `;` fixes the order as OCaml's, whichever way operands go.

use std::cell::OnceCell;

use crate::syntax::{Form, Language, Surroundings, Term, parse_in};

/// Whether the functions of a module work on the store.
const PURE: bool = false;
const IMPERATIVE: bool = true;

const MODULES: &[(&str, bool, &str)] = &[
    ("", PURE, include_str!("stdlib.ml")),
    ("Array.", IMPERATIVE, include_str!("array.ml")),
    ("Buffer.", IMPERATIVE, include_str!("buffer.ml")),
    ("Bytes.", IMPERATIVE, include_str!("bytes.ml")),
    ("Either.", PURE, include_str!("either.ml")),
    ("Float.", PURE, include_str!("float.ml")),
    ("Format.", IMPERATIVE, include_str!("format.ml")),
    ("Fun.", PURE, include_str!("fun.ml")),
    ("Hashtbl.", IMPERATIVE, include_str!("hashtbl.ml")),
    ("Lazy.", IMPERATIVE, include_str!("lazy.ml")),
    ("List.", PURE, include_str!("list.ml")),
    ("Map.", PURE, include_str!("map.ml")),
    ("OUnit2.", PURE, include_str!("ounit2.ml")),
    ("Option.", PURE, include_str!("option.ml")),
    ("Queue.", IMPERATIVE, include_str!("queue.ml")),
    ("Random.", IMPERATIVE, include_str!("random.ml")),
    ("Result.", PURE, include_str!("result.ml")),
    ("Seq.", PURE, include_str!("seq.ml")),
    ("Set.", PURE, include_str!("set.ml")),
    ("Stack.", IMPERATIVE, include_str!("stack.ml")),
    ("String.", PURE, include_str!("string.ml")),
];

/// What follows this in a module's file is its functor.
const FUNCTOR: &str = "\nmodule Make ";

/// The functions of `ListLabels` and its kin that have labels.
const LABELS: &str = include_str!("labels.txt");

struct Definition {
    name: &'static str,
    /// A functor has none.
    parameters: &'static str,
    body: &'static str,
    uses_store: bool,
    code: OnceCell<Option<Term>>,
}

thread_local! {
    // Never freed, because freeing a term needs other thread-local values.
    static DEFINITIONS: &'static [Definition] = definitions().leak();
}

fn definitions() -> Vec<Definition> {
    let mut definitions = Vec::new();
    let mut define = |name: &[&str], parameters, body: &'static str, is_imperative: bool| {
        let uses_store = is_imperative
            || ["ref ", "lazy ", "Bytes.of", "Bytes.to"].iter().any(|it| body.contains(it));
        let (name, code) = (name.concat().leak(), OnceCell::new());
        definitions.push(Definition { name, parameters, body, uses_store, code });
    };
    for &(module, is_imperative, source) in MODULES {
        let (functions, functor) = source.split_once(FUNCTOR).unwrap_or((source, ""));
        for definition in functions.split("\nlet ").skip(1) {
            let (header, body) = definition.split_once(" =").unwrap_or_default();
            let (name, parameters) = header.split_once(' ').unwrap_or_default();
            define(&[module, name], parameters, body, is_imperative);
        }
        if !functor.is_empty() {
            define(&[module, "Make"], "", functor, is_imperative);
        }
    }
    for (header, names) in LABELS.lines().filter_map(|line| line.split_once(": ")) {
        let (module, parameters) = header.split_once(' ').unwrap_or_default();
        for name in names.split(' ') {
            let body = [" ", module, ".", name, " ", &parameters.replace('~', "")].concat().leak();
            define(&[module, "Labels.", name], parameters, body, module == "Array");
        }
    }
    definitions
}

fn definition(number: u16) -> Option<&'static Definition> {
    DEFINITIONS.with(|definitions| definitions.get(usize::from(number)))
}

/// Gives `visit` the name, arity and number of every definition. As with a program's function, the
/// arity counts the parameters before the first label, and is at least 1.
pub fn each(mut visit: impl FnMut(&'static str, u8, u16)) {
    for (number, definition) in (0..).zip(DEFINITIONS.with(|definitions| *definitions)) {
        let plain = definition.parameters.split(' ').take_while(|it| !it.starts_with(['~', '?']));
        visit(definition.name, plain.count().max(1) as u8, number);
    }
}

pub fn has_labels(number: u16) -> bool {
    definition(number).is_some_and(|it| it.parameters.contains(['~', '?']))
}

pub fn uses_store(number: u16) -> bool {
    definition(number).is_some_and(|it| it.uses_store)
}

/// A definition as a `fun` or a functor. It is parsed when it is first used.
pub fn code(number: u16) -> Option<Term> {
    let Definition { parameters, body, code, .. } = definition(number)?;
    let parse = |text: &[&str]| {
        let surroundings = Surroundings::default().without_origins();
        Some(parse_in(&text.concat(), Some(Language::Ocaml), &surroundings).ok()?.term)
    };
    let read = || match *parameters {
        "" => {
            let is_functor = |term: &&Term| matches!(term.form(), Form::Functor(_));
            parse(&[FUNCTOR, body])?.distinct_subterms().find(is_functor).cloned()
        }
        _ => parse(&["fun ", parameters, " ->", body]),
    };
    code.get_or_init(read).clone()
}
