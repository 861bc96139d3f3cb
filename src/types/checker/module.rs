//! Structures, signatures and functors.
//!
//! Each rule is given the home for the types that its module declares. Abstract types are told
//! apart by their numbers, so a signature is copied for each use.

use std::mem::{replace, take};
use std::rc::Rc;

use super::copy::Copier;
use super::declared::{HomeId, Role, STDLIB};
use super::graph::{GENERIC, Ty};
use super::scope::{Entry, Meaning, Module, Scope, Shape, Space};
use super::{Checker, Outcome, fault, unchecked};
use crate::syntax::Name;
use crate::syntax::ast::{
    Constraint, ConstraintKind, ExprId, FunctorParameter, Ident, ModuleBinding, ModuleId,
    ModuleKind, ModuleTypeBinding, ModuleTypeId, ModuleTypeKind, Path, Phrase, PhraseKind, Span,
    Specification, SpecificationKind, TypeKind,
};

impl<'a> Checker<'a> {
    /// Checks an item of the top level or of a `struct`. An expression's type is given back.
    pub fn phrase(&mut self, phrase: &'a Phrase) -> Outcome<Option<Ty>> {
        let level = Some(self.world.graph.level + 1);
        let outer = (take(&mut self.variables), replace(&mut self.variable_level, level));
        let (first, mut result) = (self.tasks.len(), None);
        match &phrase.kind {
            PhraseKind::Expression(id) => result = Some(self.generalised(*id)),
            PhraseKind::Definition { definition, .. } => self.definition(definition)?,
            PhraseKind::Declaration(declaration) => self.declaration(declaration)?,
            PhraseKind::Module(binding) => drop(self.bind_module(binding)?),
            PhraseKind::ModuleType(binding) => self.bind_module_type(binding)?,
            PhraseKind::Open(module) => self.open(*module)?,
            PhraseKind::Include(id) => {
                let module = self.module(*id, self.home)?;
                self.add_all(&module, false, &phrase.span)?;
            }
            PhraseKind::Directive => {}
        }
        self.run(first)?;
        (self.variables, self.variable_level) = outer;
        Ok(result)
    }

    fn new_home(&mut self, name: Option<&Ident>, parent: HomeId, role: Role) -> HomeId {
        self.world.graph.add_home(name.map(|name| name.name), parent, role)
    }

    fn add_module(&mut self, space: Space, name: &Ident, module: Rc<Module>) {
        self.add(space, name.name, Meaning::Module(module), &name.span);
    }

    fn bind_module(&mut self, binding: &'a ModuleBinding) -> Outcome<HomeId> {
        let home = self.new_home(Some(&binding.name), self.home, Role::Module);
        let module = self.module(binding.module, home)?;
        self.add_module(Space::Module, &binding.name, module.into());
        Ok(home)
    }

    fn bind_module_type(&mut self, binding: &'a ModuleTypeBinding) -> Outcome {
        let Some(written) = binding.module_type else { return unchecked("abstract module types") };
        let home = self.new_home(None, self.home, Role::Template);
        let module = self.module_type(written, home)?;
        self.add_module(Space::ModuleType, &binding.name, module.into());
        Ok(())
    }

    pub fn let_module(
        &mut self,
        binding: &'a ModuleBinding,
        body: ExprId,
        expected: Ty,
    ) -> Outcome {
        let (mark, home) = (self.world.scope.mark(), self.bind_module(binding)?);
        self.check_until(mark, body, expected);
        self.then(move |checker| {
            checker.world.graph.homes[home.0 as usize].role = Role::Hidden;
            Ok(())
        });
        Ok(())
    }

    pub fn open(&mut self, id: ModuleId) -> Outcome {
        let module = self.module_itself(id, self.home)?;
        self.add_all(&module, true, &self.ast[id].span)
    }

    fn add_all(&mut self, module: &Module, is_opened: bool, span: &Span) -> Outcome {
        let Some(mut scope) = module.scope() else {
            return fault(
                span,
                "This is a functor, which must be applied to a module first.".into(),
            );
        };
        if module.home == STDLIB {
            scope = &self.world.library;
        }
        self.world.graph.work += scope.entries.len() as u64;
        self.world.scope.is_partial |= scope.is_partial;
        for entry in &scope.entries {
            self.world.scope.add_entry(entry.clone(), is_opened);
        }
        self.afford()
    }

    /// The module whose items `fill` puts in scope.
    pub fn collected(
        &mut self,
        home: HomeId,
        fill: &mut dyn FnMut(&mut Self) -> Outcome,
    ) -> Outcome<Module> {
        let (mark, outer) = (self.world.scope.mark(), replace(&mut self.home, home));
        let was_partial = self.world.scope.is_partial;
        fill(self)?;
        self.home = outer;
        let mut scope = Scope::default();
        scope.is_partial = replace(&mut self.world.scope.is_partial, was_partial);
        for entry in self.world.scope.leave(mark).into_iter().rev().filter(|it| !it.is_opened) {
            scope.add_entry(entry, false);
        }
        Ok(Module { home, shape: Shape::Structure(scope) })
    }

    /// Whether it is `M`, `M.N` or `F(M)`, which mean the same module each time.
    fn is_path(&self, id: ModuleId) -> bool {
        let mut rest = vec![id];
        while let Some(id) = rest.pop() {
            match self.ast[id].kind {
                ModuleKind::Named(_) => {}
                ModuleKind::Apply { functor, argument: Some(argument) } => {
                    rest.extend([functor, argument])
                }
                _ => return false,
            }
        }
        true
    }

    /// A module that is used without being given a name.
    fn module_itself(&mut self, id: ModuleId, parent: HomeId) -> Outcome<Rc<Module>> {
        self.descend()?;
        let module = match &self.ast[id].kind {
            ModuleKind::Named(path) => self.module_named(Space::Module, path)?,
            ModuleKind::Apply { functor, argument: Some(argument) } if self.is_path(id) => {
                let functor = self.module_itself(*functor, parent)?;
                let argument = self.module_itself(*argument, parent)?;
                let (key, span) = ((functor.home, argument.home), &self.ast[id].span);
                self.world.graph.work += self.world.applications.len() as u64 / 8;
                if let Some(known) = self.world.applications.iter().find(|it| (it.0, it.1) == key) {
                    known.2.clone()
                } else {
                    let name =
                        Name::new(&self.ast.text[span.clone()].replace(char::is_whitespace, ""));
                    let home =
                        self.world.graph.add_home(Some(name), key.0.max(key.1), Role::Application);
                    let result =
                        Rc::new(self.applied_functor(&functor, Some(&argument), home, span)?);
                    self.world.applications.push((key.0, key.1, result.clone()));
                    result
                }
            }
            _ => {
                let home = self.new_home(None, parent, Role::Module);
                let module = self.module(id, home)?;
                self.world.graph.homes[home.0 as usize].role = Role::Hidden;
                module.into()
            }
        };
        self.depth -= 1;
        Ok(module)
    }

    fn module(&mut self, id: ModuleId, home: HomeId) -> Outcome<Module> {
        self.descend()?;
        let span = &self.ast[id].span;
        let module = match &self.ast[id].kind {
            ModuleKind::Structure(phrases) => {
                self.collected(home, &mut |checker| checker.structure(phrases))?
            }
            ModuleKind::Functor { parameter, body } => {
                self.functor(parameter, home, &mut |checker, home| checker.module(*body, home))?
            }
            ModuleKind::Apply { functor, argument } if !self.is_path(id) => {
                let functor = self.module_itself(*functor, home)?;
                let argument =
                    argument.map(|argument| self.module_itself(argument, home)).transpose()?;
                self.applied_functor(&functor, argument.as_deref(), home, span)?
            }
            ModuleKind::Named(_) | ModuleKind::Apply { .. } => {
                let module = self.module_itself(id, home)?;
                if module.home == STDLIB {
                    return unchecked("a copy of `Stdlib`");
                }
                self.copied(&module, home, true)
            }
            ModuleKind::Constrained { inner, module_type } => {
                let actual = self.module_itself(*inner, home)?;
                let sealed = self.module_type(*module_type, home)?;
                let scratch = self.new_home(None, self.home, Role::Template);
                // After `include`, `home` has other types too, so a copy of `sealed` will not do.
                let wanted = self.module_type(*module_type, scratch)?;
                self.include(&actual, &wanted, &self.ast[*inner].span)?;
                sealed
            }
        };
        self.depth -= 1;
        self.afford().map(|()| module)
    }

    /// Unlike the top level, a structure may not declare a type or a module twice.
    fn structure(&mut self, phrases: &'a [Phrase]) -> Outcome {
        let mut declared = Scope::default();
        for phrase in phrases {
            let mark = self.world.scope.mark();
            self.phrase(phrase)?;
            if matches!(phrase.kind, PhraseKind::Open(_) | PhraseKind::Include(_)) {
                continue;
            }
            for Entry { space, name, span, .. } in &self.world.scope.entries[mark..] {
                if matches!(space, Space::Type | Space::Module | Space::ModuleType)
                    && name.text() != "_"
                    && declared.add(*space, *name, Meaning::Unknown, 0..0).is_some()
                {
                    let noun = space.noun();
                    return fault(span, format!("This module already has a {noun} `{name}`."));
                }
            }
        }
        Ok(())
    }

    fn functor(
        &mut self,
        parameter: &FunctorParameter,
        home: HomeId,
        result: &mut dyn FnMut(&mut Self, HomeId) -> Outcome<Module>,
    ) -> Outcome<Module> {
        let (mark, mut taken) = (self.world.scope.mark(), None);
        if let Some(written) = parameter.module_type {
            let inside = self.new_home(parameter.name.as_ref(), home, Role::Template);
            let module = Rc::new(self.module_type(written, inside)?);
            parameter
                .name
                .iter()
                .for_each(|name| self.add_module(Space::Module, name, module.clone()));
            taken = Some(module);
        }
        let inside = self.new_home(None, home, Role::Template);
        let result = result(self, inside)?;
        self.world.scope.leave(mark);
        Ok(Module { home, shape: Shape::Functor(taken, result.into()) })
    }

    /// What a functor gives, with its parameter's types made names for those of the argument.
    pub fn applied_functor(
        &mut self,
        functor: &Module,
        argument: Option<&Module>,
        home: HomeId,
        span: &Span,
    ) -> Outcome<Module> {
        let Shape::Functor(parameter, result) = &functor.shape else {
            return fault(span, "This module is not a functor, so it cannot be applied.".into());
        };
        let scratch = self.new_home(None, home, Role::Hidden);
        let mut copier = Copier::new(&[(functor.home, scratch), (result.home, home)], None);
        match (parameter, argument) {
            (Some(parameter), Some(argument)) => {
                let wanted = copier.module(&mut self.world.graph, parameter);
                self.include(argument, &wanted, span)?;
            }
            (Some(_), None) => return unchecked("a functor that is applied to `()`"),
            (None, _) => {}
        }
        Ok(copier.module(&mut self.world.graph, result))
    }

    pub fn module_type(&mut self, id: ModuleTypeId, home: HomeId) -> Outcome<Module> {
        self.descend()?;
        let module = match &self.ast[id].kind {
            ModuleTypeKind::Named(path) => {
                let template = self.module_named(Space::ModuleType, path)?;
                self.copied(&template, home, false)
            }
            ModuleTypeKind::Signature(items) => self.collected(home, &mut |checker| {
                items.iter().try_for_each(|item| checker.specification(item))
            })?,
            ModuleTypeKind::Functor { parameter, result } => {
                self.functor(parameter, home, &mut |checker, home| {
                    checker.module_type(*result, home)
                })?
            }
            ModuleTypeKind::With { base, constraints } => {
                let mut module = self.module_type(*base, home)?;
                constraints.iter().try_for_each(|it| self.constrain(&mut module, it))?;
                module
            }
            ModuleTypeKind::Of(id) => {
                let module = self.module_itself(*id, self.home)?;
                self.copied(&module, home, false)
            }
        };
        self.depth -= 1;
        self.afford().map(|()| module)
    }

    pub fn specification(&mut self, item: &'a Specification) -> Outcome {
        match &item.kind {
            SpecificationKind::Value { name, written } => self.declaring(&mut |checker| {
                checker.variable_level = Some(GENERIC);
                let (ty, _) = checker.scheme(*written)?;
                let is_unknown =
                    checker.is_library && matches!(checker.ast[*written].kind, TypeKind::Any);
                let meaning = if is_unknown { Meaning::Unknown } else { Meaning::Value(ty) };
                checker.add(Space::Value, name.name, meaning, &item.span);
                Ok(())
            }),
            SpecificationKind::Declaration(declaration) => self.declaration(declaration),
            SpecificationKind::Module { name, module_type } => {
                let home = self.new_home(Some(name), self.home, Role::Module);
                let module = self.module_type(*module_type, home)?;
                self.add_module(Space::Module, name, module.into());
                Ok(())
            }
            SpecificationKind::Alias(binding) => self.bind_module(binding).map(drop),
            SpecificationKind::ModuleType(binding) => self.bind_module_type(binding),
            SpecificationKind::Open(module) => self.open(*module),
            SpecificationKind::Include(id) => {
                let module = self.module_type(*id, self.home)?;
                self.add_all(&module, false, &item.span)
            }
        }
    }

    /// Applies one equation of a `with` to a signature that nothing else has yet.
    fn constrain(&mut self, module: &mut Module, constraint: &'a Constraint) -> Outcome {
        let (space, path) = match &constraint.kind {
            ConstraintKind::Type(definition) => (Space::Type, &definition.name),
            ConstraintKind::Module { name, .. } => (Space::Module, name),
        };
        let mut replacement = None;
        match (&constraint.kind, component(module, space, path)) {
            (ConstraintKind::Type(definition), Some(Meaning::Type(id))) => {
                self.declaring(&mut |checker| {
                    let parameters = checker.parameters(definition);
                    let (Some(written), false) = (definition.manifest, definition.private) else {
                        return unchecked("this `with type`");
                    };
                    let (manifest, graph) = (checker.written(written)?, &mut checker.world.graph);
                    let own = graph[id].parameters.clone();
                    if own.len() != parameters.len() {
                        return fault(
                            &path.span,
                            format!("The signature gives `{path}` another number of parameters."),
                        );
                    }
                    let manifest = graph.instance_with(manifest, (&parameters, &own), false);
                    graph.set_manifest(id, manifest);
                    graph.find_variance(&[id]);
                    graph[id].is_hidden = constraint.destructive;
                    Ok(())
                })?
            }
            (ConstraintKind::Module { module: id, .. }, Some(Meaning::Module(old))) => {
                let new = self.module_itself(*id, self.home)?;
                self.include(&new, &old, &constraint.span)?;
                // The rest of the signature still calls the module's types by their own names.
                for entry in old.scope().iter().flat_map(|scope| &scope.entries) {
                    if let Meaning::Type(id) = entry.meaning {
                        self.world.graph[id].is_hidden = constraint.destructive;
                    }
                }
                let home = self.world.graph.add_home(Some(path.name), module.home, Role::Module);
                replacement = Some(Meaning::Module(self.copied(&new, home, true).into()));
            }
            _ => {
                return fault(
                    &path.span,
                    format!("The signature has no {} `{path}`.", space.noun()),
                );
            }
        }
        if let (Shape::Structure(scope), Some(name)) = (&mut module.shape, path.plain()) {
            for mut entry in scope.leave(0).into_iter().rev() {
                let is_it = (entry.space, entry.name) == (space, name);
                if is_it && let Some(meaning) = replacement.take() {
                    entry.meaning = meaning;
                }
                if !(is_it && constraint.destructive) {
                    scope.add_entry(entry, false);
                }
            }
        }
        Ok(())
    }
}

fn component(mut module: &Module, space: Space, path: &Path) -> Option<Meaning> {
    for &name in &path.modules {
        let Meaning::Module(inner) = &module.scope()?.get(Space::Module, name)?.meaning else {
            return None;
        };
        module = inner;
    }
    Some(module.scope()?.get(space, path.name)?.meaning.clone())
}
