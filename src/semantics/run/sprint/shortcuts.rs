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
        if !self.tally.may_shrink() || self.may_break(|it| it.starts(code)) {
            return None;
        }
        let value = operate_on_ints(operator, left, right)?;
        self.tally.count(Rule::Primitive, 3, 1);
        Some(value)
    }

    /// `if true then e1 else e2 --> e1`, and `if false then e1 else e2 --> e2`. Without an `else`,
    /// the second gives `Some(None)` for `()`.
    #[inline]
    pub(super) fn branch<'t>(
        &mut self,
        code: &Term,
        guard: &Term,
        e1: &'t Term,
        e2: Option<&'t Term>,
    ) -> Option<Option<&'t Term>> {
        let holds = truth(guard)?;
        if !self.tally.may_shrink() || self.may_break(|it| it.is_in_branch(code, holds)) {
            return None;
        }
        let (rule, taken, dropped) =
            if holds { (Rule::IfTrue, Some(e1), e2) } else { (Rule::IfFalse, e2, Some(e1)) };
        let dropped = dropped.map_or(Some(0), |code| self.scope.size_of(code))?;
        self.tally.count(rule, 2 + dropped, taken.is_none().into());
        Some(taken)
    }

    /// `v; e --> e`. Says whether it took the step.
    #[inline]
    pub(super) fn sequence(&mut self, value: &Term) -> bool {
        let may = self.tally.may_shrink();
        if may {
            self.tally.count(Rule::Sequence, 1 + size(value), 0);
        }
        may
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
        let is_watched = self.tally.look_alike().is_some_and(|line| {
            matches!(line.focus().view(), View::Apply { function: f, argument: v }
                if (f.shape(), v.shape()) == (function.shape(), argument.shape()))
        });
        if is_watched || self.may_break(|it| it.is_in_call(&function)) {
            return self.stop(code.to_application(function, argument));
        }
        self.scope.open(outer);
        match self.call(&function, &argument) {
            None => self.by_the_rules(code.to_application(function, argument), outer),
            Some(Callee::Body(body)) => Some(Progress::Code(body)),
            Some(Callee::Arms(callee, size)) => {
                if !self.may_break(|it| it.starts(&callee))
                    && let Some(progress) = self.select(&argument, arms_of(&callee)?, size)
                {
                    return Some(progress);
                }
                let callee = self.close(&callee);
                let arms = arms_of(&callee)?.terms().iter().cloned();
                self.by_the_rules(callee.to_match(argument.clone(), arms), outer)
            }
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
                let arms = self.scope.size_of(&code)?;
                (Callee::Arms(code.clone(), arms), arms + size(argument))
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
        if let Some(value) = self.use_cell(code, done) {
            return Some(Progress::Value(value));
        }
        let [(_, value)] = done else { return None };
        match code.view() {
            // let p = v in e --> e{v/p}
            View::Let { recursive: false, top: false, bindings, body } => {
                let Binding { pattern, bound } = bindings.only()?;
                let rest = self.scope.size_of(code)? - self.scope.size_of(bound)?;
                let before = self.scope.mark();
                self.scope.bind(pattern, value)?.then_some(())?;
                self.enter(Rule::Let, rest + size(value), body, before)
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

    /// `match v with … | p -> e | … --> e{v/p}`, where the `match` has `around` nodes besides `v`
    #[inline(never)]
    pub(super) fn select(
        &mut self,
        subject: &Term,
        arms: ArmList,
        around: u64,
    ) -> Option<Progress> {
        self.ready()?;
        let (removed, before) = (around + size(subject), self.scope.mark());
        for (arm, whole) in arms.iter().zip(arms.terms()) {
            let Arm { pattern, guard: None, body, .. } = arm else { return None };
            if self.scope.bind(pattern, subject)? {
                if self.may_break(|it| it.overlaps(whole)) {
                    break;
                }
                return self.enter(Rule::Match, removed, body, before);
            }
            if self.rules.settings.arms == Arms::Each {
                break;
            }
        }
        self.scope.restore(before);
        None
    }

    /// Steps to `body`, under the bindings that were added since `before`.
    fn enter(&mut self, rule: Rule, removed: u64, body: &Term, before: Mark) -> Option<Progress> {
        let Some(added) = self.scope.size_of(body) else {
            self.scope.restore(before);
            return None;
        };
        self.tally.count(rule, removed, added);
        Some(Progress::Code(body.clone()))
    }

    #[inline]
    fn ready(&self) -> Option<()> {
        if self.tally.may_step() { Some(()) } else { None }
    }
}

/// What a call leaves to be evaluated.
enum Callee {
    Body(Term),
    /// A `function`, whose arms the argument is matched against, and its size in the scope.
    Arms(Term, u64),
}

fn arms_of(function: &Term) -> Option<ArmList<'_>> {
    if let View::Function { arms } = function.view() { Some(arms) } else { None }
}

#[inline]
pub fn size(term: &Term) -> u64 {
    term.size() as u64
}

#[inline]
pub fn int(term: &Term) -> Option<i64> {
    if let Form::Constant(Constant::Int(n)) = term.form() { Some(*n) } else { None }
}
