//! Equality of two terms and the cells that they reach, up to the renaming of locations.

use std::collections::{HashMap, VecDeque};
use std::mem::discriminant;

use super::renaming::compare;
use crate::limits::COMPARED_CELLS;
use crate::syntax::store::{Cell, Store};
use crate::syntax::{Census, Term};

/// Which location on the left stands for which on the right.
struct Pairing<'a> {
    stores: [&'a Store; 2],
    partners: [HashMap<u32, u32>; 2],
    /// The cells that look alike, and whose contents are still to be compared.
    pending: VecDeque<(&'a Cell, &'a Cell)>,
}

/// Whether the two lines of one run must go on in the same way. It says no if finding out would
/// take more than `limits::COMPARED_CELLS` cells.
pub fn same_with_stores(terms: [&Term; 2], stores: [&Store; 2]) -> bool {
    if stores[0].seed != stores[1].seed {
        return false;
    }
    if stores[0].is_unchanged_since(stores[1]) {
        return compare(terms[0], terms[1], None);
    }
    let (partners, pending) = Default::default();
    let mut pairing = Pairing { stores, partners, pending };
    let mut same = pairing.same(terms[0], terms[1]);
    while same && let Some(cells) = pairing.pending.pop_front() {
        same = match cells {
            (Cell::Items(_, a), Cell::Items(_, b)) => {
                Census::charge(a.len() / 32);
                a.unshared_with(b).all(|(a, b)| pairing.same(&a, &b))
            }
            (a, b) => a.term().zip(b.term()).is_none_or(|(a, b)| pairing.same(a, b)),
        };
    }
    same
}

/// A test in constant time, by which a counter that has changed shows without a walk through the rest.
pub fn may_be_relocated(a: &Cell, b: &Cell) -> bool {
    match (a, b) {
        (Cell::Items(kind, a), Cell::Items(other, b)) => kind == other && a.resembles(b),
        _ => {
            discriminant(a) == discriminant(b)
                && a.term().map(Term::shape) == b.term().map(Term::shape)
        }
    }
}

impl Pairing<'_> {
    fn same(&mut self, a: &Term, b: &Term) -> bool {
        compare(a, b, Some(&mut |x, y| self.pair(x, y)))
    }

    fn pair(&mut self, x: u32, y: u32) -> bool {
        let [left, right] = &mut self.partners;
        if let Some(&partner) = left.get(&x) {
            return partner == y;
        }
        let Some((a, b)) = self.stores[0].cell(x).zip(self.stores[1].cell(y)) else { return false };
        if !may_be_relocated(a, b) || left.len() == COMPARED_CELLS || right.insert(y, x).is_some() {
            return false;
        }
        left.insert(x, y);
        self.pending.push_back((a, b));
        true
    }
}
