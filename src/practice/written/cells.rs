//! Finds what a trace says of its store, as in `--> (); !loc1    loc1 = {contents = 5}`.

use std::ops::Range;

use super::vocabulary::Vocabulary;
use super::words::{first_word, last_word, lines, needs_more, nesting, start_of, trimmed};
use crate::syntax::store::location_number;

/// What may stand between a location and its contents.
const SIGNS: [&str; 5] = ["|->", "↦", "->", "=", ":"];

/// Words that may lead up to the cells.
const OPENERS: [&str; 5] = ["store", "Store", "where", "with", "and"];

/// Bytes before a location that are searched for what sets it off from the term.
const LEAD_BYTES: usize = 200;

/// One `loc1 = …`.
pub struct WrittenCell {
    pub location: u32,
    pub whole: Range<usize>,
    pub contents: Range<usize>,
}

/// The cells in a masked text, and the places to blank so that only its terms are left.
pub fn find(mask: &str, vocabulary: &Vocabulary) -> (Vec<WrittenCell>, Vec<Range<usize>>) {
    let (mut cells, mut places) = (Vec::new(), Vec::new());
    let (mut depth, mut may_end) = (0, false);
    for line in lines(mask, 0..mask.len()) {
        let mut term_end = line.end;
        for at in line.clone() {
            if let Some((start, cell)) = (depth <= 1 && mask.as_bytes()[at] == b'l')
                .then(|| opening(mask, line.start..at, depth, may_end))
                .flatten()
                .and_then(|start| Some((start, cell(mask, at..line.end, vocabulary)?)))
            {
                let first = cells.len();
                cells.extend(std::iter::successors(Some(cell), |cell| {
                    let rest = mask[cell.whole.end..line.end].trim_start_matches([' ', ',', ';']);
                    let rest = rest.strip_prefix("and ").unwrap_or(rest);
                    self::cell(mask, line.end - rest.len()..line.end, vocabulary)
                }));
                let end = cells[first..].last().map_or(at, |cell| cell.whole.end);
                let rest = mask[end..line.end].trim_start_matches([' ', '}', ']', ')', '.']);
                places.push(start..line.end - rest.len());
                (term_end, depth) = (start, 0);
                break;
            }
            depth = (depth + nesting(mask.as_bytes()[at])).max(0);
        }
        if term_end > line.start {
            may_end = !needs_more(&mask[line.start..term_end]);
        }
    }
    (cells, places)
}

/// Where the store starts, if what is `before` a location on its line sets it off from the term.
/// `loc1 = loc2` is also a term, so one space is not enough.
fn opening(mask: &str, before: Range<usize>, depth: isize, may_end: bool) -> Option<usize> {
    let text = &mask[before.clone()];
    if !mask[before.end..].starts_with("loc") || !last_word(text).is_empty() {
        return None;
    }
    let near = (text.len().saturating_sub(LEAD_BYTES)..).find(|&at| text.is_char_boundary(at))?;
    let mut lead = &text[near..];
    if depth == 1 {
        lead = lead.trim_end().strip_suffix(['{', '[', '('])?;
    }
    let named = lead.trim_end().trim_end_matches([':', '=', ' ']);
    let word = last_word(named);
    // `match r with` and `let … and` go on as OCaml, unless the word is set off as well.
    let is_named = OPENERS.contains(&word);
    let lead = if is_named { &named[..named.len() - word.len()] } else { lead };
    let term = lead.trim_end();
    let is_apart = lead.ends_with("  ") || lead.ends_with('\t') || (is_named && word == "where");
    let term = if is_named || is_apart { term.trim_end_matches([',', '|']) } else { term };
    let follows_term = if term.is_empty() { may_end } else { is_apart && !needs_more(term) };
    follows_term.then_some(before.start + near + term.len())
}

/// The cell that `rest` of a line starts with.
fn cell(mask: &str, rest: Range<usize>, vocabulary: &Vocabulary) -> Option<WrittenCell> {
    let (location, start) = head(&mask[rest.clone()], vocabulary)?;
    let (start, mut depth) = (rest.start + start, 0);
    let end = (start..rest.end).find(|&at| {
        let (byte, is_outside) = (mask.as_bytes()[at], depth == 0);
        depth += nesting(byte);
        let is_break = || {
            let after = start_of(&mask[at..rest.end], LEAD_BYTES);
            let next = after.trim_start_matches([' ', ',', ';']);
            let next = next.strip_prefix("and ").unwrap_or(next);
            after.starts_with("   ") || head(next, vocabulary).is_some()
        };
        depth < 0 || (is_outside && b" ,;".contains(&byte) && is_break())
    });
    let contents = trimmed(mask, start..end.unwrap_or(rest.end));
    let whole = rest.start..contents.end;
    (!contents.is_empty()).then_some(WrittenCell { location, whole, contents })
}

/// The number in a `loc1 =`, and where the contents start.
fn head(text: &str, vocabulary: &Vocabulary) -> Option<(u32, usize)> {
    let name = first_word(text);
    let location = location_number(name).filter(|_| !vocabulary.is_name(name))?;
    let after = text[name.len()..].trim_start();
    let contents = SIGNS.iter().find_map(|sign| after.strip_prefix(sign))?;
    let is_operator = contents.starts_with(['=', ':', '>']);
    (!is_operator).then_some((location, text.len() - contents.trim_start().len()))
}
