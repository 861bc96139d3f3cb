//! The source beside its run: where the run is in it, and the lines at which Run stops.

use std::ops::Range;

use super::Session;
use super::edits::{is_replaced, unchanged};
use super::navigator::Target;
use crate::semantics::calls::calls_in_progress;
use crate::semantics::{Goal, Outcome, Seek};
use crate::syntax::Origin;

/// The halves of the workspace, which take turns on a narrow screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    Source,
    #[default]
    Run,
}

/// How the reader has arranged the source.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Desk {
    /// Lines of the source, counting from 1, in order.
    pub breakpoints: Vec<usize>,
    pub side: Side,
    /// Counts the times that the reader turned to a side.
    pub turns: u32,
}

impl Desk {
    pub(super) fn show(&mut self, side: Side) {
        (self.side, self.turns) = (side, self.turns + 1);
    }

    /// The reader's own file opens at its results, and a link at its line of the trace.
    pub(super) fn open(&mut self, is_file: bool) {
        self.breakpoints.clear();
        self.show(if is_file { Side::Source } else { Side::Run });
    }

    /// Keeps each breakpoint with its code, and drops one whose line is gone.
    pub(super) fn follow_edit(&mut self, old: &str, new: &str) {
        self.side = Side::Source;
        let lines = self.breakpoints.iter().filter_map(|&line| find_line_again(line, old, new));
        self.breakpoints = lines.collect();
        self.breakpoints.sort_by_cached_key(|&line| line);
        self.breakpoints.dedup();
    }
}

impl Session {
    /// Where the current line's redex, or its fault, is written. Practice keeps that a secret.
    /// In the Types tab, it is the code that the current step is about.
    pub fn origin(&self) -> Option<Origin> {
        if self.shows_environments() {
            return self.environment_origin();
        }
        if self.shows_types() && !self.is_practice() {
            return self.type_origin();
        }
        let state = self.state().filter(|_| !self.is_practice())?;
        if matches!(self.outcome(), Some(Outcome::Value)) {
            return None;
        }
        // The library's code is not in the source, but the call that led into it is.
        state.focus().origin().copied().or_else(|| {
            let trail = calls_in_progress(&self.run()?.timeline(), self.step());
            trail.calls.iter().rev().find_map(|call| call.origin)
        })
    }

    /// The line of the source, counting from 1, on which some code starts.
    pub fn line_of(&self, origin: &Origin) -> usize {
        line_at(&self.link.source, origin.span().start)
    }

    pub(super) fn toggle_breakpoint(&mut self, line: usize) {
        let lines = &mut self.desk.breakpoints;
        match lines.binary_search(&line) {
            Ok(index) => drop(lines.remove(index)),
            Err(index) if line_span(&self.link.source, line).is_some() => lines.insert(index, line),
            Err(_) => {}
        }
    }

    pub(super) fn run_to_breakpoint(&mut self) {
        if self.breakpoints.is_empty() && self.desk.breakpoints.is_empty() {
            return self.go_to(u64::MAX);
        }
        self.seek_lines(Goal::Call(self.breakpoints.clone()), &self.desk.breakpoints.clone());
    }

    /// From the end of a run, it looks from the start.
    pub(super) fn run_to(&mut self, line: usize) {
        if self.outcome().is_some() && !self.is_practice() {
            self.go_to(0);
        }
        self.desk.show(Side::Run);
        self.seek_lines(Goal::Call(Vec::new()), &[line]);
    }

    fn seek_lines(&mut self, goal: Goal, lines: &[usize]) {
        if let Some(state) = self.state().filter(|_| self.can_step() && !self.is_practice()) {
            let spans = lines.iter().filter_map(|&line| line_span(&self.link.source, line));
            let seek = Seek::new(state.clone(), goal).stopping_at(spans);
            self.navigate(Target::Goal(Box::new(seek)), false);
        }
    }
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// The bytes of a line, with its line break.
fn line_span(text: &str, line: usize) -> Option<Range<usize>> {
    let mut lines = text.split_inclusive('\n');
    let start: usize = lines.by_ref().take(line.checked_sub(1)?).map(str::len).sum();
    Some(start..start + lines.next()?.len())
}

fn find_line_again(line: usize, old: &str, new: &str) -> Option<usize> {
    let span = line_span(old, line)?;
    let code = old[span.clone()].trim();
    let first = span.end - old[span.clone()].trim_start().len();
    let (start, end) = unchanged(old, new);
    let (old_end, last) = (old.len() - end, first + code.len());
    let shifted = (new.len() + first).saturating_sub(old.len());
    let is_kept = first < start || first >= old_end || last > old_end;
    let guess = line_at(new, if first < start { first } else { shifted.max(start) });
    // Lines often start alike, so one that is put before this line can look like an edit inside it.
    let is_same = |line| line_span(new, line).is_some_and(|span| new[span].trim() == code);
    if let Some(line) = [guess, line_at(new, shifted)].into_iter().find(|&line| is_same(line)) {
        return Some(line);
    }
    let changed = line_at(new, start)..=line_at(new, new.len() - end);
    let lines = (1..).zip(new.lines());
    let twins = lines.filter(|(at, text)| changed.contains(at) && text.trim() == code);
    let twin = twins.map(|(at, _)| at).min_by_key(|at| at.abs_diff(line));
    let lost_lines = line_at(new, new.len()) < line_at(old, old.len());
    let is_deleted = lost_lines && start < last && old_end - start >= span.len();
    twin.or((is_kept && !is_deleted && !is_replaced(old, new)).then_some(guess))
}
