//! The rules for applying a function.

use std::slice::from_ref;

use super::imperative::of_operation;
use super::{Contraction, Rules, or_raise};
use crate::semantics::functors::instantiate;
use crate::semantics::globals::definitions::{code_of, references};
use crate::semantics::labels::{Arrangement, applied, arrange};
use crate::semantics::mutation;
use crate::semantics::outcome::Stuck;
use crate::semantics::pattern::takes_anything;
use crate::semantics::primitive;
use crate::semantics::rule_names::Rule;
use crate::semantics::substitution::Bindings;
use crate::semantics::values::{failure, pair, parameter_failure};
use crate::syntax::library::Primitive;
use crate::syntax::{Children, Form, Library, Term, View};

impl Rules<'_> {
    pub(super) fn apply(&mut self, redex: &Term, function: &Term, argument: &Term) -> Contraction {
        match function.view() {
            // (fun p -> body) v --> body{v/p}
            View::Fun { pattern, body, .. } => {
                let mut bindings = Bindings::new();
                match self.fits(pattern, argument, &mut bindings)? {
                    true => Ok((Rule::Apply, self.substitute(body, &bindings)?)),
                    false => Ok((Rule::MatchFailure, parameter_failure(function, 0))),
                }
            }
            // (function arms) v --> match v with arms
            View::Function { arms } => {
                Ok((Rule::Apply, function.to_match(argument.clone(), arms.terms().iter().cloned())))
            }
            View::LabelledFun { .. } => self.apply_labels(function, from_ref(argument)),
            _ if function.missing_arguments() > 0 => self.call(redex),
            _ => Err(Stuck::NotAFunction.into()),
        }
    }

    /// `f v1 … vn --> body{v1/p1, …, vn/pn}`, for a function that has a name.
    fn call(&mut self, redex: &Term) -> Contraction {
        let (function, arguments) = redex.spine();
        let mut bindings = Bindings::new();
        let code = match function.view() {
            // The log shows the code as the definitions do, with recursive calls in place.
            View::Named(named) if self.logger.is_some() => code_of(named),
            // Otherwise they are put in place along with the arguments, which saves a pass.
            View::Named(named) => {
                match (named.group.recursive, &named.group.functions[..]) {
                    (false, _) => {}
                    (true, [only]) => bindings.push((only.name, function.clone())),
                    (true, _) => bindings = references(&named.group),
                }
                named.function().body.clone()
            }
            View::Library(library) => match library.code() {
                Some(code) => code,
                None => match library.primitive() {
                    Some(Primitive::Reference(it)) => {
                        let store = &mut self.globals.store;
                        return of_operation(redex, mutation::call(redex, it, &arguments, store));
                    }
                    _ => return self.call_primitive(function, library, &arguments),
                },
            },
            _ => return Err(Stuck::NotAFunction.into()),
        };
        if let (Form::LabelledFun { .. }, [argument]) = (code.form(), &arguments[..]) {
            return self.apply_labels(function, from_ref(argument));
        }
        self.note(|logger| logger.log.called = Some(function.clone()));
        self.enter(redex, &code, &arguments, bindings)
    }

    /// `(fun ~x ~y -> body) ~y:v2 ~x:v1 --> body{v1/x, v2/y}`
    pub(super) fn apply_labels(&mut self, function: &Term, arguments: &[Term]) -> Contraction {
        let Arrangement { called, matches, body, extra, passed } = arrange(function, arguments)?;
        self.note(|logger| (logger.log.called, logger.log.passed) = (called, passed));
        let mut bindings = Bindings::new();
        for (pattern, value) in &matches {
            if !self.fits(pattern, value, &mut bindings)? {
                return Ok((Rule::MatchFailure, failure(pattern)));
            }
        }
        Ok((Rule::ApplyLabels, applied(self.substitute(&body, &bindings)?, extra)))
    }

    /// `module S = F (M) ;; rest --> the definitions of F, for S and with M ;; rest`
    pub(super) fn apply_functor(&mut self, redex: &Term) -> Contraction {
        let (result, passed) = instantiate(redex, &mut self.globals.supply)?;
        self.note(|logger| logger.log.bindings = passed);
        Ok((Rule::ApplyFunctor, result))
    }

    /// Passes arguments to the parameters of `code`, and applies its body to any that are left.
    fn enter(
        &mut self,
        redex: &Term,
        mut code: &Term,
        mut arguments: &[&Term],
        mut bindings: Bindings,
    ) -> Contraction {
        while let (View::Fun { pattern, body, .. }, [argument, later @ ..]) =
            (code.view(), arguments)
        {
            // By name, a pattern may meet an argument that it cannot look into yet.
            if !argument.is_value() && !takes_anything(pattern) {
                break;
            }
            bindings.retain(|(name, _)| !pattern.free_names().contains(*name));
            if !self.fits(pattern, argument, &mut bindings)? {
                return Ok((Rule::MatchFailure, parameter_failure(code, later.len())));
            }
            (code, arguments) = (body, later);
        }
        let body = match (code.view(), arguments) {
            // A `function` after the parameters takes the next argument in the same step.
            (View::Function { arms }, [subject, later @ ..]) => {
                arguments = later;
                let arms = arms.terms().iter().map(|arm| self.substitute(arm, &bindings));
                code.to_match((*subject).clone(), arms.collect::<Result<Children, _>>()?)
            }
            _ => self.substitute(code, &bindings)?,
        };
        let apply =
            |function, argument: &&Term| redex.to_application(function, (*argument).clone());
        Ok((Rule::Apply, arguments.iter().fold(body, apply)))
    }

    /// A library function that takes one step.
    pub(super) fn call_primitive(
        &mut self,
        function: &Term,
        library: Library,
        arguments: &[&Term],
    ) -> Contraction {
        self.note(|logger| logger.log.called = Some(function.clone()));
        let store = &mut self.globals.store;
        match arguments {
            // fst (v1, v2) --> v1
            [argument] if library.is_fst() => {
                Ok((Rule::Fst, pair(store.follow(argument))?.0.clone()))
            }
            // snd (v1, v2) --> v2
            [argument] if library.is_snd() => {
                Ok((Rule::Snd, pair(store.follow(argument))?.1.clone()))
            }
            _ => {
                let mut printed = Vec::new();
                let result = or_raise(
                    function,
                    primitive::call_in(store, library, arguments, &mut printed),
                )?;
                self.globals.output.print(&printed)?;
                self.note(|logger| logger.log.printed = printed);
                Ok((Rule::Library, result))
            }
        }
    }
}
