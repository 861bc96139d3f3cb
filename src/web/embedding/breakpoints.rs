//! Keeps each program's breakpoints in the tab's storage, so that they outlast a reload.
//!
//! They are not in the link, because an embed goes back to its author's link on every load.

use crate::practice::fingerprint;
use crate::semantics::Settings;
use crate::session::{Action, Session};
use crate::syntax::Name;
use crate::web::browser::host;

fn key(source: &str) -> String {
    format!("substep.breakpoints.{}", fingerprint(source, &Settings::default()))
}

/// Each is stored on a line of its own: a function's name, or a line's number.
pub fn saved(source: &str) -> Vec<Action> {
    let set =
        |it: &str| it.parse().map_or_else(|_| Action::Breakpoint(Name::new(it)), Action::BreakAt);
    host::stored_in_tab(&key(source)).unwrap_or_default().lines().map(set).collect()
}

fn written(session: &Session) -> Vec<String> {
    let names = session.breakpoints.iter().map(|name| name.text().to_string());
    names.chain(session.desk.breakpoints.iter().map(usize::to_string)).collect()
}

/// Follows a change of the session.
pub fn follow(before: &Session, after: &Session) {
    let (old, new) = (written(before), written(after));
    let is_same_program = before.link.source == after.link.source;
    if (is_same_program && old == new) || (!is_same_program && new.is_empty()) {
        return;
    }
    if !is_same_program && before.edits != after.edits {
        // The program was edited, and its breakpoints move with it.
        host::store_in_tab(&key(&before.link.source), None);
    }
    host::store_in_tab(&key(&after.link.source), (!new.is_empty()).then(|| new.join("\n")));
}
