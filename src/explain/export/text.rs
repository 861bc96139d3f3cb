//! Documents and proof trees as plain text.

use super::{Document, Entry};
use crate::derivation::Proof;
use crate::explain::{comment, plain};

/// Levels of a list that are indented. A deeper line gives its level as a number instead.
pub(super) const INDENTED: usize = 32;

/// Labels line up after the code, unless the code is wider than this.
const ALIGNED: usize = 76;

pub(super) fn write(document: &Document) -> String {
    let mut text = entries(document);
    if !document.entries.is_empty() && !document.closing.is_empty() {
        text.push('\n');
    }
    for sentence in &document.closing {
        text += &(plain(sentence) + "\n");
    }
    text
}

pub(super) fn entries(document: &Document) -> String {
    let signs = document.entries.iter().map(|entry| entry.lead.len()).max().unwrap_or(0);
    let body = |entry: &Entry| {
        let lead = match (document.is_nested, entry.lead) {
            (true, "") => spaces(2 * entry.depth.min(INDENTED)) + &level(entry, INDENTED),
            (true, word) => format!(
                "{}{}{word} ",
                spaces(2 * entry.depth.min(INDENTED)),
                level(entry, INDENTED)
            ),
            (false, _) if signs == 0 => String::new(),
            (false, sign) => format!("{}{sign} ", spaces(signs - sign.len())),
        };
        let code = entry.code.replace('\n', &format!("\n{}", spaces(lead.len())));
        lead + &code
    };
    let width = |body: &str| body.rsplit('\n').next().unwrap_or(body).chars().count();
    let bodies: Vec<String> = document.entries.iter().map(body).collect();
    let column = bodies.iter().map(|body| width(body)).filter(|&width| width <= ALIGNED).max();
    let mut text = String::new();
    for (entry, body) in document.entries.iter().zip(bodies) {
        if document.is_nested && entry.is_heading() {
            text += &format!("{}{}:\n", if text.is_empty() { "" } else { "\n" }, entry.label);
            continue;
        }
        let mut notes = entry.label.clone();
        if !entry.remarks.is_empty() {
            notes = format!("{notes}  {}", comment(&plain(&entry.remarks.join("; "))));
        }
        let gap = column.unwrap_or(0).saturating_sub(width(&body)) + 4;
        text += format!("{body}{}{}", spaces(gap), notes.trim_start()).trim_end();
        text.push('\n');
    }
    text
}

/// The depth of an entry that is too deep for its indentation to show it.
pub(super) fn level(entry: &Entry, indented: usize) -> String {
    if entry.depth > indented { format!("[{}] ", entry.depth) } else { String::new() }
}

pub(super) fn spaces(count: usize) -> String {
    " ".repeat(count)
}

pub fn proof_text(proof: &Proof) -> String {
    // Each level has a row of bars, and a row of text under it. Nodes come from left to right.
    let mut rows = vec![(String::new(), 0); 2 * proof.levels];
    let mut put = |row: usize, column: usize, text: &str| {
        let (row, used) = &mut rows[row];
        *row += &(spaces(column.saturating_sub(*used)) + text);
        *used = column.max(*used) + text.chars().count();
    };
    for node in &proof.nodes {
        let row = 2 * (proof.levels - 1 - node.depth);
        if node.is_judgement {
            put(
                row,
                node.bar.start,
                format!("{} {}", "-".repeat(node.bar.len()), node.rule).trim_end(),
            );
        }
        put(row + 1, node.column, &node.text);
    }
    rows.into_iter().filter(|(row, _)| !row.is_empty()).map(|(row, _)| row + "\n").collect()
}
