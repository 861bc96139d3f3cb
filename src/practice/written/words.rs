//! Just enough reading of code to tell where one term of a trace ends and the next begins.

use std::ops::Range;

/// A clean text, and a copy with its literals blanked, in which every sign is a real one.
#[derive(Clone)]
pub struct Text {
    pub clean: String,
    pub mask: String,
}

impl Text {
    pub fn new(clean: &str) -> Text {
        // These take as many bytes as `...`, so no offset moves.
        let clean = clean.to_string();
        let mut text = Text { mask: mask_literals(&clean), clean };
        let dots: Vec<usize> = text.mask.match_indices(['⋮', '⋯']).map(|(at, _)| at).collect();
        for at in dots {
            text.clean.replace_range(at..at + 3, "...");
            text.mask.replace_range(at..at + 3, "...");
        }
        text
    }

    /// The same text with spaces in these places. Its lines stay where they are.
    pub fn without(&self, places: &[Range<usize>]) -> Text {
        let blanked = |text: &str| {
            let mut bytes = text.as_bytes().to_vec();
            for place in places {
                bytes[place.clone()].iter_mut().filter(|b| **b != b'\n').for_each(|b| *b = b' ');
            }
            String::from_utf8_lossy(&bytes).into_owned()
        };
        Text { clean: blanked(&self.clean), mask: blanked(&self.mask) }
    }
}

pub fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\''
}

/// Unlike OCaml's names, those on paper may be Greek and have subscripts.
pub fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

pub fn is_operator_byte(byte: u8) -> bool {
    b"+-*/=<>|&@^%!:.".contains(&byte)
}

/// How a byte changes the number of open brackets.
pub fn nesting(byte: u8) -> isize {
    isize::from(b"([{".contains(&byte)) - isize::from(b")]}".contains(&byte))
}

/// The clean text with `_` for each byte inside a string or character literal.
fn mask_literals(clean: &str) -> String {
    let (mut bytes, mut at) = (clean.as_bytes().to_vec(), 0);
    while let Some(&byte) = bytes.get(at) {
        let is_prime = at > 0 && is_name_byte(bytes[at - 1]);
        let end = match (byte, &bytes[at + 1..]) {
            (b'"', _) => end_of_string(&bytes, at + 1),
            (b'\'', [b'\\', _, b'\'', ..]) if !is_prime => at + 3,
            (b'\'', [_, b'\'', ..]) if !is_prime => at + 2,
            _ => at,
        };
        bytes[(at + 1).min(end)..end].fill(b'_');
        at = end + 1;
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

fn end_of_string(bytes: &[u8], mut at: usize) -> usize {
    while let Some(&byte) = bytes.get(at).filter(|&&byte| byte != b'"') {
        at += if byte == b'\\' { 2 } else { 1 };
    }
    at.min(bytes.len())
}

pub fn first_word(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(is_name_character).len()]
}

pub fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(is_name_character).len()..]
}

/// The word, the run of operator characters or the single character that `text` starts with.
pub fn first_token(text: &str) -> &str {
    let symbols = text.bytes().take(8).take_while(|&b| is_operator_byte(b) && b != b'.').count();
    let single = text.chars().next().map_or(0, char::len_utf8);
    &text[..first_word(text).len().max(symbols).max(single)]
}

/// Each token of the text, with its offset.
pub fn tokens(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_ascii_start();
        let (at, token) = (text.len() - rest.len(), first_token(rest));
        rest = &rest[token.len()..];
        (!token.is_empty()).then_some((at, token))
    })
}

/// The length of the bracketed group that `text` starts with, if that is at most `most`.
pub fn end_of_group(text: &str, most: usize) -> Option<usize> {
    let mut depth = 0;
    let closed = text.bytes().take(most).position(|byte| {
        depth += nesting(byte);
        depth <= 0
    });
    closed.filter(|&last| last > 0).map(|last| last + 1)
}

const JOINING_WORDS: [&str; 7] = ["in", "then", "else", "with", "and", "when", "mod"];
const OPENING_WORDS: [&str; 9] =
    ["if", "match", "try", "let", "rec", "fun", "function", "begin", "of"];

/// Whether it is one of the keywords that are also English words.
pub fn is_keyword(word: &str) -> bool {
    JOINING_WORDS.contains(&word)
        || OPENING_WORDS.contains(&word)
        || ["end", "as", "or", "not", "true", "false", "type", "exception", "open", "assert"]
            .contains(&word)
}

/// Whether a term cannot end where `text` does.
pub fn needs_more(text: &str) -> bool {
    let text = text.trim_end();
    // Any other dot ends a float or a sentence, unless it is part of an operator such as `+.`.
    if let Some(before) = text.strip_suffix('.').filter(|it| !it.ends_with(['+', '-', '*', '/'])) {
        return before.trim_end_matches(|c| is_name_character(c) || c == ' ').ends_with('\\');
    }
    let word = last_word(text);
    let is_open = |byte| is_operator_byte(byte) || b"([{,;".contains(&byte);
    (text.bytes().last().is_some_and(is_open) && !text.ends_with(";;"))
        || JOINING_WORDS.contains(&word)
        || OPENING_WORDS.contains(&word)
}

/// Whether a term cannot start where `text` does.
pub fn continues(text: &str) -> bool {
    match first_word(text) {
        "" => text.bytes().next().is_some_and(|b| is_operator_byte(b) || b")]},;".contains(&b)),
        // Without a binding after it, `and` is the name of a Church operation.
        "and" => first_line(text).contains('='),
        word => word == "end" || JOINING_WORDS.contains(&word),
    }
}

/// Whether the code starts with a function, perhaps in brackets.
pub fn is_function(code: &str) -> bool {
    let code = code.trim_start_matches(['(', '[', ' ', '\n']);
    code.starts_with('\\') || ["fun", "function", "rec", "lambda"].contains(&first_word(code))
}

/// At most this many bytes of the text.
pub fn start_of(text: &str, bytes: usize) -> &str {
    &text[..(0..=bytes.min(text.len())).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)]
}

pub fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or(text)
}

/// The range without the white space at its ends.
pub fn trimmed(text: &str, range: Range<usize>) -> Range<usize> {
    let end = range.start + text[range.clone()].trim_ascii_end().len();
    end - text[range.start..end].trim_ascii_start().len()..end
}

/// The lines in `range` that are not blank, each without the white space at its ends.
pub fn lines(text: &str, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let mut next = range.start;
    let all = text[range].split('\n').map(move |line| {
        let start = next;
        next += line.len() + 1;
        trimmed(text, start..start + line.len())
    });
    all.filter(|line| !line.is_empty())
}

/// Counted in characters, so that `→ e` lines up with `  e`, near enough.
pub fn column(text: &str, at: usize) -> usize {
    text[..at].chars().rev().take_while(|&c| c != '\n').count()
}

pub fn line_before(text: &str, at: usize) -> &str {
    text[..at].rsplit('\n').nth(1).unwrap_or("")
}

/// The offsets in `range` of the characters before which no bracket is open.
pub fn outside_brackets(text: &str, range: Range<usize>) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    range.filter(move |&at| {
        let outside = depth == 0;
        depth = (depth + nesting(text.as_bytes()[at])).max(0);
        outside && text.is_char_boundary(at)
    })
}

/// The lines in `range` before which one term could end and with which another could start.
pub fn possible_starts(text: &str, range: Range<usize>) -> impl Iterator<Item = usize> {
    let range = trimmed(text, range);
    let mut after_newline = false;
    outside_brackets(text, range.clone()).filter(move |&at| {
        let byte = text.as_bytes()[at];
        let starts_line = after_newline && !byte.is_ascii_whitespace();
        after_newline = byte == b'\n' || (after_newline && byte == b' ');
        starts_line && !needs_more(&text[range.start..at]) && !continues(&text[at..range.end])
    })
}

/// What comes before `at` on its line.
pub fn line_up_to(text: &str, at: usize) -> &str {
    text[..at].rsplit('\n').next().unwrap_or("")
}
