//! Puts a stepper in a document, and tells the script around it what happens there.

use std::cell::RefCell;
use std::rc::Rc;

use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::{AppHandle, Callback, Html, Renderer};

use super::app::{App, Props};
use super::initial::{InitialState, has_draft, initial_state};
use super::{breakpoints, drafts};
use crate::explain::{Line, Look, Marks};
use crate::limits;
use crate::session::{Action, Session};
use crate::share::Link;
use crate::web::browser::host;
use crate::web::handle::Host;

#[wasm_bindgen]
extern "C" {
    /// The `Observer` of `js/bindings.ts`.
    pub type Observer;
    #[wasm_bindgen(method)]
    fn holds(this: &Observer, source: &str);
    #[wasm_bindgen(method)]
    fn moved(this: &Observer, left: Option<String>);
    #[wasm_bindgen(method)]
    fn drawn(this: &Observer);
}

/// `StepDetail` in `js/element.ts`.
#[derive(Serialize)]
struct StepDetail {
    step: u64,
    term: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    outcome: Option<&'static str>,
}

/// Tells the observer and the page what changed between one drawn session and the next.
struct Reporter {
    root: Element,
    host: Host,
    observer: Observer,
    drawn: Option<Rc<Session>>,
    /// The last session that was at rest, not on its way to a far step.
    rested: Option<Rc<Session>>,
    /// The link that the address stands for.
    addressed: Link,
}

impl Reporter {
    fn report(&mut self, session: Rc<Session>) {
        if let Some(before) = self.drawn.replace(session.clone()) {
            if before.link.source != session.link.source {
                self.observer.holds(&session.link.source);
            }
            breakpoints::follow(&before, &session);
            if has_draft(self.host, &session.link) {
                drafts::follow(&before, &session);
            }
        }
        if session.is_moving() {
            return;
        }
        let before = self.rested.replace(session.clone());
        if self.host != Host::Element && self.addressed != session.link {
            let landmark = before.as_ref().is_some_and(|it| it.landmarks != session.landmarks);
            self.observer.moved(landmark.then(|| self.fragment()).flatten());
            self.addressed = session.link.clone();
        }
        if before.is_some_and(|before| before.step() != session.step()) {
            self.report_step(&session);
        }
        self.observer.drawn();
    }

    fn report_step(&self, session: &Session) {
        let Some(state) = session.state() else { return };
        let detail = StepDetail {
            step: session.step(),
            term: Line::first(state, Marks::NONE, Look::default(), &[]).code.text().into(),
            outcome: session.outcome().map(|outcome| outcome.word()),
        };
        host::emit(&self.root, "step", &detail);
    }

    /// Compressing a long program at each step would stall the page, so it is left to the draft.
    fn fragment(&self) -> Option<String> {
        let link = &self.addressed;
        if link.source.len() <= limits::ADDRESS_BYTES {
            return Some(link.fragment());
        }
        (has_draft(self.host, link) && drafts::is_saved(&link.source)).then(String::new)
    }
}

#[wasm_bindgen]
pub struct Mounted {
    app: AppHandle<App>,
    reporter: Rc<RefCell<Reporter>>,
}

/// `place` is `page`, `frame` or `element`. `source`, if given, replaces the fragment's program.
#[wasm_bindgen]
pub fn mount(
    root: Element,
    place: &str,
    observer: Observer,
    fragment: &str,
    source: Option<String>,
) -> Mounted {
    let host = match place {
        "page" => Host::Page,
        "frame" => Host::Frame,
        _ => Host::Element,
    };
    let InitialState { link, actions } = initial_state(host, fragment, source);
    observer.holds(&link.source);
    let addressed = link.clone();
    let reporter =
        Reporter { root: root.clone(), host, observer, drawn: None, rested: None, addressed };
    let reporter = Rc::new(RefCell::new(reporter));
    let listener = reporter.clone();
    let on_change = Callback::from(move |session| listener.borrow_mut().report(session));
    let props = Props { host, link: Some(link), notices: Html::default(), on_change };
    let mounted = Mounted { app: Renderer::with_root_and_props(root, props).render(), reporter };
    mounted.app.send_message_batch(actions.into_iter().map(Into::into).collect());
    mounted
}

/// The name of every setting and option.
#[wasm_bindgen(js_name = parameterNames)]
pub fn parameter_names() -> js_sys::Array {
    Link::all_names().map(JsValue::from).collect()
}

#[wasm_bindgen]
impl Mounted {
    pub fn open(&self, fragment: &str, source: Option<String>) {
        let host = self.reporter.borrow().host;
        let InitialState { link, actions } = initial_state(host, fragment, source);
        self.reporter.borrow().observer.holds(&link.source);
        self.reporter.borrow_mut().addressed = link.clone();
        self.app.send_message(Action::Open(link));
        self.app.send_message_batch(actions.into_iter().map(Into::into).collect());
    }

    /// Without a value, the setting or option goes back to its default.
    pub fn set(&self, name: &str, value: Option<String>) {
        if let Some(name) = Link::all_names().find(|&known| known == name) {
            let value = value.or_else(|| Link::default().get(name));
            self.app.send_message(Action::Set(name, value.unwrap_or_default()));
        }
    }

    /// What the address should be, or nothing if it should stay as it is.
    pub fn fragment(&self) -> Option<String> {
        self.reporter.borrow().fragment()
    }

    /// Whether its link asks for the compact layout.
    #[wasm_bindgen(js_name = isEmbed)]
    pub fn is_embed(&self) -> bool {
        self.reporter.borrow().addressed.options.embed
    }

    pub fn step(&self) {
        self.app.send_message(Action::Step);
    }

    pub fn back(&self) {
        self.app.send_message(Action::Back);
    }

    #[wasm_bindgen(js_name = goTo)]
    pub fn go_to(&self, step: f64) {
        self.app.send_message(Action::GoTo(step as u64));
    }

    pub fn destroy(self) {
        self.app.destroy();
    }
}
