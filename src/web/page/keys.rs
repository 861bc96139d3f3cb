//! The keys that move through a run.

use yew::prelude::*;

use super::present;
use crate::semantics::Goal;
use crate::session::{Action, Session};
use crate::share::View;
use crate::web::browser::dom;

pub struct Key {
    /// As `KeyboardEvent.key` has it.
    name: &'static str,
    pub shown: &'static str,
    pub title: &'static str,
    action: fn(&Session) -> Action,
}

pub const MOVES: &[Key] = &[
    Key { name: "ArrowRight", shown: "→", title: "Step", action: |_| Action::Step },
    Key { name: "ArrowLeft", shown: "←", title: "Back", action: |_| Action::Back },
    Key { name: "Home", shown: "Home", title: "Restart", action: |_| Action::Restart },
    Key { name: "End", shown: "End", title: "Run", action: |_| Action::Run },
    Key { name: "Escape", shown: "Esc", title: "Stop", action: stop },
    Key { name: "p", shown: "P", title: "Play or pause", action: |now| Action::Play(!now.playing) },
    Key { name: "o", shown: "O", title: "Over", action: |_| Action::Skip(Goal::Over) },
    Key { name: "i", shown: "I", title: "Into", action: |_| Action::StepInto },
    Key { name: "u", shown: "U", title: "Out", action: |_| Action::Skip(Goal::Out) },
];

/// Step, Back, Restart and Run come first, and move through the other tabs that have steps.
const PLAIN_MOVES: usize = 4;

const TEXT: &str = "textarea, select, input, [contenteditable], dialog";

/// Where keys already have a meaning.
const TYPING: &str = "textarea, select, input:not([type=range]), [contenteditable], dialog, \
    [data-keys]";

fn stop(session: &Session) -> Action {
    if session.is_moving() || session.playing { Action::Stop } else { Action::Select(None) }
}

/// What a key does. If it does anything, nothing around the stepper hears of it.
pub fn action(event: &KeyboardEvent, session: &Session) -> Option<Action> {
    let (name, command) = (event.key(), event.ctrl_key() || event.meta_key());
    let options = &session.link.options;
    let presents = options.present && !command && dom::closest(event, TYPING).is_none();
    let is_plain = session.steps_inference() || session.steps_environments();
    let has_moves = options.view == View::Trace || options.present || is_plain;
    let action =
        if name == "?" && !command && !options.present && dom::closest(event, TEXT).is_none() {
            Action::Help(true)
        } else if !has_moves || event.alt_key() {
            return None;
        } else if let Some(action) =
            present::key_action(event, session.is_moving()).filter(|_| presents)
        {
            action
        } else if command && name == "Enter" && dom::closest(event, ".source").is_some() {
            Action::Step
        } else if command || event.shift_key() || event.default_prevented() {
            return None;
        } else {
            let moves = if is_plain { &MOVES[..PLAIN_MOVES] } else { MOVES };
            let key = moves.iter().find(|key| key.name.eq_ignore_ascii_case(&name))?;
            // The slider handles Home and End itself. Unlike Restart, its Home keeps the lines seen.
            let slides =
                matches!(key.name, "Home" | "End") && dom::closest(event, ".slider").is_some();
            if slides || dom::closest(event, TYPING).is_some() {
                return None;
            }
            (key.action)(session)
        };
    dom::claim(event);
    Some(action)
}
