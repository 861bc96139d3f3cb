//! What a session holds besides its link, as text, so that another build can carry on from it.

use super::{Action, Notice, Session};
use crate::syntax::Name;

impl Session {
    /// Notes for `Action::resuming`, each a letter and a value. The session must be at rest.
    pub fn handover(&self) -> Vec<String> {
        let mut notes = vec![format!("w{}", self.pause_ms)];
        // Of the lines that were seen below this one, those that can be found at once come back.
        if self.furthest > self.step() {
            notes.extend([format!("f{}", self.furthest), format!("s{}", self.step())]);
        }
        for name in &self.breakpoints {
            notes.push(format!("b{name}"));
        }
        for notice in &self.notices {
            notes.push(format!("n{}", notice.text));
        }
        notes.extend(self.playing.then(|| "p".into()));
        notes
    }
}

impl Action {
    /// What a note of `Session::handover` asks of a session that was opened with the same link.
    pub fn resuming(note: &str) -> Option<Action> {
        Some(match note.split_at_checked(1)? {
            ("w", pause_ms) => Action::Pace(pause_ms.parse().ok()?),
            ("f", furthest) => Action::Reveal(furthest.parse().ok()?),
            ("s", step) => Action::GoTo(step.parse().ok()?),
            ("b", name) => Action::Breakpoint(Name::new(name)),
            ("n", text) => Action::Notify(Notice::new(text)),
            ("p", _) => Action::Play(true),
            _ => return None,
        })
    }
}
