//! The scope of each part of an expression.

use super::{ContextId, Resolver};
use crate::syntax::NameSet;
use crate::syntax::ast::{
    Arm, Binding, Definition, ExprId, ExprKind, PatternId, PatternKind, Signature,
};
use crate::syntax::wording::{self, Fallible};

impl Resolver<'_> {
    /// Resolves the expression's own names, and queues its parts from left to right.
    pub(super) fn expression(&mut self, id: ExprId, here: ContextId) -> Fallible<()> {
        let ast = self.ast;
        match &ast[id].kind {
            ExprKind::Constant(_) => {}
            ExprKind::Array(_)
            | ExprKind::Element { .. }
            | ExprKind::Set { .. }
            | ExprKind::While { .. }
            | ExprKind::For { .. }
            | ExprKind::Lazy(_)
            | ExprKind::LetModule { .. } => {
                return Err(crate::syntax::unsupported::LOOP.about("this", ast[id].span.clone()));
            }
            ExprKind::Variable(path) => self.variable(path, here)?,
            ExprKind::Section(operator) => self.operator(operator, here),
            ExprKind::Infix { left, operator, right } => {
                self.infix(operator, here)?;
                self.queue([left, right], here);
            }
            ExprKind::Prefix { operator, operand } => {
                self.prefix(operator, here)?;
                self.queue([operand], here);
            }
            ExprKind::Construct { name, argument } => {
                self.constructor(name)?;
                self.queue(argument, here);
            }
            ExprKind::Record { base, fields } => {
                self.fields(fields, &ast[id].span)?;
                fields.iter().try_for_each(|field| self.watch_for_comma(field.value, here))?;
                self.queue(base.iter().chain(fields.iter().map(|field| &field.value)), here);
            }

            ExprKind::Parenthesised(part)
            | ExprKind::Annotated { inner: part, .. }
            | ExprKind::Signed { operand: part, .. }
            | ExprKind::Field { record: part, .. }
            | ExprKind::Assert(part) => self.queue([part], here),
            ExprKind::Index { string: first, index: second }
            | ExprKind::Cons { head: first, tail: second }
            | ExprKind::Sequence { first, second } => self.queue([first, second], here),
            ExprKind::Tuple(parts) | ExprKind::List(parts) => self.queue(parts, here),
            ExprKind::Apply { function, arguments } => {
                self.queue(
                    [function].into_iter().chain(arguments.iter().map(|it| &it.value)),
                    here,
                );
            }
            ExprKind::If { guard, yes, no } => self.queue([guard, yes].into_iter().chain(no), here),

            ExprKind::Match { subject, arms } | ExprKind::Try { body: subject, arms } => {
                self.queue([subject], here);
                self.arms(arms, here)?;
            }
            ExprKind::Function(arms) => self.arms(arms, here)?,
            ExprKind::Fun { signature, body } => self.function(signature, body, here)?,
            ExprKind::Rec { name, body } => {
                let inside = self.bind(*name, here)?;
                self.queue([body], inside);
            }
            ExprKind::Let { definition, body } => {
                let inside = self.definition(definition, here)?;
                self.queue([body], inside);
            }
            ExprKind::LetOperator { bindings, body } => {
                let names = self.left_sides(bindings.iter().map(|(_, binding)| binding))?;
                for (operator, Binding { signature, value, .. }) in bindings {
                    self.operator(operator, here);
                    self.function(signature, value, here)?;
                }
                let inside = self.within(here, |inner| inner.scope.bind(&names));
                self.queue([body], inside);
            }
            ExprKind::LetException { declaration, body } => {
                self.declarations.add(declaration);
                self.queue([body], here);
            }
            ExprKind::Open { module, body } => {
                let inside = self.open(*module, here)?;
                self.queue([body], inside);
            }
            ExprKind::Substitute { body, value, name } => {
                let inside = self.bind(*name, here)?;
                self.queue([body], inside);
                self.queue([value], here);
            }
        }
        Ok(())
    }

    fn queue<'a>(&mut self, parts: impl IntoIterator<Item = &'a ExprId>, context: ContextId) {
        self.pending.extend(parts.into_iter().map(|&part| (part, context)));
    }

    /// Resolves a pattern, and gives the context in which its names are bound.
    fn bind(&mut self, pattern: PatternId, outer: ContextId) -> Fallible<ContextId> {
        self.pattern(pattern)?;
        let names = self.binders[pattern].clone();
        Ok(self.within(outer, |inner| inner.scope.bind(&names)))
    }

    fn arms(&mut self, arms: &[Arm], outer: ContextId) -> Fallible<()> {
        for Arm { pattern, guard, body } in arms {
            let inside = self.bind(*pattern, outer)?;
            self.queue(guard.iter().chain([body]), inside);
        }
        Ok(())
    }

    fn function(&mut self, signature: &Signature, body: &ExprId, outer: ContextId) -> Fallible<()> {
        let mut inside = outer;
        for parameter in signature.patterns() {
            self.watch_for_capital_name(parameter);
            inside = self.bind(parameter, inside)?;
        }
        self.queue([body], inside);
        Ok(())
    }

    /// Queues the expressions of a `let`, and gives the context of its body.
    pub(super) fn definition(
        &mut self,
        group: &Definition,
        outer: ContextId,
    ) -> Fallible<ContextId> {
        let names = self.left_sides(group.bindings.iter())?;
        let inside = self.within(outer, |inner| inner.scope.bind(&names));
        if group.recursive.is_none() {
            self.suspicions.plain_let(&names, self.ast, group);
        }
        for binding in &group.bindings {
            let pattern = &self.ast.bare_pattern(binding.pattern).kind;
            let context = match group.recursive {
                Some(_) if matches!(pattern, PatternKind::Binder(_)) => inside,
                Some(_) => {
                    return Err(wording::REC_PATTERN.at(self.ast[binding.pattern].span.clone()));
                }
                None if self.is_function(binding) => {
                    self.within(outer, |inner| inner.lacking_rec.add(&names))
                }
                None => outer,
            };
            self.function(&binding.signature, &binding.value, context)?;
        }
        Ok(inside)
    }

    fn is_function(&self, binding: &Binding) -> bool {
        let value = &self.ast.bare_expression(binding.value).kind;
        binding.signature.patterns().next().is_some()
            || matches!(value, ExprKind::Fun { .. } | ExprKind::Function(_))
    }

    /// Resolves the patterns of a `let … and`, and gives their names.
    fn left_sides<'a>(&mut self, bindings: impl Iterator<Item = &'a Binding>) -> Fallible<NameSet> {
        let patterns: Vec<_> = bindings.map(|binding| binding.pattern).collect();
        for &pattern in &patterns {
            self.watch_for_capital_name(pattern);
            self.pattern(pattern)?;
        }
        super::pattern::distinct(self.ast, &self.binders, &patterns, &wording::DEFINED_TWICE)
    }
}
