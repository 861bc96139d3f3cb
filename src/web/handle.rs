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

/// The session and its dispatcher, like the handle of Yew's `use_reducer`.
#[derive(Clone, Properties)]
pub struct SessionHandle {
    pub session: Rc<Session>,
    pub send: Callback<Action>,
    pub host: Host,
}

impl PartialEq for SessionHandle {
    fn eq(&self, other: &SessionHandle) -> bool {
        Rc::ptr_eq(&self.session, &other.session) && self.host == other.host
    }
}

impl SessionHandle {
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

    /// Whether the source and the run are side by side.
    pub(crate) fn is_split(&self) -> bool {
        self.session.is_workspace()
            && !self.is_compact()
            && !self.options().present
            && self.shows(Panel::Editor)
    }

    pub fn shows(&self, panel: Panel) -> bool {
        let options = Options { panels: self.options().panels, ..Options::default() };
        Options { embed: self.is_compact(), ..options }.shows(panel)
    }

    /// Whether both show the same program under the same settings.
    pub(crate) fn has_same_run(&self, other: &SessionHandle) -> bool {
        self.session.run().map(Rc::as_ptr) == other.session.run().map(Rc::as_ptr)
    }

    /// Whether they are also at the same line, in the same notation.
    pub(crate) fn has_same_line(&self, other: &SessionHandle) -> bool {
        let line = |it: &SessionHandle| (it.session.step(), it.options().lambda);
        self.has_same_run(other) && line(self) == line(other)
    }
}
