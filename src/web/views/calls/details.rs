//! The selected call's arguments and result, side by side under the tree.

use yew::prelude::*;

use super::picture::picture;
use super::row::Shown;
use crate::explain::calls::{Change, Drawing};
use crate::explain::{Code, count};
use crate::semantics::calls::CallResult;
use crate::session::Run;
use crate::syntax::Term;
use crate::web::widgets::code::code;
use crate::web::widgets::{Button, span};

/// Nodes that are shown of what a value's cells hold.
const CELL_NODES: usize = 60;

pub fn details(shown: &Shown, run: &Run, on_steps: Callback<MouseEvent>) -> Html {
    let ((call, end), (given, result)) = (&*shown.found, shown.drawings());
    let figure = |title: Html, value: &Term, drawing: Option<&Drawing>, lines: &[(&str, u64)]| {
        // A location says nothing until its cell is shown, and the call may have changed that.
        let mut earlier = value.clone();
        let cells = lines.iter().filter(|_| value.holds_locations()).filter_map(|&(when, line)| {
            let filled = run.state(line).store().spell_out(value, CELL_NODES);
            let is_new = ![value, &earlier].iter().any(|it| it.shape() == filled.shape());
            let held = code(&Code::new(&filled, shown.look));
            earlier = filled;
            is_new.then(|| html! { <p class="call-cells">{span("soft", when.into())}{held}</p> })
        });
        let cells: Html = cells.collect();
        let written = code(&Code::new(value, shown.look));
        let note = |change, class, words| {
            let labels = drawing?.changed(change)?;
            Some(html! { <p class="call-change">{words}{span(class, labels.into())}</p> })
        };
        html! {
            <div class={classes!("call-value", drawing.map(|_| "call-drawn"))}>
                <p class="call-title">{title}</p>
                {note(Change::Lost, "drawn-lost", "Not in the result: ")}
                {note(Change::New, "drawn-new", "New: ")}
                {drawing.map(picture)}
                <p class="call-written">{written}</p>{cells}
            </div>
        }
    };
    let arguments = (1..).zip(&call.arguments).zip(&given).map(|((number, argument), drawing)| {
        let title = match argument.parameter {
            Some(name) => html! { <>{"Argument "}<code>{name.to_string()}</code></> },
            None => format!("Argument {number}").into(),
        };
        let lines = [("At the call: ", call.line), ("After it: ", end.line)];
        figure(title, &argument.value, drawing.as_ref(), &lines)
    });
    let title = if let CallResult::Exception(_) = end.result { "Exception" } else { "Result" };
    let result = match shown.result() {
        Some(value) => figure(title.into(), value, result.as_ref(), &[("That is ", end.line)]),
        None => html! {
            <div class="call-value">
                <p class="call-title">{"No result"}</p><p>{"The call "}{shown.verb()}{"."}</p>
            </div>
        },
    };
    let name = call.name.map_or("fun".into(), |name| name.to_string());
    let steps = format!("Show its {}", count(end.line - call.line, "step"));
    html! {
        <div class="call-details" role="group" aria-label="Selected call">
            <div class="call-heading">
                <code class="call-name">{name}</code>{Button::new("small", steps).on(on_steps)}
            </div>
            <div class="call-values" role="group" aria-label="Arguments and result" tabindex="0">
                {for arguments}{result}
            </div>
        </div>
    }
}
