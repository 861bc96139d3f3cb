//! Keeps what the user typed in the browser's storage, where opening a link does not destroy it.
//!
//! Typing in a program that came from a link or the menu makes that the draft. The draft that it
//! displaces is kept too, until the user turns down the offer to restore it.

use crate::limits;
use crate::session::{Notice, Session};
use crate::share::draft::{self, EARLIER_KEY, KEY};
use crate::share::{Link, Options};
use crate::web::browser::host;

const RESTORE: &str = "Restore draft";

fn read(key: &str) -> Option<Link> {
    draft::read(&host::stored(key)?)
}

fn holds(key: &str, source: &str) -> bool {
    read(key).is_some_and(|draft| draft.source == source)
}

pub fn is_saved(source: &str) -> bool {
    holds(KEY, source)
}

pub fn latest() -> Option<Link> {
    read(KEY).filter(|draft| !draft.source.trim().is_empty())
}

/// An offer to restore the newest draft that is not on screen.
pub fn offer(shown: &Link) -> Option<Notice> {
    let other = |draft: &Link| draft.source != shown.source;
    let (text, draft) = match latest().filter(other) {
        Some(draft) => ("This is the link's program. Your own draft is still saved.", draft),
        None => ("An earlier draft of yours is still saved.", read(EARLIER_KEY).filter(other)?),
    };
    Some(Notice { text: text.into(), offer: Some((RESTORE, draft)) })
}

/// Makes `link` the draft. It grew from the program `before`, so any other draft is set aside.
pub fn save(link: &Link, before: &str) {
    if let Some(displaced) =
        latest().filter(|draft| ![before, &link.source].contains(&&*draft.source))
    {
        host::store(EARLIER_KEY, &draft::write(&displaced));
    }
    host::store(KEY, &draft::write(link));
}

/// Follows a change of the session. What was typed has been saved already.
pub fn follow(before: &Session, after: &Session) {
    let (old, new) = (&before.link, &after.link);
    if after.edits != before.edits {
        if after.landmarks == before.landmarks {
            return;
        }
        let restored = holds(EARLIER_KEY, &new.source);
        if restored {
            host::forget(EARLIER_KEY);
        }
        if restored || new.source.len() > limits::ADDRESS_BYTES {
            save(new, &new.source);
        }
    } else if old.source == new.source {
        let only_moved = old.settings == new.settings
            && Options { step: new.options.step, ..old.options.clone() } == new.options;
        if !only_moved && is_saved(&new.source) {
            save(new, &new.source);
        }
        if offered(after).is_none() && offered(before).is_some_and(|it| holds(EARLIER_KEY, it)) {
            host::forget(EARLIER_KEY);
        }
    }
}

/// The program that a notice on screen offers to restore.
fn offered(session: &Session) -> Option<&str> {
    session.notices.iter().find_map(|notice| match &notice.offer {
        Some((RESTORE, draft)) => Some(draft.source.as_str()),
        _ => None,
    })
}
