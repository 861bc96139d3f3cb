//! Lighting what the pointer is on, its twin in the code or the tree, and its binder.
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
