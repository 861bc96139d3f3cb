//! Recognises Church numerals and booleans, whatever their variables are called.

use crate::syntax::{Form, Name, Term, View};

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
    while let View::Apply { function, argument } = body.view()
        && is(function, first)
    {
        (count, body) = (count + 1, argument);
    }
    (first != second && is(body, second)).then(|| count.to_string())
}

fn parameter(term: &Term) -> Option<(Name, &Term)> {
    let View::Fun { pattern, body, .. } = term.view() else { return None };
    let View::Binder(name) = pattern.view() else { return None };
    Some((name, body))
}
