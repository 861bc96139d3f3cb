//! The big-step rules for `let`, `rec` and definitions.

use super::{Decision, Evaluator};
use crate::limits::STEP_WORK;
use crate::semantics::big::judgement::Fact;
use crate::semantics::big::open::Control::{Raise, Return, Tail};
use crate::semantics::globals::definitions::{
    Definition, is_definition, is_local, named_bindings, references,
};
use crate::semantics::outcome::{Halt, Stuck};
use crate::semantics::rule_names::BigRule;
use crate::semantics::substitution::Bindings;
use crate::semantics::values::failure;
use crate::syntax::{Binding, BindingList, Census, Term, View};

impl Evaluator {
    /// `let p = e in body ==> v2` if `e ==> v1` and `body{v1/p} ==> v2`
    pub(super) fn bind(&mut self, list: BindingList, body: &Term) -> Decision {
        let mut bindings = Bindings::new();
        for Binding { pattern, bound } in list.iter() {
            if !self.fits(pattern, bound, &mut bindings)? {
                return self.step(BigRule::MatchFailure, Raise(failure(pattern)));
            }
        }
        self.enter_body(BigRule::Let, body, &bindings, list.last().bound)
    }

    /// `rec f -> body ==> v` if `body{(rec f -> body)/f} ==> v`
    pub(super) fn unroll(&mut self, term: &Term, binder: &Term, body: &Term) -> Decision {
        let mut bindings = Bindings::new();
        self.fits(binder, term, &mut bindings)?;
        let body = self.substitute(body, &bindings)?;
        self.step(BigRule::Rec, Tail(body))
    }

    /// `let rec B in body ==> v` if `body{(let rec B in e1)/f1}… ==> v`, where `B` is `f1 = e1 and …`
    pub(super) fn unroll_together(
        &mut self,
        term: &Term,
        list: BindingList,
        body: &Term,
    ) -> Decision {
        let within = |bound: &Term| term.to_let_rec(list, bound.clone());
        let bindings = named_bindings(term).map(|(name, bound)| (name, within(bound))).collect();
        self.enter_body(BigRule::Rec, body, &bindings, &within(list.last().bound))
    }

    /// A program that ends in a `let` has no body, and evaluates to what it bound `last`.
    fn enter_body(&mut self, rule: BigRule, body: &Term, with: &Bindings, last: &Term) -> Decision {
        let control = match body.unless_end() {
            Some(body) => Tail(self.substitute(body, with)?),
            None if last.is_value() => Return(last.clone()),
            None => Tail(last.clone()),
        };
        self.step(rule, control)
    }

    /// Definitions evaluate to what follows them. Neighbouring top-level ones share one judgement.
    pub(super) fn define(&mut self, term: &Term) -> Decision {
        let (start, mut term) = (Census::now(), term.clone());
        loop {
            let (definition, rest) = self.define_one(&term)?;
            self.note(|| Fact::Defines(definition));
            let goes_on =
                !is_local(&term) && !is_local(&rest) && is_definition(&rest, self.settings());
            if !goes_on || start.work_since() > STEP_WORK as u64 / 10 {
                return self.step(BigRule::Define, Tail(rest));
            }
            term = rest;
        }
    }

    fn define_one(&mut self, term: &Term) -> Result<(Definition, Term), Halt> {
        match term.view() {
            View::Declare { declaration, rest } => {
                let rest = rest.unless_end().cloned().unwrap_or_else(Term::unit);
                Ok((Definition::Declaration(declaration.clone()), rest))
            }
            View::Let { body, .. } => {
                let globals = &mut self.globals;
                let group = globals.definitions.name_functions(term, false, &globals.supply);
                let names = references(&group);
                let rest = match body.unless_end() {
                    Some(body) => self.substitute_quietly(body, &names)?,
                    None => names.last().map_or_else(Term::unit, |(_, function)| function.clone()),
                };
                Ok((Definition::Functions(group), rest))
            }
            _ => Err(Stuck::Operands.into()),
        }
    }
}
