//! How a session sets out for a line, and what changes when it gets there.

use std::rc::Rc;

use super::Session;
use super::journey::{Aim, Journey};
use crate::semantics::{Goal, Seek};

/// The work that an action does before it returns, so that a short run needs no slices.
const WORK_AT_ONCE: u64 = 4_000;

impl Session {
    pub(super) fn go_to(&mut self, line: u64) {
        let last = if self.is_practice() { self.furthest } else { u64::MAX };
        self.travel(Aim::Line(line.min(last)), false);
    }

    pub(super) fn seek(&mut self, goal: Goal, skips: bool) {
        if let Some(state) = self.state().filter(|_| self.can_step() && !self.is_practice()) {
            self.travel(Aim::Goal(Box::new(Seek::new(state.clone(), goal))), skips);
        }
    }

    pub(super) fn travel(&mut self, aim: Aim, skips: bool) {
        self.playing = false;
        self.with_journey(|journey| {
            journey.start(aim, skips);
            journey.advance(WORK_AT_ONCE);
        });
        self.settle();
    }

    pub(super) fn settle(&mut self) {
        let Ok(place) = &mut self.place else { return };
        let line = place.journey.borrow_mut().arrive();
        let moved = line != place.state.index();
        if moved {
            place.state = place.run.state(line);
        }
        let end = place.run.end();
        place.outcome = place.run.timeline().outcome().filter(|_| end == Some(line)).cloned();
        if place.outcome.is_some() {
            (place.next, self.playing) = (None, false);
        } else if moved || place.next.is_none() {
            place.next = place.state.record().ok().map(Rc::new);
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
        self.with_journey(|journey| journey.folds.reveal(line + 1));
    }

    pub(super) fn with_journey<T>(&self, act: impl FnOnce(&mut Journey) -> T) -> Option<T> {
        self.place().map(|place| act(&mut place.journey.borrow_mut()))
    }
}
