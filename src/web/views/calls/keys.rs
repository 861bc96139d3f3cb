//! What clicks and keys mean in the tree of calls. The keys are those of an ARIA tree.

use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::Message;
use crate::web::browser::dom;

pub fn click(event: MouseEvent) -> Option<Message> {
    let place = dom::number_at(&event, "data-row")? as usize;
    Some(if dom::closest(&event, ".call-twist, .call-page").is_some() {
        Message::Toggle(place)
    } else if dom::closest(&event, ".call-steps").is_some() || event.detail() == 2 {
        Message::ShowSteps(place)
    } else {
        Message::Select(place)
    })
}

pub fn key(event: KeyboardEvent) -> Option<Message> {
    if event.ctrl_key() || event.meta_key() || event.alt_key() {
        return None;
    }
    let rows = dom::find_all(&dom::closest(&event, "[role=tree]")?, "[role=treeitem]");
    let place = dom::number_at(&event, "data-row")? as usize;
    let (row, last) = (rows.get(place)?, rows.len() - 1);
    let is = |selector| dom::is(row, selector);
    let is_caller = |other: &HtmlElement| level(other) < level(row);
    let message = match event.key().as_str() {
        "ArrowDown" => Message::Select(last.min(place + 1)),
        "ArrowUp" => Message::Select(place.saturating_sub(1)),
        "Home" => Message::Select(0),
        "End" => Message::Select(last),
        "ArrowRight" if is("[aria-expanded=false]") => Message::Toggle(place),
        "ArrowRight" => Message::Select(place + usize::from(is("[aria-expanded=true]"))),
        "ArrowLeft" if is("[aria-expanded=true]") => Message::Toggle(place),
        "ArrowLeft" => Message::Select(rows[..place].iter().rposition(is_caller).unwrap_or(place)),
        "Enter" if is("[data-call]") => Message::ShowSteps(place),
        " " if is("[data-call]") => Message::Select(place),
        "Enter" | " " => Message::Toggle(place),
        _ => return None,
    };
    dom::claim(&event);
    Some(message)
}

fn level(row: &Element) -> Option<usize> {
    row.get_attribute("aria-level")?.parse().ok()
}
