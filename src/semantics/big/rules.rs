//! The rules of `==>`: which operands each form evaluates, and what it then concludes.

use std::rc::Rc;

use super::goal::{Demand, Goal, Next, Operand, Operands};
use super::{BigRule, Fact};
use crate::semantics::context::{matches_tuple_in_place, raised};
use crate::semantics::pattern::takes_anything;
use crate::semantics::rules::{Store, failure, field, truth, update};
use crate::semantics::unfold::suspend;
use crate::semantics::{
    Bindings, Fault, Halt, Limit, Order, Settings, Strategy, Stuck, primitive, substitute,
};
use crate::syntax::{Constant, Form, Language, Operator, Term};

/// A pair or a `Left` or `Right` of no more nodes than this shows that its parts are values too.
const SPELLED_OUT: usize = 24;

pub type Ruling = Result<Next, Halt>;

pub struct Rules {
    run: Rc<(Settings, Language)>,
    pub store: Store,
    /// The small steps that the rules used so far stand for.
    pub steps: u64,
    pub max_steps: u64,
    /// Whether someone is recording the goal. Otherwise facts are not worth making.
    pub watched: bool,
    pub rule: Option<BigRule>,
    pub facts: Vec<Fact>,
}

impl Rules {
    pub fn new(run: Rc<(Settings, Language)>, store: Store, steps: u64, max_steps: u64) -> Rules {
        Rules { run, store, steps, max_steps, watched: false, rule: None, facts: Vec::new() }
    }

    #[inline]
    pub fn next(&mut self, goal: &mut Goal) -> Ruling {
        self.rule = None;
        if matches!(goal.demand, Demand::NormalForm | Demand::Head) {
            return self.normalise(goal);
        }
        if goal.agenda.is_none() {
            if goal.term.is_value() && (!self.watched || self.is_axiom(&goal.term, goal.demand)) {
                return Ok(self.give_itself(&goal.term));
            }
            goal.agenda = Some(match goal.demand {
                Demand::Subject => {
                    (0..goal.term.children().len()).rev().map(Operand::child).collect()
                }
                _ => self.operands(&goal.term),
            });
        }
        while let Some(operand) = goal.agenda.as_mut().and_then(Operands::pop) {
            if self.watched || !goal.operand(operand).is_value() {
                let demand = match goal.term.form() {
                    Form::Apply if operand.child == 0 => Demand::Callee,
                    _ if matches_tuple_in_place(&goal.term) => Demand::Subject,
                    _ => Demand::Value,
                };
                return Ok(Next::Operand(operand, demand));
            }
        }
        self.conclude(goal)
    }

    /// Whether the term gives itself, with no premise.
    pub fn is_axiom(&self, term: &Term, demand: Demand) -> bool {
        let is_book_data = || match term.form() {
            Form::Tuple => term.children().len() == 2,
            Form::Construct(constructor) => matches!(&*constructor.name.text(), "Left" | "Right"),
            _ => false,
        };
        match demand {
            Demand::NormalForm | Demand::Head => matches!(term.form(), Form::Var(_)),
            _ => term.is_value() && !(term.size() <= SPELLED_OUT && is_book_data()),
        }
    }

    pub(super) fn give_itself(&mut self, value: &Term) -> Next {
        self.rule = Some(match value.form() {
            Form::Constant(_) => BigRule::Constant,
            _ if value.is_function() => BigRule::Function,
            _ => BigRule::Value,
        });
        Next::Give(value.clone())
    }

    /// The operands that are evaluated before the rule for a term decides anything, the first last.
    fn operands(&self, term: &Term) -> Operands {
        use Form::*;
        let count = term.children().len();
        let all_from = |first| self.in_order((first..count).map(Operand::child));
        match term.form() {
            Operator(self::Operator::And | self::Operator::Or) => [Operand::child(0)][..].into(),
            Operator(self::Operator::Pipe) => [1, 0].map(Operand::child).into(),
            Operator(_) | Tuple | Construct(_) | Cons { .. } | Record(_) => all_from(0),
            RecordWith(_) => all_from(1).into_iter().chain([Operand::child(0)]).collect(),
            If | Match | Try | Sequence | Assert | Negate | NegateFloat | Field(_) | Phrase => {
                [Operand::child(0)][..].into()
            }
            Apply => self.operands_of_call(term),
            Let { .. } if self.defines(term) => Operands::new(),
            Let { recursive: false, .. } => {
                let waits = |bound: &usize| self.by_name() && takes_anything(term.child(bound - 1));
                let bound = (1..count - 1).step_by(2).filter(|bound| !waits(bound));
                bound.rev().map(Operand::child).collect()
            }
            Let { recursive: true, .. } | Rec | Declare(_) | Var(_) | Library(_) => Operands::new(),
            Constant(_) | Named(_) | Fun { .. } | Function | Nil | End | Substitute => {
                Operands::new()
            }
            Arm | Binder(_) | Wildcard | Or | Alias | Range(..) | Exception => Operands::new(),
        }
    }

    pub(super) fn in_order(&self, written: impl DoubleEndedIterator<Item = Operand>) -> Operands {
        match self.settings().order {
            Order::LeftToRight => written.rev().collect(),
            Order::RightToLeft => written.collect(),
        }
    }

    /// The operands are values now.
    fn conclude(&mut self, goal: &mut Goal) -> Ruling {
        use BigRule as R;
        let term = &goal.term;
        let part = |index| term.child(index).clone();
        match term.form() {
            Form::Operator(operator) => self.operator(*operator, term),
            Form::Negate | Form::NegateFloat => {
                self.compute(R::Operator, term, primitive::negate(term.form(), term.child(0)))
            }
            Form::If => match (truth(term.child(0)).ok_or(Stuck::Guard)?, term.children().get(2)) {
                (true, _) => self.step(R::IfTrue, Next::Last(part(1))),
                (false, Some(otherwise)) => self.step(R::IfFalse, Next::Last(otherwise.clone())),
                (false, None) => self.step(R::IfFalse, Next::Give(Term::unit())),
            },
            Form::Let { .. } | Form::Declare(_) if self.defines(term) => self.define(term),
            Form::Let { recursive: false, .. } => self.bind(term),
            Form::Let { recursive: true, .. } => self.unroll_together(term),
            Form::Rec => self.unroll(term),
            Form::Apply | Form::Library(_) => self.apply(goal),
            Form::Try if raised(term.child(0)).is_none() => {
                self.step(R::TryValue, Next::Give(part(0)))
            }
            Form::Match | Form::Try => self.take_arm(goal),
            Form::Tuple if term.children().len() == 2 => self.build(R::Pair, term),
            Form::Construct(_) => self.build(R::Constructor, term),
            Form::Tuple | Form::Cons { .. } | Form::Record(_) => self.build(R::Data, term),
            Form::Field(name) => {
                let value = term.child(0).child(field(term.child(0), *name)?);
                self.step(R::Field, Next::Give(value.clone()))
            }
            Form::RecordWith(fields) => self.step(R::RecordWith, Next::Give(update(term, fields)?)),
            Form::Sequence => self.step(R::Sequence, Next::Last(part(1))),
            Form::Phrase if *term.child(1).form() == Form::End => {
                self.step(R::NextPhrase, Next::Give(part(0)))
            }
            Form::Phrase => self.step(R::NextPhrase, Next::Last(part(1))),
            Form::Assert => match truth(term.child(0)).ok_or(Stuck::Guard)? {
                true => self.step(R::Assert, Next::Give(Term::unit())),
                false => self.step(R::Assert, Next::Raise(Term::raise(failure("Assert_failure")))),
            },
            // x =/=>
            Form::Var(name) => Err(Stuck::Unbound(*name).into()),
            Form::Constant(_) | Form::Named(_) | Form::Fun { .. } | Form::Function | Form::Nil => {
                Ok(self.give_itself(term))
            }
            // These are parts of terms, and no rule is for them.
            Form::Declare(_)
            | Form::End
            | Form::Substitute
            | Form::Arm
            | Form::Binder(_)
            | Form::Wildcard
            | Form::Or
            | Form::Alias
            | Form::Range(..)
            | Form::Exception => Err(Stuck::Operands.into()),
        }
    }

    fn operator(&mut self, operator: Operator, term: &Term) -> Ruling {
        let (left, right) = (term.child(0).clone(), term.child(1).clone());
        let is_int = matches!(left.form(), Form::Constant(Constant::Int(_)));
        match operator {
            Operator::And | Operator::Or => {
                let decides = truth(&left).ok_or(Stuck::Operands)? == (operator == Operator::Or);
                let next = if decides { Next::Give(left) } else { Next::Last(right) };
                self.step(BigRule::ShortCircuit, next)
            }
            Operator::Pipe => self.step(BigRule::Pipe, Next::Last(Term::apply(right, left))),
            Operator::ApplyTo => self.step(BigRule::Pipe, Next::Last(Term::apply(left, right))),
            Operator::LessEqual if self.run.1 == Language::Simpl && !is_int => {
                Err(Stuck::Operands.into())
            }
            _ => self.compute(BigRule::Operator, term, primitive::operate(operator, &left, &right)),
        }
    }

    /// Concludes with what a primitive gave.
    pub(super) fn compute(
        &mut self,
        rule: BigRule,
        of: &Term,
        gave: Result<Term, Fault>,
    ) -> Ruling {
        let result = match gave {
            Ok(result) => result,
            Err(Fault::Raise(exception)) => Term::raise(exception),
            Err(Fault::Halt(halt)) => return Err(halt),
        };
        self.note(|| Fact::Computes { operation: of.clone(), result: result.clone() });
        let next = match (result.is_value(), raised(&result)) {
            (true, _) => Next::Give(result),
            (false, Some(_)) => Next::Raise(result),
            (false, None) => Next::Last(result),
        };
        self.step(rule, next)
    }

    /// Concludes by a rule that stands for no small step.
    pub(super) fn build(&mut self, rule: BigRule, value: &Term) -> Ruling {
        self.rule = Some(rule);
        Ok(Next::Give(value.clone()))
    }

    /// Concludes by a rule that stands for one small step.
    #[inline]
    pub(super) fn step(&mut self, rule: BigRule, next: Next) -> Ruling {
        self.count_step()?;
        self.rule = Some(rule);
        Ok(next)
    }

    #[inline]
    pub fn count_step(&mut self) -> Result<(), Halt> {
        if self.steps >= self.max_steps {
            return Err(Limit::Steps.into());
        }
        self.steps += 1;
        Ok(())
    }

    /// `body{bindings}`, noted as a fact.
    #[inline]
    pub(super) fn substitute(&mut self, body: &Term, bindings: &Bindings) -> Result<Term, Halt> {
        let (kind, result) =
            (self.settings().substitution, self.substitute_quietly(body, bindings)?);
        if !bindings.is_empty() {
            let written = || suspend(body, bindings, kind);
            self.note(|| Fact::Substitutes { written: written(), result: result.clone() });
        }
        Ok(result)
    }

    #[inline]
    pub(super) fn substitute_quietly(
        &mut self,
        body: &Term,
        with: &Bindings,
    ) -> Result<Term, Halt> {
        Ok(substitute(body, with, self.run.0.substitution, &mut self.store.supply)?)
    }

    #[inline]
    pub(super) fn note(&mut self, fact: impl FnOnce() -> Fact) {
        if self.watched {
            self.facts.push(fact());
        }
    }

    pub(super) fn settings(&self) -> &Settings {
        &self.run.0
    }

    pub(super) fn by_name(&self) -> bool {
        self.settings().strategy == Strategy::Name
    }
}
