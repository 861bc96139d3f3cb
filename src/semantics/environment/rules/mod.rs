//! The rules of `<env, e> ==> v`: each evaluates the operands of its form in `env`, and concludes.

mod binding;
mod call;
mod imperative;

use super::machine::{Machine, Open};
use crate::semantics::big::Fact;
use crate::semantics::globals::definitions::code_of;
use crate::semantics::mutation::{after_forcing, perform};
use crate::semantics::operands::{find_operand, matches_tuple_in_place};
use crate::semantics::outcome::{Fault, Halt, Limit, Stuck};
use crate::semantics::primitive;
use crate::semantics::rule_names::BigRule;
use crate::semantics::values::{failure, field, raised, truth, update};
use crate::syntax::{Closure, Constant, Env, Form, Language, Name, Operator, Term, View};
use Control::{Premise, Raise, Return, Tail};

/// A pair or a `Left` or `Right` of no more nodes than this has premises, as in the book.
const SPELLED_OUT: usize = 24;

/// Nodes of constant data that are searched for a function, which needs a closure.
const SEARCHED: usize = 200;

/// What a rule tells the machine to do next.
pub enum Control {
    /// Evaluate this term, put its value in place of this child of the redex, and ask again.
    Premise(usize, Term, Env),
    /// The judgement's value is that of this last premise.
    Tail(Term, Env),
    Return(Term),
    /// The term evaluates to this `raise v`.
    Raise(Term),
}

type Decision = Result<Control, Halt>;

impl Machine {
    /// Lists the operands of a judgement that has just been entered.
    pub(super) fn plan(&mut self) {
        let Open { term, env, agenda, .. } = &mut self.open;
        if term.children().is_empty() || is_plain_data(term) {
            return;
        }
        let is_subject = !self.last.is_tail
            && self.waiting.first().is_some_and(|parent| matches_tuple_in_place(&parent.redex));
        // OCaml puts labelled arguments in the order of the parameters, so those must be known.
        let known = match term.view() {
            View::Call { function, .. } => {
                code_named_by(function, env).map(|it| term.with_part(function, it))
            }
            _ => None,
        };
        let term = known.as_ref().unwrap_or(term);
        let mut add = |part: &Term| agenda.extend(term.position_of(part).map(|child| child as u32));
        match term.view() {
            View::Tuple { parts } if is_subject => parts.iter().for_each(add),
            View::Exports { members } => members.iter().for_each(add),
            // The book writes no premise for the `fst` of `fst e`.
            View::Apply { function, argument } if is_library_function(function) => add(argument),
            _ => {
                find_operand(term, &self.rules.settings, |part| {
                    add(part);
                    false
                });
            }
        }
        agenda.reverse();
    }

    /// Asks for the next operand, or concludes when there is none.
    pub(super) fn decide(&mut self) -> Decision {
        let (redex, env) = (self.open.redex.clone(), self.open.scope.clone());
        if let Some(child) = self.open.agenda.pop().map(|child| child as usize) {
            return Ok(Premise(child, redex.child(child).clone(), env));
        }
        self.conclude(&redex, &env).or_else(|halt| {
            let forcing = after_forcing(&redex, &halt, &self.globals.store).ok_or(halt)?;
            self.reduce(BigRule::Force, Tail(forcing, env))
        })
    }

    /// Each operand has been replaced by its value, so the premises for them hold.
    fn conclude(&mut self, term: &Term, env: &Env) -> Decision {
        let tail = |term: &Term| Tail(term.clone(), env.clone());
        match term.view() {
            // <env, x> ==> env(x)
            View::Var(name) => self.look_up(name, env),

            // <env, fun x -> e> ==> (| fun x -> e, env |)
            View::Fun { .. }
            | View::Function { .. }
            | View::LabelledFun { .. }
            | View::Functor { .. } => {
                let function = self.close(term, env, false);
                self.give(BigRule::Function, function)
            }
            View::Named(named) => {
                let function = self.close(&code_of(named), &Env::default(), false);
                self.give(BigRule::Function, function)
            }
            View::Constant(_) => self.give(BigRule::Constant, term.clone()),
            View::Location(_) | View::Closure(_) | View::Nil => {
                self.give(BigRule::Value, term.clone())
            }

            // These work on the cell of a location: see `imperative.rs`.
            View::Field { record: target, .. } | View::RecordWith { record: target, .. }
                if matches!(target.form(), Form::Location(_)) =>
            {
                self.use_store(term, &mut |store| perform(term, store))
            }
            View::Array { .. }
            | View::MutableRecord { .. }
            | View::Deref { .. }
            | View::Index { .. }
            | View::Assign { .. }
            | View::SetIndex { .. }
            | View::SetField { .. }
            | View::Fill { .. } => self.use_store(term, &mut |store| perform(term, store)),
            View::Lazy { body } => {
                let delayed = term.with_part(body, self.delay(body, env));
                self.use_store(term, &mut |store| perform(&delayed, store))
            }
            View::While { guard, body } => self.test_while(term, guard, body),
            View::For { binder, first, down, last, body } => {
                self.repeat_for(term, binder, (first, down, last), body)
            }

            View::Apply { function, argument } => self.apply(term, function, argument),
            View::Call { function, arguments } => self.apply_labels(function, arguments),
            View::Instance { .. } => self.apply_functor(term),
            // A constant such as `max_int` is a library function of no arguments.
            View::Library(_) => self.call_library(term),

            View::Let { recursive: false, top, bindings, body } => self.bind(top, bindings, body),
            View::Let { recursive: true, top, body, .. } => self.bind_recursively(term, top, body),
            View::Rec { binder, body } => self.unroll(binder, body),
            // <env, try e with arms> ==> v   if <env, e> ==> v
            View::Try { body, .. } if raised(body).is_none() => {
                self.reduce(BigRule::TryValue, Return(body.clone()))
            }
            View::Match { .. } | View::Try { .. } => self.take_arm(term),

            View::Operator { operator, left, right } => self.operator(term, operator, left, right),
            View::Negate { operand } | View::NegateFloat { operand } => {
                self.compute(BigRule::Operator, term, primitive::negate(term.form(), operand))
            }
            // <env, if e1 then e2 else e3> ==> v2   if <env, e1> ==> true and <env, e2> ==> v2
            View::If { guard, yes, no } => match (truth(guard).ok_or(Stuck::Guard)?, no) {
                (true, _) => {
                    let env = self.open.arm.as_ref().unwrap_or(env).clone();
                    self.reduce(BigRule::IfTrue, Tail(yes.clone(), env))
                }
                (false, Some(no)) => self.reduce(BigRule::IfFalse, tail(no)),
                (false, None) => self.reduce(BigRule::IfFalse, Return(Term::unit())),
            },

            // <env, (e1, e2)> ==> (v1, v2)   if <env, e1> ==> v1 and <env, e2> ==> v2
            View::Tuple { parts: [_, _] } => self.give(BigRule::Pair, term.clone()),
            View::Construct { .. } => self.give(BigRule::Constructor, term.clone()),
            View::Tuple { .. }
            | View::Cons { .. }
            | View::Record { .. }
            | View::Label { .. }
            | View::Collection { .. }
            | View::Entry { .. } => self.give(BigRule::Data, term.clone()),
            View::Exports { members } => {
                self.give(BigRule::Data, Term::new(Form::Tuple, members.iter().cloned()))
            }
            View::Field { record, name } => {
                self.reduce(BigRule::Field, Return(field(record, name)?.clone()))
            }
            View::RecordWith { record, fields, values } => {
                self.reduce(BigRule::RecordWith, Return(update(record, fields, values)?))
            }

            View::Sequence { second, .. } => self.reduce(BigRule::Sequence, tail(second)),
            View::Phrase { expression, rest } => {
                let control = rest.unless_end().map_or_else(|| Return(expression.clone()), tail);
                self.reduce(BigRule::NextPhrase, control)
            }
            View::Declare { rest, .. } | View::Earlier { rest, .. } => {
                let control = rest.unless_end().map_or_else(|| Return(Term::unit()), tail);
                self.reduce(BigRule::Define, control)
            }
            View::End => self.give(BigRule::Constant, Term::unit()),
            View::Assert { condition } => match truth(condition).ok_or(Stuck::Guard)? {
                true => self.reduce(BigRule::Assert, Return(Term::unit())),
                false => self.reduce(BigRule::Assert, Raise(failure(term))),
            },

            // These are only ever parts of a term, so no rule is for them.
            View::Arm { .. }
            | View::Substitute { .. }
            | View::Binder(_)
            | View::Wildcard
            | View::Or { .. }
            | View::Alias { .. }
            | View::Range(..)
            | View::Exception { .. } => Err(Stuck::Operands.into()),
        }
    }

    fn look_up(&mut self, name: Name, env: &Env) -> Decision {
        let holder = env.holder(name);
        let value = value_in(&holder, name, self.is_dynamic());
        self.last.holder = Some(holder.clone());
        match value.ok_or(Stuck::Unbound(name))? {
            value if is_recursive_code(&holder, &value) => {
                self.reduce(BigRule::Rec, Tail(value, holder))
            }
            value => self.give(BigRule::Variable, value),
        }
    }

    /// Under dynamic scope a function gives itself. The library's code is lexical all the same.
    fn close(&mut self, code: &Term, env: &Env, is_delayed: bool) -> Term {
        self.serial += 1;
        if self.is_dynamic() && !is_delayed && !(env.is_library() && code.written_at().is_none()) {
            return code.clone();
        }
        let (serial, env) = (self.serial, self.misconceive_capture(code, env));
        Term::closure(Closure { code: code.clone(), env, name: None, serial, is_delayed })
    }

    fn operator(&mut self, term: &Term, operator: Operator, left: &Term, right: &Term) -> Decision {
        let is_int = |term: &Term| matches!(term.form(), Form::Constant(Constant::Int(_)));
        match operator {
            Operator::And | Operator::Or => {
                let control =
                    match truth(left).ok_or(Stuck::Operands)? == (operator == Operator::Or) {
                        true => Return(left.clone()),
                        false => Tail(right.clone(), self.open.scope.clone()),
                    };
                self.reduce(BigRule::ShortCircuit, control)
            }
            Operator::Pipe | Operator::ApplyTo => {
                let (function, argument) =
                    if operator == Operator::Pipe { (right, left) } else { (left, right) };
                self.open.redex = term.to_application(function.clone(), argument.clone());
                self.decide()
            }
            // SimPL compares only integers.
            Operator::LessEqual if self.rules.language == Language::Simpl && !is_int(left) => {
                Err(Stuck::Operands.into())
            }
            // <env, e1 bop e2> ==> v   if <env, e1> ==> v1 and <env, e2> ==> v2 and v is v1 bop v2
            _ => {
                let result =
                    primitive::operate_in(Some(&self.globals.store), operator, left, right);
                self.compute(BigRule::Operator, term, result)
            }
        }
    }
}

/// What the rules are written with.
impl Machine {
    /// A judgement that goes on as another form keeps the rule that it first had.
    pub(super) fn choose(&mut self, rule: BigRule) {
        self.open.rule.get_or_insert(rule);
        self.last.rule.get_or_insert(rule);
    }

    /// Concludes by a rule that `-->` needs no step for.
    fn give(&mut self, rule: BigRule, value: Term) -> Decision {
        self.choose(rule);
        Ok(Return(value))
    }

    /// Goes on by a rule that counts towards the limit on steps.
    fn reduce(&mut self, rule: BigRule, control: Control) -> Decision {
        self.check_limit()?;
        self.reductions += 1;
        self.choose(rule);
        Ok(control)
    }

    fn check_limit(&self) -> Result<(), Limit> {
        if self.reductions < self.max_reductions { Ok(()) } else { Err(Limit::Steps) }
    }

    /// Concludes with what a primitive gave for `operation`.
    fn compute(&mut self, rule: BigRule, operation: &Term, gave: Result<Term, Fault>) -> Decision {
        let result = match gave {
            Ok(result) => result,
            Err(Fault::Raise(exception)) => Term::raise(exception),
            Err(Fault::Halt(halt)) => return Err(halt),
        };
        self.last
            .facts
            .push(Fact::Computes { operation: operation.clone(), result: result.clone() });
        let control = match result {
            _ if result.is_value() => Return(result),
            _ if raised(&result).is_some() => Raise(result),
            _ => Tail(result, self.library_env()),
        };
        self.reduce(rule, control)
    }
}

/// What the latest frame of `holder` gives a name. `let rec` may give code that is yet to run.
pub fn value_in(holder: &Env, name: Name, is_dynamic: bool) -> Option<Term> {
    let frame = holder.frame()?;
    let index = frame.position(name)?;
    let code = frame.bindings[index].1.clone();
    if !frame.is_recursive || !is_function_code(&code) || (is_dynamic && !frame.is_library) {
        return Some(code);
    }
    let (env, serial) = (holder.clone(), frame.serial + 1 + index as u64);
    Some(Term::closure(Closure { code, env, name: Some(name), serial, is_delayed: false }))
}

/// Whether `let rec` bound something other than a function, which runs again at each use.
fn is_recursive_code(holder: &Env, value: &Term) -> bool {
    holder.frame().is_some_and(|frame| frame.is_recursive)
        && value.as_closure().is_none()
        && !is_function_code(value)
}

pub(super) fn is_function_code(term: &Term) -> bool {
    matches!(
        term.form(),
        Form::Fun { .. } | Form::Function | Form::LabelledFun { .. } | Form::Functor(_)
    )
}

fn is_library_function(term: &Term) -> bool {
    matches!(term.form(), Form::Library(_)) && term.is_value()
}

/// The function that a variable stands for, without its environment.
fn code_named_by(variable: &Term, env: &Env) -> Option<Term> {
    let View::Var(name) = variable.view() else { return None };
    let value = value_in(&env.holder(name), name, true)?;
    Some(value.as_closure().map_or(&value, |closure| &closure.code).clone())
}

/// Whether it is data that gives itself, with no premise.
fn is_plain_data(term: &Term) -> bool {
    if !term.is_value() || !term.free_names().is_empty() {
        return false;
    }
    let is_in_book = match term.view() {
        View::Tuple { parts } => parts.len() == 2,
        View::Construct { constructor, .. } => {
            matches!(&*constructor.name.text(), "Left" | "Right")
        }
        _ => false,
    };
    let is_ready = |part: &Term| part.form().is_data() || part.as_closure().is_some();
    !(is_in_book && term.size() <= SPELLED_OUT)
        && term.distinct_subterms().take(SEARCHED).all(is_ready)
}

/// Whether `<env, term>` has a rule with no premise and no side condition.
pub(super) fn is_axiom(term: &Term, env: &Env) -> bool {
    match term.view() {
        View::Var(name) => {
            let holder = env.holder(name);
            let code = holder.frame().and_then(|it| Some(&it.bindings[it.position(name)?].1));
            !code.is_some_and(|code| is_recursive_code(&holder, code))
        }
        _ => is_function_code(term) || (term.is_value() && term.size() == 1) || is_plain_data(term),
    }
}
