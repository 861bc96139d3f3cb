//! Keeps each program's breakpoints in the tab's storage, so that they outlast a reload.
//!
//! They are not in the link, because an embed goes back to its author's link on every load.

use crate::practice::fingerprint;
use crate::semantics::Settings;
use crate::session::Session;
use crate::syntax::Name;
use crate::web::browser::host;

fn key(source: &str) -> String {
    format!("substep.breakpoints.{}", fingerprint(source, &Settings::default()))
}

pub fn saved(source: &str) -> Vec<Name> {
    host::stored_in_tab(&key(source)).unwrap_or_default().lines().map(Name::new).collect()
}

/// Follows a change of the session.
pub fn follow(before: &Session, after: &Session) {
    let is_same_program = before.link.source == after.link.source;
    if before.breakpoints == after.breakpoints {
        if is_same_program || after.breakpoints.is_empty() {
            return;
        }
        // The program was edited, and its breakpoints move with it.
        host::store_in_tab(&key(&before.link.source), None);
    }
    let names: Vec<_> = after.breakpoints.iter().map(|name| name.text()).collect();
    host::store_in_tab(&key(&after.link.source), (!names.is_empty()).then(|| names.join("\n")));
}
