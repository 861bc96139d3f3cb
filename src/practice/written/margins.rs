//! What is written around a trace and is never part of a term: line numbers, bullets, underlining,
//! other languages' comments and LaTeX's layout.

use std::ops::Range;

use super::marker::{Relation, marker};
use super::words::{continues, first_word, is_operator_byte, last_word, lines, nesting, start_of};
use crate::syntax::store::location_number;

/// The places to blank in a masked text.
pub fn margins(mask: &str, is_operator: &dyn Fn(&str) -> bool) -> Vec<Range<usize>> {
    let lines: Vec<Range<usize>> = lines(mask, 0..mask.len()).collect();
    let leaders: Vec<&str> = LEADERS.into_iter().filter(|leader| !is_operator(leader)).collect();
    let mut places = numbering(mask, &lines);
    let is_quoted = lines.len() > 1 && lines.iter().all(|line| mask[line.clone()].starts_with('>'));
    let mut depth = 0;
    for line in lines {
        let text = &mask[line.clone()];
        let lead = if is_quoted { 1 } else { label(text, depth) };
        places.push(line.start..line.start + lead);
        let (text, start) = (&text[lead..], line.start + lead);
        let end = comment(text, &leaders).unwrap_or(text.len());
        places.push(start + end..line.end);
        places.extend(ornaments(&text[..end]).map(|it| start + it.start..start + it.end));
        let open = if marker(text.trim_start()).is_some() { 0 } else { depth };
        depth = text[..end].bytes().fold(open, |depth, byte| (depth + nesting(byte)).max(0));
    }
    places.retain(|place| !place.is_empty());
    places
}

/// The length of a label that no term could start with: `Step 2:`, `3:`, `b)`, or a bullet.
fn label(line: &str, depth: isize) -> usize {
    let named = ["Step ", "step ", "Line "].iter().find_map(|word| line.strip_prefix(word));
    let word = first_word(named.unwrap_or(line));
    let rest = &named.unwrap_or(line)[word.len()..];
    let is_number = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let is_item = is_number || word.len() == 1 || ["ii", "iii", "iv"].contains(&word);
    let closer = match rest.chars().next() {
        Some(':') if is_number && depth == 0 && !rest[1..].starts_with([':', '=']) => 1,
        Some(')') if is_item && depth == 0 => 1,
        Some('.') if is_number && named.is_some() => 1,
        Some('.') if is_item && !is_number && depth == 0 && rest[1..].starts_with(' ') => 1,
        Some(bullet @ ('•' | '◦' | '▪' | '∴')) if word.is_empty() => bullet.len_utf8(),
        Some('-' | '*' | '#') if word.is_empty() && rest[1..].starts_with(' ') => {
            return usize::from(line.starts_with('#') || marker(rest[1..].trim_start()).is_some());
        }
        Some('#') if word.is_empty() => return line.len(),
        _ => return 0,
    };
    line.len() - rest.len() + closer
}

/// `1.`, `(1)`, `[1]` and `1` could each start a term, so they are labels only in a series.
fn numbering(mask: &str, lines: &[Range<usize>]) -> Vec<Range<usize>> {
    let series = |(open, close): (&str, &str)| {
        let (mut labels, mut next) = (Vec::new(), None);
        for line in lines {
            let Some(text) = mask[line.clone()].strip_prefix(open) else { continue };
            let digits = first_word(text);
            let Some(rest) = text[digits.len()..].strip_prefix(close) else { continue };
            let code = rest.trim_start();
            let is_apart = rest.starts_with(' ')
                && (marker(code).is_some() || !(continues(code) || code.starts_with(':')));
            // `0 = \f.\x.x` starts a series of definitions.
            let defines =
                close.is_empty() && marker(code).is_some_and(|it| it.relation == Relation::Equal);
            match digits.parse::<u32>() {
                Ok(_) if defines && next.is_none() => {}
                Ok(number) if is_apart && next.map_or(number <= 2, |next| next == number) => {
                    labels.push(line.start..line.end - rest.len());
                    next = Some(number + 1);
                }
                _ => {}
            }
        }
        if labels.len() > 1 { labels } else { Vec::new() }
    };
    [("", "."), ("(", ")"), ("[", "]"), ("", "")].into_iter().flat_map(series).collect()
}

const LEADERS: [&str; 7] = ["--", "//", "/*", "#", "%", "<--", "<-"];

/// Where the rest of the line is a comment, or the whole of it underlines the line above.
fn comment(line: &str, leaders: &[&str]) -> Option<usize> {
    let is_rule = |c| " -=_~*^─━‾¯".contains(c);
    if line.trim_start().starts_with("^^") || (line.len() > 2 && line.chars().all(is_rule)) {
        return Some(0);
    }
    let mut starts = line.match_indices(['-', '/', '#', '%', '<']).map(|(at, _)| at);
    starts.find(|&at| {
        let (before, text) = line.split_at(at);
        let Some(rest) = leaders.iter().find_map(|leader| text.strip_prefix(leader)) else {
            return false;
        };
        let is_whole = !rest.bytes().next().is_some_and(is_operator_byte);
        // `7 // 2` is a slip in a term, and `[x <- 2]` is a substitution.
        let is_apart = before.is_empty() || before.ends_with("  ");
        let has_words =
            before.ends_with(' ') && first_word(rest.trim_start()).chars().any(char::is_alphabetic);
        let is_outside = || before.bytes().rev().take(400).map(nesting).sum::<isize>() <= 0;
        let is_write = text.starts_with("<- ") && !is_apart && can_be_written(before.trim_end());
        is_whole && !is_write && (is_apart || has_words) && marker(text).is_none() && is_outside()
    })
}

/// Whether code ends in a field, an element or a location, so that a `<-` after it is OCaml's.
fn can_be_written(code: &str) -> bool {
    let word = last_word(code);
    let is_field = word.starts_with(|c: char| c.is_lowercase() || c == '_')
        && code[..code.len() - word.len()].ends_with('.');
    let mut depth = 0;
    let opener = code.bytes().rev().take(400).position(|byte| {
        depth -= nesting(byte);
        depth <= 0
    });
    let is_element =
        opener.is_some_and(|back| back > 0 && code[..code.len() - back - 1].ends_with('.'));
    is_field || is_element || location_number(word).is_some()
}

/// Ticks, the end of a proof, and what LaTeX needs in order to set a line.
fn ornaments(line: &str) -> impl Iterator<Item = Range<usize>> {
    line.char_indices().filter_map(move |(at, c)| {
        let (before, rest) = (&line[..at], &line[at + c.len_utf8()..]);
        let length = match c {
            '✓' | '✔' | '✅' | '∎' | '□' | '■' | '◻' => c.len_utf8(),
            '$' if before.len() < 2 && line.len() > 2 && line.ends_with('$') => 1,
            '$' if matches!(rest, "" | "$") && line.starts_with('$') => 1,
            '&' if before.is_empty() && !rest.starts_with('&') => 1,
            '&' if !before.ends_with('&') && marker(rest.trim_start()).is_some() => 1,
            '\\' if rest == "\\" || rest.starts_with([',', ';']) => 2,
            '\\' if rest.starts_with("begin{") || rest.starts_with("end{") => {
                start_of(rest, 30).find('}')? + 2
            }
            _ => return None,
        };
        Some(at..at + length)
    })
}
