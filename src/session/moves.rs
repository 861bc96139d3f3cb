//! How a session sets out for a line, and what changes when it gets there.

use std::rc::Rc;

use super::Session;
use super::navigator::{Navigator, Target};
use crate::semantics::{Goal, Seek};

/// The work that an action does before it returns, so that a short run needs no slices.
const WORK_AT_ONCE: u64 = 4_000;

impl Session {
    pub(super) fn go_to(&mut self, line: u64) {
        let last = if self.is_practice() { self.furthest } else { u64::MAX };
        self.navigate(Target::Line(line.min(last)), false);
    }

    pub(super) fn seek(&mut self, goal: Goal, skips: bool) {
        if let Some(state) = self.state().filter(|_| self.can_step() && !self.is_practice()) {
            self.navigate(Target::Goal(Box::new(Seek::new(state.clone(), goal))), skips);
        }
    }

    pub(super) fn navigate(&mut self, target: Target, skips: bool) {
        self.playing = false;
        self.with_navigator(|navigator| {
            navigator.start(target, skips);
            navigator.advance(WORK_AT_ONCE);
        });
        self.settle();
    }

    pub(super) fn settle(&mut self) {
        let Ok(position) = &mut self.position else { return };
        let line = position.navigator.borrow_mut().arrive();
        let moved = line != position.state.index();
        if moved {
            position.state = position.run.state(line);
        }
        let end = position.run.end();
        position.outcome = position.run.timeline().outcome().filter(|_| end == Some(line)).cloned();
        if position.outcome.is_some() {
            (position.next, self.playing) = (None, false);
        } else if moved || position.next.is_none() {
            position.next = position.state.record().ok().map(Rc::new);
        }
        self.link.options.step = line;
        if !self.is_moving() {
            self.furthest = self.furthest.clamp(line, self.reach().max(line));
        }
        if moved {
            self.leave_line();
        }
    }

    pub(super) fn leave_line(&mut self) {
        self.selection = None;
        self.highlights.clear();
        self.opened.clear();
    }

    pub(super) fn unfold(&mut self, line: u64) {
        self.with_navigator(|navigator| navigator.folds.reveal(line + 1));
    }

    pub(super) fn with_navigator<T>(&self, act: impl FnOnce(&mut Navigator) -> T) -> Option<T> {
        self.position().map(|position| act(&mut position.navigator.borrow_mut()))
    }
}
