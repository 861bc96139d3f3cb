//! Recognises Church numerals and booleans, whatever their variables are called.

use crate::syntax::{Form, Name, Term};

pub fn label(term: &Term) -> Option<String> {
    let (first, inner) = parameter(term)?;
    let (second, mut body) = parameter(inner)?;
    let is = |term: &Term, name| *term.form() == Form::Var(name);
    if is(body, second) {
        return Some("0 or false".into());
    }
    if is(body, first) {
        return Some("true".into());
    }
    let mut count = 0u32;
    while *body.form() == Form::Apply && is(body.child(0), first) {
        (count, body) = (count + 1, body.child(1));
    }
    (first != second && is(body, second)).then(|| count.to_string())
}

fn parameter(term: &Term) -> Option<(Name, &Term)> {
    match (term.form(), term.children().first()?.form()) {
        (Form::Fun { .. }, Form::Binder(name)) => Some((*name, term.child(1))),
        _ => None,
    }
}
