//! The forms that bind names: `let`, functions and arms.

use std::mem::{replace, take};

use super::annotation::{label, quoted};
use super::coverage::{Cases, Row};
use super::declared::EXN;
use super::expression::unwrapped;
use super::graph::{Head, Label, Site, Ty};
use super::scope::{Meaning, Space};
use super::{Checker, Outcome, fault, number};
use crate::syntax::Name;
use crate::syntax::ast::{
    Arm, Binding, Definition, ExprId, ExprKind, Ident, Parameter, PatternId, PatternKind,
    Signature, TypeKind,
};

type Binders = Vec<(Name, Ty, PatternId)>;

impl<'a> Checker<'a> {
    /// Puts names in scope, which must differ.
    fn bind(&mut self, binders: &Binders) -> Outcome {
        let mark = self.world.scope.mark();
        for &(name, ty, id) in binders {
            let span = &self.ast[id].span;
            if self.add(Space::Value, name, Meaning::Value(ty), span) >= Some(mark) {
                return fault(span, format!("`{name}` is bound twice here."));
            }
        }
        Ok(())
    }

    /// Checks the patterns that are matched against one value, each with whether it has a guard.
    /// Gives the names of each, which are polymorphic if the value is.
    fn patterns(
        &mut self,
        site: Site,
        patterns: &[(PatternId, bool)],
        ty: Ty,
    ) -> Outcome<Vec<Binders>> {
        self.world.graph.level += 1;
        let ty = self.world.graph.instance(ty);
        let (mut all, mut rows) = (Vec::new(), Vec::new());
        for &(id, is_guarded) in patterns {
            let shape = self.pattern(id, ty)?;
            rows.push(Row { id, shape, is_guarded });
            all.push(take(&mut self.binders));
        }
        self.cover(Cases { site, rows });
        self.world.graph.level -= 1;
        all.iter().flatten().for_each(|binder| self.world.graph.generalise(binder.1));
        Ok(all)
    }

    fn bind_pattern(&mut self, pattern: PatternId, ty: Ty) -> Outcome {
        let all = self.patterns(Site::Pattern(pattern), &[(pattern, false)], ty)?;
        self.bind(&all[0])
    }

    pub fn under_pattern(
        &mut self,
        pattern: PatternId,
        ty: Ty,
        body: ExprId,
        expected: Ty,
    ) -> Outcome {
        let mark = self.world.scope.mark();
        self.bind_pattern(pattern, ty)?;
        self.check_until(mark, body, expected);
        Ok(())
    }

    /// Infers an expression's type, and quantifies what the value restriction allows.
    pub fn generalised(&mut self, id: ExprId) -> Ty {
        self.world.graph.level += 1;
        let (outer, ty) = (replace(&mut self.is_expansive, false), self.infer(id));
        self.then(move |checker| {
            checker.world.graph.level -= 1;
            if checker.is_expansive {
                checker.world.graph.restrict(ty);
            }
            checker.world.graph.generalise(ty);
            checker.is_expansive |= outer;
            Ok(())
        });
        ty
    }

    pub fn match_on(&mut self, id: ExprId, subject: ExprId, arms: &'a [Arm], expected: Ty) {
        let ty = self.generalised(subject);
        self.then(move |checker| checker.arms(id, arms, ty, expected));
    }

    pub fn arms(&mut self, id: ExprId, arms: &'a [Arm], subject: Ty, expected: Ty) -> Outcome {
        let patterns: Vec<_> = arms.iter().map(|arm| (arm.pattern, arm.guard.is_some())).collect();
        let all = self.patterns(Site::Expression(id), &patterns, subject)?;
        for (arm, binders) in arms.iter().zip(all) {
            self.then(move |checker| {
                let mark = checker.world.scope.mark();
                checker.bind(&binders)?;
                if let Some(guard) = arm.guard {
                    checker.at(Site::Expression(id));
                    let bool = checker.base(super::declared::BOOL);
                    checker.check(guard, bool);
                }
                checker.check_until(mark, arm.body, expected);
                Ok(())
            });
        }
        Ok(())
    }

    pub fn exception_type(&mut self) -> Ty {
        self.is_expansive = true;
        self.base(EXN)
    }

    /// The parameter and the result of the type that a function is expected to have.
    pub fn split_arrow(&mut self, site: Site, label: Label, expected: Ty) -> Outcome<(Ty, Ty)> {
        if let Some((known, parameter, result)) = self.world.graph.as_arrow(expected)
            && known == label
        {
            return Ok((parameter, result));
        }
        self.at(site);
        let parts = self.world.graph.several_fresh(2);
        let parameter = self.parameter_for(label, parts[0]);
        let found = self.world.graph.add(Head::Arrow(label), &[parameter, parts[1]]);
        let recorded = self.types.get(site);
        self.fit(site, found, expected)?;
        recorded.into_iter().for_each(|whole| self.record(site, whole));
        Ok((parameter, parts[1]))
    }

    /// `fun x y : t -> body`, or the same after the name in a `let`.
    pub fn function(&mut self, site: Site, signature: &'a Signature, body: ExprId, expected: Ty) {
        let mark = self.world.scope.mark();
        self.then(move |checker| checker.parameters_from(0, site, signature, body, expected));
        if signature.patterns().next().is_some() {
            self.then_forget_effects();
        }
        self.then_leave(mark);
    }

    fn parameters_from(
        &mut self,
        index: usize,
        site: Site,
        signature: &'a Signature,
        body: ExprId,
        expected: Ty,
    ) -> Outcome {
        let (label, pattern, default) = match (signature.parameters.get(index), &signature.result) {
            (None, Some(annotation)) => return self.annotated(body, body, annotation, expected),
            (None, None) => return self.expression(body, expected),
            (Some(Parameter::Value(pattern)), _) => (Label::None, *pattern, None),
            (Some(Parameter::Labelled { label: written, pattern, default, .. }), _) => {
                (label(Some(written)), *pattern, *default)
            }
            (Some(Parameter::Types { names, .. }), _) => {
                self.world.graph.level += 1;
                let (rigid, found) = (self.abstract_types(names), self.world.graph.fresh());
                self.then(move |it| it.parameters_from(index + 1, site, signature, body, found));
                self.then(move |checker| {
                    checker.world.graph.level -= 1;
                    checker.world.expand_hidden(found);
                    checker.release(&rigid);
                    checker.world.graph.lower(found, checker.world.graph.level);
                    checker.fit(site, found, expected)
                });
                return Ok(());
            }
        };
        let (mut parameter, result) = self.split_arrow(site, label, expected)?;
        if let Some(default) = default {
            parameter = self.world.graph.parts(parameter).first().copied().unwrap_or(parameter);
            self.check(default, parameter);
        }
        self.then(move |checker| {
            checker.bind_pattern(pattern, parameter)?;
            checker.parameters_from(index + 1, site, signature, body, result)
        });
        Ok(())
    }

    /// Puts the names of `(type a b)` in scope.
    fn abstract_types(&mut self, names: &[Ident]) -> Vec<Ty> {
        let mut types = Vec::new();
        for Ident { name, span } in names {
            let rigid = self.world.graph.add(Head::Rigid(Some(quoted(*name))), &[]);
            self.add(Space::Type, *name, Meaning::Value(rigid), span);
            types.push(rigid);
        }
        types
    }

    /// A rigid variable for each of these.
    pub fn rigid(&mut self, variables: &[Ty]) -> Vec<Ty> {
        let mut rigid = variables.to_vec();
        self.world.graph.instantiate(&mut rigid, (&[], &[]), true);
        rigid
    }

    /// Makes rigid variables ordinary ones, as their scope ends.
    fn release(&mut self, rigid: &[Ty]) {
        for &ty in rigid {
            if let Head::Rigid(name) = self.world.graph[ty].head {
                self.world.graph.change(ty).head = Head::Variable(name);
            }
        }
    }

    /// Checks the bindings of a `let`, and leaves their names in scope.
    pub fn definition(&mut self, definition: &'a Definition) -> Outcome {
        self.world.graph.level += 1;
        let (mark, mut binders, mut types) = (self.world.scope.mark(), Vec::new(), Vec::new());
        for binding in &definition.bindings {
            types.push(self.left_side(binding, definition.recursive.is_some())?);
            binders.append(&mut self.binders);
        }
        if definition.recursive.is_some() {
            self.bind(&binders)?;
            definition.bindings.iter().try_for_each(|it| self.refuse_recursion(it, &binders))?;
        }
        for (binding, (ty, rigid)) in definition.bindings.iter().zip(types.clone()) {
            self.then(move |checker| checker.right_side(binding, ty, rigid));
        }
        self.then(move |checker| {
            checker.world.graph.level -= 1;
            for (ty, rigid) in &types {
                checker.release(rigid);
                checker.world.graph.generalise(*ty);
            }
            binders.iter().for_each(|binder| checker.world.graph.generalise(binder.1));
            checker.world.scope.leave(mark);
            checker.bind(&binders)
        });
        Ok(())
    }

    /// Checks a binding's pattern. Gives the type that its value must have, and the rigid
    /// variables in that.
    fn left_side(&mut self, binding: &'a Binding, is_recursive: bool) -> Outcome<(Ty, Vec<Ty>)> {
        let Binding { pattern: id, signature, .. } = binding;
        let (mut ty, mut rigid) = (self.world.graph.fresh(), Vec::new());
        let mut own = ty;
        if let (Some(annotation), []) = (&signature.result, &signature.parameters[..]) {
            if let TypeKind::Forall { .. } = self.ast[annotation.written].kind {
                let quantified;
                (own, quantified) = self.scheme(annotation.written)?;
                rigid = self.rigid(&quantified);
                ty = self.world.graph.instance_with(own, (&quantified, &rigid), false);
            } else {
                (ty, own) = self.annotation(annotation)?;
            }
        } else if is_recursive {
            self.approximate(Site::Pattern(*id), signature, binding.value, ty)?;
        }
        let shape = self.pattern(*id, own)?;
        let rows = vec![Row { id: *id, shape, is_guarded: false }];
        self.cover(Cases { site: Site::Pattern(*id), rows });
        Ok((ty, rigid))
    }

    fn right_side(&mut self, binding: &'a Binding, ty: Ty, rigid: Vec<Ty>) -> Outcome {
        let (outer, mark) = (replace(&mut self.is_expansive, false), self.world.scope.mark());
        let Binding { pattern, signature, value } = binding;
        match (&signature.result, &signature.parameters[..]) {
            (Some(annotation), []) => {
                if let TypeKind::Forall { variables, locally_abstract: true, .. } =
                    &self.ast[annotation.written].kind
                {
                    for (Ident { name, span }, &rigid) in variables.iter().zip(&rigid) {
                        self.add(Space::Type, *name, Meaning::Value(rigid), span);
                    }
                }
                self.argument(*value, ty);
            }
            _ => self.function(Site::Pattern(*pattern), signature, *value, ty),
        }
        self.then(move |checker| {
            checker.world.scope.leave(mark);
            if checker.is_expansive {
                checker.world.graph.level -= 1;
                checker.world.graph.restrict(ty);
                checker.world.graph.level += 1;
            }
            checker.is_expansive |= outer;
            Ok(())
        });
        Ok(())
    }

    /// Gives a recursive function the labels and the annotations that its first line shows, so
    /// that its own calls can use them.
    fn approximate(
        &mut self,
        site: Site,
        signature: &'a Signature,
        mut body: ExprId,
        mut ty: Ty,
    ) -> Outcome {
        let (ast, mut signature) = (self.ast, Some(signature));
        while let Some(Signature { parameters, result }) = signature.take() {
            for parameter in parameters {
                let (label, pattern, is_whole) = match parameter {
                    Parameter::Value(pattern) => (Label::None, *pattern, true),
                    Parameter::Labelled { label: written, pattern, default, .. } => {
                        (label(Some(written)), *pattern, default.is_none())
                    }
                    Parameter::Types { .. } => return Ok(()),
                };
                let parameter;
                (parameter, ty) = self.split_arrow(site, label, ty)?;
                if let PatternKind::Parenthesised { annotation: Some(annotation), .. } =
                    &ast[pattern].kind
                    && is_whole
                {
                    let (written, _) = self.annotation(annotation)?;
                    self.fit(Site::Pattern(pattern), written, parameter)?;
                }
            }
            match (result, &ast[unwrapped(ast, body)].kind) {
                (Some(annotation), _) => {
                    let (_, written) = self.annotation(annotation)?;
                    self.fit(Site::Nowhere, written, ty)?;
                }
                (None, ExprKind::Fun { signature: inner, body: rest }) => {
                    (signature, body) = (Some(inner), *rest);
                }
                (None, ExprKind::Function(_)) => drop(self.split_arrow(site, Label::None, ty)?),
                (None, _) => {}
            }
        }
        Ok(())
    }

    /// `let rec x = 1 :: List.tl x` would need its value before it has one. Only a call or a guard
    /// is searched for, at the top or under constructors.
    fn refuse_recursion(&mut self, binding: &Binding, binders: &Binders) -> Outcome {
        let (ast, mut rest) = (self.ast, vec![binding.value]);
        let defined = ast.bare_pattern(binding.pattern);
        if !matches!(defined.kind, PatternKind::Binder(_) | PatternKind::Alias { .. }) {
            return fault(&defined.span, "`let rec` defines a name, not a pattern.".into());
        }
        while let Some(id) = rest.pop().filter(|_| binding.signature.parameters.is_empty()) {
            match &ast[unwrapped(ast, id)].kind {
                ExprKind::Cons { head, tail } => rest.extend([head, tail]),
                ExprKind::Tuple(parts) | ExprKind::List(parts) => rest.extend(parts),
                ExprKind::Construct { argument, .. } => rest.extend(argument),
                ExprKind::If { guard, .. } => self.refuse_use(*guard, binders)?,
                // These only store their arguments, as a constructor does.
                ExprKind::Apply { function, arguments }
                    if ast.text[ast[*function].span.clone()].ends_with("ref")
                        || arguments.iter().any(|it| it.label.is_some()) => {}
                ExprKind::Apply { .. } | ExprKind::Infix { .. } => self.refuse_use(id, binders)?,
                ExprKind::Variable(_) if id == binding.value => self.refuse_use(id, binders)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// Refuses any of the names in an expression, unless it binds that name again.
    fn refuse_use(&mut self, id: ExprId, binders: &Binders) -> Outcome {
        let (ast, span) = (self.ast, &self.ast[id].span);
        let earlier = ast.expressions.values().rev().skip(ast.expressions.len() - 1 - number(id));
        for expression in earlier.take_while(|it| span.contains(&it.span.start)) {
            self.world.graph.work += 1 + binders.len() as u64 / 8;
            let path = match &expression.kind {
                ExprKind::Variable(path) => path,
                ExprKind::Open { .. } | ExprKind::LetModule { .. } => break,
                _ => continue,
            };
            if binders.iter().any(|it| path.plain() == Some(it.0)) {
                self.world.graph.work += ast.patterns.len() as u64 / 8;
                let mut inside = ast.patterns.values().filter(|it| span.contains(&it.span.start));
                if inside.any(|it| matches!(it.kind, PatternKind::Binder(it) if it == path.name)) {
                    break;
                }
                let message =
                    format!("`let rec` may need the value of `{path}` here, before it has one.");
                return fault(&path.span, message);
            }
        }
        self.afford()
    }

    /// `let* p = e and* q = f in body` is `( let* ) (( and* ) e f) (fun (p, q) -> body)`.
    pub fn let_operator(
        &mut self,
        id: ExprId,
        bindings: &'a [(Ident, Binding)],
        body: ExprId,
        expected: Ty,
    ) -> Outcome {
        let site = Site::Expression(id);
        self.is_expansive = true;
        let parameters = self.world.graph.several_fresh(bindings.len());
        let mut values = self.world.graph.several_fresh(bindings.len());
        let [inside, result] = [(); 2].map(|()| self.world.graph.fresh());
        let (mut parameter, mut value) = (parameters[0], values[0]);
        let mut uses = Vec::new();
        for index in 1..bindings.len() {
            let graph = &mut self.world.graph;
            let both = graph.fresh();
            parameter = graph.add(Head::Tuple, &[parameter, parameters[index]]);
            uses.push((index, [replace(&mut value, both), values[index], both]));
        }
        uses.push((0, [value, self.world.graph.arrow(parameter, inside), result]));
        for (index, [first, second, result]) in uses.into_iter().rev() {
            let found = self.operator(&bindings[index].0)?;
            let rest = self.world.graph.arrow(second, result);
            let needed = self.world.graph.arrow(first, rest);
            self.fit(site, found, needed)?;
        }
        self.record(site, result);
        for ((_, binding), ty) in bindings.iter().zip(take(&mut values)) {
            self.function(site, &binding.signature, binding.value, ty);
        }
        let mark = self.world.scope.mark();
        self.then(move |checker| {
            let mut patterns = bindings.iter().zip(parameters);
            patterns.try_for_each(|((_, binding), ty)| checker.bind_pattern(binding.pattern, ty))
        });
        self.check_until(mark, body, inside);
        self.then_fit(id, result, expected);
        Ok(())
    }
}
