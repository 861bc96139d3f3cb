//! How a node holds its children: in place when there are at most three, which is nearly always.

use super::{Children, Term};

#[derive(Clone)]
pub(super) enum Slots {
    None,
    One([Term; 1]),
    Two([Term; 2]),
    Three([Term; 3]),
    Many(Box<[Term]>),
}

impl Slots {
    #[inline]
    pub fn get(&self) -> &[Term] {
        match self {
            Slots::None => &[],
            Slots::One(terms) => terms,
            Slots::Two(terms) => terms,
            Slots::Three(terms) => terms,
            Slots::Many(terms) => terms,
        }
    }

    #[inline]
    pub fn get_mut(&mut self) -> &mut [Term] {
        match self {
            Slots::None => &mut [],
            Slots::One(terms) => terms,
            Slots::Two(terms) => terms,
            Slots::Three(terms) => terms,
            Slots::Many(terms) => terms,
        }
    }

    #[inline]
    pub fn map(&self, mut change: impl FnMut(usize, &Term) -> Term) -> Slots {
        match self {
            Slots::None => Slots::None,
            Slots::One([a]) => Slots::One([change(0, a)]),
            Slots::Two([a, b]) => Slots::Two([change(0, a), change(1, b)]),
            Slots::Three([a, b, c]) => Slots::Three([change(0, a), change(1, b), change(2, c)]),
            Slots::Many(terms) => {
                Slots::Many(terms.iter().enumerate().map(|(i, term)| change(i, term)).collect())
            }
        }
    }
}

impl From<Children> for Slots {
    fn from(children: Children) -> Slots {
        match &children[..] {
            [] => Slots::None,
            [a] => Slots::One([a.clone()]),
            [a, b] => Slots::Two([a.clone(), b.clone()]),
            [a, b, c] => Slots::Three([a.clone(), b.clone(), c.clone()]),
            _ => Slots::Many(children.into_boxed_slice()),
        }
    }
}
