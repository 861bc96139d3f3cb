//! What stands around a derivation: its controls, its ending, and the rules.

use yew::prelude::*;

use super::Message;
use super::drawing::Drawing;
use crate::explain::derivation::{Part, refusal_message};
use crate::explain::sheet::{self as rules, Relation};
use crate::explain::{count, number, quoted};
use crate::semantics::big::{Judgement, Refusal, Verdict};
use crate::session::Action;
use crate::web::handle::SessionHandle;
use crate::web::views::derivation::segments;
use crate::web::views::inference::sheet;
use crate::web::widgets::code::{prose, small_look};
use crate::web::widgets::ending::{allow_more_steps, paragraph, titled};
use crate::web::widgets::{Button, block, button, span};

/// Bytes of output that are shown, counting back from its end.
const OUTPUT_BYTES: usize = 2_000;

pub fn refusal(refusal: Refusal, handle: &SessionHandle) -> Html {
    let offer = |title, word: &str| {
        Button::new("small", title).on(handle.on(Action::Set("strategy", word.into())))
    };
    let offers = block("offers", [offer("Call by value", "value"), offer("Call by name", "name")]);
    block("ending", [titled("No big step here", refusal_message(refusal)), offers])
}

impl Drawing<'_> {
    pub fn toolbar(&self) -> Html {
        let (big, is_tree) = (self.big, self.handle.options().proof);
        let switch = |title, pressed, click| {
            Button { pressed: Some(pressed), ..Button::new("", title) }.on(click)
        };
        let build = |class, title, moment: Option<usize>| {
            let button = Button { disabled: moment.is_none(), ..Button::new(class, title) };
            button.on(self.on(Message::Build(moment.or(big.moment))))
        };
        // The first button stays in place, and so keeps the focus, when building starts and ends.
        let mut building = vec![switch("Build it up", big.moment.is_some(), {
            self.on(Message::Build(big.moment.is_none().then_some(0)))
        })];
        if let Some(moment) = big.moment {
            building.push(build("", "Previous", moment.checked_sub(1)));
            building.push(build(
                "primary",
                "Next premise",
                Some(moment + 1).filter(|&m| m <= big.last_moment()),
            ));
        }
        if !big.outer.is_empty() {
            building.push(button("Outer derivation", self.on(Message::Out)));
        }
        let rules = Button { pressed: Some(big.shows_sheet), ..Button::new("quiet", "All rules") };
        let axioms = is_tree.then(|| {
            let is_on = self.handle.options().hide_axioms;
            let action = Action::Set("hide-axioms", if is_on { "off" } else { "on" }.into());
            let tip =
                Some("Leave out the judgements that have no premises, such as 1 ==> 1".into());
            Button { pressed: Some(is_on), tip, ..Button::new("quiet", "Hide axioms") }
                .on(self.handle.on(action))
        });
        block(
            "tools",
            [
                segments(self.handle, "proof", is_tree, ["List", "Proof tree"]),
                block(if building.len() == 1 { "building single" } else { "building" }, building),
                axioms.unwrap_or_default(),
                rules.on(self.on(Message::ToggleSheet)),
            ],
        )
    }

    pub fn footer(&self) -> Html {
        let big = self.big;
        let is_building = big.moment.is_some_and(|moment| moment < big.last_moment());
        let selected = big.selected.map(|id| self.derivation.judgement(id));
        let said = match (selected, big.newest()) {
            (Some(judgement), _) => prose(&coverage(judgement)),
            (None, Some(line)) => {
                let is_concluded = big.moment == Some(line.concluded);
                let text =
                    Part::join(&line.parts(self.derivation, small_look(self.handle), is_concluded));
                span("visually-hidden", text.into())
            }
            (None, None) => Html::default(),
        };
        let status = html! { <p class="coverage" role="status">{said}</p> };
        let last = match self.derivation.progress() {
            Some(_) => Some(self.progress()),
            None => (!is_building && selected.is_none()).then(|| self.ending()).flatten(),
        };
        let class = if selected.is_some() || last.is_some() { "footer filled" } else { "footer" };
        block(class, [status].into_iter().chain(last))
    }

    fn progress(&self) -> Html {
        let can_stop = self.derivation.conclusion().is_none();
        let stop = can_stop.then(|| Button::new("small", "Stop").on(self.on(Message::Stop)));
        let parts = [span("soft", "Evaluating…".into()), span("progress-count", Html::default())];
        block("progress", parts.into_iter().chain(stop))
    }

    fn ending(&self) -> Option<Html> {
        let (ending, conclusion) = (self.big.ending.as_ref()?, self.derivation.conclusion()?);
        let output = &conclusion.output;
        let skipped = output.len().saturating_sub(OUTPUT_BYTES);
        let printed = (!output.is_empty()).then(|| {
            let text = String::from_utf8_lossy(&output.bytes_from(skipped)).into_owned();
            html! { <pre class="excerpt">{span("soft", "Output\n".into())}{(skipped > 0).then_some("…")}{text}</pre> }
        });
        let more = ending.can_continue.then(|| allow_more_steps(self.handle, conclusion.steps));
        let mut message = ending.message.clone();
        if ending.kind == "value" {
            message += " Select a judgement to see the steps that it covers.";
        }
        let advice = ending.advice().into_iter().map(|advice| paragraph(&advice));
        Some(html! {
            <div class="ending" data-outcome={ending.kind}>
                {titled(ending.title, &message)}{for advice}{printed}{block("offers", more)}
            </div>
        })
    }

    /// The rule of the selected or newest judgement is lit, or else those of all that are shown.
    pub fn sheet(&self) -> Html {
        let (big, derivation) = (self.big, self.derivation);
        if !big.shows_sheet {
            return Html::default();
        }
        let moment = big.moment.unwrap_or(usize::MAX);
        let lines = big.lines.iter().filter(|line| match big.selected {
            Some(_) => line.judgement() == big.selected,
            None => line.concluded <= moment,
        });
        let used: Vec<_> = lines.map(|line| line.rule(derivation)).collect();
        sheet(
            &rules::sheet(Relation::Big, derivation.program().language, derivation.settings()),
            &used,
        )
    }
}

/// What a judgement is in terms of `-->`.
fn coverage(judgement: &Judgement) -> String {
    let (steps, term) = (&judgement.steps, quoted(&judgement.term));
    let taken = count(steps.end - steps.start, "step");
    let lines = match steps.is_empty() {
        true => format!("at line {}", number(steps.start)),
        false => format!("from line {} to line {}", number(steps.start), number(steps.end)),
    };
    match &judgement.verdict {
        Verdict::Value(value) | Verdict::Raises(value) => {
            format!("The small steps agree: {term} `-->*` {} in {taken}, {lines}.", quoted(value))
        }
        Verdict::NoRule | Verdict::Fails => {
            format!("The small steps agree: {term} is stuck after {taken}, {lines}.")
        }
        Verdict::Unknown => format!("{term} has no value after {taken}, {lines}."),
    }
}
