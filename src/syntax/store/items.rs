//! A persistent sequence of values, for arrays and the library's containers.
//!
//! The values are kept in short runs, with integers and characters unboxed, so that an element takes 16 bytes and
//! a write copies only its run and the path to it.

use rpds::Vector;

use crate::syntax::{Census, Constant, Form, Term};

const RUN_LENGTH: usize = 32;

/// A run takes the memory of about this many nodes.
const RUN_NODES: usize = 5;

#[derive(Clone, Default)]
pub struct Items {
    runs: Vector<Run>,
    /// How many places at the front a queue has given up.
    start: usize,
    len: usize,
    /// The sum of the items' hashes, which tells most sequences apart in constant time.
    checksum: u32,
    /// How many items hold locations or name functions, and so lead somewhere.
    linking: usize,
}

#[derive(Clone)]
enum Item {
    Int(i64),
    Char(u8),
    Other(Term),
}

/// It counts towards the limit on memory for as long as it lives.
struct Run(Vec<Item>);

impl Items {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn get(&self, index: usize) -> Option<Term> {
        let place = (index < self.len).then(|| self.start + index)?;
        self.runs.get(place / RUN_LENGTH)?.0.get(place % RUN_LENGTH).map(Item::term)
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Term> {
        (0..self.len).filter_map(|index| self.get(index))
    }

    /// The characters among the first `most` items.
    pub(crate) fn bytes(&self, most: usize) -> Vec<u8> {
        let items = self.runs.iter().flat_map(|run| &run.0).take(most);
        items.filter_map(|item| if let Item::Char(c) = item { Some(*c) } else { None }).collect()
    }

    /// `len` copies of one value.
    pub(crate) fn filled(len: usize, value: &Term) -> Items {
        let (item, mut items) = (Item::of(value), Items::default());
        while items.len < len {
            let count = RUN_LENGTH.min(len - items.len);
            items.runs.push_back_mut(Run::new(vec![item.clone(); count]));
            items.len += count;
        }
        items.checksum = item.hash().wrapping_mul(len as u32);
        items.linking = len * item.links();
        items
    }

    /// Does nothing past the end.
    pub(crate) fn set(&mut self, index: usize, value: &Term) {
        let index = self.start + index;
        let run = self.runs.get_mut(index / RUN_LENGTH);
        let Some(place) = run.and_then(|run| run.0.get_mut(index % RUN_LENGTH)) else { return };
        let old = std::mem::replace(place, Item::of(value));
        self.checksum = self.checksum.wrapping_sub(old.hash()).wrapping_add(place.hash());
        self.linking = self.linking - old.links() + place.links();
    }

    pub(crate) fn push(&mut self, value: &Term) {
        let item = Item::of(value);
        self.checksum = self.checksum.wrapping_add(item.hash());
        self.linking += item.links();
        match self.runs.get_mut((self.start + self.len) / RUN_LENGTH) {
            Some(run) => run.0.push(item),
            None => self.runs.push_back_mut(Run::new(vec![item])),
        }
        self.len += 1;
    }

    /// Removes the last item.
    pub(crate) fn pop(&mut self) {
        let Some(last) = self.len.checked_sub(1) else { return };
        // Zero adds nothing to the checksum, and links nowhere.
        self.set(last, &Term::int(0));
        self.len = last;
        match self.runs.get_mut((self.start + last) / RUN_LENGTH) {
            Some(run) if run.0.len() > 1 => _ = run.0.pop(),
            _ => _ = self.runs.drop_last_mut(),
        }
    }

    /// Removes the first item. The rest move up once they are outnumbered by the empty places.
    pub(crate) fn pop_front(&mut self) {
        let Some(len) = self.len.checked_sub(1) else { return };
        self.set(0, &Term::int(0));
        (self.start, self.len) = (self.start + 1, len);
        if self.start > len {
            *self = self.iter().collect();
        }
    }

    /// Whether the two may hold the same values, for all that can be told in constant time.
    pub(crate) fn resembles(&self, other: &Items) -> bool {
        (self.start, self.len, self.checksum) == (other.start, other.len, other.checksum)
    }

    /// The pairs of items at one index that may differ or hold locations.
    pub(crate) fn unshared_with<'a>(
        &'a self,
        other: &'a Items,
    ) -> impl Iterator<Item = (Term, Term)> {
        let runs = self.runs.iter().zip(other.runs.iter());
        let runs = runs.filter(|(a, b)| self.linking > 0 || !std::ptr::eq(*a, *b));
        runs.flat_map(|(a, b)| a.0.iter().zip(&b.0)).map(|(a, b)| (a.term(), b.term()))
    }

    /// The items that hold locations or name functions.
    pub(super) fn links(&self) -> impl Iterator<Item = &Term> {
        let runs = self.runs.iter().take_while(|_| self.linking > 0);
        runs.flat_map(|run| &run.0).filter_map(|item| match item {
            Item::Other(term) if item.links() > 0 => Some(term),
            Item::Int(_) | Item::Char(_) | Item::Other(_) => None,
        })
    }
}

impl<T: std::borrow::Borrow<Term>> FromIterator<T> for Items {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Items {
        let mut items = Items::default();
        values.into_iter().for_each(|value| items.push(value.borrow()));
        items
    }
}

impl Item {
    fn of(value: &Term) -> Item {
        match value.form() {
            Form::Constant(Constant::Int(n)) => Item::Int(*n),
            Form::Constant(Constant::Char(c)) => Item::Char(*c),
            _ => Item::Other(value.clone()),
        }
    }

    fn term(&self) -> Term {
        match self {
            Item::Int(n) => Term::int(*n),
            Item::Char(c) => Term::constant(Constant::Char(*c)),
            Item::Other(term) => term.clone(),
        }
    }

    fn hash(&self) -> u32 {
        let plain = match self {
            Item::Int(n) => *n as u32,
            Item::Char(c) => u32::from(*c),
            Item::Other(term) => term.shape(),
        };
        plain.wrapping_mul(0x9e37_79b1).rotate_left(15).wrapping_mul(0x85eb_ca6b)
    }

    fn links(&self) -> usize {
        usize::from(
            matches!(self, Item::Other(term) if term.holds_locations() || !term.free_names().is_empty()),
        )
    }
}

impl Run {
    fn new(items: Vec<Item>) -> Run {
        Census::record_built(RUN_NODES);
        Run(items)
    }
}

impl Clone for Run {
    fn clone(&self) -> Run {
        Run::new(self.0.clone())
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        Census::record_freed(RUN_NODES);
    }
}
