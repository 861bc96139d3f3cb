//! Many steps of call by value at once, without building the lines between them.
//!
//! A sprint evaluates one call, putting its substitutions off and counting the steps that the rules
//! would take. Wherever it stops, it gives back exactly the line that the rules would have reached.
//! It has shortcuts for the commonest redexes, and hands any other to the rules themselves.

mod scope;
mod shortcuts;

use smallvec::SmallVec;

use super::context::{find_operand, matches_tuple_in_place, raised};
use super::rules::Rules;
use super::{Context, Order, Rule, SizePlot, State};
use crate::syntax::{Census, Form, Term};
use scope::{Mark, Scope};

/// A sprint recurses, so it stops this many frames below where it started.
pub const DEEPEST: usize = 96;

/// It stops at a term with more nodes than this, because sizes saturate soon after.
const LARGEST_TERM: u64 = 1 << 30;

/// It stops at a form with more operands than this.
const MOST_OPERANDS: usize = 16;

/// How far a sprint may go, and what it must do on the way.
pub struct Course<'a> {
    /// The last line that it may reach.
    pub until: u64,
    /// The most work, as `Timeline::advance` counts it.
    pub work: u64,
    /// A line that is at a call. The sprint stops at any line that may be a copy of it.
    pub watched: Option<&'a State>,
    pub sizes: Option<&'a mut SizePlot>,
}

/// What `State` knows of a line besides its term.
#[derive(Clone, Copy)]
pub struct Position {
    pub index: u64,
    pub size: u64,
    pub depth: usize,
    pub call_depth: usize,
    pub kept_depth: usize,
}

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
pub struct Sprint<'a, 'b> {
    rules: Rules<'a>,
    course: &'a mut Course<'b>,
    start: (Position, Census),
    at: Position,
    /// The call, the size and the depth of the watched line.
    watched: Option<(&'b Term, u64, usize)>,
    scope: Scope,
    stopped_at: Option<(Term, Position)>,
    frames: Vec<(Context, usize)>,
}

impl<'a, 'b> Sprint<'a, 'b> {
    pub fn run(
        call: &Term,
        at: Position,
        rules: Rules<'a>,
        course: &'a mut Course<'b>,
    ) -> Option<Finish> {
        let (start, scope, frames) = ((at, Census::now()), Scope::default(), Vec::new());
        let watched = course.watched.map(|line| (line.focus(), line.size() as u64, line.depth()));
        let mut sprint =
            Sprint { rules, course, start, at, watched, scope, stopped_at: None, frames };
        let value = sprint.evaluate(call).map(|value| (value, sprint.at));
        let (focus, end) = value.or(sprint.stopped_at)?;
        (end.index > at.index).then_some(Finish { at: end, focus, frames: sprint.frames })
    }

    fn evaluate(&mut self, code: &Term) -> Option<Term> {
        let outer = self.scope.mark();
        let mut progress = self.reduce(code, outer)?;
        loop {
            match progress {
                Progress::Value(value) => return Some(value),
                Progress::Code(code) => progress = self.reduce(&code, outer)?,
            }
        }
    }

    /// Evaluates the operands of `code`, and takes the step that follows, if it needs one.
    #[inline(always)]
    fn reduce(&mut self, code: &Term, outer: Mark) -> Option<Progress> {
        match (code.form(), code.children()) {
            (Form::Operator(operator), _) if shortcuts::is_primitive(*operator) => {
                let (left, right) = self.both_operands(code)?;
                match self.primitive(*operator, &left, &right) {
                    Some(value) => Some(Progress::Value(value)),
                    None => self.by_the_rules(Term::operator(*operator, left, right), outer),
                }
            }
            (Form::Apply, _) => {
                let (function, argument) = self.both_operands(code)?;
                self.apply(function, argument, outer)
            }
            (Form::If, [_, yes, no]) => {
                let guard = self.operand(code, 0, &[])?;
                match self.branch(&guard, yes, no) {
                    Some(branch) => Some(Progress::Code(branch.clone())),
                    None => self.contract(code, &[(0, guard)], outer),
                }
            }
            (Form::Var(name), _) => match self.scope.value_of(*name) {
                Some(value) => Some(Progress::Value(value.clone())),
                None => self.stop(code.clone()),
            },
            _ => self.reduce_other(code, outer),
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
        let value = match code.form() {
            Form::Var(name) => self.scope.value_of(*name),
            Form::Constant(_) => Some(code),
            _ => None,
        };
        match value {
            Some(value) => Some(value.clone()),
            None => self.descend(parent, hole, done),
        }
    }

    fn descend(&mut self, parent: &Term, hole: usize, done: &Operands) -> Option<Term> {
        let code = parent.child(hole);
        if code.is_value() {
            return Some(self.close(code));
        }
        let (scope, Position { depth, call_depth, .. }) = (self.scope.mark(), self.at);
        self.at.depth = depth + 1;
        let value = if depth < self.start.0.depth + DEEPEST {
            self.evaluate(code)
        } else {
            let code = self.close(code);
            self.stop(code)
        };
        self.scope.restore(scope);
        (self.at.depth, self.at.call_depth) = (depth, call_depth);
        if depth < self.at.kept_depth {
            self.at.kept_depth = depth;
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
        self.frames.push((Context { parent, hole }, self.at.call_depth));
    }

    #[inline(never)]
    fn contract(&mut self, code: &Term, done: &Operands, outer: Mark) -> Option<Progress> {
        let redex = self.fill(code, done);
        self.by_the_rules(redex, outer)
    }

    #[inline(never)]
    fn by_the_rules(&mut self, redex: Term, outer: Mark) -> Option<Progress> {
        // An exception discards frames, and only `State` has those.
        if !self.may_step() || raised(&redex).is_some() {
            return self.stop(redex);
        }
        let printed = self.rules.store.output.len();
        let Ok((rule, result)) = self.rules.contract(&redex) else { return self.stop(redex) };
        self.count(rule, redex.size() as u64, result.size() as u64);
        // A loop that prints must be seen as a loop before it has printed too much.
        if self.rules.store.output.len() > printed {
            self.course.until = 0;
        }
        self.scope.open(outer);
        Some(if result.is_value() { Progress::Value(result) } else { Progress::Code(result) })
    }

    #[inline(always)]
    fn may_step(&self) -> bool {
        let (start, census) = &self.start;
        self.at.index < self.course.until
            && self.at.size < LARGEST_TERM
            && self.at.index - start.index + census.work_since() < self.course.work
    }

    /// Counts a step that takes `removed` nodes out of the term and puts `added` in.
    #[inline(always)]
    fn count(&mut self, rule: Rule, removed: u64, added: u64) {
        let at = &mut self.at;
        (at.index, at.size, at.kept_depth) = (at.index + 1, at.size - removed + added, at.depth);
        if let Rule::Apply = rule {
            at.call_depth = at.depth;
        }
        if let Some(sizes) = &mut self.course.sizes {
            sizes.add(if at.size >> 32 == 0 { at.size as u32 } else { u32::MAX } as usize);
        }
    }

    #[inline(never)]
    fn stop<T>(&mut self, focus: Term) -> Option<T> {
        self.stopped_at = Some((focus, self.at));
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
