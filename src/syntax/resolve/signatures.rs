//! Module types, and what they leave of a module. Types are not checked here, only names.

use std::rc::Rc;

use super::members::{Functor, Member, Module, Space};
use super::structure::{Prefix, Structure};
use super::{Context, Referent, Resolver, library, modules};
use crate::syntax::Name;
use crate::syntax::ast::{
    Constraint, ConstraintKind, ModuleId, ModuleTypeBinding, ModuleTypeId, ModuleTypeKind, Path,
    Span, Specification, SpecificationKind,
};
use crate::syntax::wording::{self, Fallible};

impl Resolver<'_> {
    pub(super) fn module_type_binding(
        &mut self,
        binding: &ModuleTypeBinding,
        here: &mut Structure,
    ) -> Fallible<()> {
        let signature = self.optional_type(binding.module_type, &here.context)?;
        here.define(Space::ModuleType, binding.name.name, Member::Module(signature));
        Ok(())
    }

    /// With no module type, there are no members.
    pub(super) fn optional_type(
        &mut self,
        id: Option<ModuleTypeId>,
        context: &Context,
    ) -> Fallible<Rc<Module>> {
        id.map_or(Ok(Rc::default()), |id| self.module_type(id, context))
    }

    pub(super) fn module_type(
        &mut self,
        id: ModuleTypeId,
        context: &Context,
    ) -> Fallible<Rc<Module>> {
        let (ast, span) = (self.ast, &self.ast[id].span);
        let signature = match &ast[id].kind {
            ModuleTypeKind::Named(path) => named(context, path)?,
            ModuleTypeKind::Signature(items) => {
                let mut inside = Structure::within(context, Prefix::default());
                for item in items {
                    self.specification(item, &mut inside)?;
                    self.check_layers(&inside.context.scope, &item.span)?;
                }
                Rc::new(inside.module.unwrap_or_default())
            }
            ModuleTypeKind::Functor { parameter, result } => {
                let name = parameter.name.as_ref().map_or(Name::new("_"), |it| it.name);
                let given = self.optional_type(parameter.module_type, context)?;
                let mut inside = Structure::within(context, Prefix::default());
                inside.define(Space::Module, name, Member::Module(given.clone()));
                Rc::new(Module::of_functor(Functor {
                    code: Referent::Variable(name),
                    parameters: vec![(name, given)],
                    given: Vec::new(),
                    inputs: Rc::default(),
                    exports: Rc::default(),
                    result: self.module_type(*result, &inside.context)?,
                }))
            }
            ModuleTypeKind::With { base, constraints } => {
                let mut signature = self.module_type(*base, context)?;
                for constraint in constraints {
                    signature = self.constrained(signature, constraint, context)?;
                }
                signature
            }
            ModuleTypeKind::Of(module) => self.type_of(*module, context)?,
        };
        self.check_depth(signature, span)
    }

    /// The names of a module that is never run.
    fn type_of(&mut self, id: ModuleId, context: &Context) -> Fallible<Rc<Module>> {
        let (length, mark) = (self.chain.len(), self.declarations.binders.enter());
        let module = self.module(id, context, &Prefix::default().inside(Name::new("Unnamed")))?;
        self.chain.truncate(length);
        self.declarations.binders.leave(mark);
        if module.libraries.is_empty() {
            return Ok(module);
        }
        let mut signature = Module::clone(&module);
        for path in std::mem::take(&mut signature.libraries) {
            signature.include(&library::signature_of(path));
        }
        self.spend(signature.members().len(), &self.ast[id].span)?;
        Ok(Rc::new(signature))
    }

    fn specification(&mut self, item: &Specification, here: &mut Structure) -> Fallible<()> {
        match &item.kind {
            SpecificationKind::Value { name, .. } => {
                here.define(Space::Value, name.name, Member::Term(Referent::Variable(name.name)));
            }
            SpecificationKind::Declaration(declaration) => self.declare(declaration, here)?,
            SpecificationKind::Module { name, module_type } => {
                let signature = self.module_type(*module_type, &here.context)?;
                here.define(Space::Module, name.name, Member::Module(signature));
            }
            SpecificationKind::Alias(binding) => {
                let signature = self.type_of(binding.module, &here.context)?;
                here.define(Space::Module, binding.name.name, Member::Module(signature));
            }
            SpecificationKind::ModuleType(binding) => self.module_type_binding(binding, here)?,
            SpecificationKind::Open(module) => {
                let module = self.type_of(*module, &here.context)?;
                here.context.scope.open(module);
            }
            SpecificationKind::Include(module_type) => {
                let signature = self.module_type(*module_type, &here.context)?;
                self.include(signature, here, &item.span)?;
            }
        }
        Ok(())
    }

    /// Only `with module` changes which names a signature has.
    fn constrained(
        &mut self,
        base: Rc<Module>,
        constraint: &Constraint,
        context: &Context,
    ) -> Fallible<Rc<Module>> {
        let ConstraintKind::Module { name, module } = &constraint.kind else { return Ok(base) };
        let (equal, mut signature) = (self.type_of(*module, context)?, Module::default());
        self.spend(base.members().len(), &constraint.span)?;
        for (space, key, member) in base.members() {
            if *space != Space::Module || name.plain() != Some(*key) {
                signature.define(*space, *key, member.clone());
            } else if !constraint.destructive {
                signature.define(*space, *key, Member::Module(equal.clone()));
            }
        }
        Ok(Rc::new(signature))
    }

    /// The part of `module` that `signature` shows.
    pub(super) fn seal(
        &mut self,
        module: &Rc<Module>,
        signature: &Rc<Module>,
        span: &Span,
    ) -> Fallible<Rc<Module>> {
        if signature.functor.is_some() {
            return self.seal_functor(module, signature, span);
        }
        self.spend(module.members().len() + signature.members().len(), span)?;
        let mut sealed = Module::default();
        for (space, name, specified) in signature.members() {
            // The module may have a constructor with the name of the signature's exception.
            let is_exception = *space == Space::Constructor && !specified.is_variant();
            let exception = module.get(Space::Exception, *name).filter(|_| is_exception);
            let member = match (space, specified, exception.or_else(|| module.get(*space, *name))) {
                (Space::Module, Member::Module(wanted), Some(Member::Module(inner))) => {
                    Member::Module(self.seal(&inner, wanted, span)?)
                }
                (_, _, Some(member)) => member,
                (Space::Value | Space::Exception | Space::Module, _, None) => {
                    return Err(wording::NOT_PROVIDED.about(&name.text(), span.clone()));
                }
                (Space::Constructor | Space::Field | Space::ModuleType, _, None) => {
                    specified.clone()
                }
            };
            sealed.define(*space, *name, member);
        }
        sealed.hidden = module.hidden.clone();
        for (space, name, _) in module.members() {
            if signature.get(*space, *name).is_none() {
                sealed.hidden.insert(*name);
            }
        }
        Ok(Rc::new(sealed))
    }

    /// A functor's type hides names in its result.
    fn seal_functor(
        &mut self,
        module: &Rc<Module>,
        mut signature: &Rc<Module>,
        span: &Span,
    ) -> Fallible<Rc<Module>> {
        let mut functor = self.as_functor(module, span)?;
        let mut unmatched = functor.parameters.len() - functor.given.len();
        while let Some(wanted) = signature.functor.as_ref().filter(|_| unmatched > 0) {
            let parameters = wanted.parameters.len() - wanted.given.len();
            (signature, unmatched) = (&wanted.result, unmatched.saturating_sub(parameters));
        }
        functor.result = self.seal(&functor.result, signature, span)?;
        Ok(Rc::new(Module::of_functor(functor)))
    }
}

fn named(context: &Context, path: &Path) -> Fallible<Rc<Module>> {
    let found = match path.plain() {
        Some(name) => context.scope.find(Space::ModuleType, name),
        None => modules::find(&context.scope, &path.modules, &path.span)?
            .get(Space::ModuleType, path.name),
    };
    let unknown = || wording::UNKNOWN_MODULE_TYPE.about(&path.to_string(), path.span.clone());
    found.and_then(Member::module).ok_or_else(unknown)
}
