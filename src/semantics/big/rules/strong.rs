//! The big-step rules of normal and applicative order, for the lambda calculus.

use super::{Decision, Evaluator};
use crate::semantics::big::open::Control::{Evaluate, Tail};
use crate::semantics::big::open::{Agenda, Demand, OpenJudgement, Operand};
use crate::semantics::pattern::takes_anything;
use crate::semantics::rule_names::BigRule;
use crate::semantics::settings::Strategy;
use crate::semantics::substitution::Bindings;
use crate::syntax::{Form, Term, View};

/// A normal form of more nodes than this gives itself, which keeps a shared one from being walked.
const WALKED: usize = 32;

pub fn is_lambda_term(term: &Term) -> bool {
    term.distinct_subterms().all(|term| match term.view() {
        View::Let { recursive: false, top: false, bindings, .. } => bindings.only().is_some(),
        View::Var(_) | View::Apply { .. } | View::Fun { .. } => true,
        _ => takes_anything(term),
    })
}

impl Evaluator {
    pub(super) fn normalise(&mut self, open: &mut OpenJudgement) -> Decision {
        let is_applicative = self.settings().strategy == Strategy::Applicative;
        let term = &open.term;
        if open.agenda.is_none() {
            if term.size() > WALKED && term.is_known_normal() {
                return self.build(BigRule::Value, term);
            }
            let parts: &[&Term] = match term.view() {
                View::Fun { .. } if open.demand == Demand::Head => return self.value(term),
                View::Fun { body, .. } => &[body],
                View::Apply { function, argument } => &[function, argument],
                View::Let { bindings, body, .. } if is_applicative => {
                    &[bindings.last().bound, body]
                }
                View::Let { .. } => &[],
                // `is_lambda_term` admits no other form.
                _ => return self.build(BigRule::Variable, term),
            };
            open.agenda = Some(parts.iter().rev().map(|part| Operand::of(term, part)).collect());
        }
        let is_redex = matches!(
            term.view(),
            View::Apply { function, .. } if matches!(function.form(), Form::Fun { .. })
        );
        match open.agenda.as_mut().and_then(Agenda::pop) {
            Some(part) if is_applicative => Ok(Evaluate(part, Demand::NormalForm)),
            // Normal order passes an argument as it is, once the function is a `fun`.
            Some(part) if open.is_callee(part) => Ok(Evaluate(part, Demand::Head)),
            Some(part) if !is_redex => Ok(Evaluate(part, Demand::NormalForm)),
            _ => self.reduce(term),
        }
    }

    /// The parts that the strategy reduces first are in normal form.
    fn reduce(&mut self, term: &Term) -> Decision {
        let rule = match term.view() {
            View::Let { bindings, body, .. } => return self.bind(bindings, body),
            View::Apply { function, argument } => match function.view() {
                // e1 e2 ==> n   if e1 ==> fun x -> body and body{e2/x} ==> n
                View::Fun { pattern, body, .. } => {
                    let mut bindings = Bindings::new();
                    self.fits(pattern, argument, &mut bindings)?;
                    let body = self.substitute(body, &bindings)?;
                    return self.step(BigRule::Apply, Tail(body));
                }
                // e1 e2 ==> n1 n2   if e1 ==> n1, which is no function, and e2 ==> n2
                _ => BigRule::Neutral,
            },
            // fun x -> e ==> fun x -> n   if e ==> n
            _ => BigRule::UnderFun,
        };
        term.remember_normal();
        self.build(rule, term)
    }
}
