//! Under the editor: what OCaml would refuse or warn of, and where each type came from.

use std::ops::Range;

use yew::prelude::*;

use crate::session::{Action, Findings, Side};
use crate::syntax::Position;
use crate::types::{Place, Verdict};
use crate::web::handle::SessionHandle;
use crate::web::widgets::code::prose;
use crate::web::widgets::ending::{paragraph, titled};
use crate::web::widgets::{Button, block, span};

const REFUSED: &str = "OCaml would refuse this";

/// What the reader asks of the panel.
pub enum Request {
    /// This one of the problems.
    Explain(usize),
    /// These bytes of the source.
    Visit(Range<usize>),
}

/// One problem at a time. `shown` counts the errors and then the warnings.
pub fn panel(handle: &SessionHandle, shown: usize, ask: Callback<Request>) -> Option<Html> {
    let findings: &Findings = handle.session.findings()?;
    let Some(problem) = findings.problems().nth(shown) else {
        let Verdict::Unchecked(reason) = &findings.checked.verdict else { return None };
        let note = block("notice-this", [titled("Types are not checked", reason)]);
        return (!handle.is_compact()).then_some(note);
    };
    let (is_error, count) = (shown < findings.checked.errors.len(), findings.problems().count());
    let title = if is_error { REFUSED } else { "OCaml would warn of this" };
    // An embed has little room, and no way back from a call to its program.
    if handle.is_compact() {
        return refusal(handle);
    }
    let visit = |class, place: &Place| {
        let (span, line) =
            (place.span.clone(), Position::of(findings.text(), place.span.start).line);
        let visit = ask.reform(move |_| Request::Visit(span.clone()));
        Button::new(class, format!("Line {line}")).on(visit)
    };
    let mut parts = Vec::new();
    for (index, place) in problem.places.iter().enumerate() {
        parts.push(match index {
            0 => block("where", [visit("at", place), titled(title, &problem.message)]),
            _ => block("where", [visit("at from", place), paragraph(&place.note)]),
        });
    }
    parts.extend(problem.hint.as_deref().map(paragraph));
    let watch = findings.stuck_call(problem).map(|call| {
        let (send, evaluate) = (handle.send.clone(), Action::Evaluate(call.into()));
        let watch = Callback::from(move |_| {
            send.emit(Action::Set("view", "trace".into()));
            send.emit(evaluate.clone());
            send.emit(Action::Show(Side::Run));
        });
        Button::new("small watch", span("", prose(&format!("Watch `{call}` get stuck")))).on(watch)
    });
    let next = (count > 1).then(|| {
        let next = ask.reform(move |_| Request::Explain((shown + 1) % count));
        let place = span("soft", format!("{} of {count}", shown + 1).into());
        Html::from_iter([place, Button::new("small", "Next problem").on(next)])
    });
    parts.push(block("offers", watch.into_iter().chain(next)));
    Some(html! {
        <div class={classes!("type-problem", is_error.then_some("refused"))} role="group"
            aria-label="Type problem" tabindex="0">{for parts}</div>
    })
}

/// The first error in one sentence, for where there is no room or no editor.
pub fn refusal(handle: &SessionHandle) -> Option<Html> {
    let error = handle.session.findings()?.checked.errors.first()?;
    Some(block("type-problem refused brief", [titled(REFUSED, &error.message)]))
}
