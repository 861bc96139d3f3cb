//! Library functions on arrays, bytes, buffers, queues and stacks.

use std::ops::Range;

use super::comparison::total_order;
use super::values::*;
use crate::limits::ARRAY_ELEMENTS;
use crate::semantics::{Fault, Limit};
use crate::syntax::Term;
use crate::syntax::library::{Sequence, within_stdlib};
use crate::syntax::store::{Cell, Collection, Items, Store};

/// Copying this many items costs as much as visiting one node.
const ITEMS_PER_NODE: usize = 4;

/// OCaml raises an exception for a longer array, where a shorter one only runs out of memory.
const LONGEST_IN_OCAML: i64 = (1 << 54) - 1;

pub fn call(
    function: Sequence,
    name: &str,
    arguments: &[&Term],
    store: &mut Store,
) -> Result<Term, Fault> {
    use Sequence::*;
    let (module, short) = within_stdlib(name).split_once('.').unwrap_or_default();
    let module = module.trim_end_matches("Labels");
    let kind = match module {
        "Bytes" => Collection::Bytes,
        "Buffer" => Collection::Buffer,
        "Queue" => Collection::Queue,
        "Stack" => Collection::Stack,
        _ => Collection::Array,
    };
    let (Some(&first), Some(&last)) = (arguments.first(), arguments.last()) else {
        return Ok(store.allocate(Cell::Items(kind, Items::default())));
    };
    let misuse = || {
        invalid_argument(&match (kind, function) {
            (Collection::Array | Collection::Bytes, Get | Set) => "index out of bounds".into(),
            (Collection::Bytes, Make) => "Bytes.create".into(),
            (Collection::Bytes, Sub | Fill) => ["String.", short, " / Bytes.", short].concat(),
            _ => [module, ".", short].concat(),
        })
    };
    // The places from the argument at `start` on, if `items` has them all.
    let range = |items: &Items, start: usize, count: i64| -> Result<Range<usize>, Fault> {
        let start = as_int(arguments[start])?;
        if start < 0 || count < 0 || start + count > items.len() as i64 {
            return Err(misuse());
        }
        afford(count)?;
        Ok(start as usize..(start + count) as usize)
    };
    let size = |term: &Term| match as_int(term)? {
        count @ 0..=LONGEST_IN_OCAML => Ok(count),
        _ => Err(misuse()),
    };
    if kind == Collection::Bytes && matches!(function, Make | Set | Fill) {
        as_char(last)?;
    }
    let made = match function {
        Create => {
            if kind == Collection::Buffer {
                _ = as_int(first)?
            } else {
                as_unit(first)?
            }
            Items::default()
        }
        Empty => Items::default(),
        Make => Items::filled(afford(size(first)?)?, last),
        MakeMatrix => {
            let columns = size(arguments[1])?;
            let rows = size(first)
                .map_err(|fault| as_int(first).map_or(fault, |_| invalid_argument("Array.make")))?;
            afford(rows.saturating_mul(columns))?;
            Work::default().spend(ITEMS_PER_NODE * afford(rows)?)?;
            let row = Items::filled(if rows > 0 { columns as usize } else { 0 }, last);
            (0..rows).map(|_| store.allocate(Cell::Items(kind, row.clone()))).collect()
        }
        Copy => read(store, kind, first)?.clone(),
        Sub => {
            let items = read(store, kind, first)?;
            range(items, 1, as_int(last)?)?.filter_map(|index| items.get(index)).collect()
        }
        Append => joined(store, kind, arguments)?,
        Concat => {
            let parts = Work::over(Some(store)).elements(first)?;
            joined(store, kind, &parts)?
        }
        OfList => Work::over(Some(store)).elements(first)?.into_iter().collect(),
        OfString => {
            afford(as_string(first)?.len() as i64)?;
            as_string(first)?.iter().map(|&byte| char(byte)).collect()
        }

        Length => return Ok(Term::int(read(store, kind, first)?.len() as i64)),
        IsEmpty => return Ok(Term::bool(read(store, kind, first)?.is_empty())),
        Get => {
            let items = items_at(store, kind, first)?;
            let place = range(items, 1, 1)?.start;
            store.read(first, Some(place));
            return items.get(place).ok_or_else(misuse);
        }
        Mem => {
            let mut work = Work::over(Some(store));
            for item in read(store, kind, last)?.iter() {
                work.spend(1)?;
                if total_order(&item, first, &mut work)?.is_eq() {
                    return Ok(Term::bool(true));
                }
            }
            return Ok(Term::bool(false));
        }
        ToList => {
            let items = read(store, kind, first)?;
            Work::default().spend(items.len())?;
            return Ok(match kind {
                Collection::Stack => items.iter().fold(nil(), |below, top| cons(top, below)),
                _ => Term::list(items.iter(), nil()),
            });
        }
        ToString => {
            let items = read(store, kind, first)?;
            Work::default().read(items.len())?;
            return Ok(Term::string(items.bytes(usize::MAX)));
        }
        Pop | PopOpt | Peek | PeekOpt => {
            let items = read(store, kind, first)?;
            let is_queue = kind == Collection::Queue;
            let next = items.get(if is_queue { 0 } else { items.len().saturating_sub(1) });
            if next.is_some() && matches!(function, Pop | PopOpt) {
                change(store, first, None, if is_queue { &Items::pop_front } else { &Items::pop })?;
            }
            return match function {
                Pop | Peek => next.ok_or_else(|| raise(&[module, ".Empty"].concat())),
                _ => Ok(option(next)),
            };
        }

        Set => {
            let place = range(items_at(store, kind, first)?, 1, 1)?.start;
            return change(store, first, Some(place), &|items| items.set(place, last));
        }
        Fill => {
            let places = range(items_at(store, kind, first)?, 1, as_int(arguments[2])?)?;
            return change(store, first, None, &|items| {
                places.clone().for_each(|place| items.set(place, last))
            });
        }
        Blit => {
            let (source, target) = (read(store, kind, first)?.clone(), arguments[2]);
            let to = range(items_at(store, kind, target)?, 3, as_int(last)?)?;
            let from = range(&source, 1, as_int(last)?)?;
            return change(store, target, None, &|items| {
                let values = from.clone().filter_map(|index| source.get(index));
                to.clone().zip(values).for_each(|(place, value)| items.set(place, &value));
            });
        }
        Push => {
            within_limit(items_at(store, kind, last)?.len() as i64 + 1)?;
            return change(store, last, None, &|items| items.push(first));
        }
        AddChar | AddString => {
            let added = if function == AddChar { &[as_char(last)?] } else { as_string(last)? };
            within_limit(
                (items_at(store, kind, first)?.len() + afford(added.len() as i64)?) as i64,
            )?;
            return change(store, first, None, &|items| {
                added.iter().for_each(|&byte| items.push(&char(byte)))
            });
        }
        Clear => {
            items_at(store, kind, first)?;
            return change(store, first, None, &|items| *items = Items::default());
        }
        Truncate => {
            let surplus = range(items_at(store, kind, first)?, 1, 0)?.start
                ..items_at(store, kind, first)?.len();
            afford(surplus.len() as i64)?;
            return change(store, first, None, &|items| surplus.clone().for_each(|_| items.pop()));
        }
    };
    Ok(store.allocate(Cell::Items(kind, made)))
}

pub fn within_limit(count: i64) -> Result<usize, Fault> {
    if count > ARRAY_ELEMENTS as i64 { Err(Limit::Array.into()) } else { Ok(count as usize) }
}

/// Pays for making or copying so many items, before any is.
pub fn afford(count: i64) -> Result<usize, Fault> {
    let count = within_limit(count)?;
    Work::default().spend(count / ITEMS_PER_NODE)?;
    Ok(count)
}

/// The items at a location. This does not count as reading them.
pub fn items_at<'a>(
    store: &'a Store,
    kind: Collection,
    location: &Term,
) -> Result<&'a Items, Fault> {
    match store.cell_of(location) {
        Some(Cell::Items(found, items)) if *found == kind => Ok(items),
        _ => Err(expected(kind.sort(), location)),
    }
}

fn read<'a>(store: &'a Store, kind: Collection, location: &Term) -> Result<&'a Items, Fault> {
    store.read(location, None);
    items_at(store, kind, location)
}

/// Changes the items at a location that has been checked, and gives `()`.
pub fn change(
    store: &mut Store,
    location: &Term,
    part: Option<usize>,
    how: &dyn Fn(&mut Items),
) -> Result<Term, Fault> {
    if let Some(Cell::Items(_, items)) = store.write(location, part) {
        how(items);
    }
    Ok(Term::unit())
}

fn joined(store: &Store, kind: Collection, parts: &[&Term]) -> Result<Items, Fault> {
    let parts = parts.iter().map(|part| read(store, kind, part)).collect::<Result<Vec<_>, _>>()?;
    afford(parts.iter().map(|part| part.len() as i64).sum())?;
    Ok(parts.into_iter().flat_map(Items::iter).collect())
}
