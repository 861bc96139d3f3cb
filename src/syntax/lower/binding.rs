//! Lowers `let` and functions.
//!
//! A pattern that can fail has an origin of its own, with the place that OCaml would report.

use super::Lowering;
use crate::syntax::ast::{
    self, Binding, Definition, ExprId, ExprKind, Ident, Parameter, PatternId, Signature, Span,
};
use crate::syntax::{ArgumentLabel, Constant, Form, Language, Term};

impl From<&ast::ArgumentLabel> for ArgumentLabel {
    fn from(label: &ast::ArgumentLabel) -> ArgumentLabel {
        ArgumentLabel { name: label.name.name, optional: label.optional }
    }
}

impl Lowering<'_> {
    /// Nests a `fun` for each parameter around the body. `written` is the span of `fun x y -> e`,
    /// and there is none for the parameters of `let f x y = e`.
    pub(super) fn function(
        &self,
        signature: &Signature,
        body: &ExprId,
        written: Option<&Span>,
    ) -> Term {
        let (first, end) = (signature.patterns().next(), self.ast[*body].span.end);
        // A `function` adds one more parameter to the list, but not from inside parentheses.
        let goes_on = matches!(self.ast[*body].kind, ExprKind::Function { .. });
        let last = signature.patterns().next_back().filter(|_| !goes_on);
        let (late, body) = self.match_late(signature, body, goes_on);
        signature.parameters.iter().rfold(body, |body, parameter| {
            let (parameter, labelled) = match parameter {
                Parameter::Value(pattern) => (*pattern, None),
                Parameter::Labelled { label, pattern, default, .. } => {
                    (*pattern, Some((label, default)))
                }
                Parameter::Types { .. } => return body,
            };
            let start = self.ast[parameter].span.start;
            let whole = written.filter(|_| Some(parameter) == first);
            let merged = self.language == Language::Ocaml && whole.is_none();
            let pattern = match late.iter().find(|it| it.0 == parameter) {
                Some(&(_, name)) => Term::binder(name),
                None => self.fallible(parameter, start),
            };
            let function = match labelled {
                Some((label, default)) => {
                    let default = default.as_ref().map(|default| self.term(default));
                    let parts = [pattern].into_iter().chain(default).chain([body]);
                    Term::new(Form::LabelledFun { label: label.into(), merged }, parts)
                }
                None if Some(parameter) == last => Term::last_parameter(merged, pattern, body),
                None => Term::new(Form::Fun { merged }, [pattern, body]),
            };
            self.at(whole.unwrap_or(&(start..end)), function)
        })
    }

    /// `local` is where the `let` starts, with any parentheses, if it has an `in`.
    pub(super) fn definition(
        &self,
        definition: &Definition,
        top: bool,
        local: Option<usize>,
        body: Term,
    ) -> Term {
        let parts = definition.bindings.iter().flat_map(|binding| {
            // OCaml compiles a lone local binding of a constructor's pattern as a `match`.
            let is_match = |_: &usize| {
                definition.bindings.len() == 1 && has_constructor(&self.patterns[binding.pattern])
            };
            let failure = local.filter(is_match).unwrap_or(self.ast[binding.pattern].span.start);
            [self.fallible(binding.pattern, failure), self.value(binding)]
        });
        let form = Form::Let { recursive: definition.recursive.is_some(), top };
        Term::new(form, parts.chain([body]))
    }

    /// `let* p = e1 in e2` is `( let* ) e1 (fun p -> e2)`, and `and*` pairs two bindings.
    pub(super) fn let_operator(
        &self,
        bindings: &[(Ident, Binding)],
        body: &ExprId,
        span: &Span,
    ) -> Term {
        let Some(((operator, first), others)) = bindings.split_first() else {
            return self.term(body);
        };
        let (mut pattern, mut value) = (self.patterns[first.pattern].clone(), self.value(first));
        for (and, binding) in others {
            let so_far = span.start..self.ast[binding.value].span.end;
            pattern = Term::new(Form::Tuple, [pattern, self.patterns[binding.pattern].clone()]);
            value = self.call(self.operator(and), [value, self.value(binding)], &so_far);
        }
        let failure = self.ast[*body].span.start;
        let pattern = self.failing_at(failure, &self.ast[first.pattern].span, pattern);
        let function = Term::last_parameter(false, pattern, self.term(body));
        let function = self.at(span, function);
        self.call(self.operator(operator), [value, function], span)
    }

    fn value(&self, binding: &Binding) -> Term {
        self.function(&binding.signature, &binding.value, None)
    }

    pub(super) fn fallible(&self, id: PatternId, failure: usize) -> Term {
        let pattern = self.patterns[id].clone();
        match pattern.form() {
            Form::Binder(_) | Form::Wildcard => pattern,
            _ => self.failing_at(failure, &self.ast[id].span, pattern),
        }
    }
}

/// To OCaml, `()`, `true` and `[]` are constructors too, but polymorphic variants are not.
fn has_constructor(pattern: &Term) -> bool {
    pattern.distinct_subterms().any(|part| match part.form() {
        Form::Construct(constructor) => !constructor.name.text().starts_with('`'),
        Form::Nil | Form::Cons { .. } | Form::Constant(Constant::Bool(_) | Constant::Unit) => true,
        _ => false,
    })
}
