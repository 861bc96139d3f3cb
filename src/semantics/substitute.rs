//! Capture-avoiding substitution, `e{v/x}`, and the two wrong kinds that the textbook warns of.

use smallvec::{SmallVec, smallvec};

use super::{Limit, Substitution, Supply};
use crate::limits::STEP_WORK;
use crate::syntax::{Children, Form, Name, NameSet, Role, Term};

/// Variables, and the terms that replace them all at once.
pub type Bindings = SmallVec<[(Name, Term); 4]>;

/// A node whose children are being substituted.
struct Open {
    term: Term,
    done: Children,
    /// The variables still to replace outside the node's scope, and inside it.
    outside: NameSet,
    inside: NameSet,
}

/// `term{v1/x1, …}`. The result has the shape of `term`, and shares whatever did not change.
pub fn substitute(
    term: &Term,
    bindings: &[(Name, Term)],
    kind: Substitution,
    supply: &mut Supply,
) -> Result<Term, Limit> {
    let respects_shadowing = kind != Substitution::IgnoreShadowing;
    let mut incoming = NameSet::EMPTY;
    if kind != Substitution::Capture {
        bindings.iter().for_each(|(_, value)| incoming.add(value.free_names()));
    }
    // The result of a subterm that needs no work on its children.
    let at_once = |term: &Term, active: &NameSet| match term.form() {
        Form::Var(name) if active.contains(*name) => {
            bindings.iter().rfind(|(bound, _)| bound == name).map(|(_, value)| value.clone())
        }
        _ if term.children().is_empty() => Some(term.clone()),
        _ if respects_shadowing && !term.free_names().intersects(active) => Some(term.clone()),
        _ => None,
    };
    let mut open = |term: &Term, outside: NameSet| {
        let (mut term, mut inside) = (term.clone(), outside.clone());
        if term.form().binds() {
            let bound = term.bound_names();
            if respects_shadowing {
                inside = inside.without(&bound);
            }
            if bound.intersects(&incoming) {
                let active = bindings.iter().filter(|(name, _)| inside.contains(*name));
                term = avoid_capture(&term, active, supply)?.0;
            }
        }
        Ok(Open { term, done: Children::new(), outside, inside })
    };

    let active = bindings.iter().map(|(name, _)| *name).collect();
    if let Some(result) = at_once(term, &active) {
        return Ok(result);
    }
    let mut parents: SmallVec<[Open; 8]> = SmallVec::new();
    let mut node = open(term, active)?;
    for _ in 0..STEP_WORK {
        let index = node.done.len();
        let Some(child) = node.term.children().get(index) else {
            let result = node.term.with_children(node.done);
            let Some(parent) = parents.pop() else { return Ok(result) };
            node = parent;
            node.done.push(result);
            continue;
        };
        let active = match node.term.role(index) {
            Role::Pattern => &NameSet::EMPTY,
            Role::Inside => &node.inside,
            Role::Outside => &node.outside,
        };
        match at_once(child, active) {
            Some(result) => node.done.push(result),
            None => {
                let child = open(child, active.clone())?;
                parents.push(std::mem::replace(&mut node, child));
            }
        }
    }
    Err(Limit::StepWork)
}

/// Renames each binder of `binding` that would capture a free variable of an incoming value.
/// `bindings` are those that enter its scope. Gives the new node, and each old and new name.
pub fn avoid_capture<'a>(
    binding: &Term,
    bindings: impl Iterator<Item = &'a (Name, Term)>,
    supply: &mut Supply,
) -> Result<(Term, Vec<(Name, Name)>), Limit> {
    let (scope, mut incoming, mut avoid) = (binding.scope_names(), NameSet::EMPTY, NameSet::EMPTY);
    for (name, value) in bindings {
        avoid.insert(*name);
        if scope.contains(*name) {
            incoming.add(value.free_names());
        }
    }
    avoid.add(&incoming);
    let (mut term, mut renamed) = (binding.clone(), Vec::new());
    if binding.bound_names().intersects(&incoming) {
        for old in binders(binding).into_iter().filter(|&name| incoming.contains(name)) {
            let new = supply.rename(old, &term, &avoid);
            term = rename(&term, old, new, supply)?;
            renamed.push((old, new));
        }
    }
    Ok((term, renamed))
}

/// The names that a node binds, from left to right.
pub fn binders(binding: &Term) -> SmallVec<[Name; 4]> {
    let mut names = smallvec![];
    let children = binding.children().iter().enumerate();
    for (_, pattern) in children.filter(|(index, _)| binding.role(*index) == Role::Pattern) {
        for part in pattern.distinct_subterms() {
            match part.form() {
                Form::Binder(name) if !names.contains(name) => names.push(*name),
                _ => {}
            }
        }
    }
    names
}

/// Changes a binder and its occurrences. `new` is unused there, so nothing can be captured.
fn rename(binding: &Term, old: Name, new: Name, supply: &mut Supply) -> Result<Term, Limit> {
    let occurrences = [(old, Term::var(new))];
    let rebind =
        |part: Term| Ok(if *part.form() == Form::Binder(old) { Term::binder(new) } else { part });
    let mut children = Children::new();
    for (index, child) in binding.children().iter().enumerate() {
        children.push(match binding.role(index) {
            Role::Pattern => child.rewrite(rebind)?,
            Role::Inside => substitute(child, &occurrences, Substitution::Capture, supply)?,
            Role::Outside => child.clone(),
        });
    }
    Ok(binding.with_children(children))
}
