//! The stretches of an entry that could be its term, found from the layout and the words alone.

use std::ops::Range;

use super::Trace;
use super::marker::{Relation, marker};
use super::reasons::label;
use super::split::Entry;
use super::words::{
    column, continues, end_of_group, first_word, is_operator_byte, lines, needs_more,
    outside_brackets, trimmed,
};
use crate::limits::RETRIED_BYTES;

/// Places in one entry that are tried as the start of its term, and for each, as the end.
const MOST_STARTS: usize = 6;
const MOST_ENDS: usize = 12;

pub struct Span {
    pub term: Range<usize>,
    /// The rest of the text, if it is an entry of its own.
    pub rest: Option<Entry>,
}

impl Trace {
    /// Those that start earlier come first, and of those, the shorter.
    pub(super) fn spans(&self, entry: &Entry, is_a_term: bool) -> Vec<Span> {
        let (mask, text) = (&self.script.terms.mask, entry.text.clone());
        let whole = trimmed(mask, text.clone());
        if text.len() > RETRIED_BYTES {
            let last = lines(mask, text).last().unwrap_or(whole.clone());
            let ends = self.ends_on_line(last).into_iter().take(2);
            return ends.map(|end| Span { term: whole.start..end, rest: None }).collect();
        }
        let spans = |start| {
            let mut spans = self.up_to_a_line_end(start..text.end);
            spans.extend(self.up_to_a_sign(start..text.end, is_a_term));
            spans.into_iter().take(MOST_ENDS)
        };
        self.starts(entry).into_iter().take(MOST_STARTS).flat_map(spans).collect()
    }

    /// A term may come after lines of words, and after a reason on its own line.
    fn starts(&self, entry: &Entry) -> Vec<usize> {
        let (mask, reasons, mut starts) = (&self.script.terms.mask, self.reasons(), Vec::new());
        let (is_first, mut unlikely) = (entry.relation == Relation::Start, Vec::new());
        for line in lines(mask, entry.text.clone()) {
            let (text, beside_sign) = (&mask[line.clone()], self.is_beside_sign(entry, line.start));
            let is_words = match (is_first, beside_sign) {
                (true, _) => reasons.is_title(line.clone()),
                (false, true) => reasons.starts_in_words(line.clone()),
                (false, false) => reasons.is_remark(line.clone()),
            };
            let word = first_word(text);
            // As in `->b`, where the letter names the kind of step.
            let is_subscript = line.start == entry.text.start
                && ["b", "B", "v", "n"].contains(&word)
                && !self.vocabulary.is_name(word);
            let tag = if is_first { label(text) } else { is_subscript.then_some(1) };
            let code = trimmed(mask, line.start + tag.unwrap_or(0)..line.end);
            if !code.is_empty() {
                starts.extend(reasons.ends_of_lead(code.clone()).into_iter().rev().take(2));
                starts.extend(tag.map(|_| code.start));
            }
            if is_words { &mut unlikely } else { &mut starts }.push(line.start);
            // `--> (f y)` above a term is a reason, though it could be a term.
            let is_bracketed = beside_sign && end_of_group(text, text.len()) == Some(text.len());
            if !is_words && !is_bracketed && !code.is_empty() && !reasons.is_remark(code) {
                break;
            }
        }
        // A long heading must not use up the places that are tried.
        starts.drain(..starts.len().saturating_sub(MOST_STARTS - 1));
        starts.extend(unlikely);
        starts
    }

    pub(super) fn is_beside_sign(&self, entry: &Entry, at: usize) -> bool {
        entry.at < entry.text.start && !self.script.terms.mask[entry.text.start..at].contains('\n')
    }

    /// A term may end with a line, if a remark or another term starts the next one.
    fn up_to_a_line_end(&self, text: Range<usize>) -> Vec<Span> {
        let (mask, mut spans) = (&self.script.terms.mask, Vec::new());
        let mut lines = lines(mask, text.clone()).peekable();
        let mut outside = outside_brackets(mask, text.clone()).peekable();
        while let Some(line) = lines.next() {
            let rest = lines.peek().cloned();
            if let Some(next) = &rest {
                while outside.next_if(|&at| at < next.start).is_some() {}
                // The term on an arrow's line starts a little to the right of the first term.
                let is_level = column(mask, next.start) <= column(mask, text.start).max(1);
                let is_apart = is_level
                    && (!continues(&mask[next.clone()])
                        || label(&mask[next.clone()]).is_some()
                        || mask[next.clone()].starts_with('-'));
                if outside.peek() != Some(&next.start)
                    || !(is_apart || self.reasons().is_remark(next.clone()))
                {
                    continue;
                }
            }
            let rest = rest.map(|next| Entry {
                relation: Relation::Unstated,
                at: next.start,
                text: next.start..text.end,
                weak: false,
                starts_line: true,
            });
            let ends = self.ends_on_line(line).into_iter();
            let ends = ends.filter(|&end| rest.is_none() || !needs_more(&mask[text.start..end]));
            spans.extend(ends.map(|end| Span { term: text.start..end, rest: rest.clone() }));
        }
        spans
    }

    /// Before a reason, before the punctuation of a sentence, and at the end of the line.
    fn ends_on_line(&self, line: Range<usize>) -> Vec<usize> {
        let mut ends = self.reasons().starts_of_note(line.clone());
        ends.push(line.end);
        let without_stop = |end: usize| {
            let code = &self.script.terms.mask[line.start..end];
            let bare = code.trim_end_matches(['.', ',', ':', '!', '?', ' ']);
            let bare = bare.strip_suffix(';').filter(|it| !it.ends_with(';')).unwrap_or(bare);
            // Where there are floats, `3.` is one.
            let is_float =
                self.has_floats && &code[bare.len()..] == "." && bare.ends_with(char::is_numeric);
            (!bare.is_empty() && bare.len() < code.len() && !is_float)
                .then_some(line.start + bare.len())
        };
        ends.into_iter().flat_map(|end| without_stop(end).into_iter().chain([end])).collect()
    }

    /// A term may end at a sign in the middle of a line, which could also be a part of the term.
    fn up_to_a_sign(&self, text: Range<usize>, is_a_term: bool) -> Vec<Span> {
        let mask = &self.script.terms.mask;
        let code = &mask[text.clone()];
        // A lambda term never compares, and few terms compare after a substitution.
        let equates = match self.is_lambda(code) || !self.abbreviated.is_empty() {
            true => text.start,
            false => code.find(['}', ']']).map_or(text.end, |brace| text.start + brace),
        };
        let cuts = outside_brackets(mask, text.clone()).filter_map(|at| {
            let apart = at > text.start && !is_operator_byte(mask.as_bytes()[at - 1]);
            let sign = marker(&mask[at..text.end]).filter(|_| apart)?;
            let is_likely = match sign.relation {
                _ if !sign.weak => true,
                Relation::Equal => at > equates,
                _ => !is_a_term,
            };
            let (relation, rest) = (sign.relation, at + sign.length..text.end);
            let last = lines(mask, text.start..at).last().filter(|_| is_likely)?;
            Some((last, Entry { relation, at, text: rest, weak: false, starts_line: false }))
        });
        let spans = cuts.take(MOST_ENDS).flat_map(|(last, rest)| {
            let span = move |end| Span { term: text.start..end, rest: Some(rest.clone()) };
            self.ends_on_line(last).into_iter().map(span)
        });
        spans.collect()
    }
}
