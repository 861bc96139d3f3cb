//! What a name or a path means.

use std::rc::Rc;

use super::declared::STDLIB;
use super::scope::{Entry, Meaning, Module, Scope, Space};
use super::{Checker, Doubt, Fault, Outcome, Stop, Ty, fault, unchecked};
use crate::syntax::Name;
use crate::syntax::ast::{Path, Span};
use crate::syntax::library::standard;

impl Checker<'_> {
    /// The module that a path goes through, if it goes through one.
    fn container(&mut self, modules: &[Name], span: &Span) -> Outcome<Option<Rc<Module>>> {
        let mut container = None;
        for &name in modules {
            if let Meaning::Module(module) =
                self.meaning_in(container, Space::Module, name, span)?
            {
                container = Some(module);
            } else {
                return unchecked("this module");
            }
        }
        Ok(container)
    }

    /// The entries of a name in a module, or else in scope: the latest first, and at most `most`.
    fn entries(
        &mut self,
        container: Option<&Module>,
        space: Space,
        name: Name,
        most: usize,
    ) -> Vec<Meaning> {
        let is_library = container.is_none_or(|module| module.home == STDLIB);
        let own = container.map_or(Some(&self.world.scope), Module::scope);
        let mut found = Vec::new();
        for entry in own.iter().flat_map(|scope| scope.all(space, name)).take(most) {
            found.push(entry.meaning.clone());
        }
        if is_library && found.len() < most {
            if space == Space::Module {
                self.read_library_module(name);
            }
            found.extend(self.world.library.get(space, name).map(|entry| entry.meaning.clone()));
        }
        self.world.graph.work += found.len() as u64;
        found
    }

    fn meaning_in(
        &mut self,
        container: Option<Rc<Module>>,
        space: Space,
        name: Name,
        span: &Span,
    ) -> Outcome<Meaning> {
        match self.entries(container.as_deref(), space, name, 1).pop() {
            Some(Meaning::Unknown) if space != Space::Value => unchecked(&format!("`{name}`")),
            Some(Meaning::Failed) if space != Space::Value => {
                Err(Stop::Doubt(Doubt::Failed).into())
            }
            Some(meaning) => Ok(meaning),
            None => self.unbound(container.as_deref(), space, name, span),
        }
    }

    pub fn meaning(&mut self, space: Space, path: &Path) -> Outcome<Meaning> {
        let container = self.container(&path.modules, &path.span)?;
        self.meaning_in(container, space, path.name, &path.span)
    }

    /// The constructors or fields that a path could mean: the latest first, and at most `most`.
    pub fn candidates(&mut self, space: Space, path: &Path, most: usize) -> Outcome<Vec<Meaning>> {
        let container = self.container(&path.modules, &path.span)?;
        Ok(self.entries(container.as_deref(), space, path.name, most))
    }

    pub fn module_named(&mut self, space: Space, path: &Path) -> Outcome<Rc<Module>> {
        match self.meaning(space, path)? {
            Meaning::Module(module) => Ok(module),
            _ => unchecked("this module"),
        }
    }

    /// An instance of a value's type. One that is not known may have any type.
    pub fn value(&mut self, path: &Path) -> Outcome<Ty> {
        match self.meaning(Space::Value, path)? {
            Meaning::Value(ty) => return Ok(self.world.graph.instance(ty)),
            Meaning::Failed => self.doubt = self.doubt.take().or(Some(Doubt::Failed)),
            _ => self.doubt = Some(Doubt::about(&format!("code that uses `{path}`"))),
        }
        Ok(self.world.graph.fresh())
    }

    /// The same for a name that the syntax stands for, as `a.(i)` does for `Array.get`.
    pub fn implied(&mut self, module: Option<&str>, name: &str, span: &Span) -> Outcome<Ty> {
        let modules = module.map(Name::new).into_iter().collect();
        self.value(&Path { modules, name: Name::new(name), span: span.clone() })
    }

    /// Whether a name has the meaning that the library gives it.
    pub fn is_standard(&self, name: Name, text: &str) -> bool {
        name.text() == text && self.world.scope.get(Space::Value, name).is_none()
    }

    fn unbound<T>(
        &mut self,
        container: Option<&Module>,
        space: Space,
        name: Name,
        span: &Span,
    ) -> Outcome<T> {
        let (text, noun) = (name.text(), space.noun());
        let scopes = match container.map(|module| (module.home, module.scope())) {
            None => [&self.world.scope, &self.world.library],
            Some((STDLIB, _)) => [&self.world.library; 2],
            Some((_, Some(scope))) => [scope; 2],
            Some((_, None)) => {
                return fault(
                    span,
                    format!("A functor has no {noun} `{name}` until it is applied."),
                );
            }
        };
        let near = nearest(scopes, space, &text);
        // Another file, or a package, may have the module.
        let may_exist = match space {
            Space::Module if container.is_none() => {
                near.is_none() || matches!(&*text, "Unix" | "OUnit") || standard::is_module(&text)
            }
            Space::Value | Space::Constructor => false,
            _ => scopes[0].is_partial,
        };
        if may_exist {
            return unchecked(&format!("code that uses the {noun} `{name}`"));
        }
        let message = match container {
            Some(_) => format!("This module has no {noun} named `{name}`."),
            None => format!("No {noun} named `{name}` is defined here."),
        };
        let hint = match near {
            _ if matches!(&*text, "Left" | "Right") => Some(format!("Write `Either.{name}`.")),
            Some(near) => Some(format!("Did you mean `{near}`?")),
            None => None,
        };
        let mut unbound = Fault { hint, ..Fault::new(span, message) };
        if space == Space::Value && container.is_none() {
            self.blame_missing_rec(name, &mut unbound);
        }
        unbound.stop()
    }

    pub fn add(
        &mut self,
        space: Space,
        name: Name,
        meaning: Meaning,
        span: &Span,
    ) -> Option<usize> {
        let span = if self.is_library { 0..0 } else { span.clone() };
        self.world.scope.add(space, name, meaning, span)
    }
}

/// A name that is a slip of the finger away.
fn nearest(scopes: [&Scope; 2], space: Space, text: &str) -> Option<String> {
    /// Only the latest names are looked at, so that many errors in a long file stay cheap.
    const SEARCHED: usize = 400;
    let mut best = (1 + text.len().min(8) / 4, None);
    let entries = scopes.iter().flat_map(|scope| scope.entries.iter().rev().take(SEARCHED));
    let mut names: Vec<_> =
        entries.filter(|it| it.space == space).map(|it: &Entry| it.name.text()).collect();
    names.extend(super::library::modules().filter(|_| space == Space::Module).map(Into::into));
    for name in names {
        if name.len().abs_diff(text.len()) < best.0 && name != text && text.len() < 60 {
            let distance = strsim::osa_distance(&name, text);
            if distance < best.0 {
                best = (distance, Some(name.into_owned()));
            }
        }
    }
    best.1
}
