//! The words around a diagram: the step's sentence, the tie to substitution, and where scopes part.

use yew::prelude::*;

use crate::explain::environment::{ending, other_scope_sentence, parting_sentence, sentence};
use crate::explain::{Code, Look, Marks, count, number};
use crate::semantics::Outcome;
use crate::semantics::environment::Machine;
use crate::session::{Action, Environments, Scoped, Side};
use crate::share::Panel;
use crate::web::handle::SessionHandle;
use crate::web::widgets::code::{code, in_notation, small_look};
use crate::web::widgets::ending::{allow_more_steps, paragraph, titled};
use crate::web::widgets::{Button, block, span};

/// Nodes of the term by substitution.
const NODES: usize = 40;

/// Bytes of output that are shown, counting back from its end.
const OUTPUT_BYTES: usize = 400;

pub fn footer(environments: &Environments, scoped: &Scoped, handle: &SessionHandle) -> Html {
    let (session, evaluation) = (&handle.session, &scoped.evaluation);
    let Some(moment) = scoped.moment.as_ref().filter(|_| handle.shows(Panel::Explanation)) else {
        return Html::default();
    };
    let said = sentence(moment);
    let mut words =
        vec![titled(&in_notation(&said.title, handle), &in_notation(&said.text, handle))];
    let parting =
        environments.parting().filter(|it| it.index == moment.index && !handle.options().both);
    words.extend(parting.map(|it| paragraph(&other_scope_sentence(it, moment.is_dynamic()))));
    let ending = moment.outcome().and_then(|_| ending(evaluation));
    if let Some(ending) = &ending {
        words.push(titled(ending.title, &in_notation(&ending.to_string(), handle)));
        words.extend(ending.can_continue.then(|| allow_more_steps(handle, moment.reductions)));
    }
    let output = &moment.globals.output;
    if !output.is_empty() {
        let tail = output.bytes_from(output.len().saturating_sub(OUTPUT_BYTES));
        let text = span("code", String::from_utf8_lossy(&tail).into_owned().into());
        words.push(block("printed-so-far", [span("soft", "Output ".into()), text]));
    }
    if let Some(origin) = session.origin().filter(|_| handle.is_split() && !handle.options().both) {
        let line = format!("Show line {}", session.line_of(&origin));
        words.push(
            Button::new("small quiet source-line", line).on(handle.on(Action::Show(Side::Source))),
        );
    }
    let words = html! {
        <div class="said" role="status" tabindex="0" data-explanation="" data-outcome={ending.map(|it| it.kind)}>
            {for words}
        </div>
    };
    let is_tied = !moment.is_dynamic() && !handle.options().both;
    block(
        "footer filled",
        [words].into_iter().chain(is_tied.then(|| by_substitution(moment, handle))),
    )
}

fn by_substitution(moment: &Machine, handle: &SessionHandle) -> Html {
    let (term, path) = moment.by_substitution();
    let mark = match (moment.outcome(), moment.result()) {
        (Some(Outcome::Stuck(_)), _) => Marks::STUCK,
        (_, Some(_)) => Marks::SUBSTITUTED,
        (_, None) if path.is_empty() => Marks::NONE,
        (_, None) => Marks::REDEX,
    };
    let term =
        Code::marked(&term, &[(path, mark)], Look { budget: NODES, ..small_look(handle) }, &[]);
    block("so-far", [span("soft", "The same moment, by substitution".into()), code(&term)])
}

/// With both scopes on show.
pub fn parting(environments: &Environments, handle: &SessionHandle) -> Option<Html> {
    let step = handle.options().env_step;
    let (class, words) = match environments.parting().filter(|_| handle.options().both) {
        Some(parting) if parting.index == step => {
            ("parting here", vec![titled("The scopes part here", &parting_sentence(parting))])
        }
        Some(parting) => {
            let tense = if step < parting.index { "part" } else { "parted" };
            let text = format!(
                "The scopes {tense} at step {}, in looking up `{}`.",
                number(parting.index),
                parting.name
            );
            (
                "parting",
                vec![
                    paragraph(&text),
                    Button::new("small", "Go there").on(handle.on(Action::Slide(parting.index))),
                ],
            )
        }
        None if !handle.options().both => return None,
        None if environments.is_searching() => {
            ("parting", vec![paragraph("The scopes agree so far.")])
        }
        None => (
            "parting",
            vec![paragraph("The scopes never part: each lookup finds the same value in both.")],
        ),
    };
    Some(block(class, words))
}

/// While a long evaluation is under way.
pub fn progress(environments: &Environments, handle: &SessionHandle) -> Option<Html> {
    let shown = handle.session.shown_scopes();
    shown.iter().any(|&scope| environments.scopes[scope].evaluation.outcome().is_none()).then(
        || {
            let text = format!("Evaluating… {}", count(environments.last_step(shown), "step"));
            block(
                "parting",
                [
                    span("soft", text.into()),
                    Button::new("small", "Stop").on(handle.on(Action::Stop)),
                ],
            )
        },
    )
}
