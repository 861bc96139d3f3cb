//! What the targets that read a file share.

use substep::semantics::Settings;
use substep::syntax::{Diagnostic, source};

/// The text of a file, and its settings. A start such as `01000000|` has a digit for each setting.
pub fn read(bytes: &[u8]) -> Option<(String, Settings)> {
    let (mut settings, mut rest) = (Settings::default(), bytes);
    if let Some((digits, [b'|', text @ ..])) = bytes.split_first_chunk::<8>() {
        for (name, digit) in Settings::NAMES.into_iter().zip(digits) {
            let words = Settings::words(name);
            settings.set(name, words[usize::from(digit & 15) % words.len()]).unwrap();
        }
        rest = text;
    }
    Some((source::decode(rest).ok()?, settings))
}

pub fn check_place(diagnostic: &Diagnostic, text: &str) {
    assert!(text.get(diagnostic.span.clone()).is_some(), "{diagnostic:?}");
    assert!(!diagnostic.title.is_empty() && !diagnostic.message.is_empty(), "{diagnostic:?}");
}
