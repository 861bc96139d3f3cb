//! What happens to a program before its first step. None of it is a step.

use std::convert::Infallible;

use super::definitions::binds_only_functions;
use super::{Limit, Recursion, Settings, Supply, substitute};
use crate::syntax::{Form, Term};

/// Reads `let rec f = e1 in e2` as `let f = rec f -> e1 in e2`, unless `f` is to keep its name.
pub fn expand_let_rec(program: &Term, settings: &Settings) -> Term {
    rewrite(program, |term| match (term.form(), term.children()) {
        (&Form::Let { recursive: true, top }, [binder, bound, body])
            if settings.recursion == Recursion::Rec || !binds_only_functions(term) =>
        {
            let bound = match bound.form() {
                Form::Fun { .. } => Term::fun(bound.child(0).clone(), bound.child(1).clone()),
                _ => bound.clone(),
            };
            let knot = Term::new(Form::Rec, [binder.clone(), bound]);
            Some(Term::new(
                Form::Let { recursive: false, top },
                [binder.clone(), knot, body.clone()],
            ))
        }
        _ => None,
    })
}

/// Rewrites every `let p = e1 in e2` to `(fun p -> e2) e1`. With no such `let`, it is the same term.
pub fn desugar(program: &Term) -> Term {
    rewrite(program, |term| match (term.form(), term.children()) {
        (Form::Let { recursive: false, top: false }, [pattern, bound, body]) => {
            Some(Term::apply(Term::fun(pattern.clone(), body.clone()), bound.clone()))
        }
        _ => None,
    })
}

/// Carries out every `e{v/x}` written in the program, innermost and leftmost first.
pub fn carry_out_substitutions(
    program: &Term,
    settings: &Settings,
    supply: &mut Supply,
) -> Result<Term, Limit> {
    program.rewrite(|term| match (term.form(), term.children()) {
        (Form::Substitute, [body, value, binder]) => {
            let names = binder.free_names().names();
            let bindings: Vec<_> = names.into_iter().map(|name| (name, value.clone())).collect();
            substitute(body, &bindings, settings.substitution, supply)
        }
        _ => Ok(term),
    })
}

/// The term that a run starts from: the three rewrites above, in that order.
pub fn prepare(program: &Term, settings: &Settings, supply: &mut Supply) -> Result<Term, Limit> {
    let is_notation =
        |term: &Term| matches!(term.form(), Form::Let { recursive: true, .. } | Form::Substitute);
    if !settings.desugar && !program.distinct_subterms().any(is_notation) {
        return Ok(program.clone());
    }
    let term = expand_let_rec(program, settings);
    let term = if settings.desugar { desugar(&term) } else { term };
    carry_out_substitutions(&term, settings, supply)
}

fn rewrite(term: &Term, change: impl Fn(&Term) -> Option<Term>) -> Term {
    let Ok(term) = term.rewrite::<Infallible>(|term| Ok(change(&term).unwrap_or(term)));
    term
}
