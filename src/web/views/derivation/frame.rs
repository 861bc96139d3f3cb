//! The box that a derivation scrolls in. Nothing here scrolls the page around it.

use yew::NodeRef;

use crate::web::browser::dom;

/// A proof tree that is too wide shrinks down to this percentage, and then scrolls.
const SMALLEST_TREE: i32 = 78;

/// Borders and buttons do not shrink with the text, so the text shrinks by this much more.
const SLACK: i32 = 5;

/// Pixels kept under the selected judgement.
const MARGIN: f64 = 8.0;

/// Fits a wide tree, and brings the newest line, or else the conclusion, into view.
///
/// A tree that is still too wide rests against one side, so that it runs off the other alone: the
/// left, where reading starts, or the right, where it grows while it is built up.
pub fn recentre(root: &NodeRef) -> Option<()> {
    let frame = dom::find(&root.cast()?, ".derivation")?;
    let is_tree = frame.class_list().contains("proof");
    dom::set_property(&frame, "--_size", "100%");
    let fitting = 100 * frame.client_width() / frame.scroll_width().max(1);
    if is_tree && fitting < 100 {
        dom::set_property(&frame, "--_size", &format!("{}%", SMALLEST_TREE.max(fitting - SLACK)));
    }
    let newest = dom::find(&frame, ".newest > .judgement");
    if is_tree {
        frame.set_scroll_left(if newest.is_some() { frame.scroll_width() } else { 0 });
    }
    let line = newest.or_else(|| dom::find(&frame, ".judgement"))?;
    let (outer, inner) = (frame.get_bounding_client_rect(), line.get_bounding_client_rect());
    let across = (inner.x() - outer.x()).min(0.0);
    let down = inner.y() - outer.y() + (inner.height() - outer.height()).min(0.0) / 2.0;
    frame.scroll_by_with_x_and_y(if is_tree { across } else { 0.0 }, down);
    Some(())
}

/// The trace takes room from the box when a judgement is selected, which must not hide that one.
pub fn keep_selected_in_view(root: &NodeRef) -> Option<()> {
    let frame = dom::find(&root.cast()?, ".derivation")?;
    let line = dom::find(&frame, "[aria-pressed=true]")?;
    let below =
        line.get_bounding_client_rect().bottom() - frame.get_bounding_client_rect().bottom();
    frame.scroll_by_with_x_and_y(0.0, (below + MARGIN).max(0.0));
    Some(())
}

/// Tells the print style sheet how wide a proof tree is, so that it can scale it to the paper.
pub fn measure_tree(root: &NodeRef) -> Option<()> {
    let frame = dom::find(&root.cast()?, ".derivation.proof")?;
    let width = dom::find(&frame, "li")?.offset_width();
    dom::set_property(&frame, "--_width", &width.to_string());
    Some(())
}

/// For when the button that has the focus is about to go.
pub fn hold_focus(root: &NodeRef) {
    root.cast().and_then(|root| dom::find(&root, ".derivation")).inspect(dom::focus);
}
