//! The lines of a trace that are drawn: a few neighbours out of what may be millions.

use std::collections::VecDeque;

use super::Session;

/// Lines drawn on each side of the current one after a jump. The rest follow when there is time.
const AROUND_A_JUMP: usize = 3;

/// A jump in a long trace draws only 1 in this many of the lines that fit its budget, so that
/// dragging the slider stays smooth.
const JUMP_SHARE: usize = 20;

/// A trace of up to this many lines is drawn whole at once, if its terms are small.
const SHORT_TRACE: u64 = 60;

/// Successive lines of the trace, in which a `-->*` counts as one.
#[derive(Default)]
pub struct LineWindow {
    lines: VecDeque<u64>,
}

impl LineWindow {
    /// Its first and last lines.
    pub fn ends(&self) -> Option<(u64, u64)> {
        Some((*self.lines.front()?, *self.lines.back()?))
    }

    /// The line this many in from its first, or from its last.
    pub fn inward(&self, from_first: bool, lines: usize) -> Option<u64> {
        let index = if from_first { lines } else { self.lines.len().checked_sub(lines + 1)? };
        self.lines.get(index).copied()
    }

    /// Its lines in order, with `current` among them even if that is far away.
    pub fn lines_with(&self, current: u64) -> Vec<u64> {
        let mut lines: Vec<u64> = self.lines.iter().copied().collect();
        if let Err(index) = lines.binary_search(&current) {
            lines.insert(index, current);
        }
        lines
    }

    /// Takes in any folds that were made or opened, and any lines that were forgotten.
    pub fn refresh(&mut self, session: &Session) {
        let Some((first, last)) = self.ends() else { return };
        let most = self.lines.len() + SHORT_TRACE as usize;
        let first = Some(session.shown_at(first)).filter(|&first| first <= session.furthest());
        let lines = std::iter::successors(first, |&line| session.line_after(line));
        self.lines = lines.take_while(|&line| line <= last).take(most).collect();
    }

    /// Moves to the current line, adding about `affordable` lines at most.
    pub fn follow(&mut self, session: &Session, affordable: usize) {
        let step = session.step();
        let is_beside = |(first, last)| {
            session.line_after(last) == Some(step) || session.line_before(first) == Some(step)
        };
        if self.lines.contains(&step) {
        } else if self.ends().is_some_and(is_beside) {
            self.lines = self.lines_with(step).into();
        } else {
            let around = if session.furthest() < SHORT_TRACE {
                affordable
            } else {
                AROUND_A_JUMP.min(affordable / JUMP_SHARE)
            };
            self.lines = [step].into();
            self.add_before(session, around);
            self.add_after(session, around);
        }
    }

    /// Says whether there was any line to add.
    pub fn add_before(&mut self, session: &Session, lines: usize) -> bool {
        let first = self.lines.front().copied();
        let earlier = std::iter::successors(first, |&line| session.line_before(line));
        earlier.skip(1).take(lines).for_each(|line| self.lines.push_front(line));
        self.lines.front().copied() != first
    }

    /// Says whether there was any line to add.
    pub fn add_after(&mut self, session: &Session, lines: usize) -> bool {
        let last = self.lines.back().copied();
        let later = std::iter::successors(last, |&line| session.line_after(line));
        self.lines.extend(later.skip(1).take(lines));
        self.lines.back().copied() != last
    }

    pub fn drop_first(&mut self, lines: usize) {
        self.lines.drain(..lines.min(self.lines.len()));
    }

    pub fn drop_last(&mut self, lines: usize) {
        self.lines.truncate(self.lines.len().saturating_sub(lines));
    }
}
