//! Collects notes on legal code that is often a mistake.

use super::{Diagnostic, Note, Slip};

/// Notes of one kind after this many would only repeat the advice.
const NOTES_OF_A_KIND: usize = 20;

#[derive(Clone, Default)]
pub struct Notes(Vec<Note>);

impl Notes {
    pub fn wants(&self, slip: Slip) -> bool {
        self.0.iter().filter(|note| note.slip == slip).count() < NOTES_OF_A_KIND
    }

    pub fn add(&mut self, slip: Slip, diagnostic: impl Into<Box<Diagnostic>>) {
        if self.wants(slip) {
            self.0.push(Note { slip, diagnostic: *diagnostic.into() });
        }
    }

    /// Withdraws the latest note if it is of this kind and inside the construct at `start`.
    pub fn withdraw(&mut self, slip: Slip, start: usize) {
        self.0.pop_if(|note| note.slip == slip && note.diagnostic.span.start > start);
    }

    /// In the order of the text.
    pub fn into_sorted(mut self) -> Vec<Note> {
        self.0.sort_by_cached_key(|note| note.diagnostic.span.start);
        self.0
    }
}
