//! The operations on the store, which both `-->` and `==>` rely on as they do on arithmetic.

use std::rc::Rc;

use super::outcome::{Fault, Halt, Limit, Stuck};
use super::primitive::values::{as_int, invalid_argument, raise};
use super::settings::{Settings, Strategy};
use super::values::{field, raised, update};
use crate::limits::ARRAY_ELEMENTS;
use crate::syntax::library::Reference;
use crate::syntax::store::{AccessKind, Cell, Collection, Items, Store};
use crate::syntax::{Effect, Fields, Form, Library, Name, Term, View};

thread_local! {
    /// The one field of a reference.
    static CONTENTS: (Name, Rc<Fields>) = {
        let name = Name::new("contents");
        (name, Rc::new(Fields { names: vec![name], open: false }))
    };
}

/// What a redex does with the store. Each evaluator has a rule of the same name.
#[derive(Clone, Copy)]
pub enum Operation {
    Allocate,
    Read,
    Write,
    Force,
    Fill,
}

pub type Performed = (Operation, Result<Term, Fault>);

/// Carries out a form that works on the store. Its operands are values.
pub fn perform(redex: &Term, store: &mut Store) -> Performed {
    use Operation::*;
    match redex.view() {
        View::Array { elements } if elements.len() > ARRAY_ELEMENTS => {
            (Allocate, Err(Limit::Array.into()))
        }
        View::Array { elements } => (
            Allocate,
            Ok(store.allocate(Cell::Items(Collection::Array, elements.iter().collect()))),
        ),
        View::MutableRecord { fields, values } => {
            let record = Term::new(Form::Record(fields.clone()), values.iter().cloned());
            (Allocate, Ok(store.allocate(Cell::Record(record))))
        }
        View::Lazy { body } => (Allocate, Ok(store.allocate(Cell::Suspended(body.clone())))),
        View::RecordWith { record, fields, values } => {
            (Allocate, copy(record, fields, values, store))
        }

        View::Deref { reference } => (Read, get_field(reference, contents(), store)),
        View::Field { record, name } => (Read, get_field(record, name, store)),
        View::Index { array, index } => (Read, get_element(array, index, store)),
        // A function that `let rec` keeps in a cell is fetched when it is called.
        View::Apply { function, .. } | View::Call { function, .. } => {
            match store.follow(function) {
                code if code.is_function() => (Read, Ok(redex.with_part(function, code.clone()))),
                _ => (Read, Err(Stuck::NotAFunction.into())),
            }
        }

        View::Assign { reference, value } => {
            (Write, set_field(reference, contents(), value, store))
        }
        View::SetField { record, name, value } => (Write, set_field(record, name, value, store)),
        View::SetIndex { array, index, value } => (Write, set_element(array, index, value, store)),
        View::Fill { location, body } => (Fill, fill(location, body, store)),
        _ => (Read, Err(Stuck::Operands.into())),
    }
}

/// The same for `ref`, `incr` and the like, in the full call `redex`.
pub fn call(
    redex: &Term,
    function: Reference,
    arguments: &[&Term],
    store: &mut Store,
) -> Performed {
    use Operation::*;
    let ((name, fields), first) = (CONTENTS.with(Clone::clone), arguments[0]);
    let mut add = |amount| {
        let sum = Term::int(as_int(&get_field(first, name, store)?)? + amount);
        set_field(first, name, &sum, store)
    };
    match function {
        Reference::Increment => (Write, add(1)),
        Reference::Decrement => (Write, add(-1)),
        Reference::Make => {
            let record = Term::new(Form::Record(fields), [first.clone()]);
            (Allocate, Ok(store.allocate(Cell::Record(record))))
        }
        Reference::Get => (Read, get_field(first, name, store)),
        Reference::Set => (Write, set_field(first, name, arguments[1], store)),
        Reference::Force => (Force, force(redex, first, store)),
    }
}

/// The name of the one field of a reference.
pub fn contents() -> Name {
    CONTENTS.with(|contents| contents.0)
}

fn misuse(expected: &'static str, found: &Term) -> Fault {
    Stuck::Cell { expected, found: found.clone() }.into()
}

/// The number of a field in the record at a location, and what it holds.
fn find_field<'a>(
    location: &Term,
    name: Name,
    store: &'a Store,
) -> Result<(usize, &'a Term), Fault> {
    let record = store.cell_of(location).and_then(|cell| match cell {
        Cell::Record(record) | Cell::Recursive(record) => Some(record),
        _ => None,
    });
    let find = |record: &'a Term| {
        let value = field(record, name).ok()?;
        Some((record.position_of(value)?, value))
    };
    match record.map(find) {
        Some(Some(found)) => Ok(found),
        _ if name.text() == "contents" => Err(misuse("a reference", location)),
        Some(_) => Err(Stuck::Field(name).into()),
        None => Err(misuse("a record with a mutable field", location)),
    }
}

pub fn get_field(location: &Term, name: Name, store: &Store) -> Result<Term, Fault> {
    let (place, value) = find_field(location, name, store)?;
    store.note(location, AccessKind::Read, Some(place));
    Ok(value.clone())
}

pub fn set_field(
    location: &Term,
    name: Name,
    value: &Term,
    store: &mut Store,
) -> Result<Term, Fault> {
    let (place, _) = find_field(location, name, store)?;
    match store.write(location, Some(place)) {
        Some(Cell::Record(record)) => record.set_child(place, value.clone()),
        _ => return Err(misuse("a record with a mutable field", location)),
    }
    Ok(Term::unit())
}

/// `{ location with fields = values }`
fn copy(
    location: &Term,
    fields: &Fields,
    values: &[Term],
    store: &mut Store,
) -> Result<Term, Fault> {
    match store.read(location, None) {
        Some(Cell::Record(record)) => {
            let record = update(record, fields, values)?;
            Ok(store.allocate(Cell::Record(record)))
        }
        Some(Cell::Recursive(record)) => Ok(update(record, fields, values)?),
        _ => Err(misuse("a record", location)),
    }
}

/// The items of an array, and an index that is within them.
fn place_in_array<'a>(
    array: &Term,
    index: &Term,
    store: &'a Store,
) -> Result<(&'a Items, usize), Fault> {
    let Some(Cell::Items(Collection::Array, items)) = store.cell_of(array) else {
        return Err(misuse("an array", array));
    };
    let index = as_int(index).map_err(|_| misuse("an integer as its index", index))?;
    let place = usize::try_from(index).ok().filter(|&place| place < items.len());
    Ok((items, place.ok_or_else(|| invalid_argument("index out of bounds"))?))
}

pub fn get_element(array: &Term, index: &Term, store: &Store) -> Result<Term, Fault> {
    let (items, place) = place_in_array(array, index, store)?;
    store.note(array, AccessKind::Read, Some(place));
    items.get(place).ok_or_else(|| misuse("an array", array))
}

pub fn set_element(
    array: &Term,
    index: &Term,
    value: &Term,
    store: &mut Store,
) -> Result<Term, Fault> {
    let (_, place) = place_in_array(array, index, store)?;
    if let Some(Cell::Items(_, items)) = store.write(array, Some(place)) {
        items.set(place, value);
    }
    Ok(Term::unit())
}

/// The value if it is known, and otherwise `location <- e`.
fn force(redex: &Term, location: &Term, store: &mut Store) -> Result<Term, Fault> {
    match store.read(location, None) {
        Some(Cell::Forced(value)) => Ok(value.clone()),
        Some(Cell::Forcing) => Err(raise("Lazy.Undefined")),
        Some(Cell::Suspended(body)) => {
            let filling = redex.to_fill(location.clone(), body.clone());
            store.write(location, None).into_iter().for_each(|cell| *cell = Cell::Forcing);
            Ok(filling)
        }
        _ => Err(misuse("a lazy value", location)),
    }
}

/// `location <- body`, where `body` is a value or `raise v`.
fn fill(location: &Term, body: &Term, store: &mut Store) -> Result<Term, Fault> {
    let (filled, result) = match (store.cell_of(location), store.cell_of(body)) {
        // As in OCaml, forcing it again raises the same exception.
        (Some(Cell::Forcing), _) if raised(body).is_some() => (Cell::Suspended(body.clone()), body),
        (Some(Cell::Forcing), _) => (Cell::Forced(body.clone()), body),
        (Some(Cell::Unfinished), _) if raised(body).is_some() => return Ok(body.clone()),
        // The value has a new cell of its own, which moves to where its parts expect it.
        (Some(Cell::Unfinished), Some(cell)) => (cell.clone(), location),
        (Some(Cell::Unfinished), None) if body.is_function() => {
            (Cell::Recursive(body.clone()), body)
        }
        (Some(Cell::Unfinished), None) => (Cell::Recursive(body.clone()), location),
        _ => return Err(misuse("a cell that waits for its value", location)),
    };
    store.write(location, None).into_iter().for_each(|cell| *cell = filled.clone());
    Ok(result.clone())
}

/// If a redex halted because a `lazy` pattern met a cell that is not forced: `Lazy.force l; redex`.
pub fn after_forcing(redex: &Term, halt: &Halt, store: &Store) -> Option<Term> {
    let Halt::Stuck(Stuck::Pattern { pattern, found }) = halt else { return None };
    let waits = matches!(store.cell_of(found)?, Cell::Suspended(_) | Cell::Forcing);
    let force = Library::find("Lazy.force").filter(|_| waits && *pattern.form() == Form::Lazy)?;
    let force = redex.to_application(Term::leaf(Form::Library(force)), found.clone());
    Some(redex.to_sequence(force, redex.clone()))
}

/// The loop from its next index on, or `None` if `first` is past `last`.
pub fn rest_of_for(
    redex: &Term,
    first: &Term,
    down: bool,
    last: &Term,
) -> Result<Option<Term>, Halt> {
    let bound = |term: &Term| {
        as_int(term)
            .map_err(|_| Stuck::Cell { expected: "integers as its bounds", found: term.clone() })
    };
    let (from, to, stride) = (bound(first)?, bound(last)?, if down { -1 } else { 1 });
    if from * stride > to * stride {
        return Ok(None);
    }
    let next = Term::int(from + stride);
    // Past `max_int` the index would wrap around, and the loop would never end.
    Ok(Some(if bound(&next)? == from + stride {
        redex.with_part(first, next)
    } else {
        Term::unit()
    }))
}

/// Only call by value says when each effect happens, so the other strategies refuse a program
/// that has any. Gives the refusal, with the first such construct.
pub fn refusal(program: &Term, settings: &Settings) -> Option<Stuck> {
    if settings.strategy == Strategy::Value || !program.is_imperative() {
        return None;
    }
    let mut term = program;
    while !matches!(term.form().effect(), Effect::Imperative)
        && let Some(part) = term.children().iter().find(|part| part.is_imperative())
    {
        term = part;
    }
    Some(Stuck::Strategy(term.clone()))
}
