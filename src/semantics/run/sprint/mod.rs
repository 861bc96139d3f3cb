//! Many steps of call by value at once, without building the lines between them.
//!
//! A sprint evaluates one call, putting its substitutions off and counting the steps that the rules
//! would take. Wherever it stops, it gives back exactly the line that the rules would have reached.
//! It has shortcuts for the commonest redexes, and hands any other to the rules themselves.

mod scope;
mod shortcuts;
mod tally;

use smallvec::SmallVec;

use crate::semantics::context::{find_operand, matches_tuple_in_place, raised};
use crate::semantics::rules::Rules;
use crate::semantics::{Context, Order};
use crate::syntax::{Form, Term};
use scope::{Mark, Scope};
use tally::Tally;
pub use tally::{Course, Position};

/// A sprint recurses, so it stops this many frames below where it started. In an unoptimised
/// build, each takes several kilobytes of stack.
pub const DEEPEST: usize = 32;

/// It stops at a form with more operands than this.
const MOST_OPERANDS: usize = 16;

/// Where a sprint ended.
pub struct Finish {
    pub at: Position,
    pub focus: Term,
    /// The new frames, innermost first, each with the depth of the call that it is in.
    pub frames: Vec<(Context, usize)>,
}

/// The operands of a form that have been evaluated, by child number.
type Operands = [(usize, Term)];

enum Progress {
    Value(Term),
    /// Code that is to be evaluated in the scope, in the same place.
    Code(Term),
}

/// Its methods give `None` once it has stopped. Each caller then adds its frame to `frames`.
pub struct Sprint<'a> {
    rules: Rules<'a>,
    tally: Tally<'a>,
    scope: Scope,
    stopped_at: Option<(Term, Position)>,
    frames: Vec<(Context, usize)>,
}

impl<'a> Sprint<'a> {
    /// Evaluates `call`, as far as it may. `None` if that is no step at all.
    pub fn run(
        call: &Term,
        at: Position,
        rules: Rules<'a>,
        course: &'a mut Course,
    ) -> Option<Finish> {
        let (tally, scope) = (Tally::new(at, course), Scope::new());
        let mut sprint = Sprint { rules, tally, scope, stopped_at: None, frames: Vec::new() };
        let value = sprint.evaluate(call).map(|value| (value, sprint.tally.at));
        let (focus, end) = value.or(sprint.stopped_at)?;
        (end.index > at.index).then_some(Finish { at: end, focus, frames: sprint.frames })
    }

    /// Evaluates the operands of `code`, takes the step that follows, and so on to a value.
    fn evaluate(&mut self, first: &Term) -> Option<Term> {
        let (outer, mut code, mut held) = (self.scope.mark(), first, None);
        loop {
            let progress = match (code.form(), code.children()) {
                (Form::Operator(bop), _) if shortcuts::is_primitive(*bop) => {
                    let (left, right) = self.both_operands(code)?;
                    match self.primitive(*bop, &left, &right) {
                        Some(value) => return Some(value),
                        None => self.by_the_rules(Term::operator(*bop, left, right), outer),
                    }
                }
                (Form::Apply, _) => {
                    let (function, argument) = self.both_operands(code)?;
                    self.apply(function, argument, outer)
                }
                (Form::If, [_, yes, no]) => {
                    let guard = self.operand(code, 0, &[])?;
                    if let Some(branch) = self.branch(&guard, yes, no) {
                        code = branch;
                        continue;
                    }
                    self.contract(code, &[(0, guard)], outer)
                }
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

    #[inline(never)]
    fn reduce_other(&mut self, code: &Term, outer: Mark) -> Option<Progress> {
        if code.is_value() {
            return Some(Progress::Value(self.close(code)));
        }
        let settings = self.rules.settings;
        let is_out_of_order = settings.order == Order::RightToLeft && matches_tuple_in_place(code);
        let mut done = SmallVec::<[(usize, Term); 4]>::new();
        while let Some(hole) = find_operand(code, settings, |i| done.iter().all(|d| d.0 != i)) {
            if is_out_of_order || done.len() == MOST_OPERANDS {
                let rest = self.fill(code, &done);
                return self.stop(rest);
            }
            let value = self.operand(code, hole, &done)?;
            done.push((hole, value));
        }
        if code.form().is_data() {
            return Some(Progress::Value(self.fill(code, &done)));
        }
        self.other_shortcut(code, &done).or_else(|| self.contract(code, &done, outer))
    }

    #[inline(always)]
    fn both_operands(&mut self, code: &Term) -> Option<(Term, Term)> {
        let first = usize::from(self.rules.settings.order == Order::RightToLeft);
        let done = [(first, self.operand(code, first, &[])?)];
        let later = self.operand(code, 1 - first, &done)?;
        let [(_, earlier)] = done;
        Some(if first == 0 { (earlier, later) } else { (later, earlier) })
    }

    /// The value of a child of `parent`.
    #[inline(always)]
    fn operand(&mut self, parent: &Term, hole: usize, done: &Operands) -> Option<Term> {
        let code = parent.child(hole);
        match self.scope.at_hand(code) {
            Some(value) => Some(value.clone()),
            None => self.descend(code, parent, hole, done),
        }
    }

    fn descend(
        &mut self,
        code: &Term,
        parent: &Term,
        hole: usize,
        done: &Operands,
    ) -> Option<Term> {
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
        if value.is_none() {
            self.keep_frame(parent, hole, done);
        }
        value
    }

    #[inline(never)]
    fn keep_frame(&mut self, parent: &Term, hole: usize, done: &Operands) {
        let mut done = done.to_vec();
        done.push((hole, Term::bool(false)));
        let parent = self.fill(parent, &done);
        self.frames.push((Context { parent, hole }, self.tally.at.call_depth));
    }

    #[inline(never)]
    fn contract(&mut self, code: &Term, done: &Operands, outer: Mark) -> Option<Progress> {
        let redex = self.fill(code, done);
        self.by_the_rules(redex, outer)
    }

    #[inline(never)]
    fn by_the_rules(&mut self, redex: Term, outer: Mark) -> Option<Progress> {
        // An exception discards frames, and only `State` has those.
        if !self.tally.may_step() || raised(&redex).is_some() {
            return self.stop(redex);
        }
        let printed = self.rules.store.output.len();
        let Ok((rule, result)) = self.rules.contract(&redex) else { return self.stop(redex) };
        self.tally.count(rule, redex.size() as u64, result.size() as u64);
        // A loop that prints must be seen as a loop before it has printed too much.
        if self.rules.store.output.len() > printed {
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
        self.scope.close(code, &mut self.rules.store.supply)
    }

    /// `code{scope}`, with its evaluated operands in place.
    fn fill(&mut self, code: &Term, done: &Operands) -> Term {
        if done.is_empty() || code.form().binds() {
            let put =
                |term: Term, (hole, value): &(usize, Term)| term.with_child(*hole, value.clone());
            return done.iter().fold(self.close(code), put);
        }
        let part = |(index, child)| match done.iter().find(|(hole, _)| *hole == index) {
            Some((_, value)) => value.clone(),
            None => self.close(child),
        };
        code.with_children(code.children().iter().enumerate().map(part).collect())
    }
}
