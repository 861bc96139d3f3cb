//! The big-step rules for applying a function.

use super::goal::{Demand, Goal, Next, Operand, Operands};
use super::rules::{Rules, Ruling};
use super::{BigRule, Fact};
use crate::semantics::definitions::references;
use crate::semantics::pattern::takes_anything;
use crate::semantics::unfold::suspend;
use crate::semantics::{Bindings, Halt, Stuck, primitive};
use crate::syntax::{Children, Form, Library, Named, Term};

impl Rules {
    /// A function that has a name takes its arguments together. Any other takes one.
    pub(super) fn operands_of_call(&self, term: &Term) -> Operands {
        if term.child(0).missing_arguments() == 0 {
            let count = if self.by_name() { 1 } else { 2 };
            return self.in_order((0..count).map(Operand::child));
        }
        let (function, arguments) = term.spine();
        let count = if self.by_name() && !is_primitive(function) { 0 } else { arguments.len() };
        self.in_order((0..count as u8).rev().map(|inner| Operand { inner, child: 1 }))
    }

    /// `e1 e2 ==> v` if `e1 ==> fun x -> e` and `e2 ==> v2` and `e{v2/x} ==> v`
    pub(super) fn apply(&mut self, goal: &Goal) -> Ruling {
        let term = &goal.term;
        let [function, argument] = term.children() else { return self.call(goal) };
        // By name, an argument is evaluated after all if a pattern or a primitive must look at it.
        let looks = || match function.form() {
            Form::Fun { .. } => !takes_anything(function.child(0)),
            _ => function.missing_arguments() > 0 && is_primitive(function.spine().0),
        };
        if !argument.is_value() && looks() {
            return Ok(Next::Operand(Operand::child(1), Demand::Value));
        }
        match function.form() {
            Form::Fun { .. } | Form::Function => self.enter(function, &[argument], None),
            _ if function.missing_arguments() > 0 => self.call(goal),
            _ => Err(Stuck::NotAFunction.into()),
        }
    }

    /// `f v1 … vn`, for a function that has a name.
    fn call(&mut self, goal: &Goal) -> Ruling {
        let term = &goal.term;
        if term.is_value() || (term.missing_arguments() > 0 && goal.demand == Demand::Callee) {
            return self.build(BigRule::Partial, term);
        }
        let (function, arguments) = term.spine();
        match function.form() {
            Form::Named(named) => self.enter(&named.function().body, &arguments, Some(named)),
            Form::Library(library) => match library.code() {
                Some(code) => self.enter(&code, &arguments, None),
                None => self.call_primitive(term, *library, &arguments),
            },
            _ => Err(Stuck::NotAFunction.into()),
        }
    }

    /// Passes arguments to the parameters of `code`, and applies its body to any that are left.
    fn enter(&mut self, mut code: &Term, mut rest: &[&Term], named: Option<&Named>) -> Ruling {
        let recursive = named.filter(|named| named.group.recursive);
        let mut bindings = recursive.map_or_else(Bindings::new, |named| references(&named.group));
        let mut own_names = bindings.len();
        while let (Form::Fun { .. }, [argument, later @ ..]) = (code.form(), rest) {
            let pattern = code.child(0);
            if !argument.is_value() && !takes_anything(pattern) {
                break;
            }
            let is_kept = |name| !pattern.free_names().contains(name);
            own_names = bindings[..own_names].iter().filter(|(name, _)| is_kept(*name)).count();
            bindings.retain(|(name, _)| is_kept(*name));
            if !self.pass(pattern, argument, &mut bindings)? {
                return self.fail_to_match();
            }
            (code, rest) = (code.child(1), later);
        }
        // A `function` that is reached through parameters takes the next argument in the same step.
        let body = match (code.form(), rest) {
            (Form::Function, [subject, later @ ..]) => {
                rest = later;
                self.match_on(subject, code, &bindings)?
            }
            _ => self.substitute_parameters(code, &bindings, own_names)?,
        };
        let body = rest.iter().fold(body, |body, argument| Term::apply(body, (*argument).clone()));
        self.step(BigRule::Apply, Next::Last(body))
    }

    /// The fact leaves out the first `own_names` bindings, which only tie recursive calls.
    fn substitute_parameters(
        &mut self,
        body: &Term,
        bindings: &Bindings,
        own_names: usize,
    ) -> Result<Term, Halt> {
        let (result, kind) =
            (self.substitute_quietly(body, bindings)?, self.settings().substitution);
        if bindings.len() > own_names {
            let written = || suspend(body, &bindings[own_names..], kind);
            self.note(|| Fact::Substitutes { written: written(), result: result.clone() });
        }
        Ok(result)
    }

    fn match_on(&mut self, subject: &Term, function: &Term, with: &Bindings) -> Result<Term, Halt> {
        let mut children = Children::from_elem(subject.clone(), 1);
        for arm in function.children() {
            children.push(self.substitute_quietly(arm, with)?);
        }
        Ok(Term::from_parts(Form::Match, children))
    }

    fn call_primitive(&mut self, term: &Term, library: Library, arguments: &[&Term]) -> Ruling {
        if library.is_raise() {
            self.rule = Some(BigRule::Raise);
            return Ok(Next::Raise(term.clone()));
        }
        // `fst e ==> v1` and `snd e ==> v2` if `e ==> (v1, v2)`
        if let ([pair], true) = (arguments, library.is_fst() || library.is_snd()) {
            let (Form::Tuple, [first, second]) = (pair.form(), pair.children()) else {
                return Err(Stuck::Argument { expected: "a pair", found: (*pair).clone() }.into());
            };
            return match library.is_fst() {
                true => self.step(BigRule::Fst, Next::Give(first.clone())),
                false => self.step(BigRule::Snd, Next::Give(second.clone())),
            };
        }
        let mut printed = Vec::new();
        let result = primitive::call(library, arguments, &mut printed);
        let next = self.compute(BigRule::Library, term, result)?;
        if !printed.is_empty() {
            self.store.output.print(&printed).inspect_err(|_| self.steps -= 1)?;
            self.note(|| Fact::Prints(printed));
        }
        Ok(next)
    }
}

fn is_primitive(function: &Term) -> bool {
    matches!(function.form(), Form::Library(library) if library.primitive().is_some())
}
