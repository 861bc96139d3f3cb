//! What a run carries along as text: a `type` or `exception` phrase, and a functor's application.

use std::borrow::Cow;

#[derive(Debug)]
pub struct Declaration {
    /// The whole phrase on one line, without comments.
    pub text: String,
}

/// How `module S = F (M)` was written.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    /// The `S`, with any modules around it, which qualifies the names that the functor defines.
    /// It is empty for an `include` outside every module.
    pub name: String,
    /// The `(M)`.
    pub arguments: String,
    /// A top-level phrase, as opposed to `let module … in`.
    pub top: bool,
}

impl Declaration {
    /// What it declares: the text up to any `=`.
    pub(crate) fn heading(&self) -> &str {
        self.text.split(" =").next().unwrap_or_default()
    }

    /// The text as it is printed: without the optional `|` before a first constructor.
    pub(crate) fn normalised(&self) -> Cow<'_, str> {
        let (text, mut kept, mut from) = (self.text.as_str(), String::new(), 0);
        for (bar, _) in text.match_indices('|') {
            let (before, after) = (text[..bar].trim_end(), text[bar + 1..].trim_start());
            let head = before.strip_suffix("private").unwrap_or(before).trim_end();
            // In `type empty = |` no constructor follows, and the bar is the whole definition.
            let has_constructor = after.starts_with(|c: char| c.is_uppercase() || "([".contains(c));
            if head.ends_with('=') && has_constructor && !after.starts_with("[@") {
                kept.extend([&before[from..], " "]);
                from = text.len() - after.len();
            }
        }
        if from == 0 { text.into() } else { (kept + &text[from..]).into() }
    }
}

/// Declarations are equal when they print the same.
impl PartialEq for Declaration {
    fn eq(&self, other: &Declaration) -> bool {
        self.text == other.text || self.normalised() == other.normalised()
    }
}
