//! From the graph to a [`Type`], with the names that OCaml's toplevel would print.

use super::World;
use super::declared::{DeclaredId, FORMAT, HomeId, Role, STDLIB, TOP};
use super::graph::{GENERIC, Head, Label, Ty};
use super::scope::{Meaning, Space};
use crate::limits::{SHOWN_TYPE_NODES, TYPE_DEPTH};
use crate::syntax::Name;
use crate::types::tree::nth_name;
use crate::types::{TagRange, Type};

/// The names of variables, for types that are shown together.
#[derive(Default)]
pub struct Naming {
    names: Vec<(Ty, Name)>,
    /// The names from annotations, which no other variable may take.
    reserved: Vec<Name>,
    next: usize,
    /// Whether a variable that is not generic gets a number, as in the toplevel's answers.
    pub numbers_weak: bool,
    /// The module from inside which the types are seen.
    pub inside: Option<HomeId>,
}

struct Exporter<'a> {
    world: &'a mut World,
    naming: &'a mut Naming,
    /// The rows that need an `as`, and those whose `as` has been written.
    shared: Vec<Ty>,
    defined: Vec<Ty>,
    room: usize,
}

impl World {
    pub fn export(&mut self, ty: Ty, naming: &mut Naming) -> Type {
        let (shared, defined) = (Vec::new(), Vec::new());
        let mut exporter =
            Exporter { world: self, naming, shared, defined, room: SHOWN_TYPE_NODES };
        exporter.survey(ty, &mut Vec::new(), &mut Vec::new());
        exporter.room = SHOWN_TYPE_NODES;
        exporter.tree(ty, 0)
    }

    /// A weak variable keeps its number when it is unified with another variable.
    fn weak_number(&self, ty: Ty) -> Option<usize> {
        self.weak.iter().position(|&it| self.graph.find(it) == ty)
    }

    /// Writes out the abbreviations of local modules, which may stand for a `(type a)` that is
    /// about to be quantified.
    pub fn expand_hidden(&mut self, whole: Ty) {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) && !self.graph.is_exhausted() {
            for ty in self.graph.nodes_of(whole) {
                let expansion = self.visible(ty);
                if expansion != self.graph.find(ty) && !self.graph.nodes_of(expansion).contains(&ty)
                {
                    self.graph.change(ty).head = Head::Link(expansion);
                    has_changed = true;
                }
            }
        }
    }

    /// The node to print for a type: an abbreviation that no name leads to is expanded.
    fn visible(&mut self, mut ty: Ty) -> Ty {
        let graph = &mut self.graph;
        while let Head::Named(id) = graph[ty].head
            && (graph[id].is_hidden
                || graph.homes_around(graph[id].home).any(|it| graph[it].role == Role::Hidden))
            && let Some(expansion) = graph.expand_once(ty)
        {
            ty = expansion;
        }
        graph.shorten(ty)
    }

    /// A type's name with its modules. Where its first name now means something else, it is
    /// `t/2` or `Stdlib.result`.
    fn path(&self, id: DeclaredId, inside: Option<HomeId>) -> Name {
        let (graph, declared) = (&self.graph, &self.graph[id]);
        let (mut first, mut rest, mut outermost) = (declared.name, String::new(), None);
        let mut end = TOP;
        for home in graph.homes_around(declared.home) {
            end = home;
            let is_around = inside.is_some_and(|it| graph.homes_around(it).any(|it| it == home));
            let Some(name) = graph[home].name.filter(|_| !is_around) else { break };
            (rest, first, outermost) = (format!(".{first}{rest}"), name, Some(home));
            if graph[home].role != Role::Module {
                break;
            }
        }
        let space = if outermost.is_some() { Space::Module } else { Space::Type };
        let (mut later, mut is_in_scope) = (0, false);
        for entry in self.scope.all(space, first).take(TYPE_DEPTH) {
            is_in_scope = match &entry.meaning {
                Meaning::Type(other) => *other == id,
                Meaning::Module(module) => Some(module.home) == outermost,
                _ => false,
            };
            if is_in_scope {
                break;
            }
            later += 1;
        }
        let is_predefined = id.0 < FORMAT.0;
        Name::new(&match later {
            0 if rest.is_empty() => return first,
            1.. if is_predefined || is_in_scope => format!("{first}/{}{rest}", later + 1),
            1.. if end == STDLIB => format!("Stdlib.{first}{rest}"),
            _ => format!("{first}{rest}"),
        })
    }
}

impl Exporter<'_> {
    /// Finds the names that annotations gave, and the rows that are met twice.
    fn survey(&mut self, ty: Ty, above: &mut Vec<Ty>, rows: &mut Vec<Ty>) {
        let ty = self.world.visible(ty);
        let graph = &self.world.graph;
        if self.room == 0 || above.len() > TYPE_DEPTH {
            return;
        }
        self.room -= 1;
        match graph[ty].head {
            Head::Variable(Some(name)) | Head::Rigid(Some(name))
                if !self.naming.reserved.contains(&name) =>
            {
                self.naming.reserved.push(name);
            }
            Head::Row { .. } if above.contains(&ty) || rows.contains(&ty) => {
                return self.shared.push(ty);
            }
            Head::Row { .. } if graph.is_flexible(ty) => {
                rows.push(ty);
                self.shared.extend(self.is_weak(ty).then_some(ty));
            }
            _ => {}
        }
        above.push(ty);
        for part in self.world.graph.parts(ty).to_vec() {
            self.survey(part, above, rows);
        }
        above.pop();
    }

    fn is_weak(&self, ty: Ty) -> bool {
        let level = self.world.graph[ty].level;
        self.naming.numbers_weak && level != GENERIC || self.world.weak_number(ty).is_some()
    }

    fn name(&mut self, ty: Ty) -> Name {
        if let Some(known) = self.naming.names.iter().find(|known| known.0 == ty) {
            return known.1;
        }
        let (is_weak, Naming { names, reserved, next, .. }) = (self.is_weak(ty), &mut *self.naming);
        let is_used = |name: Name| names.iter().any(|known| known.1 == name);
        let name = match self.world.graph[ty].head {
            Head::Variable(Some(name)) if is_weak => {
                Name::new(&name.text().replacen('\'', "'_", 1))
            }
            Head::Variable(Some(written)) | Head::Rigid(Some(written)) => {
                let (mut name, mut suffix) = (written, 0);
                while is_used(name) {
                    (name, suffix) = (Name::new(&format!("{written}{suffix}")), suffix + 1);
                }
                name
            }
            _ if is_weak => {
                let (known, weak) = (self.world.weak_number(ty), &mut self.world.weak);
                weak.extend(known.is_none().then_some(ty));
                Name::new(&format!("'_weak{}", known.map_or(weak.len(), |known| known + 1)))
            }
            _ => loop {
                let name = nth_name(*next);
                *next += 1;
                if !reserved.contains(&name) {
                    break name;
                }
            },
        };
        names.push((ty, name));
        name
    }

    fn tree(&mut self, ty: Ty, depth: usize) -> Type {
        if self.room == 0 || depth >= TYPE_DEPTH {
            return Type::Folded;
        }
        self.room -= 1;
        self.world.graph.work += 1;
        let ty = self.world.visible(ty);
        let head = self.world.graph[ty].head;
        if matches!(head, Head::Variable(_) | Head::Rigid(_)) || self.defined.contains(&ty) {
            return Type::Variable(self.name(ty));
        }
        let alias = self.shared.contains(&ty).then(|| self.name(ty));
        self.defined.extend(alias.map(|_| ty));
        let (graph, mut required) = (&self.world.graph, Vec::new());
        let mut inner = graph.parts(ty).to_vec();
        match head {
            Head::Arrow(Label::Optional(_)) => {
                inner[0] = *graph.parts(inner[0]).first().unwrap_or(&inner[0])
            }
            Head::Row { .. } => {
                let tag = |ty: Ty| match graph[ty].head {
                    Head::Tag { name, present } => (name, present),
                    _ => (Name::new(""), false),
                };
                for ty in std::mem::take(&mut inner) {
                    inner.insert(
                        inner.partition_point(|&it| tag(it).0.text() < tag(ty).0.text()),
                        ty,
                    );
                }
                required.extend(inner.iter().map(|&it| tag(it)).filter(|it| it.1).map(|it| it.0));
            }
            _ => {}
        }
        let (mut parts, is_exact) = (Vec::new(), required.len() == inner.len());
        if let Head::Row { closed, name: Some(id), .. } = head
            && !(closed && is_exact)
        {
            inner.clear();
            parts.push(Type::Constructor(self.world.path(id, self.naming.inside), [].into()));
        }
        for part in inner {
            // A wide tuple is cut after one `…`.
            if self.room > 0 || parts.len() < 2 || parts.last() != Some(&Type::Folded) {
                parts.push(self.tree(part, depth + 1));
            }
        }
        let tree = match head {
            Head::Named(id) => {
                Type::Constructor(self.world.path(id, self.naming.inside), parts.into())
            }
            Head::Tag { name, .. } => Type::Constructor(name, parts.into()),
            Head::Arrow(label) => {
                let (result, parameter) = (parts.remove(1), parts.remove(0));
                let parameter = match label {
                    Label::None => parameter,
                    Label::Named(name) => Type::Labelled(name, parameter.into()),
                    Label::Optional(name) => {
                        Type::Labelled(Name::new(&format!("?{name}")), parameter.into())
                    }
                };
                Type::arrow(parameter, result)
            }
            Head::Row { closed: false, .. } => Type::Tags(TagRange::AtLeast, parts.into()),
            Head::Row { .. } if is_exact => Type::Tags(TagRange::Exactly, parts.into()),
            Head::Row { .. } => Type::Tags(TagRange::AtMost(required.into()), parts.into()),
            Head::Tuple | Head::Variable(_) | Head::Rigid(_) | Head::Link(_) => {
                Type::Tuple(parts.into())
            }
        };
        match alias {
            Some(name) => Type::Alias(tree.into(), name),
            None => tree,
        }
    }
}
