//! The axioms of `-->`: one arm for each rule, under the name that the student sees.
//!
//! The context rules have already run, so each operand that a rule needs is a value.

mod arms;
mod binding;
mod call;

use crate::semantics::context::raised;
use crate::semantics::{
    Account, Bindings, Definitions, Fault, Halt, Output, Rule, Settings, Stuck, Substituted,
    Supply, primitive, substitute,
};
use crate::syntax::{Constant, Fields, Form, Language, Name, Operator, Term};

pub type Contraction = Result<(Rule, Term), Halt>;

/// Everything that a run carries besides its term.
#[derive(Clone)]
pub struct Store {
    pub supply: Supply,
    pub definitions: Definitions,
    pub output: Output,
}

impl Store {
    pub fn new(program: &Term, settings: &Settings) -> Store {
        Store {
            supply: Supply::new(settings.fresh, program),
            definitions: Definitions::new(program),
            output: Output::default(),
        }
    }
}

pub struct Rules<'a> {
    pub settings: &'a Settings,
    pub language: Language,
    pub store: &'a mut Store,
    /// Whether the redex is inside a body, a branch or an arm, where nothing may be defined.
    pub delayed: bool,
    /// Where to describe the step. A run passes `None`, and pays nothing.
    pub account: Option<&'a mut Account>,
}

impl Rules<'_> {
    pub fn contract(&mut self, redex: &Term) -> Contraction {
        let part = |index| redex.child(index).clone();
        Ok(match redex.form() {
            Form::Operator(operator) => return self.operator(*operator, redex),
            Form::Negate | Form::NegateFloat => {
                (Rule::Primitive, or_raise(primitive::negate(redex.form(), redex.child(0)))?)
            }
            Form::If => match truth(redex.child(0)).ok_or(Stuck::Guard)? {
                true => (Rule::IfTrue, part(1)),
                false => {
                    (Rule::IfFalse, redex.children().get(2).cloned().unwrap_or_else(Term::unit))
                }
            },
            Form::Let { .. } | Form::Declare(_) if self.defines(redex) => {
                return self.define(redex);
            }
            Form::Let { recursive: false, .. } => return self.bind(redex),
            Form::Let { recursive: true, .. } => return self.unroll_together(redex),
            Form::Rec => return self.unroll(redex),
            Form::Apply => return self.apply(redex),
            Form::Library(library) => return self.call_primitive(redex, *library, &[]),
            Form::Match | Form::Try => match (raised(redex.child(0)), redex.form()) {
                (None, Form::Try) => (Rule::TryValue, part(0)),
                (exception, _) => return self.select_arm(redex, exception),
            },
            Form::Field(name) => {
                (Rule::Field, redex.child(0).child(field(redex.child(0), *name)?).clone())
            }
            Form::RecordWith(fields) => (Rule::RecordWith, update(redex, fields)?),
            Form::Sequence => (Rule::Sequence, part(1)),
            Form::Phrase => (Rule::NextPhrase, rest_or(redex, || part(0))),
            Form::Assert => match truth(redex.child(0)).ok_or(Stuck::Guard)? {
                true => (Rule::Assert, Term::unit()),
                false => (Rule::Assert, Term::raise(failure("Assert_failure"))),
            },
            Form::Var(name) => return Err(Stuck::Unbound(*name).into()),
            // Values and patterns never reach the rules, and no rule is for them.
            Form::Constant(_)
            | Form::Named(_)
            | Form::Fun { .. }
            | Form::Function
            | Form::Arm
            | Form::Tuple
            | Form::Construct(_)
            | Form::Nil
            | Form::Cons { .. }
            | Form::Record(_)
            | Form::Declare(_)
            | Form::End
            | Form::Substitute
            | Form::Binder(_)
            | Form::Wildcard
            | Form::Or
            | Form::Alias
            | Form::Range(..)
            | Form::Exception => {
                return Err(Stuck::Operands.into());
            }
        })
    }

    fn operator(&mut self, operator: Operator, redex: &Term) -> Contraction {
        let (left, right) = (redex.child(0), redex.child(1));
        let is_int = |term: &Term| matches!(term.form(), Form::Constant(Constant::Int(_)));
        Ok(match operator {
            Operator::And | Operator::Or => {
                let decided = truth(left).ok_or(Stuck::Operands)? == (operator == Operator::Or);
                (Rule::ShortCircuit, if decided { left } else { right }.clone())
            }
            Operator::Pipe => (Rule::Pipe, Term::apply(right.clone(), left.clone())),
            Operator::ApplyTo => (Rule::Pipe, Term::apply(left.clone(), right.clone())),
            Operator::LessEqual if self.language == Language::Simpl && !is_int(left) => {
                return Err(Stuck::Operands.into());
            }
            _ => (Rule::Primitive, or_raise(primitive::operate(operator, left, right))?),
        })
    }

    /// `body{bindings}`, where `body` is at `from` in the redex and goes to `to` in the result.
    #[inline]
    fn substitute(
        &mut self,
        body: &Term,
        bindings: &Bindings,
        from: Option<&[usize]>,
        to: &[usize],
    ) -> Result<Term, Halt> {
        if let Some(account) = self.account.as_mut().filter(|_| !bindings.is_empty()) {
            account.bindings = bindings.clone();
            account.substitutions.push(Substituted {
                body: body.clone(),
                body_path: from.map(<[usize]>::to_vec),
                result_path: to.to_vec(),
                bindings: bindings.clone(),
                supply: self.store.supply.clone(),
            });
        }
        Ok(substitute(body, bindings, self.settings.substitution, &mut self.store.supply)?)
    }

    #[inline]
    fn note(&mut self, write: impl FnOnce(&mut Account)) {
        if let Some(account) = &mut self.account {
            write(account);
        }
    }
}

/// `Match_failure` or `Assert_failure`. A term that has been rewritten has no place in a file.
pub fn failure(name: &str) -> Term {
    let nowhere = Term::new(Form::Tuple, [Term::string(""), Term::int(0), Term::int(0)]);
    Term::construct(name, Some(nowhere))
}

#[inline]
pub fn truth(term: &Term) -> Option<bool> {
    match term.form() {
        Form::Constant(Constant::Bool(truth)) => Some(*truth),
        _ => None,
    }
}

/// Which child of a record is the field.
pub fn field(record: &Term, name: Name) -> Result<usize, Stuck> {
    let Form::Record(fields) = record.form() else { return Err(Stuck::Field(name)) };
    fields.names.iter().position(|&field| field == name).ok_or(Stuck::Field(name))
}

/// The record that `{ r with … }` gives, once its parts are values.
pub fn update(redex: &Term, fields: &Fields) -> Result<Term, Stuck> {
    let mut record = redex.child(0).clone();
    for (name, value) in fields.names.iter().zip(&redex.children()[1..]) {
        record.set_child(field(&record, *name)?, value.clone());
    }
    Ok(record)
}

#[inline]
fn or_raise(result: Result<Term, Fault>) -> Result<Term, Halt> {
    match result {
        Ok(value) => Ok(value),
        Err(Fault::Raise(exception)) => Ok(Term::raise(exception)),
        Err(Fault::Halt(halt)) => Err(halt),
    }
}

/// The phrases after this one. When there are none, the program's value is this phrase's.
fn rest_or(phrase: &Term, value: impl FnOnce() -> Term) -> Term {
    match phrase.children().last() {
        Some(rest) if *rest.form() != Form::End => rest.clone(),
        _ => value(),
    }
}
