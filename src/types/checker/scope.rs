//! Names and their meanings: those in scope, and those that a module has.

use std::collections::HashMap;
use std::rc::Rc;

use super::declared::{DeclaredId, HomeId};
use super::graph::Ty;
use crate::syntax::Name;
use crate::syntax::ast::Span;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Space {
    Value,
    Constructor,
    Field,
    Type,
    Module,
    ModuleType,
}

#[derive(Clone)]
pub enum Meaning {
    /// A value's type, or what the `a` of `(type a)` stands for.
    Value(Ty),
    /// A constructor or a field, by its place in its type.
    Member(DeclaredId, usize),
    Type(DeclaredId),
    /// A module or a module type.
    Module(Rc<Module>),
    /// It exists, but the checker does not know its type.
    Unknown,
    /// Its definition has an error.
    Failed,
}

#[derive(Clone)]
pub struct Entry {
    pub space: Space,
    pub name: Name,
    pub meaning: Meaning,
    /// Where the program defines it. It is empty for the library's names.
    pub span: Span,
    /// It came from an `open`, so it is no part of the module that is being defined.
    pub is_opened: bool,
    shadowed: Option<usize>,
}

/// A stack of entries with an index.
#[derive(Clone, Default)]
pub struct Scope {
    pub entries: Vec<Entry>,
    latest: HashMap<(Space, Name), usize>,
    /// Entries to pass over, in order to see the scope as it was at an earlier phrase.
    pub unseen: Span,
    /// It may have types and modules besides these, as some modules of the library do.
    pub is_partial: bool,
}

/// The type of a module. The types that it declares are in its home, or in homes inside that.
#[derive(Clone)]
pub struct Module {
    pub home: HomeId,
    pub shape: Shape,
}

#[derive(Clone)]
pub enum Shape {
    Structure(Scope),
    /// The parameter, unless it is `()`, and the result.
    Functor(Option<Rc<Module>>, Rc<Module>),
}

impl Space {
    pub fn noun(self) -> &'static str {
        match self {
            Space::Value => "value",
            Space::Constructor => "constructor",
            Space::Field => "field",
            Space::Type => "type",
            Space::Module => "module",
            Space::ModuleType => "module type",
        }
    }
}

impl Scope {
    /// Returns the number of the entry that it shadows.
    pub fn add(&mut self, space: Space, name: Name, meaning: Meaning, span: Span) -> Option<usize> {
        let shadowed = self.latest.insert((space, name), self.entries.len());
        self.entries.push(Entry { space, name, meaning, span, is_opened: false, shadowed });
        shadowed
    }

    pub fn add_entry(&mut self, entry: Entry, is_opened: bool) {
        let shadowed = self.latest.insert((entry.space, entry.name), self.entries.len());
        self.entries.push(Entry { is_opened, shadowed, ..entry });
    }

    pub fn mark(&self) -> usize {
        self.entries.len()
    }

    /// Ends the scope of everything since a mark, and gives it back, the latest first.
    pub fn leave(&mut self, mark: usize) -> Vec<Entry> {
        let mut left = Vec::new();
        while self.entries.len() > mark
            && let Some(entry) = self.entries.pop()
        {
            match entry.shadowed {
                Some(earlier) => self.latest.insert((entry.space, entry.name), earlier),
                None => self.latest.remove(&(entry.space, entry.name)),
            };
            left.push(entry);
        }
        left
    }

    /// Every entry of this name, the latest first.
    pub fn all(&self, space: Space, name: Name) -> impl Iterator<Item = &Entry> {
        let latest = self.latest.get(&(space, name)).copied();
        let numbers = std::iter::successors(latest, |&number| self.entries[number].shadowed);
        numbers.filter(|number| !self.unseen.contains(number)).map(|number| &self.entries[number])
    }

    pub fn get(&self, space: Space, name: Name) -> Option<&Entry> {
        self.all(space, name).next()
    }

    /// The entries from a mark on that no later one shadows.
    pub fn visible(&self, mark: usize) -> impl Iterator<Item = &Entry> {
        let is_latest = |entry: &&Entry| {
            self.get(entry.space, entry.name).is_some_and(|latest| std::ptr::eq(latest, *entry))
        };
        self.entries[mark..].iter().filter(is_latest)
    }
}

impl Module {
    pub fn scope(&self) -> Option<&Scope> {
        match &self.shape {
            Shape::Structure(scope) => Some(scope),
            Shape::Functor(..) => None,
        }
    }
}
