//! The shortcuts for loops and cells. Each mirrors a rule in `rules/imperative.rs`.

use super::scope::Mark;
use super::shortcuts::{int, size};
use super::{Evaluated, Progress, Sprint, value_of};
use crate::semantics::mutation::{contents, get_element, get_field, set_element, set_field};
use crate::semantics::rule_names::Rule;
use crate::semantics::small::{Context, unroll_while};
use crate::semantics::substitution::may_be_relocated;
use crate::syntax::store::Store;
use crate::syntax::{Form, Term, View};

/// Levels of a loop's code that are searched for a cell that has changed since the watched line.
const SEARCHED_LEVELS: usize = 6;

impl Sprint<'_> {
    /// `!l --> v`, `l := v --> ()`, and likewise for elements and fields
    pub(super) fn use_cell(&mut self, code: &Term, done: &[Evaluated]) -> Option<Term> {
        let (store, of) = (&mut self.rules.globals.store, |part| value_of(part, done));
        let (rule, result) = match code.view() {
            View::Deref { reference } => (Rule::Read, get_field(of(reference)?, contents(), store)),
            View::Index { array, index } => {
                (Rule::Read, get_element(of(array)?, of(index)?, store))
            }
            View::Assign { reference, value } => {
                (Rule::Write, set_field(of(reference)?, contents(), of(value)?, store))
            }
            View::SetIndex { array, index, value } => {
                (Rule::Write, set_element(of(array)?, of(index)?, of(value)?, store))
            }
            _ => return None,
        };
        let result = result.ok()?;
        let removed = done.iter().fold(1, |sum, (_, value)| sum + size(value));
        self.tally.count(rule, removed, size(&result));
        Some(result)
    }

    /// `while e1 do e2 done --> if e1 then (e2; while e1 do e2 done) else ()`
    #[inline(never)]
    pub(super) fn unroll_while(
        &mut self,
        code: &Term,
        guard: &Term,
        body: &Term,
        outer: Mark,
    ) -> Option<Progress> {
        if let Some(line) = self.tally.look_alike()
            && self.may_repeat(code, line.focus(), line.store(), SEARCHED_LEVELS)
        {
            let code = self.close(code);
            return self.stop(code);
        }
        let Some(removed) = self.scope.size_of(code).filter(|_| self.tally.may_step()) else {
            return self.contract(code, &[], outer);
        };
        let unrolled = match &self.unrolled {
            Some([latest, unrolled]) if latest.is(code) => unrolled,
            _ => &self.unrolled.insert([code.clone(), unroll_while(code, guard, body)])[1],
        };
        self.tally.count(Rule::While, removed, 2 * removed + 2);
        Some(Progress::Code(unrolled.clone()))
    }

    /// False only if `code{scope}` differs from `earlier`, or has a cell that differs from the one
    /// at its place there. A loop that counts shows that at once, and so needs no stop.
    fn may_repeat(&self, code: &Term, earlier: &Term, then: &Store, levels: usize) -> bool {
        let value = self.scope.at_hand(code).unwrap_or(code);
        if let Some(cells) = self.rules.globals.store.cell_of(value).zip(then.cell_of(earlier)) {
            return may_be_relocated(cells.0, cells.1);
        }
        if levels == 0 || code.form().binds() || matches!(code.form(), Form::Var(_)) {
            return true;
        }
        let mut parts = code.children().iter().zip(earlier.children()).take(3);
        code.children().len() == earlier.children().len()
            && parts.all(|(a, b)| !b.holds_locations() || self.may_repeat(a, b, then, levels - 1))
    }

    /// `for x = i to j do e done --> e{i/x}; for x = i + 1 to j do e done`, turn after turn.
    /// `bounds` has the values of `i` and `j`. The rules take the step that ends the loop.
    pub(super) fn run_for(
        &mut self,
        code: &Term,
        bounds: &mut [Evaluated],
        outer: Mark,
    ) -> Option<Progress> {
        let View::For { binder, down, body, .. } = code.view() else { return None };
        let (stride, last) = (if down { -1 } else { 1 }, bounds.get(1).and_then(|it| int(&it.1)));
        let before = self.scope.mark();
        while let Some((index, last)) = int(&bounds[0].1).zip(last) {
            let is_watched = self.tally.look_alike().is_some_and(|line| {
                matches!(line.focus().view(), View::For { first, .. } if int(first) == Some(index))
            });
            if is_watched {
                let rest = self.fill(code, bounds);
                return self.stop(rest);
            }
            // The last turn is left to the rules too, since its next index may wrap around.
            if index * stride >= last * stride || !self.tally.may_step() {
                break;
            }
            let whole = self.scope.size_of(code);
            self.scope.bind(binder, &bounds[0].1);
            let Some(added) = whole.and(self.scope.size_of(body)) else { break };
            self.tally.count(Rule::For, 0, 1 + added);
            bounds[0].1 = Term::int(index + stride);
            let value = self.scope.at_hand(body).cloned().or_else(|| self.descend(body));
            self.scope.restore(before);
            if value.as_ref().is_some_and(|value| self.sequence(value)) {
                continue;
            }
            let rest = self.fill(code, bounds);
            if let Some(value) = value {
                return self.stop(code.to_sequence(value, rest));
            }
            let parent = code.to_sequence(Term::unit(), rest);
            self.frames.push((Context { parent, hole: 0 }, self.tally.at.call_depth));
            return None;
        }
        self.scope.restore(before);
        self.contract(code, bounds, outer)
    }
}
