//! Practice in the Types tab: the student gives a term's type, its constraints or a unifier.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::{exercises, remarks, report};
use crate::derivation::ROOT;
use crate::explain::typing::{equation, i_holds};
use crate::explain::{Code, quote};
use crate::practice::{Marked, Task};
use crate::types::book::Typing;
use crate::web::browser::dom;
use crate::web::handle::SessionHandle;
use crate::web::widgets::code::{code, look};
use crate::web::widgets::ending::{paragraph, titled};
use crate::web::widgets::{Button, block, span};

/// Columns that the term is broken to.
const COLUMNS: usize = 56;

#[derive(Clone, Copy)]
pub enum Message {
    Ask(Task),
    Check,
    ClaimNone,
    Hint,
}

#[derive(Default)]
pub struct Quiz {
    task: Task,
    marked: Option<Marked>,
    wrong: usize,
    /// 1 once the hint is shown, and 2 once the answer is.
    hints: usize,
    /// Whether the student has just acted, so that the focus may follow.
    is_active: bool,
    /// Whether the box is to be emptied.
    is_new: bool,
    root: NodeRef,
    input: NodeRef,
}

fn typing(handle: &SessionHandle) -> Option<&Typing> {
    handle.session.derived()?.typing.as_ref().ok()
}

impl Component for Quiz {
    type Message = Message;
    type Properties = SessionHandle;

    fn create(context: &Context<Self>) -> Quiz {
        Quiz {
            task: Task::of_topic(&context.props().options().topic).unwrap_or_default(),
            ..Quiz::default()
        }
    }

    fn changed(&mut self, context: &Context<Self>, old: &SessionHandle) -> bool {
        let (new, old) = (&context.props().session.link, &old.session.link);
        if new.source != old.source
            || new.settings != old.settings
            || new.options.topic != old.options.topic
        {
            let has_focus = self.root.cast().is_some_and(|root| dom::is(&root, ":focus-within"));
            self.start(Task::of_topic(&new.options.topic).unwrap_or(self.task));
            self.is_active = has_focus;
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Some(typing) = typing(context.props()) else { return false };
        let answer =
            self.input.cast::<HtmlTextAreaElement>().map(|it| it.value()).unwrap_or_default();
        match message {
            Message::Ask(task) => self.start(task),
            Message::Check => self.marked = Some(self.task.mark(typing, Some(&answer))),
            Message::ClaimNone => self.marked = Some(self.task.mark(typing, None)),
            Message::Hint => (self.hints, self.marked) = (self.hints + 1, None),
        }
        self.wrong +=
            usize::from(self.marked.as_ref().is_some_and(|it| it.is_right == Some(false)));
        self.is_active = true;
        if let Some(root) = self.root.cast().filter(|_| self.is_done()) {
            report::typed(&root, &context.props().session, self.task, self.wrong, self.hints);
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (handle, send) = (context.props(), context.link().callback(|message| message));
        let button = |class, title: &'static str, pressed, message: Message| {
            Button { pressed, ..Button::new(class, title) }.on(send.reform(move |_| message))
        };
        let Some(typing) = typing(handle).filter(|typing| self.task.can_ask(typing)) else {
            let reason = match handle.session.derived().map(|derived| &derived.typing) {
                Some(Ok(typing)) => typing.ending_sentence().text,
                Some(Err(refusal)) => refusal.message.clone(),
                None => return Html::default(),
            };
            return block("quiz", [block("remark", [titled("Nothing to ask", &reason)])]);
        };
        let tasks = [
            (Task::Type, "Its type"),
            (Task::Constraints, "Its constraints"),
            (Task::Unifier, "A unifier"),
        ];
        let tasks = tasks
            .map(|(task, title)| button("", title, Some(task == self.task), Message::Ask(task)));
        // An exercise asks one thing, and another task would show its answer.
        let tasks =
            Task::of_topic(&handle.options().topic).is_none().then(|| block("offers", tasks));
        let mut offers = Vec::new();
        if self.is_done() {
            let has_more = !handle.options().topic.is_empty() && !handle.options().readonly;
            offers.extend(
                has_more.then(|| {
                    Button::new("primary", "Next exercise").on(exercises::another(handle))
                }),
            );
            offers.push(button("", "Try again", None, Message::Ask(self.task)));
        } else {
            offers.push(button("primary", "Check", None, Message::Check));
            offers.extend(match self.task {
                Task::Type => Some(button("", "It has no type", None, Message::ClaimNone)),
                Task::Unifier => Some(button("", "There is no unifier", None, Message::ClaimNone)),
                Task::Constraints => None,
            });
            let hint = if self.hints == 0 { "Hint" } else { "Show the answer" };
            offers.push(button("quiet ask", hint, None, Message::Hint));
        }
        let (check, is_done) = (send.clone(), self.is_done());
        let onkeydown = move |event: KeyboardEvent| {
            if event.key() == "Enter" && !event.shift_key() && !event.is_composing() && !is_done {
                dom::claim(&event);
                check.emit(Message::Check);
            }
        };
        html! {
            <div class="quiz" ref={&self.root}>
                {tasks}{self.subject(typing, handle)}
                <div class="explanation practice" role="group" aria-label="Practice">
                    {titled("Your turn", self.task.question())}
                    <textarea ref={&self.input} aria-label="Answer" rows="2" {onkeydown} readonly={is_done}
                        spellcheck="false" autocapitalize="off" autocomplete="off" enterkeyhint="go" />
                    <div aria-live="polite">{self.remarks(typing)}</div>
                    {block("offers", offers)}
                </div>
            </div>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        let Some((root, input)) = self.root.cast().zip(self.input.cast::<HtmlTextAreaElement>())
        else {
            return;
        };
        if std::mem::take(&mut self.is_new) {
            input.set_value("");
        }
        if std::mem::take(&mut self.is_active) {
            let next = dom::find(&root, ".practice .offers button").filter(|_| self.is_done());
            dom::focus(next.as_ref().unwrap_or(&input));
        }
    }
}

impl Quiz {
    fn start(&mut self, task: Task) {
        (self.task, self.marked, self.wrong, self.hints, self.is_new) = (task, None, 0, 0, true);
    }

    fn is_done(&self) -> bool {
        self.hints > 1 || self.marked.as_ref().is_some_and(|marked| marked.is_right == Some(true))
    }

    /// The term, or for a unifier its constraints.
    fn subject(&self, typing: &Typing, handle: &SessionHandle) -> Html {
        let mut parts = Vec::new();
        if self.task == Task::Unifier {
            let lines: Vec<String> = typing.sides_of(&typing.solved).iter().map(equation).collect();
            parts.push(span(
                "code",
                if lines.is_empty() { "{}".into() } else { lines.join("\n").into() },
            ));
        } else {
            parts.push(code(&Code::new(
                &typing.judgements[ROOT].term,
                look(handle.options(), Some(COLUMNS)),
            )));
            parts.push(block("soft given", i_holds(typing).map(|it| paragraph(&it))));
        }
        block("asked", parts)
    }

    fn remarks(&self, typing: &Typing) -> Html {
        let marked = self.marked.as_ref().map(remarks::judged);
        let help = match self.hints {
            0 => None,
            1 => Some(block("remark hinted", [titled("Hint", &self.task.hint(typing))])),
            _ => {
                let none = || format!("There is none. {}", typing.ending_sentence().text);
                let answer = self.task.answer(typing).map_or_else(none, |answer| quote(&answer));
                Some(block("remark", [titled("The answer", &answer)]))
            }
        };
        marked.into_iter().chain(help).collect()
    }
}
