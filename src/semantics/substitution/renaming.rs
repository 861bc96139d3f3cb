//! Equality of terms up to the renaming of bound variables.

use std::collections::HashSet;
use std::rc::Rc;

use crate::limits::STEP_WORK;
use crate::syntax::{Census, Form, Name, Role, Term};

/// Pairs larger than this are remembered, so that shared terms are compared once.
const WORTH_REMEMBERING: usize = 32;

enum Task<'a> {
    Compare(&'a Term, &'a Term),
    Bind(Vec<(Name, Name)>),
    Unbind(usize),
}

/// Whether the terms differ only in notation and in the names of bound variables.
/// It says no if finding out would take more than `limits::STEP_WORK`.
pub fn same_up_to_renaming(left: &Term, right: &Term) -> bool {
    compare(left, right, None)
}

/// The same. With `pair`, any two locations correspond if it says so, and it sees every pair.
pub fn compare(
    left: &Term,
    right: &Term,
    mut pair: Option<&mut dyn FnMut(u32, u32) -> bool>,
) -> bool {
    let mut tasks = vec![Task::Compare(left, right)];
    let mut scope: Vec<(Name, Name)> = Vec::new();
    let (mut renamed, mut seen) = (0, HashSet::new());
    let differing = |pairs: &[(Name, Name)]| pairs.iter().filter(|(a, b)| a != b).count();
    for _ in 0..STEP_WORK {
        let (a, b) = match tasks.pop() {
            None => return true,
            Some(Task::Compare(a, b)) => (a, b),
            Some(Task::Bind(pairs)) => {
                renamed += differing(&pairs);
                scope.extend(pairs);
                continue;
            }
            Some(Task::Unbind(count)) => {
                renamed -= differing(&scope.split_off(scope.len() - count));
                continue;
            }
        };
        Census::charge(1);
        if a.shape() != b.shape() || a.children().len() != b.children().len() {
            return false;
        }
        let scope_is_irrelevant =
            renamed == 0 || (a.free_names().is_empty() && b.free_names().is_empty());
        if scope_is_irrelevant
            && ((a.is(b) && !(pair.is_some() && a.holds_locations()))
                || (a.size() > WORTH_REMEMBERING && !seen.insert((a.address(), b.address()))))
        {
            continue;
        }
        let same = match (a.form(), b.form()) {
            (Form::Var(x), Form::Var(y)) if renamed > 0 => {
                corresponds(&scope, *x, *y) == Some(true)
                    || (x == y && corresponds(&scope, *x, *y).is_none())
            }
            (&Form::Location(x), &Form::Location(y)) => pair.as_mut().map_or(x == y, |it| it(x, y)),
            // The locations in a defined function are the same ones on both sides.
            (Form::Named(named), other) if pair.is_some() && a.holds_locations() => {
                if seen.insert((Rc::as_ptr(&named.group) as usize, 0)) {
                    tasks.extend(
                        named.group.functions.iter().map(|it| Task::Compare(&it.body, &it.body)),
                    );
                }
                a.form() == other
            }
            (form, other) => form == other && schedule_children(a, b, &mut tasks),
        };
        if !same {
            return false;
        }
    }
    false
}

/// Whether the nearest binder of either name binds both. `None` if neither is bound.
fn corresponds(scope: &[(Name, Name)], x: Name, y: Name) -> Option<bool> {
    scope.iter().rfind(|(a, b)| *a == x || *b == y).map(|pair| *pair == (x, y))
}

/// Compares the patterns at once, and leaves the other children as tasks.
fn schedule_children<'a>(a: &'a Term, b: &'a Term, tasks: &mut Vec<Task<'a>>) -> bool {
    let children = |role| {
        let pairs = a.children().iter().zip(b.children()).enumerate().rev();
        pairs.filter(move |(index, _)| a.role(*index) == role).map(|(_, pair)| pair)
    };
    if a.form().binds() {
        let mut pairs = Vec::new();
        if !children(Role::Pattern).all(|(p, q)| pair_binders(p, q, &mut pairs)) {
            return false;
        }
        tasks.push(Task::Unbind(pairs.len()));
        tasks.extend(children(Role::Inside).map(|(a, b)| Task::Compare(a, b)));
        tasks.push(Task::Bind(pairs));
    }
    tasks.extend(children(Role::Outside).map(|(a, b)| Task::Compare(a, b)));
    true
}

fn pair_binders(left: &Term, right: &Term, pairs: &mut Vec<(Name, Name)>) -> bool {
    let mut pending = vec![(left, right)];
    while let Some((p, q)) = pending.pop() {
        match (p.form(), q.form()) {
            (Form::Binder(x), Form::Binder(y)) => match corresponds(pairs, *x, *y) {
                None => pairs.push((*x, *y)),
                Some(true) => {}
                Some(false) => return false,
            },
            (form, other) if form == other && p.children().len() == q.children().len() => {
                pending.extend(p.children().iter().zip(q.children()));
            }
            _ => return false,
        }
    }
    true
}
