//! What every view is given: the session to draw, and a way to act on it.

use std::rc::Rc;

use yew::prelude::*;

use crate::session::{Action, Session};
use crate::share::{Options, Panel};

/// What the stepper is mounted in.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Host {
    /// It has the document to itself, so it takes keys without having the focus.
    #[default]
    Page,
    Frame,
    Element,
}

#[derive(Clone, Properties)]
pub struct Stage {
    pub session: Rc<Session>,
    pub send: Callback<Action>,
    pub host: Host,
}

impl PartialEq for Stage {
    fn eq(&self, other: &Stage) -> bool {
        Rc::ptr_eq(&self.session, &other.session) && self.host == other.host
    }
}

impl Stage {
    /// A click handler that sends `action`.
    pub fn on(&self, action: Action) -> Callback<MouseEvent> {
        self.send.reform(move |_| action.clone())
    }

    /// A handler that gives a new value to the setting or option `name`.
    pub fn set(&self, name: &'static str) -> Callback<String> {
        self.send.reform(move |value| Action::Set(name, value))
    }

    pub fn options(&self) -> &Options {
        &self.session.link.options
    }

    pub fn is_compact(&self) -> bool {
        self.options().embed || self.host == Host::Element
    }

    pub fn shows(&self, panel: Panel) -> bool {
        let options = Options { panels: self.options().panels, ..Options::default() };
        Options { embed: self.is_compact(), ..options }.shows(panel)
    }
}
