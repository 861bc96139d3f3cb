//! Persistent sets of names, cheap enough to keep one in every node.
//!
//! A set is a Patricia tree whose leaves are 64-bit maps. Most sets are one leaf and allocate
//! nothing, and the sets along a chain of 20,000 different variables share their branches.

use std::rc::Rc;

use crate::syntax::Name;

#[derive(Clone, Debug)]
pub struct NameSet(Tree);

#[derive(Clone, Debug)]
enum Tree {
    /// Names `64 * word ..`. Only the empty set has no bits.
    Leaf { word: u32, bits: u64 },
    /// `span` is the words' common prefix, then a one where the two sides differ, then zeros.
    Branch { span: u32, sides: Rc<[NameSet; 2]> },
}

impl NameSet {
    pub const EMPTY: NameSet = NameSet(Tree::Leaf { word: 0, bits: 0 });

    #[inline]
    pub fn of(name: Name) -> NameSet {
        NameSet(Tree::Leaf { word: name.0 / 64, bits: 1 << (name.0 % 64) })
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        matches!(self.0, Tree::Leaf { bits: 0, .. })
    }

    #[inline]
    pub fn contains(&self, name: Name) -> bool {
        self.bits_of(name.0 / 64) >> (name.0 % 64) & 1 == 1
    }

    #[inline]
    pub fn intersects(&self, other: &NameSet) -> bool {
        match self.0 {
            Tree::Leaf { word, bits } => other.bits_of(word) & bits != 0,
            Tree::Branch { .. } => self.branch_intersects(other),
        }
    }

    fn branch_intersects(&self, other: &NameSet) -> bool {
        match other.0 {
            Tree::Leaf { word, bits } => self.bits_of(word) & bits != 0,
            Tree::Branch { ref sides, .. } => sides.iter().any(|side| self.intersects(side)),
        }
    }

    /// Adds every name of `other`.
    #[inline]
    pub fn add(&mut self, other: &NameSet) {
        match (&mut self.0, &other.0) {
            (_, Tree::Leaf { bits: 0, .. }) => {}
            (Tree::Leaf { word, bits }, Tree::Leaf { word: w, bits: b })
                if *bits == 0 || word == w =>
            {
                (*word, *bits) = (*w, *bits | b);
            }
            _ => self.add_distant(other),
        }
    }

    fn add_distant(&mut self, other: &NameSet) {
        *self = if self.is_empty() { other.clone() } else { self.merge(other) };
    }

    pub fn insert(&mut self, name: Name) {
        self.add(&NameSet::of(name));
    }

    pub fn without(&self, other: &NameSet) -> NameSet {
        match &self.0 {
            &Tree::Leaf { word, bits } => {
                NameSet(Tree::Leaf { word, bits: bits & !other.bits_of(word) })
            }
            Tree::Branch { .. } if !self.intersects(other) => self.clone(),
            Tree::Branch { span, sides } => match [0, 1].map(|i| sides[i].without(other)) {
                [empty, rest] | [rest, empty] if empty.is_empty() => rest,
                sides => NameSet::branch(*span, sides),
            },
        }
    }

    /// The names, in no meaningful order.
    pub fn names(&self) -> Vec<Name> {
        let (mut names, mut pending) = (Vec::new(), vec![self]);
        while let Some(set) = pending.pop() {
            match &set.0 {
                &Tree::Leaf { word, mut bits } => {
                    while bits != 0 {
                        names.push(Name(word * 64 + bits.trailing_zeros()));
                        bits &= bits - 1;
                    }
                }
                Tree::Branch { sides, .. } => pending.extend(sides.iter().rev()),
            }
        }
        names
    }

    #[inline]
    fn bits_of(&self, wanted: u32) -> u64 {
        let mut set = self;
        loop {
            match &set.0 {
                &Tree::Leaf { word, bits } => return if word == wanted { bits } else { 0 },
                Tree::Branch { span, sides } => set = &sides[usize::from(wanted >= *span)],
            }
        }
    }

    /// A word inside the set's range, and the bit at which it branches (zero for a leaf).
    fn extent(&self) -> (u32, u32) {
        match self.0 {
            Tree::Leaf { word, .. } => (word, 0),
            Tree::Branch { span, .. } => (span, 1 << span.trailing_zeros()),
        }
    }

    fn branch(span: u32, sides: [NameSet; 2]) -> NameSet {
        NameSet(Tree::Branch { span, sides: Rc::new(sides) })
    }

    fn is(&self, other: &NameSet) -> bool {
        match (&self.0, &other.0) {
            (Tree::Leaf { word, bits }, Tree::Leaf { word: w, bits: b }) => word == w && bits == b,
            (Tree::Branch { sides, .. }, Tree::Branch { sides: s, .. }) => Rc::ptr_eq(sides, s),
            _ => false,
        }
    }

    /// The union of two sets that are not empty. It is `self` itself when nothing is new.
    fn merge(&self, other: &NameSet) -> NameSet {
        let ((word, bit), (other_word, other_bit)) = (self.extent(), other.extent());
        if other_bit > bit {
            return other.merge(self);
        }
        let differing = (word ^ other_word).checked_ilog2().map_or(0, |log| 1 << log);
        if differing > bit {
            let sides = if word < other_word { [self, other] } else { [other, self] };
            return NameSet::branch((word | differing) & !(differing - 1), sides.map(Clone::clone));
        }
        let Tree::Branch { span, sides } = &self.0 else {
            return NameSet(Tree::Leaf { word, bits: self.bits_of(word) | other.bits_of(word) });
        };
        let mut merged = (**sides).clone();
        match &other.0 {
            Tree::Branch { .. } if self.is(other) => {}
            Tree::Branch { sides: theirs, .. } if other_bit == bit => {
                merged.iter_mut().zip(theirs.iter()).for_each(|(side, more)| side.add(more));
            }
            _ => merged[usize::from(other_word >= *span)].add(other),
        }
        let unchanged = merged[0].is(&sides[0]) && merged[1].is(&sides[1]);
        if unchanged { self.clone() } else { NameSet::branch(*span, merged) }
    }
}

impl Default for NameSet {
    fn default() -> NameSet {
        NameSet::EMPTY
    }
}

impl FromIterator<Name> for NameSet {
    fn from_iter<I: IntoIterator<Item = Name>>(names: I) -> NameSet {
        let mut set = NameSet::EMPTY;
        names.into_iter().for_each(|name| set.insert(name));
        set
    }
}
