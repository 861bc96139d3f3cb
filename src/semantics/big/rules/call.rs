//! The big-step rules for applying a function.

use std::slice::from_ref;

use smallvec::smallvec;

use super::{Decision, Evaluator, go_on_with};
use crate::semantics::big::judgement::Fact;
use crate::semantics::big::open::Control::{Evaluate, Raise, Return, Tail};
use crate::semantics::big::open::{Agenda, Demand, OpenJudgement, Operand};
use crate::semantics::functors::instantiate;
use crate::semantics::globals::definitions::references;
use crate::semantics::labels::{Arrangement, applied, arrange};
use crate::semantics::mutation;
use crate::semantics::outcome::Stuck;
use crate::semantics::pattern::takes_anything;
use crate::semantics::primitive;
use crate::semantics::rule_names::BigRule;
use crate::semantics::settings::Order;
use crate::semantics::substitution::Bindings;
use crate::semantics::values::{failure, pair, parameter_failure};
use crate::syntax::library::Primitive;
use crate::syntax::{Children, Form, Library, Term, View};

impl Evaluator {
    /// A function that has a name takes its arguments together. Any other takes one.
    pub(super) fn operands_of_call(&self, term: &Term, function: &Term, argument: &Term) -> Agenda {
        let has_name = function.missing_arguments() > 0;
        let mut last_first = match (has_name, self.by_name()) {
            (false, false) => smallvec![Operand::of(term, argument), Operand::of(term, function)],
            (false, true) => smallvec![Operand::of(term, function)],
            (true, true) if !is_primitive(function) => Agenda::new(),
            (true, _) => Operand::arguments(term),
        };
        if self.settings().order == Order::RightToLeft {
            last_first.reverse();
        }
        last_first
    }

    /// `e1 e2 ==> v` if `e1 ==> fun p -> body` and `e2 ==> v2` and `body{v2/p} ==> v`
    pub(super) fn apply(
        &mut self,
        open: &OpenJudgement,
        function: &Term,
        argument: &Term,
    ) -> Decision {
        // By name, an argument is evaluated after all if a pattern or a primitive must look into it.
        let is_needed = || match function.view() {
            View::Fun { pattern, .. } => !takes_anything(pattern),
            _ => function.missing_arguments() > 0 && is_primitive(function),
        };
        if !argument.is_value() && is_needed() {
            return Ok(Evaluate(Operand::of(&open.term, argument), Demand::Value));
        }
        match function.form() {
            Form::Fun { .. } | Form::Function => {
                self.enter(&open.term, function, &[argument], Bindings::new())
            }
            Form::LabelledFun { .. } => self.apply_labels(function, from_ref(argument)),
            _ if function.missing_arguments() > 0 => self.call(open),
            _ => Err(Stuck::NotAFunction.into()),
        }
    }

    /// `f e1 … en ==> v` if each `ei ==> vi` and `body{v1/p1, …, vn/pn} ==> v`, for a function that
    /// has a name.
    pub(super) fn call(&mut self, open: &OpenJudgement) -> Decision {
        let term = &open.term;
        if term.is_value() || (term.missing_arguments() > 0 && open.demand == Demand::Callee) {
            return self.build(BigRule::Partial, term);
        }
        let (function, arguments) = term.spine();
        let (code, own_names) = match function.view() {
            View::Named(named) => {
                let group = &named.group;
                let own_names = if group.recursive { references(group) } else { Bindings::new() };
                (named.function().body.clone(), own_names)
            }
            View::Library(library) => match library.code() {
                Some(code) => (code, Bindings::new()),
                None => return self.call_primitive(term, library, &arguments),
            },
            _ => return Err(Stuck::NotAFunction.into()),
        };
        match (code.form(), &arguments[..]) {
            (Form::LabelledFun { .. }, [argument]) => {
                self.apply_labels(function, from_ref(argument))
            }
            _ => self.enter(term, &code, &arguments, own_names),
        }
    }

    /// `f ~y:e2 ~x:e1 ==> v` if `f ==> fun ~x ~y -> body`, each `ei ==> vi` and
    /// `body{v1/x, v2/y} ==> v`
    pub(super) fn apply_labels(&mut self, function: &Term, arguments: &[Term]) -> Decision {
        let Arrangement { matches, body, extra, .. } = arrange(function, arguments)?;
        let mut bindings = Bindings::new();
        for (pattern, value) in &matches {
            if !self.fits(pattern, value, &mut bindings)? {
                return self.step(BigRule::MatchFailure, Raise(failure(pattern)));
            }
        }
        let body = self.substitute(&body, &bindings)?;
        self.step(BigRule::ApplyLabels, Tail(applied(body, extra)))
    }

    /// `module S = F (M) ;; rest ==> v` if the definitions of `F`, for `S` and with `M`, and then
    /// `rest` give `v`
    pub(super) fn apply_functor(&mut self, term: &Term) -> Decision {
        let (definitions, _) = instantiate(term, &mut self.globals.supply)?;
        self.step(BigRule::ApplyFunctor, Tail(definitions))
    }

    /// Passes arguments to the parameters of `code`, and applies its body to any that are left.
    /// `bindings` start as the names by which it calls itself, which the derivation does not show.
    fn enter(
        &mut self,
        call: &Term,
        mut code: &Term,
        mut arguments: &[&Term],
        mut bindings: Bindings,
    ) -> Decision {
        let mut own_names = bindings.len();
        while let (View::Fun { pattern, body, .. }, [argument, later @ ..]) =
            (code.view(), arguments)
        {
            // By name, a pattern may meet an argument that it cannot look into yet.
            if !argument.is_value() && !takes_anything(pattern) {
                break;
            }
            let is_kept = |name| !pattern.free_names().contains(name);
            own_names = bindings[..own_names].iter().filter(|(name, _)| is_kept(*name)).count();
            bindings.retain(|(name, _)| is_kept(*name));
            if !self.fits(pattern, argument, &mut bindings)? {
                let result = parameter_failure(code, later.len());
                return self.step(BigRule::MatchFailure, go_on_with(result));
            }
            (code, arguments) = (body, later);
        }
        let body = match (code.view(), arguments) {
            // A `function` after the parameters takes the next argument in the same step.
            (View::Function { arms }, [subject, later @ ..]) => {
                arguments = later;
                let arms = arms.terms().iter().map(|arm| self.substitute_quietly(arm, &bindings));
                code.to_match((*subject).clone(), arms.collect::<Result<Children, _>>()?)
            }
            _ => self.substitute_showing(code, &bindings, own_names)?,
        };
        let apply = |function, argument: &&Term| call.to_application(function, (*argument).clone());
        self.step(BigRule::Apply, Tail(arguments.iter().fold(body, apply)))
    }

    fn call_primitive(&mut self, call: &Term, library: Library, arguments: &[&Term]) -> Decision {
        if let Some(Primitive::Reference(it)) = library.primitive() {
            return self
                .operate_on_store(call, &mut |store| mutation::call(call, it, arguments, store));
        }
        let store = &self.globals.store;
        match arguments {
            // raise e ==> raise v   if e ==> v
            _ if library.is_raise() => {
                self.rule = Some(BigRule::Raise);
                Ok(Raise(call.clone()))
            }
            // fst e ==> v1   if e ==> (v1, v2)
            [v] if library.is_fst() => {
                self.step(BigRule::Fst, Return(pair(store.follow(v))?.0.clone()))
            }
            // snd e ==> v2   if e ==> (v1, v2)
            [v] if library.is_snd() => {
                self.step(BigRule::Snd, Return(pair(store.follow(v))?.1.clone()))
            }
            _ => {
                let mut printed = Vec::new();
                self.watch_store()?;
                let result =
                    primitive::call_in(&mut self.globals.store, library, arguments, &mut printed);
                let control = self.compute(BigRule::Library, call, result);
                self.note_changes();
                let control = control?;
                if !printed.is_empty() {
                    // A step that meets the limit on output is not taken, so it does not count.
                    self.globals.output.print(&printed).inspect_err(|_| self.steps -= 1)?;
                    self.note(|| Fact::Prints(printed));
                }
                Ok(control)
            }
        }
    }
}

/// Whether it is a library function that takes one step, with or without its first arguments.
fn is_primitive(function: &Term) -> bool {
    matches!(function.spine().0.form(), Form::Library(library) if library.primitive().is_some())
}
