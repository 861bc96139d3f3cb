//! Letters that stand for long `rec` terms, as on a blackboard.

use super::{NodeId, Outline, Show};
use crate::syntax::{Library, Name, Term, View};

/// Sizes of the `rec` terms that a letter may stand for.
const LETTER_SIZES: std::ops::Range<usize> = 10..2_000;

impl Outline {
    /// Shows a long, closed `rec` term as the capital of its name, numbered if that is taken.
    pub(super) fn abbreviate(&mut self, id: NodeId, term: &Term) -> bool {
        let in_library = |name: &Name| Library::find(&name.text()).is_some();
        let View::Rec { binder, .. } = term.view() else { return false };
        if !LETTER_SIZES.contains(&term.size()) || !term.free_names().names().iter().all(in_library)
        {
            return false;
        }
        let key = &mut self.key;
        let same = |other: &Term| other.is(term) || other.to_string() == term.to_string();
        let entry = key.iter().position(|entry| same(&entry.1)).unwrap_or_else(|| {
            let initial = binder.to_string().chars().find(char::is_ascii_alphabetic);
            let letter = initial.unwrap_or('f').to_ascii_uppercase();
            let label = match key.iter().filter(|entry| entry.0.starts_with(letter)).count() {
                0 => letter.to_string(),
                taken => format!("{letter}{}", taken + 1),
            };
            key.push((label, term.clone()));
            key.len() - 1
        });
        self.nodes[id].show = Show::Letter(entry as u32);
        true
    }
}
