//! The message that ends a run, and the one that takes its place when there is no run.

use std::ops::Range;

use yew::prelude::*;

use super::basic::{Button, block};
use super::code::{in_notation, prose};
use super::place::written_at;
use crate::explain;
use crate::semantics::Outcome;
use crate::session::Action;
use crate::syntax::{Diagnostic, Position, Slip};
use crate::web::handle::SessionHandle;

/// Characters quoted on each side of a fault, and of the fault itself.
const QUOTED: usize = 40;

/// Nothing, unless the current line is the last.
pub fn ending(handle: &SessionHandle) -> Html {
    let session = &handle.session;
    let (Some(outcome), Some(ending)) = (session.outcome(), session.run().and_then(|r| r.ending()))
    else {
        return Html::default();
    };
    let offer = |label: String, action| Button::new("small", label).on(handle.on(action));
    let offer = match outcome {
        Outcome::Loop { first } => {
            Some(offer(format!("Go to line {}", explain::number(first)), Action::GoTo(first)))
        }
        _ if ending.can_continue && !session.is_practice() => {
            Some(offer("Continue".into(), Action::Continue))
        }
        _ => None,
    };
    let hints = ending.hints.iter().map(|hint| paragraph(hint));
    let notes = ending.notes.iter().map(|note| diagnostic(note, &session.link.source));
    let notes_of_program = session.run().map_or(&[][..], |run| &run.program.notes);
    let joined = notes_of_program.iter().any(|note| note.slip == Slip::JoinedLetters);
    let letters = joined.then(|| {
        let apart = Action::Set("letters", "on".into());
        Button::new("small", "Read each letter as a variable").on(handle.on(apart))
    });
    let other_order = (ending.depends_on_order() && !session.is_practice()).then(|| {
        let turn = handle.send.clone();
        Button::new("small", "Evaluate right to left").on(Callback::from(move |_| {
            turn.emit(Action::Set("order", "rtl".into()));
            turn.emit(Action::Run);
        }))
    });
    let offers = [offer, letters, other_order].into_iter().flatten();
    html! {
        <div class="ending" data-outcome={ending.kind}>
            {titled(ending.title, &in_notation(&ending.message, handle))}
            {written_at(handle)}{for hints}{for notes}{block("offers", offers)}
        </div>
    }
}

/// Why `source` is not a program.
pub fn problem(problem: &Diagnostic, source: &str) -> Html {
    let class = if source.trim().is_empty() { "ending problem blank" } else { "ending problem" };
    block(class, [diagnostic(problem, source)])
}

/// A paragraph that opens with a few words in bold.
pub fn titled(title: &str, text: &str) -> Html {
    // A message that also stands alone, as on the command line, may open with its own title.
    let text = text.strip_prefix(title).filter(|rest| rest.starts_with(" `")).unwrap_or(text);
    let text = text.trim_start();
    html! { <p><strong>{prose(title)}{". "}</strong>{prose(text)}</p> }
}

pub fn paragraph(text: &str) -> Html {
    html! { <p>{prose(text)}</p> }
}

fn diagnostic(diagnostic: &Diagnostic, source: &str) -> Html {
    let labels = diagnostic.labels.iter();
    let labels = labels.filter_map(|label| excerpt(&label.span, Some(&label.note), source));
    let fault = excerpt(&diagnostic.span, None, source).into_iter().chain(labels);
    let hint = diagnostic.hint.as_deref().map(paragraph);
    [titled(&diagnostic.title, &diagnostic.message)].into_iter().chain(fault).chain(hint).collect()
}

/// The line of the source with a place marked in it. Only a label's place has a `note`.
fn excerpt(span: &Range<usize>, note: Option<&str>, source: &str) -> Option<Html> {
    let ends_line = |c: &char| matches!(c, '\n' | '\r');
    let take = |text: &mut dyn Iterator<Item = char>| -> String {
        text.take_while(|c| !ends_line(c)).take(QUOTED).collect()
    };
    let before: String = take(&mut source.get(..span.start)?.chars().rev()).chars().rev().collect();
    let fault = take(&mut source.get(span.clone())?.chars());
    let after = take(&mut source.get(span.start + fault.len()..)?.chars());
    if before.trim().is_empty() && fault.is_empty() && after.trim().is_empty() {
        return None;
    }
    let place = Position::of(source, span.start);
    let note = note.map(|note| format!(": {}", explain::plain(note))).unwrap_or_default();
    let class = if note.is_empty() { "at-fault" } else { "related" };
    Some(html! {
        <pre class="excerpt">
            <span class="soft">{format!("Line {}, column {}{note}\n", place.line, place.column)}</span>
            {before}
            <span {class}>{if fault.is_empty() { "\u{a0}".into() } else { fault }}</span>
            {after}
        </pre>
    })
}

/// The offer that follows a run cut off after `steps`.
pub(crate) fn allow_more_steps(handle: &SessionHandle, steps: u64) -> Html {
    let more = Action::Set("max-steps", steps.max(1).saturating_mul(10).to_string());
    Button::new("small", "Allow ten times as many").on(handle.on(more))
}
