//! `let rec` for a value that refers to itself, such as `let rec ones = 1 :: ones`.
//!
//! Unrolling such a definition would never end, or would repeat its effects. So its name becomes a
//! location first, and the cell is filled when the value is known: tying the knot.

use super::globals::Globals;
use super::globals::definitions::{binds_only_functions, named_bindings};
use super::outcome::Limit;
use super::settings::{Settings, Strategy};
use super::substitution::{Bindings, substitute};
use crate::syntax::store::Cell;
use crate::syntax::{Children, Form, NameSet, Term, View};

/// Whether a term is such a `let rec`. `imperative`: whether the program has any effect to repeat.
pub fn is_knot(term: &Term, settings: &Settings, imperative: bool) -> bool {
    if !matches!(term.form(), Form::Let { recursive: true, .. })
        || settings.strategy != Strategy::Value
        || binds_only_functions(term)
    {
        return false;
    }
    let names = term.bound_names();
    let is_own = |part: &Term| matches!(part.form(), Form::Var(name) if names.contains(*name));
    named_bindings(term).filter(|(_, bound)| !bound.is_function()).any(|(_, bound)| {
        bound.distinct_subterms_where(|part| !part.is_function()).any(|part| match part.form() {
            Form::Var(_) => false,
            form if form.is_data() => part.children().iter().any(is_own),
            _ => imperative,
        })
    })
}

/// `let rec x = e1 in e2 --> let x = l <- e1{l/x} in e2`, with a new location for each name that
/// the bound expressions use. Gives those too.
pub fn tie(
    term: &Term,
    settings: &Settings,
    globals: &mut Globals,
) -> Result<(Term, Bindings), Limit> {
    let View::Let { top, body, .. } = term.view() else {
        return Ok((term.clone(), Bindings::new()));
    };
    let (mut used, mut locations) = (NameSet::EMPTY, Bindings::new());
    named_bindings(term).for_each(|(_, bound)| used.add(bound.free_names()));
    for (name, _) in named_bindings(term).filter(|(name, _)| used.contains(*name)) {
        locations.push((name, globals.store.allocate(Cell::Unfinished)));
    }
    let mut parts = Children::new();
    for (name, bound) in named_bindings(term) {
        let bound = substitute(bound, &locations, settings.substitution, &mut globals.supply)?;
        parts.push(Term::binder(name));
        parts.push(match locations.iter().find(|(own, _)| *own == name) {
            Some((_, location)) => term.to_fill(location.clone(), bound),
            None => bound,
        });
    }
    parts.push(body.clone());
    Ok((Term::from_parts(Form::Let { recursive: false, top }, parts).standing_for(term), locations))
}
