//! A persistent sequence of values, for arrays and the library's containers.
//!
//! The values are kept in short runs, so that a write copies only its run and the path to it.

use rpds::Vector;

use super::run::{Item, RUN_LENGTH, Run};
use crate::syntax::Term;

/// Each branch on that path has 2³ children. With the usual 2⁵, the path outweighs the run.
const BRANCH_BITS: u8 = 3;

#[derive(Clone)]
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

impl Default for Items {
    fn default() -> Items {
        let runs = Vector::new_with_bits(BRANCH_BITS);
        Items { runs, start: 0, len: 0, checksum: 0, linking: 0 }
    }
}

impl Items {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn get(&self, index: usize) -> Option<Term> {
        let place = (index < self.len).then(|| self.start + index)?;
        self.runs.get(place / RUN_LENGTH)?.get(place % RUN_LENGTH).map(Item::term)
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Term> {
        (0..self.len).filter_map(|index| self.get(index))
    }

    /// The characters among the first `most` items.
    pub(crate) fn bytes(&self, most: usize) -> Vec<u8> {
        let items = self.runs.iter().flat_map(Run::items).take(most);
        items.filter_map(|item| if let Item::Char(c) = item { Some(c) } else { None }).collect()
    }

    /// `len` copies of one value.
    pub(crate) fn filled(len: usize, value: &Term) -> Items {
        let (item, mut items) = (Item::of(value), Items::default());
        while items.len < len {
            let count = RUN_LENGTH.min(len - items.len);
            items.runs.push_back_mut(Run::filled(count, item));
            items.len += count;
        }
        items.checksum = item.hash().wrapping_mul(len as u32);
        items.linking = if item.links() { len } else { 0 };
        items
    }

    /// Does nothing past the end.
    pub(crate) fn set(&mut self, index: usize, value: &Term) {
        let (index, item) = (self.start + index, Item::of(value));
        let Some(run) = self.runs.get_mut(index / RUN_LENGTH) else { return };
        let Some(old) = run.get(index % RUN_LENGTH) else { return };
        self.checksum = self.checksum.wrapping_sub(old.hash()).wrapping_add(item.hash());
        self.linking = self.linking - usize::from(old.links()) + usize::from(item.links());
        run.put(index % RUN_LENGTH, item);
    }

    pub(crate) fn push(&mut self, value: &Term) {
        let item = Item::of(value);
        self.checksum = self.checksum.wrapping_add(item.hash());
        self.linking += usize::from(item.links());
        match self.runs.get_mut((self.start + self.len) / RUN_LENGTH) {
            Some(run) => run.put(run.len(), item),
            None => self.runs.push_back_mut(Run::filled(1, item)),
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
            Some(run) if run.len() > 1 => run.pop(),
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
        runs.flat_map(|(a, b)| a.items().zip(b.items())).map(|(a, b)| (a.term(), b.term()))
    }

    /// The items that hold locations or name functions.
    pub(super) fn links(&self) -> impl Iterator<Item = &Term> {
        let runs = self.runs.iter().take_while(|_| self.linking > 0);
        runs.flat_map(Run::terms).filter(|term| Item::of(term).links())
    }

    /// About how many nodes it keeps alive.
    pub(super) fn weight(&self) -> u64 {
        self.runs.iter().map(Run::weight).sum()
    }
}

impl<T: std::borrow::Borrow<Term>> FromIterator<T> for Items {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Items {
        let mut items = Items::default();
        values.into_iter().for_each(|value| items.push(value.borrow()));
        items
    }
}
