//! Declarations of types and exceptions.

use std::mem::{replace, take};

use super::declared::{Declared, DeclaredId, EXN, Kind, Member};
use super::graph::{GENERIC, Head, Ty};
use super::scope::{Meaning, Space};
use super::{Checker, Outcome, fault, unchecked};
use crate::syntax::Name;
use crate::syntax::ast::{
    Arguments, Declaration, DeclarationKind, FieldDeclaration, Ident, Representation, Span,
    TypeDefinition, TypeKind, Variant,
};

impl Checker<'_> {
    /// Runs `declare` with every new node generic, and with no type variable in scope.
    pub fn declaring(&mut self, declare: &mut dyn FnMut(&mut Self) -> Outcome) -> Outcome {
        let level = replace(&mut self.world.graph.level, GENERIC);
        let outer = (take(&mut self.variables), self.variable_level.take());
        let outcome = declare(self);
        (self.world.graph.level, (self.variables, self.variable_level)) = (level, outer);
        outcome
    }

    pub fn declaration(&mut self, declaration: &Declaration) -> Outcome {
        // `let exception E of 'a` may not use the annotations' variables either.
        self.declaring(&mut |checker| match &declaration.kind {
            DeclarationKind::Types { nonrec, definitions } => match &definitions[..] {
                [extension] if extension.extends => checker.extension(extension),
                _ => checker.type_group(definitions, *nonrec),
            },
            DeclarationKind::Exception { constructor, original: Some(original) } => {
                let meaning = checker.meaning(Space::Constructor, original)?;
                checker.add(Space::Constructor, constructor.name.name, meaning, &constructor.span);
                Ok(())
            }
            DeclarationKind::Exception { constructor, original: None } => {
                let exn = checker.base(EXN);
                checker.extend(exn, constructor)
            }
        })
    }

    fn extension(&mut self, definition: &TypeDefinition) -> Outcome {
        let parameters = self.parameters(definition);
        match (self.meaning(Space::Type, &definition.name)?, &definition.representation) {
            (Meaning::Type(id), Representation::Variants(variants))
                if self.world.graph[id].parameters.len() == parameters.len() =>
            {
                let owner = self.world.graph.named(id, &parameters);
                variants.iter().try_for_each(|variant| self.extend(owner, variant))
            }
            _ => unchecked("this extension of a type"),
        }
    }

    fn extend(&mut self, owner: Ty, variant: &Variant) -> Outcome {
        let members = vec![self.constructor_of(owner, variant, &mut Vec::new())?];
        let declared = Declared::new(variant.name.name, self.home, Vec::new());
        let id = self.world.graph.declare(Declared { kind: Kind::Extension, members, ..declared });
        self.add(Space::Constructor, variant.name.name, Meaning::Member(id, 0), &variant.span);
        Ok(())
    }

    /// Puts a definition's parameters in scope, in place of any others.
    pub fn parameters(&mut self, definition: &TypeDefinition) -> Vec<Ty> {
        self.variables.clear();
        let mut parameters = Vec::new();
        for parameter in &definition.parameters {
            parameters.push(match &self.ast[parameter.variable].kind {
                TypeKind::Variable(Ident { name, .. }) => self.new_variable(*name, GENERIC),
                _ => self.world.graph.fresh(),
            });
        }
        parameters
    }

    fn type_group(&mut self, definitions: &[TypeDefinition], nonrec: bool) -> Outcome {
        let (mut group, mut variables) = (Vec::new(), Vec::new());
        for definition in definitions {
            if !definition.constraints.is_empty() {
                return unchecked("declarations with a `constraint`");
            }
            let parameters = self.parameters(definition);
            let mut declared = Declared::new(definition.name.name, self.home, parameters);
            for (is_weak, parameter) in declared.is_weak.iter_mut().zip(&definition.parameters) {
                *is_weak =
                    !parameter.variance.clone().is_some_and(|it| self.ast.text[it].contains('+'));
            }
            (declared.is_private, declared.is_hidden) =
                (definition.private, definition.destructive);
            group.push(self.world.graph.declare(declared));
            variables.push(take(&mut self.variables));
        }
        let nonrec = nonrec || definitions.iter().any(|definition| definition.destructive);
        if !nonrec {
            self.add_types(definitions, &group)?;
        }
        let mut with_inline_records = group.clone();
        for ((definition, &id), variables) in definitions.iter().zip(&group).zip(variables) {
            self.variables = variables;
            self.define(id, definition, &mut with_inline_records)?;
        }
        if nonrec {
            self.add_types(definitions, &group)?;
        }
        for (definition, &id) in definitions.iter().zip(&group) {
            self.refuse_cycle(id, group[0], &definition.span)?;
        }
        self.world.graph.find_variance(&with_inline_records);
        // Of two constructors with one name in a group, OCaml takes the first.
        for (definition, &id) in definitions.iter().zip(&group).rev() {
            self.add_members(id, &definition.span)?;
        }
        Ok(())
    }

    fn add_types(&mut self, definitions: &[TypeDefinition], group: &[DeclaredId]) -> Outcome {
        let mark = self.world.scope.mark();
        for (TypeDefinition { name, span, destructive, .. }, &id) in definitions.iter().zip(group) {
            if self.add(Space::Type, name.name, Meaning::Type(id), span) >= Some(mark) {
                return fault(&name.span, format!("The type `{name}` is declared twice."));
            }
            if let Some(entry) = self.world.scope.entries.last_mut() {
                entry.is_opened = *destructive;
            }
        }
        Ok(())
    }

    pub fn add_members(&mut self, id: DeclaredId, span: &Span) -> Outcome {
        let is_record = self.world.graph[id].kind == Kind::Record;
        let space = if is_record { Space::Field } else { Space::Constructor };
        let mark = self.world.scope.mark();
        for index in 0..self.world.graph[id].members.len() {
            let name = self.world.graph[id].members[index].name;
            if self.add(space, name, Meaning::Member(id, index), span) >= Some(mark) {
                return fault(span, format!("This type has two {}s named `{name}`.", space.noun()));
            }
        }
        Ok(())
    }

    fn define(
        &mut self,
        id: DeclaredId,
        definition: &TypeDefinition,
        inline_records: &mut Vec<DeclaredId>,
    ) -> Outcome {
        let is_abbreviation = matches!(definition.representation, Representation::Abstract);
        if let Some(written) = definition.manifest {
            let manifest = self.written(written)?;
            // `private int` is a type of its own, which only a coercion opens.
            if !(definition.private && is_abbreviation) {
                self.world.graph.set_manifest(id, manifest);
            }
        }
        let parameters = self.world.graph[id].parameters.clone();
        let owner = self.world.graph.named(id, &parameters);
        let (kind, members) = match &definition.representation {
            Representation::Abstract | Representation::Extensible => return Ok(()),
            Representation::Record(fields) => (Kind::Record, self.fields_of(owner, fields)?),
            Representation::Variants(variants) => {
                let mut members = Vec::new();
                for variant in variants {
                    members.push(self.constructor_of(owner, variant, inline_records)?);
                }
                (Kind::Variant, members)
            }
        };
        let declared = &mut self.world.graph[id];
        (declared.kind, declared.members) = (kind, members);
        Ok(())
    }

    fn fields_of(&mut self, owner: Ty, fields: &[FieldDeclaration]) -> Outcome<Vec<Member>> {
        let mut members = Vec::new();
        for field in fields {
            let (ty, quantified) = self.scheme(field.written)?;
            let member = Member::new(field.name.name, vec![owner, ty]);
            members.push(Member { quantified, is_mutable: field.mutable, ..member });
        }
        Ok(members)
    }

    fn constructor_of(
        &mut self,
        owner: Ty,
        variant: &Variant,
        inline_records: &mut Vec<DeclaredId>,
    ) -> Outcome<Member> {
        let (mut types, name) = (vec![owner], variant.name.name);
        // A constructor of a GADT has variables of its own.
        let outer = variant.result.map(|_| take(&mut self.variables));
        self.variable_level = variant.result.map(|_| GENERIC);
        if let Some(result) = variant.result {
            types[0] = self.written(result)?;
        }
        match &variant.arguments {
            Arguments::Positional(arguments) => {
                for &argument in arguments {
                    types.push(self.written(argument)?);
                }
            }
            Arguments::Record(_) if outer.is_some() => return unchecked("GADTs"),
            Arguments::Record(fields) => {
                let graph = &mut self.world.graph;
                let parameters = graph.parts(owner).to_vec();
                let owner = graph.head_of(owner).map_or(name, |id| graph[id].name);
                let name = Name::new(&format!("{owner}.{name}"));
                let id = graph.declare(Declared::new(name, self.home, parameters.clone()));
                types.push(graph.named(id, &parameters));
                let members = self.fields_of(types[1], fields)?;
                let declared = &mut self.world.graph[id];
                (declared.kind, declared.members) = (Kind::Record, members);
                inline_records.push(id);
            }
        }
        let is_generalised = outer.map(|outer| self.variables = outer).is_some();
        self.variable_level = None;
        Ok(Member { is_generalised, ..Member::new(name, types) })
    }

    /// An abbreviation may lead back to itself only through a polymorphic variant. Only the types
    /// from `first` on can lead to it.
    fn refuse_cycle(&mut self, id: DeclaredId, first: DeclaredId, span: &Span) -> Outcome {
        let (mut reached, mut next) = (vec![id], 0);
        let (graph, mut is_cyclic) = (&mut self.world.graph, false);
        while let Some(&at) = reached.get(next)
            && !graph.is_exhausted()
        {
            next += 1;
            let Some(manifest) = graph[at].manifest else { continue };
            graph.walk(manifest, &mut |graph, ty| {
                if let Head::Named(other) = graph[ty].head
                    && other.0 >= first.0
                {
                    is_cyclic |= other == id;
                    graph.work += reached.len() as u64;
                    reached.extend((!reached.contains(&other)).then_some(other));
                }
                !matches!(graph[ty].head, Head::Row { .. })
            });
        }
        if !is_cyclic {
            return self.afford();
        }
        let (name, manifest) = (graph[id].name, graph[id].manifest.take());
        // The way back may go through a row that another abbreviation hides.
        let through = manifest.map(|manifest| graph.nodes_of(manifest)).unwrap_or_default();
        graph.has_guessed |= through.iter().any(|&ty| {
            matches!(graph[ty].head, Head::Named(other)
                if graph[other].manifest.is_some() && !graph[other].parameters.is_empty())
        });
        fault(
            span,
            format!("`{name}` is an abbreviation of itself. A recursive type needs a constructor."),
        )
    }
}
