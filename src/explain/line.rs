//! One line of a trace, marked with what the step before it left and what the next will do.

use super::code::{MarkedTerm, OuterFrames};
use super::sites::Sites;
use super::{Code, Look, Marks};
use crate::semantics::context::next_operand;
use crate::semantics::{Fresh, Outcome, Rule, State, Step, Timeline};
use crate::syntax::print::{Guide, NodeId};
use crate::syntax::{Form, Path, Term};

/// It costs what is shown and the steps on either side, however deep the term is.
#[derive(Clone)]
pub struct Line {
    pub index: u64,
    /// The rule that led here.
    pub rule: Option<Rule>,
    pub code: Code,
    pub state: State,
}

impl Line {
    /// A state on its own. Only the marks that are among `marks` are shown.
    pub fn first(start: &State, marks: Marks, look: Look, opened: &[NodeId]) -> Line {
        Cursor::first(start).line(marks, look, opened)
    }

    /// The line that `before` steps to.
    pub fn after(before: &State, marks: Marks, look: Look, opened: &[NodeId]) -> Option<Line> {
        Some(Cursor::first(before).advance()?.line(marks, look, opened))
    }

    /// Line `index` of a run, or its last line if there are fewer.
    pub fn at(
        timeline: &Timeline,
        index: u64,
        marks: Marks,
        look: Look,
        opened: &[NodeId],
    ) -> Line {
        let before = index.min(timeline.len()).checked_sub(1).map(|index| timeline.state(index));
        before
            .and_then(|before| Line::after(&before, marks, look, opened))
            .unwrap_or_else(|| Line::first(&timeline.state(index), marks, look, opened))
    }
}

/// A place in a run: a state, with the steps on either side of it.
pub(super) struct Cursor {
    /// The state before, and the step from it.
    pub arrival: Option<(State, Step)>,
    pub state: State,
    pub next: Result<Step, Outcome>,
}

impl Cursor {
    pub fn first(state: &State) -> Cursor {
        Cursor { arrival: None, state: state.clone(), next: state.record() }
    }

    pub fn advance(self) -> Option<Cursor> {
        let step = self.next.ok()?;
        let cursor = Cursor::first(&step.after);
        Some(Cursor { arrival: Some((self.state, step)), ..cursor })
    }

    pub fn rule(&self) -> Option<Rule> {
        self.arrival.as_ref().map(|(_, step)| step.rule)
    }

    pub fn line(&self, marks: Marks, look: Look, opened: &[NodeId]) -> Line {
        self.line_from(0, marks, look, opened, |_| ())
    }

    /// The line without its outermost `start` frames, and with what `trim` does to the rest.
    pub fn line_from(
        &self,
        start: usize,
        marks: Marks,
        look: Look,
        mut opened: &[NodeId],
        trim: impl FnOnce(&mut MarkedTerm),
    ) -> Line {
        let mut marked = self.marked_from(start, look.budget);
        let has_fold = marked.outside.as_ref().is_some_and(|outside| outside.has_fold);
        // Node 0 of a window is the fold around it. Opening that numbers all the nodes afresh.
        if let Some(at) = opened.iter().position(|&id| id == 0).filter(|_| has_fold) {
            (marked, opened) = (self.marked_from(start, usize::MAX), &opened[at + 1..]);
        }
        trim(&mut marked);
        let code = MarkedTerm { visible: marks, ..marked }.print(look, opened);
        Line { index: self.state.index(), rule: self.rule(), code, state: self.state.clone() }
    }

    /// The marked term, cut to a window of about `frames` frames around its marks.
    pub fn marked(&self, frames: usize) -> MarkedTerm {
        self.marked_from(0, frames)
    }

    /// How many frames are around both the last result and the next redex.
    pub fn shared_depth(&self) -> usize {
        self.arrival.as_ref().map_or(self.state.depth(), |(before, _)| shared(before, &self.state))
    }

    fn marked_from(&self, start: usize, frames: usize) -> MarkedTerm {
        let state = &self.state;
        let hidden = self.shared_depth().saturating_sub(frames).max(start);
        let window = state.window(state.depth() - hidden);
        let outside =
            OuterFrames { state: state.clone(), frames: hidden, has_fold: hidden > start };
        let mut marked = MarkedTerm {
            outside: (window.hidden > 0).then_some(outside),
            ..MarkedTerm::new(window.term)
        };
        let (guide, kind) = (&mut marked.guide, state.settings().substitution);
        if let Some((before, step)) = &self.arrival {
            let result = guide.anchor(&path_to_focus(before, window.hidden));
            guide.flag(result, Marks::RESULT.0);
            for substituted in &step.account.substitutions {
                let place = guide.follow(result, &substituted.result_path);
                Sites::new(substituted, &step.result, kind).mark(guide, place, Marks::ARRIVAL);
            }
        }
        match &self.next {
            Ok(step) => mark_next(guide, &window.path, state, step),
            Err(Outcome::Stuck(_)) => {
                let place = guide.anchor(&window.path);
                guide.flag(place, Marks::STUCK.0);
            }
            Err(_) => _ = guide.anchor(&window.path),
        }
        marked
    }
}

fn mark_next(guide: &mut Guide, path: &[usize], state: &State, step: &Step) {
    let redex = guide.anchor(path);
    guide.flag(redex, Marks::REDEX.0);
    if let Some(raise) = path_to_raise(state, step) {
        guide.anchor(&[path, &raise].concat());
    }
    let account = &step.account;
    for path in account.patterns.iter().filter(|_| !account.bindings.is_empty()) {
        if let Some(pattern) = step.redex.at(path) {
            let place = guide.follow(redex, path);
            mark_binders(guide, place, pattern);
        }
    }
    for substituted in &account.substitutions {
        if let Some(path) = &substituted.body_path {
            let place = guide.follow(redex, path);
            let sites = Sites::new(substituted, &step.result, state.settings().substitution);
            sites.mark(guide, place, Marks::NEXT);
        }
    }
}

/// Marks the variables of the pattern that is at `place`.
pub(super) fn mark_binders(guide: &mut Guide, place: usize, pattern: &Term) {
    let mut patterns = vec![(place, pattern)];
    while let Some((place, pattern)) = patterns.pop() {
        if let Form::Binder(_) = pattern.form() {
            guide.flag(place, Marks::BINDER.0);
        }
        let parts = pattern.children().iter().enumerate();
        for (index, part) in parts.filter(|(_, part)| !part.free_names().is_empty()) {
            patterns.push((guide.enter(place, index), part));
        }
    }
}

/// Where the exception is in the context that a `raise` step discards.
pub(super) fn path_to_raise(state: &State, step: &Step) -> Option<Path> {
    let (mut term, mut path) = ((step.rule == Rule::Raise).then_some(&step.redex)?, Path::new());
    while !term.is(&step.result) {
        let child = next_operand(term, state.settings())?;
        path.push(child);
        term = term.child(child);
    }
    Some(path)
}

/// The path to the focus from the frame at depth `from`.
pub(super) fn path_to_focus(state: &State, from: usize) -> Path {
    let inner = state.contexts().take(state.depth() - from);
    let mut path: Path = inner.map(|context| context.hole).collect();
    path.reverse();
    path
}

/// How many outer frames a state has in common with the one that it stepped to.
fn shared(before: &State, after: &State) -> usize {
    let depth = before.depth().min(after.depth());
    let frames = before.contexts().skip(before.depth() - depth);
    let pairs = frames.zip(after.contexts().skip(after.depth() - depth));
    depth - pairs.take_while(|(old, new)| !std::ptr::eq(*old, *new)).count()
}

/// The next unused name of the stream supply, which the `stream` setting shows.
pub fn supply_head(state: &State) -> Option<String> {
    let is_stream = state.settings().fresh == Fresh::Stream;
    is_stream.then(|| state.supply().head().to_string())
}
