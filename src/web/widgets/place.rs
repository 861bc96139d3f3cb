//! The sentence that leads from a step or an ending to its place in the source.

use yew::prelude::*;

use crate::semantics::Outcome;
use crate::session::{Action, Side};
use crate::syntax::View;
use crate::web::handle::SessionHandle;

/// Nothing for a program of a few lines, which is all in sight.
pub fn written_at(handle: &SessionHandle) -> Option<Html> {
    let session = &handle.session;
    let (origin, focus) = (handle.is_split().then(|| session.origin())??, session.state()?.focus());
    let opening = match session.outcome() {
        _ if focus.origin().is_none() => "This comes from the call on ",
        Some(Outcome::Exception(_)) => "It was raised on ",
        Some(Outcome::Stuck(_)) => "The stuck code is on ",
        _ if matches!(focus.view(), View::Apply { .. }) => "This call is written on ",
        _ => "This is written on ",
    };
    Some(html! {
        <p>
            {opening}
            <button type="button" class="place" onclick={handle.on(Action::Show(Side::Source))}>
                {format!("line {}", session.line_of(&origin))}
            </button>
            {"."}
        </p>
    })
}
