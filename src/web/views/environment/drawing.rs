//! One scope's diagram, or its derivation.

use yew::prelude::*;

use crate::explain::Look;
use crate::explain::environment::{Derivation, Diagram, Layout};
use crate::limits::PROOF_LINES;
use crate::session::{Action, Scoped};
use crate::web::handle::SessionHandle;
use crate::web::views::derivation::{Claim, Clicks, claims, frame};
use crate::web::widgets::code::small_look;
use crate::web::widgets::{Button, block, span};

/// Nodes of a term in a judgement.
const NODES: usize = 32;

/// `layout` comes as the reader last saw it, and is brought up to this moment.
pub fn diagram(
    scoped: &Scoped,
    layout: &mut Layout,
    is_narrow: bool,
    handle: &SessionHandle,
) -> Html {
    let Some(moment) = &scoped.moment else { return Html::default() };
    let diagram = Diagram::new(moment, small_look(handle));
    *layout = Layout::new(&diagram, is_narrow, layout);
    // `drawing` escapes the program's text.
    let svg = format!(
        "<svg aria-hidden=\"true\" width=\"{0}\" viewBox=\"0 0 {0} {1}\">{2}</svg>",
        layout.width,
        layout.height,
        diagram.drawing(layout)
    );
    let calls = diagram.calls.iter().map(|call| span("code", call.clone().into()));
    let none = diagram.calls.is_empty().then(|| span("soft", "none".into()));
    let calls =
        [span("soft label", "Calls in progress".into())].into_iter().chain(calls).chain(none);
    html! {
        <>
            <div class="diagram" role="group" aria-label="Diagram" tabindex="0">
                {Html::from_html_unchecked(svg.into())}
                <details>
                    <summary>{"The diagram as text"}</summary>
                    {block("code", diagram.text().into_iter().map(|line| block("", [line.into()])))}
                </details>
            </div>
            {block("in-progress", calls)}
        </>
    }
}

/// The judgement that the current step enters or finishes is marked, and a click goes to another.
pub fn derivation(scoped: &Scoped, scope: usize, handle: &SessionHandle) -> Html {
    let (Some(mut tree), Some(folds)) =
        (Derivation::new(&scoped.evaluation, true), scoped.folds.last())
    else {
        return Html::default();
    };
    let (is_tree, look) = (handle.options().proof, Look { budget: NODES, ..small_look(handle) });
    let (judgements, lines) = (scoped.evaluation.judgements(), folds.lines(&tree, PROOF_LINES));
    let now = scoped.moment.as_ref().map_or(0, |moment| moment.index);
    let starts: Vec<_> = lines
        .iter()
        .filter_map(|line| line.judgement())
        .map(|id| (id, judgements[id].steps.clone()))
        .collect();
    let current =
        starts.iter().rfind(|(_, steps)| (steps.start..=steps.end).contains(&now)).map(|it| it.0);
    tree.shows_substituted = !is_tree;
    let mut drawn = Vec::new();
    for line in &lines {
        let mut claim = Claim::at(line);
        (claim.rule, claim.is_concluded, claim.parts) =
            (line.rule(&tree), true, line.parts(&tree, look, true));
        claim.has_no_rule = claim.rule == "no rule";
        claim.is_newest = now > 0 && current.is_some() && line.judgement() == current;
        drawn.push(claim);
    }
    let toggle = handle.send.reform(move |id| Action::ToggleJudgement(scope, Some(id)));
    let select = handle.send.reform(move |id| {
        Action::Slide(starts.iter().find(|it| it.0 == id).map_or(0, |(_, steps)| steps.start))
    });
    let outer = (scoped.folds.len() > 1).then(|| {
        Button::new("small", "Outer derivation").on(handle.on(Action::ToggleJudgement(scope, None)))
    });
    let key = tree.key(look, PROOF_LINES).into_iter().map(|entry| block("code", [entry.into()]));
    let parts = [
        outer.unwrap_or_default(),
        claims(drawn, is_tree, &Clicks { toggle, select }),
        block("letters", key),
    ];
    frame(is_tree, parts.into_iter().collect())
}
