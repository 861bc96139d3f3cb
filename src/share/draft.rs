//! The stored form of the work in progress: a line with the format's version, then the link's text.

use super::{Link, Opened, Options};

/// Its name in the browser's storage.
pub const KEY: &str = "substep.draft";

const HEADER: &str = "substep draft 1\n";

/// Keeps the work, and leaves out how an instructor's link presented it.
pub fn write(link: &Link) -> String {
    let Options { embed, readonly, panels, .. } = Options::default();
    let options = Options { embed, readonly, panels, ..link.options.clone() };
    format!("{HEADER}{}", Link { options, ..link.clone() }.text())
}

/// `None` if it is no draft of a version that this release knows.
pub fn read(stored: &str) -> Option<Link> {
    let mut opened = Opened::default();
    opened.take_text(stored.strip_prefix(HEADER)?).ok()?;
    Some(opened.link)
}
