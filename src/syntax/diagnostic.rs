//! What is wrong with a text and where, as data for any front end to show.

use std::fmt;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// A few words, with no full stop. Here and below, code stands between backquotes.
    pub title: String,
    pub message: String,
    pub hint: Option<String>,
    /// Bytes of the text as it was given, on character boundaries. It can be empty.
    pub span: Range<usize>,
    /// Other places that have a part in it.
    pub labels: Vec<Label>,
}

/// A further place that a diagnostic points to, such as the bracket that is still open.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// Bytes, as in [`Diagnostic::span`].
    pub span: Range<usize>,
    /// A sentence on what the place has to do with it.
    pub note: String,
}

/// Something legal that is often a mistake. It is worth showing only if the run goes wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub slip: Slip,
    pub diagnostic: Diagnostic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip {
    /// `f -1`, which subtracts.
    NegativeArgument,
    /// `[1, 2]`, which has one element.
    CommaInList,
    /// A `match` in an arm of another, which takes all the later arms.
    NestedMatch,
    /// `let X = 1`, where `X` is a constructor and the `let` binds nothing.
    CapitalName,
    /// `let f x = … f …`, where no other `f` is in scope.
    MissingRec,
    /// `λf.ff`, where `ff` is one name.
    JoinedLetters,
    /// `#use "file.ml"`, which is passed over.
    Directive,
}

/// A place as an editor shows it. Both numbers start at 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Diagnostic {
    pub fn new(title: &str, message: &str, span: Range<usize>) -> Diagnostic {
        Diagnostic {
            title: title.into(),
            message: message.into(),
            hint: None,
            span,
            labels: Vec::new(),
        }
    }

    pub fn with_hint(self, hint: &str) -> Diagnostic {
        Diagnostic { hint: Some(hint.into()), ..self }
    }

    pub fn with_label(mut self, span: Range<usize>, note: &str) -> Diagnostic {
        self.labels.push(Label { span, note: note.into() });
        self
    }

    /// The same, with its span and those of its labels moved.
    pub fn moved(mut self, new_span: impl Fn(Range<usize>) -> Range<usize>) -> Diagnostic {
        self.span = new_span(self.span);
        self.labels.iter_mut().for_each(|label| label.span = new_span(label.span.clone()));
        self
    }

    /// Where the span starts in `text`.
    pub fn position(&self, text: &str) -> Position {
        Position::of(text, self.span.start)
    }

    /// The span in UTF-16 units, which is how JavaScript counts.
    pub fn utf16_span(&self, text: &str) -> Range<usize> {
        in_utf16(text, &self.span)
    }
}

impl Label {
    /// The span in UTF-16 units.
    pub fn utf16_span(&self, text: &str) -> Range<usize> {
        in_utf16(text, &self.span)
    }
}

fn in_utf16(text: &str, bytes: &Range<usize>) -> Range<usize> {
    let units = |offset| before(text, offset).map(char::len_utf16).sum();
    units(bytes.start)..units(bytes.end)
}

impl Position {
    /// LF, CRLF and a lone CR each end a line. A byte-order mark takes no column.
    pub fn of(text: &str, offset: usize) -> Position {
        let (mut position, mut previous) = (Position { line: 1, column: 1 }, ' ');
        for c in before(text, offset) {
            match c {
                '\n' if previous == '\r' => {}
                '\n' | '\r' => position = Position { line: position.line + 1, column: 1 },
                '\u{feff}' => {}
                _ => position.column += 1,
            }
            previous = c;
        }
        position
    }
}

fn before(text: &str, offset: usize) -> impl Iterator<Item = char> {
    text.char_indices().take_while(move |&(at, _)| at < offset).map(|(_, c)| c)
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.title, self.message)?;
        self.hint.iter().try_for_each(|hint| write!(f, " {hint}"))
    }
}

impl std::error::Error for Diagnostic {}
