//! The reasons and remarks that people write beside their terms, such as `(step let)`.
//!
//! Passing over a part of a wrong term would make it right. So a reason needs evidence that it is
//! no code, and the less it is set off from the term, the more evidence it needs.

use std::ops::Range;

use super::marker::marker;
use super::split::MARGIN;
use super::vocabulary::Vocabulary;
use super::words::{
    end_of_group, first_word, is_function, is_keyword, is_name_character, is_operator_byte,
    last_word, outside_brackets, tokens, trimmed,
};
use crate::semantics::Rule;

/// A longer aside is taken for a term.
const REASON_BYTES: usize = 300;

/// Words that make a sentence of what starts with a term, as in "21 is a value".
const VERBS: [&str; 12] = [
    "is", "are", "was", "has", "step", "steps", "becomes", "gets", "can", "can't", "cannot", "does",
];

/// Every range is of one line of `mask`, without white space at its ends.
pub struct Reasons<'a> {
    pub mask: &'a str,
    pub vocabulary: &'a Vocabulary,
}

impl Reasons<'_> {
    /// Whether a line starts as no term does. It may have a term in it all the same.
    pub fn starts_in_words(&self, line: Range<usize>) -> bool {
        let text = &self.mask[line];
        match end_of_group(text, REASON_BYTES) {
            Some(end) => self.is_reason(&text[..end]) && self.is_blank_or_words(&text[end..]),
            None => self.opens_remark(text) || text.chars().all(|c| ".,:;!".contains(c)),
        }
    }

    fn is_blank_or_words(&self, text: &str) -> bool {
        let text = text.trim_start_matches([' ', '.', ',', ':']);
        text.is_empty() || self.opens_remark(text)
    }

    /// Whether a line with no sign before it is a remark.
    pub fn is_remark(&self, line: Range<usize>) -> bool {
        let mut words = tokens(&self.mask[line.clone()]).map(|(_, token)| token).skip(1);
        self.starts_in_words(line)
            || words.any(|w| VERBS.contains(&w) && !self.vocabulary.is_name(w))
    }

    /// Whether a line above the first term may be a heading, such as a name or `Problem 2`.
    pub fn is_title(&self, line: Range<usize>) -> bool {
        let text = &self.mask[line.clone()];
        let word = first_word(text);
        let is_plain = text.chars().all(|c| is_name_character(c) || " .,:#-/()".contains(c));
        let is_proper = word.len() > 1
            && word.starts_with(char::is_uppercase)
            && !self.vocabulary.is_name(word)
            && (is_plain || text[word.len()..].starts_with(':'));
        let is_heading = text.ends_with(':') && !text.ends_with("::");
        self.is_remark(line) || is_proper || is_heading || label(text) == Some(text.len())
    }

    fn opens_remark(&self, text: &str) -> bool {
        let text = text.trim_start();
        let mut all = tokens(text).map(|(_, token)| token);
        let Some(first) = all.next() else { return false };
        let is_filler = |word: &str| is_keyword(word) || ["a", "A", "I"].contains(&word);
        if is_filler(first) && (is_keyword(first) || !self.vocabulary.is_name(first)) {
            // "then the outer", but not `then first x`, nor `if x then y`.
            let next = all.find(|word| !is_filler(word));
            return next.is_some_and(|word| self.vocabulary.is_english(word)) || self.is_rule(text);
        }
        let is_module =
            text[first.len()..].strip_prefix('.').is_some_and(|it| !first_word(it).is_empty());
        text.starts_with("i.e.")
            || (self.vocabulary.is_foreign(first) && !is_module)
            || self.is_rule(text)
    }

    /// The name of one of our rules, or of a construct: `if true`, `let`.
    fn is_rule(&self, text: &str) -> bool {
        let is_construct =
            ["if", "let", "match", "fun", "function", "rec", "try"].contains(&first_word(text));
        let is_word = |(_, token)| is_keyword(token) || token == "-";
        (is_construct && tokens(text).all(is_word))
            || (Rule::ALL.iter().any(|rule| rule.name() == text) && !self.vocabulary.is_name(text))
    }

    /// The words of a text, without those of paths such as `List.map`.
    fn words(text: &str) -> impl Iterator<Item = &str> {
        let is_dot = |side: Option<&str>| side.is_some_and(|it| !it.is_empty());
        tokens(text).filter_map(move |(at, word)| {
            let module = text[..at].strip_suffix('.').map(last_word);
            let is_member = is_dot(module.filter(|it| it.starts_with(char::is_uppercase)));
            let is_module = is_dot(text[at + word.len()..].strip_prefix('.').map(first_word));
            (!is_member && !is_module).then_some(word)
        })
    }

    /// Whether a group, with its brackets, is in words.
    fn is_reason(&self, group: &str) -> bool {
        let text = group[1..group.len() - 1].trim();
        let has_binder = || {
            text.contains('\\')
                || tokens(text).any(|(_, it)| ["fun", "function", "with", "rec"].contains(&it))
        };
        let has_arrow = || {
            tokens(text).any(|(at, _)| marker(&text[at..]).is_some_and(|it| !it.weak))
                || (text.contains("->") && !has_binder())
        };
        let is_operator = !text.is_empty() && text.bytes().all(is_operator_byte);
        // Nobody puts a lone name in parentheses, even if the program does have an `add`.
        let is_lone_word = group.starts_with('(') && Vocabulary::is_listed(text);
        let has_word = |test: &dyn Fn(&str) -> bool| Self::words(text).any(test);
        // As in `(match Left)`.
        let is_incomplete = ["if", "let", "match", "fun"].contains(&first_word(text))
            && !tokens(text)
                .any(|(_, it)| ["then", "in", "with"].contains(&it) || it.starts_with("->"));
        // As in `[E-App1]`.
        let is_rule_name = text.split_once('-').is_some_and(|(family, rule)| {
            [family, rule].iter().all(|it| it.starts_with(char::is_uppercase))
                && first_word(family) == family
                && !self.vocabulary.is_name(family)
        });
        is_operator
            || is_lone_word
            || is_incomplete
            || is_rule_name
            || self.is_rule(text)
            || has_word(&|word| self.vocabulary.is_english(word))
            || (!is_function(text)
                && (has_word(&|word| self.vocabulary.is_foreign(word)) || has_arrow()))
    }

    /// Where a term may start, if the line has a reason in front of it. The last is the likeliest.
    pub fn ends_of_lead(&self, line: Range<usize>) -> Vec<usize> {
        let (mut ends, mut at) = (Vec::new(), line.start);
        while let Some(length) = self.lead(&self.mask[at..line.end], at == line.start) {
            let rest = self.mask[at + length..line.end].trim_start_matches([' ', ',', ':', '.']);
            at = line.end - rest.len();
            if rest.is_empty() || at - line.start > REASON_BYTES {
                break;
            }
            // Between two English words is no place for a term to start.
            if !self.vocabulary.is_english(first_word(rest)) {
                ends.push(at);
            }
        }
        ends
    }

    /// The length of a reason in brackets, of words up to a colon, or of one English word.
    fn lead(&self, text: &str, starts_line: bool) -> Option<usize> {
        if let Some(end) = end_of_group(text, REASON_BYTES) {
            return self.is_reason(&text[..end]).then_some(end);
        }
        let is_colon = |&at: &usize| text[at..].starts_with(": ") && !text[..at].ends_with(':');
        let colon = outside_brackets(text, 0..text.len().min(REASON_BYTES)).find(is_colon);
        let word = first_word(text);
        let is_named = |&at: &usize| {
            self.opens_remark(&text[..at])
                || (word.len() > 1 && !self.vocabulary.is_name(word) && !is_keyword(word))
        };
        let is_filler =
            || !starts_line && (is_keyword(word) || word == "-") && self.opens_remark(text);
        let hyphen = usize::from(
            text[word.len()..]
                .strip_prefix('-')
                .is_some_and(|it| Vocabulary::is_listed(first_word(it))),
        );
        let english =
            (self.vocabulary.is_english(word) || is_filler()).then_some(word.len() + hyphen);
        colon.filter(is_named).or(english)
    }

    /// Where the term on this line may end, if a reason follows it. The first is the likeliest.
    pub fn starts_of_note(&self, line: Range<usize>) -> Vec<usize> {
        let starts_token = |&at: &usize| {
            let (before, note) = (&self.mask[line.start..at], &self.mask[at..line.end]);
            let is_apart = before.ends_with([' ', ')']) || note.starts_with(['(', '[', '{']);
            note.len() <= REASON_BYTES
                && is_apart
                && !note.starts_with(' ')
                && self.is_note(before, note)
        };
        let starts = outside_brackets(self.mask, line.clone()).filter(starts_token);
        // A dash or a comma may lead on to the reason.
        let end = |at: usize| {
            let term = self.mask[line.start..at].trim_end();
            let bare = term.strip_suffix(['-', ',', ';', ':', '|']).unwrap_or(term);
            trimmed(self.mask, line.start..line.start + bare.len()).end
        };
        starts.map(end).filter(|&end| end > line.start).take(3).collect()
    }

    fn is_note(&self, before: &str, note: &str) -> bool {
        let in_margin = before.ends_with(MARGIN);
        // As in `5 * 2 = 10` and `x := 2`.
        let is_equation = |text: &str| {
            let mut signs = tokens(text).map(|(_, token)| token);
            !is_function(text)
                && !is_keyword(first_word(text))
                && signs.any(|it| ["=", ":=", "->", "-->"].contains(&it))
        };
        if let Some(end) = end_of_group(note, REASON_BYTES) {
            let (inside, after) = (&note[1..end - 1], note[end..].trim_start());
            let is_numbered =
                in_margin && inside.bytes().all(|byte| byte.is_ascii_digit()) && end > 2;
            let is_substitution =
                inside.rsplit_once('/').is_some_and(|it| self.vocabulary.is_name(it.1.trim()));
            let is_reason = self.is_reason(&note[..end])
                || is_numbered
                || (before.ends_with("  ") && !note.starts_with('(') && is_substitution)
                || (before.ends_with(' ') && !note.starts_with('{') && is_equation(inside));
            let is_last = self.is_blank_or_words(after)
                || end_of_group(after, REASON_BYTES)
                    .is_some_and(|end| self.is_reason(&after[..end]));
            return is_reason && is_last;
        }
        let has_english = || Self::words(note).any(|word| self.vocabulary.is_english(word));
        let is_emphasised = note
            .strip_prefix(['<', '*'])
            .is_some_and(|it| self.opens_remark(it) && !it.starts_with(' '));
        let is_code = note.bytes().next().is_some_and(is_operator_byte) && !is_emphasised;
        let is_set_off =
            before.ends_with("  ") || before.trim_end().ends_with(['-', ',', ';', ':']);
        // Before the program is known, one word after a term may well be an argument.
        let is_enough = note.contains(' ')
            || (self.vocabulary.is_complete && !self.vocabulary.is_letters(note));
        note.starts_with("...")
            || (self.opens_remark(note) && (is_set_off || (has_english() && is_enough)))
            || (in_margin && !is_code && (has_english() || is_equation(note)))
    }
}

/// The length of the number or letter of an exercise: `2.`, `(b)`, `3.1`, `Q4`.
pub fn label(text: &str) -> Option<usize> {
    let token = text.split(' ').next()?;
    let inside = token.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
    let is_number = |it: &str| it.starts_with(char::is_numeric) && it.len() < 6;
    let is_label = match inside {
        Some(item) => is_number(item) || item.len() == 1 || ["ii", "iii", "iv"].contains(&item),
        None => {
            token.strip_suffix('.').is_some_and(is_number)
                || token.strip_prefix('Q').is_some_and(is_number)
        }
    };
    is_label.then_some(token.len())
}
