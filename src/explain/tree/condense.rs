//! Draws a call `f a b`, and a constructor with its tuple `Node (l, v, r)`, as one node each.

use crate::explain::{Code, Marks};
use crate::syntax::Form;
use crate::syntax::print::NodeId;

/// Whether a node is drawn as part of its parent. One that a step acts on keeps its own node, so
/// that no mark seems to cover more than it does.
pub fn joins_parent(code: &Code, id: NodeId) -> bool {
    let Some(parent) = code.parent(id) else { return false };
    let (outline, marks) = (code.outline(), code.marks(id));
    match (outline.form(parent), outline.form(id)) {
        (Some(Form::Construct { .. }), Some(Form::Tuple)) => marks.is_empty(),
        (Some(Form::Apply), _) if outline.children(parent).start != id => false,
        (Some(Form::Apply), Some(Form::Apply)) => marks.is_empty(),
        (Some(Form::Apply), _) => {
            is_name(code, id) && !marks.has(Marks::REDEX | Marks::RESULT | Marks::STUCK)
        }
        _ => false,
    }
}

/// The name of the function that labels a call.
pub fn callee(code: &Code, mut id: NodeId) -> Option<NodeId> {
    while let Some(Form::Apply) = code.outline().form(id) {
        id = code.children(id).next().filter(|&function| joins_parent(code, function))?;
        if is_name(code, id) {
            return Some(id);
        }
    }
    None
}

fn is_name(code: &Code, id: NodeId) -> bool {
    matches!(code.outline().form(id), Some(Form::Var(_) | Form::Named(_) | Form::Library(_)))
}
