//! Just enough reading of code to tell where one term of a trace ends and the next begins.

use std::ops::Range;

pub fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\''
}

pub fn is_operator_byte(byte: u8) -> bool {
    b"+-*/=<>|&@^%!:.".contains(&byte)
}

/// How a byte changes the number of open brackets.
pub fn nesting(byte: u8) -> isize {
    isize::from(b"([{".contains(&byte)) - isize::from(b")]}".contains(&byte))
}

/// The clean text with `_` for each byte inside a string or character literal.
pub fn mask_literals(clean: &str) -> String {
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
    &text[..text.bytes().take_while(|&byte| is_name_byte(byte)).count()]
}

fn last_word(text: &str) -> &str {
    &text[text.len() - text.bytes().rev().take_while(|&byte| is_name_byte(byte)).count()..]
}

const JOINING_WORDS: [&str; 7] = ["in", "then", "else", "with", "and", "when", "mod"];

/// Whether a term cannot end where `text` does.
pub fn needs_more(text: &str) -> bool {
    let text = text.trim_end();
    let is_float = |digits| last_word(digits).starts_with(|c: char| c.is_ascii_digit());
    if text.ends_with("...") || text.strip_suffix('.').is_some_and(is_float) {
        return false;
    }
    let word = last_word(text);
    text.bytes().last().is_some_and(|byte| is_operator_byte(byte) || b"([{,;".contains(&byte))
        || JOINING_WORDS.contains(&word)
        || ["if", "match", "try", "let", "rec", "fun", "function", "begin", "of"].contains(&word)
}

/// Whether a term cannot start where `text` does.
pub fn continues(text: &str) -> bool {
    text.bytes().next().is_some_and(|byte| is_operator_byte(byte) || b")]},;".contains(&byte))
        || JOINING_WORDS.contains(&first_word(text))
        || first_word(text) == "end"
}

/// The range without the white space at its ends.
pub fn trimmed(text: &str, range: Range<usize>) -> Range<usize> {
    let end = range.start + text[range.clone()].trim_ascii_end().len();
    end - text[range.start..end].trim_ascii_start().len()..end
}

pub fn column(text: &str, at: usize) -> usize {
    at - text[..at].rfind('\n').map_or(0, |newline| newline + 1)
}

pub fn line_before(text: &str, at: usize) -> &str {
    text[..at].rsplit('\n').nth(1).unwrap_or("")
}

/// The offsets in `range` of the characters before which no bracket is open.
pub fn outside_brackets(text: &str, range: Range<usize>) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    range.filter(move |&at| {
        let outside = depth == 0;
        depth += nesting(text.as_bytes()[at]);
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
        let before = || text[range.start..at].trim_end();
        starts_line
            && (before().ends_with(";;") || !needs_more(before()))
            && !continues(&text[at..range.end])
    })
}
