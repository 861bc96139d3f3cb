//! The rules for `let`, `rec` and definitions.

use super::{Contraction, Rules, failure, rest_or};
use crate::limits::STEP_WORK;
use crate::semantics::definitions::{binds_only_functions, named_bindings, references};
use crate::semantics::pattern::match_pattern;
use crate::semantics::{Bindings, Definition, Halt, Recursion, Rule, substitute};
use crate::syntax::{Census, Form, Term};

impl Rules<'_> {
    /// `let p = v in e --> e{v/p}`
    pub(super) fn bind(&mut self, redex: &Term) -> Contraction {
        let mut bindings = Bindings::new();
        for pair in redex.children().chunks_exact(2) {
            if let Some(mismatch) = match_pattern(&pair[0], &pair[1], &mut bindings)? {
                self.note(|account| account.failed.push((0, mismatch)));
                return Ok((Rule::MatchFailure, Term::raise(failure("Match_failure"))));
            }
        }
        let last_value = redex.child(redex.children().len() - 2);
        Ok((Rule::Let, self.enter_body(redex, &bindings, last_value)?))
    }

    /// `rec f -> e --> e{(rec f -> e)/f}`
    pub(super) fn unroll(&mut self, redex: &Term) -> Contraction {
        let mut bindings = Bindings::new();
        match_pattern(redex.child(0), redex, &mut bindings)?;
        self.note(|account| account.patterns.push(vec![0]));
        Ok((Rule::Rec, self.substitute(redex.child(1), &bindings, Some(&[1]), &[])?))
    }

    /// `let rec f = e1 and g = e2 in e --> e{(let rec … in e1)/f, (let rec … in e2)/g}`
    pub(super) fn unroll_together(&mut self, redex: &Term) -> Contraction {
        let definitions = &redex.children()[..redex.children().len() - 1];
        let within = |bound: &Term| {
            let children = definitions.iter().chain([bound]).cloned();
            Term::new(Form::Let { recursive: true, top: false }, children)
        };
        let bindings: Bindings = named_bindings(redex).map(|(name, e)| (name, within(e))).collect();
        let last_value = within(redex.child(definitions.len() - 1));
        Ok((Rule::Rec, self.enter_body(redex, &bindings, &last_value)?))
    }

    fn enter_body(&mut self, redex: &Term, bindings: &Bindings, last: &Term) -> Result<Term, Halt> {
        let body = redex.children().len() - 1;
        self.note(|account| {
            account.bindings = bindings.clone();
            account.patterns = (0..body).step_by(2).map(|index| vec![index]).collect();
        });
        match redex.child(body).form() {
            Form::End => Ok(last.clone()),
            _ => self.substitute(redex.child(body), bindings, Some(&[body]), &[]),
        }
    }

    /// Whether a phrase or a `let rec` moves to the list of definitions.
    #[inline]
    pub fn defines(&self, term: &Term) -> bool {
        match *term.form() {
            Form::Declare(_) => true,
            Form::Let { recursive, top } => {
                (recursive || top)
                    && self.settings.recursion == Recursion::Named
                    && !self.delayed
                    && binds_only_functions(term)
            }
            _ => false,
        }
    }

    /// Moves functions to the list of definitions. A run of top-level ones takes a single step.
    pub(super) fn define(&mut self, redex: &Term) -> Contraction {
        let (start, mut term) = (Census::now(), redex.clone());
        let is_top = |term: &Term| !matches!(term.form(), Form::Let { top: false, .. });
        loop {
            let (definition, rest) = self.define_one(&term)?;
            self.note(|account| account.defined.push(definition.clone()));
            if is_top(&term) {
                self.store.definitions.record(definition);
            }
            let more = is_top(&term) && is_top(&rest) && self.defines(&rest);
            term = rest;
            if !more || start.work_since() > STEP_WORK as u64 / 10 {
                return Ok((Rule::Define, term));
            }
        }
    }

    fn define_one(&mut self, term: &Term) -> Result<(Definition, Term), Halt> {
        if let Form::Declare(declaration) = term.form() {
            return Ok((Definition::Declaration(declaration.clone()), rest_or(term, Term::unit)));
        }
        let store = &mut *self.store;
        let guard_names = self.settings.strategy.is_strong();
        let group = store.definitions.name_functions(term, guard_names, &store.supply);
        let names = references(&group);
        let rest = rest_or(term, || names.last().map_or_else(Term::unit, |(_, f)| f.clone()));
        let rest = substitute(&rest, &names, self.settings.substitution, &mut store.supply)?;
        Ok((Definition::Functions(group), rest))
    }
}
