//! What a node of the tree says. A binder's patterns are part of its label.

use super::{TreeNode, is_pattern};
use crate::explain::Code;
use crate::explain::vocabulary::{Label, vocabulary};
use crate::syntax::Form;
use crate::syntax::print::{NodeId, Show};

const LONGEST: usize = 28;

/// A closed subtree of up to this many columns is labelled with its code.
const SHORT_CODE: i32 = 12;

/// Where room is short, a closed subtree keeps the first words of its label, up to this many columns.
const CROWDED: i32 = 6;

pub fn label(code: &Code, id: NodeId) -> String {
    let label = match code.outline().show(id) {
        Show::Node => of_form(code, id),
        Show::Letter(_) => text(code, id),
        Show::Folded | Show::Hidden | Show::Gap(_) => "…".into(),
    };
    let label = match label.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &label[..end]),
        None => label,
    };
    match code.label(id) {
        Some(meaning) => format!("{label} ({meaning})"),
        None => label,
    }
}

/// What a node says when its children are left out.
pub fn closed(code: &Code, node: &TreeNode, is_crowded: bool) -> String {
    let whole = text(code, node.id);
    if columns(&whole) <= if is_crowded { CROWDED + 2 } else { SHORT_CODE } {
        return whole;
    }
    let mut label = node.label.as_str();
    while is_crowded && node.marks.is_empty() && columns(label) > CROWDED {
        let Some((start, _)) = label.rsplit_once(' ') else { break };
        label = start;
    }
    format!("{} …", label.trim_end_matches(['…', ' '])).trim_start().into()
}

/// East Asian characters and emoji take about two columns.
pub fn columns(label: &str) -> i32 {
    label.chars().map(|c| if c >= '\u{2e80}' { 2 } else { 1 }).sum()
}

fn of_form(code: &Code, id: NodeId) -> String {
    let patterns = || {
        let patterns = code.children(id).filter(|&child| is_pattern(code, child));
        patterns.map(|pattern| text(code, pattern)).collect::<Vec<_>>().join(" and ")
    };
    let term = code.term(id);
    match (term.form(), vocabulary(term).label) {
        // These two depend on how the term was printed.
        (Form::Fun { .. }, _) if code.look().lambda => format!("λ{}", patterns()),
        (Form::Cons { .. }, _) if code.children(id).any(|it| code.is_fragment(it)) => "list".into(),
        (_, Label::Code) => text(code, id),
        (_, Label::Text(text)) => text,
        (_, Label::Patterns(before, after)) => [before, &patterns(), after].concat(),
    }
}

/// A node's text on one line.
fn text(code: &Code, id: NodeId) -> String {
    let lines = code.text()[code.range(id)].lines();
    lines.map(str::trim_start).collect::<Vec<_>>().join(" ")
}
