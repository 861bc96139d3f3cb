//! The card that derives the next step from the rules, and can show all the rules.

use yew::prelude::*;

use super::inference::{bar, sheet, show_rule_in_use, sign};
use crate::explain::count;
use crate::explain::sheet::{self as rules, Relation};
use crate::explain::why::{Inference, Why};
use crate::limits::WHY_CONTEXTS;
use crate::semantics::Outcome;
use crate::web::handle::SessionHandle;
use crate::web::widgets::code::{code, small_look};
use crate::web::widgets::ending::paragraph;
use crate::web::widgets::{Button, block, panel, span};

/// Context rules shown at first.
const CONTEXTS: usize = 4;

/// A term of more nodes than this would not fit the card, so its hole is written as a letter.
const WHOLE: usize = 9;

pub struct WhyCard {
    contexts: usize,
    shows_sheet: bool,
    has_just_opened: bool,
    root: NodeRef,
}

pub enum Message {
    ToggleSheet,
    More,
}

impl Component for WhyCard {
    type Message = Message;
    type Properties = SessionHandle;

    fn create(_: &Context<Self>) -> WhyCard {
        WhyCard {
            contexts: CONTEXTS,
            shows_sheet: false,
            has_just_opened: false,
            root: NodeRef::default(),
        }
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        match message {
            Message::ToggleSheet => {
                self.shows_sheet ^= true;
                self.has_just_opened = self.shows_sheet;
            }
            Message::More => self.contexts = (self.contexts * 3).min(WHY_CONTEXTS),
        }
        true
    }

    fn changed(&mut self, context: &Context<Self>, old: &SessionHandle) -> bool {
        let has_moved = !old.has_same_line(context.props());
        if has_moved {
            self.contexts = CONTEXTS;
        }
        has_moved
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (handle, link) = (context.props(), context.link());
        let Some(state) = handle.session.state() else { return Html::default() };
        let why = Why::new(state, small_look(handle), self.contexts, WHOLE);
        let derivation = match &why {
            Some(why) => self.derivation(why, link.callback(|_| Message::More)),
            None => paragraph(match state.clone().step() {
                Err(Outcome::Value) if state.settings().strategy.is_strong() => {
                    "No redex is left, so no rule applies: `e -/->`."
                }
                Err(Outcome::Value) => "A value is finished, so no rule applies: `v -/->`.",
                Err(Outcome::Exception(_)) => "No handler is left, so no rule applies.",
                _ => "The next step is past a limit.",
            }),
        };
        let sheet = self.shows_sheet.then(|| {
            let used =
                why.iter().flat_map(|why| &why.inferences).filter_map(|line| line.rule.as_ref());
            let used: Vec<_> = used.map(|rule| rule.name).collect();
            sheet(&rules::sheet(Relation::Small, state.language(), state.settings()), &used)
        });
        let toggle =
            Button { pressed: Some(self.shows_sheet), ..Button::new("quiet", "All rules") };
        let body = html! { <div ref={&self.root}>{block("why", [derivation])}{sheet}</div> };
        panel("Why this step", toggle.on(link.callback(|_| Message::ToggleSheet)), body)
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        show_rule_in_use(&self.root);
        if std::mem::take(&mut self.has_just_opened) {
            self.scroll_column_to_card();
        }
    }
}

impl WhyCard {
    /// The card is last in a column that scrolls by itself, so the sheet would open out of sight.
    fn scroll_column_to_card(&self) -> Option<()> {
        let card = self.root.cast::<web_sys::Element>()?.parent_element()?;
        let column = card.closest(".about, .column").ok()??;
        let below = card.get_bounding_client_rect().top() - column.get_bounding_client_rect().top();
        column.scroll_by_with_x_and_y(0.0, below);
        Some(())
    }

    fn derivation(&self, why: &Why, more: Callback<MouseEvent>) -> Html {
        let mut parts: Vec<Html> = why.inferences.iter().map(inference).collect();
        if why.hidden > 0 {
            let hidden = count(why.hidden as u64, "more context rule");
            parts.push(match self.contexts < WHY_CONTEXTS {
                true => Button::new("small", hidden).on(more),
                false => paragraph(&format!("From here to the whole term takes {hidden}.")),
            });
        }
        parts.push(paragraph(&caption(why)));
        parts.into_iter().collect()
    }
}

fn inference(inference: &Inference) -> Html {
    let step = match &inference.to {
        Some(to) => vec![
            code(&inference.from),
            span("arrival", [sign("-->"), code(to)].into_iter().collect()),
        ],
        None => vec![code(&inference.from), sign("-/->")],
    };
    block("inference", [bar(inference.rule_name()), block("judgement", step)])
}

/// The context rules from the outside in. The axiom has its own explanation in the trace.
fn caption(why: &Why) -> String {
    let mut sentences = Vec::new();
    let is_stuck = why.inferences.iter().any(|inference| inference.to.is_none());
    let contexts = &why.inferences[usize::from(why.inferences.len() > 1)..];
    for rule in contexts.iter().rev().filter_map(|inference| inference.rule.as_ref()) {
        if !is_stuck && !sentences.contains(&rule.sentence) {
            sentences.push(rule.sentence);
        }
    }
    sentences
        .extend(is_stuck.then_some("No rule fits the top line, so nothing around it can step."));
    sentences.extend(why.abbreviates.then_some("Here `e` stands for the term on the line above."));
    sentences.join(" ")
}
