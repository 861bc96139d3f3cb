//! Declarations, and the constructors and fields that refer to them.

use std::collections::HashMap;

use super::members::{Member, Space};
use super::structure::Structure;
use super::{Referent, Resolver, Scope, is_built_in, modules};
use crate::syntax::ast::{Declaration, DeclarationKind, Field, Path, Span};
use crate::syntax::wording::{self, Fallible};
use crate::syntax::{Constructor, Name, is_name_character, unsupported};

impl Resolver<'_> {
    pub(super) fn declare(
        &mut self,
        declaration: &Declaration,
        here: &mut Structure,
    ) -> Fallible<()> {
        let members = self.declarations.add(declaration);
        match &declaration.kind {
            DeclarationKind::Exception { constructor, original } => {
                let (name, path) = (constructor.name.name, here.prefix.exceptions.as_deref());
                let exception = Member::Term(match original {
                    Some(original) => {
                        self.find_constructor(original, Space::Exception, &here.context.scope)?
                    }
                    None => {
                        let name = Name::new(&format!("{}{name}", path.unwrap_or_default()));
                        Referent::Constructor(Constructor { name, rank: None })
                    }
                });
                // OCaml tells an exception from a constructor of the same module by their types.
                let namesake = here.module.as_ref().and_then(|it| it.get(Space::Constructor, name));
                if !namesake.is_some_and(|it| it.is_variant()) {
                    here.define(Space::Constructor, name, exception.clone());
                }
                here.define(Space::Exception, name, exception);
            }
            DeclarationKind::Types { definitions, .. } => {
                definitions.iter().for_each(|definition| here.types.insert(definition.name.name));
            }
        }
        for (space, name, member) in members {
            here.define(space, name, member);
        }
        Ok(())
    }

    /// A declaration on one line, with the module in front of the exception and the module's types.
    pub(super) fn declaration_text(&self, declaration: &Declaration, here: &Structure) -> String {
        let text = self.one_line(&declaration.span);
        let (mut qualified, mut rest) = (String::new(), text.as_str());
        let mut exception = match &declaration.kind {
            DeclarationKind::Exception { constructor, .. } => Some(constructor.name.name),
            DeclarationKind::Types { .. } => None,
        };
        while let Some(first) = rest.chars().next() {
            let length = rest.find(|c| !is_name_character(c)).unwrap_or(rest.len());
            let (word, after) = rest.split_at(length.max(first.len_utf8()));
            let is_field =
                after.trim_start().starts_with(':') && !after.trim_start().starts_with(":=");
            if let Some(name) = Name::existing(word)
                && (exception.take_if(|it| *it == name).is_some()
                    || (here.types.contains(name) && !is_field && !qualified.ends_with('.')))
            {
                qualified.push_str(&here.prefix.values);
            }
            qualified.push_str(word);
            rest = after;
        }
        qualified
    }

    /// `space` is [`Space::Exception`] where only an exception makes sense.
    pub(super) fn constructor(
        &mut self,
        path: &Path,
        space: Space,
        scope: &Scope,
    ) -> Fallible<Referent> {
        let found = self.find_constructor(path, space, scope)?;
        self.resolution.constructors.insert(path.span.start, found);
        Ok(self.reach(found))
    }

    fn find_constructor(&self, path: &Path, space: Space, scope: &Scope) -> Fallible<Referent> {
        let in_scope =
            |name| scope.find(space, name).or_else(|| scope.find(Space::Constructor, name));
        let undeclared = || Referent::Constructor(self.declarations.constructor(path));
        if let Some(name) = path.plain() {
            return Ok(in_scope(name).and_then(Member::term).unwrap_or_else(undeclared));
        }
        // A line of a trace has `exception Stack.Empty` in place of the module.
        if let Some(Member::Term(exception)) = Name::existing(&path.to_string()).and_then(in_scope)
        {
            return Ok(exception);
        }
        let module = modules::find(scope, &path.modules, &path.span)?;
        let member =
            module.term(space, path.name).or_else(|| module.term(Space::Constructor, path.name));
        let has = |library: &Name| is_built_in(&path.name.text()) || library.text() == "Seq";
        match (member, module.as_library()) {
            (Some(member), _) => Ok(member),
            _ if module.libraries.iter().any(has) => Ok(undeclared()),
            (None, Some(library)) => {
                unsupported::check_constructor(
                    &format!("{library}.{}", path.name),
                    path.span.clone(),
                )?;
                Err(wording::MODULE_CONSTRUCTOR.about(&path.to_string(), path.span.clone()))
            }
            (None, None) => Err(modules::lacking(&module, path)),
        }
    }

    /// The fields of the record, or the pattern for one, that is at `record`.
    pub(super) fn fields<T>(
        &mut self,
        fields: &[Field<T>],
        record: &Span,
        scope: &Scope,
    ) -> Fallible<()> {
        self.record(&fields.iter().map(|field| &field.name).collect::<Vec<_>>(), record, scope)
    }

    fn record(&mut self, fields: &[&Path], record: &Span, scope: &Scope) -> Fallible<()> {
        let (mut seen, mut names) = (HashMap::new(), Vec::new());
        let mut in_scope = fields.first().and_then(|first| scope.find(Space::Field, first.name));
        for (index, path) in fields.iter().enumerate() {
            if let Some(first) = seen.insert(path.name, index) {
                let error = wording::FIELD_TWICE.about(&path.to_string(), path.span.clone());
                return Err(error
                    .with_label(fields[first].span.clone(), wording::FIRST_HERE)
                    .into());
            }
            if path.plain().is_none() {
                let module = modules::find(scope, &path.modules, &path.span).ok();
                in_scope = module.and_then(|module| module.get(Space::Field, path.name));
            }
            names.push(path.name);
        }
        let owner = if let Some(Member::Field(owner)) = in_scope { Some(owner) } else { None };
        self.resolution.records.insert(record.start, self.declarations.layout(&names, owner));
        Ok(())
    }
}
