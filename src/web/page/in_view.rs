//! Keeps the start of the redex and the explanation of its step on screen together.

use web_sys::{Element, HtmlElement};

use crate::web::browser::dom;

/// Pixels kept clear between an edge of the box and what is shown in it.
const MARGIN: f64 = 8.0;

/// The rows of pixels that something takes on the screen.
#[derive(Clone, Copy)]
struct Band {
    top: f64,
    bottom: f64,
}

impl Band {
    fn of(element: &Element) -> Band {
        let bounds = element.get_bounding_client_rect();
        Band { top: bounds.top(), bottom: bounds.bottom() }
    }

    /// The first row of code that may take several.
    fn first_row(element: &Element) -> Band {
        let row = element.get_client_rects().get(0);
        row.map_or_else(|| Band::of(element), |row| Band { top: row.top(), bottom: row.bottom() })
    }

    fn height(self) -> f64 {
        self.bottom - self.top
    }

    /// How far to scroll down so that `self` is inside `frame`, or at least its top is.
    fn distance_into(self, frame: Band) -> f64 {
        (self.bottom + MARGIN - frame.bottom).max(0.0).min(self.top - MARGIN - frame.top)
    }
}

/// Scrolls the trace, and with `moves_page` the page around it too.
pub fn show_current(trace: &HtmlElement, moves_page: bool) {
    let first = |part| dom::find(trace, &format!("[aria-current=step]{part}"));
    let (Some(line), Some(code)) = (first(""), first(" .code")) else { return };
    let redex = first(" :is([data-mark~=redex], [data-mark~=stuck])");
    let start = || Band::first_row(redex.as_ref().unwrap_or(&code));
    let explanation = first(" ~ :is(.explanation:not(.selection), .ending)");
    if moves_page {
        let above = Band::of(trace).top + dom::page_scroll();
        dom::set_property(trace, "--_above", &format!("{above:.0}px"));
    }

    unpin(trace);
    let covered = explanation.as_ref().map_or(0.0, |it| pin_if_far(trace, it, start));
    let reveal = |band: Band, covered: f64| {
        let frame = Band::of(trace);
        dom::scroll_by(trace, band.distance_into(Band { bottom: frame.bottom - covered, ..frame }));
    };
    // Each is brought into the box in turn, so the later ones win where not all fit.
    let last_lit = dom::find_all(trace, "[aria-current=step] ~ .lit").pop();
    last_lit.iter().for_each(|lit| reveal(Band::of(lit), covered));
    reveal(Band::of(&line), covered);
    explanation.iter().filter(|_| covered == 0.0).for_each(|it| reveal(Band::of(it), 0.0));
    reveal(start(), covered);
    let selection = [first(" ~ .selection"), first(" .selected")];
    selection.iter().flatten().for_each(|part| reveal(Band::of(part), covered));

    if moves_page && !is_typing(trace) {
        let frame = Band::of(trace);
        let bottom = Band::of(explanation.as_ref().unwrap_or(&line)).bottom.min(frame.bottom);
        show_in_window(Band { top: start().top.max(frame.top), bottom });
    }
}

fn unpin(trace: &Element) {
    for explanation in dom::find_all(trace, "[data-tight]") {
        for attribute in ["data-tight", "data-pinned", "tabindex"] {
            let _ = explanation.remove_attribute(attribute);
        }
    }
}

/// If the box cannot hold everything from `start` to the end of the explanation, makes that shorter.
/// If it still cannot, pins it to the bottom of the box, over the rest of the line. Returns the
/// pixels that it covers there.
fn pin_if_far(trace: &Element, explanation: &HtmlElement, start: impl Fn() -> Band) -> f64 {
    let room = || Band::of(trace).height() - 2.0 * MARGIN;
    let is_whole = trace.scroll_height() <= trace.client_height();
    // Practice asks its questions here, and needs the whole line.
    if is_whole
        || Band::of(explanation).bottom - start().top <= room()
        || dom::is(explanation, ".practice")
    {
        return 0.0;
    }
    let _ = explanation.set_attribute("data-tight", "");
    let (room, band, start) = (room(), Band::of(explanation), start());
    let tallest = room - start.height() - MARGIN;
    // One that could never be whole, such as an unfolded substitution, is read by scrolling.
    let wanted = if band.height() > tallest { tallest / 2.0 } else { band.height() };
    if band.top + wanted - start.top <= room {
        return 0.0;
    }
    let _ = explanation.set_attribute("data-pinned", "");
    dom::set_property(explanation, "--_tallest", &format!("{tallest:.0}px"));
    if band.height() > tallest {
        let _ = explanation.set_attribute("tabindex", "0");
    }
    band.height().min(tallest) + MARGIN
}

/// The page must not move from under someone who is typing in it.
fn is_typing(trace: &Element) -> bool {
    let stepper = trace.closest(".substep").ok().flatten();
    let field = ":is(textarea, [contenteditable], select, input:not([type=range])):focus";
    stepper.is_some_and(|stepper| dom::find(&stepper, field).is_some())
}

/// A narrow page scrolls as a document does, and a long editor can push the trace off its end.
fn show_in_window(band: Band) {
    let window = Band { top: 0.0, bottom: dom::window_height() };
    if band.top < window.top || band.bottom > window.bottom {
        gloo::utils::window().scroll_by_with_x_and_y(0.0, band.distance_into(window));
    }
}
