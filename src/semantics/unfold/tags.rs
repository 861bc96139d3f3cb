//! Remembers which nodes an unfolding substituted, left alone or renamed.
//!
//! Paths shift from line to line as braces move inward, so a node is known by its identity.

use std::collections::HashMap;

use crate::semantics::outcome::Limit;
use crate::semantics::substitution::{Supply, replace_binder};
use crate::syntax::{Name, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Substituted,
    Shadowed,
    Renamed,
}

/// Each node is kept alive, so that no other can take its address.
#[derive(Default)]
pub struct Tags(HashMap<usize, (Tag, Term)>);

impl Tags {
    pub fn get(&self, node: &Term) -> Option<Tag> {
        self.0.get(&node.address()).map(|(tag, _)| *tag)
    }

    /// A copy of the node that has the tag. The original, which may be shared, does not.
    pub(super) fn copy(&mut self, node: &Term, tag: Tag) -> Term {
        let copy = node.with_children(node.children().iter().cloned().collect());
        self.0.insert(copy.address(), (tag, copy.clone()));
        copy
    }

    /// The same binding form, with its binder of `name` and that binder's occurrences tagged.
    pub(super) fn binder(
        &mut self,
        binding: &Term,
        name: Name,
        tag: Tag,
        supply: &Supply,
    ) -> Result<Term, Limit> {
        let binder = self.copy(&Term::binder(name), tag);
        let variable = self.copy(&Term::var(name), tag);
        replace_binder(binding, name, &binder, variable, &mut supply.clone())
    }
}
