//! What stands around the tree of calls: the filter above it, and notes in its place or below it.

use yew::prelude::*;

use super::{Calls, Message, Stage};
use crate::explain::calls::NO_CALLS;
use crate::semantics::{Limit, Outcome};
use crate::session::{Action, Run};
use crate::syntax::Name;
use crate::web::handle::SessionHandle;
use crate::web::widgets::ending::{allow_more_steps, paragraph, titled};
use crate::web::widgets::{Button, block, select, span};

pub fn toolbar(calls: &Calls, run: &Run, send: &Callback<Message>) -> Html {
    let names: Vec<_> = calls.names.iter().map(|name| name.text()).collect();
    let mut choices = vec![("", "All functions")];
    choices.extend(names.iter().map(|name| (&**name, &**name)));
    let current = run.calls().filter().map(Name::text).unwrap_or_default();
    let on_choose =
        send.reform(|name: String| Message::Filter((!name.is_empty()).then(|| Name::new(&name))));
    let drawing = (!calls.variants.is_empty()).then(|| {
        let button = Button { pressed: Some(calls.draws_trees), ..Button::new("", "Draw trees") };
        button.on(send.reform(|_| Message::ToggleDrawing))
    });
    let hint = match calls.stage {
        Stage::Done if calls.rows.is_empty() => "",
        Stage::Done => "Select a call to see its values.",
        Stage::FindingRows | Stage::Running => "Running…",
    };
    let filter = select("Function", &choices, &current, on_choose);
    block("call-tools", [filter, drawing.unwrap_or_default(), span("call-hint", hint.into())])
}

pub fn footer(calls: &Calls, run: &Run, handle: &SessionHandle) -> Html {
    if calls.stage != Stage::Done {
        return Html::default();
    }
    let timeline = run.timeline();
    let empty = calls.rows.is_empty().then(|| match run.calls().filter() {
        Some(name) => paragraph(&format!("This run never calls `{name}`.")),
        None => paragraph("This run calls none of the program's own functions."),
    });
    let limit = matches!(timeline.outcome(), Some(Outcome::Limit(Limit::Steps)))
        .then(|| allow_more_steps(handle, timeline.max_steps()));
    match (empty, limit) {
        (None, None) => Html::default(),
        (empty, limit) => block("call-notes", empty.into_iter().chain(limit)),
    }
}

pub fn refusal(handle: &SessionHandle) -> Html {
    let offer = |title, word: &str| {
        Button::new("small", title).on(handle.on(Action::Set("strategy", word.into())))
    };
    let offers = block("offers", [offer("Call by value", "value"), offer("Call by name", "name")]);
    block("call-notes", [block("ending", [titled("No calls here", NO_CALLS), offers])])
}
