//! The calls in progress, above the trace of a long program, and the switch to the whole term.

use yew::prelude::*;

use crate::explain::{Code, Look};
use crate::semantics::calls::{Call, calls_in_progress};
use crate::session::Action;
use crate::syntax::Position;
use crate::web::handle::SessionHandle;
use crate::web::widgets::Button;
use crate::web::widgets::code::{code, look};

/// The innermost calls that are listed after the outermost one. A `…` stands for the rest.
const INNER_CALLS: usize = 3;

/// About how many nodes of a call are written out.
const CALL_NODES: usize = 16;

pub struct Trail;

impl Component for Trail {
    type Message = ();
    type Properties = SessionHandle;

    fn create(_: &Context<Self>) -> Trail {
        Trail
    }

    fn changed(&mut self, context: &Context<Self>, old: &SessionHandle) -> bool {
        let handle = context.props();
        !handle.has_same_line(old) || handle.options().whole != old.options().whole
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let handle = context.props();
        let session = &handle.session;
        let Some(run) = session.run() else { return Html::default() };
        let calls = calls_in_progress(&run.timeline(), session.step()).calls;
        let crumb = |call: &Call| {
            let tip = Some(format!("Go to this call, at step {}", call.line).into());
            let button = Button { tip, ..Button::new("quiet", written(call, handle)) };
            html! { <li class="call">{button.on(handle.on(Action::GoTo(call.line)))}</li> }
        };
        let inner = calls.len().saturating_sub(INNER_CALLS).max(1).min(calls.len());
        let is_whole = handle.options().whole;
        let switch = Button {
            pressed: Some(is_whole),
            tip: Some("Show each line in full, as the book writes it".into()),
            ..Button::new("quiet whole", "Whole term")
        };
        let toggle = Action::Set("whole", if is_whole { "off" } else { "on" }.into());
        html! {
            <div class="trail">
                <ol aria-label="Calls in progress">
                    <li>{place(calls.first(), &session.link.source)}</li>
                    {for calls.first().map(crumb)}
                    if inner > 1 { <li>{"…"}</li> }
                    {for calls[inner..].iter().map(crumb)}
                </ol>
                {switch.on(handle.on(toggle))}
            </div>
        }
    }
}

/// Where the outermost call is written.
fn place(call: Option<&Call>, source: &str) -> String {
    let start = call.and_then(|call| Some(call.origin?.span().start));
    match start.filter(|&start| start < source.len() && source.is_char_boundary(start)) {
        Some(start) => format!("line {}", Position::of(source, start).line),
        None => "top level".into(),
    }
}

fn written(call: &Call, handle: &SessionHandle) -> Html {
    let brief = Look { budget: CALL_NODES, abbreviate: false, ..look(handle.options(), None) };
    code(&Code::new(&call.term(), brief))
}

/// What stands between two lines that show different calls, so that the second is not read as all
/// that the first steps to.
pub fn caption(above: Option<&Call>, call: Option<&Call>, handle: &SessionHandle) -> Option<Html> {
    let words = match (above, call) {
        (None, None) => return None,
        (Some(above), Some(call)) if above.line == call.line => return None,
        (Some(above), Some(call)) if call.line < above.line => "back in ",
        (_, Some(_)) => "in ",
        (Some(_), None) => "back at the top level",
    };
    Some(html! { <p class="caption">{words}{call.map(|call| written(call, handle))}</p> })
}
