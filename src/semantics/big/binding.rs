//! The big-step rules for `let`, `rec` and definitions.

use super::goal::Next;
use super::rules::{Rules, Ruling};
use super::{BigRule, Fact};
use crate::limits::STEP_WORK;
use crate::semantics::definitions::{binds_only_functions, named_bindings, references};
use crate::semantics::pattern::{match_pattern, takes_anything};
use crate::semantics::rules::failure;
use crate::semantics::{Bindings, Definition, Halt, Recursion};
use crate::syntax::{Census, Form, Term};

impl Rules {
    /// `let p = e1 in e2 ==> v2` if `e1 ==> v1` and `e2{v1/p} ==> v2`
    pub(super) fn bind(&mut self, term: &Term) -> Ruling {
        let mut bindings = Bindings::new();
        for pair in term.children().chunks_exact(2) {
            if !self.pass(&pair[0], &pair[1], &mut bindings)? {
                return self.fail_to_match();
            }
        }
        let last_bound = term.child(term.children().len() - 2);
        self.enter_body(BigRule::Let, term, &bindings, last_bound)
    }

    /// `rec f -> e ==> v` if `e{(rec f -> e)/f} ==> v`
    pub(super) fn unroll(&mut self, term: &Term) -> Ruling {
        let mut bindings = Bindings::new();
        match_pattern(term.child(0), term, &mut bindings)?;
        let body = self.substitute(term.child(1), &bindings)?;
        self.step(BigRule::Rec, Next::Last(body))
    }

    /// `let rec B in e ==> v` if `e{(let rec B in e1)/f1}… ==> v`, where `B` is `f1 = e1 and …`
    pub(super) fn unroll_together(&mut self, term: &Term) -> Ruling {
        let group = &term.children()[..term.children().len() - 1];
        let knot = |bound: &Term| {
            Term::new(
                Form::Let { recursive: true, top: false },
                group.iter().chain([bound]).cloned(),
            )
        };
        let bindings = named_bindings(term).map(|(name, bound)| (name, knot(bound))).collect();
        self.enter_body(BigRule::Rec, term, &bindings, &knot(&group[group.len() - 1]))
    }

    /// A program that ends in a definition has the value of what it defined last.
    fn enter_body(&mut self, rule: BigRule, term: &Term, with: &Bindings, last: &Term) -> Ruling {
        let next = match rest(term) {
            Some(body) => Next::Last(self.substitute(body, with)?),
            None if last.is_value() => Next::Give(last.clone()),
            None => Next::Last(last.clone()),
        };
        self.step(rule, next)
    }

    /// Matches a value against the pattern of a `let` or a `fun`.
    #[inline]
    pub(super) fn pass(
        &mut self,
        pattern: &Term,
        value: &Term,
        to: &mut Bindings,
    ) -> Result<bool, Halt> {
        let fits = match_pattern(pattern, value, to)?.is_none();
        if self.watched && !takes_anything(pattern) {
            let (value, pattern) = (value.clone(), pattern.clone());
            self.facts.push(match fits {
                true => Fact::Matches { value, pattern },
                false => Fact::MatchesNothing { value },
            });
        }
        Ok(fits)
    }

    pub(super) fn fail_to_match(&mut self) -> Ruling {
        self.step(BigRule::MatchFailure, Next::Raise(Term::raise(failure("Match_failure"))))
    }

    /// Whether a phrase or a `let rec` moves to the list of definitions.
    pub(super) fn defines(&self, term: &Term) -> bool {
        let keeps_names = self.settings().recursion == Recursion::Named;
        match *term.form() {
            Form::Let { recursive, top } => {
                (recursive || top) && keeps_names && binds_only_functions(term)
            }
            ref form => matches!(form, Form::Declare(_)),
        }
    }

    /// Definitions evaluate to what follows them. Neighbouring top-level ones share one judgement.
    pub(super) fn define(&mut self, term: &Term) -> Ruling {
        let is_local = |term: &Term| matches!(term.form(), Form::Let { top: false, .. });
        let (start, mut term) = (Census::now(), term.clone());
        loop {
            let (definition, after) = self.define_one(&term)?;
            self.note(|| Fact::Defines(definition));
            let goes_on = !is_local(&term) && !is_local(&after) && self.defines(&after);
            if !goes_on || start.work_since() > STEP_WORK as u64 / 10 {
                return self.step(BigRule::Define, Next::Last(after));
            }
            term = after;
        }
    }

    fn define_one(&mut self, term: &Term) -> Result<(Definition, Term), Halt> {
        if let Form::Declare(declaration) = term.form() {
            let after = rest(term).cloned().unwrap_or_else(Term::unit);
            return Ok((Definition::Declaration(declaration.clone()), after));
        }
        let group = self.store.definitions.name_functions(term, false, &self.store.supply);
        let names = references(&group);
        let after = match rest(term) {
            Some(body) => self.substitute_quietly(body, &names)?,
            None => names.last().map_or_else(Term::unit, |(_, function)| function.clone()),
        };
        Ok((Definition::Functions(group), after))
    }
}

/// The body of a `let`, or the phrases after a declaration, unless the program ends here.
fn rest(term: &Term) -> Option<&Term> {
    term.children().last().filter(|rest| *rest.form() != Form::End)
}
