//! The marks that a subterm can carry, under the names of the `data-mark` attribute.

use std::ops::{BitAnd, BitOr, BitOrAssign};

/// A set of marks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Marks(pub(super) u8);

/// Each mark's word, and what it says of a subterm, in the order of the bits.
const NAMES: [(&str, &str); 8] = [
    ("redex", "the redex"),
    ("result", "the result of the last step"),
    ("binder", "the binder"),
    ("occurrence", "will be replaced"),
    ("substituted", "just substituted"),
    ("shadowed", "shadowed"),
    ("renamed", "just renamed"),
    ("stuck", "stuck"),
];

impl Marks {
    pub const NONE: Marks = Marks(0);
    pub const REDEX: Marks = Marks(1);
    pub const RESULT: Marks = Marks(1 << 1);
    pub const BINDER: Marks = Marks(1 << 2);
    pub const OCCURRENCE: Marks = Marks(1 << 3);
    pub const SUBSTITUTED: Marks = Marks(1 << 4);
    pub const SHADOWED: Marks = Marks(1 << 5);
    pub const RENAMED: Marks = Marks(1 << 6);
    pub const STUCK: Marks = Marks(1 << 7);

    /// What the step that led to a line left on it.
    pub const ARRIVAL: Marks = Marks(Self::RESULT.0 | Self::SUBSTITUTED.0 | Self::RENAMED.0);
    /// What tells of the step from a line.
    pub const NEXT: Marks = Marks(!Self::ARRIVAL.0);
    pub const ALL: Marks = Marks(u8::MAX);

    pub fn is_empty(self) -> bool {
        self == Marks::NONE
    }

    /// Whether it has any of `marks`.
    pub fn has(self, marks: Marks) -> bool {
        !(self & marks).is_empty()
    }

    /// The value of `data-mark`.
    pub fn words(self) -> String {
        self.names().map(|name| name.0).collect::<Vec<_>>().join(" ")
    }

    /// The marks for someone who cannot see them.
    pub fn meanings(self) -> impl Iterator<Item = &'static str> {
        self.names().map(|name| name.1)
    }

    fn names(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        (0..NAMES.len()).filter(move |bit| self.0 >> bit & 1 == 1).map(|bit| NAMES[bit])
    }
}

impl BitOr for Marks {
    type Output = Marks;

    fn bitor(self, other: Marks) -> Marks {
        Marks(self.0 | other.0)
    }
}

impl BitOrAssign for Marks {
    fn bitor_assign(&mut self, other: Marks) {
        self.0 |= other.0;
    }
}

impl BitAnd for Marks {
    type Output = Marks;

    fn bitand(self, other: Marks) -> Marks {
        Marks(self.0 & other.0)
    }
}
