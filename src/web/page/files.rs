//! Opening a program from one file or several, chosen or dropped.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{File, FileList, HtmlInputElement};
use yew::prelude::*;

use crate::limits::SOURCE_BYTES;
use crate::session::{Action, Notice};
use crate::syntax::source;
use crate::web::browser::dom;
use crate::web::handle::SessionHandle;
use crate::web::widgets::Button;

/// No encoding fits a program in more bytes than this, so no more are read of a larger file.
const MOST_BYTES: i32 = 4 * SOURCE_BYTES as i32 + 8;

#[wasm_bindgen]
extern "C" {
    type Reading;
    #[wasm_bindgen(method)]
    fn then(this: &Reading, done: &JsValue, failed: &JsValue);
}

/// The button that asks for a file.
pub fn chooser(handle: &SessionHandle) -> Html {
    let send = handle.send.clone();
    let onchange = move |event: Event| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        load(input.files(), send.clone());
        // Otherwise choosing the same file again, after saving a fix, would be no change.
        input.set_value("");
    };
    let ask = Callback::from(|event: MouseEvent| {
        let input = dom::closest(&event, ".file").and_then(|file| dom::find(&file, "input"));
        input.iter().for_each(|input| input.click());
    });
    let tip = Some("Open a file, or drop one anywhere on the page".into());
    html! {
        <div class="file">
            {Button { tip, ..Button::new("", "Open") }.on(ask)}
            <input type="file" hidden=true multiple=true aria-label="Open a .ml file" accept=".ml,.mli,.txt,text/*" {onchange} />
        </div>
    }
}

/// Whether a drag carries files, rather than text.
pub fn are_dragged(event: &DragEvent) -> bool {
    event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
}

/// Loads `files` as one program.
pub fn load(files: Option<FileList>, send: Callback<Action>) -> Option<()> {
    let (list, mut unread) = (files?, Vec::new());
    // The list empties as soon as the event is over.
    for index in (0..list.length()).rev() {
        unread.push(list.get(index)?);
    }
    read_next(unread, Vec::new(), send)
}

/// Reads the last of `unread`, and then the others. `read` has the names and texts so far.
fn read_next(
    mut unread: Vec<File>,
    mut read: Vec<(String, String)>,
    send: Callback<Action>,
) -> Option<()> {
    let file = unread.pop()?;
    let start = file.slice_with_i32_and_i32(0, MOST_BYTES).ok()?;
    let finish = Closure::once_into_js(move |result: JsValue| {
        if !result.is_instance_of::<js_sys::ArrayBuffer>() {
            let notice = Notice::new("That file could not be read. Is it a folder?");
            return send.emit(Action::Notify(notice));
        }
        match source::decode(&Uint8Array::new(&result).to_vec()) {
            Ok(text) => read.push((file.name(), text)),
            Err(problem) => return send.emit(Action::Notify(Notice::new(problem))),
        }
        if unread.is_empty() {
            send.emit(Action::LoadFile(source::join(&read).into_bytes()));
        }
        read_next(unread, read, send);
    });
    start.array_buffer().unchecked_into::<Reading>().then(&finish, &finish);
    Some(())
}
