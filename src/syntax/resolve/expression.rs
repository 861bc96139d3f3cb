//! The scope of each part of an expression.

use super::members::Space;
use super::structure::{Prefix, Structure};
use super::{ContextId, Link, LinkKind, Referent, Resolver, Scope, Task};
use crate::syntax::ast::{
    Argument, Arm, Binding, Definition, ExprId, ExprKind, ModuleId, ModuleKind, Parameter, Path,
    PatternId, PatternKind, Signature,
};
use crate::syntax::wording::{self, Fallible};
use crate::syntax::{Name, NameSet};

impl Resolver<'_> {
    /// Resolves the expression's own names, and queues its parts from left to right.
    pub(super) fn expression(&mut self, id: ExprId, here: ContextId) -> Fallible<()> {
        let ast = self.ast;
        match &ast[id].kind {
            ExprKind::Constant(_) => {}
            ExprKind::Variable(path) => self.variable(path, here)?,
            ExprKind::Section(operator) => self.operator(operator, here),
            ExprKind::Infix { left, operator, right } => {
                self.applied_operator(operator, here)?;
                self.queue([left, right], here);
            }
            ExprKind::Prefix { operator, operand } => {
                self.applied_operator(operator, here)?;
                self.queue([operand], here);
            }
            ExprKind::Signed { sign, operand } => {
                self.sign(*sign, &ast[id].span, here);
                self.queue([operand], here);
            }
            ExprKind::Construct { name, argument } => {
                self.construct(name, argument, Space::Constructor, here)?;
            }
            ExprKind::Record { base, fields } => {
                self.fields(fields, &ast[id].span, &self.scope(here).clone())?;
                fields.iter().try_for_each(|field| self.watch_for_comma(field.value, here))?;
                self.queue(base.iter().chain(fields.iter().map(|field| &field.value)), here);
            }

            ExprKind::Parenthesised(part)
            | ExprKind::Annotated { inner: part, .. }
            | ExprKind::Field { record: part, .. }
            | ExprKind::Lazy(part)
            | ExprKind::Assert(part) => self.queue([part], here),
            ExprKind::Index { string: first, index: second }
            | ExprKind::Element { array: first, index: second }
            | ExprKind::While { guard: first, body: second }
            | ExprKind::Cons { head: first, tail: second }
            | ExprKind::Sequence { first, second } => self.queue([first, second], here),
            ExprKind::Tuple(parts) | ExprKind::List(parts) | ExprKind::Array(parts) => {
                self.queue(parts, here)
            }
            ExprKind::Apply { function, arguments } => self.call(function, arguments, here)?,
            ExprKind::Set { target, value } => {
                if let ExprKind::Variable(path) = &ast[*target].kind {
                    self.variable(path, here)?;
                    if !matches!(self.resolution.referent(&path.span), Some(Referent::Location(_)))
                    {
                        return Err(wording::SET_TARGET.at(ast.between(*target, *value)));
                    }
                }
                self.queue([target, value], here);
            }
            ExprKind::For { counter, first, last, body, .. } => {
                self.queue([first, last], here);
                let inside = self.bind(*counter, here)?;
                self.queue([body], inside);
            }
            ExprKind::If { guard, yes, no } => self.queue([guard, yes].into_iter().chain(no), here),

            ExprKind::Match { subject, arms } => {
                self.queue([subject], here);
                self.arms(arms, Space::Constructor, here)?;
            }
            ExprKind::Try { body, arms } => {
                self.queue([body], here);
                self.arms(arms, Space::Exception, here)?;
            }
            ExprKind::Function(arms) => self.arms(arms, Space::Constructor, here)?,
            ExprKind::Fun { signature, body } => self.function(signature, body, here)?,
            ExprKind::Rec { name, body } => {
                let inside = self.bind(*name, here)?;
                self.queue([body], inside);
            }
            ExprKind::Let { definition, body } => {
                let scope = self.scope(here).clone();
                let names = self.left_sides(&mut definition.bindings.iter(), &scope)?;
                let inside = self.with_names(here, &names);
                let around = if definition.recursive.is_some() { inside } else { here };
                self.right_sides(definition, &names, around)?;
                self.queue([body], inside);
            }
            ExprKind::LetOperator { bindings, body } => {
                let scope = self.scope(here).clone();
                let names = self.left_sides(&mut bindings.iter().map(|it| &it.1), &scope)?;
                for (operator, Binding { signature, value, .. }) in bindings {
                    self.operator(operator, here);
                    self.function(signature, value, here)?;
                }
                let inside = self.with_names(here, &names);
                self.queue([body], inside);
            }
            ExprKind::LetException { declaration, body } => {
                let mut inside = Structure::within(&self.contexts[here], Prefix::default());
                let span = declaration.span.clone();
                self.declare(declaration, &mut inside)?;
                self.check_layers(&inside.context.scope, &span)?;
                self.hoisted.push(Link { kind: LinkKind::Declare(self.one_line(&span)), span });
                self.contexts.push(inside.context);
                self.queue([body], self.contexts.len() - 1);
            }
            ExprKind::LetModule { binding, body } => {
                self.local_module(id, (Some(&binding.name), binding.module), body, here)?;
            }
            ExprKind::Open { module, body } => {
                match self.qualified_operator(*module, *body, here) {
                    Some(name) => self.refer(&ast[*body].span, Some(Referent::Variable(name))),
                    None => self.local_module(id, (None, *module), body, here)?,
                }
            }
            ExprKind::Substitute { body, value, name } => {
                let inside = self.bind(*name, here)?;
                self.queue([body], inside);
                self.queue([value], here);
            }
        }
        Ok(())
    }

    pub(super) fn queue<'e>(
        &mut self,
        parts: impl IntoIterator<Item = &'e ExprId>,
        context: ContextId,
    ) {
        self.pending.extend(parts.into_iter().map(|&part| Task::Visit(part, context)));
    }

    fn call(&mut self, function: &ExprId, arguments: &[Argument], here: ContextId) -> Fallible<()> {
        let ast = self.ast;
        self.queue([function], here);
        let mut takes_exception = matches!(&ast[*function].kind, ExprKind::Variable(path)
            if matches!(&*path.name.text(), "raise" | "raise_notrace" | "assert_raises"));
        for Argument { label, value } in arguments {
            match &ast.bare_expression(*value).kind {
                ExprKind::Construct { name, argument } if takes_exception => {
                    self.construct(name, argument, Space::Exception, here)?;
                }
                _ => self.queue([value], here),
            }
            takes_exception &= label.is_some();
        }
        Ok(())
    }

    fn construct(
        &mut self,
        name: &Path,
        argument: &Option<ExprId>,
        space: Space,
        here: ContextId,
    ) -> Fallible<()> {
        self.constructor(name, space, &self.scope(here).clone())?;
        self.queue(argument, here);
        Ok(())
    }

    /// The name in `M.( + )`, where a line of a trace has `let M.( + ) = …` in place of the module.
    fn qualified_operator(&self, module: ModuleId, body: ExprId, here: ContextId) -> Option<Name> {
        match (&self.ast[module].kind, &self.ast[body].kind) {
            (ModuleKind::Named(path), ExprKind::Section(operator)) => {
                let name = Name::existing(&format!("{path}.{}", operator.name))?;
                self.scope(here).bound().contains(name).then_some(name)
            }
            _ => None,
        }
    }

    /// Resolves a pattern, and gives the context in which its names are bound.
    fn bind(&mut self, pattern: PatternId, outer: ContextId) -> Fallible<ContextId> {
        self.bind_in(pattern, Space::Constructor, outer)
    }

    fn bind_in(
        &mut self,
        pattern: PatternId,
        space: Space,
        outer: ContextId,
    ) -> Fallible<ContextId> {
        self.pattern(pattern, space, &self.scope(outer).clone())?;
        Ok(self.with_names(outer, &self.binders[pattern].clone()))
    }

    fn arms(&mut self, arms: &[Arm], space: Space, outer: ContextId) -> Fallible<()> {
        for Arm { pattern, guard, body } in arms {
            let inside = self.bind_in(*pattern, space, outer)?;
            self.queue(guard.iter().chain([body]), inside);
        }
        Ok(())
    }

    fn function(&mut self, signature: &Signature, body: &ExprId, outer: ContextId) -> Fallible<()> {
        let mut inside = outer;
        for parameter in &signature.parameters {
            let pattern = match parameter {
                Parameter::Value(pattern) => *pattern,
                Parameter::Labelled { pattern, default, .. } => {
                    self.queue(default, inside);
                    *pattern
                }
                Parameter::Types { .. } => continue,
            };
            self.watch_for_capital_name(pattern);
            inside = self.bind(pattern, inside)?;
        }
        self.queue([body], inside);
        Ok(())
    }

    /// Queues the expressions of a `let` that binds `names`. With `rec`, they are in scope `around`.
    pub(super) fn right_sides(
        &mut self,
        group: &Definition,
        names: &NameSet,
        around: ContextId,
    ) -> Fallible<()> {
        if group.recursive.is_none() {
            self.suspicions.plain_let(names, self.ast, group);
        }
        for binding in &group.bindings {
            let pattern = &self.ast.bare_pattern(binding.pattern).kind;
            let context = match group.recursive {
                Some(_) if !matches!(pattern, PatternKind::Binder(_)) => {
                    return Err(wording::REC_PATTERN.at(self.ast[binding.pattern].span.clone()));
                }
                None if self.is_function(binding) => {
                    let inner = self.with_names(around, &NameSet::EMPTY);
                    self.contexts[inner].lacking_rec.add(names);
                    inner
                }
                _ => around,
            };
            self.watch_for_labels(binding);
            self.function(&binding.signature, &binding.value, context)?;
        }
        Ok(())
    }

    fn is_function(&self, binding: &Binding) -> bool {
        let value = &self.ast.bare_expression(binding.value).kind;
        binding.signature.patterns().next().is_some()
            || matches!(value, ExprKind::Fun { .. } | ExprKind::Function(_))
    }

    /// Resolves the patterns of a `let … and`, and gives their names.
    pub(super) fn left_sides(
        &mut self,
        bindings: &mut dyn Iterator<Item = &Binding>,
        scope: &Scope,
    ) -> Fallible<NameSet> {
        let patterns: Vec<_> = bindings.map(|binding| binding.pattern).collect();
        for &pattern in &patterns {
            self.watch_for_capital_name(pattern);
            self.pattern(pattern, Space::Constructor, scope)?;
        }
        super::pattern::distinct(self.ast, &self.binders, &patterns, &wording::DEFINED_TWICE)
    }
}
