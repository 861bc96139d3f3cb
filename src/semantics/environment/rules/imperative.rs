//! The rules for the store and for loops. The store passes from each premise to the next.

use super::Control::{Premise, Return};
use super::{Decision, is_axiom, is_function_code, is_plain_data, value_in};
use crate::semantics::environment::Machine;
use crate::semantics::mutation::{Operation, Performed, rest_of_for};
use crate::semantics::outcome::Fault;
use crate::semantics::rule_names::BigRule;
use crate::semantics::substitution::Bindings;
use crate::syntax::store::Store;
use crate::syntax::{Env, FrameKind, Term, View};

/// The rule for an operation on the store, and what the operation gave.
type Applied = (BigRule, Result<Term, Fault>);

impl Machine {
    /// `<env, !e> ==> v` if `<env, e> ==> l` and the cell `l` holds `v`, and likewise for the
    /// other operations.
    pub(super) fn use_store(
        &mut self,
        term: &Term,
        operate: &mut dyn FnMut(&mut Store) -> Performed,
    ) -> Decision {
        self.with_store(term, &mut |store| {
            let (operation, result) = operate(store);
            let rule = match operation {
                Operation::Allocate => BigRule::Allocate,
                Operation::Read => BigRule::Read,
                Operation::Write => BigRule::Write,
                Operation::Force => BigRule::Force,
                Operation::Fill => BigRule::Fill,
            };
            (rule, result)
        })
    }

    /// Concludes with what an operation gives, and notes the cells that it touches.
    pub(super) fn with_store(
        &mut self,
        term: &Term,
        operate: &mut dyn FnMut(&mut Store) -> Applied,
    ) -> Decision {
        self.check_limit()?;
        self.globals.store.start_log();
        let (rule, result) = operate(&mut self.globals.store);
        self.last.accesses = self.globals.store.take_log();
        self.compute(rule, term, result)
    }

    /// What the cell of `lazy body` holds. As in OCaml, a variable, a constant or a function has
    /// nothing to put off, which `Lazy.is_val` can tell.
    pub(super) fn delay(&mut self, body: &Term, env: &Env) -> Term {
        let known = match body.view() {
            View::Var(name) if is_axiom(body, env) => {
                value_in(&env.holder(name), name, self.is_dynamic())
            }
            _ => is_plain_data(body).then(|| body.clone()),
        };
        known.unwrap_or_else(|| self.close(body, env, !is_function_code(body)))
    }

    /// `<env, while e1 do e2 done> ==> ()` if `<env, e1> ==> false`, or else if `<env, e1> ==> true`
    /// and `<env, e2; while e1 do e2 done> ==> ()`. The judgement goes on as that `if`.
    pub(super) fn test_while(&mut self, term: &Term, guard: &Term, body: &Term) -> Decision {
        let again = term.to_sequence(body.clone(), term.clone());
        self.open.redex = term.to_if(guard.clone(), again, Term::unit());
        self.reduce(BigRule::While, Premise(0, guard.clone(), self.open.scope.clone()))
    }

    /// `<env, for x = e1 to e2 do e done> ==> ()` if `<env, e1> ==> i` and `<env, e2> ==> j`, and
    /// either `i > j`, or `<env[x -> i], e> ==> ()` and `<env, for x = i + 1 to j do e done> ==> ()`
    pub(super) fn repeat_for(
        &mut self,
        term: &Term,
        binder: &Term,
        (first, down, last): (&Term, bool, &Term),
        body: &Term,
    ) -> Decision {
        let Some(rest) = rest_of_for(term, first, down, last)? else {
            return self.reduce(BigRule::For, Return(Term::unit()));
        };
        let mut bindings = Bindings::new();
        self.fits(binder, first, &mut bindings)?;
        let env = self.extend(FrameKind::Local, bindings);
        self.open.redex = term.to_sequence(body.clone(), rest);
        self.reduce(BigRule::For, Premise(0, body.clone(), env))
    }
}
