//! The reasons that people write beside their terms, such as `(step let)`.

use std::ops::Range;

use super::Trace;
use super::words::{first_word, is_operator_byte, nesting, outside_brackets, trimmed};
use crate::semantics::Rule;
use crate::syntax::Form;

/// A longer aside is taken for a term.
const REASON_BYTES: usize = 200;

/// Words that start a reason in the margin, besides the names of the rules.
const MARGIN_WORDS: [&str; 27] = [
    "step",
    "by",
    "because",
    "since",
    "substitution",
    "substitute",
    "subst",
    "desugar",
    "beta",
    "alpha",
    "rename",
    "same",
    "other",
    "different",
    "constant",
    "operator",
    "application",
    "variable",
    "fun",
    "if",
    "pair",
    "constructor",
    "projection",
    "function",
    "tuple",
    "list",
    "phrase",
];

impl Trace {
    /// The text without its reasons, the likeliest way first.
    pub(super) fn without_reasons(&self, text: Range<usize>) -> Vec<Range<usize>> {
        let whole = trimmed(&self.mask, text.clone());
        let mut ranges = vec![whole.clone()];
        // The reason is on the line of the sign.
        if !self.mask[text.start..whole.start].contains('\n')
            && let Some(end) = self.end_of_group(whole.clone()).filter(|&end| end < whole.end)
        {
            let after = trimmed(&self.mask, end..whole.end);
            if self.is_prose(whole.start..end) {
                ranges.insert(0, after);
            } else if self.mask[end..after.start].contains('\n') {
                ranges.push(after);
            }
        }
        let without_note = |range: Range<usize>| {
            let shorter = self.start_of_note(range.clone()).map(|note| range.start..note);
            shorter.map(|shorter| trimmed(&self.mask, shorter)).into_iter().chain([range])
        };
        ranges.into_iter().flat_map(without_note).collect()
    }

    /// Where the bracket that the text starts with is closed.
    fn end_of_group(&self, text: Range<usize>) -> Option<usize> {
        let mut depth = 0;
        let closed = self.mask[text.clone()].bytes().take(REASON_BYTES).position(|byte| {
            depth += nesting(byte);
            depth <= 0
        });
        closed.filter(|&last| last > 0).map(|last| text.start + last + 1)
    }

    /// A reason after the term: in brackets, or set off in the margin.
    fn start_of_note(&self, text: Range<usize>) -> Option<usize> {
        let near_end = |&at: &usize| at > text.start + 1 && text.end - at <= REASON_BYTES;
        outside_brackets(&self.mask, text.clone()).filter(near_end).find(|&at| {
            let (before, note) = (&self.mask[text.start..at], &self.mask[at..text.end]);
            let word = first_word(note);
            if self.end_of_group(at..text.end) == Some(text.end) {
                return before.ends_with([' ', '\n']) && self.is_prose(at..text.end);
            }
            let is_rule = |rule: &Rule| first_word(rule.name()) == word;
            before.ends_with("  ")
                && !before.trim_end_matches(' ').ends_with('\n')
                && (MARGIN_WORDS.contains(&word) || Rule::ALL.iter().any(is_rule))
                && !self.is_known(word)
                && !note.contains('\n')
        })
    }

    /// Whether what a pair of brackets holds is in words: it is no term of this trace.
    fn is_prose(&self, group: Range<usize>) -> bool {
        let inside = trimmed(&self.mask, group.start + 1..group.end.max(group.start + 2) - 1);
        let text = &self.mask[inside.clone()];
        let mut words = text.split(|c: char| !c.is_ascii_alphabetic());
        if !words.any(|word| word.len() > 1 && word != "fun" && !self.is_known(word)) {
            return !text.is_empty() && text.bytes().all(is_operator_byte);
        }
        if Rule::ALL.iter().any(|rule| rule.name() == text) {
            return !self.is_known(text);
        }
        match self.parse(inside) {
            Ok(program) if program.term.is_function() => false,
            Ok(program) => program.term.distinct_subterms().any(|term| match term.form() {
                Form::Var(name) if program.term.free_names().contains(*name) => {
                    let word = name.text();
                    word.len() > 2
                        && word.bytes().all(|b| b.is_ascii_alphabetic())
                        && !self.is_known(&word)
                }
                _ => false,
            }),
            Err(_) => self.parse(group).is_err(),
        }
    }
}
