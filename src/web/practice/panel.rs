//! Practice mode under the current line. It keeps a `Drill` and the session on the same line.

use std::rc::Rc;

use web_sys::{Element, HtmlTextAreaElement};
use yew::prelude::*;

use super::prompt::Prompt;
use super::{exercises, remarks, report, shelf};
use crate::practice::{Drill, Move, Phase, Progress, Question};
use crate::semantics::{Outcome, Rule};
use crate::session::{Action, Run, Session};
use crate::syntax::Path;
use crate::web::browser::dom;
use crate::web::handle::SessionHandle;
use crate::web::widgets::ending::{ending, paragraph};
use crate::web::widgets::{Button, block, button};

pub enum Message {
    Move(Move),
    Again,
}

#[derive(Default)]
pub struct Panel {
    drill: Drill,
    root: NodeRef,
    input: NodeRef,
    /// The run that the drill is about, and the last line that it was seen to show.
    seen: Option<(Rc<Run>, u64)>,
    /// The line whose term has been put in the text box.
    drafted: Option<u64>,
    /// The student has just acted, so the focus may follow the question, and the end is news.
    is_active: bool,
    is_reported: bool,
}

fn question(session: &Session) -> Option<Question<'_>> {
    Some(Question {
        program: &session.run()?.program,
        state: session.state()?,
        step: session.next(),
    })
}

impl Component for Panel {
    type Message = Message;
    type Properties = SessionHandle;

    fn create(context: &Context<Self>) -> Panel {
        let mut panel = Panel::default();
        panel.follow(&context.props().session);
        panel
    }

    fn changed(&mut self, context: &Context<Self>, old: &SessionHandle) -> bool {
        let session = &context.props().session;
        self.follow(session);
        if let Some(path) = session.selection.clone().filter(|_| session.picks != old.session.picks)
        {
            // The selection follows a click to the operation that it was taken to mean.
            let question =
                self.question(session).filter(|_| self.drill.progress.phase == Phase::Redex);
            let meant =
                question.map(|question| question.meant_by(&path)).filter(|meant| *meant != path);
            self.act(session, Move::Pick(path));
            if meant.is_some() {
                context.props().send.emit(Action::Select(meant));
            }
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let handle = context.props();
        match message {
            Message::Move(action) => self.act(&handle.session, action),
            Message::Again => {
                self.start_again(&handle.session);
                self.is_active = true;
                handle.send.emit(Action::Restart);
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (handle, progress) = (context.props(), &self.drill.progress);
        let feedback =
            self.drill.feedback.as_ref().map(|feedback| remarks::feedback(feedback, handle));
        let (words, controls) = match self.question(&handle.session) {
            Some(_) if progress.phase == Phase::Done => (
                html! { <>{ending(handle)}{remarks::summary(&progress.summary())}</> },
                self.offers(context),
            ),
            Some(question) => {
                let send = context.link().callback(Message::Move);
                let prompt =
                    Prompt { drill: &self.drill, question: &question, input: &self.input, send };
                (html! { <>{feedback}{prompt.words()}</> }, prompt.controls())
            }
            None if handle.session.furthest() < progress.line => Default::default(),
            None => {
                let back = button("Back to the question", handle.on(Action::GoTo(progress.line)));
                (paragraph("You have already taken this step."), block("offers", [back]))
            }
        };
        html! {
            <div class="explanation practice" ref={&self.root} role="group" aria-label="Practice">
                <div aria-live="polite">{words}</div>{controls}
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let (handle, line) = (context.props(), self.drill.progress.line);
        if handle.session.furthest() < line && !handle.session.is_moving() {
            return handle.send.emit(Action::Reveal(line));
        }
        let Some((question, root)) =
            self.question(&handle.session).zip(self.root.cast::<Element>())
        else {
            self.drafted = None;
            return;
        };
        let highlights = self.highlights(&question);
        if highlights != handle.session.highlights {
            handle.send.emit(Action::Highlight(highlights));
        }
        if self.drill.progress.phase == Phase::Done
            && !std::mem::replace(&mut self.is_reported, true)
        {
            report::practised(&root, &handle.session, self.drill.progress.summary());
        }
        let is_new_box = self.fill_box(&question, handle).is_some();
        if std::mem::take(&mut self.is_active) {
            self.place_focus(&root, is_new_box);
        }
    }
}

impl Panel {
    /// The question, unless the session is at another line.
    fn question<'a>(&self, session: &'a Session) -> Option<Question<'a>> {
        question(session).filter(|_| session.step() == self.drill.progress.line)
    }

    /// Takes in what has happened to the session: another program, a restart, a later line.
    fn follow(&mut self, session: &Session) {
        let Some(run) = session.run() else { return };
        match self.seen.replace((run.clone(), session.furthest())) {
            Some((seen, furthest)) if Rc::ptr_eq(&seen, run) => {
                if session.furthest() == 0 && furthest > 0 {
                    self.start_again(session);
                }
            }
            _ => {
                let stored = shelf::take(&shelf::key("practice", &session.link));
                self.drill =
                    Drill::new(stored.and_then(|text| Progress::read(&text)).unwrap_or_default());
                (self.drafted, self.is_reported) = (None, self.drill.progress.phase == Phase::Done);
            }
        }
        let (line, last) = (self.drill.progress.line, run.end().unwrap_or(u64::MAX));
        if line > last {
            self.start_again(session);
        } else if session.furthest() > line && !session.is_moving() {
            // A link made at the first question of `let rec …` is past a `define`, and skips nothing.
            let defines = |&line: &u64| run.state(line).step().ok() == Some(Rule::Define);
            let first = (line..session.furthest()).find(|line| !defines(line));
            self.drill
                .pass(session.furthest(), first.map_or(0, |first| session.furthest() - first));
        }
        self.pass_what_needs_no_answer(session);
    }

    fn pass_what_needs_no_answer(&mut self, session: &Session) {
        let Some(question) = self.question(session) else { return };
        if question.step.is_some_and(|step| step.rule == Rule::Define) {
            self.drill.pass(session.step() + 1, 0);
        } else if let Some(Outcome::Loop { .. } | Outcome::Limit(_)) = session.outcome()
            && self.drill.progress.phase != Phase::Done
        {
            self.drill.progress.phase = Phase::Done;
            self.save(session);
        }
    }

    fn act(&mut self, session: &Session, action: Move) {
        if let Some(question) = self.question(session) {
            self.drill.apply(&question, action);
            self.is_active = true;
            self.save(session);
        }
    }

    fn start_again(&mut self, session: &Session) {
        (self.drill, self.drafted, self.is_reported) = Default::default();
        self.save(session);
    }

    fn save(&self, session: &Session) {
        shelf::put(&shelf::key("practice", &session.link), self.drill.progress.write());
    }

    fn highlights(&self, question: &Question) -> Vec<(Path, &'static str)> {
        let drill = &self.drill;
        let found = (drill.progress.phase == Phase::Result).then(|| question.whole().path);
        let single =
            [(found, "found"), (drill.region(question), "hint"), (drill.refused.clone(), "wrong")];
        let single = single.into_iter().filter_map(|(path, class)| Some((path?, class)));
        single.chain(drill.picked.iter().map(|path| (path.clone(), "picked"))).collect()
    }

    /// Puts the term in a box that has just appeared, with the redex selected for typing over.
    fn fill_box(&mut self, question: &Question, handle: &SessionHandle) -> Option<()> {
        let input = self.input.cast::<HtmlTextAreaElement>();
        let line = input.as_ref().map(|_| self.drill.progress.line);
        let input = input.filter(|_| self.drafted != line);
        self.drafted = line;
        let (input, (text, redex)) = (input?, question.draft(handle.options().lambda));
        let [start, end] =
            [redex.start, redex.end].map(|at| text[..at].encode_utf16().count() as u32);
        input.set_value(&text);
        input.set_selection_range(start, end).ok()
    }

    /// The focus goes where the next answer is given, and the question stays in view.
    fn place_focus(&self, root: &Element, is_new_box: bool) -> Option<()> {
        let trace = root.closest(".trace").ok()??;
        dom::reveal(&trace, root);
        let is_lost = !root
            .closest(".substep")
            .ok()
            .flatten()
            .is_some_and(|all| dom::is(&all, ":focus-within"));
        let is_fresh = self.drill.progress.current == Default::default()
            && self.drill.progress.phase == Phase::Redex;
        let target = match self.drill.progress.phase {
            Phase::Done => dom::find(root, ".offers button")?,
            _ if is_new_box => self.input.cast()?,
            _ if is_lost || (is_fresh && dom::is(root, ":focus-within")) => {
                wasm_bindgen::JsCast::unchecked_into(trace)
            }
            _ => return None,
        };
        dom::focus(&target);
        Some(())
    }

    fn offers(&self, context: &Context<Self>) -> Html {
        let handle = context.props();
        let has_more = !handle.options().topic.is_empty() && !handle.options().readonly;
        let next = has_more
            .then(|| Button::new("primary", "Next exercise").on(exercises::another(handle)));
        let again = button("Try again", context.link().callback(|_| Message::Again));
        block("offers", next.into_iter().chain([again]))
    }
}
