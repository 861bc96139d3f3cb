//! Writes a substitution down without carrying it out, as in the book's line `--> e{v/x}`.

use super::case::{Cases, Task};
use super::tags::Tags;
use crate::semantics::small::{Step, Substituted};
use crate::semantics::substitution::{read_braces, suspend};
use crate::syntax::{Form, Path, Role, Term, View};

/// The step's result with its substitutions still written as `e{v/x}`, if it makes any and
/// they can be written one variable at a time.
pub fn pending(step: &Step) -> Option<Term> {
    let (term, tasks) = with_tasks(step)?;
    let is_plain = |task: &Task| {
        term.at(&task.path).and_then(read_braces).is_some_and(|(_, bindings)| bindings.len() == 1)
    };
    tasks.iter().all(is_plain).then_some(term)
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
            let mut cases =
                Cases { kind, skips_substituted: true, supply: &mut supply, tags, tasks: vec![] };
            let (arm, inside) = cases.prepare_arm(body, bindings).ok()?;
            arm.map_children(|place, part| {
                if arm.role(place) == Role::Pattern || inside.is_empty() {
                    return part.clone();
                }
                let written = suspend(part, &inside, kind);
                add_tasks(&written, [&result_path[..], &[place]].concat(), &mut tasks);
                written
            })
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
    while let View::Substitute { body, .. } = chain.view() {
        tasks.push(Task { path: path.clone(), supply: None });
        path.extend(chain.position_of(body));
        chain = body;
    }
    tasks[first..].reverse();
}
