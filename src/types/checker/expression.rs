//! The rule for each form of expression.

use super::declared::{ARRAY, BOOL, CHAR, EXN, FLOAT, FORMAT, INT, LAZY, STRING, UNIT};
use super::graph::{Head, Label, Site, Ty};
use super::{Checker, Outcome, annotation, fault};
use crate::syntax::Constant;
use crate::syntax::ast::{Annotation, Ast, ExprId, ExprKind, Ident, Path, Sign};

/// The expression inside any parentheses.
pub fn unwrapped(ast: &Ast, mut id: ExprId) -> ExprId {
    while let ExprKind::Parenthesised(inner) = ast[id].kind {
        id = inner;
    }
    id
}

pub fn as_path(Ident { name, span }: &Ident) -> Path {
    Path { modules: Box::default(), name: *name, span: span.clone() }
}

impl<'a> Checker<'a> {
    pub fn expression(&mut self, id: ExprId, expected: Ty) -> Outcome {
        let (ast, site) = (self.ast, Site::Expression(id));
        let span = &ast[id].span;
        self.record(site, expected);
        self.at(site);
        if self.hole == Some(id) {
            return Ok(());
        }
        match &ast[id].kind {
            ExprKind::Constant(constant) => {
                let found = match constant {
                    Constant::String(text)
                        if self.world.graph.head_of(expected) == Some(FORMAT) =>
                    {
                        self.format(text, span)?
                    }
                    _ => self.constant(constant),
                };
                self.fit(site, found, expected)?;
            }
            ExprKind::Variable(path) => {
                let found = self.value(path)?;
                self.fit(site, found, expected)?;
            }
            ExprKind::Section(operator) => {
                let found = self.operator(operator)?;
                self.fit(site, found, expected)?;
            }
            ExprKind::Parenthesised(inner) => self.check(*inner, expected),
            ExprKind::Annotated { inner, annotation } => {
                self.annotated(id, *inner, annotation, expected)?;
            }

            ExprKind::Apply { function, arguments } => {
                let labelled = |it: &crate::syntax::ast::Argument| {
                    (annotation::label(it.label.as_ref()), it.value)
                };
                self.apply(id, *function, arguments.iter().map(labelled).collect(), expected);
            }
            ExprKind::Infix { left, operator, right } => {
                // OCaml reads these two as calls, so that the function's type is known first.
                if self.is_standard(operator.name, "|>") && self.is_inferred(*right) {
                    self.apply(id, *right, vec![(Label::None, *left)], expected);
                } else if self.is_standard(operator.name, "@@") {
                    self.apply(id, *left, vec![(Label::None, *right)], expected);
                } else {
                    let function = self.operator(operator)?;
                    self.call_plainly(id, function, &[*left, *right], expected)?;
                }
            }
            ExprKind::Prefix { operator, operand } => {
                let function = self.operator(operator)?;
                self.call_plainly(id, function, &[*operand], expected)?;
            }
            ExprKind::Signed { sign, operand } => self.signed(id, *sign, *operand, expected)?,
            ExprKind::Index { string, index } => {
                let get = self.implied(Some("String"), "get", span)?;
                self.call_plainly(id, get, &[*string, *index], expected)?;
            }

            ExprKind::Array(elements) => {
                let element = self.world.graph.fresh();
                let found = self.world.graph.named(ARRAY, &[element]);
                self.fit(site, found, expected)?;
                self.is_expansive |= !elements.is_empty();
                elements.iter().for_each(|&it| self.check(it, element));
            }
            ExprKind::Element { array, index } => {
                let get = self.implied(Some("Array"), "get", span)?;
                self.call_plainly(id, get, &[*array, *index], expected)?;
            }
            ExprKind::Set { target, value } => match &ast[*target].kind {
                ExprKind::Element { array, index } => {
                    let set = self.implied(Some("Array"), "set", span)?;
                    self.call_plainly(id, set, &[*array, *index, *value], expected)?;
                }
                ExprKind::Field { record, name } => {
                    self.field(id, (*record, name), Some(*value), expected);
                }
                _ => {
                    return fault(
                        span,
                        "`<-` changes a mutable field or an array's element.".into(),
                    );
                }
            },
            ExprKind::While { guard, body } => {
                self.is_expansive = true;
                self.check_base(*guard, BOOL);
                self.infer(*body);
                // `while true` never ends, so it has any type.
                if !self.is_constant(*guard, true) {
                    self.then_has(id, UNIT, expected);
                }
            }
            ExprKind::For { counter, first, last, body, .. } => {
                self.is_expansive = true;
                self.check_base(*first, INT);
                self.check_base(*last, INT);
                let int = self.base(INT);
                self.then(move |checker| {
                    let result = checker.world.graph.fresh();
                    checker.under_pattern(*counter, int, *body, result)
                });
                self.then_has(id, UNIT, expected);
            }
            ExprKind::Lazy(inner) => {
                let ty = self.world.graph.fresh();
                let found = self.world.graph.named(LAZY, &[ty]);
                self.fit(site, found, expected)?;
                self.check(*inner, ty);
            }

            ExprKind::Tuple(parts) => {
                let types = self.world.graph.several_fresh(parts.len());
                let found = self.world.graph.add(Head::Tuple, &types);
                self.fit(site, found, expected)?;
                parts.iter().zip(types).for_each(|(&part, ty)| self.check(part, ty));
            }
            ExprKind::Construct { name, argument } => {
                self.construct(id, name, *argument, expected)?
            }
            ExprKind::List(elements) => {
                let types = self.list(site, elements.len(), true, expected)?;
                elements.iter().zip(types).for_each(|(&it, (_, ty))| self.argument(it, ty));
            }
            ExprKind::Cons { head, tail } => {
                let types = self.list(site, 1, false, expected)?;
                [head, tail]
                    .into_iter()
                    .zip(types)
                    .for_each(|(&it, (_, ty))| self.argument(it, ty));
            }
            ExprKind::Record { base, fields } => {
                let base = base.map(|base| (base, self.infer(base)));
                self.then(move |checker| checker.build_record(id, base, fields, expected));
            }
            ExprKind::Field { record, name } => self.field(id, (*record, name), None, expected),

            ExprKind::If { guard, yes, no } => {
                self.check_base(*guard, BOOL);
                self.then_forget_effects();
                if let Some(no) = no {
                    self.check(*yes, expected);
                    self.check(*no, expected);
                } else {
                    self.check_base(*yes, UNIT);
                    self.then_has(id, UNIT, expected);
                }
            }
            ExprKind::Sequence { first, second } => {
                self.infer(*first);
                self.then_forget_effects();
                self.check(*second, expected);
            }
            ExprKind::Assert(condition) => {
                self.check_base(*condition, BOOL);
                if !self.is_constant(*condition, false) {
                    self.then_has(id, UNIT, expected);
                }
            }
            ExprKind::Match { subject, arms } => self.match_on(id, *subject, arms, expected),
            ExprKind::Try { body, arms } => {
                self.is_expansive = true;
                self.check(*body, expected);
                let exn = self.base(EXN);
                self.then(move |checker| checker.arms(id, arms, exn, expected));
            }

            ExprKind::Fun { signature, body } => {
                self.function(site, signature, *body, expected);
            }
            ExprKind::Function(arms) => {
                let (parameter, result) = self.split_arrow(site, Label::None, expected)?;
                self.arms(id, arms, parameter, result)?;
                self.then_forget_effects();
            }
            ExprKind::Rec { name, body } => self.under_pattern(*name, expected, *body, expected)?,
            ExprKind::Let { definition, body } => {
                let mark = self.world.scope.mark();
                self.definition(definition)?;
                self.check_until(mark, *body, expected);
            }
            ExprKind::LetOperator { bindings, body } => {
                self.let_operator(id, bindings, *body, expected)?;
            }
            ExprKind::LetException { declaration, body } => {
                let mark = self.world.scope.mark();
                self.is_expansive = true;
                self.declaration(declaration)?;
                self.check_until(mark, *body, expected);
            }
            ExprKind::LetModule { binding, body } => self.let_module(binding, *body, expected)?,
            ExprKind::Open { module, body } => {
                let mark = self.world.scope.mark();
                self.open(*module)?;
                self.check_until(mark, *body, expected);
            }
            ExprKind::Substitute { body, value, name } => {
                let ty = self.generalised(*value);
                self.then(move |checker| checker.under_pattern(*name, ty, *body, expected));
            }
        }
        Ok(())
    }

    pub fn constant(&mut self, constant: &Constant) -> Ty {
        self.base(match constant {
            Constant::Int(_) => INT,
            Constant::Bool(_) => BOOL,
            Constant::Unit => UNIT,
            Constant::Float(_) => FLOAT,
            Constant::Char(_) => CHAR,
            Constant::String(_) => STRING,
        })
    }

    pub fn operator(&mut self, operator: &Ident) -> Outcome<Ty> {
        self.value(&as_path(operator))
    }

    fn is_constant(&self, id: ExprId, truth: bool) -> bool {
        let kind = &self.ast[unwrapped(self.ast, id)].kind;
        matches!(kind, ExprKind::Constant(Constant::Bool(it)) if *it == truth)
    }

    fn signed(&mut self, id: ExprId, sign: Sign, operand: ExprId, expected: Ty) -> Outcome {
        let (ast, span) = (self.ast, &self.ast[id].span);
        let has_dot = ast.text[span.start + 1..].starts_with('.');
        // OCaml takes the sign of `-(1.5)` as part of the number.
        match (&ast[unwrapped(ast, operand)].kind, has_dot) {
            (ExprKind::Constant(Constant::Float(_)), _)
            | (ExprKind::Constant(Constant::Int(_)), false) => self.check(operand, expected),
            _ => {
                let name = if sign == Sign::Plus { "~+." } else { "~-." };
                let function = self.implied(None, &name[..2 + usize::from(has_dot)], span)?;
                self.call_plainly(id, function, &[operand], expected)?;
            }
        }
        Ok(())
    }

    pub fn annotated(
        &mut self,
        id: ExprId,
        inner: ExprId,
        annotation: &Annotation,
        expected: Ty,
    ) -> Outcome {
        let (inside, outside) = self.annotation(annotation)?;
        self.argument(inner, inside);
        self.then_fit(id, outside, expected);
        Ok(())
    }

    fn check_base(&mut self, id: ExprId, base: super::DeclaredId) {
        let ty = self.base(base);
        self.check(id, ty);
    }

    pub fn then_has(&mut self, id: ExprId, base: super::DeclaredId, expected: Ty) {
        let found = self.base(base);
        self.then_fit(id, found, expected);
    }

    pub fn then_fit(&mut self, id: ExprId, found: Ty, expected: Ty) {
        self.then(move |checker| checker.fit(Site::Expression(id), found, expected));
    }

    /// What the current task has asked for so far has no part in the value that it gives.
    pub fn then_forget_effects(&mut self) {
        let before = self.is_expansive;
        self.then(move |checker| {
            checker.is_expansive = before;
            Ok(())
        });
    }

    /// Checks an expression, and then ends the scope of the names since a mark.
    pub fn check_until(&mut self, mark: usize, id: ExprId, expected: Ty) {
        self.check(id, expected);
        self.then_leave(mark);
    }

    pub fn then_leave(&mut self, mark: usize) {
        self.then(move |checker| {
            checker.world.scope.leave(mark);
            Ok(())
        });
    }
}
