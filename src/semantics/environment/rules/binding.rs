//! The rules that extend the environment where they stand: `let`, `let rec` and `match`.

use super::Control::{Premise, Raise, Return, Tail};
use super::{Decision, is_recursive_code, value_in};
use crate::semantics::environment::Machine;
use crate::semantics::globals::definitions::named_bindings;
use crate::semantics::knots::{is_knot, tie};
use crate::semantics::outcome::{Halt, Stuck};
use crate::semantics::pattern::{match_in, patterns_of};
use crate::semantics::rule_names::BigRule;
use crate::semantics::substitution::Bindings;
use crate::semantics::values::{failure, raised};
use crate::syntax::{Binding, BindingList, Closure, Env, Frame, FrameKind, Name, Term, View};

impl Machine {
    /// `<env, let x = e1 in e2> ==> v` if `<env, e1> ==> v1` and `<env[x -> v1], e2> ==> v`
    pub(super) fn bind(&mut self, top: bool, list: BindingList, body: &Term) -> Decision {
        let mut bindings = Bindings::new();
        for Binding { pattern, bound } in list.iter() {
            if !self.fits(pattern, bound, &mut bindings)? {
                return self.reduce(BigRule::MatchFailure, Raise(failure(pattern)));
            }
        }
        if top {
            bindings.iter_mut().for_each(name_closure);
        }
        let env = self.extend(self.kind_of_let(top), bindings);
        self.enter_body(BigRule::Let, body, env, list.last().bound.clone())
    }

    /// `<env, let rec f = fun x -> e1 in e2> ==> v` if `<env', e2> ==> v`, where `env'` is
    /// `env[f -> (| fun x -> e1, env' |)]`
    pub(super) fn bind_recursively(&mut self, term: &Term, top: bool, body: &Term) -> Decision {
        // Data that holds itself lives in a cell, as it does for `-->`.
        if is_knot(term, &self.rules.settings, self.globals.is_imperative()) {
            let (tied, _) = tie(term, &self.rules.settings, &mut self.globals)?;
            return self.reduce(BigRule::RecValue, Tail(tied, self.open.scope.clone()));
        }
        let bindings: Bindings =
            named_bindings(term).map(|(name, code)| (name, code.clone())).collect();
        let env = self.extend_recursively(self.kind_of_let(top), &bindings);
        let last = bindings.last().and_then(|(name, _)| value_in(&env, *name, self.is_dynamic()));
        self.enter_body(BigRule::Rec, body, env, last.unwrap_or_else(Term::unit))
    }

    /// `<env, rec f -> e> ==> v` if `<env[f -> e], e> ==> v`, where each use of `f` evaluates `e`
    pub(super) fn unroll(&mut self, binder: &Term, body: &Term) -> Decision {
        let mut bindings = Bindings::new();
        self.fits(binder, body, &mut bindings)?;
        let env = self.extend_recursively(FrameKind::Local, &bindings);
        self.reduce(BigRule::Rec, Tail(body.clone(), env))
    }

    /// A program that ends in a `let` has no body, and evaluates to what it bound `last`.
    fn enter_body(&mut self, rule: BigRule, body: &Term, env: Env, last: Term) -> Decision {
        if self.waiting.is_empty() && env.frame().is_some_and(|frame| frame.kind == FrameKind::Top)
        {
            self.top = env.clone();
        }
        let control = match body.unless_end() {
            Some(body) => Tail(body.clone(), env),
            None if rule == BigRule::Rec && is_recursive_code(&env, &last) => Tail(last, env),
            None => Return(last),
        };
        self.reduce(rule, control)
    }

    /// `<env, match e with … | p -> body | …> ==> v'` if `<env, e> ==> v`, `p` is the first pattern
    /// that `v` fits, and `<env[p -> v], body> ==> v'`. The subject may instead have raised `v`.
    pub(super) fn take_arm(&mut self, term: &Term) -> Decision {
        let (View::Match { subject, arms } | View::Try { body: subject, arms }) = term.view()
        else {
            return Err(Stuck::Operands.into());
        };
        let (value, raises) = raised(subject).map_or((subject, false), |value| (value, true));
        let is_candidate = |arm| !patterns_of(arm, term, raises).is_empty();
        for (index, arm) in arms.iter().enumerate().filter(|(_, arm)| is_candidate(*arm)) {
            let (patterns, mut bindings) = (patterns_of(arm, term, raises), Bindings::new());
            if match_in(&self.globals.store, patterns, value, &mut bindings)?.is_some() {
                continue;
            }
            let env = self.extend(FrameKind::Local, bindings);
            let rule = if raises { BigRule::Catch } else { BigRule::Match };
            let Some(guard) = arm.guard else {
                return self.reduce(rule, Tail(arm.body.clone(), env));
            };
            // The judgement goes on as `if guard then body else (the later arms)`.
            let later = arms.iter().skip(index + 1);
            let otherwise = match later.clone().any(is_candidate) {
                true => term.with_arms(later.map(|arm| arm.term.clone())),
                false if raises => subject.clone(),
                false => failure(term),
            };
            self.open.redex = arm.term.to_if(guard.clone(), arm.body.clone(), otherwise);
            self.open.arm = Some(env.clone());
            return self.reduce(rule, Premise(0, guard.clone(), env));
        }
        match raises {
            true => self.reduce(BigRule::Reraise, Raise(subject.clone())),
            false => self.reduce(BigRule::MatchFailure, Raise(failure(term))),
        }
    }

    /// Whether `value` fits a pattern. What its variables take is added to `bindings`.
    pub(super) fn fits(
        &self,
        pattern: &Term,
        value: &Term,
        bindings: &mut Bindings,
    ) -> Result<bool, Halt> {
        Ok(match_in(&self.globals.store, [pattern], value, bindings)?.is_none())
    }

    /// The definitions in a functor's body are phrases too, but belong to its application.
    fn kind_of_let(&self, top: bool) -> FrameKind {
        if top && self.waiting.is_empty() { FrameKind::Top } else { FrameKind::Local }
    }

    /// The open judgement's environment, with more bindings.
    pub(super) fn extend(&mut self, kind: FrameKind, mut bindings: Bindings) -> Env {
        let env = self.open.scope.clone();
        if bindings.is_empty() {
            return env;
        }
        self.misconceive_bindings(&mut bindings);
        self.frame(&env, kind).binding(&bindings)
    }

    fn extend_recursively(&mut self, kind: FrameKind, bindings: &Bindings) -> Env {
        let mut frame = self.frame(&self.open.scope.clone(), kind);
        frame.is_recursive = true;
        // The numbers after the frame's are those of its closures.
        self.serial += bindings.len() as u64;
        frame.binding(bindings)
    }

    pub(in crate::semantics::environment) fn frame(
        &mut self,
        parent: &Env,
        kind: FrameKind,
    ) -> Frame {
        self.serial += 1;
        Frame::new(parent, kind, &self.open.term, self.serial)
    }
}

/// A top-level function keeps its name in a trace, so its closure remembers it.
fn name_closure((name, value): &mut (Name, Term)) {
    if let Some(closure) = value.as_closure() {
        let (code, env) = (closure.code.clone(), closure.env.clone());
        *value = Term::closure(Closure { code, env, name: Some(*name), ..*closure });
    }
}
