//! The axioms of `-->`: one arm for each rule, under the name that the student sees.
//!
//! The context rules have already run, so each operand that a rule needs is a value.

mod arms;
mod binding;
mod call;
mod imperative;

pub(crate) use imperative::unroll_while;

use super::log::Logger;
use crate::semantics::globals::Globals;
use crate::semantics::knots::is_knot;
use crate::semantics::mutation::after_forcing;
use crate::semantics::outcome::{Fault, Halt, Stuck};
use crate::semantics::pattern::match_in;
use crate::semantics::primitive;
use crate::semantics::rule_names::Rule;
use crate::semantics::settings::Settings;
use crate::semantics::substitution::{Bindings, substitute};
use crate::semantics::values::{failure, field, raised, truth, update};
use crate::syntax::{Constant, Form, Language, Operator, Term, View};

/// The rule that fits a redex, and what it gives.
type Contraction = Result<(Rule, Term), Halt>;

/// What the rules use besides the redex.
pub struct Rules<'a> {
    pub settings: &'a Settings,
    pub language: Language,
    pub globals: &'a mut Globals,
    /// Whether the redex is inside a body, a branch or an arm, where nothing may be defined.
    pub delayed: bool,
    /// Where to describe the step. A run passes `None`, and pays nothing.
    pub logger: Option<&'a mut Logger>,
}

impl Rules<'_> {
    #[inline]
    pub fn contract(&mut self, redex: &Term) -> Contraction {
        self.axiom(redex).or_else(|halt| match after_forcing(redex, &halt, &self.globals.store) {
            Some(forcing) => Ok((Rule::Force, forcing)),
            None => Err(halt),
        })
    }

    fn axiom(&mut self, redex: &Term) -> Contraction {
        match redex.view() {
            // These work on the cell of a location: see `imperative.rs`.
            View::Field { record: target, .. }
            | View::RecordWith { record: target, .. }
            | View::Apply { function: target, .. }
            | View::Call { function: target, .. }
                if matches!(target.form(), Form::Location(_)) =>
            {
                self.use_store(redex)
            }
            View::Array { .. }
            | View::MutableRecord { .. }
            | View::Lazy { .. }
            | View::Deref { .. }
            | View::Index { .. }
            | View::Assign { .. }
            | View::SetIndex { .. }
            | View::SetField { .. }
            | View::Fill { .. } => self.use_store(redex),
            View::While { guard, body } => Ok((Rule::While, unroll_while(redex, guard, body))),
            View::For { binder, first, down, last, body } => {
                self.unroll_for(redex, binder, (first, down, last), body)
            }
            View::Operator { operator, left, right } => self.operator(redex, operator, left, right),
            // -v --> the negation of v
            View::Negate { operand } | View::NegateFloat { operand } => {
                Ok((Rule::Primitive, or_raise(redex, primitive::negate(redex.form(), operand))?))
            }
            // if true then e2 else e3 --> e2
            // if false then e2 else e3 --> e3
            View::If { guard, yes, no } => match truth(guard).ok_or(Stuck::Guard)? {
                true => Ok((Rule::IfTrue, yes.clone())),
                false => Ok((Rule::IfFalse, no.cloned().unwrap_or_else(Term::unit))),
            },
            View::Declare { .. } => self.define(redex),
            View::Let { .. } if self.defines(redex) => self.define(redex),
            View::Let { recursive: false, bindings, body, .. } => self.bind(bindings, body),
            View::Let { .. } if is_knot(redex, self.settings, self.globals.is_imperative()) => {
                self.tie(redex)
            }
            View::Let { recursive: true, bindings, body, .. } => {
                self.unroll_together(redex, bindings, body)
            }
            View::Rec { binder, body } => self.unroll(redex, binder, body),
            View::Apply { function, argument } => self.apply(redex, function, argument),
            View::Call { function, arguments } => self.apply_labels(function, arguments),
            View::Instance { .. } => self.apply_functor(redex),
            // A constant such as `max_int` is a library function of no arguments.
            View::Library(library) => self.call_primitive(redex, library, &[]),
            View::Match { subject, arms } => self.select_arm(redex, subject, arms),
            View::Try { body, arms } if raised(body).is_some() => {
                self.select_arm(redex, body, arms)
            }
            // try v with arms --> v
            View::Try { body, .. } => Ok((Rule::TryValue, body.clone())),
            // { …; name = v; … }.name --> v
            View::Field { record, name } => Ok((Rule::Field, field(record, name)?.clone())),
            View::RecordWith { record, fields, values } => {
                Ok((Rule::RecordWith, update(record, fields, values)?))
            }
            // v; e --> e
            View::Sequence { second, .. } => Ok((Rule::Sequence, second.clone())),
            // v ;; rest --> rest, or v if it is the last phrase
            View::Phrase { expression, rest } => {
                Ok((Rule::NextPhrase, rest.unless_end().unwrap_or(expression).clone()))
            }
            View::Assert { condition } => match truth(condition).ok_or(Stuck::Guard)? {
                true => Ok((Rule::Assert, Term::unit())),
                false => Ok((Rule::Assert, failure(redex))),
            },
            // x -/->
            View::Var(name) => Err(Stuck::Unbound(name).into()),
            // Values do not step, and the other forms here are only ever parts of a term.
            View::Constant(_)
            | View::Named(_)
            | View::Fun { .. }
            | View::Function { .. }
            | View::Tuple { .. }
            | View::Construct { .. }
            | View::Nil
            | View::Cons { .. }
            | View::Record { .. }
            | View::Location(_)
            | View::Label { .. }
            | View::LabelledFun { .. }
            | View::Functor { .. }
            | View::Closure(_)
            | View::Exports { .. }
            | View::Collection { .. }
            | View::Entry { .. }
            | View::Earlier { .. }
            | View::Arm { .. }
            | View::End
            | View::Substitute { .. }
            | View::Binder(_)
            | View::Wildcard
            | View::Or { .. }
            | View::Alias { .. }
            | View::Range(..)
            | View::Exception { .. } => Err(Stuck::Operands.into()),
        }
    }

    fn operator(&self, redex: &Term, operator: Operator, left: &Term, right: &Term) -> Contraction {
        let is_int = |term: &Term| matches!(term.form(), Form::Constant(Constant::Int(_)));
        Ok(match operator {
            // false && e --> false, true && e --> e, and likewise for ||
            Operator::And | Operator::Or => {
                let decided = truth(left).ok_or(Stuck::Operands)? == (operator == Operator::Or);
                (Rule::ShortCircuit, if decided { left } else { right }.clone())
            }
            // v |> f --> f v
            Operator::Pipe => (Rule::Pipe, redex.to_application(right.clone(), left.clone())),
            // f @@ v --> f v
            Operator::ApplyTo => (Rule::Pipe, redex.to_application(left.clone(), right.clone())),
            // SimPL compares only integers.
            Operator::LessEqual if self.language == Language::Simpl && !is_int(left) => {
                return Err(Stuck::Operands.into());
            }
            // v1 bop v2 --> v
            _ => (
                Rule::Primitive,
                or_raise(
                    redex,
                    primitive::operate_in(Some(&self.globals.store), operator, left, right),
                )?,
            ),
        })
    }

    /// `body{bindings}`
    #[inline]
    fn substitute(&mut self, body: &Term, bindings: &Bindings) -> Result<Term, Halt> {
        let (kind, supply) = (self.settings.substitution, &mut self.globals.supply);
        Ok(match &mut self.logger {
            None => substitute(body, bindings, kind, supply)?,
            Some(logger) => logger.substitute(body, bindings, kind, supply)?,
        })
    }

    /// Whether `value` fits the pattern of a `let`, a `fun` or a `rec`.
    /// What the pattern's variables take is added to `bindings`.
    #[inline]
    fn fits(
        &mut self,
        pattern: &Term,
        value: &Term,
        bindings: &mut Bindings,
    ) -> Result<bool, Halt> {
        let mismatch = match_in(&self.globals.store, [pattern], value, bindings)?;
        let fits = mismatch.is_none();
        self.note(|logger| match mismatch {
            None => logger.pattern_matched(pattern),
            Some(mismatch) => logger.pattern_failed(mismatch),
        });
        Ok(fits)
    }

    #[inline]
    fn note(&mut self, write: impl FnOnce(&mut Logger)) {
        if let Some(logger) = &mut self.logger {
            write(logger);
        }
    }
}

/// A primitive that raises steps to `raise v`, which keeps the origin of the `code` that raised.
#[inline]
fn or_raise(code: &Term, result: Result<Term, Fault>) -> Result<Term, Halt> {
    match result {
        Ok(value) => Ok(value),
        Err(Fault::Raise(exception)) => Ok(Term::raise(exception).standing_for(code)),
        Err(Fault::Halt(halt)) => Err(halt),
    }
}
