//! The rules for `let`, `rec` and definitions.

use super::{Contraction, Rules};
use crate::limits::STEP_WORK;
use crate::semantics::globals::definitions::{
    Definition, is_definition, is_local, named_bindings, references,
};
use crate::semantics::outcome::{Halt, Stuck};
use crate::semantics::rule_names::Rule;
use crate::semantics::substitution::{Bindings, substitute};
use crate::semantics::values::failure;
use crate::syntax::{Binding, BindingList, Census, Form, Term, View};

impl Rules<'_> {
    /// `let p = v in body --> body{v/p}`
    pub(super) fn bind(&mut self, list: BindingList, body: &Term) -> Contraction {
        let mut bindings = Bindings::new();
        for Binding { pattern, bound } in list.iter() {
            if !self.fits(pattern, bound, &mut bindings)? {
                return Ok((Rule::MatchFailure, failure(pattern)));
            }
        }
        Ok((Rule::Let, self.enter_body(body, &bindings, list.last().bound)?))
    }

    /// `rec f -> body --> body{(rec f -> body)/f}`
    pub(super) fn unroll(&mut self, redex: &Term, binder: &Term, body: &Term) -> Contraction {
        let mut bindings = Bindings::new();
        self.fits(binder, redex, &mut bindings)?;
        Ok((Rule::Rec, self.substitute(body, &bindings)?))
    }

    /// `let rec f = e1 and g = e2 in body --> body{(let rec … in e1)/f, (let rec … in e2)/g}`
    pub(super) fn unroll_together(
        &mut self,
        redex: &Term,
        list: BindingList,
        body: &Term,
    ) -> Contraction {
        self.note(|logger| list.iter().for_each(|each| logger.pattern_matched(each.pattern)));
        let within = |bound: &Term| redex.to_let_rec(list, bound.clone());
        let bindings = named_bindings(redex).map(|(name, bound)| (name, within(bound))).collect();
        Ok((Rule::Rec, self.enter_body(body, &bindings, &within(list.last().bound))?))
    }

    /// `body{bindings}`. A program that ends in a `let` has no body, and gives what it bound `last`.
    fn enter_body(&mut self, body: &Term, bindings: &Bindings, last: &Term) -> Result<Term, Halt> {
        self.note(|logger| logger.log.bindings = bindings.clone());
        match body.unless_end() {
            Some(body) => self.substitute(body, bindings),
            None => Ok(last.clone()),
        }
    }

    /// Whether a phrase or a `let rec` moves to the list of definitions. Under a binder a function
    /// cannot, because it may use the bound variable.
    #[inline]
    pub fn defines(&self, term: &Term) -> bool {
        is_definition(term, self.settings)
            && (!self.delayed || matches!(term.form(), Form::Declare(_)))
    }

    /// Moves functions to the list of definitions. A run of top-level ones takes a single step.
    pub(super) fn define(&mut self, redex: &Term) -> Contraction {
        let (start, mut term) = (Census::now(), redex.clone());
        loop {
            let (definition, rest) = self.define_one(&term)?;
            self.note(|logger| logger.log.defined.push(definition.clone()));
            if !is_local(&term) {
                self.globals.definitions.record(definition);
            }
            let goes_on = !is_local(&term) && !is_local(&rest) && self.defines(&rest);
            term = rest;
            if !goes_on || start.work_since() > STEP_WORK as u64 / 10 {
                return Ok((Rule::Define, term));
            }
        }
    }

    fn define_one(&mut self, term: &Term) -> Result<(Definition, Term), Halt> {
        match term.view() {
            View::Declare { declaration, rest } => {
                let rest = rest.unless_end().cloned().unwrap_or_else(Term::unit);
                Ok((Definition::Declaration(declaration.clone()), rest))
            }
            View::Let { body, .. } => {
                let (settings, globals) = (self.settings, &mut *self.globals);
                let guard_names = settings.strategy.is_strong();
                let group = globals.definitions.name_functions(term, guard_names, &globals.supply);
                let names = references(&group);
                let rest = body.unless_end().or(names.last().map(|(_, function)| function));
                let rest = rest.cloned().unwrap_or_else(Term::unit);
                let rest = substitute(&rest, &names, settings.substitution, &mut globals.supply)?;
                Ok((Definition::Functions(group), rest))
            }
            _ => Err(Stuck::Operands.into()),
        }
    }
}
