//! The functions that a program may use without defining them.

use super::{Name, Term};

/// A library function or constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Library {
    name: Name,
    arity: u8,
}

impl Library {
    /// Looks up `fst`, `List.map`, `+` and so on.
    pub fn find(name: &str) -> Option<Library> {
        matches!(name, "fst" | "snd" | "raise").then(|| Library { name: Name::new(name), arity: 1 })
    }

    pub fn raise() -> Library {
        Library { name: Name::new("raise"), arity: 1 }
    }

    pub fn is_raise(self) -> bool {
        self == Self::raise()
    }

    pub fn name(self) -> Name {
        self.name
    }

    /// How many arguments one call takes. A constant such as `max_int` takes none.
    pub fn arity(self) -> u8 {
        self.arity
    }

    /// The OCaml code of a function that a student can step into.
    pub fn code(self) -> Option<Term> {
        None
    }
}
