//! The question under the last line, and the controls that answer it.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::explain::{self, quoted};
use crate::practice::{Claim, Drill, Hint, Move, Phase, Question};
use crate::syntax::Language;
use crate::web::browser::dom;
use crate::web::widgets::ending::{paragraph, titled};
use crate::web::widgets::{Button, block};

/// Bindings that a question spells out.
const LISTED_BINDINGS: usize = 4;

pub struct Prompt<'a> {
    pub drill: &'a Drill,
    pub question: &'a Question<'a>,
    pub input: &'a NodeRef,
    pub send: Callback<Move>,
}

impl Prompt<'_> {
    /// What is asked, and the hint if one was taken.
    pub fn words(&self) -> Html {
        let question = self.question;
        let redex = quoted(question.state.focus());
        let asked = match self.drill.progress.phase {
            Phase::Result if self.drill.is_typing(question) => {
                let task = match question.types_only_redex() {
                    true => "Type what it steps to.",
                    false => "Replace it with what it steps to, to make the next term.",
                };
                titled("Redex found", &format!("{redex} steps next. {task}"))
            }
            Phase::Result => {
                let bindings = question.step.iter().flat_map(|step| &step.account.bindings);
                let names: Vec<_> =
                    bindings.take(LISTED_BINDINGS).map(|(name, _)| format!("`{name}`")).collect();
                let picked = match self.drill.picked.len() {
                    0 => "None picked yet.".into(),
                    count => format!("{} picked.", explain::count(count as u64, "occurrence")),
                };
                let text =
                    format!("Pick each {} that this step replaces. {picked}", names.join(" and "));
                titled("Redex found", &text)
            }
            _ => titled(
                "Your turn",
                "Pick the part of this term that steps next, or say why none does.",
            ),
        };
        let hint = self
            .drill
            .hint_text(question)
            .map(|hint| block("remark hinted", [titled("Hint", &hint)]));
        html! { <>{asked}{hint}</> }
    }

    pub fn controls(&self) -> Html {
        let (drill, question) = (self.drill, self.question);
        let button = |class, label: &str, action: Move| {
            Button::new(class, label).on(self.send.reform(move |_| action.clone()))
        };
        let is_typing = drill.progress.phase == Phase::Result && drill.is_typing(question);
        let mut buttons = match drill.progress.phase {
            Phase::Result if is_typing => {
                let switch = question
                    .has_occurrences()
                    .then(|| button("", "Pick occurrences", Move::Typing(false)));
                [Button::new("primary", "Check").on(self.submit().reform(drop))]
                    .into_iter()
                    .chain(switch)
                    .collect()
            }
            Phase::Result => {
                vec![
                    button("primary", "Check", Move::Replace),
                    button("", "Type the term", Move::Typing(true)),
                ]
            }
            _ => {
                let is_strong = question.state.settings().strategy.is_strong();
                let value = if is_strong { "It is a normal form" } else { "It is a value" };
                let raises = (question.state.language() == Language::Ocaml || question.raises())
                    .then(|| button("", "It is an exception", Move::Claim(Claim::Exception)));
                let claims = [(value, Claim::Value), ("It is stuck", Claim::Stuck)];
                claims
                    .map(|(label, claim)| button("", label, Move::Claim(claim)))
                    .into_iter()
                    .chain(raises)
                    .collect()
            }
        };
        let hint = match drill.next_hint() {
            Hint::Region => "Hint: where",
            Hint::Rule => "Hint: which rule",
            Hint::Answer => "Show the answer",
        };
        buttons.push(button("quiet ask", hint, Move::Hint));
        let keys = (!is_typing).then(|| {
            let keys = "Click in the line or the tree. Or use `↑` `↓` in the trace, then `Enter`.";
            block("soft how", [paragraph(keys)])
        });
        html! { <>{is_typing.then(|| self.text_box())}{block("offers", buttons)}{keys}</> }
    }

    fn submit(&self) -> Callback<()> {
        let input = self.input.clone();
        self.send.reform(move |()| {
            Move::Type(input.cast::<HtmlTextAreaElement>().map(|it| it.value()).unwrap_or_default())
        })
    }

    /// Its text is set when it appears, and then belongs to the student.
    fn text_box(&self) -> Html {
        let submit = self.submit();
        let onkeydown = move |event: KeyboardEvent| {
            if event.key() == "Enter" && !event.shift_key() && !event.is_composing() {
                dom::claim(&event);
                submit.emit(());
            }
        };
        html! {
            <textarea ref={self.input} aria-label="Next term" rows="2" {onkeydown} spellcheck="false"
                autocapitalize="off" autocomplete="off" enterkeyhint="go" />
        }
    }
}
