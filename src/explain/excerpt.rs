//! A line of a long program, cut down to one call at a time.
//!
//! A long context is left to the trail of calls. The phrases still to come are folded, and the code
//! that is not next is dimmed, or folded if it is large.

use super::line::{Cursor, path_to_focus};
use super::{Line, Look, Marks};
use crate::semantics::calls::{Call, calls_in_progress};
use crate::semantics::context::is_delayed;
use crate::semantics::values::truth;
use crate::semantics::{Rule, State, Step, Timeline};
use crate::syntax::print::{Guide, NodeId};
use crate::syntax::{Form, Term, View};

/// A context of up to this many nodes is shown, as it says more than a trail would.
const SHORT_CONTEXT: usize = 20;

/// About the columns that a node takes. A context must also fit on one row to be short.
const NODE_COLUMNS: usize = 4;

/// Code that is not next is folded if it has more nodes than this.
const SHORT_BRANCH: usize = 16;

/// The same for code with marks in it, which the reader wants to see.
const MARKED_BRANCH: usize = 60;

#[derive(Clone)]
#[non_exhaustive]
pub struct Excerpt {
    pub line: Line,
    /// The call whose body is all that the line shows. `None` if no context is left out.
    pub inside: Option<Call>,
}

impl Excerpt {
    /// The line of `state`. With the state `before` it, the line has the marks of the last step too.
    pub fn new(
        timeline: &Timeline,
        before: Option<&State>,
        state: &State,
        marks: Marks,
        look: Look,
        opened: &[NodeId],
    ) -> Excerpt {
        let arrived = before.and_then(|before| Cursor::first(before).advance());
        let cursor = arrived.unwrap_or_else(|| Cursor::first(state));
        let inside = call_to_show(timeline, &cursor, look);
        let start = inside.as_ref().map_or(0, |call| call.depth);
        let line = cursor.line_from(start, marks, look, opened, |marked| {
            marked.caps_indent = true;
            let hidden = marked.outside.as_ref().map_or(0, |outside| outside.frames);
            let (mut term, mut place) = (&marked.term, Guide::ROOT);
            for hole in path_to_focus(&cursor.state, hidden) {
                let waits = |child| child != hole && is_delayed(term, child);
                set_aside(&mut marked.guide, place, term, waits);
                (term, place) = (term.child(hole), marked.guide.enter(place, hole));
            }
            if let Ok(step) = &cursor.next {
                trim_redex(&mut marked.guide, place, step);
            }
        });
        Excerpt { line, inside }
    }
}

/// The innermost call that holds both the last result and the next redex, if its context is long.
fn call_to_show(timeline: &Timeline, cursor: &Cursor, look: Look) -> Option<Call> {
    let state = &cursor.state;
    let most = (look.width.unwrap_or(usize::MAX) / NODE_COLUMNS).min(SHORT_CONTEXT);
    // Finding the calls replays part of the run, which a short line can do without.
    if !is_long_context(state, state.call_depth(), most) {
        return None;
    }
    let (calls, shared) = (calls_in_progress(timeline, state.index()).calls, cursor.shared_depth());
    let innermost = calls.into_iter().rfind(|call| call.depth <= shared)?;
    is_long_context(state, innermost.depth, most).then_some(innermost)
}

/// Whether the outermost `frames` frames have over `most` nodes, besides the phrases to come.
fn is_long_context(state: &State, frames: usize, most: usize) -> bool {
    let mut nodes = 0_usize;
    state.contexts().skip(state.depth().saturating_sub(frames)).any(|context| {
        let (later, children) = (later_phrases(&context.parent), context.parent.children());
        let beside = (0..children.len()).filter(|&it| it != context.hole && Some(it) != later);
        nodes = beside.fold(nodes + 1, |nodes, it| nodes.saturating_add(children[it].size()));
        nodes > most
    })
}

/// The child that holds the rest of the file, if `term` is a top-level phrase.
fn later_phrases(term: &Term) -> Option<usize> {
    match term.view() {
        View::Let { top: true, body: rest, .. }
        | View::Phrase { rest, .. }
        | View::Declare { rest, .. } => term.position_of(rest),
        _ => None,
    }
}

/// Sets aside what the step is about to throw away, and the bodies that it only defines.
fn trim_redex(guide: &mut Guide, place: usize, step: &Step) {
    let redex = &step.redex;
    let kept = match redex.view() {
        // The redex of a `raise` is a context, all of which goes.
        _ if step.rule == Rule::Raise => None,
        View::If { guard, yes, no } if truth(guard) == Some(true) => no.and(redex.position_of(yes)),
        View::If { no, .. } => no.and_then(|no| redex.position_of(no)),
        View::Match { .. } | View::Try { .. } => step.account.arm,
        View::Let { top: true, bindings, .. } if step.rule == Rule::Define => {
            for child in bindings.iter().filter_map(|it| redex.position_of(it.bound)) {
                let bound = guide.enter(place, child);
                fold_body(guide, bound, redex.child(child), SHORT_BRANCH);
            }
            None
        }
        _ => None,
    };
    let goes = |child| kept.is_some_and(|kept| kept != child) && is_delayed(redex, child);
    set_aside(guide, place, redex, goes);
}

/// Folds the phrases after `term`, and dims each child that `is_not_next`.
fn set_aside(guide: &mut Guide, place: usize, term: &Term, is_not_next: impl Fn(usize) -> bool) {
    let later = later_phrases(term);
    for (index, child) in term.children().iter().enumerate() {
        if Some(index) == later {
            if *child.form() != Form::End {
                let rest = guide.enter(place, index);
                guide.close(rest);
            }
        } else if is_not_next(index) {
            let is_marked = guide.child(place, index).is_some();
            let branch = guide.enter(place, index);
            guide.dim(branch);
            fold_body(guide, branch, child, if is_marked { MARKED_BRANCH } else { SHORT_BRANCH });
        }
    }
}

/// Folds `term` if it has more than `most` nodes. An arm keeps its pattern, and a function its
/// parameters.
fn fold_body(guide: &mut Guide, mut place: usize, mut term: &Term, most: usize) {
    while let View::Arm { body, .. } | View::Fun { body, .. } = term.view()
        && let Some(child) = term.position_of(body)
    {
        (term, place) = (body, guide.enter(place, child));
    }
    if term.size() > most {
        guide.close(place);
    }
}
