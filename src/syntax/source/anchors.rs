//! The way back from a clean text to its original, kept after both have been read.

use std::ops::Range;

use super::Clean;

pub(crate) struct Anchors {
    original: String,
    anchors: Vec<(usize, usize)>,
}

impl Anchors {
    pub fn new(clean: &Clean) -> Anchors {
        Anchors { original: clean.original.into(), anchors: clean.anchors.clone() }
    }

    pub fn original(&self) -> &str {
        &self.original
    }

    /// A clean text without its text, which still knows where each span came from.
    pub fn clean(&self) -> Clean<'_> {
        self.with(&self.anchors)
    }

    fn with(&self, anchors: &[(usize, usize)]) -> Clean<'_> {
        Clean { original: &self.original, text: String::new(), anchors: anchors.into() }
    }

    /// As [`Clean::origin`].
    pub fn origin(&self, span: Range<usize>) -> Range<usize> {
        // Only the anchors on each side of an offset have a say in it.
        let offset = |offset: usize| {
            let next = self.anchors.partition_point(|&(clean, _)| clean <= offset);
            let near = next.saturating_sub(1)..self.anchors.len().min(next + 1);
            self.with(&self.anchors[near]).offset(offset)
        };
        offset(span.start)..offset(span.end)
    }
}
