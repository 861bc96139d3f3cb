//! What happens to a program before its first step. None of it is a step.

use std::convert::Infallible;

use super::globals::definitions::{binds_only_functions, brought_by_library};
use super::knots::is_knot;
use super::outcome::Limit;
use super::settings::{Recursion, Settings, Substitution};
use super::substitution::{Supply, binders, replace_binder, substitute};
use crate::syntax::{Binding, Form, Legacy, Term, View};

/// Reads `let rec f = e1 in e2` as `let f = rec f -> e1 in e2`, unless `f` is to keep its name.
pub fn expand_let_rec(program: &Term, settings: &Settings) -> Term {
    expand(program, settings, program.is_imperative())
}

fn expand(program: &Term, settings: &Settings, imperative: bool) -> Term {
    rewrite(program, |term| {
        let View::Let { recursive: true, top, bindings, body } = term.view() else { return None };
        let Binding { pattern, bound } = bindings.only()?;
        if (settings.recursion == Recursion::Named && binds_only_functions(term))
            || is_knot(term, settings, imperative)
        {
            return None;
        }
        // After `rec f ->`, the first parameter can only be written with `fun`.
        let bound = match bound.view() {
            View::Fun { pattern, body, .. } => bound.to_fun(pattern.clone(), body.clone()),
            _ => bound.clone(),
        };
        let bound = term.to_rec(pattern.clone(), bound);
        Some(term.to_let(top, pattern.clone(), bound, body.clone()))
    })
}

/// Rewrites every `let p = e1 in e2` to `(fun p -> e2) e1`. With no such `let`, it is the same term.
pub fn desugar(program: &Term) -> Term {
    rewrite(program, |term| {
        let View::Let { recursive: false, top: false, bindings, body } = term.view() else {
            return None;
        };
        let Binding { pattern, bound } = bindings.only()?;
        Some(term.to_application(term.to_fun(pattern.clone(), body.clone()), bound.clone()))
    })
}

/// Carries out every `e{v/x}` written in the program, innermost and leftmost first.
pub fn carry_out_substitutions(
    program: &Term,
    settings: &Settings,
    supply: &mut Supply,
) -> Result<Term, Limit> {
    program.rewrite(|term| {
        let View::Substitute { body, value, binder } = term.view() else { return Ok(term) };
        let names = binder.free_names().names();
        let bindings: Vec<_> = names.into_iter().map(|name| (name, value.clone())).collect();
        substitute(body, &bindings, settings.substitution, supply)
    })
}

/// Where steps happen under binders, a library function may be unfolded under any of them. So a
/// binder is renamed if it has a name or an operator that such a function's code uses.
pub(crate) fn make_room_for_library(
    program: &Term,
    settings: &Settings,
    supply: &mut Supply,
) -> Result<Term, Limit> {
    if !settings.strategy.is_strong() || settings.substitution != Substitution::Correct {
        return Ok(program.clone());
    }
    let brought = brought_by_library(vec![program.clone()]);
    if brought.is_empty() {
        return Ok(program.clone());
    }
    program.rewrite(|mut term| {
        // A top-level name is gone from the term before the phrases in its scope take a step.
        if term.form().binds() && term.next_phrase().is_none() {
            for old in binders(&term).into_iter().filter(|&name| brought.contains(name)) {
                let new = supply.rename(old, &term, &brought);
                term = replace_binder(&term, old, &Term::binder(new), Term::var(new), supply)?;
            }
        }
        Ok(term)
    })
}

/// The term that a run starts from: the four rewrites above, in that order. A chosen phrase then
/// has the values of the earlier phrases in place of their names.
pub fn prepare(program: &Term, settings: &Settings, supply: &mut Supply) -> Result<Term, Limit> {
    let mut term = program.traced().clone();
    let is_notation =
        |term: &Term| matches!(term.form(), Form::Let { recursive: true, .. } | Form::Substitute);
    if settings.desugar || term.distinct_subterms().any(is_notation) {
        term = expand(&term, settings, program.is_imperative());
        term = if settings.desugar { desugar(&term) } else { term };
        term = carry_out_substitutions(&term, settings, supply)?;
    }
    term = make_room_for_library(&term, settings, supply)?;
    let mut values = Vec::new();
    for legacy in program.legacies() {
        if let Legacy::Value(name, value) = legacy
            && term.free_names().contains(name)
        {
            values.retain(|(shadowed, _)| *shadowed != name);
            values.push((name, value));
        }
    }
    match program.as_chosen() {
        Some(_) => substitute(&term, &values, settings.substitution, supply),
        None => Ok(term),
    }
}

fn rewrite(term: &Term, change: impl Fn(&Term) -> Option<Term>) -> Term {
    let Ok(term) = term.rewrite::<Infallible>(|term| Ok(change(&term).unwrap_or(term)));
    term
}
