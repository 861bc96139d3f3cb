//! Writes a substitution down without carrying it out, as in the book's line `--> e{v/x}`.

use super::case::Cases;
use super::{Tags, Task};
use crate::semantics::substitution::{incoming_names, redefines_operator};
use crate::semantics::{Bindings, Step, Substituted, Substitution};
use crate::syntax::{Form, Name, NameSet, Path, Term};

/// The step's result with its substitutions still written as `e{v/x}`, if it makes any and
/// they can be written one variable at a time.
pub fn pending(step: &Step) -> Option<Term> {
    let (term, tasks) = with_tasks(step)?;
    let is_plain = |task: &Task| term.at(&task.path).is_some_and(|t| bindings_of(t).len() == 1);
    tasks.iter().all(is_plain).then_some(term)
}

/// `body{v1/x1}{v2/x2}…`. Where replacing the variables in turn would differ from replacing them
/// at once, it is `body{(v1, v2)/(x1, x2)}`, which only an unfolding can carry out.
pub fn suspend(body: &Term, bindings: &[(Name, Term)], kind: Substitution) -> Term {
    if in_turn(body, bindings, kind) {
        bindings.chunks(1).fold(body.clone(), at_once)
    } else {
        at_once(body.clone(), bindings)
    }
}

/// One pair of braces.
pub(super) fn at_once(body: Term, bindings: &[(Name, Term)]) -> Term {
    let (value, binder) = match bindings {
        [(name, value)] => (value.clone(), Term::binder(*name)),
        _ => (
            Term::new(Form::Tuple, bindings.iter().map(|(_, value)| value.clone())),
            Term::new(Form::Tuple, bindings.iter().map(|(name, _)| Term::binder(*name))),
        ),
    };
    Term::new(Form::Substitute, [body, value, binder])
}

/// What one pair of braces replaces.
pub(super) fn bindings_of(substitution: &Term) -> Bindings {
    let (value, binder) = (substitution.child(1), substitution.child(2));
    let binding = |(binder, value): (&Term, &Term)| match binder.form() {
        Form::Binder(name) => Some((*name, value.clone())),
        _ => None,
    };
    match binder.form() {
        Form::Tuple => binder.children().iter().zip(value.children()).filter_map(binding).collect(),
        _ => binding((binder, value)).into_iter().collect(),
    }
}

/// Whether no value has a variable that is replaced, or that a binder would have to avoid.
fn in_turn(body: &Term, bindings: &[(Name, Term)], kind: Substitution) -> bool {
    let replaced: NameSet = bindings.iter().map(|(name, _)| *name).collect();
    let incoming = incoming_names(bindings);
    let may_capture = |term: &Term| {
        term.form().binds()
            && (term.bound_names().intersects(&incoming) || redefines_operator(term, bindings))
    };
    let mut entered = body.distinct_subterms_where(|term| term.free_names().intersects(&replaced));
    bindings.len() == 1
        || (kind != Substitution::IgnoreShadowing
            && !incoming.intersects(&replaced)
            && !entered.any(may_capture))
}

/// The pending term, and its substitutions in the order that they are carried out.
pub(super) fn with_tasks(step: &Step) -> Option<(Term, Vec<Task>)> {
    let kind = step.after.settings().substitution;
    let (mut term, mut tasks) = (step.result.clone(), Vec::new());
    for Substituted { body, result_path, bindings, supply, .. } in &step.account.substitutions {
        let (mut supply, first) = (supply.clone(), tasks.len());
        let written = if *body.form() == Form::Arm {
            // An arm is not a term, so the braces start inside it.
            let tags = &mut Tags::default();
            let mut cases = Cases { kind, brisk: true, supply: &mut supply, tags, tasks: vec![] };
            let (mut arm, inside) = cases.prepare_arm(body, bindings).ok()?;
            for part in (1..arm.children().len()).filter(|_| !inside.is_empty()) {
                let written = suspend(arm.child(part), &inside, kind);
                add_tasks(&written, [&result_path[..], &[part]].concat(), &mut tasks);
                arm.set_child(part, written);
            }
            arm
        } else {
            let written = suspend(body, bindings, kind);
            add_tasks(&written, result_path.clone(), &mut tasks);
            written
        };
        if let Some(task) = tasks.get_mut(first) {
            task.supply = Some(supply);
        }
        term = term.replace_at(result_path, written)?;
    }
    (!tasks.is_empty()).then_some((term, tasks))
}

/// A task for each pair of braces of a chain, the innermost first.
fn add_tasks(mut chain: &Term, mut path: Path, tasks: &mut Vec<Task>) {
    let first = tasks.len();
    while *chain.form() == Form::Substitute {
        tasks.push(Task { path: path.clone(), supply: None });
        path.push(0);
        chain = chain.child(0);
    }
    tasks[first..].reverse();
}
