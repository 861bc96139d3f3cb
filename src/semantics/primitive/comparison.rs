//! OCaml's structural comparison, and as much of `==` as the values alone decide.

use std::cmp::Ordering::{self, Equal};

use super::values::{Work, expected, invalid_argument};
use crate::semantics::{Fault, Stuck};
use crate::syntax::store::{Cell, Collection};
use crate::syntax::{Constant, Constructor, Form, Name, Term, View};

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Partial,
    Total,
    /// Like `Total`, but locations are told apart whatever they hold.
    Identity,
}

/// The order that `=` and `<` use. There is none once a `nan` is met.
pub fn partial_order(a: &Term, b: &Term, work: &mut Work) -> Result<Option<Ordering>, Fault> {
    order(a, b, Mode::Partial, work)
}

/// The order that `compare` uses, where `nan` equals itself and is below every other float.
pub fn total_order(a: &Term, b: &Term, work: &mut Work) -> Result<Ordering, Fault> {
    Ok(order(a, b, Mode::Total, work)?.unwrap_or(Equal))
}

/// `a == b`. Values that differ are never identical. Equal ones are identical if they are locations
/// or live in no memory of their own; otherwise the answer depends on where they were built.
pub fn identical(a: &Term, b: &Term, work: &mut Work) -> Result<bool, Fault> {
    let immediate = match a.form() {
        Form::Constant(Constant::Float(_) | Constant::String(_)) => false,
        form => form.is_data() && a.children().is_empty(),
    };
    match order(a, b, Mode::Identity, work) {
        Ok(Some(Equal)) if immediate => Ok(true),
        Ok(Some(Equal)) | Err(Fault::Raise(_)) => Err(Stuck::Identity.into()),
        Ok(_) => Ok(false),
        Err(halt) => Err(halt),
    }
}

/// Depth first and left to right, up to the first difference. On cyclic data, where OCaml may
/// never answer, it ends at the limit on a step's work.
fn order(a: &Term, b: &Term, mode: Mode, work: &mut Work) -> Result<Option<Ordering>, Fault> {
    let (mut a, mut b, mut pending) = (a.clone(), b.clone(), Vec::new());
    let total = mode != Mode::Partial;
    loop {
        match (a.form(), b.form()) {
            // As in OCaml, only `compare` skips what is shared: `=` must find a `nan` or a function there.
            _ if total && a.is(&b) => {}
            (Form::Location(x), Form::Location(y)) if total && x == y => {}
            (Form::Location(_), _) | (_, Form::Location(_)) => {
                if mode != Mode::Identity {
                    pending.push((contents(&a, work)?, contents(&b, work)?));
                } else if !(is_empty_array(&a, work)? && is_empty_array(&b, work)?) {
                    return Ok(Some(Ordering::Less));
                }
            }
            forms => {
                match order_of_roots(&a, &b, total, work)? {
                    Some(Equal) => work.spend(a.children().len())?,
                    decided => return Ok(decided),
                }
                match forms {
                    (Form::Record(left), Form::Record(right)) if left.names != right.names => {
                        // No declaration gave these an order, so the names do.
                        let mut names = left.names.clone();
                        work.spend(names.len().saturating_mul(names.len()) / 8)?;
                        while let Some(last) = (0..names.len()).max_by_key(|&i| names[i].text()) {
                            let name = names.swap_remove(last);
                            pending.push((field(&a, name)?.clone(), field(&b, name)?.clone()));
                        }
                    }
                    _ => {
                        let pairs = a.children().iter().zip(b.children()).rev();
                        pending.extend(pairs.map(|(a, b)| (a.clone(), b.clone())));
                    }
                }
            }
        }
        let Some(next) = pending.pop() else { return Ok(Some(Equal)) };
        (a, b) = next;
    }
}

/// What a value holds if it is a location, and otherwise the value.
fn contents(value: &Term, work: &mut Work) -> Result<Term, Fault> {
    let Form::Location(_) = value.form() else { return Ok(value.clone()) };
    work.spend(1)?;
    match work.store.and_then(|store| store.read(value, None)).ok_or_else(|| mismatch(value))? {
        Cell::Forced(value) => Ok(value.clone()),
        // To OCaml, code that has not run is a function.
        Cell::Suspended(_) | Cell::Forcing => Ok(Term::fun(Term::unit(), Term::unit())),
        cell => Ok(cell.contents(usize::MAX)),
    }
}

/// OCaml has only one empty array, so all its locations are identical.
fn is_empty_array(value: &Term, work: &Work) -> Result<bool, Fault> {
    let cell = work.store.ok_or_else(|| mismatch(value))?.cell_of(value);
    Ok(matches!(cell, Some(Cell::Items(Collection::Array, items)) if items.is_empty()))
}

fn field(record: &Term, name: Name) -> Result<&Term, Fault> {
    let View::Record { fields, values } = record.view() else { return Err(mismatch(record)) };
    let found = fields.names.iter().zip(values).find(|(field, _)| **field == name);
    found.map(|(_, value)| value).ok_or_else(|| mismatch(record))
}

fn mismatch(found: &Term) -> Fault {
    expected("values of the same type", found)
}

/// Compares two nodes without their children. When they are equal, so are their numbers of children.
fn order_of_roots(
    a: &Term,
    b: &Term,
    total: bool,
    work: &mut Work,
) -> Result<Option<Ordering>, Fault> {
    use Constant::*;
    let by_size = a.children().len().cmp(&b.children().len());
    Ok(Some(match (a.form(), b.form()) {
        (Form::Constant(left), Form::Constant(right)) => match (left, right) {
            (Int(a), Int(b)) => a.cmp(b),
            (Bool(a), Bool(b)) => a.cmp(b),
            (Char(a), Char(b)) => a.cmp(b),
            (Unit, Unit) => Equal,
            (Float(a), Float(b)) => {
                return Ok(a.partial_cmp(b).or(total.then(|| b.is_nan().cmp(&a.is_nan()))));
            }
            (String(a), String(b)) => {
                work.read(a.len().min(b.len()))?;
                a.cmp(b)
            }
            _ => return Err(mismatch(b)),
        },
        (Form::Nil | Form::Cons { .. }, Form::Nil | Form::Cons { .. }) => by_size,
        (Form::Array, Form::Array) | (Form::Collection, Form::Collection) => by_size,
        (Form::Entry, Form::Entry) => Equal,
        (Form::Tuple, Form::Tuple) | (Form::Record(_), Form::Record(_)) if by_size == Equal => {
            Equal
        }
        // Constant constructors come before those that take an argument.
        (Form::Construct(a), Form::Construct(b)) => by_size.then_with(|| order_of_tags(a, b)),
        _ if a.is_function() && b.is_function() => {
            return Err(invalid_argument("compare: functional value"));
        }
        _ => return Err(mismatch(b)),
    }))
}

fn order_of_tags(a: &Constructor, b: &Constructor) -> Ordering {
    if a.name == b.name {
        return Equal;
    }
    let (left, right) = (a.name.text(), b.name.text());
    let by_rank = match (a.rank, b.rank) {
        (Some(a), Some(b)) => a.cmp(&b),
        _ => undeclared_rank(&left).cmp(&undeclared_rank(&right)),
    };
    by_rank.then_with(|| left.cmp(&right))
}

/// A polymorphic variant is ranked by OCaml's hash of its name. Other undeclared constructors go
/// by name, which suits `Left` and `Right` but not `Ok` and `Error`.
fn undeclared_rank(name: &str) -> i32 {
    match name.strip_prefix('`') {
        Some(label) => hash_of_variant(label),
        None => -i32::from(name == "Ok"),
    }
}

/// The 31-bit number that OCaml stores for a polymorphic variant.
pub fn hash_of_variant(label: &str) -> i32 {
    let hash = |hash: i32, byte: u8| hash.wrapping_mul(223).wrapping_add(byte.into());
    label.bytes().fold(0, hash) << 1 >> 1
}
