//! What stands around the derivation of a type: its choices, its moves, and the words on a step.

use yew::prelude::*;

use crate::derivation::ROOT;
use crate::explain::typing::{Stage, remarks};
use crate::session::{Action, Derived, Side};
use crate::share::Panel;
use crate::types::book::Typing;
use crate::web::handle::SessionHandle;
use crate::web::views::derivation::{segments, stepping};
use crate::web::widgets::code::in_notation;
use crate::web::widgets::ending::{paragraph, titled};
use crate::web::widgets::{Button, block, button, select, settings, span};

/// The text that the term is written in.
pub fn text_of(handle: &SessionHandle) -> &str {
    let link = &handle.session.link;
    if link.settings.evaluate.is_empty() { &link.source } else { &link.settings.evaluate }
}

pub fn toolbar(
    derived: &Derived,
    handle: &SessionHandle,
    outer: Option<Callback<MouseEvent>>,
) -> Html {
    let (options, settings) = (handle.options(), &handle.session.link.settings);
    if !handle.shows(Panel::Controls) {
        return Html::default();
    }
    let has_let = derived.typing.as_ref().is_ok_and(Typing::has_let);
    let tools = [
        Some(segments(handle, "derive", options.derive, ["Inference", "Checking"])),
        phrases(derived, handle),
        has_let.then(|| settings::choice("generalize", settings, handle.set("generalize"))),
        outer.map(|outer| button("Outer derivation", outer)),
        Some(segments(handle, "proof", options.proof, ["List", "Proof tree"])),
    ];
    block("tools", tools.map(Option::unwrap_or_default))
}

/// The choice among the phrases of a file.
fn phrases(derived: &Derived, handle: &SessionHandle) -> Option<Html> {
    let settings = &handle.session.link.settings;
    if derived.phrases.len() < 2 && !settings.chooses() {
        return None;
    }
    let numbers: Vec<String> =
        derived.phrases.iter().map(|(number, _)| number.to_string()).collect();
    let mut options = vec![("", "Whole program")];
    options
        .extend(numbers.iter().zip(&derived.phrases).map(|(number, it)| (&number[..], &it.1[..])));
    let mut current = settings.get("phrase").unwrap_or_default();
    if !options.iter().any(|(word, _)| *word == current) || !settings.evaluate.is_empty() {
        current = "other".into();
        options.push((
            "other",
            Some(&settings.evaluate[..]).filter(|it| !it.is_empty()).unwrap_or("A declaration"),
        ));
    }
    let choose = handle.send.reform(|number: String| Action::TracePhrase(number.parse().ok()));
    Some(select("Definition", &options, &current, choose))
}

/// The trace's buttons, which the session takes to mean the inference while that is on show.
pub fn controls(handle: &SessionHandle) -> Html {
    if !handle.session.steps_inference() || !handle.shows(Panel::Controls) {
        return Html::default();
    }
    let (step, last) = handle.session.type_steps();
    stepping(handle, (step as u64, last as u64), "Step of the inference")
}

pub fn footer(typing: &Typing, handle: &SessionHandle) -> Html {
    let session = &handle.session;
    let Some(explanation) = session.type_explanation() else { return Html::default() };
    let (step, last) = session.type_steps();
    let is_end =
        session.selected_judgement().is_none() && (step == last || !session.steps_inference());
    let mut words = vec![titled(&explanation.title, &in_notation(&explanation.text, handle))];
    words.extend(explanation.rule.map(|rule| span("code soft", rule.into())));
    if let Some(origin) = session.origin().filter(|_| handle.is_split()) {
        let line = format!("Show line {}", session.line_of(&origin));
        words.push(
            Button::new("small quiet source-line", line).on(handle.on(Action::Show(Side::Source))),
        );
    }
    if is_end {
        words.extend(remarks(typing).iter().map(|remark| paragraph(remark)));
    }
    let outcome = is_end.then(|| match typing.solved_type() {
        Some(_) => "typed",
        None if typing.is_unfinished() => "limit",
        None => "ill-typed",
    });
    let words = html! {
        <div class="said" role="status" tabindex="0" data-explanation="" data-typing={outcome}>{for words}</div>
    };
    block(
        "footer filled",
        [
            words,
            so_far(typing, step)
                .filter(|_| !is_end && session.steps_inference())
                .unwrap_or_default(),
        ],
    )
}

/// The term's type, with the bindings that have been found or applied.
fn so_far(typing: &Typing, step: usize) -> Option<Html> {
    let (unification, ty) = (typing.unification.as_ref()?, typing.judgements[ROOT].ty.as_ref()?);
    let Stage::Unifying(row) = typing.stage(step) else { return None };
    let bound = unification.steps.get(row).map_or(usize::MAX, |step| step.bound);
    let ty = unification.solution.apply_first(bound, ty).to_string();
    Some(block("so-far", [span("soft", "The type so far".into()), span("code", ty.into())]))
}
