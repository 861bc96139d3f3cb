//! A derivation as a "because / and" list, and as a proof tree.

use yew::prelude::*;

use super::{Big, Message};
use crate::explain::derivation::{DerivationLine, Part};
use crate::semantics::big::{Derivation, Verdict};
use crate::share::Options;
use crate::web::handle::SessionHandle;
use crate::web::views::inference::sign;
use crate::web::widgets::code::{code, small_look};
use crate::web::widgets::{Icon, block, icon, span, truth};

/// In a proof tree, a topmost judgement of more bytes than this has its value on a second line.
const LONG: usize = 48;

pub struct Drawing<'a> {
    pub big: &'a Big,
    pub derivation: &'a Derivation,
    pub handle: &'a SessionHandle,
    pub send: &'a Callback<Message>,
}

impl Drawing<'_> {
    pub fn draw(&self) -> Html {
        let is_tree = self.handle.options().proof;
        let moment = self.big.moment.unwrap_or(usize::MAX);
        let is_shown = |line: &&DerivationLine| {
            line.appears <= moment && is_drawn(line, self.derivation, self.handle.options())
        };
        // Going backward, the premises of a line are complete by the time it is reached.
        let mut drawn: Vec<(usize, Html)> = Vec::new();
        for line in self.big.lines.iter().filter(is_shown).rev() {
            let premises =
                drawn.iter().rposition(|(depth, _)| *depth <= line.depth).map_or(0, |at| at + 1);
            let premises = drawn.drain(premises..).rev().map(|(_, premise)| premise).collect();
            let item = self.item(line, premises, line.concluded <= moment);
            drawn.push((line.depth, item));
        }
        let class = if is_tree { "derivation proof" } else { "derivation listed" };
        let derivation = html! {
            <div {class} role="group" aria-label="Derivation" tabindex="0">
                <ul>{for drawn.into_iter().map(|(_, item)| item)}</ul>
            </div>
        };
        Html::from_iter([self.toolbar(), derivation, self.footer(), self.sheet()])
    }

    pub fn on(&self, message: Message) -> Callback<MouseEvent> {
        self.send.reform(move |_| message)
    }

    /// The same markup serves both shapes: the style sheet puts the premises above or below.
    fn item(&self, line: &DerivationLine, mut premises: Vec<Html>, is_concluded: bool) -> Html {
        let parts = line.parts(self.derivation, small_look(self.handle), is_concluded);
        let is_long =
            !line.is_open && parts.iter().map(|part| part.text().len()).sum::<usize>() > LONG;
        let content: Html = parts.iter().map(part).collect();
        let is_newest = self.big.newest().is_some_and(|newest| newest.appears == line.appears);
        let (newest, lead) = (is_newest.then_some("newest"), span("lead", line.lead.into()));
        let Some(id) = line.judgement() else {
            return html! { <li><div class={classes!("claim", "fact", newest)}>{lead}{span("judgement", content)}</div></li> };
        };
        let has_no_rule =
            is_concluded && matches!(self.derivation.judgement(id).verdict, Verdict::NoRule);
        let rule = if is_concluded { line.rule(self.derivation) } else { "" };
        // In a tree, the arrows of unfinished judgements would push the newest line out of view.
        let can_fold = is_concluded || !self.handle.options().proof;
        let toggle = (can_fold && (line.is_open || line.is_folded)).then(|| {
            html! {
                <button type="button" class="button quiet toggle" aria-label="Premises"
                    aria-expanded={truth(line.is_open)} onclick={self.on(Message::Toggle(id))}>
                    {icon(Icon::DOWN)}
                </button>
            }
        });
        if line.is_cut {
            premises.push(html! { <li class="soft">{"… more premises than fit here"}</li> });
        }
        let class = classes!(
            "claim",
            newest,
            has_no_rule.then_some("no-rule"),
            line.is_folded.then_some("folded"),
            is_long.then_some("long")
        );
        html! {
            <li>
                <div {class}>
                    {lead}
                    <button type="button" class="judgement" onclick={self.on(Message::Select(id))}
                        aria-pressed={truth(self.big.selected == Some(id))}>
                        {content}
                    </button>
                    {block("reason", [span("rule", rule.into())].into_iter().chain(toggle))}
                </div>
                if !premises.is_empty() { <ul>{for premises}</ul> }
            </li>
        }
    }
}

/// A list has every line. A proof tree leaves out equations, and on request the axioms above its root.
pub fn is_drawn(line: &DerivationLine, derivation: &Derivation, options: &Options) -> bool {
    let is_hidden = options.hide_axioms && line.depth > 0 && line.is_axiom(derivation);
    !options.proof || (line.is_in_tree() && !is_hidden)
}

fn part(part: &Part) -> Html {
    let html = match part {
        Part::Code(term) => code(term),
        Part::Sign(text) => sign(text),
        Part::Words(text) => span("words", (*text).into()),
    };
    Html::from_iter([html, " ".into()])
}
