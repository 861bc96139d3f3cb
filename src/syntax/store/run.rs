//! A few neighbouring items of a sequence: the part that one write copies.
//!
//! A run of integers or of characters holds them unboxed. Each checkpoint of a long run may have its
//! own copy of a whole array, so the bytes of one element decide how many checkpoints can be kept.

use crate::syntax::{Census, Constant, Form, Term};

pub const RUN_LENGTH: usize = 32;

/// A run takes the memory of about this many nodes.
const RUN_NODES: usize = 3;

/// It counts towards the limit on memory for as long as it lives.
pub struct Run(Values);

#[derive(Clone)]
enum Values {
    Ints(Vec<i64>),
    Chars(Vec<u8>),
    Terms(Vec<Term>),
}

/// A value in a run, or on its way into one.
#[derive(Clone, Copy)]
pub enum Item<'a> {
    Int(i64),
    Char(u8),
    Other(&'a Term),
}

impl Run {
    pub fn filled(len: usize, item: Item) -> Run {
        Run::new(match item {
            Item::Int(n) => Values::Ints(vec![n; len]),
            Item::Char(c) => Values::Chars(vec![c; len]),
            Item::Other(term) => Values::Terms(vec![term.clone(); len]),
        })
    }

    fn new(values: Values) -> Run {
        Census::record_built(RUN_NODES);
        Run(values)
    }

    pub fn len(&self) -> usize {
        match &self.0 {
            Values::Ints(ints) => ints.len(),
            Values::Chars(chars) => chars.len(),
            Values::Terms(terms) => terms.len(),
        }
    }

    pub fn get(&self, index: usize) -> Option<Item<'_>> {
        match &self.0 {
            Values::Ints(ints) => ints.get(index).copied().map(Item::Int),
            Values::Chars(chars) => chars.get(index).copied().map(Item::Char),
            Values::Terms(terms) => terms.get(index).map(Item::of),
        }
    }

    pub fn items(&self) -> impl Iterator<Item = Item<'_>> {
        (0..).map_while(|index| self.get(index))
    }

    /// Its values, unless they are unboxed.
    pub fn terms(&self) -> &[Term] {
        if let Values::Terms(terms) = &self.0 { terms } else { &[] }
    }

    /// About how many nodes it keeps alive. Repeats and leaves such as `true` are mostly shared.
    pub fn weight(&self) -> u64 {
        let distinct = self.terms().chunk_by(Term::is).map(|repeats| &repeats[0]);
        distinct.fold(RUN_NODES as u64, |sum, term| sum + term.size() as u64 - 1)
    }

    /// Replaces an item, or adds one if `index` is its length.
    pub fn put(&mut self, index: usize, item: Item) {
        match (&mut self.0, item) {
            (Values::Ints(ints), Item::Int(n)) => put(ints, index, n),
            (Values::Chars(chars), Item::Char(c)) => put(chars, index, c),
            (Values::Terms(terms), _) => put(terms, index, item.term()),
            (Values::Ints(_) | Values::Chars(_), _) => {
                self.0 = Values::Terms(self.items().map(Item::term).collect());
                self.put(index, item);
            }
        }
    }

    pub fn pop(&mut self) {
        match &mut self.0 {
            Values::Ints(ints) => _ = ints.pop(),
            Values::Chars(chars) => _ = chars.pop(),
            Values::Terms(terms) => _ = terms.pop(),
        }
    }
}

fn put<T>(values: &mut Vec<T>, index: usize, value: T) {
    match values.get_mut(index) {
        Some(place) => *place = value,
        None => values.push(value),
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

impl<'a> Item<'a> {
    pub fn of(value: &'a Term) -> Item<'a> {
        match value.form() {
            Form::Constant(Constant::Int(n)) => Item::Int(*n),
            Form::Constant(Constant::Char(c)) => Item::Char(*c),
            _ => Item::Other(value),
        }
    }

    pub fn term(self) -> Term {
        match self {
            Item::Int(n) => Term::int(n),
            Item::Char(c) => Term::constant(Constant::Char(c)),
            Item::Other(term) => term.clone(),
        }
    }

    pub fn hash(self) -> u32 {
        let plain = match self {
            Item::Int(n) => n as u32,
            Item::Char(c) => u32::from(c),
            Item::Other(term) => term.shape(),
        };
        plain.wrapping_mul(0x9e37_79b1).rotate_left(15).wrapping_mul(0x85eb_ca6b)
    }

    /// Whether it holds locations or names functions, and so leads somewhere.
    pub fn links(self) -> bool {
        matches!(self, Item::Other(term) if term.holds_locations() || !term.free_names().is_empty())
    }
}
