//! Getting around a run: looking ahead, in slices, for the line where something has happened.

use std::ops::Range;

use super::places::{Breakpoints, runs};
use super::sprint::RunOptions;
use crate::semantics::rule_names::Rule;
use crate::semantics::small::{State, Step};
use crate::syntax::{Census, Name, Path, View};

#[derive(Clone, Debug, PartialEq)]
pub enum Goal {
    /// The call about to be made has become a value. If no call is next, one step.
    Over,
    /// The innermost call in progress has become a value.
    Out,
    /// A defined or prelude function with one of these names is about to be called.
    Call(Vec<Name>),
    /// The subterm at this path of the whole term has become a value, or has been dropped.
    Value(Path),
    /// One step, and if it is arithmetic, all the arithmetic that directly follows it.
    PastArithmetic,
}

/// A search for a goal. It takes at least one step if there is one.
pub struct Seek {
    state: State,
    aim: Aim,
    breakpoints: Breakpoints,
    /// For each line with a breakpoint, whether the last step ran it.
    was_on_line: Vec<bool>,
}

enum Aim {
    OneStep,
    /// The subterm under this many frames is finished.
    Finished(usize),
    Breakpoint,
    /// The focus has not reached `path` yet, and its first `shared` frames are on the way there.
    Approach {
        path: Path,
        shared: usize,
    },
    Arithmetic,
}

impl Seek {
    pub fn new(from: State, goal: Goal) -> Seek {
        let mut breakpoints = Breakpoints::default();
        let aim = match goal {
            Goal::Over if is_call(&from) => Aim::Finished(from.depth()),
            Goal::Over => Aim::OneStep,
            Goal::Out => Aim::Finished(from.call_depth()),
            Goal::Call(names) => {
                breakpoints.functions = names;
                Aim::Breakpoint
            }
            Goal::Value(path) => approach(&from, path, 0),
            Goal::PastArithmetic => Aim::Arithmetic,
        };
        Seek { state: from, aim, breakpoints, was_on_line: Vec::new() }
    }

    /// Also stops when the run comes to one of these lines of the source, given as bytes.
    pub fn stopping_at(mut self, lines: impl IntoIterator<Item = Range<usize>>) -> Seek {
        self.breakpoints.lines = lines.into_iter().collect();
        self.was_on_line = vec![false; self.breakpoints.lines.len()];
        self.comes_to_stop();
        self
    }

    /// Successive steps on one line are one visit, unless a call comes between them.
    fn comes_to_stop(&mut self) -> bool {
        let mut arrives = false;
        for (line, was_there) in self.breakpoints.lines.iter().zip(&mut self.was_on_line) {
            let is_there = runs(&self.state, line);
            arrives |= is_there && !*was_there;
            *was_there = is_there && !is_call(&self.state);
        }
        arrives
    }

    /// The line reached so far.
    pub fn index(&self) -> u64 {
        self.state.index()
    }

    /// Does about `work` work, as in `Timeline::advance`, and never passes line `last`.
    /// Gives the line that meets the goal, or where the search had to end, once that is known.
    pub fn advance(&mut self, work: u64, last: u64) -> Option<u64> {
        let (start, first) = (Census::now(), self.index());
        while let Some(work @ 1..) = work.checked_sub(self.index() - first + start.work_since()) {
            let options = RunOptions { until: last, work, watched: None, sizes: None };
            if self.index() >= last || self.go_on(options) || self.comes_to_stop() {
                return Some(self.index());
            }
        }
        None
    }

    /// Takes a step or a sprint, and says whether the search is over. A sprint ends when its redex
    /// has become a value, so it cannot run past the end of a subterm that holds that redex.
    fn go_on(&mut self, mut options: RunOptions) -> bool {
        let state = &mut self.state;
        if let Aim::Approach { path, shared } = &mut self.aim
            && *shared == state.depth()
        {
            // The target is inside the redex, so it moves.
            let Ok(step) = state.record() else { return true };
            let moved = follow(&step, &path.split_off(*shared));
            let is_pending = |inner: &Path| step.result.at(inner).is_some_and(|t| !t.is_value());
            let Some(inner) = moved.filter(is_pending) else {
                *state = step.after;
                return true;
            };
            path.extend(inner);
            options.until = state.index() + 1;
        }
        if let Aim::OneStep | Aim::Arithmetic = self.aim {
            let is_primitive = |state: &mut State| state.step().ok() == Some(Rule::Primitive);
            return !(is_primitive(state)
                && matches!(self.aim, Aim::Arithmetic)
                && is_primitive(&mut state.clone()));
        }
        let Breakpoints { lines, functions } = &self.breakpoints;
        let has_any = !(lines.is_empty() && functions.is_empty());
        if state.run_to(options, has_any.then_some(&self.breakpoints)).is_err() {
            return true;
        }
        match &mut self.aim {
            Aim::OneStep | Aim::Arithmetic => true,
            Aim::Finished(depth) => state.kept_depth() < *depth,
            Aim::Breakpoint => state.next_call().is_some_and(|it| self.breakpoints.names(it)),
            Aim::Approach { path, shared } => {
                if state.kept_depth() <= *shared {
                    self.aim = approach(state, std::mem::take(path), state.kept_depth());
                }
                false
            }
        }
    }
}

fn is_call(state: &State) -> bool {
    state.clone().step().is_ok_and(Rule::is_call)
}

/// Compares the way to the focus with `path`, whose first `known` turns agree with it.
fn approach(state: &State, path: Path, known: usize) -> Aim {
    let holes: Path = state.contexts().take(state.depth() - known).map(|c| c.hole).collect();
    let further = holes.iter().rev().zip(path.iter().skip(known));
    let shared = known + further.take_while(|(hole, turn)| hole == turn).count();
    if shared >= path.len() { Aim::Finished(path.len()) } else { Aim::Approach { path, shared } }
}

/// Where a subterm of the redex is in the result, if it survives in one place.
fn follow(step: &Step, path: &[usize]) -> Option<Path> {
    for substituted in &step.account.substitutions {
        if let Some(rest) = substituted.body_path.as_ref().and_then(|p| path.strip_prefix(&p[..])) {
            return Some([&substituted.result_path[..], rest].concat());
        }
    }
    if step.rule == Rule::Define {
        let (mut phrase, mut path) = (&step.redex, path);
        for _ in &step.account.defined {
            let (View::Let { body: rest, .. } | View::Declare { rest, .. }) = phrase.view() else {
                return None;
            };
            (path, phrase) = (path.strip_prefix(&[phrase.position_of(rest)?])?, rest);
        }
        return Some(path.to_vec());
    }
    let (&first, rest) = path.split_first()?;
    let part = step.redex.children().get(first)?;
    if part.is(&step.result) {
        return Some(rest.to_vec());
    }
    let child = step.result.children().iter().position(|child| child.is(part))?;
    Some([&[child], rest].concat())
}
