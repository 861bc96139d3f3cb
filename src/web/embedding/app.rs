//! The root of a stepper. It owns the session, and gives it time, keys and dropped files.

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::drafts;
use super::initial::has_draft;
use crate::session::{Action, Session, examples};
use crate::share::Link;
use crate::web::browser::dom;
use crate::web::browser::slices::work_for_a_slice;
use crate::web::handle::{Host, SessionHandle};
use crate::web::page::current_line::CurrentLine;
use crate::web::page::{Layout, files, keys, pointing};

/// The width of a line until the trace has been measured.
const COLUMNS: usize = 60;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub host: Host,
    /// What to start with. `None` gives the opening example.
    pub link: Option<Link>,
    /// Drawn under the top bar.
    #[prop_or_default]
    pub notices: Html,
    /// Called after each draw.
    pub on_change: Callback<Rc<Session>>,
}

#[allow(clippy::large_enum_variant, reason = "only a few messages exist at a time")]
pub enum Message {
    Act(Action),
    Slice,
    Columns(usize),
    /// Whether a file is being dragged over the stepper.
    Dropping(bool),
}

impl From<Action> for Message {
    fn from(action: Action) -> Message {
        Message::Act(action)
    }
}

pub struct App {
    handle: SessionHandle,
    current_line: Option<CurrentLine>,
    root: NodeRef,
    columns: usize,
    on_measure: Callback<usize>,
    is_dropping: bool,
    /// Whether the focus was inside before the last action.
    had_focus: bool,
    slice: Option<Timeout>,
    play_timer: Option<Timeout>,
    document_keys: Option<EventListener>,
}

impl Component for App {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> App {
        let Props { host, link, .. } = context.props();
        let session = Rc::new(Session::new(link.clone().unwrap_or_else(examples::opening)));
        let handle =
            SessionHandle { session, send: context.link().callback(Message::Act), host: *host };
        App {
            current_line: CurrentLine::new(&handle, COLUMNS, None),
            handle,
            root: NodeRef::default(),
            columns: COLUMNS,
            on_measure: context.link().callback(Message::Columns),
            is_dropping: false,
            had_focus: false,
            slice: None,
            play_timer: None,
            document_keys: None,
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Act(action) => {
                if matches!(action, Action::Beat | Action::Pace(_)) {
                    self.play_timer = None;
                }
                self.apply(action);
            }
            Message::Slice => {
                self.slice = None;
                if !work_for_a_slice(&mut |work| self.handle.session.advance(work)) {
                    self.schedule(context);
                    return false;
                }
                self.apply(Action::Settle);
            }
            Message::Columns(columns) => self.columns = columns,
            Message::Dropping(now) => return std::mem::replace(&mut self.is_dropping, now) != now,
        }
        self.current_line =
            CurrentLine::new(&self.handle, self.columns, self.current_line.as_ref());
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (handle, link) = (&self.handle, context.link());
        let layout = Layout {
            handle,
            current_line: self.current_line.as_ref(),
            notices: &context.props().notices,
            on_measure: self.on_measure.clone(),
        };
        let (pointed, left) = (self.root.clone(), self.root.clone());
        let onpointerover = move |event: PointerEvent| {
            pointed.cast().and_then(|root| pointing::point(&root, &event));
        };
        let onpointerleave = move |_| left.cast().iter().for_each(pointing::clear);
        let (send, takes_files) = (handle.send.clone(), !handle.options().readonly);
        let drag = link.batch_callback(move |event: DragEvent| {
            if !takes_files || !files::are_dragged(&event) {
                return None;
            }
            event.prevent_default();
            if event.type_() == "drop" {
                files::load(event.data_transfer()?.files(), send.clone());
            }
            Some(Message::Dropping(event.type_() == "dragover"))
        });
        let class = classes!(
            "substep",
            handle.is_compact().then_some("compact"),
            handle.options().present.then_some("presenting"),
            self.is_dropping.then_some("dropping"),
        );
        html! {
            <div {class} ref={&self.root} lang="en" tabindex="-1" data-theme={handle.options().theme.word()}
                onkeydown={self.on_key()} {onpointerover} {onpointerleave}
                ondragover={&drag} ondragleave={&drag} ondrop={&drag}>
                {layout.draw()}
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        if let Some(root) = self.root.cast::<HtmlElement>() {
            pointing::clear(&root);
            // If the focused button was just removed, the stepper would stop hearing keys.
            if std::mem::take(&mut self.had_focus) && !dom::is(&root, ":focus-within") {
                dom::focus(&dom::find(&root, ".trace").unwrap_or(root));
            }
        }
        if self.handle.host != Host::Element {
            self.document_keys = Some(self.listen_to_document());
        }
        self.schedule(context);
        context.props().on_change.emit(self.handle.session.clone());
    }
}

impl App {
    fn apply(&mut self, action: Action) {
        self.had_focus = self.root.cast().is_some_and(|root| dom::is(&root, ":focus-within"));
        let SessionHandle { session, host, .. } = &mut self.handle;
        let is_typed = matches!(action, Action::Edit(_)) && has_draft(*host, &session.link);
        let before = is_typed.then(|| session.link.source.clone());
        Rc::make_mut(session).apply(action);
        // After a slow draw, Yew puts `rendered` off to a later task, and the tab may close first.
        before.iter().for_each(|before| drafts::save(&session.link, before));
    }

    fn schedule(&mut self, context: &Context<Self>) {
        let session = &self.handle.session;
        let keep = |timer: &mut Option<Timeout>, wanted: bool, ms, message: Message| {
            let link = context.link().clone();
            let start = || Timeout::new(ms, move || link.send_message(message));
            *timer = wanted.then(|| timer.take().unwrap_or_else(start));
        };
        keep(&mut self.slice, session.has_work(), 0, Message::Slice);
        keep(&mut self.play_timer, session.playing, session.pause_ms, Action::Beat.into());
    }

    fn on_key(&self) -> Callback<KeyboardEvent> {
        let SessionHandle { session, send, .. } = self.handle.clone();
        Callback::from(move |event| {
            keys::action(&event, &session).into_iter().for_each(|action| send.emit(action));
        })
    }

    /// A stepper with a document to itself takes keys even when nothing has the focus.
    fn listen_to_document(&self) -> EventListener {
        let (on_key, options) = (self.on_key(), EventListenerOptions::enable_prevent_default());
        EventListener::new_with_options(
            &gloo::utils::document(),
            "keydown",
            options,
            move |event| {
                if dom::closest(event, ".substep").is_none() {
                    on_key.emit(event.clone().unchecked_into());
                }
            },
        )
    }
}
