//! Stands in for a part that the light build lacks, and asks the script for the full build.
//!
//! When that has loaded, it takes over the whole stepper. So only a failure is heard of here.

use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::stage::Stage;
use super::widgets::{Button, Icon, block, icon};
use super::{dom, ending, host};
use crate::session::{Action, Notice};

const FAILURE: &str = "This part of Substep could not be loaded. Check your connection, then try \
    again or reload the page.";

/// For a part that is on show. It asks at once.
pub fn part(stage: &Stage) -> Html {
    stand_in(stage, None)
}

/// For a button that opens a part. It asks when it is pressed.
pub fn button(stage: &Stage, label: &'static str, picture: Option<Icon>) -> Html {
    stand_in(stage, Some((label, picture)))
}

fn stand_in(stage: &Stage, button: Option<(&'static str, Option<Icon>)>) -> Html {
    html! { <Absent stage={stage.clone()} {button} /> }
}

#[derive(PartialEq, Properties)]
struct Props {
    stage: Stage,
    button: Option<(&'static str, Option<Icon>)>,
}

enum Message {
    Ask,
    Failed,
}

#[derive(Default)]
struct Absent {
    root: NodeRef,
    is_waiting: bool,
    has_failed: bool,
}

impl Component for Absent {
    type Message = Message;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Absent {
        Absent::default()
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Props { stage, button } = context.props();
        match (message, self.root.cast::<HtmlElement>()) {
            (Message::Ask, Some(root)) if !self.is_waiting => {
                // Safari gives a button no focus when it is clicked.
                button.inspect(|_| dom::focus(&root));
                let stale = stage.session.notices.iter().position(|it| it.text == FAILURE);
                stale.inspect(|&index| stage.send.emit(Action::Dismiss(index)));
                let failed = context.link().callback(|()| Message::Failed);
                host::ask_for_full(&root, Closure::once_into_js(move || failed.emit(())));
                self.is_waiting = true;
            }
            (Message::Ask, _) => {}
            (Message::Failed, _) => {
                (self.is_waiting, self.has_failed) = (false, true);
                button.inspect(|_| stage.send.emit(Action::Notify(Notice::new(FAILURE))));
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let ask = context.link().callback(|_| Message::Ask);
        if let Some((label, picture)) = context.props().button {
            // `js/focus.ts` presses the real button, if this one is busy and still has the focus.
            let busy = self.is_waiting.then_some("true");
            return html! {
                <button type="button" class="button" ref={&self.root} onclick={ask}
                    aria-busy={busy} aria-disabled={busy}>
                    {label}{picture.map(icon)}
                </button>
            };
        }
        let is_alert = self.has_failed && !self.is_waiting;
        let (role, text) = if is_alert { ("alert", FAILURE) } else { ("status", "Loading…") };
        let retry = Button { disabled: self.is_waiting, ..Button::new("small", "Try again") };
        html! {
            <div class="pad" ref={&self.root}>
                <div {role}>{ending::paragraph(text)}</div>
                {self.has_failed.then(|| block("offers", [retry.on(ask)]))}
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        if is_first && context.props().button.is_none() {
            context.link().send_message(Message::Ask);
        }
    }
}
