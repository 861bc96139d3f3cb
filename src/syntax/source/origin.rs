//! Where a piece of code stands in the program's text.

use std::ops::Range;

use super::Clean;

/// The place that a term came from. It follows the term through substitution and calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    bytes: [u32; 2],
    units: [u32; 2],
    line: u32,
    column: u32,
    /// It is in a text beside the program's, such as the expression of `evaluate`.
    pub(crate) is_aside: bool,
}

impl Origin {
    /// Bytes of the text as it was given.
    pub fn span(&self) -> Range<usize> {
        self.bytes[0] as usize..self.bytes[1] as usize
    }

    /// The span in UTF-16 units, which is how JavaScript counts.
    pub fn utf16_span(&self) -> Range<usize> {
        self.units[0] as usize..self.units[1] as usize
    }

    /// The place that OCaml names if this code fails to match or to assert: a line counted from 1,
    /// and a column in bytes counted from 0. It is not always the start of the span.
    pub fn failure_place(&self) -> (u32, u32) {
        (self.line, self.column)
    }
}

/// Turns spans of a clean text into origins, each in logarithmic time.
pub(crate) struct Locator<'a> {
    clean: &'a Clean<'a>,
    /// Where each line of the clean text starts.
    lines: Vec<usize>,
    /// For each character of the original that is not ASCII: the byte after it, and the UTF-16
    /// units up to there.
    wide: Vec<(usize, usize)>,
    is_aside: bool,
}

impl<'a> Locator<'a> {
    pub fn new(clean: &'a Clean<'a>) -> Locator<'a> {
        let breaks = clean.text.match_indices('\n').map(|(at, _)| at + 1);
        let (mut wide, mut units) = (Vec::new(), 0);
        for (at, c) in clean.original.char_indices() {
            units += c.len_utf16();
            if !c.is_ascii() {
                wide.push((at + c.len_utf8(), units));
            }
        }
        Locator { clean, lines: [0].into_iter().chain(breaks).collect(), wide, is_aside: false }
    }

    /// For a text that is not the program's.
    pub fn aside(self, is_aside: bool) -> Locator<'a> {
        Locator { is_aside, ..self }
    }

    /// `failure` is the offset that [`Origin::failure_place`] names. Its column is taken from the
    /// clean text, so that a byte-order mark or a no-break space does not change a program's result.
    pub fn origin(&self, span: Range<usize>, failure: usize) -> Origin {
        let Range { start, end } = self.clean.origin(span);
        let line = self.lines.partition_point(|&start| start <= failure);
        Origin {
            bytes: [start as u32, end as u32],
            units: [self.units(start), self.units(end)],
            line: line as u32,
            column: (failure - self.lines[line - 1]) as u32,
            is_aside: self.is_aside,
        }
    }

    fn units(&self, offset: usize) -> u32 {
        let before = &self.wide[..self.wide.partition_point(|&(end, _)| end <= offset)];
        let (end, units) = before.last().copied().unwrap_or((0, 0));
        (units + offset - end) as u32
    }
}
