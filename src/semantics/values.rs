//! Reading and making the values that rules deal in: booleans, records, and failures.

use super::outcome::Stuck;
use crate::syntax::{Constant, Fields, Form, Name, Origin, Term, View};

#[inline]
pub fn truth(term: &Term) -> Option<bool> {
    match term.form() {
        Form::Constant(Constant::Bool(truth)) => Some(*truth),
        _ => None,
    }
}

/// The exception, if the term is `raise v`.
#[inline]
pub fn raised(term: &Term) -> Option<&Term> {
    let View::Apply { function, argument } = term.view() else { return None };
    let is_raise = matches!(function.form(), Form::Library(library) if library.is_raise());
    (is_raise && argument.is_value()).then_some(argument)
}

/// The two parts of the argument of `fst` or `snd`.
pub fn pair(term: &Term) -> Result<(&Term, &Term), Stuck> {
    match term.view() {
        View::Tuple { parts: [first, second] } => Ok((first, second)),
        _ => Err(Stuck::Argument { expected: "a pair", found: term.clone() }),
    }
}

/// `record.name`
pub fn field(record: &Term, name: Name) -> Result<&Term, Stuck> {
    let View::Record { fields, values } = record.view() else { return Err(Stuck::Field(name)) };
    let found = fields.names.iter().zip(values).find(|(field, _)| **field == name);
    found.map(|(_, value)| value).ok_or(Stuck::Field(name))
}

/// `{ record with fields = values }`
pub fn update(record: &Term, fields: &Fields, values: &[Term]) -> Result<Term, Stuck> {
    let mut copy = record.clone();
    for (&name, value) in fields.names.iter().zip(values) {
        let place = record.position_of(field(record, name)?).ok_or(Stuck::Field(name))?;
        copy.set_child(place, value.clone());
    }
    Ok(copy)
}

/// What a term raises when it fails: `raise (Assert_failure …)` for an `assert`, and
/// `raise (Match_failure …)` for a `match`, or the pattern of a `let` or a `fun`.
///
/// The exception holds the line and column that OCaml gives. A program has no file name, and the
/// library's code has no place at all.
pub fn failure(failing: &Term) -> Term {
    let name = if *failing.form() == Form::Assert { "Assert_failure" } else { "Match_failure" };
    let (line, column) = failing.origin().map_or((0, 0), Origin::failure_place);
    let place = [Term::string(""), Term::int(line.into()), Term::int(column.into())];
    let place = Term::new(Form::Tuple, place);
    Term::raise(Term::construct(name, Some(place))).standing_for(failing)
}

/// What a call gives when an argument does not fit the pattern of `function`, and the call has
/// `later_arguments` after that one.
///
/// OCaml matches the parameters of `fun p1 … pn -> e` only when all `n` arguments have arrived.
/// Matching those that lowering leaves has no effect but to fail, so the rules match each argument
/// as it comes and put only the failure off:
/// `(fun (x :: _) y -> e) []` gives `fun _ -> raise (Match_failure …)`.
pub fn parameter_failure(function: &Term, later_arguments: usize) -> Term {
    let missing = function.later_parameters().saturating_sub(later_arguments);
    let failing = match function.view() {
        View::Fun { pattern, .. } => pattern,
        _ => function,
    };
    (0..missing).rfold(failure(failing), |body, parameter| {
        Term::new(Form::Fun { merged: parameter > 0 }, [Term::leaf(Form::Wildcard), body])
    })
}
