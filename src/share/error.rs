//! Why a link cannot be opened, in words for the person who clicked it.

use std::fmt;

use crate::limits;
use crate::semantics::{SettingError, Settings};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LinkError {
    /// Its end is missing.
    Cut,
    /// Some of it was changed on the way.
    Damaged,
    /// It holds more than `limits::LINK_BYTES`.
    Oversized,
    /// It has a format version that this release does not know.
    Newer,
    UnknownName(String),
    BadValue {
        name: String,
        value: String,
        takes: String,
    },
}

impl LinkError {
    pub(super) fn bad_value(name: &str, value: &str, words: &[&str], other: &str) -> LinkError {
        let takes = match words {
            [] => other.into(),
            words => format!("one of {}", words.join(", ")),
        };
        LinkError::BadValue { name: name.into(), value: value.into(), takes }
    }

    /// The word used in `data-link-error`.
    pub fn word(&self) -> &'static str {
        match self {
            LinkError::Cut => "cut",
            LinkError::Damaged => "damaged",
            LinkError::Oversized => "oversized",
            LinkError::Newer => "newer",
            LinkError::UnknownName(_) | LinkError::BadValue { .. } => "setting",
        }
    }
}

impl From<SettingError> for LinkError {
    fn from(error: SettingError) -> LinkError {
        match error {
            SettingError::UnknownName(name) => LinkError::UnknownName(name),
            SettingError::BadValue { name, value } => {
                LinkError::bad_value(&name, &value, Settings::words(&name), Settings::takes(&name))
            }
        }
    }
}

/// Enough of a name or value to recognise it by.
fn start(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            LinkError::Cut => f.write_str(
                "This link was cut short: its end is missing. \
                 Copy the whole link, or ask for it again.",
            ),
            LinkError::Damaged => f.write_str(
                "This link is damaged: some of its characters were changed. Ask for it again.",
            ),
            LinkError::Oversized => write!(
                f,
                "This link is too large: a link holds at most {} MB. Send the program as a file.",
                limits::LINK_BYTES / 1_000_000
            ),
            LinkError::Newer => f.write_str(
                "This link was made by a newer version of Substep. \
                 Reload the page, or open it on the site that made it.",
            ),
            LinkError::UnknownName(name) => {
                write!(f, "There is no setting called `{}`.", start(name))
            }
            LinkError::BadValue { name, value, takes } => {
                write!(f, "`{name}` cannot be `{}`. It takes {takes}.", start(value))
            }
        }
    }
}

impl std::error::Error for LinkError {}
