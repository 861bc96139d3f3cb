//! The rules for applying a function. They are where lexical and dynamic scope differ.

use std::slice::from_ref;

use super::Control::{Premise, Raise, Return, Tail};
use super::{Decision, is_function_code};
use crate::semantics::big::Fact;
use crate::semantics::environment::substituted::closed;
use crate::semantics::environment::{Call, Machine};
use crate::semantics::functors::with_exceptions;
use crate::semantics::globals::definitions::code_of_function;
use crate::semantics::labels::{Arrangement, Source, applied, arrange};
use crate::semantics::outcome::Stuck;
use crate::semantics::rule_names::BigRule;
use crate::semantics::substitution::Bindings;
use crate::semantics::values::{failure, pair, parameter_failure};
use crate::semantics::{mutation, primitive};
use crate::syntax::library::Primitive;
use crate::syntax::{Env, Form, FrameKind, Library, Term, View};

impl Machine {
    /// `<env, e1 e2> ==> v` if `<env, e1> ==> (| fun x -> e, defenv |)` and `<env, e2> ==> v2` and
    /// `<defenv[x -> v2], e> ==> v`. Under dynamic scope, `env` takes the place of `defenv`.
    pub(super) fn apply(&mut self, call: &Term, function: &Term, argument: &Term) -> Decision {
        let (code, env) = self.open_up(function);
        match (code.form(), code.spine().0.form()) {
            (Form::Fun { .. } | Form::Function, _) => self.enter(&code, &env, &[argument]),
            (Form::LabelledFun { .. }, _) => self.apply_labels(function, from_ref(argument)),
            (_, Form::Library(_)) if code.is_value() => {
                self.call_library(&call.with_part(function, code.clone()))
            }
            // A function that an earlier run has named is code, which has yet to be evaluated.
            (_, Form::Named(_)) => {
                self.reduce(BigRule::Apply, Tail(call.with_part(function, code.clone()), env))
            }
            _ => Err(Stuck::NotAFunction.into()),
        }
    }

    /// A function's code, and the environment that a call of it extends.
    fn open_up(&self, function: &Term) -> (Term, Env) {
        let function = self.globals.store.follow(function);
        match function.as_closure() {
            Some(closure) => (closure.code.clone(), closure.env.clone()),
            None if self.is_dynamic() => (function.clone(), self.open.caller.clone()),
            // Only a function with no free variables is a value without a closure.
            None => (function.clone(), Env::default()),
        }
    }

    /// Passes arguments to the parameters of `code`, and applies its body to any that are left.
    fn enter(&mut self, mut code: &Term, env: &Env, mut arguments: &[&Term]) -> Decision {
        let mut bindings = Bindings::new();
        while let (View::Fun { pattern, body, .. }, [argument, later @ ..]) =
            (code.view(), arguments)
        {
            if !self.fits(pattern, argument, &mut bindings)? {
                let result = parameter_failure(code, later.len());
                let control = if result.is_value() { Return(result) } else { Raise(result) };
                return self.reduce(BigRule::MatchFailure, control);
            }
            (code, arguments) = (body, later);
        }
        let env = self.begin_call(env, bindings);
        if let (View::Function { arms }, [subject]) = (code.view(), arguments) {
            self.choose(BigRule::Apply);
            self.open.redex = code.to_match((*subject).clone(), arms.terms().iter().cloned());
            self.open.scope = env;
            return self.decide();
        }
        let body = arguments.iter().fold(code.clone(), |body, it| Term::apply(body, (*it).clone()));
        // `-->` passes all the arguments of a function in one step, so only the last one counts.
        if is_function_code(&body) {
            self.choose(BigRule::Apply);
            return Ok(Tail(body, env));
        }
        self.reduce(BigRule::Apply, Tail(body, env))
    }

    /// Makes the environment of a function's body, and notes that the call is in progress. A call
    /// in tail position takes its caller's place, as in OCaml.
    fn begin_call(&mut self, parent: &Env, mut bindings: Bindings) -> Env {
        self.misconceive_bindings(&mut bindings);
        let env = self.frame(parent, FrameKind::Call).binding(&bindings);
        let open = &mut self.open;
        let replaced = open.calls.first().filter(|_| open.ends_call);
        let from = replaced.map_or(&open.env, |call| &call.from).clone();
        if std::mem::replace(&mut open.ends_call, true) {
            open.calls.drop_first_mut();
        }
        open.calls.push_front_mut(Call { site: open.term.clone(), env: env.clone(), from });
        env
    }

    /// An environment for the library's code, which sees none of the program's names.
    pub(super) fn library_env(&mut self) -> Env {
        let mut frame = self.frame(&Env::default(), FrameKind::Local);
        frame.is_library = true;
        frame.binding(&[])
    }

    /// `<env, f ~y:e2 ~x:e1> ==> v` if `<env, f> ==> (| fun ~x ~y -> e, defenv |)`, each
    /// `<env, ei> ==> vi`, and `<defenv[x -> v1, y -> v2], e> ==> v`
    pub(super) fn apply_labels(&mut self, function: &Term, arguments: &[Term]) -> Decision {
        let (code, env) = self.open_up(function);
        let Arrangement { matches, body, extra, passed, .. } = arrange(&code, arguments)?;
        let env = if code.spine().0.is_from_library() { self.library_env() } else { env };
        let mut bindings = Bindings::new();
        for (pattern, value) in &matches {
            // A default is code of the function's, so its names are those of the definition.
            let is_default = passed
                .iter()
                .any(|it| matches!(&it.source, Source::Default(code) if code.is(value)));
            let value = match is_default {
                true if is_function_code(value) => self.close(value, &env, false),
                true => closed(value, &env, self.is_dynamic()),
                false => value.clone(),
            };
            if !self.fits(pattern, &value, &mut bindings)? {
                return self.reduce(BigRule::MatchFailure, Raise(failure(pattern)));
            }
        }
        let env = self.begin_call(&env, bindings);
        self.reduce(BigRule::ApplyLabels, Tail(applied(body, extra), env))
    }

    /// `<env, module S = F (M) ;; rest> ==> v` if `<env, F> ==> (| functor (X) -> body, defenv |)`,
    /// `body` defines `v1 … vn` in `defenv[X -> M]`, and `<env[S.xi -> vi], rest> ==> v`
    pub(super) fn apply_functor(&mut self, term: &Term) -> Decision {
        let View::Instance { written, members, functor, arguments, rest } = term.view() else {
            return Err(Stuck::NotAFunction.into());
        };
        let (code, env) = match code_of_function(functor) {
            Some(code) => (code, self.library_env()),
            None => self.open_up(functor),
        };
        let View::Functor { parameters, body, .. } = code.view() else {
            return Err(Stuck::NotAFunction.into());
        };
        let mut bindings = Bindings::new();
        for (parameter, argument) in parameters.children().iter().zip(arguments) {
            self.fits(parameter, argument, &mut bindings)?;
        }
        let env = self.frame(&env, FrameKind::Call).binding(&bindings);
        // An exception is a constructor and not a variable, so no environment can hold it.
        let body = with_exceptions(body, &bindings);
        // The judgement goes on as `let (S.x1, …, S.xn) = body in rest`.
        self.open.redex = term.to_let(written.top, members.clone(), body.clone(), rest.clone());
        self.reduce(BigRule::ApplyFunctor, Premise(1, body, env))
    }

    /// A library function waits for all its arguments. Then its code runs, or it takes one step.
    pub(super) fn call_library(&mut self, call: &Term) -> Decision {
        let (function, arguments) = call.spine();
        let View::Library(library) = function.view() else {
            return Err(Stuck::NotAFunction.into());
        };
        if call.is_value() {
            let rule = if arguments.is_empty() { BigRule::Function } else { BigRule::Partial };
            return self.give(rule, call.clone());
        }
        let Some(code) = library.code() else {
            return self.call_primitive(call, library, &arguments);
        };
        match (code.form(), &arguments[..]) {
            (Form::LabelledFun { .. }, [argument]) => {
                self.apply_labels(function, from_ref(argument))
            }
            _ => {
                let env = self.library_env();
                self.enter(&code, &env, &arguments)
            }
        }
    }

    fn call_primitive(&mut self, call: &Term, library: Library, arguments: &[&Term]) -> Decision {
        if let Some(Primitive::Reference(it)) = library.primitive() {
            return self.use_store(call, &mut |store| mutation::call(call, it, arguments, store));
        }
        let store = &self.globals.store;
        match arguments {
            // <env, raise e> ==> raise v   if <env, e> ==> v
            _ if library.is_raise() => {
                self.choose(BigRule::Raise);
                Ok(Raise(call.clone()))
            }
            // <env, fst e> ==> v1   if <env, e> ==> (v1, v2)
            [v] if library.is_fst() => {
                self.reduce(BigRule::Fst, Return(pair(store.follow(v))?.0.clone()))
            }
            [v] if library.is_snd() => {
                self.reduce(BigRule::Snd, Return(pair(store.follow(v))?.1.clone()))
            }
            _ => {
                let mut printed = Vec::new();
                let control = self.with_store(call, &mut |store| {
                    (BigRule::Library, primitive::call_in(store, library, arguments, &mut printed))
                })?;
                if !printed.is_empty() {
                    self.globals.output.print(&printed)?;
                    self.last.facts.push(Fact::Prints(printed));
                }
                Ok(control)
            }
        }
    }
}
