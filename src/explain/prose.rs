//! The small parts of sentences. Code stands between backquotes, as in Markdown.

use super::vocabulary::vocabulary;
use crate::syntax::{Term, print};

/// Code that holds backquotes itself is set off by a longer run of them, and spaces.
pub fn quote(code: &str) -> String {
    match code.split(|c| c != '`').map(str::len).max() {
        Some(0) | None => format!("`{code}`"),
        Some(longest) => format!("{0} {code} {0}", "`".repeat(longest + 1)),
    }
}

/// A term, folded to fit in a sentence.
pub fn quoted(term: &Term) -> String {
    quote(&print::brief(term))
}

/// The runs of a text, each with whether it is code. A backquote with no partner is plain text.
pub fn spans(mut text: &str) -> impl Iterator<Item = (bool, &str)> {
    std::iter::from_fn(move || {
        let fence = &text[..text.len() - text.trim_start_matches('`').len()];
        let rest = &text[fence.len()..];
        if let Some((code, after)) = rest.split_once(fence).filter(|_| !fence.is_empty()) {
            text = after;
            return Some((true, if fence.len() > 1 { code.trim_matches(' ') } else { code }));
        }
        let words;
        (words, text) = text.split_at(fence.len() + rest.find('`').unwrap_or(rest.len()));
        (!words.is_empty()).then_some((false, words))
    })
}

/// A text without the backquotes around its code.
pub fn plain(text: &str) -> String {
    spans(text).map(|span| span.1).collect()
}

/// A text with the functions that it quotes written `λx.e`, as the printer writes them on request.
pub fn in_lambda_notation(text: &str) -> String {
    let in_name = |c: char| c.is_alphanumeric() || "_'$".contains(c);
    let mut changed = String::new();
    for (is_code, mut rest) in spans(text) {
        let mut code = String::new();
        // A string may hold the same words, so code after a quote stays as it is.
        while let Some((before, after)) = rest.split_once("fun ").filter(|_| is_code) {
            let (name, body) = after.split_once(" -> ").unwrap_or_default();
            let is_simple = name.starts_with(|c: char| in_name(c) && !c.is_ascii_digit())
                && name.chars().all(in_name)
                && !(before.ends_with(in_name) || code.contains('"') || before.contains('"'));
            let dot = if body.starts_with('-') { ". " } else { "." };
            code.extend(if is_simple {
                [before, "λ", name, dot]
            } else {
                [before, "fun ", "", ""]
            });
            rest = if is_simple { body } else { after };
        }
        code += rest;
        changed += &if is_code { quote(&code) } else { code };
    }
    changed
}

/// `12,000`
pub fn number(n: u64) -> String {
    let mut digits = n.to_string();
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    digits
}

/// `1 step`, `2 steps`
pub fn count(n: u64, noun: &str) -> String {
    format!("{} {noun}{}", number(n), if n == 1 { "" } else { "s" })
}

/// `a`, `a and b`, `a, b and c`. A long list ends with how many more there are.
pub(super) fn list(items: &mut dyn Iterator<Item = String>) -> String {
    let mut shown: Vec<String> = items.take(8).collect();
    match items.count() {
        0 => {}
        more => shown.push(format!("{} more", number(more as u64))),
    }
    match shown.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, earlier)) => format!("{} and {last}", earlier.join(", ")),
        None => String::new(),
    }
}

/// What sort of value a term is or a pattern is for, such as "an integer".
pub(super) fn sort_of(term: &Term) -> &'static str {
    vocabulary(term).sort.unwrap_or(if term.is_function() { "a function" } else { "not a value" })
}

/// "`true` is a boolean"
pub(super) fn what_is(term: &Term) -> String {
    format!("{} is {}", quoted(term), sort_of(term))
}
