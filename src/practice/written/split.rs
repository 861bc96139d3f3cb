//! Cuts a written trace into its terms and its definitions of abbreviations.

use std::ops::Range;

use super::marker::{Relation, marker};
use super::words::{
    column, first_word, is_name_byte, is_operator_byte, line_before, needs_more, nesting,
    possible_starts, trimmed,
};
use crate::syntax::Name;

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

#[derive(Clone, Debug)]
pub struct Abbreviation {
    pub name: Name,
    pub text: Range<usize>,
    /// Where its name or its opening word is.
    pub at: usize,
    /// If the name is defined more than once, this definition is for the terms from here on.
    pub from: usize,
}

struct Splitter<'a> {
    text: &'a str,
    entries: Vec<Entry>,
    abbreviations: Vec<Abbreviation>,
    /// Whether the text being read belongs to the last abbreviation, not the last entry.
    defining: bool,
    /// Where that text has its first character, and in which column.
    first: Option<(usize, usize)>,
    lets_without_in: Vec<usize>,
}

/// `text` has its literals masked. The first entry is a `Start`, whose text may be blank.
pub fn split(text: &str) -> (Vec<Entry>, Vec<Abbreviation>) {
    let mut splitter = Splitter {
        text,
        entries: vec![Entry::default()],
        abbreviations: Vec::new(),
        defining: false,
        first: None,
        lets_without_in: lets_without_in(text),
    };
    splitter.scan();
    splitter.find_first_term();
    (splitter.entries, splitter.abbreviations)
}

impl Splitter<'_> {
    fn scan(&mut self) {
        let (text, bytes) = (self.text, self.text.as_bytes());
        // A program may define its own `-->`. Then only the start of a line tells the two apart.
        let is_operator = ["(-->)", "( --> )"].iter().any(|section| text.contains(section));
        let (mut at, mut depth, mut line, mut starts_line) = (0, 0, 0, true);
        while let Some(&byte) = bytes.get(at) {
            if byte == b'\n' {
                (line, starts_line) = (at + 1, true);
            }
            if byte.is_ascii_whitespace() || !text.is_char_boundary(at) {
                at += 1;
                continue;
            }
            let stands_free =
                depth == 0 && !is_operator && (at == 0 || !is_operator_byte(bytes[at - 1]));
            let sign =
                marker(&text[at..]).filter(|sign| starts_line || (stands_free && !sign.weak));
            if let Some(sign) = sign {
                self.close(at);
                let (relation, weak, text) = (sign.relation, sign.weak, at + sign.length..0);
                self.entries.push(Entry { relation, at, text, weak, starts_line });
                (self.defining, self.first, depth) = (false, None, 0);
                at += sign.length;
            } else if let Some(abbreviation) = self.abbreviation(at, at - line, starts_line, depth)
            {
                self.close(at);
                at = abbreviation.text.start;
                self.abbreviations.push(abbreviation);
                (self.defining, self.first) = (true, None);
            } else {
                self.first = self.first.or(Some((at, at - line)));
                depth += nesting(byte);
                at += first_word(&text[at..]).len().max(1);
            }
            starts_line = false;
        }
        self.close(text.len());
    }

    fn close(&mut self, end: usize) {
        let range = match self.defining {
            true => self.abbreviations.last_mut().map(|abbreviation| &mut abbreviation.text),
            false => self.entries.last_mut().map(|entry| &mut entry.text),
        };
        if let Some(range) = range {
            let kept = self.text[range.start..end].trim_ascii_end();
            // A comma may lead on to a `where`.
            let comma = kept.ends_with(',') && first_word(&self.text[end..]).len() > 1;
            range.end = if comma { range.start + kept.len() - 1 } else { end };
        }
    }

    /// `F = …`, `let F = …` with no `in`, `where F = …`, `f := …` and the like.
    fn abbreviation(
        &self,
        at: usize,
        indent: usize,
        starts_line: bool,
        depth: isize,
    ) -> Option<Abbreviation> {
        let rest = &self.text[at..];
        let opening = first_word(rest);
        if depth != 0 || opening.is_empty() || !(starts_line || opening == "where") {
            return None;
        }
        let openings = ["where", "let", "with", "and", "def", "define", "abbreviation"];
        let introduced = openings.iter().any(|word| word.eq_ignore_ascii_case(opening));
        let named =
            if introduced { rest[opening.len()..].trim_start_matches([' ', ':']) } else { rest };
        let name = first_word(named);
        let after_name = named[name.len()..].trim_start_matches(' ');
        let signs = [":=", "≜", "≡", "≝", "stands for ", "be ", "="];
        let (sign, body) = signs.iter().find_map(|&s| Some((s, after_name.strip_prefix(s)?)))?;
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) || body.starts_with(['=', '>']) {
            return None;
        }
        let capital = name.starts_with(|c: char| c.is_ascii_uppercase())
            && !["None", "Some", "Left", "Right"].contains(&name);
        let before = self.first.map_or("", |(first, _)| self.text[first..at].trim_end());
        let is_sentence =
            matches!(self.entries.last(), Some(last) if last.relation == Relation::NoStep);
        let follows_a_term =
            self.defining || is_sentence || !needs_more(before.trim_end_matches(','));
        let is_definition = match opening {
            _ if !follows_a_term => false,
            _ if !sign.is_ascii() || sign == ":=" => true,
            "where" => capital || starts_line,
            "let" => capital && self.lets_without_in.binary_search(&at).is_ok(),
            "and" => capital && self.defining,
            "with" => capital,
            _ if introduced => true,
            _ => {
                let code = body.trim_start().trim_start_matches('(');
                let is_function =
                    code.starts_with('\\') || ["fun", "rec"].contains(&first_word(code));
                let is_outside = match self.first {
                    Some((_, column)) => indent <= column || is_sentence,
                    None => self.entries.len() == 1 || is_sentence,
                };
                (capital || (is_function && sign == "=")) && is_outside
            }
        };
        let start = self.text.len() - body.len();
        let from = match (opening, self.abbreviations.last()) {
            ("and", Some(last)) => last.from,
            ("where", _) => self.entries.last().map_or(at, |entry| entry.at),
            _ => at,
        };
        is_definition.then(|| Abbreviation { name: Name::new(name), text: start..start, at, from })
    }

    /// When abbreviations come first, no sign says where the last one ends and the trace begins.
    fn find_first_term(&mut self) {
        let text = self.text;
        if !trimmed(text, self.entries[0].text.clone()).is_empty() {
            return;
        }
        let first_sign = self.entries.get(1).map_or(text.len(), |entry| entry.at);
        let leading =
            self.abbreviations.partition_point(|abbreviation| abbreviation.at < first_sign);
        for abbreviation in self.abbreviations[..leading].iter_mut().rev() {
            if let Some(start) = start_of_term(text, abbreviation.text.clone()) {
                self.entries[0].text = start..std::mem::replace(&mut abbreviation.text.end, start);
                return;
            }
        }
        // `A = B` alone is a comparison.
        if let [only] = &self.abbreviations[..leading]
            && first_word(&text[only.at..]) == only.name.text()
        {
            self.entries[0].text = only.at..only.text.end;
            self.abbreviations.remove(0);
        }
    }
}

/// The line that most likely starts a second term: after a blank line, or else not indented more.
fn start_of_term(text: &str, range: Range<usize>) -> Option<usize> {
    let starts: Vec<usize> = possible_starts(text, range).collect();
    let line_before = |at| line_before(text, at);
    let indent = |line: &str| line.len() - line.trim_start().len();
    let after_blank = starts.iter().find(|&&at| line_before(at).trim().is_empty());
    let level = || starts.iter().rfind(|&&at| column(text, at) <= indent(line_before(at)));
    after_blank.or_else(level).or(starts.first()).copied()
}

/// The offset of each `let` that has no `in` before the next arrow, in order.
fn lets_without_in(text: &str) -> Vec<usize> {
    let (mut open, mut settled, mut at) = (Vec::new(), 0, 0);
    while let Some(&byte) = text.as_bytes().get(at) {
        let word = if is_name_byte(byte) { first_word(&text[at..]) } else { "" };
        match word {
            "let" => open.push(at),
            "in" if open.len() > settled => _ = open.pop(),
            _ if text.as_bytes()[at..].starts_with(b"-->") => settled = open.len(),
            _ => {}
        }
        at += word.len().max(1);
    }
    open
}
