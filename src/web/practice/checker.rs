//! The tab that checks a written trace. A long check runs in slices, so the page stays alive.

use gloo::timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::{remarks, report, shelf};
use crate::explain;
use crate::practice::{Check, Verdict};
use crate::session::Action;
use crate::syntax::Diagnostic;
use crate::web::browser::dom;
use crate::web::browser::slices::work_for_a_slice;
use crate::web::handle::SessionHandle;
use crate::web::widgets::editor::{Editor, Problem};
use crate::web::widgets::ending::{paragraph, problem, titled};
use crate::web::widgets::{Button, block, checkbox};

const HEADER: &str = "substep written 1\n";

const NOTATION: &str = "Start each line with `-->` for one step, `-->*` for any number, or `=` for \
    the same term, as after `e{v/x}`. End a stuck trace with `-/->`. `where F = …` names a long term. \
    Reasons may stand beside the terms.";

pub enum Message {
    Edit(String),
    Require(bool),
    Check,
    Slice,
    Stop,
    Clear,
    /// Takes the settings that the verdict offers, and checks again.
    Adopt,
}

#[derive(Default)]
enum Status {
    #[default]
    Unchecked,
    /// Dropping the timer cancels the next slice.
    Checking {
        check: Box<Check>,
        _timer: Timeout,
    },
    Checked(Result<Verdict, Diagnostic>),
}

#[derive(Default)]
pub struct Checker {
    root: NodeRef,
    /// `None` until the student writes something. The box then follows the program.
    written: Option<String>,
    requires_program: bool,
    status: Status,
    /// The settings that were asked for, while the session has still to take them all.
    adopting: Vec<(&'static str, String)>,
}

/// An assigned program has its own trace. Otherwise one trace is kept, whatever the program.
fn key(handle: &SessionHandle) -> String {
    match handle.options().readonly {
        true => shelf::key("written", &handle.session.link),
        false => "substep.written".into(),
    }
}

fn stored(handle: &SessionHandle) -> Option<String> {
    let text = shelf::take(&key(handle))?;
    text.strip_prefix(HEADER).filter(|text| !text.is_empty()).map(String::from)
}

impl Component for Checker {
    type Message = Message;
    type Properties = SessionHandle;

    fn create(context: &Context<Self>) -> Checker {
        Checker { written: stored(context.props()), ..Checker::default() }
    }

    fn changed(&mut self, context: &Context<Self>, old: &SessionHandle) -> bool {
        let (now, before) = (&context.props().session.link, &old.session.link);
        if (&now.source, &now.settings) != (&before.source, &before.settings) {
            (self.written, self.status) = (stored(context.props()), Status::Unchecked);
        }
        let is_set =
            |(name, value): &(&str, String)| now.settings.get(name).as_ref() == Some(value);
        if !self.adopting.is_empty() && self.adopting.iter().all(is_set) {
            self.adopting.clear();
            context.link().send_message(Message::Check);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let handle = context.props();
        self.status = match message {
            Message::Edit(text) => self.write(handle, Some(text)),
            Message::Clear => self.write(handle, None),
            Message::Require(required) => {
                self.requires_program = required;
                Status::Unchecked
            }
            Message::Stop => Status::Unchecked,
            Message::Adopt => {
                if let Status::Checked(Ok(verdict)) = &self.status {
                    self.adopting = verdict.settings.clone();
                }
                for (name, value) in &self.adopting {
                    handle.send.emit(Action::Set(name, value.clone()));
                }
                // The button is about to go, and would take the focus with it.
                self.focus_check_button();
                Status::Unchecked
            }
            Message::Check => {
                let (link, text) = (&handle.session.link, self.text(handle));
                let check = match handle.session.run().map(|run| &run.program) {
                    Some(program) if !self.is_assigned(handle) => {
                        Check::in_scope_of(&text, &link.settings, program)
                    }
                    start => Check::new(&text, &link.settings, start),
                };
                match check {
                    Ok(check) => {
                        self.work(context, Box::new(check.max_steps(link.options.max_steps)))
                    }
                    Err(problem) => Status::Checked(Err(problem)),
                }
            }
            Message::Slice => match std::mem::take(&mut self.status) {
                Status::Checking { check, .. } => {
                    self.status = self.work(context, check);
                    return matches!(self.status, Status::Checked(_));
                }
                status => status,
            },
        };
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (handle, link, text) = (context.props(), context.link(), self.text(context.props()));
        let main = match self.status {
            Status::Checking { .. } => {
                Button::new("primary", "Stop").on(link.callback(|_| Message::Stop))
            }
            _ => Button { tip: Some("Ctrl+Enter".into()), ..Button::new("primary", "Check") }
                .on(link.callback(|_| Message::Check)),
        };
        let clear = Button { disabled: self.written.is_none(), ..Button::new("", "Start over") };
        let mut controls = vec![main, clear.on(link.callback(|_| Message::Clear))];
        if !handle.options().readonly && handle.session.run().is_some() {
            let on_toggle = link.callback(Message::Require);
            controls.push(checkbox(
                "Must start with the program",
                self.requires_program,
                on_toggle,
            ));
        }
        let onkeydown = link.batch_callback(|event: KeyboardEvent| {
            let checks = event.key() == "Enter" && (event.ctrl_key() || event.meta_key());
            checks.then(|| dom::claim(&event)).map(|()| Message::Check)
        });
        let (result, problem) = (self.result(context, &text), self.underline());
        html! {
            <div class="checker" ref={&self.root} {onkeydown}>
                {block("soft how", [paragraph(NOTATION)])}
                <Editor value={text} label="Written trace" {problem} on_edit={link.callback(Message::Edit)} />
                {block("offers", controls)}
                <div aria-live="polite">{result}</div>
            </div>
        }
    }
}

impl Checker {
    fn text(&self, handle: &SessionHandle) -> String {
        let begun =
            || format!("    {}\n--> ", handle.session.link.source.trim().replace('\n', "\n    "));
        self.written.clone().unwrap_or_else(begun)
    }

    fn is_assigned(&self, handle: &SessionHandle) -> bool {
        (self.requires_program || handle.options().readonly) && handle.session.run().is_some()
    }

    fn write(&mut self, handle: &SessionHandle, text: Option<String>) -> Status {
        shelf::put(&key(handle), format!("{HEADER}{}", text.as_deref().unwrap_or_default()));
        self.written = text;
        Status::Unchecked
    }

    fn work(&self, context: &Context<Self>, mut check: Box<Check>) -> Status {
        let (handle, mut result) = (context.props(), None);
        work_for_a_slice(&mut |work| {
            result = check.advance(work).transpose();
            result.is_some()
        });
        let Some(result) = result else {
            let again = context.link().callback(|()| Message::Slice);
            return Status::Checking { check, _timer: Timeout::new(0, move || again.emit(())) };
        };
        if let (Ok(verdict), Some(root)) = (&result, self.root.cast::<Element>()) {
            let program = self.is_assigned(handle).then_some(&handle.session.link.source[..]);
            report::checked(&root, program, &self.text(handle), verdict);
        }
        Status::Checked(result)
    }

    fn focus_check_button(&self) {
        let root = self.root.cast::<Element>();
        let button = root.and_then(|root| root.query_selector(".button.primary").ok()?);
        if let Some(button) = button.and_then(|button| button.dyn_into::<HtmlElement>().ok()) {
            _ = button.focus();
        }
    }

    fn result(&self, context: &Context<Self>, text: &str) -> Html {
        let handle = context.props();
        match &self.status {
            Status::Unchecked => Html::default(),
            Status::Checking { .. } => block("remark", [paragraph("Checking…")]),
            Status::Checked(Err(unreadable)) => problem(unreadable, text),
            Status::Checked(Ok(verdict)) => match verdict.diagnosis.as_ref().zip(verdict.line) {
                Some((wrong, line)) => {
                    // The settings of an assignment are the instructor's.
                    let may_adopt = !verdict.settings.is_empty() && !handle.options().readonly;
                    let label = format!("Check {}", explain::plain(&verdict.describe_settings()));
                    let adopt = context.link().callback(|_| Message::Adopt);
                    let offer = may_adopt.then(|| Button::new("small", label).on(adopt));
                    remarks::diagnosis(
                        &format!("Line {line}: {}", verdict.title()),
                        wrong,
                        offer,
                        handle,
                    )
                }
                None => block("remark right", [titled(verdict.title(), &verdict.message)]),
            },
        }
    }

    fn underline(&self) -> Option<Problem> {
        match &self.status {
            Status::Checked(Err(it)) => Some(Problem {
                span: it.span.clone(),
                message: it.title.clone(),
                labels: Vec::new(),
            }),
            Status::Checked(Ok(verdict)) => Some(Problem {
                span: verdict.span.clone()?,
                message: verdict.title().into(),
                labels: Vec::new(),
            }),
            _ => None,
        }
    }
}
