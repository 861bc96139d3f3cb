//! Applying a functor: its definitions get the new module's name, and the argument's values.

use std::convert::Infallible;
use std::rc::Rc;

use super::globals::definitions::binds_only_functions;
use super::outcome::{Halt, Stuck};
use super::settings::Substitution;
use super::substitution::{Bindings, Supply, binders, substitute};
use crate::syntax::{Children, Form, Instance, Name, Role, Term, View};

/// What `module S = F (M) ;; rest` steps to, and what each of the functor's parameters took.
pub fn instantiate(redex: &Term, supply: &mut Supply) -> Result<(Term, Bindings), Halt> {
    let View::Instance { written, members, functor, arguments, rest } = redex.view() else {
        return Err(Stuck::NotAFunction.into());
    };
    let code = match functor.view() {
        View::Named(named) => named.function().body.clone(),
        View::Library(library) => library.code().ok_or(Stuck::NotAFunction)?,
        _ => functor.clone(),
    };
    let View::Functor { parameters, body, .. } = code.view() else {
        return Err(Stuck::NotAFunction.into());
    };
    let passed = paired(parameters, arguments);
    let mut link = &with_exceptions(body, &passed);
    let qualified = |name: &str| match &written.name[..] {
        "" => name.to_string(),
        module if name.is_empty() => module.to_string(),
        module => format!("{module}.{name}"),
    };
    // In `module M = F (M)`, a new definition must not capture the old module's function.
    let (mut clashes, avoid) = (Vec::new(), redex.free_names());
    for name in std::iter::successors(Some(link), |link| link.next_phrase()).flat_map(binders) {
        let wanted = Name::new(&qualified(&name.text()));
        if avoid.contains(wanted) {
            clashes.push((name, supply.rename(wanted, redex, avoid)));
        }
    }
    let rename = |name: Name| match clashes.iter().find(|clash| clash.0 == name) {
        Some(&(_, fresh)) => fresh,
        None => Name::new(&qualified(&name.text())),
    };
    let mut replace = |term: &Term, bindings: &[(Name, Term)]| {
        substitute(term, bindings, Substitution::Correct, supply)
    };

    // From the first phrase to the last, `scope` has what each name of the body becomes.
    let (mut scope, mut phrases) = (passed.clone(), Vec::new());
    while let Some(later) = link.next_phrase() {
        let outside = scope.len();
        scope.extend(binders(link).into_iter().map(|name| (name, Term::var(rename(name)))));
        let mut parts = Children::new();
        for (role, part) in link.parts().take(link.children().len() - 1) {
            parts.push(match role {
                Role::Pattern => renamed(part, &rename),
                Role::Inside => replace(part, &scope)?,
                Role::Outside => replace(part, &scope[..outside])?,
            });
        }
        phrases.push((link, parts));
        link = later;
    }
    let mut exported = paired(members, replace(link, &scope)?.children());
    exported.retain(|(name, value)| *value.form() != Form::Var(*name));
    let mut result = replace(rest, &exported)?;

    for (phrase, mut parts) in phrases.into_iter().rev() {
        let form = match (phrase.form(), written.top) {
            (Form::Declare(_), false) => continue,
            (Form::Phrase, false) => Form::Sequence,
            (&Form::Let { recursive, .. }, top) => Form::Let { recursive, top },
            (Form::Instance(inner), top) => {
                let (name, arguments) = (qualified(&inner.name), inner.arguments.clone());
                Form::Instance(Rc::new(Instance { name, arguments, top }))
            }
            (form, _) => form.clone(),
        };
        parts.push(result.clone());
        let defined = Term::from_parts(form, parts).standing_for(phrase);
        // The library's functors define dozens of things, which would only be noise if unused.
        let is_idle = match functor.form() {
            Form::Library(_) => true,
            _ => !written.top && binds_only_functions(&defined),
        };
        if !is_idle || defined.bound_names().intersects(result.free_names()) {
            result = defined;
        }
    }
    Ok((result.unless_end().cloned().unwrap_or_else(Term::unit), passed))
}

/// A functor's body, with the arguments' exceptions in place of the parameters'.
pub(super) fn with_exceptions(body: &Term, passed: &[(Name, Term)]) -> Term {
    let given = |term: &Term| {
        let Form::Construct(own) = term.form() else { return None };
        let (_, exception) = passed.iter().find(|it| own.is_of_parameter() && it.0 == own.name)?;
        Some(Term::new(exception.form().clone(), term.children().iter().cloned()))
    };
    if !body.distinct_subterms().any(|term| given(term).is_some()) {
        return body.clone();
    }
    let Ok(body) = body.rewrite::<Infallible>(|term| Ok(given(&term).unwrap_or(term)));
    body
}

/// Each binder of a tuple, with the value in the same place.
fn paired(binders: &Term, values: &[Term]) -> Bindings {
    let pair = |(binder, value): (&Term, &Term)| match binder.view() {
        View::Binder(name) => Some((name, value.clone())),
        _ => None,
    };
    binders.children().iter().zip(values).filter_map(pair).collect()
}

fn renamed(pattern: &Term, rename: &dyn Fn(Name) -> Name) -> Term {
    let Ok(pattern) = pattern.rewrite::<Infallible>(|part| match part.view() {
        View::Binder(name) => Ok(Term::binder(rename(name))),
        _ => Ok(part),
    });
    pattern
}
