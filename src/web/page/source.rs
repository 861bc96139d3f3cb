//! The program's card: an editor, or a listing where it cannot be edited, and its results.

use std::ops::Range;

use yew::prelude::*;

use super::results;
use super::type_problems::{self, Request};
use crate::session::Action;
use crate::session::examples::Example;
use crate::web::browser::dom;
use crate::web::handle::SessionHandle;
use crate::web::widgets::code::prose;
use crate::web::widgets::editor::{Editor, LineEvent, Problem, RunMarks};
use crate::web::widgets::editor_types::TypeMarks;
use crate::web::widgets::{Button, block, slots, span};

pub fn source(handle: &SessionHandle) -> Html {
    html! { <Source ..handle.clone() /> }
}

struct Source {
    /// The line that the editor's cursor is on, once the reader has put it somewhere.
    cursor: Option<usize>,
    listing: NodeRef,
    /// The code that the listing was last scrolled to.
    shown: Option<Range<usize>>,
    origin: Option<Range<usize>>,
    /// Which of the type problems is explained, if there are that many.
    explained: usize,
    /// The place of one that the reader last asked to see, and how often they have asked.
    visited: (Range<usize>, u32),
}

enum Message {
    Line(LineEvent),
    Types(Request),
}

impl Component for Source {
    type Message = Message;
    type Properties = SessionHandle;

    fn create(context: &Context<Self>) -> Source {
        let origin = origin(context.props());
        let (listing, visited) = Default::default();
        Source { cursor: None, listing, shown: None, origin, explained: 0, visited }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let SessionHandle { session, send, .. } = context.props();
        let problems = || session.findings().into_iter().flat_map(|it| it.problems());
        match message {
            Message::Line(LineEvent::Cursor(line)) => {
                // A click on an underline explains it, unless it is a place of the one explained.
                let is_new = self.cursor.replace(line) != Some(line);
                let here = problems().position(|problem| problem.line == line);
                let is_visit = !std::mem::take(&mut self.visited.0).is_empty();
                self.explained = here.filter(|_| is_new && !is_visit).unwrap_or(self.explained);
                return is_new;
            }
            Message::Line(LineEvent::Breakpoint(line)) => send.emit(Action::BreakAt(line)),
            Message::Line(LineEvent::RunTo(line)) => send.emit(Action::RunTo(line)),
            Message::Types(Request::Explain(index)) => {
                self.explained = index;
                return true;
            }
            Message::Types(Request::Visit(span)) => {
                self.visited = (span, self.visited.1 + 1);
                return true;
            }
        }
        false
    }

    fn changed(&mut self, context: &Context<Self>, old: &SessionHandle) -> bool {
        let handle = context.props();
        if handle.session.landmarks != old.session.landmarks {
            self.cursor = None;
        }
        // After an edit, the first error may be another, and it comes before any warning.
        let count = |it: &SessionHandle| {
            it.session.findings().map(|it| (it.checked.errors.len(), it.problems().count()))
        };
        if count(handle) != count(old) {
            self.explained = 0;
        }
        self.origin = origin(handle);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let handle = context.props();
        let (session, link) = (&handle.session, &handle.session.link);
        let is_listing = link.options.readonly && !handle.is_split();
        let text = if is_listing { self.listing(handle) } else { self.editor(context) };
        // An example's note says what will happen, which in practice mode is the answer.
        let example = Example::of(link).filter(|_| !handle.is_compact() && !session.is_practice());
        let notice = example.map(|example| {
            html! {
                <p class="notice-this"><strong>{example.title}{". "}</strong>{prose(example.notice)}</p>
            }
        });
        let tools = takes_breakpoints(handle).then(|| self.line_tools(handle));
        // Line 0 of a short program is the program itself, so lighting it would say nothing.
        let is_quiet =
            !session.is_workspace() && session.step() == 0 && !session.shows_environments();
        let class = if is_quiet { "card source unlit" } else { "card source" };
        let ask = context.link().callback(Message::Types);
        let problem = type_problems::panel(handle, self.explained, ask);
        block(class, [slots([Some(text), tools, problem, notice, results::panel(handle)])])
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if std::mem::replace(&mut self.shown, self.origin.clone()) != self.origin
            && let Some(listing) = self.listing.cast()
            && let Some(mark) = dom::find(&listing, "[data-mark~=origin]")
        {
            dom::reveal(&listing, &mark);
        }
    }
}

impl Source {
    fn editor(&self, context: &Context<Self>) -> Html {
        let handle = context.props();
        let (session, link) = (&handle.session, &handle.session.link);
        let value = AttrValue::from(link.source.clone());
        let problem = session.source_problem().filter(|_| !value.trim().is_empty());
        let problem = problem.map(|problem| Problem {
            span: problem.span.clone(),
            message: problem.to_string(),
            labels: problem.labels.clone(),
        });
        let run = RunMarks {
            origin: self.origin.clone(),
            breakpoints: (takes_breakpoints(handle) || !session.desk.breakpoints.is_empty())
                .then(|| session.desk.breakpoints.clone()),
            moment: (session.step(), link.settings.phrase, session.desk.turns),
            is_playing: session.playing,
        };
        let types = TypeMarks {
            findings: session.findings().cloned(),
            on_demand: session.can_check_on_demand().then(|| (value.clone(), link.settings.lang)),
            has_definitions: link.options.types || !handle.is_compact(),
            explained: self.explained,
            visited: self.visited.clone(),
        };
        let readonly = link.options.readonly;
        html! {
            <Editor key={readonly.to_string()} {value} label="Program" {problem} {run} {types} {readonly}
                on_edit={handle.send.reform(Action::Edit)} on_line={context.link().callback(Message::Line)} />
        }
    }

    fn listing(&self, handle: &SessionHandle) -> Html {
        let text = &handle.session.link.source;
        let findings = handle.session.findings().filter(|it| it.text() == text);
        let error = findings.and_then(|it| it.checked.errors.get(self.explained)?.places.first());
        let underlined = |Range { start, end }: Range<usize>| {
            let part = error.map(|it| it.span.start.max(start)..it.span.end.min(end));
            match part.filter(|part| !part.is_empty()) {
                Some(part) => around(
                    text[start..part.start].into(),
                    ("type-error", text[part.clone()].into()),
                    text[part.end..end].into(),
                ),
                None => text[start..end].into(),
            }
        };
        let text = match self.origin.clone().filter(|span| text.get(span.clone()).is_some()) {
            Some(Range { start, end }) => around(
                underlined(0..start),
                ("origin", underlined(start..end)),
                underlined(end..text.len()),
            ),
            None => underlined(0..text.len()),
        };
        html! {
            <div class="editor readonly">
                <pre class="listing" ref={&self.listing} role="textbox" aria-label="Program"
                    aria-readonly="true" aria-multiline="true" tabindex="0">{text}</pre>
            </div>
        }
    }

    /// What the gutter and its keys do, as buttons.
    fn line_tools(&self, handle: &SessionHandle) -> Html {
        let Some(line) = self.cursor else {
            return block("line-tools", ["Click a line's number for a breakpoint.".into()]);
        };
        let pressed = Some(handle.session.desk.breakpoints.contains(&line));
        let button = |face, key: &'static str| Button {
            tip: Some(key.into()),
            ..Button::new("small quiet", face)
        };
        block(
            "line-tools",
            [
                span("grow", format!("Line {line}").into()),
                Button { pressed, ..button("Breakpoint", "F9") }
                    .on(handle.on(Action::BreakAt(line))),
                button("Go to its next run", "F8").on(handle.on(Action::RunTo(line))),
            ],
        )
    }
}

fn around(before: Html, (mark, code): (&'static str, Html), after: Html) -> Html {
    html! { <>{before}<span data-mark={mark}>{code}</span>{after}</> }
}

fn origin(handle: &SessionHandle) -> Option<Range<usize>> {
    handle.session.origin().map(|origin| origin.span())
}

fn takes_breakpoints(handle: &SessionHandle) -> bool {
    handle.is_split() && !handle.session.is_practice()
}
