//! The ways to say that a name stands for a term: `F = …`, `where f := …`, `Write G for …`.

use std::ops::Range;

use super::vocabulary::Vocabulary;
use super::words::{first_line, first_word, is_function, is_keyword, last_word, start_of, tokens};
use crate::syntax::{is_built_in, source};

/// Bytes of a definition that is written inside brackets, inside a comment or before its name.
pub const ENCLOSED_BYTES: usize = 2_000;

/// Words that may lead up to the name, as in "We will write".
const OPENERS: [&str; 30] = [
    "where",
    "let",
    "with",
    "and",
    "def",
    "define",
    "abbreviation",
    "abbreviations",
    "abbreviate",
    "write",
    "writing",
    "call",
    "denote",
    "use",
    "using",
    "we",
    "we'll",
    "i",
    "i'll",
    "will",
    "us",
    "let's",
    "recall",
    "that",
    "note",
    "here",
    "given",
    "set",
    "suppose",
    "now",
];

/// What may stand between the name and the term, each before any other that starts it.
const SIGNS: [&str; 9] = ["::=", ":=", "≜", "≡", "≝", "=def ", "=_def ", "=df ", "="];
const PHRASES: [&str; 12] = [
    "stands for",
    "stand for",
    "abbreviates",
    "abbreviate",
    "denotes",
    "denote",
    "means",
    "mean",
    "be",
    "is",
    "as",
    "for",
];

/// Words that may pad such a phrase, as in "is an abbreviation for the term".
const PADDING: [&str; 15] = [
    "to",
    "an",
    "a",
    "the",
    "short",
    "shorthand",
    "abbreviation",
    "defined",
    "name",
    "for",
    "as",
    "term",
    "expression",
    "combinator",
    "following",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Link {
    /// `=`, which may also compare, or belong to a `let`.
    Equals,
    /// A sign that only defines, such as `:=`.
    Sign,
    Words,
}

/// The start of what may be a definition. Offsets are into the text that it was found in.
pub struct Head<'a> {
    /// The last word before the name, if there is one.
    pub opener: &'a str,
    pub name: &'a str,
    pub link: Link,
    pub body: usize,
    /// Where the term ends, if the name comes after it.
    pub end: Option<usize>,
    /// Whether the term starts with a function.
    pub is_function: bool,
}

impl Head<'_> {
    pub fn has_capital(&self) -> bool {
        !self.name.is_ascii()
            || (self.name.starts_with(char::is_uppercase) && !is_built_in(self.name))
    }
}

pub fn head<'a>(text: &'a str, vocabulary: &Vocabulary) -> Option<Head<'a>> {
    let (mut opener, mut rest) = ("", text);
    for _ in 0..6 {
        let name = first_word(rest);
        if name.is_empty() {
            return None;
        }
        if let Some((link, body)) = link(&rest[name.len()..]) {
            let (is_function, body_at) = (is_function(body), text.len() - body.len());
            let head = Head { opener, name, link, body: body_at, end: None, is_function };
            let next = first_word(body.trim_start());
            let is_code = !vocabulary.is_english(next) && (!is_keyword(next) || is_function);
            // "F is a function" and "use 2 for x" define nothing.
            let is_meant = is_function || (head.has_capital() && !opener.is_empty() && is_code);
            // In `I I z = …`, `I` is a combinator.
            if opener != "I"
                && (link != Link::Words
                    || (is_meant
                        && !(next == "function"
                            && body.trim_start()[next.len()..].starts_with(['\n', '.']))))
            {
                return Some(head);
            }
        }
        if !OPENERS.contains(&&name.to_ascii_lowercase()[..]) {
            return None;
        }
        (opener, rest) = (name, rest[name.len()..].trim_start_matches([' ', ':', ',']));
        if let Some(head) = name_last(opener, text, text.len() - rest.len()) {
            return Some(head);
        }
    }
    None
}

fn link(after_name: &str) -> Option<(Link, &str)> {
    let text = after_name.trim_start_matches(' ');
    if let Some((sign, body)) = SIGNS.iter().find_map(|&s| Some((s, text.strip_prefix(s)?))) {
        let is_arrow = super::marker::marker(text).is_some_and(|it| it.length > sign.len());
        return (!is_arrow).then_some((if sign == "=" { Link::Equals } else { Link::Sign }, body));
    }
    let text = text.strip_prefix("to ").unwrap_or(text);
    let mut body = PHRASES.iter().find_map(|phrase| {
        text.strip_prefix(phrase).filter(|body| body.starts_with([' ', ':', '\n']))
    })?;
    loop {
        body = body.trim_start_matches([' ', ':']);
        match first_word(body) {
            word if PADDING.contains(&word) => body = &body[word.len()..],
            _ => return Some((Link::Words, body)),
        }
    }
}

/// "Abbreviate … as F", "Denote … by F", "Call … F".
fn name_last<'a>(opener: &'a str, text: &'a str, body: usize) -> Option<Head<'a>> {
    let is_verb = ["abbreviate", "write", "writing", "denote", "call"]
        .contains(&&opener.to_ascii_lowercase()[..]);
    let line = (is_verb && is_function(&text[body..]))
        .then(|| start_of(&text[body..], ENCLOSED_BYTES))
        .map(first_line)?;
    let line = line.trim_end_matches([' ', '.', ':', ',']);
    let name = last_word(line);
    let before = line[..line.len() - name.len()].trim_end();
    let term = before.strip_suffix(" as").or(before.strip_suffix(" by"));
    let term = term.or(opener.eq_ignore_ascii_case("call").then_some(before))?;
    let end = Some(body + term.len());
    (!name.is_empty()).then_some(Head {
        opener,
        name,
        link: Link::Words,
        body,
        end,
        is_function: true,
    })
}

/// The text with `[ … ]` in place of each `(* … *)` that holds a definition, such as
/// `(* F = rec f -> … *)`. No offset moves.
pub fn with_commented_definitions(text: &str) -> String {
    let (mut opened, mut from) = (text.to_string(), 0);
    while let Some(start) = text[from..].find("(*").map(|at| from + at) {
        let Some(end) = text[start + 2..].find("*)").map(|at| start + 2 + at) else { break };
        from = end + 2;
        let inside = &text[start + 2..end];
        let is_definition = |clean: source::Clean| {
            let head = head(clean.text().trim_start(), &Vocabulary::default());
            head.is_some_and(|head| head.has_capital() && head.is_function)
        };
        let is_short = inside.len() < ENCLOSED_BYTES && inside.contains(['>', '.']);
        let in_string = || {
            text[..start]
                .bytes()
                .rev()
                .take(ENCLOSED_BYTES)
                .take_while(|byte| !b"\r\n".contains(byte))
                .any(|byte| byte == b'"')
        };
        if is_short && source::clean(inside).is_ok_and(is_definition) && !in_string() {
            opened.replace_range(start..start + 2, " [");
            opened.replace_range(end..end + 2, "] ");
        }
    }
    opened
}

/// The offset of each `let` that has no `in` before the next arrow, in order.
pub fn lets_without_in(mask: &str, vocabulary: &Vocabulary) -> Vec<usize> {
    let (mut open, mut settled, mut previous) = (Vec::new(), 0, "");
    for (at, token) in tokens(mask) {
        let in_sentence = || {
            let next = first_word(mask[at + token.len()..].trim_start_matches(' '));
            vocabulary.is_english(previous) || vocabulary.is_english(next)
        };
        match token {
            "let" => open.push(at),
            "in" if open.len() > settled && !in_sentence() => _ = open.pop(),
            _ if token.starts_with("-->") => settled = open.len(),
            _ => {}
        }
        previous = token;
    }
    open
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub text: Range<usize>,
    /// All of it, with its name and its opening words.
    pub whole: Range<usize>,
    /// If the name is defined more than once, this definition is for the terms from here on.
    pub from: usize,
    /// Whether it has no opening word and a plain `=`.
    pub may_compare: bool,
}
