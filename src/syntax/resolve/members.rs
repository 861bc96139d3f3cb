//! What a module is before the run: a table of what its names refer to. A module type is one too.

use std::collections::HashMap;
use std::rc::Rc;

use super::{BinderId, Referent, library};
use crate::syntax::{Constructor, Name, NameSet};

/// Names of different kinds do not hide one another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Space {
    Value,
    /// Exceptions are here too.
    Constructor,
    /// Where only an exception makes sense, as after `raise`.
    Exception,
    Field,
    Module,
    ModuleType,
}

#[derive(Clone)]
pub enum Member {
    /// A value or a constructor. In a module type, a value is [`Referent::Variable`].
    Term(Referent),
    /// The number of the record type that has the field.
    Field(usize),
    Module(Rc<Module>),
}

#[derive(Clone, Default)]
pub struct Module {
    /// In the order of their first definitions.
    members: Vec<(Space, Name, Member)>,
    positions: HashMap<(Space, Name), usize>,
    /// The library's modules whose members it has too, latest last. Its own hide theirs.
    pub libraries: Vec<Name>,
    /// The names that a signature took away.
    pub hidden: NameSet,
    /// A functor has this in place of members.
    pub functor: Option<Functor>,
    /// The levels of modules inside it.
    pub depth: usize,
}

#[derive(Clone)]
pub struct Functor {
    /// The value that a run applies.
    pub code: Referent,
    /// The name of each parameter, and its members.
    pub parameters: Vec<(Name, Rc<Module>)>,
    /// The arguments of a partial application, each with its text.
    pub given: Vec<(String, Rc<Module>)>,
    /// The binders of the parameters, each with the index of its parameter and its path in that.
    pub inputs: Rc<[Input]>,
    /// The binders of its body that `result` refers to.
    pub exports: Rc<[BinderId]>,
    pub result: Rc<Module>,
}

/// A value or an exception that a functor takes from an argument.
pub struct Input {
    pub binder: BinderId,
    pub parameter: usize,
    pub modules: Vec<Name>,
    pub space: Space,
    pub name: Name,
}

impl Module {
    pub fn of_library(path: &str) -> Module {
        Module { libraries: vec![Name::new(path)], ..Module::default() }
    }

    pub fn of_functor(functor: Functor) -> Module {
        let parts = functor.given.iter().map(|(_, argument)| argument).chain([&functor.result]);
        let parts = parts.chain(functor.parameters.iter().map(|(_, parameter)| parameter));
        let depth = 1 + parts.map(|part| part.depth).max().unwrap_or(0);
        Module { functor: Some(functor), depth, ..Module::default() }
    }

    /// The library's module that it is, if it is nothing more.
    pub fn as_library(&self) -> Option<Name> {
        match self.libraries[..] {
            [only] if self.members.is_empty() => Some(only),
            _ => None,
        }
    }

    pub fn members(&self) -> &[(Space, Name, Member)] {
        &self.members
    }

    pub fn get(&self, space: Space, name: Name) -> Option<Member> {
        match self.positions.get(&(space, name)) {
            Some(&position) => Some(self.members[position].2.clone()),
            None => self.libraries.iter().rev().find_map(|&it| library::member(it, space, name)),
        }
    }

    pub fn term(&self, space: Space, name: Name) -> Option<Referent> {
        self.get(space, name)?.term()
    }

    pub fn define(&mut self, space: Space, name: Name, member: Member) {
        if let Member::Module(inner) = &member {
            self.depth = self.depth.max(inner.depth + 1);
        }
        let position = *self.positions.entry((space, name)).or_insert(self.members.len());
        match self.members.get_mut(position) {
            Some(earlier) => earlier.2 = member,
            None => self.members.push((space, name, member)),
        }
    }

    /// Adds the members of `other`, and gives the number of members that it looked at.
    pub fn include(&mut self, other: &Module) -> usize {
        for &path in &other.libraries {
            for (space, name, member) in &mut self.members {
                if let Some(replacement) = library::member(path, *space, *name) {
                    *member = replacement;
                }
            }
            self.libraries.retain(|&earlier| earlier != path);
            self.libraries.push(path);
        }
        for (space, name, member) in &other.members {
            self.define(*space, *name, member.clone());
        }
        self.hidden.add(&other.hidden);
        other.members.len() + other.libraries.len() * self.members.len()
    }
}

impl Member {
    /// Whether it is a constructor, and no exception.
    pub fn is_variant(&self) -> bool {
        matches!(self, Member::Term(Referent::Constructor(Constructor { rank: Some(_), .. })))
    }

    pub fn term(self) -> Option<Referent> {
        match self {
            Member::Term(referent) => Some(referent),
            Member::Field(_) | Member::Module(_) => None,
        }
    }

    pub fn module(self) -> Option<Rc<Module>> {
        match self {
            Member::Module(module) => Some(module),
            Member::Term(_) | Member::Field(_) => None,
        }
    }
}
