//! Unification as a chain of equations, and its solution applied one binding at a time.

use super::{Explanation, binding, equation, joined};
use crate::explain::derivation::Formula;
use crate::explain::quote;
use crate::types::Type;
use crate::types::book::{Case, Unification};

/// A line of a chain, and the name of what is done to it.
pub(crate) struct Row {
    pub formula: Formula,
    pub label: &'static str,
}

/// `S1; S2; unify(C)` before a step. The row after the last step has the solution alone.
pub(crate) fn unification_row(unification: &Unification, row: usize, room: usize) -> Row {
    let (bindings, step) = (&unification.solution.bindings, unification.steps.get(row));
    let (mut formula, bound) = (Formula::default(), step.map_or(bindings.len(), |step| step.bound));
    let Some(step) = step else {
        formula.push(&joined(&mut bindings.iter().map(binding), "; ", 10 * room));
        return Row { formula, label: "solution" };
    };
    // The newest bindings matter most, so the oldest give way.
    let newest = joined(&mut bindings[..bound].iter().rev().map(binding), "\n", room / 2);
    for binding in newest.rsplit('\n').filter(|_| bound > 0) {
        formula.push(binding);
        formula.push("; ");
    }
    let remaining = joined(&mut unification.remaining(row).map(|it| equation(&it)), "\n", room);
    let (first, others) = remaining.split_at(remaining.find('\n').unwrap_or(remaining.len()));
    formula.push("unify(");
    formula.mark(if unification.failure() == Some(row) { "taken failing" } else { "taken" }, first);
    formula.push(&others.replace('\n', ", "));
    formula.push(")");
    let label = match step.case {
        Case::Same => "drop",
        Case::VariableLeft | Case::VariableRight => "bind",
        Case::Split => "split",
        Case::Clash => "clash",
        Case::Occurs => "occurs check",
    };
    Row { formula, label }
}

/// The type after the first `count` bindings, followed by those that are still to be applied.
pub(crate) fn application_row(
    unification: &Unification,
    ty: &Type,
    count: usize,
    room: usize,
) -> Row {
    let (solution, mut formula) = (&unification.solution, Formula::default());
    let ty = solution.apply_first(count, ty);
    let Some((next, later)) = solution.bindings[count..].split_first() else {
        return Row { formula: Formula::new(ty.to_string()), label: "" };
    };
    formula.push(&if ty.parts().is_empty() { format!("{ty} ") } else { format!("({ty}) ") });
    formula.mark("taken", &binding(next));
    formula.push(&joined(
        &mut [String::new()].into_iter().chain(later.iter().map(binding)),
        "; ",
        room / 2,
    ));
    Row { formula, label: "" }
}

/// What a step does with the constraint that it takes.
pub(super) fn case_explanation(unification: &Unification, step: usize) -> Explanation {
    let (sides, case) = (unification.taken(step), unification.steps[step].case);
    let [left, right] = [&sides[0], &sides[1]].map(|side| quote(&side.to_string()));
    let (variable, ty) =
        if matches!(sides[0], Type::Variable(_)) { (&left, &right) } else { (&right, &left) };
    let (title, text) = match case {
        Case::Same => ("Next: drop it", format!("Both sides are {left}, so it holds already.")),
        Case::VariableLeft | Case::VariableRight => {
            let bound =
                quote(&binding(&unification.solution.bindings[unification.steps[step].bound]));
            let text = format!(
                "{variable} does not occur in {ty}, so {bound} joins the solution, and is applied \
                 to the constraints that remain."
            );
            ("Next: bind the variable", text)
        }
        Case::Split => {
            let parts = sides[0].parts().iter().zip(sides[1].parts());
            let mut parts = parts.map(|(left, right)| quote(&format!("{left} = {right}")));
            let (title, rule) = match sides[0] {
                Type::Arrow(_) => (
                    "Next: split the arrows",
                    "Two function types are equal when their inputs and their outputs are",
                ),
                _ => ("Next: split it", "Two types of one form are equal when their parts are"),
            };
            (title, format!("{rule}, so this becomes {}.", joined(&mut parts, " and ", 400)))
        }
        Case::Clash => {
            ("A clash", format!("No substitution makes {left} and {right} the same type."))
        }
        Case::Occurs => (
            "The occurs check fails",
            format!("{variable} occurs in {ty}, and no type can contain itself."),
        ),
    };
    Explanation::new(title, text)
}
