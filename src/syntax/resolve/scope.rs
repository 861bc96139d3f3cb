//! Which names are bound and which modules are open, and so what a name refers to.

use std::rc::Rc;

use super::members::{Member, Module, Space};
use crate::syntax::{Name, NameSet};

/// Cheap to copy, so each binder makes a new one.
#[derive(Clone, Default)]
pub struct Scope {
    /// The names of patterns, which stay as they are in the term.
    bound: NameSet,
    /// Those of them that were bound after the top layer, and so hide its members.
    recent: NameSet,
    top: Option<Rc<Layer>>,
    /// How many layers it has.
    pub layers: usize,
    has_open_module: bool,
    /// Whether a free `loc1` is a location.
    pub has_locations: bool,
}

/// A module that is open, or a run of definitions.
#[derive(Clone)]
struct Layer {
    module: Rc<Module>,
    is_open_module: bool,
    /// The names of patterns that were bound between the layer below and this one.
    before: NameSet,
    below: Option<Rc<Layer>>,
}

impl Scope {
    pub fn bind(&mut self, names: &NameSet) {
        self.bound.add(names);
        self.recent.add(names);
    }

    pub fn open(&mut self, module: Rc<Module>) {
        let is_same = |top: &mut Rc<Layer>| {
            Rc::ptr_eq(&top.module, &module)
                || module.as_library().is_some_and(|it| top.module.as_library() == Some(it))
        };
        // To open a module twice in a row takes only one layer.
        if let Some(top) = self.top.take_if(is_same) {
            self.recent.add(&top.before);
            (self.top, self.layers) = (top.below.clone(), self.layers - 1);
        }
        self.has_open_module = true;
        self.push(module, true);
    }

    /// Starts a layer for definitions, so that they leave the layers of other scopes uncopied.
    pub fn begin(&mut self) {
        self.push(Rc::default(), false);
    }

    fn push(&mut self, module: Rc<Module>, is_open_module: bool) {
        let (before, below) = (std::mem::take(&mut self.recent), self.top.take());
        self.top = Some(Rc::new(Layer { module, is_open_module, before, below }));
        self.layers += 1;
    }

    pub fn define(&mut self, space: Space, name: Name, member: Member) {
        if self.top.as_ref().is_none_or(|top| top.is_open_module) {
            self.begin();
        }
        if let Some(top) = &mut self.top {
            Rc::make_mut(&mut Rc::make_mut(top).module).define(space, name, member);
        }
    }

    pub fn bound(&self) -> &NameSet {
        &self.bound
    }

    pub fn has_open_module(&self) -> bool {
        self.has_open_module
    }

    /// Whether the name refers to a pattern's binder.
    pub fn binds(&self, name: Name) -> bool {
        self.bound.contains(name) && self.find(Space::Value, name).is_none()
    }

    /// The member of a layer that the name refers to.
    pub fn find(&self, space: Space, name: Name) -> Option<Member> {
        let (mut above, mut next) = (&self.recent, &self.top);
        while let Some(layer) = next {
            if space == Space::Value && above.contains(name) {
                return None;
            }
            if let Some(member) = layer.module.get(space, name) {
                return Some(member);
            }
            (above, next) = (&layer.before, &layer.below);
        }
        None
    }

    /// The module of each layer, from the top down.
    pub fn modules(&self) -> impl Iterator<Item = &Rc<Module>> {
        std::iter::successors(self.top.as_ref(), |layer| layer.below.as_ref()).map(|it| &it.module)
    }
}
