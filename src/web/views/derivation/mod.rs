//! A derivation of any relation, as a "because / and" list and as a proof tree.

pub mod frame;
mod moves;

use yew::prelude::*;

pub use moves::stepping;

use super::inference::sign;
use crate::derivation::{JudgementId, Line, Premise};
use crate::explain::derivation::{Formula, Part};
use crate::session::Action;
use crate::web::handle::SessionHandle;
use crate::web::widgets::code::code;
use crate::web::widgets::{Button, Icon, block, icon, span, truth};

/// In a proof tree, a topmost judgement of more bytes than this has its result on a second line.
const LONG: usize = 48;

/// A line of a derivation, as it is to be drawn.
#[derive(Default)]
pub struct Claim {
    depth: usize,
    /// `None` for a side condition.
    id: Option<JudgementId>,
    is_open: bool,
    is_folded: bool,
    is_cut: bool,
    pub lead: &'static str,
    pub parts: Vec<Part>,
    pub rule: &'static str,
    pub is_concluded: bool,
    pub is_newest: bool,
    pub is_selected: bool,
    pub has_no_rule: bool,
}

impl Claim {
    /// With the place of a line, and nothing written on it yet.
    pub fn at<P: Premise>(line: &Line<P>) -> Claim {
        let Line { depth, lead, is_open, is_folded, is_cut, .. } = *line;
        Claim { depth, id: line.judgement(), lead, is_open, is_folded, is_cut, ..Claim::default() }
    }
}

/// What a click on a line does.
pub struct Clicks {
    pub toggle: Callback<JudgementId>,
    pub select: Callback<JudgementId>,
}

/// The box that a derivation scrolls in.
pub fn frame(is_tree: bool, content: Html) -> Html {
    let class = if is_tree { "derivation proof" } else { "derivation listed" };
    html! { <div {class} role="group" aria-label="Derivation" tabindex="0">{content}</div> }
}

/// Each conclusion comes before its premises.
pub fn claims(claims: Vec<Claim>, is_tree: bool, clicks: &Clicks) -> Html {
    // Going backward, the premises of a line are complete by the time it is reached.
    let mut drawn: Vec<(usize, Html)> = Vec::new();
    for claim in claims.iter().rev() {
        let premises =
            drawn.iter().rposition(|(depth, _)| *depth <= claim.depth).map_or(0, |at| at + 1);
        let premises = drawn.drain(premises..).rev().map(|(_, premise)| premise).collect();
        drawn.push((claim.depth, item(claim, premises, is_tree, clicks)));
    }
    html! { <ul>{for drawn.into_iter().map(|(_, item)| item)}</ul> }
}

/// The same markup serves both shapes: the style sheet puts the premises above or below.
fn item(claim: &Claim, mut premises: Vec<Html>, is_tree: bool, clicks: &Clicks) -> Html {
    let Claim { is_open, is_folded, ref parts, .. } = *claim;
    let is_long = !is_open && parts.iter().map(|part| part.text().len()).sum::<usize>() > LONG;
    let content: Html = parts.iter().map(part).collect();
    let (newest, lead) = (claim.is_newest.then_some("newest"), span("lead", claim.lead.into()));
    let Some(id) = claim.id else {
        return html! { <li><div class={classes!("claim", "fact", newest)}>{lead}{span("judgement", content)}</div></li> };
    };
    // In a tree, the arrows of unfinished judgements would push the newest line out of view.
    let can_fold = claim.is_concluded || !is_tree;
    let toggle = (can_fold && (is_open || is_folded)).then(|| {
        html! {
            <button type="button" class="button quiet toggle" aria-label="Premises"
                aria-expanded={truth(is_open)} onclick={on(&clicks.toggle, id)}>
                {icon(Icon::DOWN)}
            </button>
        }
    });
    if claim.is_cut {
        premises.push(html! { <li class="soft">{"… more premises than fit here"}</li> });
    }
    let class = classes!(
        "claim",
        newest,
        claim.has_no_rule.then_some("no-rule"),
        is_folded.then_some("folded"),
        is_long.then_some("long")
    );
    html! {
        <li>
            <div {class}>
                {lead}
                <button type="button" class="judgement" onclick={on(&clicks.select, id)}
                    aria-pressed={truth(claim.is_selected)}>
                    {content}
                </button>
                {block("reason", [span("rule", claim.rule.into())].into_iter().chain(toggle))}
            </div>
            if !premises.is_empty() { <ul>{for premises}</ul> }
        </li>
    }
}

fn on(click: &Callback<JudgementId>, id: JudgementId) -> Callback<MouseEvent> {
    click.reform(move |_| id)
}

fn part(part: &Part) -> Html {
    let html = match part {
        Part::Code(term) => code(term),
        Part::Sign(text) => sign(text),
        Part::Words(text) => span("words", (*text).into()),
        Part::Formula(text) => formula(text),
    };
    Html::from_iter([html, " ".into()])
}

pub fn formula(formula: &Formula) -> Html {
    let (text, mut pieces, mut done) = (formula.text(), Vec::<Html>::new(), 0);
    for (range, class) in &formula.marks {
        pieces.extend([text[done..range.start].into(), span(class, text[range.clone()].into())]);
        done = range.end;
    }
    pieces.push(text[done..].into());
    span("code typed", pieces.into_iter().collect())
}

/// Two buttons, for a switch of the link being off and being on.
pub fn segments(
    handle: &SessionHandle,
    name: &'static str,
    is_on: bool,
    titles: [&'static str; 2],
) -> Html {
    let button = |on: bool, word: &str| {
        Button { pressed: Some(is_on == on), ..Button::new("", titles[usize::from(on)]) }
            .on(handle.on(Action::Set(name, word.into())))
    };
    block("segments", [button(false, "off"), button(true, "on")])
}
