//! Finding, focusing and measuring elements, in a document or a shadow root alike.

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, Event, FocusOptions, HtmlElement, ResizeObserver};

/// The first match below `root`. An SVG element has the attribute methods, and no others.
pub fn find(root: &Element, selector: &str) -> Option<HtmlElement> {
    root.query_selector(selector).ok()?.map(JsCast::unchecked_into)
}

pub fn find_all(root: &Element, selector: &str) -> Vec<HtmlElement> {
    let Ok(nodes) = root.query_selector_all(selector) else { return Vec::new() };
    (0..nodes.length()).filter_map(|index| nodes.get(index)).map(JsCast::unchecked_into).collect()
}

/// The nearest match at or above an event's target.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// The first number in `attribute`, on the nearest element at or above the target that has it.
pub fn number_at(event: &Event, attribute: &str) -> Option<u64> {
    let value = closest(event, &format!("[{attribute}]"))?.get_attribute(attribute)?;
    value.split(' ').next()?.parse().ok()
}

/// Keeps an event from the browser, from the rest of the stepper and from the page around it.
pub fn claim(event: &Event) {
    event.prevent_default();
    event.stop_propagation();
}

/// Focuses without scrolling, since the page around the stepper is not ours to move.
pub fn focus(element: &HtmlElement) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = element.focus_with_options(&options);
}

pub fn set_property(element: &HtmlElement, name: &str, value: &str) {
    let _ = element.style().set_property(name, value);
}

/// In pixels, as the style sheets leave it.
pub fn font_size(element: &Element) -> Option<f64> {
    let style = gloo::utils::window().get_computed_style(element).ok()??;
    style.get_property_value("font-size").ok()?.strip_suffix("px")?.parse().ok()
}

pub fn window_height() -> f64 {
    let height = gloo::utils::window().inner_height();
    height.ok().and_then(|height| height.as_f64()).unwrap_or(0.0)
}

pub fn page_scroll() -> f64 {
    gloo::utils::window().scroll_y().unwrap_or(0.0)
}

/// Milliseconds since some fixed moment.
pub fn now() -> f64 {
    gloo::utils::window().performance().map_or_else(js_sys::Date::now, |clock| clock.now())
}

/// Calls back when an element changes size, until it is dropped.
pub struct SizeWatch {
    observer: ResizeObserver,
    _on_resize: Closure<dyn Fn()>,
}

impl SizeWatch {
    pub fn new(element: &Element, on_resize: yew::Callback<()>) -> Option<SizeWatch> {
        let on_resize = Closure::<dyn Fn()>::new(move || on_resize.emit(()));
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
        observer.observe(element);
        Some(SizeWatch { observer, _on_resize: on_resize })
    }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

pub fn is(element: &Element, selector: &str) -> bool {
    element.matches(selector).unwrap_or(false)
}

pub fn scroll_by(scroller: &Element, pixels: f64) {
    if pixels.abs() >= 0.5 {
        scroller.scroll_by_with_x_and_y(0.0, pixels);
    }
}

/// Scrolls `scroller`, and nothing around it, just enough to show `element` or its top.
pub fn reveal(scroller: &Element, element: &Element) {
    const MARGIN: f64 = 8.0;
    let (frame, bounds) = (scroller.get_bounding_client_rect(), element.get_bounding_client_rect());
    let overhang = (bounds.bottom() + MARGIN - frame.bottom()).max(0.0);
    scroll_by(scroller, overhang.min(bounds.top() - MARGIN - frame.top()));
}
