//! Where a call ends, and with what.

use crate::semantics::outcome::Outcome;
use crate::semantics::run::{RunOptions, Timeline};
use crate::semantics::small::{Context, State};
use crate::syntax::{Path, Term};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CallEnd {
    /// The first line that has the result in the call's place, or else the run's last line.
    pub line: u64,
    pub result: CallResult,
    depth: usize,
    /// What stands in the call's place at that line, if the call is over.
    body: Option<Term>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum CallResult {
    Value(Term),
    Exception(Term),
    Stuck,
    /// The run came back to an earlier line, so the call never returns.
    Loop,
    /// The run reached a limit, or has not been taken further yet.
    Unfinished,
}

impl CallResult {
    /// The word used in JSON and in `data-call`.
    pub fn word(&self) -> &'static str {
        match self {
            CallResult::Value(_) => "value",
            CallResult::Exception(_) => "exception",
            CallResult::Stuck => "stuck",
            CallResult::Loop => "loop",
            CallResult::Unfinished => "unfinished",
        }
    }
}

/// A call that is around another, and the way from its place down to the other's.
pub(super) type Around<'a> = Option<(&'a CallEnd, &'a [usize])>;

impl CallEnd {
    /// Whether the call returned or raised.
    pub fn is_over(&self) -> bool {
        self.body.is_some()
    }

    /// The first line at which the call is not in progress.
    pub fn stop(&self) -> u64 {
        self.line + u64::from(!self.is_over())
    }

    /// The end of a call at this depth, whose place the step from `before` leaves.
    pub(super) fn after(before: &State, depth: usize, around: Around) -> CallEnd {
        let line = before.index() + 1;
        // One step can end a million calls. They share the outermost's body, which is built once.
        if let Some((outer, path)) = around.filter(|(outer, _)| outer.line == line)
            && let Some(body) = outer.body.as_ref().and_then(|body| body.at(path))
        {
            let result = match &outer.result {
                CallResult::Exception(_) if !body.is_value() => outer.result.clone(),
                _ => CallResult::Value(body.clone()),
            };
            return CallEnd { line, result, depth, body: Some(body.clone()) };
        }
        let Ok(step) = before.record() else {
            return CallEnd { line, result: CallResult::Unfinished, depth, body: None };
        };
        let plug =
            |child, Context { parent, hole }: &Context| parent.clone().with_child(*hole, child);
        let body = before.contexts().take(before.depth() - depth).fold(step.result, plug);
        // A body that is no value is `E[raise v]`, which one step takes to `raise v`. By name, it
        // may instead be a function with some of its arguments.
        let mut alone = step.after.with_term(body.clone(), before.settings());
        let result = match alone.step().and_then(|_| alone.step()) {
            Err(Outcome::Exception(exception)) => CallResult::Exception(exception),
            _ => CallResult::Value(body.clone()),
        };
        CallEnd { line, result, depth, body: Some(body) }
    }

    /// The end of a call that lasts as long as the run.
    pub(super) fn with_run(timeline: &Timeline, depth: usize) -> CallEnd {
        let result = match timeline.outcome() {
            Some(Outcome::Value) => CallResult::Value(timeline.last().term()),
            Some(Outcome::Exception(exception)) => CallResult::Exception(exception.clone()),
            Some(Outcome::Stuck(_)) => CallResult::Stuck,
            Some(Outcome::Loop { .. }) => CallResult::Loop,
            Some(Outcome::Limit(_)) | None => CallResult::Unfinished,
        };
        let is_over = matches!(result, CallResult::Value(_) | CallResult::Exception(_));
        let body = is_over.then(|| timeline.last().term());
        CallEnd { line: timeline.len(), result, depth, body }
    }
}

/// The end of the call that line `call` makes, inside the call that ends at `caller`.
///
/// It replays at most two intervals between checkpoints, however long the call takes.
pub fn end_of(timeline: &Timeline, call: &State, caller: Option<&CallEnd>) -> CallEnd {
    if let Some(caller) = caller.filter(|caller| caller.depth == call.depth()) {
        return caller.clone();
    }
    let path = caller.map(|caller| path_from(caller.depth, call));
    match last_line_inside(timeline, call) {
        Some(before) => CallEnd::after(&before, call.depth(), caller.zip(path.as_deref())),
        None => CallEnd::with_run(timeline, call.depth()),
    }
}

/// The way to a line's focus from the place at this depth.
pub(super) fn path_from(depth: usize, state: &State) -> Path {
    let frames = state.contexts().take(state.depth().saturating_sub(depth));
    let mut path: Path = frames.map(|context| context.hole).collect();
    path.reverse();
    path
}

/// The line whose step leaves the place of `call`'s redex, if any does.
fn last_line_inside(timeline: &Timeline, call: &State) -> Option<State> {
    let (checkpoints, depth) = (timeline.checkpoints(), call.depth());
    let later = &checkpoints[checkpoints.partition_point(|state| state.index() <= call.index())..];
    let later = || later.iter().chain([timeline.last()]);
    let first = later().next().filter(|_| depth > 0)?;
    leaving_before(call.clone(), first.index(), depth).or_else(|| {
        let mut intervals = later().zip(later().skip(1));
        let (from, to) = intervals.find(|(from, to)| from.shared_depth(to) < depth)?;
        leaving_before(from.clone(), to.index(), depth)
    })
}

fn leaving_before(mut state: State, until: u64, depth: usize) -> Option<State> {
    let run = |state: &mut State, until| {
        state.run(RunOptions { until, work: u64::MAX, watched: None, sizes: None }).ok()
    };
    while state.index() < until {
        let mut before = state.clone();
        run(&mut state, until)?;
        // A sprint stays in the place where it starts, so only its last step can leave the call's.
        if state.kept_depth() < depth {
            while before.index() + 1 < state.index() {
                run(&mut before, state.index() - 1)?;
            }
            return Some(before);
        }
    }
    None
}
