//! The big-step rules of normal and applicative order, for the lambda calculus.

use super::BigRule;
use super::goal::{Demand, Goal, Next, Operand, Operands};
use super::rules::{Rules, Ruling};
use crate::semantics::Strategy;
use crate::semantics::pattern::takes_anything;
use crate::syntax::{Form, Term};

/// A normal form of more nodes than this gives itself, which keeps a shared one from being walked.
const WALKED: usize = 32;

pub fn is_lambda_term(term: &Term) -> bool {
    term.distinct_subterms().all(|term| match term.form() {
        Form::Let { recursive: false, top: false } => term.children().len() == 3,
        Form::Var(_) | Form::Apply | Form::Fun { .. } => true,
        _ => takes_anything(term),
    })
}

impl Rules {
    pub(super) fn normalise(&mut self, goal: &mut Goal) -> Ruling {
        let is_applicative = self.settings().strategy == Strategy::Applicative;
        let (term, is_new) = (&goal.term, goal.agenda.is_none());
        if is_new && term.size() > WALKED && term.is_known_normal() {
            return self.build(BigRule::Value, term);
        }
        let operands: &[usize] = match term.form() {
            Form::Fun { .. } if goal.demand == Demand::Head => return Ok(self.give_itself(term)),
            Form::Fun { .. } => &[1],
            Form::Apply => &[1, 0],
            Form::Let { .. } if is_applicative => &[2, 1],
            Form::Let { .. } => &[],
            _ => return self.build(BigRule::Variable, term),
        };
        let agenda: &mut Operands = goal
            .agenda
            .get_or_insert_with(|| operands.iter().copied().map(Operand::child).collect());
        let is_redex =
            *term.form() == Form::Apply && matches!(term.child(0).form(), Form::Fun { .. });
        match agenda.pop() {
            Some(operand) if is_applicative => Ok(Next::Operand(operand, Demand::NormalForm)),
            Some(head @ Operand { child: 0, .. }) => Ok(Next::Operand(head, Demand::Head)),
            Some(operand) if !is_redex => Ok(Next::Operand(operand, Demand::NormalForm)),
            _ => self.reduce(term, is_redex),
        }
    }

    /// The parts that the strategy reduces first are in normal form now.
    fn reduce(&mut self, term: &Term, is_redex: bool) -> Ruling {
        let rule = match term.form() {
            Form::Let { .. } => return self.bind(term),
            Form::Fun { .. } => BigRule::UnderFun,
            _ if is_redex => {
                let (function, mut bindings) = (term.child(0), Default::default());
                self.pass(function.child(0), term.child(1), &mut bindings)?;
                let body = self.substitute(function.child(1), &bindings)?;
                return self.step(BigRule::Apply, Next::Last(body));
            }
            _ => BigRule::Neutral,
        };
        term.remember_normal();
        self.build(rule, term)
    }
}
