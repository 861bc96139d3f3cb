//! The rules of `==>`: each evaluates the operands of its form, and then concludes.
//!
//! A rule never calls the evaluator. It asks the machine for each premise, with a `Control`, so
//! that a deep derivation needs no deep stack.

mod arms;
mod binding;
mod call;
mod imperative;
mod strong;

use std::rc::Rc;

use super::judgement::Fact;
use super::open::{Agenda, Control, Demand, OpenJudgement, Operand};
use crate::semantics::globals::Globals;
use crate::semantics::globals::definitions::is_definition;
use crate::semantics::knots::is_knot;
use crate::semantics::mutation::after_forcing;
use crate::semantics::operands::{find_operand, matches_tuple_in_place};
use crate::semantics::outcome::{Fault, Halt, Limit, Stuck};
use crate::semantics::pattern::{match_in, takes_anything};
use crate::semantics::primitive;
use crate::semantics::rule_names::BigRule;
use crate::semantics::settings::{Settings, Strategy};
use crate::semantics::substitution::{Bindings, substitute, suspend};
use crate::semantics::values::{failure, field, raised, truth, update};
use crate::syntax::{Constant, Form, Language, Operator, Term, View};
use Control::{Evaluate, Raise, Return, Tail};
pub use strong::is_lambda_term;

/// A pair or a `Left` or `Right` of no more nodes than this shows that its parts are values too.
const SPELLED_OUT: usize = 24;

type Decision = Result<Control, Halt>;

pub struct Evaluator {
    run: Rc<(Settings, Language)>,
    pub globals: Globals,
    /// The small steps that the rules used so far stand for.
    pub steps: u64,
    pub max_steps: u64,
    /// Whether the open judgement is being recorded. Otherwise facts are not worth making.
    pub recording: bool,
    /// The rule that was last used, and its side conditions.
    pub rule: Option<BigRule>,
    pub facts: Vec<Fact>,
}

/// The rules.
impl Evaluator {
    /// Asks for the next operand that is not yet a value, or concludes when there is none.
    #[inline]
    pub fn decide(&mut self, open: &mut OpenJudgement) -> Decision {
        self.rule = None;
        if matches!(open.demand, Demand::NormalForm | Demand::Head) {
            return self.normalise(open);
        }
        if open.agenda.is_none() {
            if open.term.is_value() && (!self.recording || is_axiom(&open.term, open.demand)) {
                return self.value(&open.term);
            }
            open.agenda = Some(self.operands(&open.term, open.demand));
        }
        while let Some(operand) = open.agenda.as_mut().and_then(Agenda::pop) {
            // A recorded derivation has the premise `v ==> v` too.
            if self.recording || !open.operand(operand).is_value() {
                let demand = match operand {
                    _ if open.is_callee(operand) => Demand::Callee,
                    _ if matches_tuple_in_place(&open.term) => Demand::Subject,
                    _ => Demand::Value,
                };
                return Ok(Evaluate(operand, demand));
            }
        }
        self.conclude(open).or_else(|halt| {
            let forcing = after_forcing(&open.term, &halt, &self.globals.store).ok_or(halt)?;
            self.step(BigRule::Force, Tail(forcing))
        })
    }

    /// The operands that are evaluated before the rule for a term decides anything.
    fn operands(&self, term: &Term, demand: Demand) -> Agenda {
        match term.view() {
            View::Tuple { parts } if demand == Demand::Subject => {
                parts.iter().rev().map(|part| Operand::of(term, part)).collect()
            }
            View::Apply { function, argument } => self.operands_of_call(term, function, argument),
            View::Let { .. } if is_definition(term, self.settings()) => Agenda::new(),
            _ => {
                let mut agenda = Agenda::new();
                find_operand(term, self.settings(), |part| {
                    agenda.push(Operand::of(term, part));
                    false
                });
                agenda.reverse();
                agenda
            }
        }
    }

    /// Each operand has been replaced by its value, so the premises `e ==> v` for them hold.
    fn conclude(&mut self, open: &mut OpenJudgement) -> Decision {
        let term = &open.term;
        match term.view() {
            // These work on the cell of a location: see `imperative.rs`.
            View::Field { record: target, .. }
            | View::RecordWith { record: target, .. }
            | View::Apply { function: target, .. }
            | View::Call { function: target, .. }
                if matches!(target.form(), Form::Location(_)) =>
            {
                self.use_store(term)
            }
            View::Array { .. }
            | View::MutableRecord { .. }
            | View::Lazy { .. }
            | View::Deref { .. }
            | View::Index { .. }
            | View::Assign { .. }
            | View::SetIndex { .. }
            | View::SetField { .. }
            | View::Fill { .. } => self.use_store(term),
            View::While { .. } => self.test_while(open),
            View::For { binder, first, down, last, body } => {
                self.repeat_for(term, binder, (first, down, last), body)
            }
            View::Constant(_)
            | View::Location(_)
            | View::LabelledFun { .. }
            | View::Functor { .. }
            | View::Closure(_)
            | View::Named(_)
            | View::Fun { .. }
            | View::Function { .. }
            | View::Nil => self.value(term),
            View::Operator { operator, left, right } => self.operator(term, operator, left, right),
            View::Negate { operand } | View::NegateFloat { operand } => {
                self.compute(BigRule::Operator, term, primitive::negate(term.form(), operand))
            }
            // if e1 then e2 else e3 ==> v2   if e1 ==> true and e2 ==> v2
            // if e1 then e2 else e3 ==> v3   if e1 ==> false and e3 ==> v3
            View::If { guard, yes, no } => match (truth(guard).ok_or(Stuck::Guard)?, no) {
                (true, _) => self.step(BigRule::IfTrue, Tail(yes.clone())),
                (false, Some(no)) => self.step(BigRule::IfFalse, Tail(no.clone())),
                (false, None) => self.step(BigRule::IfFalse, Return(Term::unit())),
            },
            View::Declare { .. } => self.define(term),
            View::Let { .. } if is_definition(term, self.settings()) => self.define(term),
            View::Let { recursive: false, bindings, body, .. } => self.bind(bindings, body),
            View::Let { .. } if is_knot(term, self.settings(), self.globals.is_imperative()) => {
                self.tie(term)
            }
            View::Let { recursive: true, bindings, body, .. } => {
                self.unroll_together(term, bindings, body)
            }
            View::Rec { binder, body } => self.unroll(term, binder, body),
            View::Apply { function, argument } => self.apply(open, function, argument),
            View::Call { function, arguments } => self.apply_labels(function, arguments),
            View::Instance { .. } => self.apply_functor(term),
            // A constant such as `max_int` is a library function of no arguments.
            View::Library(_) => self.call(open),
            // try e with arms ==> v   if e ==> v
            View::Try { body, .. } if raised(body).is_none() => {
                self.step(BigRule::TryValue, Return(body.clone()))
            }
            View::Match { .. } | View::Try { .. } => self.take_arm(open),
            // (e1, e2) ==> (v1, v2)   if e1 ==> v1 and e2 ==> v2, and likewise for other data
            View::Tuple { parts: [_, _] } => self.build(BigRule::Pair, term),
            View::Construct { .. } => self.build(BigRule::Constructor, term),
            View::Tuple { .. }
            | View::Cons { .. }
            | View::Record { .. }
            | View::Label { .. }
            | View::Collection { .. }
            | View::Entry { .. } => self.build(BigRule::Data, term),
            // e.name ==> v   if e ==> { …; name = v; … }
            View::Field { record, name } => {
                self.step(BigRule::Field, Return(field(record, name)?.clone()))
            }
            View::RecordWith { record, fields, values } => {
                self.step(BigRule::RecordWith, Return(update(record, fields, values)?))
            }
            // e1; e2 ==> v2   if e1 ==> v1 and e2 ==> v2
            View::Sequence { second, .. } => self.step(BigRule::Sequence, Tail(second.clone())),
            View::Phrase { expression, rest } => match rest.unless_end() {
                Some(rest) => self.step(BigRule::NextPhrase, Tail(rest.clone())),
                None => self.step(BigRule::NextPhrase, Return(expression.clone())),
            },
            View::Assert { condition } => match truth(condition).ok_or(Stuck::Guard)? {
                true => self.step(BigRule::Assert, Return(Term::unit())),
                false => self.step(BigRule::Assert, Raise(failure(term))),
            },
            // x =/=>
            View::Var(name) => Err(Stuck::Unbound(name).into()),
            // These are only ever parts of a term, so no rule is for them.
            View::Arm { .. }
            | View::Exports { .. }
            | View::Earlier { .. }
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

    /// `v ==> v`
    fn value(&mut self, value: &Term) -> Decision {
        let rule = match value.form() {
            Form::Constant(_) => BigRule::Constant,
            _ if value.is_function() => BigRule::Function,
            _ => BigRule::Value,
        };
        self.build(rule, value)
    }

    fn operator(&mut self, term: &Term, operator: Operator, left: &Term, right: &Term) -> Decision {
        let is_int = |term: &Term| matches!(term.form(), Form::Constant(Constant::Int(_)));
        let applied = |f: &Term, v: &Term| Tail(term.to_application(f.clone(), v.clone()));
        match operator {
            Operator::And | Operator::Or => {
                match truth(left).ok_or(Stuck::Operands)? == (operator == Operator::Or) {
                    true => self.step(BigRule::ShortCircuit, Return(left.clone())),
                    false => self.step(BigRule::ShortCircuit, Tail(right.clone())),
                }
            }
            Operator::Pipe => self.step(BigRule::Pipe, applied(right, left)),
            Operator::ApplyTo => self.step(BigRule::Pipe, applied(left, right)),
            // SimPL compares only integers.
            Operator::LessEqual if self.run.1 == Language::Simpl && !is_int(left) => {
                Err(Stuck::Operands.into())
            }
            // e1 bop e2 ==> v   if e1 ==> v1 and e2 ==> v2 and v is v1 bop v2
            _ => {
                let result =
                    primitive::operate_in(Some(&self.globals.store), operator, left, right);
                self.compute(BigRule::Operator, term, result)
            }
        }
    }
}

/// What the rules are written with.
impl Evaluator {
    pub fn new(
        run: Rc<(Settings, Language)>,
        globals: Globals,
        steps: u64,
        max_steps: u64,
    ) -> Evaluator {
        Evaluator { run, globals, steps, max_steps, recording: false, rule: None, facts: vec![] }
    }

    /// Concludes by a rule that stands for no small step.
    fn build(&mut self, rule: BigRule, value: &Term) -> Decision {
        self.rule = Some(rule);
        Ok(Return(value.clone()))
    }

    /// Concludes by a rule that stands for one small step.
    #[inline]
    fn step(&mut self, rule: BigRule, control: Control) -> Decision {
        self.count_step()?;
        self.rule = Some(rule);
        Ok(control)
    }

    /// Concludes with what a primitive gave for `operation`.
    fn compute(&mut self, rule: BigRule, operation: &Term, gave: Result<Term, Fault>) -> Decision {
        let result = match gave {
            Ok(result) => result,
            Err(Fault::Raise(exception)) => Term::raise(exception),
            Err(Fault::Halt(halt)) => return Err(halt),
        };
        self.note(|| Fact::Computes { operation: operation.clone(), result: result.clone() });
        self.step(rule, go_on_with(result))
    }

    #[inline]
    pub fn count_step(&mut self) -> Result<(), Halt> {
        if self.steps >= self.max_steps {
            return Err(Limit::Steps.into());
        }
        self.steps += 1;
        Ok(())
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
        let fits = match_in(&self.globals.store, [pattern], value, bindings)?.is_none();
        if !takes_anything(pattern) {
            self.note(|| match fits {
                true => Fact::Matches { value: value.clone(), pattern: pattern.clone() },
                false => Fact::MatchesNothing { value: value.clone() },
            });
        }
        Ok(fits)
    }

    /// `body{bindings}`, noted as a fact.
    #[inline]
    fn substitute(&mut self, body: &Term, bindings: &Bindings) -> Result<Term, Halt> {
        self.substitute_showing(body, bindings, 0)
    }

    /// The same, but the fact leaves out the first `hidden` bindings.
    #[inline]
    fn substitute_showing(
        &mut self,
        body: &Term,
        bindings: &Bindings,
        hidden: usize,
    ) -> Result<Term, Halt> {
        let (kind, shown) = (self.settings().substitution, &bindings[hidden..]);
        let result = substitute(body, bindings, kind, &mut self.globals.supply)?;
        if !shown.is_empty() {
            let written = || suspend(body, shown, kind);
            self.note(|| Fact::Substitutes { written: written(), result: result.clone() });
        }
        Ok(result)
    }

    /// The same, with no fact.
    fn substitute_quietly(&mut self, body: &Term, bindings: &Bindings) -> Result<Term, Halt> {
        self.substitute_showing(body, bindings, bindings.len())
    }

    #[inline]
    fn note(&mut self, fact: impl FnOnce() -> Fact) {
        if self.recording {
            self.facts.push(fact());
        }
    }

    fn settings(&self) -> &Settings {
        &self.run.0
    }

    fn by_name(&self) -> bool {
        self.settings().strategy == Strategy::Name
    }
}

/// A value or a `raise v` is the conclusion, and any other term is the last premise.
fn go_on_with(result: Term) -> Control {
    match result {
        _ if result.is_value() => Return(result),
        _ if raised(&result).is_some() => Raise(result),
        _ => Tail(result),
    }
}

/// Whether the term gives itself, with no premise.
pub fn is_axiom(term: &Term, demand: Demand) -> bool {
    let is_book_data = || match term.view() {
        View::Tuple { parts } => parts.len() == 2,
        View::Construct { constructor, .. } => {
            matches!(&*constructor.name.text(), "Left" | "Right")
        }
        _ => false,
    };
    match demand {
        Demand::NormalForm | Demand::Head => matches!(term.form(), Form::Var(_)),
        Demand::Value | Demand::Callee | Demand::Subject => {
            term.is_value() && !(term.size() <= SPELLED_OUT && is_book_data())
        }
    }
}
