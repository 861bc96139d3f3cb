//! Library functions on hash tables. A table doubles its buckets when OCaml's does.

use super::comparison::total_order;
use super::hash::hash;
use super::sequences::{afford, within_limit};
use super::sorted::{element, entries, entry, key, spliced};
use super::values::*;
use crate::semantics::Fault;
use crate::syntax::library::Table;
use crate::syntax::store::{Cell, Collection, Items, Store};
use crate::syntax::{Form, Term};

const FEWEST_BUCKETS: i64 = 16;

/// Past this a table lets its buckets grow longer, so that no step has to move more bindings.
const MOST_BUCKETS: usize = 1 << 18;

pub fn call(function: Table, arguments: &[&Term], store: &mut Store) -> Result<Term, Fault> {
    use Table::*;
    let table = arguments[0];
    if function == Create {
        let wanted = as_int(table)?.clamp(FEWEST_BUCKETS, MOST_BUCKETS as i64) as u32;
        let first_buckets = wanted.next_power_of_two();
        let kind = Collection::Table { bindings: 0, first_buckets };
        return Ok(store.allocate(Cell::Items(kind, empty(first_buckets as usize)?)));
    }
    let Some(Cell::Items(kind @ Collection::Table { bindings, first_buckets }, buckets)) =
        store.cell_of(table)
    else {
        return Err(expected("a hash table", table));
    };
    let (kind, mut bindings, first_buckets) = (*kind, *bindings as usize, *first_buckets);
    let mut buckets = buckets.clone();
    let mut work = Work::over(Some(store));
    let place = match function {
        Bucket | SetBucket => as_int(arguments[1])? as usize,
        _ => arguments.get(1).map_or(0, |key| hash(key, store) as usize),
    } % buckets.len();
    let bucket = buckets.get(place).unwrap_or_else(nil);
    let mut found = Vec::new();
    if matches!(function, Replace | Remove | Mem | Find | FindOpt | FindAll) {
        for (index, entry) in bucket.children().iter().enumerate() {
            work.spend(1)?;
            if (found.is_empty() || function == FindAll)
                && total_order(arguments[1], key(entry), &mut work)?.is_eq()
            {
                found.push(index);
            }
        }
    }
    let mut values =
        found.iter().filter_map(|&index| bucket.child(index).children().last().cloned());
    if !matches!(function, Clear | Reset | Add | Replace | Remove | SetBucket | Widen) {
        store.read(table, None);
    }
    let changed = match function {
        Create | Length => return Ok(Term::int(bindings as i64)),
        Buckets => return Ok(Term::int(buckets.len() as i64)),
        Mem => return Ok(Term::bool(!found.is_empty())),
        Find => return values.next().ok_or_else(|| raise("Not_found")),
        FindOpt => return Ok(option(values.next())),
        FindAll => return Ok(Term::list(values, nil())),
        Bucket => return Ok(Term::list(bucket.children().iter().map(element), nil())),
        Bindings => {
            work.spend(bindings + buckets.len() / 4)?;
            let all = buckets.iter().flat_map(|bucket| bucket.children().to_vec());
            return Ok(Term::list(all.map(|entry| element(&entry)), nil()));
        }
        Copy => {
            drop(work);
            return Ok(store.allocate(Cell::Items(kind, buckets)));
        }
        Clear | Reset | Widen => {
            let count = if function == Reset { first_buckets as usize } else { buckets.len() };
            (buckets, bindings) = (empty(count << u8::from(function == Widen))?, 0);
            None
        }
        Add | Replace => {
            let old = found.first().map_or(0..0, |&index| index..index + 1);
            Some(spliced(&bucket, old, Some(entry(arguments[1], arguments[2]))))
        }
        Remove => found.first().map(|&index| spliced(&bucket, index..index + 1, None)),
        SetBucket => Some(entries(&work.elements(arguments[2])?, store)?),
    };
    drop(work);
    if let Some(changed) = changed {
        bindings =
            within_limit((bindings + changed.children().len() - bucket.children().len()) as i64)?;
        buckets.set(place, &changed);
    }
    if matches!(function, Add | Replace)
        && bindings > 2 * buckets.len()
        && buckets.len() < MOST_BUCKETS
    {
        buckets = doubled(&buckets, bindings, store)?;
    }
    if let Some(cell) = store.write(table, None) {
        *cell =
            Cell::Items(Collection::Table { bindings: bindings as u32, first_buckets }, buckets);
    }
    Ok(Term::unit())
}

fn empty(count: usize) -> Result<Items, Fault> {
    Ok(Items::filled(afford(count as i64)?, &Term::leaf(Form::Collection)))
}

/// Each bucket is shared out between two, and keeps its order.
fn doubled(buckets: &Items, bindings: usize, store: &Store) -> Result<Items, Fault> {
    Work::default().spend(bindings)?;
    let mut wider = empty(2 * buckets.len())?;
    for (place, bucket) in buckets.iter().enumerate() {
        let stays = |entry: &Term| hash(key(entry), store) as usize & buckets.len() == 0;
        let (low, high): (Vec<_>, Vec<_>) = bucket.children().iter().cloned().partition(stays);
        wider.set(place, &Term::new(Form::Collection, low));
        wider.set(place + buckets.len(), &Term::new(Form::Collection, high));
    }
    Ok(wider)
}
