//! The slider. For a run of some length its track is a plot of the term's size over time.

use std::fmt::Write;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::explain::number;
use crate::semantics::SizePlot;
use crate::session::Action;
use crate::web::handle::SessionHandle;

/// A shorter run has too few points to show a shape.
const FEWEST_PLOTTED: u64 = 10;

const MOST_POINTS: usize = 160;

/// The drawing's own units.
const WIDTH: u64 = 1_000;
const HEIGHT: u64 = 100;

pub fn slider(handle: &SessionHandle) -> Html {
    let session = &handle.session;
    let last = if session.is_practice() { session.furthest() } else { session.reach() };
    let line = if session.is_moving() { session.progress() } else { session.step() };
    let x = (line * WIDTH).checked_div(last).unwrap_or(0).min(WIDTH);
    let plotted = session.run().filter(|_| last >= FEWEST_PLOTTED && !session.is_practice());
    let points = plotted.map(|run| points(run.timeline().sizes(), last));
    let [whole, past] = [WIDTH, x].map(|end| match &points {
        Some(points) => area(points, end),
        None => format!("M0 {}h{end}", HEIGHT / 2),
    });
    let size = session.state().map_or(0, |state| state.size() as u64);
    let tip = plotted.map(|_| format!("The term's size over time. Now: {} nodes", number(size)));
    let oninput = handle.send.reform(|event: InputEvent| {
        Action::Slide(event.target_unchecked_into::<HtmlInputElement>().value_as_number() as u64)
    });
    html! {
        <div class={if plotted.is_some() { "slider plot" } else { "slider" }} title={tip}>
            <svg viewBox="0 0 1000 100" preserveAspectRatio="none" aria-hidden="true">
                <path d={whole} /><path class="past" d={past} />
            </svg>
            <input type="range" aria-label="Line of the trace" min="0" max={last.to_string()}
                value={line.to_string()} disabled={last == 0} {oninput} />
        </div>
    }
}

/// The top of the plot, from left to right.
fn points(sizes: &SizePlot, last: u64) -> Vec<(u64, u64)> {
    let merged = sizes.columns().len().div_ceil(MOST_POINTS).max(1);
    let tallest = |columns: &[usize]| columns.iter().copied().max().unwrap_or(1).max(1) as u64;
    let (top, lines) = (tallest(sizes.columns()), merged as u64 * sizes.lines_per_column());
    let columns = sizes.columns().chunks(merged).zip(0..);
    let point = |(columns, index): (&[usize], u64)| {
        (index * lines * WIDTH / last, HEIGHT - tallest(columns) * (HEIGHT - 10) / top)
    };
    columns.map(point).collect()
}

/// The outline of the area under `points`, as far as `end`.
fn area(points: &[(u64, u64)], end: u64) -> String {
    let mut path = format!("M0 {HEIGHT}");
    for (x, y) in points.iter().take_while(|(x, _)| *x <= end) {
        let _ = write!(path, "L{x} {y}");
    }
    let _ = write!(path, "H{end}V{HEIGHT}z");
    path
}
