//! The **?** button and its dialog: the keys, the marks and the student's guide.

use web_sys::{Element, HtmlDialogElement};
use yew::prelude::*;

use super::keys::MOVES;
use super::legend::MARKS;
use crate::session::Action;
use crate::web::browser::{dom, host};
use crate::web::handle::SessionHandle;
use crate::web::widgets::{Button, Icon, panel, span};

/// The keys that are not among the moves.
const OTHER_KEYS: [(&str, &str); 6] = [
    ("↑ ↓", "Choose a subterm of the line"),
    ("Ctrl+Enter", "Step, from the editor"),
    ("F2", "The type at the editor's cursor, and again for the code around it"),
    ("F9", "Set or clear a breakpoint, in a file's editor"),
    ("F8", "Go to the next time that the cursor's line runs"),
    ("?", "This help"),
];

pub fn button(handle: &SessionHandle) -> Html {
    let label = Some(AttrValue::from("Help"));
    Button { tip: label.clone(), label, ..Button::new("square", "?") }
        .on(handle.on(Action::Help(true)))
}

/// Nothing, unless help has been asked for.
pub fn dialog(handle: &SessionHandle) -> Html {
    html! { if handle.session.shows_help { <Dialog ..handle.clone() /> } }
}

#[function_component]
fn Dialog(handle: &SessionHandle) -> Html {
    let (dialog, guide) = (use_node_ref(), use_node_ref());
    use_effect_with((dialog.clone(), guide.clone()), |(dialog, guide)| {
        if let Some((dialog, guide)) = dialog.cast::<HtmlDialogElement>().zip(guide.cast()) {
            let _ = dialog.show_modal();
            dom::find(&dialog, ".pages").inspect(dom::focus);
            host::show_guide(&guide);
        }
    });
    // Closing it this way gives the focus back to where it was.
    let shown = dialog.clone();
    let close = Callback::from(move |()| shown.cast().iter().for_each(HtmlDialogElement::close));
    let on_backdrop = close.clone();
    let onmousedown = move |event: MouseEvent| {
        if event.target_unchecked_into::<Element>().tag_name() == "DIALOG" {
            on_backdrop.emit(());
        }
    };
    let keys = MOVES.iter().map(|key| (key.shown, key.title)).chain(OTHER_KEYS);
    let keys = keys.map(|(key, title)| html! { <><dt><kbd>{key}</kbd></dt><dd>{title}</dd></> });
    let marks = MARKS.iter().map(|mark| {
        html! { <><dt>{span(mark.class, mark.sample.into())}</dt><dd>{mark.meaning}</dd></> }
    });
    let body = html! {
        <div class="pages" role="group" aria-label="Keys, marks and guide" tabindex="0">
            <div class="reference">
                <div><h3>{"Keys"}</h3><dl>{for keys}</dl></div>
                <div><h3>{"Marks"}</h3><dl>{for marks}</dl></div>
            </div>
            <div class="manual" ref={guide} />
        </div>
    };
    let close = Button::icon("quiet", Icon::CLOSE, "Close").on(close.reform(drop));
    html! {
        <dialog class="share help" ref={dialog} aria-label="Help" {onmousedown}
            onclose={handle.send.reform(|_| Action::Help(false))}>
            {panel("Help", close, body)}
        </dialog>
    }
}
