//! Every call of a run, in one pass, for front ends that can wait.

use super::end::path_from;
use super::{Call, CallEnd, CallSite, Functions};
use crate::semantics::run::Timeline;
use crate::syntax::{Name, Path};

/// A call in its place in the tree.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Nested {
    /// How many of the listed calls are around it.
    pub level: usize,
    pub call: Call,
    pub end: CallEnd,
}

/// A listed call that is in progress.
struct Open {
    position: usize,
    depth: usize,
    /// From the place of the call around it.
    path: Path,
}

/// The first `most` calls of the program's own functions, or `only` of those of a name, on the
/// outer `levels` of the tree. They come in the order that they are made.
pub fn every_call(
    timeline: &Timeline,
    only: Option<Name>,
    levels: usize,
    most: usize,
) -> Vec<Nested> {
    let mut state = timeline.state(0);
    let functions = Functions::new(state.clone());
    let (mut calls, mut open) = (Vec::<Nested>::new(), Vec::<Open>::new());
    while calls.len() < most || !open.is_empty() {
        if calls.len() < most
            && open.len() < levels
            && let Some(site) = CallSite::at(&state).filter(|site| functions.is_own(site, only))
        {
            let (call, depth) = (functions.describe(&site), site.depth);
            let path = open.last().map_or(Path::new(), |caller| path_from(caller.depth, &state));
            calls.push(Nested { level: open.len(), call, end: CallEnd::with_run(timeline, depth) });
            open.push(Open { position: calls.len() - 1, depth, path });
        }
        let before = state.clone();
        if state.index() >= timeline.len() || state.step().is_err() {
            break;
        }
        let lasting = open.partition_point(|call| call.depth <= state.kept_depth());
        let mut caller: Option<usize> = None;
        for Open { position, depth, path } in open.drain(lasting..) {
            let around = caller.map(|caller| (&calls[caller].end, &path[..]));
            calls[position].end = CallEnd::after(&before, depth, around);
            caller = Some(position);
        }
    }
    calls
}
