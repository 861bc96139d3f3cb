//! The arrows of the store. The browser lays the boxes out, and these are fitted to them afterwards.
//!
//! A name points from the left. A cell points through a lane on the right, and all the arrows to
//! one box share its lane, so that aliases are seen to meet.

use web_sys::Element;

use crate::web::browser::dom;

/// The lanes that the style sheet leaves room for.
const LANES: usize = 4;

/// The arrows out of one cell that get a level of their own under it.
const LEVELS: usize = 3;

#[derive(Clone, Copy)]
struct Rect {
    left: f64,
    top: f64,
    right: f64,
    bottom: f64,
}

pub fn draw(pane: &Element) {
    let Some(cells) = dom::find(pane, ".cells") else { return };
    let origin = cells.get_bounding_client_rect();
    // A slide show scales the whole stepper, and the drawing is in unscaled pixels.
    let scale = (origin.width() / f64::from(cells.offset_width())).max(0.01);
    let measure = |element: &Element| {
        let it = element.get_bounding_client_rect();
        let (x, y) = (|x: f64| (x - origin.left()) / scale, |y: f64| (y - origin.top()) / scale);
        Rect { left: x(it.left()), top: y(it.top()), right: x(it.right()), bottom: y(it.bottom()) }
    };
    let em = dom::font_size(&cells).unwrap_or(14.0);
    let (mut lines, mut heads) = (String::new(), String::new());
    // `back` is how far the base of the head is from its tip, to the right.
    let mut head = |x: f64, y: f64, back: f64| {
        let half = (back * 0.55).abs();
        heads += &format!("M{} {}l{} {}v{}z", px(x), px(y), px(back), px(-half), px(2.0 * half));
    };
    let boxes: Vec<Rect> =
        dom::find_all(&cells, ".slots, .cell-title").iter().map(|it| measure(it)).collect();
    let mut lane_ends = [f64::MIN; LANES];
    for (index, cell) in dom::find_all(&cells, "[data-location]").iter().enumerate() {
        let name = cell.get_attribute("data-location").unwrap_or_default();
        let Some(first) = dom::find(cell, ".slot code").or_else(|| dom::find(cell, ".slots"))
        else {
            continue;
        };
        let first = measure(&first);
        let slots = dom::find_all(cell, ".slot code").into_iter().map(|it| measure(&it));
        let top_row = slots.take_while(|it| it.top < first.bottom - 1.0);
        let (y, right) = (first.top + 0.9 * em, top_row.fold(first.right, |x, it| x.max(it.right)));
        for holder in dom::find_all(&cells, &format!(".holders [data-to='{name}']")) {
            let from = measure(&holder);
            let (start, end) = ((from.top + from.bottom) / 2.0, first.left - 0.45 * em);
            let bend = px((from.right + end) / 2.0);
            let [x, start, end, y] = [from.right, start, end, y].map(px);
            lines += &format!("M{x} {start}C{bend} {start} {bend} {y} {end} {y}");
        }
        if dom::find(&cells, &format!(".holders [data-to='{name}']")).is_some() {
            head(first.left - 1.0, y, -0.5 * em);
        }

        let slots = dom::find_all(&cells, &format!(".slot [data-to~='{name}']"));
        let exit = |slot: &web_sys::HtmlElement| {
            let slot = measure(slot);
            let level = slot.bottom + (0.3 + 0.22 * (index % LEVELS) as f64) * em;
            ((slot.left + slot.right) / 2.0, slot.bottom, level)
        };
        let exits: Vec<_> = slots.iter().map(exit).collect();
        if exits.is_empty() {
            continue;
        }
        let (top, bottom) = exits.iter().fold((y, y), |(a, b), it| (a.min(it.2), b.max(it.2)));
        let passed = boxes.iter().filter(|it| it.bottom + em >= top && it.top <= bottom);
        let lane = lane_ends.iter().position(|&end| end < top).unwrap_or(index % LANES);
        lane_ends[lane] = lane_ends[lane].max(bottom);
        let lane = passed.fold(right, |x, it| x.max(it.right)) + (1.0 + 0.45 * lane as f64) * em;
        for (x, start, level) in exits {
            let [x, start, level, lane, y, end] = [x, start, level, lane, y, right + 2.0].map(px);
            lines += &format!("M{x} {start}V{level}H{lane}V{y}H{end}");
        }
        head(right + 1.0, y, 0.5 * em);
    }
    for (path, strokes) in dom::find_all(&cells, ".store-arrows path").iter().zip([lines, heads]) {
        let _ = path.set_attribute("d", &strokes);
    }
}

fn px(length: f64) -> i32 {
    length.round() as i32
}
