//! Opening a program from a file, chosen or dropped.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{FileList, HtmlInputElement};
use yew::prelude::*;

use crate::limits::SOURCE_BYTES;
use crate::session::{Action, Notice};
use crate::web::handle::SessionHandle;

/// No encoding fits a program in more bytes than this, so no more are read of a larger file.
const MOST_BYTES: i32 = 4 * SOURCE_BYTES as i32 + 8;

#[wasm_bindgen]
extern "C" {
    type Reading;
    #[wasm_bindgen(method)]
    fn then(this: &Reading, done: &JsValue, failed: &JsValue);
}

/// The entry of the Examples menu that asks for a file.
pub fn chooser(handle: &SessionHandle) -> Html {
    let send = handle.send.clone();
    let onchange = move |event: Event| {
        load(event.target_unchecked_into::<HtmlInputElement>().files(), send.clone());
    };
    html! {
        <label class="item file">
            {"Open a .ml file…"}<small>{"Or drop one anywhere on the page."}</small>
            <input type="file" class="visually-hidden" accept=".ml,.txt,text/*" {onchange} />
        </label>
    }
}

/// Whether a drag carries files, rather than text.
pub fn are_dragged(event: &DragEvent) -> bool {
    event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
}

/// Loads the first of `files`.
pub fn load(files: Option<FileList>, send: Callback<Action>) -> Option<()> {
    let file = files?.get(0)?.slice_with_i32_and_i32(0, MOST_BYTES).ok()?;
    let finish = Closure::once_into_js(move |result: JsValue| {
        send.emit(if result.is_instance_of::<js_sys::ArrayBuffer>() {
            Action::LoadFile(Uint8Array::new(&result).to_vec())
        } else {
            Action::Notify(Notice::new("That file could not be read. Is it a folder?"))
        });
    });
    file.array_buffer().unchecked_into::<Reading>().then(&finish, &finish);
    Some(())
}
