//! Judges a student's unifier for a term's constraints.

use super::{Marked, is_instance};
use crate::explain::quote;
use crate::explain::typing::equation;
use crate::limits::ANSWER_ITEMS;
use crate::syntax::Name;
use crate::types::Type;
use crate::types::book::{Limit, Reader, Typing, Work, map_variables, variables};

/// The ways to read a list of bindings. An answer is right if any of them makes it so.
#[derive(Clone, Copy)]
enum Reading {
    /// Again and again, until nothing changes. This makes their order of no account.
    Repeated,
    /// One after another, as the book's `S1; S2`.
    InTurn,
    AtOnce,
}

pub(super) fn mark(typing: &Typing, answer: &str) -> Marked {
    let bindings = match Reader::new(answer).map_err(Box::new).and_then(Reader::bindings) {
        Ok(bindings) if bindings.len() > ANSWER_ITEMS => return Marked::too_long(),
        Ok(bindings) => bindings,
        Err(problem) => return Marked::unreadable(&problem, answer),
    };
    let mut first = None;
    for reading in [Reading::Repeated, Reading::InTurn, Reading::AtOnce] {
        match judge(typing, &bindings, reading) {
            Ok(marked) if marked.is_right == Some(true) => return marked,
            marked => first = first.or(marked.ok()),
        }
    }
    first.unwrap_or_else(Marked::too_long)
}

fn judge(typing: &Typing, bindings: &[(Name, Type)], reading: Reading) -> Result<Marked, Limit> {
    let (mut work, mut names) = (Work::default(), Vec::new());
    for sides in typing.sides_of(&typing.solved) {
        let left = apply(bindings, reading, &sides[0], &mut work)?;
        let right = apply(bindings, reading, &sides[1], &mut work)?;
        if left != right {
            let (before, after) = (quote(&equation(&sides)), quote(&equation(&[left, right])));
            let remark = match before == after {
                true => format!("Your substitution does nothing to {before}, whose sides differ."),
                false => {
                    format!("Your substitution makes {before} into {after}, whose sides differ.")
                }
            };
            return Ok(Marked::wrong("Not a unifier", remark));
        }
        names.extend(sides.iter().flat_map(variables));
    }
    // A unifier is most general if the book's, which is, can be had from it.
    let mut found = Vec::new();
    for variable in names.into_iter().map(Type::Variable) {
        let given = apply(bindings, reading, &variable, &mut work)?;
        let Some(unification) = &typing.unification else { break };
        if !is_instance(&given, &unification.solution.apply(&variable, &mut work)?, &mut found) {
            let remark = format!(
                "It unifies every constraint, but it says more about `{variable}` than they do."
            );
            return Ok(Marked::wrong("Not most general", remark));
        }
    }
    Ok(Marked::right("It unifies every constraint, and decides nothing that they leave open."))
}

fn apply(
    bindings: &[(Name, Type)],
    reading: Reading,
    ty: &Type,
    work: &mut Work,
) -> Result<Type, Limit> {
    let mut once = |bindings: &[(Name, Type)], ty: &Type| {
        let changed = map_variables(ty, &mut |name| {
            let binding = bindings.iter().find(|(variable, _)| *variable == name);
            binding.map_or(Type::Variable(name), |(_, ty)| ty.clone())
        });
        work.measure(&changed).map(|()| changed)
    };
    let mut ty = ty.clone();
    match reading {
        Reading::AtOnce => return once(bindings, &ty),
        Reading::InTurn => {
            for binding in bindings.chunks(1) {
                ty = once(binding, &ty)?;
            }
        }
        Reading::Repeated => {
            for _ in 0..=bindings.len() {
                let changed = once(bindings, &ty)?;
                if changed == ty {
                    return Ok(ty);
                }
                ty = changed;
            }
            // The bindings lead round in a circle.
            return Err(Limit::Work);
        }
    }
    Ok(ty)
}
