//! The stored form of the work in progress: a line with the format's version, then the link's text.

use super::{Link, Opened};

/// Its name in the browser's storage.
pub const KEY: &str = "substep.draft";

/// The name of the draft that newer work displaced.
pub const EARLIER_KEY: &str = "substep.draft.earlier";

const HEADER: &str = "substep draft 1\n";

/// Keeps the work, and leaves out the step and how an instructor's link presented it.
pub fn write(link: &Link) -> String {
    let mut link = link.in_full();
    link.options.step = 0;
    format!("{HEADER}{}", link.text())
}

/// `None` if it is no draft of a version that this release knows.
pub fn read(stored: &str) -> Option<Link> {
    let mut opened = Opened::default();
    opened.take_text(stored.strip_prefix(HEADER)?).ok()?;
    Some(opened.link)
}
