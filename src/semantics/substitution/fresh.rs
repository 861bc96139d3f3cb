//! Fresh names for binders that would capture a variable.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::semantics::settings::Fresh;
use crate::syntax::{Form, Name, NameSet, Term};

/// A subterm larger than this is searched for names only if the renamed variable occurs in it.
const NEARBY: usize = 200;

/// Where fresh names come from. It is part of the state, so a replay gives the same names.
#[derive(Clone, Debug)]
pub struct Supply {
    kind: Fresh,
    /// No `$x` name below this is still free.
    next: u32,
    /// The program and, once they are wanted, all its names, free or bound.
    program: Rc<(Term, OnceCell<NameSet>)>,
    reserved: NameSet,
}

impl Supply {
    pub fn new(kind: Fresh, program: &Term) -> Supply {
        let program = Rc::new((program.clone(), OnceCell::new()));
        Supply { kind, next: 1, program, reserved: NameSet::EMPTY }
    }

    /// The next `$x` name, which the `stream` setting shows.
    pub fn head(&self) -> Name {
        Name::generated(self.first_free())
    }

    pub fn is_in_program(&self, name: Name) -> bool {
        let (program, names) = &*self.program;
        self.reserved.contains(name)
            || names.get_or_init(|| names_in(program, |_| true)).contains(name)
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
        self.reserved.insert(name);
    }

    fn first_free(&self) -> u32 {
        let mut number = self.next;
        while self.is_in_program(Name::generated(number)) {
            number += 1;
        }
        number
    }

    fn advance(&mut self) -> Name {
        self.next = self.first_free() + 1;
        Name::generated(self.next - 1)
    }
}

/// An operator cannot end in a prime, so it takes another operator character.
fn primed(name: Name) -> Name {
    Name::new(&format!("{name}{}", if name.is_symbolic() { '!' } else { '\'' }))
}

/// The names free in `binding`, and those bound in it that a reader could confuse with a new one.
fn names_near(old: Name, binding: &Term) -> NameSet {
    let mut names =
        names_in(binding, |term| term.size() <= NEARBY || term.free_names().contains(old));
    names.insert(old);
    names
}

/// The names free in a term, and those bound in the parts of it that are `wanted`.
fn names_in(term: &Term, wanted: impl Fn(&Term) -> bool) -> NameSet {
    let mut names = term.free_names().clone();
    for part in term.distinct_subterms_where(wanted) {
        if let Form::Binder(name) = part.form() {
            names.insert(*name);
        }
    }
    names
}
