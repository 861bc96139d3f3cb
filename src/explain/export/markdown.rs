//! Documents as CommonMark. A user's text is always inside a code span or a fenced block.

use super::Document;
use super::text::{self, level, spaces};
use crate::explain::{quote, spans};

/// Levels of a list that are nested. Some renderers stop at ten.
const NESTED: usize = 8;

pub(super) fn write(document: &Document) -> String {
    let mut markdown = String::new();
    if document.is_nested {
        for entry in &document.entries {
            if entry.is_heading() {
                let gap = if markdown.is_empty() { "" } else { "\n" };
                markdown += &format!("{gap}**{}**\n\n", prose(&entry.label));
                continue;
            }
            let (indent, level) = (spaces(2 * entry.depth.min(NESTED)), level(entry, NESTED));
            let lead = format!("{level}{} ", entry.lead);
            markdown += &format!("{indent}- {}{}", prose(lead.trim_start()), quote(&entry.code));
            let notes = [&entry.label].into_iter().chain(&entry.remarks);
            for note in notes.filter(|note| !note.is_empty()) {
                markdown += &format!(" *({})*", prose(note));
            }
            markdown.push('\n');
        }
    } else if !document.entries.is_empty() {
        markdown = fenced(&text::entries(document), "ocaml");
    }
    for sentence in &document.closing {
        markdown += &format!("\n{}\n", prose(sentence));
    }
    markdown
}

/// A code block whose fence is longer than any run of backquotes in it.
pub fn fenced(code: &str, language: &str) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{}\n{fence}\n", code.trim_end_matches('\n'))
}

fn prose(text: &str) -> String {
    let mut markdown = String::new();
    for (is_code, span) in spans(text) {
        if is_code {
            markdown += &quote(span);
            continue;
        }
        for c in span.chars() {
            markdown.extend("\\*_[]<>&#|~$`".contains(c).then_some('\\'));
            markdown.push(c);
        }
    }
    markdown
}
