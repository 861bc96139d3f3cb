//! Fresh names for binders that would capture a variable.

use super::Fresh;
use crate::syntax::{Form, Name, NameSet, Term};

/// A subterm larger than this is searched for names only if the renamed variable occurs in it.
const NEARBY: usize = 200;

/// Where fresh names come from. It is part of the state, so a replay gives the same names.
#[derive(Clone, Debug)]
pub struct Supply {
    kind: Fresh,
    next: u32,
    /// Every name in the program, free or bound.
    taken: NameSet,
}

impl Supply {
    pub fn new(kind: Fresh, program: &Term) -> Supply {
        let mut taken = program.free_names().clone();
        for term in program.distinct_subterms() {
            if let Form::Binder(name) = term.form() {
                taken.insert(*name);
            }
        }
        let mut supply = Supply { kind, next: 0, taken };
        supply.advance();
        supply
    }

    /// The next `$x` name, which the `stream` setting shows.
    pub fn head(&self) -> Name {
        Name::generated(self.next)
    }

    pub fn is_in_program(&self, name: Name) -> bool {
        self.taken.contains(name)
    }

    /// A new name for `old`, which `binding` binds, that is not in `avoid` or used in `binding`.
    pub fn rename(&mut self, old: Name, binding: &Term, avoid: &NameSet) -> Name {
        let mut used = names_near(old, binding);
        used.add(avoid);
        let mut name = old;
        while used.contains(name) {
            name = match self.kind {
                Fresh::Prime => primed(name),
                Fresh::Stream | Fresh::Gensym => self.advance(),
            };
        }
        name
    }

    /// Keeps a name that was given out ahead of its turn from being given again.
    pub fn reserve(&mut self, name: Name) {
        self.taken.insert(name);
        if self.head() == name {
            self.advance();
        }
    }

    fn advance(&mut self) -> Name {
        let head = self.head();
        self.next += 1;
        while self.taken.contains(self.head()) {
            self.next += 1;
        }
        head
    }
}

/// An operator cannot end in a prime, so it takes another operator character.
fn primed(name: Name) -> Name {
    Name::new(&format!("{name}{}", if name.is_symbolic() { '!' } else { '\'' }))
}

/// The names free in `binding`, and those bound in it that a reader could confuse with a new one.
fn names_near(old: Name, binding: &Term) -> NameSet {
    let mut names = binding.free_names().clone();
    names.insert(old);
    let wanted = |term: &Term| term.size() <= NEARBY || term.free_names().contains(old);
    for term in binding.distinct_subterms_where(wanted) {
        if let Form::Binder(name) = term.form() {
            names.insert(*name);
        }
    }
    names
}
