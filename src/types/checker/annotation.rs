//! From a type as it is written to a type in the graph.

use super::declared::OPTION;
use super::graph::{GENERIC, Head, Label, Site, Ty};
use super::scope::{Meaning, Space};
use super::wording::counted;
use super::{Checker, Doubt, Outcome, fault, unchecked};
use crate::syntax::Name;
use crate::syntax::ast::{Annotation, ArgumentLabel, Ident, Path, Tag, TagBound, TypeId, TypeKind};

pub fn label(written: Option<&ArgumentLabel>) -> Label {
    match written {
        None => Label::None,
        Some(label) if label.optional => Label::Optional(label.name.name),
        Some(label) => Label::Named(label.name.name),
    }
}

impl Checker<'_> {
    /// A type whose instances share their variables and nothing else, so that what one use of an
    /// annotation is unified with does not change how another is printed.
    pub fn written(&mut self, id: TypeId) -> Outcome<Ty> {
        let level = std::mem::replace(&mut self.world.graph.level, GENERIC);
        let site = self.world.graph.site;
        let ty = self.translate(id, level);
        (self.world.graph.level, self.world.graph.site) = (level, site);
        ty
    }

    /// The type that the code inside an annotation must have, and the type that it then has.
    pub fn annotation(&mut self, annotation: &Annotation) -> Outcome<(Ty, Ty)> {
        let written = self.written(annotation.written)?;
        let graph = &mut self.world.graph;
        let (mut inner, outer) = (graph.instance(written), graph.instance(written));
        if annotation.coercion {
            // A row may lack some of the tags. Subtyping that goes deeper is not attempted.
            graph.has_guessed = true;
            let row = graph.expand(inner);
            if let Head::Row { closed: true, .. } = graph[row].head {
                inner = self.with_tags(row, true, false);
            } else if graph.is_variable(row) {
                self.doubt = Some(Doubt::about("this coercion"));
            }
        }
        Ok((inner, outer))
    }

    /// A new row with the tags of another, all `present` or all only possible.
    pub fn with_tags(&mut self, row: Ty, closed: bool, present: bool) -> Ty {
        let graph = &mut self.world.graph;
        let mut tags = graph.parts(row).to_vec();
        for tag in &mut tags {
            if let Head::Tag { name, .. } = graph[*tag].head {
                let argument = graph.parts(*tag).to_vec();
                *tag = graph.add(Head::Tag { name, present }, &argument);
            }
        }
        graph.add(Head::Row { closed, rigid: false, name: None }, &tags)
    }

    /// A type that may start with `'a 'b.` or `type a b.`, and the variables that this quantifies.
    pub fn scheme(&mut self, id: TypeId) -> Outcome<(Ty, Vec<Ty>)> {
        let TypeKind::Forall { variables, locally_abstract, body } = &self.ast[id].kind else {
            return Ok((self.written(id)?, Vec::new()));
        };
        let (mark, first) = (self.world.scope.mark(), self.variables.len());
        let mut quantified = Vec::new();
        for Ident { name, span } in variables {
            let variable = self.world.graph.add(Head::Variable(Some(quoted(*name))), &[]);
            self.world.graph.change(variable).level = GENERIC;
            quantified.push(variable);
            if *locally_abstract {
                self.add(Space::Type, *name, Meaning::Value(variable), span);
            } else {
                self.variables.push((*name, variable));
            }
        }
        let own = first..self.variables.len();
        let ty = self.written(*body)?;
        self.variables.drain(own);
        self.world.scope.leave(mark);
        Ok((ty, quantified))
    }

    /// `level` is that of each `_`, and of each row that can change.
    fn translate(&mut self, mut id: TypeId, level: u32) -> Outcome<Ty> {
        self.descend()?;
        let (ast, mut arrows) = (self.ast, Vec::new());
        while let TypeKind::Arrow { label: written, parameter, result } = &ast[id].kind {
            let (label, mut parameter) =
                (label(written.as_ref()), self.translate(*parameter, level)?);
            if let Label::Optional(_) = label {
                parameter = self.world.graph.named(OPTION, &[parameter]);
            }
            arrows.push((id, label, parameter));
            id = *result;
        }
        let mut ty = self.translate_operand(id, level)?;
        while let Some((id, label, parameter)) = arrows.pop() {
            self.at(Site::Annotation(id));
            ty = self.world.graph.add(Head::Arrow(label), &[parameter, ty]);
        }
        self.depth -= 1;
        Ok(ty)
    }

    fn translate_all(&mut self, whole: TypeId, parts: &[TypeId], level: u32) -> Outcome<Vec<Ty>> {
        let mut types = Vec::new();
        for &part in parts {
            types.push(self.translate(part, level)?);
        }
        self.at(Site::Annotation(whole));
        Ok(types)
    }

    fn translate_operand(&mut self, id: TypeId, level: u32) -> Outcome<Ty> {
        let span = &self.ast[id].span;
        match &self.ast[id].kind {
            TypeKind::Variable(Ident { name, .. }) => {
                if let Some(known) = self.variables.iter().rfind(|known| known.0 == *name) {
                    return Ok(known.1);
                }
                let Some(level) = self.variable_level else {
                    return fault(
                        span,
                        format!("`{name}` is not a parameter of this declaration."),
                    );
                };
                Ok(self.new_variable(*name, level))
            }
            TypeKind::Any => {
                let variable = self.world.graph.fresh();
                self.world.graph.lower(variable, level);
                Ok(variable)
            }
            TypeKind::Parenthesised(inner) => self.translate(*inner, level),
            TypeKind::Named { name, arguments } => {
                let meaning = self.meaning(Space::Type, name)?;
                let mut arguments = arguments.clone();
                // One `_` stands for all the arguments.
                if let (&Meaning::Type(declared), &[only]) = (&meaning, &arguments[..])
                    && matches!(self.ast[only].kind, TypeKind::Any)
                {
                    arguments.resize(self.world.graph[declared].parameters.len().max(1), only);
                }
                let arguments = self.translate_all(id, &arguments, level)?;
                self.applied(meaning, name, &arguments)
            }
            TypeKind::OfModule { module, name, arguments } => {
                let mark = self.world.scope.mark();
                self.open(*module)?;
                let meaning = self.meaning(Space::Type, name)?;
                self.world.scope.leave(mark);
                let arguments = self.translate_all(id, arguments, level)?;
                self.applied(meaning, name, &arguments)
            }
            TypeKind::Tuple(parts) => {
                let parts = self.translate_all(id, parts, level)?;
                Ok(self.world.graph.add(Head::Tuple, &parts))
            }
            TypeKind::Alias { inner, variable } => {
                let outer = self.variable_level;
                self.variable_level = outer.or(Some(GENERIC));
                let variable = self.translate(*variable, level)?;
                self.variable_level = outer;
                let inner = self.translate(*inner, level)?;
                self.fit(Site::Annotation(id), inner, variable)?;
                Ok(inner)
            }
            TypeKind::Tags { bound, tags, required } => {
                self.row(id, (bound, tags, required), level)
            }
            TypeKind::Arrow { .. } => self.translate(id, level),
            TypeKind::Forall { .. } => {
                unchecked("code with a polymorphic annotation in this place")
            }
            TypeKind::Malformed => fault(span, "This is not a type.".into()),
        }
    }

    pub fn new_variable(&mut self, name: Name, level: u32) -> Ty {
        let variable = self.world.graph.add(Head::Variable(Some(name)), &[]);
        self.world.graph.change(variable).level = level;
        self.variables.push((name, variable));
        variable
    }

    fn applied(&mut self, meaning: Meaning, path: &Path, arguments: &[Ty]) -> Outcome<Ty> {
        let graph = &mut self.world.graph;
        let needed = match meaning {
            Meaning::Value(ty) if arguments.is_empty() => return Ok(ty),
            Meaning::Type(id) if graph[id].parameters.len() == arguments.len() => {
                return Ok(graph.named(id, arguments));
            }
            Meaning::Type(id) => graph[id].parameters.len(),
            _ => 0,
        };
        let (needed, given) = (counted(needed, "argument"), arguments.len());
        fault(&path.span, format!("The type `{path}` takes {needed}, but it has {given} here."))
    }

    fn row(
        &mut self,
        id: TypeId,
        (bound, written, required): (&TagBound, &[Tag], &[Ident]),
        level: u32,
    ) -> Outcome<Ty> {
        let (mut tags, mut name) = (Vec::new(), None);
        for tag in written {
            let mut found = Vec::new();
            match tag {
                Tag::Named { name, argument } => {
                    found.push((name.name, self.translate_all(id, argument.as_slice(), level)?));
                }
                Tag::Inherited(other) => {
                    let other = self.translate(*other, level)?;
                    let graph = &mut self.world.graph;
                    if let (Head::Named(id), [], 1) =
                        (graph[other].head, graph.parts(other), written.len())
                    {
                        name = Some(id);
                    }
                    let other = graph.expand(other);
                    if !matches!(graph[other].head, Head::Row { .. }) {
                        return unchecked("a polymorphic variant that inherits from this type");
                    }
                    for &tag in graph.parts(other) {
                        if let Head::Tag { name, .. } = graph[tag].head {
                            found.push((name, graph.parts(tag).to_vec()));
                        }
                    }
                }
            }
            for (name, argument) in found {
                let is_required = required.iter().any(|it| it.name == name);
                let present = is_required || !matches!(bound, TagBound::AtMost);
                self.world.graph.work += tags.len() as u64 / 8;
                if self.world.graph.tag_among(&tags, name).is_none() {
                    tags.push(self.world.graph.add(Head::Tag { name, present }, &argument));
                }
            }
        }
        let closed = !matches!(bound, TagBound::AtLeast);
        let row = self.world.graph.add(Head::Row { closed, rigid: false, name }, &tags);
        if self.world.graph.is_flexible(row) {
            // Lowering a quantified variable inside it would make that one monomorphic.
            let graph = &mut self.world.graph;
            let is_quantified = |graph: &super::Graph, ty: Ty| {
                graph[ty].level == GENERIC && matches!(graph[ty].head, Head::Variable(_))
            };
            let nodes = graph.nodes_of(row);
            graph.has_guessed |=
                level != GENERIC && nodes.iter().any(|&it| is_quantified(graph, it));
            graph.lower(row, level);
        }
        Ok(row)
    }
}

/// The name of the variable that a locally abstract type becomes.
pub fn quoted(name: Name) -> Name {
    if name.text().starts_with('\'') { name } else { Name::new(&format!("'{name}")) }
}
