//! Present: the trace alone, in type for the back of a lecture hall.

use gloo::events::EventListener;
use yew::prelude::*;

use super::controls::Position;
use super::current_line::CurrentLine;
use super::tree::TreeCard;
use crate::session::Action;
use crate::web::browser::dom;
use crate::web::handle::{Host, SessionHandle};
use crate::web::widgets::{Button, Icon, block, icon, truth};

/// To the document, a stepper inside the element is that element.
const STEPPER: &str = ".substep, substep-stepper";

/// The button that starts presenting. It asks for the whole screen, where the browser allows that.
pub fn button(handle: &SessionHandle) -> Html {
    let start = handle.send.reform(|event: MouseEvent| {
        if let Some(stepper) = dom::closest(&event, ".substep")
            && gloo::utils::document().fullscreen_enabled()
        {
            let _ = stepper.request_fullscreen();
        }
        Action::Set("present", "on".into())
    });
    Button::new("when-wide", "Present").on(start)
}

/// What a key does besides its usual meaning. A presenter's remote sends Page Up and Page Down.
pub fn key_action(event: &KeyboardEvent, is_moving: bool) -> Option<Action> {
    // Space on a button still presses that button.
    let on_button = || dom::closest(event, "button").is_some();
    match event.key().as_str() {
        "PageDown" => Some(Action::Step),
        "PageUp" => Some(Action::Back),
        " " if on_button() => None,
        " " => Some(if event.shift_key() { Action::Back } else { Action::Step }),
        "Escape" if !is_moving => Some(leave()),
        _ => None,
    }
}

fn leave() -> Action {
    Action::Set("present", "off".into())
}

/// The whole page while presenting. `body` is the trace, or why there is none.
pub fn page(handle: &SessionHandle, current_line: Option<&CurrentLine>, body: Html) -> Html {
    let tree = current_line.filter(|_| handle.options().present_tree);
    let tree = tree.map(|line| block("beside", [html! { <TreeCard ..line.clone() /> }]));
    let shown = block("shown", [block("view", [body]), tree.unwrap_or_default()]);
    // A host page has a heading of its own.
    let title = (handle.host != Host::Element)
        .then(|| html! { <h1 class="visually-hidden">{"Substep"}</h1> });
    html! { <>{title}{shown}<Bar ..handle.clone() /></> }
}

/// The few controls. It also ties presenting to the full screen: to leave one is to leave both.
#[function_component]
fn Bar(handle: &SessionHandle) -> Html {
    let send = handle.send.clone();
    use_effect_with((), move |()| {
        let document = gloo::utils::document();
        let listener = EventListener::new(&document, "fullscreenchange", move |event| {
            let is_ours = dom::closest(event, STEPPER).is_some();
            if is_ours && gloo::utils::document().fullscreen_element().is_none() {
                send.emit(leave());
            }
        });
        move || drop(listener)
    });
    use_effect_with((), |()| exit_fullscreen);

    let (session, with_tree) = (&handle.session, handle.options().present_tree);
    let back = Button::new("", Html::from_iter([icon(Icon::LEFT), "Back".into()]));
    let step = Button::new("primary", Html::from_iter(["Step".into(), icon(Icon::RIGHT)]));
    let moves = [
        Button { tip: Some("Page Up".into()), disabled: session.step() == 0, ..back }
            .on(handle.on(Action::Back)),
        Button { tip: Some("Page Down or Space".into()), disabled: !session.can_step(), ..step }
            .on(handle.on(Action::Step)),
    ];
    let tree = Button { pressed: Some(with_tree), ..Button::new("", "Tree") }
        .on(handle.on(Action::Set("present-tree", truth(!with_tree).into())));
    let done = Button { tip: Some("Escape".into()), ..Button::new("", "Leave") };
    let position = html! { <Position ..handle.clone() /> };
    block(
        "controls",
        [block("moves", moves), position, block("moves", [tree, done.on(handle.on(leave()))])],
    )
}

/// Leaves the full screen if a stepper has it. A slide show that has it keeps it.
fn exit_fullscreen() {
    let document = gloo::utils::document();
    if document.fullscreen_element().is_some_and(|it| dom::is(&it, STEPPER)) {
        document.exit_fullscreen();
    }
}
