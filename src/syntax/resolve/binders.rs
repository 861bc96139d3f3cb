//! The names that the definitions of modules have in the term.
//!
//! `push` in `module Stack` is `Stack.push`. When `Stack` is defined again, an alias or an `open` may
//! still reach the old one, which the new binder would capture. Only then is it renamed `Stack'.push`.

use std::collections::HashMap;

use crate::syntax::Name;

pub type BinderId = usize;

/// What `innermost` has for a name whose binders are all out of scope.
const NONE: BinderId = BinderId::MAX;

#[derive(Clone, Default)]
pub struct Binders {
    names: Vec<Name>,
    /// The binder that each name means at this point of the term.
    innermost: HashMap<Name, BinderId>,
    /// For each binder that is in scope: its first name, itself, and the binder that it shadows.
    in_scope: Vec<(Name, BinderId, BinderId)>,
    /// How many belong to an earlier text, whose term is made already.
    settled: usize,
    pub has_shadowed: bool,
}

impl Binders {
    pub fn name(&self, binder: BinderId) -> Name {
        self.names[binder]
    }

    /// The number that the next binder will get.
    pub fn next(&self) -> BinderId {
        self.names.len()
    }

    pub fn add(&mut self, prefix: &str, name: Name) -> BinderId {
        let (name, binder) = (Name::new(&format!("{prefix}{name}")), self.next());
        let shadowed = self.innermost.insert(name, binder).unwrap_or(NONE);
        self.has_shadowed |= shadowed != NONE;
        self.in_scope.push((name, binder, shadowed));
        self.names.push(name);
        binder
    }

    /// A mark to [`Binders::leave`] at.
    pub fn enter(&self) -> usize {
        self.in_scope.len()
    }

    /// Ends the scope of the binders that were added after `mark`.
    pub fn leave(&mut self, mark: usize) {
        for (name, _, shadowed) in self.in_scope.drain(mark..).rev() {
            self.innermost.insert(name, shadowed);
        }
    }

    /// Makes sure that the binder's name means that binder here.
    pub fn reach(&mut self, binder: BinderId) {
        let name = self.names[binder];
        if self.innermost.get(&name) == Some(&binder) {
            return;
        }
        if binder >= self.settled {
            return self.rename(binder);
        }
        for newer in self.settled..self.next() {
            if self.names[newer] == name {
                self.rename(newer);
            }
        }
        self.innermost.insert(name, binder);
    }

    fn rename(&mut self, binder: BinderId) {
        let old = self.names[binder].text();
        let (module, rest) = old.split_at(old.find('.').unwrap_or(old.len()));
        let mut new = Name::new(&format!("{module}'{rest}"));
        let mut number = binder;
        while self.innermost.contains_key(&new) {
            new = Name::new(&format!("{module}'{number}{rest}"));
            number += 1;
        }
        self.names[binder] = new;
        self.innermost.insert(new, binder);
    }

    /// Ends a text, after which the `reachable` binders may still be used. Those of them that are
    /// inside a functor are out of scope, and need nothing. All keep their names from now on.
    pub fn settle(&mut self, reachable: &[BinderId]) {
        let mut is_in_scope = vec![false; self.next()];
        self.in_scope.iter().for_each(|&(_, binder, _)| is_in_scope[binder] = true);
        for &binder in reachable.iter().filter(|&&binder| is_in_scope[binder]) {
            self.reach(binder);
        }
        (self.settled, self.has_shadowed) = (self.next(), false);
    }
}
