//! The big-step rules for the store and for loops. The store passes from each premise to the next.

use super::{Decision, Evaluator};
use crate::limits::LISTED_ELEMENTS;
use crate::semantics::big::judgement::Fact;
use crate::semantics::big::open::Control::{Evaluate, Return, Tail};
use crate::semantics::big::open::{Demand, OpenJudgement, Operand};
use crate::semantics::knots;
use crate::semantics::mutation::{Operation, Performed, perform, rest_of_for};
use crate::semantics::outcome::{Halt, Stuck};
use crate::semantics::rule_names::BigRule;
use crate::semantics::substitution::Bindings;
use crate::syntax::store::{AccessKind, Store};
use crate::syntax::{Term, View};

impl Evaluator {
    /// `!e ==> v` if `e ==> l` and the cell `l` holds `v`, and likewise for the other operations.
    pub(super) fn use_store(&mut self, term: &Term) -> Decision {
        self.operate_on_store(term, &mut |store| perform(term, store))
    }

    pub(super) fn operate_on_store(
        &mut self,
        term: &Term,
        operate: &mut dyn FnMut(&mut Store) -> Performed,
    ) -> Decision {
        self.watch_store()?;
        let (operation, result) = operate(&mut self.globals.store);
        let rule = match operation {
            Operation::Allocate => BigRule::Allocate,
            Operation::Read => BigRule::Read,
            Operation::Write => BigRule::Write,
            Operation::Force => BigRule::Force,
            Operation::Fill => BigRule::Fill,
        };
        let control = self.compute(rule, term, result);
        self.note_changes();
        control
    }

    /// `while e1 do e2 done ==> ()` if `e1 ==> false`, or else if `e1 ==> true` and
    /// `e2; while e1 do e2 done ==> ()`. The judgement goes on as that `if`.
    pub(super) fn test_while(&mut self, open: &mut OpenJudgement) -> Decision {
        let term = &open.term;
        let View::While { guard, body } = term.view() else { return Err(Stuck::Guard.into()) };
        let again = term.to_sequence(body.clone(), term.clone());
        open.term = term.to_if(guard.clone(), again, Term::unit());
        let View::If { guard, .. } = open.term.view() else { return Err(Stuck::Guard.into()) };
        self.step(BigRule::While, Evaluate(Operand::of(&open.term, guard), Demand::Value))
    }

    /// `for x = e1 to e2 do body done ==> ()` if `e1 ==> i` and `e2 ==> j`, and either `i > j` or
    /// `body{i/x}; for x = i + 1 to j do body done ==> ()`
    pub(super) fn repeat_for(
        &mut self,
        term: &Term,
        binder: &Term,
        (first, down, last): (&Term, bool, &Term),
        body: &Term,
    ) -> Decision {
        let Some(rest) = rest_of_for(term, first, down, last)? else {
            return self.step(BigRule::For, Return(Term::unit()));
        };
        let mut bindings = Bindings::new();
        self.fits(binder, first, &mut bindings)?;
        let turn = self.substitute(body, &bindings)?;
        self.step(BigRule::For, Tail(term.to_sequence(turn, rest)))
    }

    /// `let rec x = e1 in e2 ==> v` if `let x = l <- e1{l/x} in e2 ==> v`, for a new location `l`
    pub(super) fn tie(&mut self, term: &Term) -> Decision {
        self.watch_store()?;
        let (tied, _) = knots::tie(term, &self.run.0, &mut self.globals)?;
        self.note_changes();
        self.step(BigRule::RecValue, Tail(tied))
    }

    /// Gets ready for a rule that may change the store, unless the limit on steps forbids it.
    pub(super) fn watch_store(&mut self) -> Result<(), Halt> {
        self.count_step()?;
        self.steps -= 1;
        if self.recording {
            self.globals.store.start_log();
        }
        Ok(())
    }

    /// Notes what each cell that the rule made or wrote now holds.
    pub(super) fn note_changes(&mut self) {
        let mut noted = Vec::new();
        for access in self.globals.store.take_log() {
            if access.kind != AccessKind::Read
                && !noted.contains(&access.location)
                && let Some(cell) = self.globals.store.cell(access.location)
            {
                let (location, contents) =
                    (Term::location(access.location), cell.contents(LISTED_ELEMENTS));
                self.facts.push(Fact::Stores { location, contents });
                noted.push(access.location);
            }
        }
    }
}
