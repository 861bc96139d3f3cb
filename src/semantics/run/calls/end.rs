//! Where a call ends, and with what.

use super::CallSite;
use crate::semantics::outcome::Outcome;
use crate::semantics::run::{RunOptions, Timeline};
use crate::semantics::small::{Context, State};
use crate::syntax::Term;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CallEnd {
    /// The first line that has the result in the call's place, or else the run's last line.
    pub line: u64,
    pub result: CallResult,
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

impl CallEnd {
    /// The end of a call at this depth, if the step from `before` leaves its place.
    pub(crate) fn after(before: &State, depth: usize) -> CallEnd {
        let line = before.index() + 1;
        let Ok(step) = before.record() else {
            return CallEnd { line, result: CallResult::Unfinished };
        };
        let plug =
            |child, Context { parent, hole }: &Context| parent.clone().with_child(*hole, child);
        let body = before.contexts().take(before.depth() - depth).fold(step.result, plug);
        if body.is_value() {
            return CallEnd { line, result: CallResult::Value(body) };
        }
        // The body is `E[raise v]`, which one step takes to `raise v`. By name, it may instead be a
        // function with some of its arguments.
        let mut alone = step.after.with_term(body.clone(), before.settings());
        let result = match alone.step().and_then(|_| alone.step()) {
            Err(Outcome::Exception(exception)) => CallResult::Exception(exception),
            _ => CallResult::Value(body),
        };
        CallEnd { line, result }
    }

    /// The end of any call that lasts as long as the run.
    pub(crate) fn with_run(timeline: &Timeline) -> CallEnd {
        let result = match timeline.outcome() {
            Some(Outcome::Value) => CallResult::Value(timeline.last().term()),
            Some(Outcome::Exception(exception)) => CallResult::Exception(exception.clone()),
            Some(Outcome::Stuck(_)) => CallResult::Stuck,
            Some(Outcome::Loop { .. }) => CallResult::Loop,
            Some(Outcome::Limit(_)) | None => CallResult::Unfinished,
        };
        CallEnd { line: timeline.len(), result }
    }
}

/// It replays at most two intervals between checkpoints, however long the call takes.
pub fn end_of(timeline: &Timeline, site: &CallSite) -> CallEnd {
    let checkpoints = timeline.checkpoints();
    let later = &checkpoints[checkpoints.partition_point(|state| state.index() <= site.line)..];
    let later = || later.iter().chain([timeline.last()]);
    let first = later().next().map_or(site.line, State::index);
    if site.depth > 0 {
        if let Some(end) = end_within(timeline.state(site.line), first, site.depth) {
            return end;
        }
        let mut intervals = later().zip(later().skip(1));
        if let Some((from, to)) = intervals.find(|(from, to)| from.shared_depth(to) < site.depth)
            && let Some(end) = end_within(from.clone(), to.index(), site.depth)
        {
            return end;
        }
    }
    CallEnd::with_run(timeline)
}

fn end_within(mut state: State, until: u64, depth: usize) -> Option<CallEnd> {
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
            return Some(CallEnd::after(&before, depth));
        }
    }
    None
}
