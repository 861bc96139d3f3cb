//! The words for a step that makes, reads or writes a cell.

use crate::explain::prose::{list, quote, quoted};
use crate::limits::BRIEF_NODES;
use crate::semantics::context::raised;
use crate::semantics::{Rule, State, Step};
use crate::syntax::store::{Access, AccessKind, Cell, Store, location_name};
use crate::syntax::{Form, Term, View};

pub fn sentence(before: &State, step: &Step) -> (&'static str, String) {
    let (redex, result, after) = (quoted(&step.redex), quoted(&step.result), step.after.store());
    let Some(&access) = step.account.accesses.last() else {
        return ("check the index", out_of_bounds(before.store(), step));
    };
    let name = quote(&location_name(access.location));
    let now = contents(after, access.location);
    match (step.rule, after.cell(access.location)) {
        (Rule::Allocate, Some(Cell::Suspended(body))) => (
            "put off the work",
            format!(
                "The new cell {name} keeps {} as it is, until something forces it.",
                quoted(body)
            ),
        ),
        (Rule::Allocate, _) => (
            "make a cell",
            format!(
                "The new cell {name} holds {now}. The term has only its location, so every copy \
                 of {name} will stand for this one cell."
            ),
        ),
        (Rule::Read, _) => (
            "read the cell",
            format!(
                "{} holds {}, so {redex} gives {result}.",
                place(after, access),
                held(after, access)
            ),
        ),
        (Rule::Write, _) => (
            "write the cell",
            format!(
                "{} held {}, and from now on holds {}. The step itself gives `()`.",
                place(after, access),
                held(before.store(), access),
                held(after, access)
            ),
        ),
        (Rule::Force, _) => ("force the lazy value", forcing(before.store(), step, access)),
        (Rule::Fill, Some(Cell::Suspended(_))) => (
            "keep the exception",
            format!(
                "Forcing {name} raised an exception, and forcing it again will raise the same one."
            ),
        ),
        (Rule::Fill, _) => {
            ("keep the value", format!("The value is known, so {name} holds {now} from now on."))
        }
        _ => {
            let stands = |(name, location): &(_, Term)| {
                format!("{} stands for {}", quoted(location), quoted(&Term::var(*name)))
            };
            let cells = list(&mut step.account.bindings.iter().map(stands));
            (
                "make a cell for the value",
                format!(
                    "The value refers to itself, so the new location {cells} inside it. The cell is filled once the value is known."
                ),
            )
        }
    }
}

/// " It reads `loc1` and changes `loc2`.", for a step whose rule is not about the store.
pub fn touched(step: &Step) -> String {
    let accesses = &step.account.accesses;
    let kinds =
        [(AccessKind::Read, "reads"), (AccessKind::Made, "makes"), (AccessKind::Wrote, "changes")];
    let mut clauses = kinds.into_iter().filter_map(|(kind, verb)| {
        let mut names = Vec::new();
        for access in accesses.iter().filter(|access| access.kind == kind) {
            let mut name = quote(&location_name(access.location));
            if kind != AccessKind::Read {
                let link = if kind == AccessKind::Made { "=" } else { "to" };
                name += &format!(" {link} {}", contents(step.after.store(), access.location));
            }
            if !names.contains(&name) {
                names.push(name);
            }
        }
        (!names.is_empty()).then(|| format!("{verb} {}", list(&mut names.into_iter())))
    });
    if accesses.is_empty() { String::new() } else { format!(" It {}.", list(&mut clauses)) }
}

fn out_of_bounds(store: &Store, step: &Step) -> String {
    let exception = quoted(raised(&step.result).unwrap_or(&step.result));
    let (View::Index { array, index } | View::SetIndex { array, index, .. }) = step.redex.view()
    else {
        return format!("{} raises {exception}.", quoted(&step.redex));
    };
    let range = match store.cell_of(array) {
        Some(Cell::Items(_, items)) if !items.is_empty() => {
            format!("has the indices `0` to `{}`", items.len() - 1)
        }
        _ => "is empty".into(),
    };
    format!("{} {range}, so the index {} raises {exception}.", quoted(array), quoted(index))
}

fn forcing(store: &Store, step: &Step, access: Access) -> String {
    let name = quote(&location_name(access.location));
    match (store.cell(access.location), step.result.form()) {
        (_, Form::Sequence) => {
            format!("A `lazy` pattern must look inside {name}, so that is forced first.")
        }
        (Some(Cell::Suspended(body)), _) => {
            format!(
                "{name} has not been forced before, so {} runs now, and its cell will keep the value.",
                quoted(body)
            )
        }
        (Some(Cell::Forced(value)), _) => {
            format!(
                "{name} was forced before, so it gives the {} that it kept, and nothing runs again.",
                quoted(value)
            )
        }
        _ => format!("{name} is needed to compute itself, which raises an exception."),
    }
}

fn contents(store: &Store, location: u32) -> String {
    store.cell(location).map(|cell| quoted(&cell.contents(BRIEF_NODES))).unwrap_or_default()
}

/// The part of a cell that was touched, such as "Element `2` of `loc1`".
fn place(store: &Store, access: Access) -> String {
    let name = quote(&location_name(access.location));
    let Some((cell, part)) = store.cell(access.location).zip(access.part) else { return name };
    match cell.term().map(Term::form) {
        _ if cell.is_reference() => name,
        Some(Form::Record(fields)) => format!("The field `{}` of {name}", fields.names[part]),
        _ => format!("Element `{part}` of {name}"),
    }
}

/// What that part holds.
fn held(store: &Store, access: Access) -> String {
    let part =
        store.cell(access.location).zip(access.part).and_then(|(cell, part)| cell.part(part));
    part.map_or_else(|| contents(store, access.location), |value| quoted(&value))
}
