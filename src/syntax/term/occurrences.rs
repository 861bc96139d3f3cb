//! How often each free variable occurs in a piece of code, and under which binders.
//!
//! That tells the size of `code{v/x}`, and whether it captures, without carrying it out. A function's
//! code is asked about at every call, so a node keeps the answer.

use smallvec::SmallVec;

use super::{Form, NameSet, Role, Term};
use crate::syntax::Name;

/// Code is searched only if it has no more nodes than this, besides the parts with no free name.
const MOST_SEARCHED: usize = 512;

pub(super) type Occurrences = Option<SmallVec<[Variable; 4]>>;

/// One free variable of some code.
pub(crate) struct Variable {
    pub name: Name,
    pub count: u32,
    under: Binders,
}

#[derive(Clone, Default)]
struct Binders {
    names: NameSet,
    /// The built-in operators whose symbols they bind.
    operators: u32,
}

impl Variable {
    /// Whether a binder would capture a part of `value`, if that took this variable's places.
    #[inline]
    pub fn would_capture(&self, value: &Term) -> bool {
        let names = value.free_names();
        (!names.is_empty() && names.intersects(&self.under.names))
            || value.operators() & self.under.operators != 0
    }
}

impl Binders {
    fn add(&mut self, names: &NameSet, operators: u32) {
        self.names.add(names);
        self.operators |= operators;
    }
}

impl Term {
    /// Its free variables, unless it is too large to search.
    #[inline]
    pub(crate) fn occurrences(&self) -> Option<&[Variable]> {
        self.0.occurrences.get_or_init(|| Box::new(search(self))).as_deref()
    }
}

#[inline(never)]
fn search(code: &Term) -> Occurrences {
    let mut found = SmallVec::<[Variable; 4]>::new();
    let (mut pending, mut left) = (vec![(code, Binders::default())], MOST_SEARCHED);
    while let Some((term, outside)) = pending.pop() {
        left = left.checked_sub(term.children().len())?;
        if let &Form::Var(name) = term.form()
            && !outside.names.contains(name)
        {
            match found.iter_mut().find(|it| it.name == name) {
                Some(known) => {
                    known.count += 1;
                    known.under.add(&outside.names, outside.operators);
                }
                None => found.push(Variable { name, count: 1, under: outside }),
            }
            continue;
        }
        let mut inside = outside.clone();
        for (_, pattern) in term.parts().filter(|(role, _)| *role == Role::Pattern) {
            inside.add(pattern.free_names(), pattern.operators());
        }
        for (role, part) in term.parts().filter(|(_, part)| !part.free_names().is_empty()) {
            match role {
                Role::Pattern => {}
                Role::Inside => pending.push((part, inside.clone())),
                Role::Outside => pending.push((part, outside.clone())),
            }
        }
    }
    Some(found)
}
