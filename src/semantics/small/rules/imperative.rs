//! The rules for the store and for loops.

use super::{Contraction, Rules, or_raise};
use crate::semantics::knots;
use crate::semantics::mutation::{Operation, Performed, perform, rest_of_for};
use crate::semantics::rule_names::Rule;
use crate::semantics::substitution::Bindings;
use crate::syntax::Term;

impl Rules<'_> {
    /// `ref v --> l`, `!l --> v`, `l := v --> ()`, and likewise for the other kinds of cell.
    pub(super) fn use_store(&mut self, redex: &Term) -> Contraction {
        of_operation(redex, perform(redex, &mut self.globals.store))
    }

    /// `for x = i to j do body done --> body{i/x}; for x = i + 1 to j do body done`, or `()`
    pub(super) fn unroll_for(
        &mut self,
        redex: &Term,
        binder: &Term,
        (first, down, last): (&Term, bool, &Term),
        body: &Term,
    ) -> Contraction {
        let Some(rest) = rest_of_for(redex, first, down, last)? else {
            return Ok((Rule::For, Term::unit()));
        };
        let mut bindings = Bindings::new();
        self.fits(binder, first, &mut bindings)?;
        Ok((Rule::For, redex.to_sequence(self.substitute(body, &bindings)?, rest)))
    }

    /// `let rec x = e1 in e2 --> let x = l <- e1{l/x} in e2`
    pub(super) fn tie(&mut self, redex: &Term) -> Contraction {
        let (result, locations) = knots::tie(redex, self.settings, self.globals)?;
        self.note(|logger| logger.log.bindings = locations);
        Ok((Rule::RecValue, result))
    }
}

/// `while guard do body done --> if guard then (body; while guard do body done) else ()`
pub fn unroll_while(redex: &Term, guard: &Term, body: &Term) -> Term {
    redex.to_if(guard.clone(), redex.to_sequence(body.clone(), redex.clone()), Term::unit())
}

pub(super) fn of_operation(redex: &Term, (operation, result): Performed) -> Contraction {
    let rule = match operation {
        Operation::Allocate => Rule::Allocate,
        Operation::Read => Rule::Read,
        Operation::Write => Rule::Write,
        Operation::Force => Rule::Force,
        Operation::Fill => Rule::Fill,
    };
    Ok((rule, or_raise(redex, result)?))
}
