//! Cuts a written trace at its signs, and finds its definitions of abbreviations.

use std::ops::Range;

use super::definitions::{Definition, ENCLOSED_BYTES, Head, Link, head, lets_without_in};
use super::marker::{Arrows, Marker, Relation, marker};
use super::vocabulary::Vocabulary;
use super::words::{
    continues, end_of_group, first_token, first_word, is_keyword, is_operator_byte, needs_more,
    nesting,
};
use crate::syntax::store::location_number;

/// Spaces that set a remark off from the term on its line.
pub const MARGIN: &str = "   ";

/// A sign and the text up to the next one. Offsets are into the clean text.
#[derive(Clone, Debug, Default)]
pub struct Entry {
    pub relation: Relation,
    /// Where the sign is.
    pub at: usize,
    pub text: Range<usize>,
    /// The sign may only be a line break in the term before it.
    pub weak: bool,
    pub starts_line: bool,
}

/// How to read `let I = \x.x` with no `in`.
#[derive(Clone, Copy, PartialEq)]
pub enum Lets {
    Abbreviate,
    BelongToProgram,
}

#[derive(Default)]
pub struct Parts {
    /// The first is a `Start`, whose text may be blank. Their texts include the definitions.
    pub entries: Vec<Entry>,
    pub definitions: Vec<Definition>,
    /// Whether the choice of [`Lets`] made a difference.
    pub has_lets: bool,
}

/// What has been seen on the current line.
#[derive(Default)]
struct Line<'a> {
    start: usize,
    tokens: usize,
    /// The sign that it starts with.
    sign: Option<&'a str>,
    starts_in_english: bool,
    has_english: bool,
    ends_in_english: bool,
    has_code: bool,
    /// Whether the rest of it is a remark, in which an arrow is no claim of the trace.
    is_remark: bool,
}

struct Splitter<'a> {
    text: &'a str,
    vocabulary: &'a Vocabulary,
    lets: Lets,
    lets_without_in: Vec<usize>,
    /// A program may define its own `-->`. Then only the start of a line tells the two apart.
    is_operator: &'a dyn Fn(&str) -> bool,
    parts: Parts,
    line: Line<'a>,
    depth: isize,
    arrows: Arrows,
    /// Whether the code so far is complete, or was only words.
    may_end: bool,
    /// The column of the term being read, once it has begun.
    column: Option<usize>,
    /// The indentation of the definition being read.
    defining: Option<usize>,
    has_leading_signs: bool,
}

pub fn split(
    mask: &str,
    vocabulary: &Vocabulary,
    lets: Lets,
    is_operator: &dyn Fn(&str) -> bool,
) -> Parts {
    let mut splitter = Splitter {
        text: mask,
        vocabulary,
        lets,
        lets_without_in: lets_without_in(mask, vocabulary),
        is_operator,
        parts: Parts { entries: vec![Entry::default()], ..Parts::default() },
        line: Line::default(),
        depth: 0,
        arrows: Arrows::default(),
        may_end: true,
        column: None,
        defining: None,
        has_leading_signs: false,
    };
    splitter.scan();
    splitter.parts
}

/// Whether a line that starts so says what the trace below it will show.
pub fn states_goal(word: &str) -> bool {
    ["show", "prove", "claim", "goal", "verify", "check"]
        .iter()
        .any(|it| it.eq_ignore_ascii_case(word))
}

impl<'a> Splitter<'a> {
    fn scan(&mut self) {
        let mut at = 0;
        while let Some(&byte) = self.text.as_bytes().get(at) {
            if byte == b'\n' {
                self.end_line(at);
            }
            if byte.is_ascii_whitespace() {
                at += 1;
                continue;
            }
            at = match self.sign(at) {
                Some(sign) => self.start_entry(at, sign),
                None => self.start_definition(at).unwrap_or_else(|| self.pass_token(at)),
            };
            self.line.tokens += 1;
        }
        self.end_definition(at);
        self.end_entry(at);
    }

    fn end_line(&mut self, at: usize) {
        if self.line.tokens > 0 {
            let line = &self.text[self.line.start..at];
            self.may_end = self.line.has_english
                || !needs_more(line)
                || line.ends_with(':')
                || (self.defining.is_some() && line.trim_end().ends_with([',', ';']));
        } else if self.may_end && self.depth == 0 && self.has_body(at) {
            self.end_definition(at);
        }
        self.line = Line { start: at + 1, ..Line::default() };
    }

    fn sign(&self, at: usize) -> Option<Marker> {
        let (before, rest) = self.text.split_at(at);
        if self.line.tokens == 0 {
            let continues_definition = self.defining.is_some() && self.arrows != Arrows::AreSigns;
            let sign = marker(rest).filter(|sign| !(sign.weak && continues_definition));
            return sign.or_else(|| self.dots(at));
        }
        // In `by addition --> 7` the remark is over, and in `because 3 + 4 --> 7` it is not.
        let in_remark = self.line.is_remark && !self.line.ends_in_english;
        if self.depth > 0 || in_remark || before.bytes().last().is_some_and(is_operator_byte) {
            return None;
        }
        let sign = marker(rest).filter(|_| !(self.is_operator)(first_token(rest)))?;
        let is_arrow = sign.relation != Relation::Equal && self.arrows == Arrows::AreSigns;
        let is_spelt_alike = self.line.sign.is_none_or(|first| first.starts_with("->"));
        (!sign.weak || (is_arrow && is_spelt_alike)).then_some(sign)
    }

    /// Dots at the start of a line stand for steps, unless they stand for a part of a term.
    fn dots(&self, at: usize) -> Option<Marker> {
        let rest = &self.text[at..];
        let after = rest.trim_start_matches(['.', ' ']);
        let length = rest[..rest.len() - after.len()].trim_end().len();
        let word = first_word(after);
        let is_alone =
            after.is_empty() || after.starts_with(['\n', '(', '[']) || marker(after).is_some();
        let is_dots =
            rest.starts_with("..") || rest.starts_with(". .") || (length == 1 && is_alone);
        let is_folded =
            || self.parts.entries.last().is_some_and(|it| at - it.at > ENCLOSED_BYTES / 2);
        let is_remark = self.vocabulary.is_english(word) || word == "and";
        (is_dots && (is_alone || is_remark) && self.depth == 0 && self.may_end && !is_folded())
            .then_some(Marker { relation: Relation::Dots, length, weak: false })
    }

    fn start_entry(&mut self, at: usize, Marker { relation, length, weak }: Marker) -> usize {
        self.end_definition(at);
        self.end_entry(at);
        let (starts_line, end) = (self.line.tokens == 0, at + length);
        self.parts.entries.push(Entry { relation, at, text: end..end, weak, starts_line });
        if starts_line {
            (self.line.sign, self.has_leading_signs) = (Some(&self.text[at..end]), true);
        }
        (self.line.has_code, self.line.starts_in_english, self.line.is_remark) =
            (false, false, false);
        (self.depth, self.arrows, self.column) = (0, Arrows::AreSigns, None);
        end
    }

    fn end_entry(&mut self, end: usize) {
        if let Some(entry) = self.parts.entries.last_mut() {
            entry.text.end = end;
        }
    }

    fn pass_token(&mut self, at: usize) -> usize {
        let (before, rest) = self.text.split_at(at);
        let token = if rest.starts_with(";;") { ";;" } else { first_token(rest) };
        let (starts_line, column) = (self.line.tokens == 0, at - self.line.start);
        let is_english = self.vocabulary.is_english(token);
        if self.depth == 0 {
            let is_outside = self.defining.is_some_and(|indent| column <= indent) || is_english;
            if starts_line && self.may_end && is_outside && !continues(rest) && self.has_body(at) {
                self.end_definition(at);
            }
            self.arrows = self.arrows.after(rest, starts_line);
            let line = &mut self.line;
            let follows_term = line.sign.is_some() && line.has_code;
            line.is_remark |= follows_term && (is_english || before.ends_with(MARGIN));
            line.is_remark |= line.starts_in_english && !is_english && self.has_leading_signs;
            line.starts_in_english |= starts_line && is_english;
            line.is_remark |=
                starts_line && is_english && states_goal(token) && rest.trim_end().contains('\n');
            line.has_english |= is_english;
            line.ends_in_english = is_english;
            line.has_code |= !is_english;
        }
        if self.defining.is_none() && !self.line.starts_in_english {
            self.column.get_or_insert(column);
        }
        self.depth = (self.depth + nesting(rest.as_bytes()[0])).max(0);
        if token == ";;" {
            self.end_definition(at + token.len());
        }
        at + token.len()
    }

    fn has_body(&self, at: usize) -> bool {
        let last = self.parts.definitions.last().filter(|_| self.defining.is_some());
        last.is_some_and(|it| !self.text[it.text.start..at].trim_start().is_empty())
    }

    fn end_definition(&mut self, end: usize) {
        if let (Some(_), Some(last)) = (self.defining.take(), self.parts.definitions.last_mut()) {
            (last.text.end, last.whole.end, self.arrows) = (end, end, Arrows::AreSigns);
        }
    }

    /// Starts a definition if there is one here, and gives the offset to go on from.
    fn start_definition(&mut self, at: usize) -> Option<usize> {
        let rest = (self.depth == 0).then(|| &self.text[at..])?;
        let group = rest.starts_with(['(', '[']).then(|| &rest[1..]).map(str::trim_start);
        let start = self.text.len() - group.unwrap_or(rest).len();
        let head = head(&self.text[start..], self.vocabulary)?;
        let (text_end, whole_end) = match (group, head.end) {
            (Some(_), _) => {
                let end = at + end_of_group(rest, ENCLOSED_BYTES)?;
                let is_let =
                    head.opener == "let" && self.lets_without_in.binary_search(&start).is_err();
                let is_meant = match head.opener {
                    "" => head.has_capital() && head.is_function,
                    _ => head.has_capital() || head.is_function,
                };
                let text_end = head.end.map_or(end - 1, |it| (start + it).min(end - 1));
                (is_meant && !is_let && start + head.body < end).then_some((text_end, Some(end)))?
            }
            (None, _) if !self.defines(at, &head) => return None,
            (None, Some(end)) => {
                (at + end, Some(rest.find('\n').map_or(self.text.len(), |it| at + it)))
            }
            (None, None) => (at + head.body, None),
        };
        let from = match (head.opener, self.parts.definitions.last()) {
            ("and", Some(last)) => last.from,
            _ if head.opener == "where" || self.line.tokens > 0 => {
                self.parts.entries.last().map_or(at, |entry| entry.at)
            }
            _ => at,
        };
        let indent = self.text[self.line.start..].bytes().take_while(|&byte| byte == b' ').count();
        self.end_definition(at);
        self.parts.has_lets |= head.opener == "let" && group.is_none();
        self.parts.definitions.push(Definition {
            name: head.name.into(),
            text: start + head.body..text_end,
            whole: at..whole_end.unwrap_or(text_end),
            from,
            may_compare: head.opener.is_empty() && head.link == Link::Equals && !head.is_function,
        });
        (self.defining, self.arrows) = (whole_end.is_none().then_some(indent), Arrows::AreSigns);
        self.line = Line { start: self.line.start, tokens: self.line.tokens, ..Line::default() };
        Some(whole_end.unwrap_or(text_end))
    }

    /// Whether a head that is outside all brackets is a definition, and no part of a term.
    fn defines(&self, at: usize, head: &Head) -> bool {
        let (starts_line, opener) = (self.line.tokens == 0, head.opener);
        let before = self.text[..at].trim_end_matches(' ');
        let is_named = head.has_capital() || head.is_function;
        let is_next = self.defining.is_some() && self.has_body(at);
        let ends_trace =
            self.parts.entries.last().is_some_and(|it| it.relation == Relation::NoStep);
        let follows_a_term =
            self.may_end || ends_trace || is_next || before.trim_end().ends_with(',');
        let body = self.text[at + head.body..].trim_start_matches(['(', ' ', '\n']);
        if is_keyword(head.name)
            && !["true", "false", "and", "or", "not", "if"].contains(&head.name)
        {
            return false;
        }
        let is_reference = location_number(head.name).is_some()
            || (self.vocabulary.is_name(head.name) && self.vocabulary.is_name("ref"));
        if head.link == Link::Sign && is_reference && !head.has_capital() {
            return false;
        }
        match opener {
            "let" if head.link == Link::Equals => {
                let follows = self.parts.has_lets && self.parts.entries.len() == 1;
                self.lets == Lets::Abbreviate
                    && (head.has_capital() || body.starts_with('\\') || follows)
                    && ((starts_line && follows_a_term) || (follows && self.column.is_none()))
                    && self.lets_without_in.binary_search(&at).is_ok()
            }
            "and" => is_next && is_named,
            // Each may be OCaml's own, as in `{ r with x = 1 }` and `match r with F -> …`.
            "with" => head.has_capital() && (follows_a_term || !starts_line),
            "" if !starts_line => {
                let is_listed = before.ends_with([',', ';', '.']) || at - before.len() > 1;
                is_named
                    && (is_next && is_listed && !needs_more(before.trim_end_matches([',', ';']))
                        || (self.line.has_english && self.line.starts_in_english))
            }
            _ if !starts_line => is_named && first_word(&self.text[at..]).len() > 1,
            "" if head.link == Link::Equals => {
                let is_outside = match self.column {
                    Some(column) => at - self.line.start <= column || ends_trace,
                    None => self.parts.entries.len() == 1 || ends_trace,
                };
                let is_listed =
                    is_next && self.column.is_none() && !body.starts_with(char::is_numeric);
                follows_a_term && (is_next || is_outside) && (is_named || is_listed)
            }
            _ => follows_a_term,
        }
    }
}
