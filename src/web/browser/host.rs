//! Storage, the clipboard, the site's address and events. None of them throws in a sandbox.

use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::Callback;

use crate::share::{Link, Snippet};

#[wasm_bindgen(raw_module = "@js/host")]
extern "C" {
    pub fn stored(key: &str) -> Option<String>;
    #[wasm_bindgen(js_name = store)]
    pub fn store(key: &str, value: &str) -> bool;
    #[wasm_bindgen(js_name = store)]
    pub fn forget(key: &str);
    /// Like `stored`, from the storage that lasts as long as the tab.
    #[wasm_bindgen(js_name = storedInTab)]
    pub(crate) fn stored_in_tab(key: &str) -> Option<String>;
    #[wasm_bindgen(js_name = storeInTab)]
    pub(crate) fn store_in_tab(key: &str, value: Option<String>);
    /// The address of the site's page.
    pub fn base() -> String;
    #[wasm_bindgen(js_name = copy)]
    fn write_clipboard(text: &str, done: JsValue);
    #[wasm_bindgen(js_name = emit)]
    fn report(element: &Element, name: &str, detail: JsValue);
}

#[wasm_bindgen(raw_module = "@js/guide")]
extern "C" {
    /// Fills `element` with the student's guide, once that has loaded.
    #[wasm_bindgen(js_name = showGuide)]
    pub(crate) fn show_guide(element: &Element);
}

/// Puts `text` on the clipboard, and tells `done` whether the browser allowed it.
pub fn copy(text: &str, done: Callback<bool>) {
    write_clipboard(text, Closure::once_into_js(move |copied| done.emit(copied)));
}

/// Sends the event `substep-NAME` from the stepper that holds `element`, and the message
/// `substep.NAME` to its parent frame.
pub fn emit(element: &Element, name: &str, detail: &impl Serialize) {
    report(element, name, to_js(detail));
}

/// Plain data as JavaScript, in the shape that it has as JSON.
pub fn to_js(data: &impl Serialize) -> JsValue {
    let serializer = serde_wasm_bindgen::Serializer::json_compatible();
    data.serialize(&serializer).unwrap_or(JsValue::NULL)
}

/// The address that shows `link` on the full page.
pub fn full_link(link: &Link) -> String {
    Snippet::Link.write(&link.in_full(), &base())
}
