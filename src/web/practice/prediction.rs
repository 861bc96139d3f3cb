//! Practice in the Environment tab: the student gives a program's result.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::{exercises, remarks, report};
use crate::practice::{Marked, Prediction};
use crate::semantics::environment::Misconception;
use crate::session::Action;
use crate::share::Panel;
use crate::toplevel::earlier_phrases;
use crate::web::browser::dom;
use crate::web::handle::SessionHandle;
use crate::web::widgets::ending::titled;
use crate::web::widgets::{Button, block, span};

#[derive(Clone, Copy)]
pub enum Message {
    Check,
    ClaimFailure,
    GiveUp,
}

#[derive(Default)]
pub struct Predict {
    prediction: Option<Result<Prediction, &'static str>>,
    marked: Option<Marked>,
    wrong: usize,
    /// What the wrong answers were diagnosed as, in order.
    beliefs: Vec<Misconception>,
    is_shown: bool,
    /// Whether the student has just acted, so that the focus may follow.
    is_active: bool,
    root: NodeRef,
    input: NodeRef,
}

impl Component for Predict {
    type Message = Message;
    type Properties = SessionHandle;

    fn create(context: &Context<Self>) -> Predict {
        let (session, link) = (&context.props().session, &context.props().session.link);
        let earlier = earlier_phrases(&link.source, &link.settings);
        let prediction =
            session.run().map(|run| Prediction::new(&run.program, &earlier, &link.settings));
        Predict { prediction, ..Predict::default() }
    }

    fn changed(&mut self, context: &Context<Self>, old: &SessionHandle) -> bool {
        if !context.props().has_same_run(old) {
            let is_active = self.root.cast().is_some_and(|root| dom::is(&root, ":focus-within"));
            self.input.cast::<HtmlTextAreaElement>().inspect(|input| input.set_value(""));
            let (root, input) = (self.root.clone(), self.input.clone());
            *self = Predict { is_active, root, input, ..Component::create(context) };
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Some(Ok(prediction)) = &self.prediction else { return false };
        let answer =
            self.input.cast::<HtmlTextAreaElement>().map(|it| it.value()).unwrap_or_default();
        let marked = match message {
            Message::Check => Some(prediction.mark(Some(&answer))),
            Message::ClaimFailure => Some(prediction.mark(None)),
            Message::GiveUp => None,
        };
        (self.is_shown, self.is_active) = (marked.is_none(), true);
        self.wrong += usize::from(marked.as_ref().is_some_and(|it| it.0.is_right == Some(false)));
        self.marked = marked.map(|(marked, beliefs)| {
            self.beliefs.extend(beliefs);
            marked
        });
        if let Some(root) = self.root.cast().filter(|_| self.is_done()) {
            report::predicted(
                &root,
                &context.props().session,
                self.wrong,
                &self.beliefs,
                self.is_shown,
            );
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (handle, send) = (context.props(), context.link().callback(|message| message));
        let prediction = match &self.prediction {
            Some(Ok(prediction)) => prediction,
            Some(Err(reason)) => {
                return block("quiz", [block("remark", [titled("Nothing to ask", reason)])]);
            }
            None => return Html::default(),
        };
        let button = |class, title, message: Message| {
            Button::new(class, title).on(send.reform(move |_| message))
        };
        let (mut offers, is_done) = (Vec::new(), self.is_done());
        if is_done {
            if !handle.options().topic.is_empty() && !handle.options().readonly {
                offers.push(Button::new("primary", "Next exercise").on(exercises::another(handle)));
            }
            let (send, both) =
                (handle.send.clone(), self.beliefs.contains(&Misconception::DynamicScope));
            offers.push(Button::new("", "Watch it run").on(Callback::from(move |_| {
                send.emit(Action::Set("both", both.to_string()));
                send.emit(Action::Set("mode", "watch".into()));
            })));
        } else {
            offers.extend([
                button("primary", "Check", Message::Check),
                button("", "It fails", Message::ClaimFailure),
                button("quiet ask", "Show the answer", Message::GiveUp),
            ]);
        }
        let check = send.clone();
        let onkeydown = move |event: KeyboardEvent| {
            if event.key() == "Enter" && !event.is_composing() && !is_done {
                dom::claim(&event);
                check.emit(Message::Check);
            }
        };
        // Where the source is not beside or above the question, the question has it.
        let is_alone = !handle.shows(Panel::Editor) || handle.is_split();
        let class = if handle.shows(Panel::Editor) { "asked repeated" } else { "asked" };
        let program = is_alone
            .then(|| block(class, [span("code", handle.session.link.source.clone().into())]));
        let shown = self
            .is_shown
            .then(|| block("remark", [titled("The answer", &prediction.answer_sentence())]));
        html! {
            <div class="quiz" ref={&self.root}>
                {program}
                <div class="explanation practice" role="group" aria-label="Practice">
                    {titled("Your turn", "What does this program give? Work it out before you watch it run.")}
                    <textarea ref={&self.input} aria-label="Answer" rows="1" {onkeydown} readonly={is_done}
                        spellcheck="false" autocapitalize="off" autocomplete="off" enterkeyhint="go" />
                    <div aria-live="polite">{self.marked.as_ref().map(remarks::judged)}{shown}</div>
                    {block("offers", offers)}
                </div>
            </div>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        let next = if self.is_done() { ".offers button" } else { "textarea" };
        if let Some(root) = self.root.cast().filter(|_| std::mem::take(&mut self.is_active)) {
            dom::find(&root, next).inspect(dom::focus);
        }
    }
}

impl Predict {
    fn is_done(&self) -> bool {
        self.is_shown || self.marked.as_ref().is_some_and(|marked| marked.is_right == Some(true))
    }
}
