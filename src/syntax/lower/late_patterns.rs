//! Parameters that look into a cell, for which it matters when they are matched.
//!
//! OCaml matches a list of parameters when its last argument arrives, and a cell may change between
//! one argument and the next. So `fun {contents = a} b -> e` runs as
//! `fun arg b -> let {contents = a} = arg in e`, which says so in every model. Other patterns stay
//! in place, since matching them early changes nothing but when they fail.

use super::Lowering;
use crate::syntax::ast::{ExprId, Parameter, PatternId, PatternKind, Signature};
use crate::syntax::{Form, Name, NameSet, Term, View};

impl Lowering<'_> {
    /// The variables that stand in for such parameters, and the body that then matches them.
    pub(super) fn match_late(
        &self,
        signature: &Signature,
        code: &ExprId,
        goes_on: bool,
    ) -> (Vec<(PatternId, Name)>, Term) {
        let body = self.term(code);
        let patterns: Vec<_> = signature.patterns().collect();
        // A defined function takes the arguments of a `fun` in its body in the same step.
        let is_final = !matches!(body.form(), Form::Fun { .. } | Form::Function);
        let waiting = &patterns[..patterns.len().saturating_sub(is_final.into())];
        if !waiting.iter().any(|&it| self.looks_into_cell(it)) {
            return (Vec::new(), body);
        }

        let mut in_defaults = NameSet::EMPTY;
        for parameter in &signature.parameters {
            if let Parameter::Labelled { default: Some(default), .. } = parameter {
                in_defaults.add(self.term(default).free_names());
            }
        }
        let mut taken = body.free_names().clone();
        taken.add(&in_defaults);
        patterns.iter().for_each(|&it| taken.add(self.patterns[it].free_names()));
        let numbered = (2..).map(|number| format!("arg{number}"));
        let names = ["arg".into()].into_iter().chain(numbered).map(|it| Name::new(&it));
        let mut fresh = names.filter(|&name| !taken.contains(name));

        let (mut late, mut bound) = (Vec::new(), NameSet::EMPTY);
        for pattern in patterns {
            // A parameter that shadows a late one must still come after it.
            let names = self.patterns[pattern].free_names();
            if self.looks_into_cell(pattern) || names.intersects(&bound) {
                late.extend(fresh.next().map(|name| (pattern, name)));
                bound.add(names);
            }
        }
        // A default needs its variables before the body is reached.
        if bound.intersects(&in_defaults) {
            return (Vec::new(), body);
        }
        let matched = |inner: Term| {
            late.iter().rfold(inner, |inner, &(id, name)| {
                let span = &self.ast[id].span;
                let parts = [self.fallible(id, span.start), self.at(span, Term::var(name)), inner];
                self.at(span, Term::new(Form::Let { recursive: false, top: false }, parts))
            })
        };
        let body = match (body.view(), fresh.next()) {
            (View::Function { arms }, Some(last)) if goes_on => {
                let cases = body.to_match(Term::var(last), arms.terms().iter().cloned());
                let function = Term::last_parameter(true, Term::binder(last), matched(cases));
                self.at(&self.ast[*code].span, function)
            }
            _ => matched(body.clone()),
        };
        (late, body)
    }

    fn looks_into_cell(&self, pattern: PatternId) -> bool {
        let mut pending = vec![pattern];
        while let Some(part) = pending.pop().map(|id| &self.ast[id]) {
            match &part.kind {
                PatternKind::Array(_) | PatternKind::Lazy(_) => return true,
                PatternKind::Record { .. }
                    if self.resolution.layout(&part.span).is_some_and(|it| it.may_change) =>
                {
                    return true;
                }
                other => pending.extend(other.parts()),
            }
        }
        false
    }
}
