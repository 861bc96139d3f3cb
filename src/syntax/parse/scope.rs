//! Which names are bound and which modules are open, and so what a name refers to.

use crate::syntax::{Form, Library, Name, NameSet, Operator, Term};

/// Cheap to copy, so each frame keeps the scope to go back to.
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

    fn opened_as(&self, name: Name) -> Option<Library> {
        let mut visible = self.opened.iter().rev().take_while(|(_, since)| !since.contains(name));
        visible.find_map(|(module, _)| Library::find(within_stdlib(&format!("{module}.{name}"))))
    }

    /// Makes the uses of `name` in a term that was read in this scope into variables, if any
    /// may be the library's. It is for the `x` of `e{v/x}`, which is written after its scope.
    pub fn bind_late(&self, name: Name, term: &Term) -> Option<Term> {
        let operator = Operator::from_symbol(&name.text()).filter(|_| !self.binds(name));
        let library = self.library(name).filter(|used| term.free_names().contains(used.name()));
        if operator.is_none() && library.is_none() {
            return None;
        }
        let rewritten = term.rewrite(|term| {
            Ok::<_, ()>(match *term.form() {
                Form::Library(used) if Some(used) == library => Term::var(name),
                Form::Operator(used) if Some(used) == operator => {
                    term.children().iter().cloned().fold(Term::var(name), Term::apply)
                }
                _ => term,
            })
        });
        rewritten.ok()
    }
}

/// A path without its `Stdlib.`, which is always open.
pub fn within_stdlib(path: &str) -> &str {
    path.strip_prefix("Stdlib.").unwrap_or(path)
}

/// The name at the end of a path such as `Either.Left`.
pub fn last_name(path: &str) -> &str {
    path.rsplit('.').next().unwrap_or(path)
}
