//! Lighting what the pointer is on, its twin in the code or the tree, its binder, and its cell.
//!
//! It sets one attribute directly, so that moving the pointer draws nothing again.

use web_sys::{Element, Event};

use crate::web::browser::dom;

/// The two drawings of the current line, which number their nodes alike.
const CURRENT: &str = ":is(.line[aria-current], .canvas)";

pub fn clear(root: &Element) {
    for lit in dom::find_all(root, "[data-lit]") {
        let _ = lit.remove_attribute("data-lit");
    }
}

pub fn point(root: &Element, event: &Event) -> Option<()> {
    clear(root);
    light_subterm(root, event);
    light_cell(root, event)
}

/// A location, wherever it is written, lights its box and all that holds it.
fn light_cell(root: &Element, event: &Event) -> Option<()> {
    let twin = || dom::find(root, "[data-lit=pointed][data-to]").map(Element::from);
    let pointed = dom::closest(event, "[data-to], [data-location]").or_else(twin)?;
    let names = pointed.get_attribute("data-to").or(pointed.get_attribute("data-location"))?;
    for name in names.split(' ') {
        let holders = format!(":is({CURRENT}, .store) [data-to~='{name}']:not([data-lit])");
        for element in dom::find_all(root, &format!("{holders}, [data-location='{name}']")) {
            let _ = element.set_attribute("data-lit", "bound");
        }
    }
    // The store must not move from under a pointer that is in it.
    let pane =
        dom::find(root, ".store-pane").filter(|_| dom::closest(event, ".store").is_none())?;
    dom::reveal(&pane, &dom::find(&pane, "[data-location][data-lit]")?.into());
    Some(())
}

fn light_subterm(root: &Element, event: &Event) -> Option<()> {
    let node = dom::closest(event, "[data-node]")?;
    let drawing = node.closest(".line, .canvas").ok()??;
    let (within, prefix) =
        if drawing.matches(CURRENT).ok()? { (root, CURRENT) } else { (&drawing, "") };
    let light = |selector: String, how| {
        for element in dom::find_all(within, &format!("{prefix} {selector}")) {
            let _ = element.set_attribute("data-lit", how);
        }
    };
    // A node of the tree lists, after its own number, those of the patterns in its label.
    let ids = node.get_attribute("data-node")?;
    for id in ids.split(' ') {
        light(format!("[data-binder='{id}']"), "bound");
    }
    if let Some(binder) = node.get_attribute("data-binder") {
        light(format!("[data-node~='{binder}']"), "bound");
    }
    light(format!("[data-node~='{}']", ids.split(' ').next()?), "pointed");
    Some(())
}
