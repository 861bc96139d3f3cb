//! A copy of a module's type, in which the types that it declares are new.

use std::collections::HashMap;
use std::rc::Rc;

use super::Checker;
use super::declared::{DeclaredId, HomeId, Kind, Role};
use super::graph::{GENERIC, Graph, Head, Ty};
use super::scope::{Entry, Meaning, Module, Scope, Shape};
use crate::limits::TYPE_NESTING;

pub struct Copier {
    /// The new number of each home, and of each declared type, that has been met.
    homes: HashMap<usize, usize>,
    declared: HashMap<usize, usize>,
    /// The new types whose definitions still refer to the old.
    pending: Vec<(DeclaredId, DeclaredId)>,
    /// The home whose types stay equal to their copies, as after `module N = M`.
    same: Option<HomeId>,
}

impl Copier {
    /// Each pair is an old home and the one that replaces it.
    pub fn new(homes: &[(HomeId, HomeId)], same: Option<HomeId>) -> Copier {
        let mut copier =
            Copier { homes: HashMap::new(), declared: HashMap::new(), pending: Vec::new(), same };
        for (old, new) in homes {
            copier.homes.insert(old.0 as usize, new.0 as usize);
        }
        copier
    }

    /// The copy of a home, if it is inside one that is being replaced.
    fn home(&mut self, graph: &mut Graph, old: HomeId) -> Option<HomeId> {
        let known =
            |home: HomeId| self.homes.get(&(home.0 as usize)).map(|&new| HomeId(new as u32));
        let mut new = graph.homes_around(old).find_map(known)?;
        let between: Vec<_> =
            graph.homes_around(old).take_while(|&it| known(it).is_none()).collect();
        for &old in between.iter().rev() {
            new = graph.add_home(graph[old].name, new, graph[old].role);
            self.homes.insert(old.0 as usize, new.0 as usize);
        }
        Some(new)
    }

    fn declared(&mut self, graph: &mut Graph, old: DeclaredId) -> DeclaredId {
        if let Some(&new) = self.declared.get(&(old.0 as usize)) {
            return DeclaredId(new as u32);
        }
        let mut new = old;
        if let Some(home) = self.home(graph, graph[old].home) {
            new = graph.declare(graph[old].clone());
            graph[new].home = home;
            self.pending.push((old, new));
        }
        self.declared.insert(old.0 as usize, new.0 as usize);
        new
    }

    /// Variables are shared, since every use of a scheme copies those that are generic.
    fn types(&mut self, graph: &mut Graph, types: &mut [Ty]) {
        graph.copy(types, (&[], &[]), &mut |graph, ty| match (graph[ty].head, graph[ty].level) {
            (Head::Variable(_) | Head::Rigid(_), _) => None,
            (Head::Row { .. }, level) if level != GENERIC => None,
            (Head::Named(id), level) => Some((Head::Named(self.declared(graph, id)), level)),
            other => Some(other),
        });
    }

    fn shape(&mut self, graph: &mut Graph, module: &Module, depth: usize) -> Module {
        let home = self.home(graph, module.home).unwrap_or(module.home);
        // Each definition can nest a module one deeper, or double it.
        if depth > TYPE_NESTING || graph.is_exhausted() {
            graph.budget = 0;
            return Module { home, shape: Shape::Structure(Scope::default()) };
        }
        let shape = match &module.shape {
            Shape::Functor(parameter, result) => Shape::Functor(
                parameter.as_ref().map(|parameter| self.shape(graph, parameter, depth + 1).into()),
                self.shape(graph, result, depth + 1).into(),
            ),
            Shape::Structure(old) => {
                let mut scope = Scope::default();
                scope.is_partial = old.is_partial;
                for mut entry in old.entries.iter().map(Entry::clone) {
                    graph.work += 10;
                    match &mut entry.meaning {
                        Meaning::Value(ty) => self.types(graph, std::slice::from_mut(ty)),
                        Meaning::Member(id, _) | Meaning::Type(id) => {
                            *id = self.declared(graph, *id)
                        }
                        Meaning::Module(inner) => {
                            *inner = Rc::new(self.shape(graph, inner, depth + 1))
                        }
                        Meaning::Unknown | Meaning::Failed => {}
                    }
                    scope.add_entry(entry, false);
                }
                Shape::Structure(scope)
            }
        };
        Module { home, shape }
    }

    pub fn module(&mut self, graph: &mut Graph, module: &Module) -> Module {
        let copy = self.shape(graph, module, 0);
        while let Some((old, new)) = self.pending.pop() {
            let mut declared = graph[new].clone();
            self.types(graph, declared.manifest.as_mut_slice());
            declared.members.iter_mut().for_each(|member| self.types(graph, &mut member.types));
            let inside =
                graph.homes_around(graph[old].home).take_while(|&it| Some(it) != self.same);
            let roles: Vec<_> = inside.map(|home| graph[home].role).collect();
            if self.same.is_none() || roles.contains(&Role::Template) {
                declared.is_doubtful |= roles.contains(&Role::Application);
            } else if declared.manifest.is_none() && declared.kind != Kind::Extension {
                let original = graph.named(old, &declared.parameters);
                graph.change(original).level = GENERIC;
                declared.manifest = Some(original);
            }
            graph[new] = declared;
        }
        copy
    }
}

impl Checker<'_> {
    /// The same type of module in another home. If `is_alias`, its types equal the original's.
    pub fn copied(&mut self, module: &Module, home: HomeId, is_alias: bool) -> Module {
        let same = is_alias.then_some(module.home);
        Copier::new(&[(module.home, home)], same).module(&mut self.world.graph, module)
    }
}
