//! Keeps the trace's window of lines over its box, and the box over the right line.

use web_sys::{DomRect, Element};

use crate::session::{LineWindow, Session};
use crate::web::browser::dom;

/// The lines that are added at once hold about this many nodes.
const BATCH_NODES: usize = 200;

/// With more nodes than this in the window, lines that are far out of sight are dropped.
const WINDOW_NODES: usize = 8_000;

const WHOLE_TRACE: u64 = 200;

/// The least that the window reaches past each edge of the box, in pixels.
const MARGIN: f64 = 400.0;

/// What is in the window.
pub struct Load {
    pub rows: usize,
    pub nodes: usize,
}

/// How to scroll after the next draw.
pub enum Scroll {
    ToCurrent,
    /// So that this line is as far below the top of the screen as it was.
    Keep(u64, f64),
}

pub fn keep(root: &Element, line: u64, top: f64) {
    dom::scroll_by(root, bounds(root, line).map_or(0.0, |bounds| bounds.top() - top));
}

/// Moves `window` by one batch, unless it covers the box and a screenful on each side of it.
pub fn cover(
    window: &mut LineWindow,
    root: &Element,
    session: &Session,
    load: Load,
) -> Option<Scroll> {
    let frame = Some(root.get_bounding_client_rect()).filter(|frame| frame.height() > 0.0)?;
    let ((first, last), step) = (window.ends()?, session.step());
    let (top, bottom, current) = (bounds(root, first)?, bounds(root, last)?, bounds(root, step)?);
    let margin = frame.height().max(MARGIN);
    let batch = (BATCH_NODES * load.rows / load.nodes).max(1);
    // Whether the window would still reach well past the box without a batch at one end.
    let can_drop = |at_top| {
        let end = window.inward(at_top, batch).filter(|_| load.nodes > WINDOW_NODES);
        end.and_then(|line| bounds(root, line)).is_some_and(|end| {
            let reach =
                if at_top { frame.top() - end.top() } else { end.bottom() - frame.bottom() };
            reach > 2.0 * margin
        })
    };
    // A modest trace is drawn whole, so that it can be searched, copied and printed.
    let wants_all = session.furthest() < WHOLE_TRACE && load.nodes < WINDOW_NODES / 2;
    let is_near = |reach: f64| wants_all || reach < margin;
    let sees_current = current.bottom() > frame.top() && current.top() < frame.bottom();
    let (line, place) = if sees_current && !(first..=last).contains(&step) {
        window.follow(session, batch);
        (step, current)
    } else if can_drop(true) {
        window.drop_first(batch);
        (last, bottom)
    } else if can_drop(false) {
        window.drop_last(batch);
        (first, top)
    } else if is_near(frame.top() - top.top()) && window.add_before(session, batch) {
        (first, top)
    } else if is_near(bottom.bottom() - frame.bottom()) && window.add_after(session, batch) {
        (last, bottom)
    } else {
        return None;
    };
    Some(Scroll::Keep(line, place.top()))
}

fn bounds(root: &Element, line: u64) -> Option<DomRect> {
    Some(dom::find(root, &format!("[data-step='{line}']"))?.get_bounding_client_rect())
}
