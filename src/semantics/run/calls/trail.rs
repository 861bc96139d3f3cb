//! The calls in progress at a line.

use super::{Call, CallSite, Functions, has_calls};
use crate::semantics::outcome::Outcome;
use crate::semantics::run::Timeline;
use crate::semantics::small::State;

/// How many calls are kept at each end of a longer trail.
const KEPT: usize = 8;

/// The calls whose bodies are around a line's redex, the library's included.
///
/// A call in tail position has its caller's depth. Of a function's successive tail calls of itself,
/// only the latest is here.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Trail {
    /// Outermost first.
    pub calls: Vec<Call>,
    /// If some calls were left out, the position in `calls` of the one that follows them.
    pub gap: Option<usize>,
}

/// The calls that were made before this line, and have not ended by it.
///
/// It replays only the intervals between checkpoints in which the calls that it gives began.
pub fn calls_in_progress(timeline: &Timeline, line: u64) -> Trail {
    let line = line.min(timeline.len());
    let is_over = line == timeline.len()
        && matches!(timeline.outcome(), Some(Outcome::Value | Outcome::Exception(_)));
    let checkpoints = timeline.checkpoints();
    let before = &checkpoints[..checkpoints.partition_point(|state| state.index() < line)];
    let Some(latest) = before.last().filter(|state| has_calls(state) && !is_over) else {
        return Trail::default();
    };

    // An interval can hold a call that lasts only if the run never goes further out afterwards.
    let (mut inner, mut deepest) = replay(latest, line);
    let mut intervals = Vec::new();
    for pair in before.windows(2).rev() {
        let lowest = pair[0].shared_depth(&pair[1]);
        if lowest <= deepest {
            intervals.push((&pair[0], pair[1].index(), deepest));
            deepest = lowest;
        }
    }
    let mut lasting = intervals.into_iter().map(|(from, until, deepest)| {
        let (mut sites, _) = replay(from, until);
        sites.retain(|site| site.depth <= deepest);
        sites
    });

    // One more than both ends can hold shows that there is a gap.
    while inner.len() <= 2 * KEPT
        && let Some(sites) = lasting.next()
    {
        inner.splice(..0, sites);
    }
    let mut sites = Vec::new();
    while sites.len() < KEPT
        && let Some(outer) = lasting.next_back()
    {
        sites.extend(outer);
    }
    sites.append(&mut inner);
    let has_gap = sites.len() > 2 * KEPT;
    if has_gap {
        sites.drain(KEPT..sites.len() - KEPT);
    }
    describe(&sites, has_gap, &Functions::new(checkpoints[0].clone()))
}

/// The calls made from this state on that last until that line, and the least depth on the way.
fn replay(from: &State, until: u64) -> (Vec<CallSite>, usize) {
    let (mut state, mut sites, mut lowest) = (from.clone(), Vec::new(), from.depth());
    while state.index() < until {
        sites.extend(CallSite::at(&state));
        if state.step().is_err() {
            break;
        }
        lowest = lowest.min(state.kept_depth());
        while sites.pop_if(|site| site.depth > state.kept_depth()).is_some() {}
    }
    (sites, lowest)
}

fn describe(sites: &[CallSite], has_gap: bool, functions: &Functions) -> Trail {
    let mut trail = Trail::default();
    for (position, site) in sites.iter().enumerate() {
        let call = functions.describe(site);
        let repeats = |caller: &mut Call| {
            caller.depth == call.depth && caller.name.is_some() && caller.name == call.name
        };
        if trail.calls.pop_if(repeats).is_none() && has_gap && position == KEPT {
            trail.gap = Some(trail.calls.len());
        }
        trail.calls.push(call);
    }
    trail
}
