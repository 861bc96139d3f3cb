//! Which names are bound and which modules are open, and so what a name refers to.

use crate::syntax::library::{standard, within_stdlib};
use crate::syntax::{Library, Name, NameSet};

/// Cheap to copy, so each binder makes a new one.
#[derive(Clone, Default)]
pub struct Scope {
    bound: NameSet,
    /// Each open module, latest last, with the names bound since: those hide the module's.
    opened: Vec<(Name, NameSet)>,
}

impl Scope {
    pub fn bind(&mut self, names: &NameSet) {
        self.bound.add(names);
        self.opened.iter_mut().for_each(|(_, since)| since.add(names));
    }

    pub fn open(&mut self, module: Name) {
        self.opened.retain(|&(earlier, _)| earlier != module);
        self.opened.push((module, NameSet::EMPTY));
    }

    pub fn bound(&self) -> &NameSet {
        &self.bound
    }

    pub fn has_open_module(&self) -> bool {
        !self.opened.is_empty()
    }

    /// Whether the name refers to a binder in the program.
    pub fn binds(&self, name: Name) -> bool {
        self.bound.contains(name) && self.opened_as(name).is_none()
    }

    /// The library function that the name refers to.
    pub fn library(&self, name: Name) -> Option<Library> {
        let free = || if self.bound.contains(name) { None } else { Library::find(&name.text()) };
        self.opened_as(name).or_else(free)
    }

    /// The full name, if the latest open module to have this one in OCaml lacks it in Substep.
    pub fn missing(&self, name: Name) -> Option<Name> {
        let paths = self.opened.iter().rev().map(|(module, _)| format!("{module}.{name}"));
        let mut lacked = paths.take_while(|path| Library::find(path).is_none());
        lacked.find(|path| standard::is_missing(path)).map(|path| Name::new(&path))
    }

    fn opened_as(&self, name: Name) -> Option<Library> {
        let mut visible = self.opened.iter().rev().take_while(|(_, since)| !since.contains(name));
        visible.find_map(|(module, _)| Library::find(within_stdlib(&format!("{module}.{name}"))))
    }
}
