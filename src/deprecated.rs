//! Released items that have lost their job or their name. They keep other crates compiling, and
//! nothing in this crate uses them.

#![allow(deprecated)]

use crate::session::{Action, Notice, Session};
use crate::syntax::Name;

impl Session {
    /// What the session holds besides its link, as notes for `Action::resuming`: each is a letter
    /// and a value. The session must be at rest.
    #[deprecated(note = "clone the session instead")]
    pub fn handover(&self) -> Vec<String> {
        let mut notes = vec![format!("w{}", self.pause_ms)];
        if self.furthest() > self.step() {
            notes.extend([format!("f{}", self.furthest()), format!("s{}", self.step())]);
        }
        notes.extend(self.breakpoints.iter().map(|name| format!("b{name}")));
        notes.extend(self.notices.iter().map(|notice| format!("n{}", notice.text)));
        notes.extend(self.playing.then(|| "p".into()));
        notes
    }
}

impl Action {
    /// What a note of `Session::handover` asks of a session that was opened with the same link.
    #[deprecated(note = "clone the session instead")]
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

/// Does nothing, since there is one build and it is loaded.
#[cfg(target_arch = "wasm32")]
#[deprecated(note = "there is only one build")]
pub fn ask_for_full(_element: &web_sys::Element, _failed: wasm_bindgen::JsValue) {}

/// Modules that `crate::web` re-exports.
#[cfg(target_arch = "wasm32")]
pub mod web {
    #[deprecated(note = "`web::page` draws these parts itself")]
    pub mod hooks {
        use yew::prelude::*;

        pub use crate::web::practice::exercises;
        pub use crate::web::share::button as share;
        use crate::web::stage::Stage;
        pub use crate::web::views::export_menu as export;
        use crate::web::{practice, views};

        pub const FULL: bool = true;

        pub fn unfolding(stage: &Stage) -> Html {
            html! { <views::Unfolded stage={stage.clone()} written=false /> }
        }

        pub fn written_substitution(stage: &Stage) -> Html {
            html! { <views::Unfolded stage={stage.clone()} written=true /> }
        }

        pub fn why(stage: &Stage) -> Html {
            html! { <views::WhyCard ..stage.clone() /> }
        }

        pub fn big(stage: &Stage) -> Html {
            html! { <views::Big ..stage.clone() /> }
        }

        pub fn compare(stage: &Stage) -> Html {
            html! { <views::Compare ..stage.clone() /> }
        }

        pub fn practice(stage: &Stage) -> Html {
            html! { <practice::Panel ..stage.clone() /> }
        }

        pub fn check(stage: &Stage) -> Html {
            html! { <practice::Checker ..stage.clone() /> }
        }
    }
}
