//! Mistakes of substitution that are made at only some of the places where they could be.

use super::difference::differences;
use super::notation::on_paper;
use super::{Diagnosis, wording};
use crate::limits::DIAGNOSED_NODES;
use crate::semantics::{Bindings, same_up_to_renaming};
use crate::syntax::{Form, Path, Term};

/// Whether the line is the right one but for binders that have caught free variables of the values.
pub fn capture(wrong: &Term, right: &Term, bindings: &Bindings) -> Option<Diagnosis> {
    let caught = |path: &Path| {
        let (&Form::Var(name), theirs) = (wrong.at(path)?.form(), right.at(path)?) else {
            return None;
        };
        let holds = |(_, value): &&(_, Term)| {
            value.size() <= DIAGNOSED_NODES && on_paper(value).free_names().contains(name)
        };
        bindings
            .iter()
            .find(holds)
            .filter(|_| *theirs.form() == Form::Var(name))
            .map(|it| (name, it))
    };
    let all: Vec<_> = differences(wrong, right).iter().map(caught).collect::<Option<_>>()?;
    let &(captured, (name, value)) = all.first()?;
    Some(wording::capture(captured, *name, value))
}

/// Whether the line is the right one but for the choice of occurrences to replace. `all` is what
/// replacing every occurrence gives, and `none` is what replacing none gives.
pub fn occurrences(
    written: &Term,
    right: &Term,
    bindings: &Bindings,
    all: Option<Term>,
    none: Option<Term>,
) -> Option<Diagnosis> {
    let binding = |term: &Term| match term.form() {
        Form::Var(name) | Form::Binder(name) => bindings.iter().rfind(|(bound, _)| bound == name),
        _ => None,
    };
    let (mut shadowed, mut missed) = (None, Vec::new());
    for path in differences(written, right) {
        let (ours, theirs) = (written.at(&path)?, right.at(&path)?);
        let as_in = |variant: &Option<Term>| {
            let there = variant.as_ref().and_then(|variant| variant.at(&path));
            there.is_some_and(|there| same_up_to_renaming(ours, there))
        };
        match (binding(ours), binding(theirs)) {
            (_, Some(bound)) if as_in(&all) => shadowed = shadowed.or(Some((bound, path))),
            (_, Some(bound))
                if matches!(theirs.form(), Form::Binder(_))
                    && same_up_to_renaming(ours, &bound.1) =>
            {
                shadowed = shadowed.or(Some((bound, path)));
            }
            (Some(bound), _) if as_in(&none) => missed.push((bound, path)),
            _ => return None,
        }
    }
    match (shadowed, missed.first()) {
        (Some(((name, value), path)), _) => Some(wording::shadowing(*name, value, right, &path)),
        (None, Some(((name, value), path))) => {
            let count = missed.iter().filter(|(bound, _)| bound.0 == *name).count();
            Some(wording::missed(*name, value, count, written, path))
        }
        (None, None) => None,
    }
}
