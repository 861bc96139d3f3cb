//! One phrase's answer, as plain data that is ready to draw or print.

use std::ops::Range;

use super::Marked;
use super::structure::only_defines;
use crate::explain::Span;
use crate::syntax::{File, Origin};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// Counted from 1, as the setting `phrase` counts. OUnit2's tests come after the last phrase.
    pub phrase: usize,
    pub line: usize,
    /// Its place in the source, in bytes and in UTF-16 units.
    pub span: Range<usize>,
    pub range: Span,
    /// Its source on one short line, without the `let () = assert` around a test.
    pub source: String,
    /// The word of its outcome, or `definition`, or `running` until it has ended.
    pub kind: &'static str,
    /// For a test, whether it passed. One that never came to its verdict has only its `kind`.
    pub passed: Option<bool>,
    /// Its value, or else the term that it ended on.
    pub term: Option<String>,
    /// What the toplevel would say: each name with its value, or `-` for a value without a name.
    pub answers: Vec<(String, String)>,
    /// The two values of an `a = b` that it needed to be true.
    pub comparison: Option<Comparison>,
    pub output: Vec<u8>,
    pub exception: Option<String>,
    /// Why it has no value. Here and in the hints, code stands between backquotes.
    pub message: Option<String>,
    pub hints: Vec<String>,
    /// The code that raised or got stuck, which may be in another phrase.
    pub fault: Option<Origin>,
    pub steps: u64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    pub left: Marked,
    pub right: Marked,
    /// The source of the side that was computed, if the comparison is written in this phrase.
    pub tested: Option<String>,
    /// Whether that is the right side, as in `assert (3 = length l)`.
    pub(super) tests_right: bool,
}

impl Comparison {
    /// The value of the side that is tested, and then the value that was expected of it.
    pub fn found_and_expected(&self) -> (&Marked, &Marked) {
        if self.tests_right { (&self.right, &self.left) } else { (&self.left, &self.right) }
    }
}

impl Row {
    pub(super) const DEFINITION: &str = "definition";
    const RUNNING: &str = "running";

    pub(super) fn waiting(file: &File, index: usize) -> Row {
        let phrase = &file.phrases[index];
        let kind = if only_defines(&phrase.term) { Row::DEFINITION } else { Row::RUNNING };
        let mut row =
            Row { phrase: index + 1, source: phrase.summary.clone(), kind, ..Row::default() };
        row.move_to(&phrase.origin);
        row
    }

    /// A row that has not ended, at the place of another.
    pub(super) fn running_at(place: &Row) -> Row {
        let (line, span, range) = (place.line, place.span.clone(), place.range);
        Row { line, span, range, kind: Row::RUNNING, ..Row::default() }
    }

    pub(super) fn move_to(&mut self, origin: &Origin) {
        let range = origin.utf16_span();
        self.line = origin.failure_place().0 as usize;
        (self.span, self.range) = (origin.span(), [range.start, range.end]);
    }

    /// The word for `data-result`: `passed`, `failed`, or else its kind.
    pub fn result(&self) -> &'static str {
        match self.passed {
            Some(true) => "passed",
            Some(false) => "failed",
            None => self.kind,
        }
    }

    /// Whether it computes nothing: a type, an exception, an `open`, functions, or a module of those.
    pub fn is_definition(&self) -> bool {
        self.kind == Row::DEFINITION
    }

    pub fn is_running(&self) -> bool {
        self.kind == Row::RUNNING
    }

    /// Whether it ended without a value.
    pub fn is_error(&self) -> bool {
        self.message.is_some()
    }

    /// Whether it is an error, or a test that failed.
    pub fn is_failure(&self) -> bool {
        self.is_error() || self.passed == Some(false)
    }

    /// What it printed, cut to about this many bytes.
    pub fn output_text(&self, most: usize) -> String {
        let start = String::from_utf8_lossy(&self.output[..self.output.len().min(most)]);
        match self.output.len() > most {
            true => format!("{}…", start.trim_end_matches(char::REPLACEMENT_CHARACTER)),
            false => start.into_owned(),
        }
    }

    /// A sentence for someone who traces a later phrase, if this one is an error.
    pub fn passed_over(&self) -> Option<String> {
        let (phrase, line, why) = (self.phrase, self.line, self.message.as_ref()?);
        Some(format!("Phrase {phrase}, on line {line}, failed and was passed over. {why}"))
    }
}
