//! Where each value that a step substituted came from, for a front end to show it travelling.

use super::{Code, Marks, NodeId};
use crate::semantics::Step;
use crate::syntax::{Form, Name};

/// For each value that `step` substituted and that `after` shows: the node of `before` that it
/// came from, and its own node. It comes from its binder. A defined function's binders are not in
/// the line, so there it comes from the argument.
pub fn moves(before: &Code, step: &Step, after: &Code) -> Vec<(NodeId, NodeId)> {
    let Some(redex) = before.marked_with(Marks::REDEX).next() else { return Vec::new() };
    let to_redex = before.path(redex);
    let source = |name: Name| {
        let binds = |&id: &NodeId| *before.term(id).form() == Form::Binder(name);
        let binder = before.marked_with(Marks::BINDER).find(binds);
        binder.or_else(|| argument(before, redex, step, name)).unwrap_or(redex)
    };
    let travel = |id| {
        let path = after.path(id);
        Some((source(variable_at(step, path.strip_prefix(&to_redex[..])?)?), id))
    };
    after.marked_with(Marks::SUBSTITUTED).filter_map(travel).collect()
}

/// The variable that was replaced at this place in the step's result.
fn variable_at(step: &Step, path: &[usize]) -> Option<Name> {
    step.account.substitutions.iter().find_map(|substituted| {
        match substituted.body.at(path.strip_prefix(&substituted.result_path[..])?)?.form() {
            &Form::Var(name) => Some(name),
            _ => None,
        }
    })
}

/// The part of the redex that `name` is bound to.
fn argument(code: &Code, redex: NodeId, step: &Step, name: Name) -> Option<NodeId> {
    let bindings = &step.account.bindings;
    let position = bindings.iter().position(|binding| binding.0 == name)?;
    let value = &bindings[position].1;
    // In `f x x`, both arguments may be the very same node. They are bound from left to right.
    let twins = bindings[..position].iter().filter(|binding| binding.1.is(value)).count();
    let (mut pending, mut found) = (vec![redex], Vec::new());
    while let Some(id) = pending.pop() {
        if code.term(id).is(value) {
            found.push(id);
        } else {
            let first = pending.len();
            pending.extend(code.children(id));
            pending[first..].reverse();
        }
    }
    // A whole argument is a better source than the same value inside another argument.
    let is_applied = |id| code.parent(id).is_some_and(|it| *code.term(it).form() == Form::Apply);
    found.sort_by_cached_key(|&id| usize::from(!is_applied(id)));
    found.get(twins).or(found.first()).copied()
}
