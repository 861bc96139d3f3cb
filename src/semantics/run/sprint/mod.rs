//! Many steps of call by value at once, without building the lines between them.
//!
//! A sprint evaluates one call or loop, putting its substitutions off and counting the steps that the rules
//! would take. Wherever it stops, it gives back exactly the line that the rules would have reached.
//! It has shortcuts for the commonest redexes, and hands any other to the rules themselves.

mod imperative;
mod scope;
mod shortcuts;
mod tally;

use smallvec::SmallVec;

use super::places::Breakpoints;
use crate::limits::CONTEXT_DEPTH;
use crate::semantics::operands::{find_operand, matches_tuple_in_place};
use crate::semantics::outcome::Outcome;
use crate::semantics::settings::{Order, Strategy, Substitution};
use crate::semantics::small::{Context, Position, Rules, State};
use crate::semantics::values::raised;
use crate::syntax::{Form, Language, Operator, Term, View};
use scope::{Mark, Scope};
pub use tally::RunOptions;
use tally::Tally;

/// A sprint recurses, so it stops this many frames below where it started. In an unoptimised
/// build, each takes several kilobytes of stack.
const DEEPEST: usize = 64;

/// It stops at a form with more operands than this.
const MOST_OPERANDS: usize = 16;

impl State {
    /// Takes at least one step, and as many more as a sprint can. If there is none, says why.
    #[inline]
    pub fn run(&mut self, options: RunOptions) -> Result<(), Outcome> {
        self.run_to(options, None)
    }

    /// The same, but it passes no line that is at one of the breakpoints.
    #[inline]
    pub(super) fn run_to(
        &mut self,
        mut options: RunOptions,
        breakpoints: Option<&Breakpoints>,
    ) -> Result<(), Outcome> {
        self.collect_garbage();
        if !(self.can_sprint() && sprint(self, &mut options, breakpoints)) {
            self.step()?;
            options.sizes.into_iter().for_each(|sizes| sizes.add(self.size()));
        }
        Ok(())
    }

    /// Whether a sprint may start here: by value, at a call or a loop, and with room for its frames.
    #[inline]
    pub fn can_sprint(&self) -> bool {
        let settings = self.settings();
        self.is_at_redex()
            && matches!(self.focus().form(), Form::Apply | Form::While | Form::For { .. })
            && (settings.strategy, settings.substitution)
                == (Strategy::Value, Substitution::Correct)
            && self.language() != Language::Simpl
            && self.depth() + DEEPEST <= CONTEXT_DEPTH
    }
}

/// Evaluates the redex in focus, as far as `options` allow. Says whether that was any step at all.
fn sprint(state: &mut State, options: &mut RunOptions, breakpoints: Option<&Breakpoints>) -> bool {
    let (start, (call, rules)) = (state.position(), state.focus_and_rules());
    let (tally, scope) = (Tally::new(start, options), Scope::new());
    let (stopped_at, frames, unrolled) = Default::default();
    let mut sprint = Sprint { rules, tally, scope, breakpoints, unrolled, stopped_at, frames };
    let value = sprint.evaluate(call).map(|value| (value, sprint.tally.at));
    let Sprint { stopped_at, frames, scope, unrolled, .. } = sprint;
    // While the scope holds a term, the zipper cannot change that term in place.
    drop((scope, unrolled));
    let Some((focus, end)) = value.or(stopped_at).filter(|(_, end)| end.index > start.index) else {
        return false;
    };
    state.skip_to(end, frames.into_iter().rev(), focus);
    true
}

/// An operand of some code, from a view of that code, and its value.
type Evaluated<'a> = (&'a Term, Term);

enum Progress {
    Value(Term),
    /// Code that is to be evaluated in the scope, in the same place.
    Code(Term),
}

/// Its methods give `None` once it has stopped. Each caller then adds its frame to `frames`.
struct Sprint<'a> {
    rules: Rules<'a>,
    tally: Tally<'a>,
    scope: Scope,
    breakpoints: Option<&'a Breakpoints>,
    /// The latest `while` that it unrolled, and what that gave.
    unrolled: Option<[Term; 2]>,
    stopped_at: Option<(Term, Position)>,
    /// The frames around where it stopped, innermost first, each with the depth of its call.
    frames: Vec<(Context, usize)>,
}

impl Sprint<'_> {
    /// Evaluates the operands of `code`, takes the step that follows, and so on to a value.
    fn evaluate(&mut self, first: &Term) -> Option<Term> {
        let (outer, mut code, mut held) = (self.scope.mark(), first, None);
        loop {
            if self.may_break(|it| it.starts(code)) {
                let code = self.close(code);
                return self.stop(code);
            }
            let progress = match code.view() {
                View::Operator { operator, left, right } if shortcuts::is_primitive(operator) => {
                    let (v1, v2) = self.both_operands(code, left, right)?;
                    match self.primitive(operator, &v1, &v2) {
                        Some(value) => return Some(value),
                        None => self.contract(code, &[(left, v1), (right, v2)], outer),
                    }
                }
                View::Apply { function, argument } => {
                    let (function, argument) = self.both_operands(code, function, argument)?;
                    self.apply(code, function, argument, outer)
                }
                View::If { guard, yes, no } => {
                    let value = self.operand(code, guard, &[])?;
                    match self.branch(code, &value, yes, no) {
                        Some(Some(branch)) => {
                            code = branch;
                            continue;
                        }
                        Some(None) => return Some(Term::unit()),
                        None => self.contract(code, &[(guard, value)], outer),
                    }
                }
                View::Match { subject, arms } if !self.is_out_of_order(code) => {
                    let value = self.operand(code, subject, &[])?;
                    let sizes = self.scope.size_of(code).zip(self.scope.size_of(subject));
                    sizes
                        .and_then(|(whole, subject)| self.select(&value, arms, whole - subject))
                        .or_else(|| self.contract(code, &[(subject, value)], outer))
                }
                View::Cons { head, tail, .. } if !code.is_value() => {
                    let (v1, v2) = self.both_operands(code, head, tail)?;
                    return Some(code.to_cons(v1, v2));
                }
                View::Sequence { first, second } => {
                    let value = self.operand(code, first, &[])?;
                    if self.sequence(&value) {
                        code = second;
                        continue;
                    }
                    self.contract(code, &[(first, value)], outer)
                }
                View::Deref { reference: first }
                | View::Operator { operator: Operator::And | Operator::Or, left: first, .. } => {
                    let value = self.operand(code, first, &[])?;
                    self.reduce(code, &[(first, value)], outer)
                }
                View::Assign { reference: left, value: right }
                | View::Index { array: left, index: right } => {
                    let (v1, v2) = self.both_operands(code, left, right)?;
                    self.reduce(code, &[(left, v1), (right, v2)], outer)
                }
                View::While { guard, body } => self.unroll_while(code, guard, body, outer),
                _ => match self.scope.at_hand(code) {
                    Some(value) => return Some(value.clone()),
                    None => self.reduce_other(code, outer),
                },
            };
            match progress? {
                Progress::Value(value) => return Some(value),
                Progress::Code(next) => code = held.insert(next),
            }
        }
    }

    /// Any form: the table of forms gives its operands, and the rules its step.
    #[inline(never)]
    fn reduce_other(&mut self, code: &Term, outer: Mark) -> Option<Progress> {
        if code.is_value() {
            return Some(Progress::Value(self.close(code)));
        }
        let settings = self.rules.settings;
        let is_out_of_order = self.is_out_of_order(code);
        let mut done = SmallVec::<[Evaluated; 4]>::new();
        while let Some(part) = find_operand(code, settings, |part| value_of(part, &done).is_none())
        {
            if is_out_of_order || done.len() == MOST_OPERANDS {
                let rest = self.fill(code, &done);
                return self.stop(rest);
            }
            let value = self.operand(code, part, &done)?;
            done.push((part, value));
        }
        if code.form().is_data() {
            return Some(Progress::Value(self.fill(code, &done)));
        }
        match code.view() {
            View::For { .. } => self.run_for(code, &mut done, outer),
            _ => self.reduce(code, &done, outer),
        }
    }

    /// The step of `code`, whose operands are `done`.
    #[inline(never)]
    fn reduce(&mut self, code: &Term, done: &[Evaluated], outer: Mark) -> Option<Progress> {
        self.other_shortcut(code, done).or_else(|| self.contract(code, done, outer))
    }

    /// Whether the parts of the tuple that it matches go otherwise than those of any other tuple.
    #[inline]
    fn is_out_of_order(&self, code: &Term) -> bool {
        self.rules.settings.order == Order::RightToLeft && matches_tuple_in_place(code)
    }

    #[inline]
    fn may_break(&self, is_near: impl FnOnce(&Breakpoints) -> bool) -> bool {
        self.breakpoints.is_some_and(is_near)
    }

    #[inline]
    fn both_operands(&mut self, code: &Term, left: &Term, right: &Term) -> Option<(Term, Term)> {
        let is_reversed = self.rules.settings.order == Order::RightToLeft;
        let (first, second) = if is_reversed { (right, left) } else { (left, right) };
        let done = [(first, self.operand(code, first, &[])?)];
        let later = self.operand(code, second, &done)?;
        let [(_, earlier)] = done;
        Some(if is_reversed { (later, earlier) } else { (earlier, later) })
    }

    /// The value of `code`, which is a part of `parent`.
    #[inline]
    fn operand(&mut self, parent: &Term, code: &Term, done: &[Evaluated]) -> Option<Term> {
        match self.scope.at_hand(code) {
            Some(value) => Some(value.clone()),
            None => self.descend(code).or_else(|| self.keep_frame(parent, code, done)),
        }
    }

    /// The value of `code`, which is one frame further down.
    fn descend(&mut self, code: &Term) -> Option<Term> {
        if code.is_value() {
            return Some(self.close(code));
        }
        let Position { depth, call_depth, .. } = self.tally.at;
        if let Some(value) = self.arithmetic(code) {
            return Some(value);
        }
        let scope = self.scope.mark();
        self.tally.at.depth = depth + 1;
        let value = if depth < self.tally.start.depth + DEEPEST {
            self.evaluate(code)
        } else {
            let code = self.close(code);
            self.stop(code)
        };
        self.scope.restore(scope);
        let at = &mut self.tally.at;
        (at.depth, at.call_depth) = (depth, call_depth);
        if depth < at.kept_depth {
            at.kept_depth = depth;
        }
        value
    }

    #[inline(never)]
    fn keep_frame(&mut self, parent: &Term, unfinished: &Term, done: &[Evaluated]) -> Option<Term> {
        let hole = parent.position_of(unfinished)?;
        // What stands in a frame's hole means nothing, so a constant saves substituting there.
        let mut done = SmallVec::<[Evaluated; 4]>::from(done);
        done.push((unfinished, Term::unit()));
        let parent = self.fill(parent, &done);
        self.frames.push((Context { parent, hole }, self.tally.at.call_depth));
        None
    }

    #[inline(never)]
    fn contract(&mut self, code: &Term, done: &[Evaluated], outer: Mark) -> Option<Progress> {
        let redex = self.fill(code, done);
        self.by_the_rules(redex, outer)
    }

    #[inline(never)]
    fn by_the_rules(&mut self, redex: Term, outer: Mark) -> Option<Progress> {
        // An exception discards frames, and only `State` has those.
        if !self.tally.may_step()
            || raised(&redex).is_some()
            || self.may_break(|it| it.is_near(&redex))
        {
            return self.stop(redex);
        }
        let printed = self.rules.globals.output.len();
        let Ok((rule, result)) = self.rules.contract(&redex) else { return self.stop(redex) };
        self.tally.count(rule, redex.size() as u64, result.size() as u64);
        // Stop after printing, so that the loop detector sees this line. Otherwise a loop that
        // prints could reach the limit on output before it was noticed. Stop too when cells are due
        // to be collected, as only `State` knows which can be reached.
        if self.rules.globals.output.len() > printed || self.rules.globals.store.is_crowded() {
            self.tally.take_no_more();
        }
        self.scope.open(outer);
        Some(if result.is_value() { Progress::Value(result) } else { Progress::Code(result) })
    }

    #[inline(never)]
    fn stop<T>(&mut self, focus: Term) -> Option<T> {
        self.stopped_at = Some((focus, self.tally.at));
        None
    }

    fn close(&mut self, code: &Term) -> Term {
        self.scope.close(code, &mut self.rules.globals.supply)
    }

    /// `code{scope}`, with its evaluated operands in place.
    fn fill(&mut self, code: &Term, done: &[Evaluated]) -> Term {
        // Under a binder, only a substitution of the whole node knows what is shadowed.
        if done.is_empty() || code.form().binds() {
            let mut term = self.close(code);
            for (part, value) in done {
                if let Some(place) = code.position_of(part) {
                    term.set_child(place, value.clone());
                }
            }
            return term;
        }
        code.map_children(|_, part| {
            value_of(part, done).cloned().unwrap_or_else(|| self.close(part))
        })
    }
}

#[inline]
fn value_of<'a>(part: &Term, done: &'a [Evaluated]) -> Option<&'a Term> {
    done.iter().find(|(operand, _)| std::ptr::eq(*operand, part)).map(|(_, value)| value)
}
