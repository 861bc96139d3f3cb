//! What an edit did to a text: whether it is another program, and where a phrase has gone.

use std::ops::Range;

use crate::syntax::File;

/// What one key can bring in, with a closing bracket.
const KEYSTROKE_BYTES: usize = 4;

/// The bytes at the start, and then at the end, that an edit left as they were.
pub(super) fn unchanged(old: &str, new: &str) -> (usize, usize) {
    let (old, new) = (old.as_bytes(), new.as_bytes());
    let start = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let rests = old[start..].iter().rev().zip(new[start..].iter().rev());
    (start, rests.take_while(|(a, b)| a == b).count())
}

/// Whether one edit brought in most of the new text, as pasting a file does.
pub(crate) fn is_mostly_new(old: &str, new: &str) -> bool {
    let (start, end) = unchanged(old, new);
    let brought = new.len() - start - end;
    2 * brought >= new.len() && brought > KEYSTROKE_BYTES
}

/// Whether it also took out most of the old text.
pub(super) fn is_replaced(old: &str, new: &str) -> bool {
    let (start, end) = unchanged(old, new);
    is_mostly_new(old, new) && 2 * (start + end) <= old.len()
}

/// The number in `file`, which was read from `new`, of the phrase that stood at `span` in `old`.
pub(super) fn find_again(file: &File, span: Range<usize>, old: &str, new: &str) -> usize {
    let (start, end) = unchanged(old, new);
    let shifted = |at: usize| (new.len() + at).saturating_sub(old.len());
    let spans = || file.phrases.iter().map(|phrase| phrase.origin.span()).enumerate();
    let twins = || spans().filter(|(_, now)| new.get(now.clone()) == old.get(span.clone()));
    // Lines often start alike, so one that is put before a phrase can look like an edit inside it.
    let unmoved = twins().find(|(_, now)| *now == span && span.end <= start);
    let untouched = unmoved.or_else(|| twins().find(|(_, now)| now.start == shifted(span.start)));
    let was_cut = span.start >= start && span.end <= old.len() - end;
    let moved =
        || twins().filter(|_| was_cut).min_by_key(|(_, now)| now.start.abs_diff(span.start));
    let place = match span.start {
        at if at < start => at,
        at if at >= old.len() - end => shifted(at),
        _ if span.end > old.len() - end => shifted(span.end - 1),
        at => at.min(new.len() - end),
    };
    let found = untouched.or_else(moved).or_else(|| spans().find(|(_, now)| now.end > place));
    found.map_or(file.phrases.len(), |(index, _)| index + 1)
}
