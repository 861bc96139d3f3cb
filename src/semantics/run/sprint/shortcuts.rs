//! The steps that a sprint takes without building their redex. Each mirrors an arm of `rules`.
//!
//! A shortcut covers the ordinary case. In any other it gives `None`, and the rules take the step.

use super::scope::Mark;
use super::{Evaluated, Progress, Sprint};
use crate::semantics::primitive::{operate, operate_on_ints};
use crate::semantics::rule_names::Rule;
use crate::semantics::settings::Arms;
use crate::semantics::values::truth;
use crate::syntax::{Arm, ArmList, Binding, Constant, Form, Operator, Term, View};

/// Whether it takes two values and gives a value.
#[inline]
pub fn is_primitive(operator: Operator) -> bool {
    !matches!(operator, Operator::And | Operator::Or | Operator::Pipe | Operator::ApplyTo)
}

impl Sprint<'_> {
    /// `v1 bop v2 --> v`
    #[inline]
    pub(super) fn primitive(&mut self, bop: Operator, left: &Term, right: &Term) -> Option<Term> {
        self.ready()?;
        let Ok(value) = operate(bop, left, right) else { return None };
        self.tally.count(Rule::Primitive, 1 + size(left) + size(right), size(&value));
        Some(value)
    }

    /// The same for an operand such as `n - 1`, which is too common to be given a frame.
    #[inline]
    pub(super) fn arithmetic(&mut self, code: &Term) -> Option<Term> {
        let View::Operator { operator, left, right } = code.view() else {
            return None;
        };
        let left = int(self.scope.at_hand(left)?)?;
        let right = int(self.scope.at_hand(right)?)?;
        if !self.tally.may_shrink() {
            return None;
        }
        let value = operate_on_ints(operator, left, right)?;
        self.tally.count(Rule::Primitive, 3, 1);
        Some(value)
    }

    /// `if true then e1 else e2 --> e1`, and `if false then e1 else e2 --> e2`
    #[inline]
    pub(super) fn branch<'t>(
        &mut self,
        guard: &Term,
        e1: &'t Term,
        e2: &'t Term,
    ) -> Option<&'t Term> {
        if !self.tally.may_shrink() {
            return None;
        }
        let (rule, taken, dropped) =
            if truth(guard)? { (Rule::IfTrue, e1, e2) } else { (Rule::IfFalse, e2, e1) };
        self.tally.count(rule, 2 + self.scope.size_of(dropped)?, 0);
        Some(taken)
    }

    /// `function argument`, which is `code` with its operands evaluated.
    #[inline]
    pub(super) fn apply(
        &mut self,
        code: &Term,
        function: Term,
        argument: Term,
        outer: Mark,
    ) -> Option<Progress> {
        if function.missing_arguments() > 1 {
            let partial = code.to_application(function, argument);
            return match partial.is_value() {
                true => Some(Progress::Value(partial)),
                false => self.by_the_rules(partial, outer),
            };
        }
        if self.tally.may_be_watched(&function, &argument) {
            return self.stop(code.to_application(function, argument));
        }
        self.scope.open(outer);
        match self.call(&function, &argument) {
            None => self.by_the_rules(code.to_application(function, argument), outer),
            Some(Callee::Body(body)) => Some(Progress::Code(body)),
            Some(Callee::Arms(callee)) => self.select(&argument, arms_of(&callee)?).or_else(|| {
                let callee = self.close(&callee);
                let arms = arms_of(&callee)?.terms().iter().cloned();
                self.by_the_rules(callee.to_match(argument.clone(), arms), outer)
            }),
        }
    }

    /// `(fun p -> e) v --> e{v/p}`, `(function arms) v --> match v with arms`, and `f v1 … vn`
    #[inline]
    fn call(&mut self, function: &Term, argument: &Term) -> Option<Callee> {
        self.ready()?;
        let code = self.code_of(function)?;
        let (callee, added) = match code.view() {
            View::Fun { pattern, body, .. } if self.scope.bind(pattern, argument)? => {
                (Callee::Body(body.clone()), self.scope.size_of(body)?)
            }
            View::Function { .. } => {
                (Callee::Arms(code.clone()), self.scope.size_of(&code)? + size(argument))
            }
            _ => return None,
        };
        self.tally.count(Rule::Apply, 1 + size(function) + size(argument), added);
        Some(callee)
    }

    /// Binds the arguments that a function already has, and gives what takes the next one.
    fn code_of(&mut self, function: &Term) -> Option<Term> {
        match function.view() {
            View::Named(named) => {
                self.scope.bind_group(named, function);
                Some(named.function().body.clone())
            }
            View::Library(library) => library.code(),
            View::Apply { function, argument } => {
                let code = self.code_of(function)?;
                let View::Fun { pattern, body, .. } = code.view() else { return None };
                self.scope.bind(pattern, argument)?.then(|| body.clone())
            }
            _ => Some(function.clone()),
        }
    }

    pub(super) fn other_shortcut(&mut self, code: &Term, done: &[Evaluated]) -> Option<Progress> {
        self.ready()?;
        let [(_, value)] = done else { return None };
        match code.view() {
            View::Match { arms, .. } => self.select(value, arms),
            // let p = v in e --> e{v/p}
            View::Let { recursive: false, top: false, bindings, body } => {
                let Binding { pattern, bound } = bindings.only()?;
                let rest = self.scope.size_of(code)? - self.scope.size_of(bound)?;
                self.enter(Rule::Let, rest + size(value), value, pattern, body)?
            }
            // true && e --> e, false && e --> false, and likewise for ||
            View::Operator { operator: bop @ (Operator::And | Operator::Or), right, .. } => {
                let (removed, progress) = match truth(value)? == (bop == Operator::Or) {
                    true => (1 + self.scope.size_of(right)?, Progress::Value(value.clone())),
                    false => (2, Progress::Code(right.clone())),
                };
                self.tally.count(Rule::ShortCircuit, removed, 0);
                Some(progress)
            }
            _ => None,
        }
    }

    /// `match v with … | p -> e | … --> e{v/p}`
    #[inline(never)]
    fn select(&mut self, subject: &Term, arms: ArmList) -> Option<Progress> {
        self.ready()?;
        let mut removed = 1 + size(subject);
        for arm in arms.terms() {
            removed += self.scope.size_of(arm)?;
        }
        for arm in arms.iter() {
            let Arm { pattern, guard: None, body, .. } = arm else { return None };
            let entered = self.enter(Rule::Match, removed, subject, pattern, body)?;
            if entered.is_some() || self.rules.settings.arms == Arms::Each {
                return entered;
            }
        }
        None
    }

    /// Steps to `body{value/pattern}`. It gives `Some(None)` if the value does not fit.
    fn enter(
        &mut self,
        rule: Rule,
        removed: u64,
        value: &Term,
        pattern: &Term,
        body: &Term,
    ) -> Option<Option<Progress>> {
        let before = self.scope.mark();
        if !self.scope.bind(pattern, value)? {
            return Some(None);
        }
        let Some(added) = self.scope.size_of(body) else {
            self.scope.restore(before);
            return None;
        };
        self.tally.count(rule, removed, added);
        Some(Some(Progress::Code(body.clone())))
    }

    #[inline]
    fn ready(&self) -> Option<()> {
        if self.tally.may_step() { Some(()) } else { None }
    }
}

/// What a call leaves to be evaluated.
enum Callee {
    Body(Term),
    /// A `function`, whose arms the argument is matched against.
    Arms(Term),
}

fn arms_of(function: &Term) -> Option<ArmList<'_>> {
    if let View::Function { arms } = function.view() { Some(arms) } else { None }
}

#[inline]
fn size(term: &Term) -> u64 {
    term.size() as u64
}

#[inline]
fn int(term: &Term) -> Option<i64> {
    if let Form::Constant(Constant::Int(n)) = term.form() { Some(*n) } else { None }
}
