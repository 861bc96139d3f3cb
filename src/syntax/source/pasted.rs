//! What comes along when code is copied: prompts, the toplevel's answers and Markdown fences.
//!
//! Each function gives the length of what it finds at the start of `text`.

use super::typography::plain;

fn is_space(c: char) -> bool {
    plain(c) == ' '
}

/// The first line, without its ending.
fn line(text: &str) -> &str {
    text.split(['\n', '\r']).next().unwrap_or(text)
}

/// `# ` or `utop # `. With a word straight after it, `#` starts a directive instead.
pub(super) fn prompt(text: &str) -> Option<usize> {
    let after_name = text.strip_prefix("utop").map(|rest| rest.trim_start_matches(is_space));
    let rest = after_name.unwrap_or(text).strip_prefix('#')?;
    let directive = rest.starts_with(|c: char| c.is_ascii_lowercase()) && !rest.starts_with("let");
    (!directive).then_some(text.len() - rest.len())
}

/// Three or more backquotes or tildes, with the name of a language if that ends the line.
pub(super) fn fence(text: &str, starts_line: bool) -> Option<usize> {
    let tildes = starts_line && text.starts_with("~~~");
    if !tildes && !text.starts_with("```") {
        return None;
    }
    let rest = text.trim_start_matches(if tildes { '~' } else { '`' });
    let in_label = |c: char| c.is_ascii_alphanumeric() || is_space(c) || "{}.-=_\"".contains(c);
    let after_label = rest.trim_start_matches(in_label);
    if starts_line && (after_label.starts_with(['\n', '\r']) || (tildes && after_label.is_empty()))
    {
        return Some(text.len() - after_label.len());
    }
    (!tildes).then_some(text.len() - rest.len())
}

/// A terminal's code for a colour or a style, which takes no room on the screen.
pub(super) fn colour(text: &str) -> Option<usize> {
    let numbers = text.strip_prefix("\u{1b}[")?;
    let rest = numbers.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
    Some(text.len() - rest.strip_prefix(['m', 'K'])?.len())
}

/// The line that utop draws above each prompt.
pub(super) fn ruler(text: &str) -> Option<usize> {
    text.starts_with("─(").then(|| line(text).len())
}

/// All that the toplevel wrote for a phrase that was typed at its prompt: output, warnings and
/// answers. It runs to the next prompt if no code comes first, and otherwise to the last answer.
pub(super) fn reply(text: &str) -> Option<usize> {
    let (mut start, mut end) = (0, None);
    for line in text.split_inclusive(['\n', '\r']) {
        let words = line.trim_start_matches(is_space);
        if start > 0 && prompt(words).is_some() {
            return Some(text[..start].trim_ascii_end().len());
        }
        if line.starts_with("let ") || line.contains(";;") || fence(words, true).is_some() {
            break;
        }
        if end.is_none_or(|end| end <= start) {
            let rest = &text[start..];
            end = answer(rest).or_else(|| module(rest)).map(|length| start + length).or(end);
        }
        start += line.len();
    }
    end
}

/// What the toplevel says after `;;`, with the lines that it wraps onto.
pub(super) fn answer(text: &str) -> Option<usize> {
    let last = line(text);
    let value = last.starts_with("val ") && last.contains(" :");
    // What a phrase printed comes before the `-`, on the same line.
    let result = last.contains("- : ") && !last.contains(";;") && !last.contains("(*");
    if !(value || result || last.starts_with("Exception:")) {
        return None;
    }
    // With a `;;` on its line, a `val` belongs to a signature, and so does one that has no value.
    let end = with_wrapped_lines(text);
    (!value || (text[..end].contains('=') && !last.trim_end().ends_with(";;"))).then_some(end)
}

/// The toplevel's answer to a module: its signature, with no definition.
fn module(text: &str) -> Option<usize> {
    let end = with_wrapped_lines(text);
    let words = text[..end].trim_end();
    let is_signature = words.split(' ').nth(2) == Some(":") || line(words).ends_with(':');
    (words.starts_with("module ") && is_signature && !words.contains("struct")).then_some(end)
}

/// The first line, and those that it wraps onto.
fn with_wrapped_lines(text: &str) -> usize {
    let mut last = line(text);
    let mut end = last.len();
    loop {
        let rest = &text[end..];
        let rest = rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or("");
        let (next, unfinished) = (line(rest), last.trim_end().ends_with(['=', ':']));
        let wrapped = unfinished || next.starts_with(is_space);
        let words = next.trim_start_matches(is_space);
        if !wrapped || words.is_empty() || words.contains(";;") || prompt(words).is_some() {
            return end;
        }
        (last, end) = (next, text.len() - rest.len() + next.len());
    }
}
