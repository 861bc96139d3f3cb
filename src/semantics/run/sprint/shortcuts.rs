//! The steps that a sprint takes without building their redex. Each mirrors an arm of `rules`.
//!
//! A shortcut covers the ordinary case. In any other it gives `None`, and the rules take the step.

use super::scope::Mark;
use super::{Operands, Progress, Sprint};
use crate::semantics::primitive::{operate, operate_on_ints};
use crate::semantics::rules::truth;
use crate::semantics::{Arms, Rule};
use crate::syntax::{Constant, Form, Operator, Term};

/// Whether it takes two values and gives a value.
#[inline(always)]
pub fn is_primitive(operator: Operator) -> bool {
    !matches!(operator, Operator::And | Operator::Or | Operator::Pipe | Operator::ApplyTo)
}

impl Sprint<'_> {
    /// `v1 bop v2 --> v`
    #[inline(always)]
    pub(super) fn primitive(&mut self, bop: Operator, left: &Term, right: &Term) -> Option<Term> {
        self.ready()?;
        let Ok(value) = operate(bop, left, right) else { return None };
        self.tally.count(Rule::Primitive, 1 + size(left) + size(right), size(&value));
        Some(value)
    }

    /// The same for an operand such as `n - 1`, which is too common to be given a frame.
    #[inline(always)]
    pub(super) fn arithmetic(&mut self, code: &Term) -> Option<Term> {
        let (Form::Operator(bop), [left, right]) = (code.form(), code.children()) else {
            return None;
        };
        let left = int(self.scope.at_hand(left)?)?;
        let right = int(self.scope.at_hand(right)?)?;
        if !self.tally.may_shrink() {
            return None;
        }
        let value = operate_on_ints(*bop, left, right)?;
        self.tally.count(Rule::Primitive, 3, 1);
        Some(value)
    }

    /// `if true then e1 else e2 --> e1`, and `if false then e1 else e2 --> e2`
    #[inline(always)]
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

    #[inline(always)]
    pub(super) fn apply(
        &mut self,
        function: Term,
        argument: Term,
        outer: Mark,
    ) -> Option<Progress> {
        if function.missing_arguments() > 1 {
            return Some(Progress::Value(Term::apply(function, argument)));
        }
        if self.tally.may_be_watched(&function, &argument) {
            return self.stop(Term::apply(function, argument));
        }
        self.scope.open(outer);
        match self.call(&function, &argument) {
            None => self.by_the_rules(Term::apply(function, argument), outer),
            Some(Callee::Body(body)) => Some(Progress::Code(body)),
            Some(Callee::Arms(arms)) => self.select(&argument, arms.children()).or_else(|| {
                let arms = self.close(&arms);
                let parts = [&argument].into_iter().chain(arms.children()).cloned();
                self.by_the_rules(Term::new(Form::Match, parts), outer)
            }),
        }
    }

    /// `(fun p -> e) v --> e{v/p}`, `(function arms) v --> match v with arms`, and `f v1 … vn`
    #[inline(always)]
    fn call(&mut self, function: &Term, argument: &Term) -> Option<Callee> {
        self.ready()?;
        let code = self.code_of(function)?;
        let (callee, added) = match (code.form(), code.children()) {
            (Form::Fun { .. }, [pattern, body]) if self.scope.bind(pattern, argument)? => {
                (Callee::Body(body.clone()), self.scope.size_of(body)?)
            }
            (Form::Function, _) => {
                (Callee::Arms(code.clone()), self.scope.size_of(&code)? + size(argument))
            }
            _ => return None,
        };
        self.tally.count(Rule::Apply, 1 + size(function) + size(argument), added);
        Some(callee)
    }

    /// Binds the arguments that a function already has, and gives what takes the next one.
    fn code_of(&mut self, function: &Term) -> Option<Term> {
        match function.form() {
            Form::Named(named) => {
                self.scope.bind_group(named, function);
                Some(named.function().body.clone())
            }
            Form::Library(library) => library.code(),
            Form::Apply => {
                let code = self.code_of(function.child(0))?;
                let (Form::Fun { .. }, [pattern, rest]) = (code.form(), code.children()) else {
                    return None;
                };
                self.scope.bind(pattern, function.child(1))?.then(|| rest.clone())
            }
            _ => Some(function.clone()),
        }
    }

    pub(super) fn other_shortcut(&mut self, code: &Term, done: &Operands) -> Option<Progress> {
        self.ready()?;
        let [(_, value)] = done else { return None };
        match (code.form(), code.children()) {
            (Form::Match, [_, arms @ ..]) => self.select(value, arms),
            // let p = v in e --> e{v/p}
            (Form::Let { recursive: false, top: false }, [pattern, bound, body]) => {
                let rest = self.scope.size_of(code)? - self.scope.size_of(bound)?;
                self.enter(Rule::Let, rest + size(value), value, pattern, body)?
            }
            // true && e --> e, false && e --> false, and likewise for ||
            (Form::Operator(bop @ (Operator::And | Operator::Or)), [_, right]) => {
                let (removed, progress) = match truth(value)? == (*bop == Operator::Or) {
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
    fn select(&mut self, subject: &Term, arms: &[Term]) -> Option<Progress> {
        self.ready()?;
        let mut removed = 1 + size(subject);
        for arm in arms {
            removed += self.scope.size_of(arm)?;
        }
        for arm in arms {
            let [pattern, body] = arm.children() else { return None };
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

    #[inline(always)]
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

#[inline(always)]
fn size(term: &Term) -> u64 {
    term.size() as u64
}

#[inline(always)]
fn int(term: &Term) -> Option<i64> {
    if let Form::Constant(Constant::Int(n)) = term.form() { Some(*n) } else { None }
}
