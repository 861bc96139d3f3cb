//! Text as people save and paste it, made plain, with the way back to places in the original.

mod anchors;
mod decode;
mod files;
mod letters;
mod origin;
mod pasted;
mod scan;
mod typography;

use std::ops::Range;

pub(crate) use anchors::Anchors;
pub use decode::decode;
pub use files::join;
pub(crate) use origin::Locator;
pub use origin::Origin;

use super::Diagnostic;

/// A text with ASCII symbols and `\n` line ends, and with spaces in place of comments, attributes,
/// prompts, the toplevel's answers and code fences. Every string is in plain double quotes, with
/// its contents unchanged. Line N of it is line N of the original.
pub struct Clean<'a> {
    original: &'a str,
    text: String,
    /// Offsets in `text` and in `original` that correspond, wherever their difference changes.
    anchors: Vec<(usize, usize)>,
}

/// Fails if the text is too long, or if a comment, a string or an attribute is never closed.
pub fn clean(text: &str) -> Result<Clean<'_>, Diagnostic> {
    decode::check_length(text.len())?;
    scan::scan(text)
}

impl Clean<'_> {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The bytes of the original that a span of the clean text came from.
    pub fn origin(&self, span: Range<usize>) -> Range<usize> {
        self.offset(span.start)..self.offset(span.end)
    }

    /// Moves a diagnostic about the clean text to its place in the original.
    pub fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.moved(|span| self.origin(span))
    }

    fn offset(&self, offset: usize) -> usize {
        let next = self.anchors.partition_point(|&(clean, _)| clean <= offset);
        let (clean, original) = self.anchors[..next].last().copied().unwrap_or((0, 0));
        let limit = self.anchors.get(next).map_or(self.original.len(), |anchor| anchor.1);
        let guess = (original + offset - clean).min(limit);
        (0..=guess).rfind(|&at| self.original.is_char_boundary(at)).unwrap_or(0)
    }
}
