//! The program's card: an editor, or a listing where it cannot be edited, and its results.

use std::ops::Range;

use yew::prelude::*;

use super::results;
use crate::session::Action;
use crate::session::examples::Example;
use crate::web::browser::dom;
use crate::web::handle::SessionHandle;
use crate::web::widgets::code::prose;
use crate::web::widgets::editor::{Editor, LineEvent, Problem, RunMarks};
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
}

impl Component for Source {
    type Message = LineEvent;
    type Properties = SessionHandle;

    fn create(context: &Context<Self>) -> Source {
        let origin = origin(context.props());
        Source { cursor: None, listing: NodeRef::default(), shown: None, origin }
    }

    fn update(&mut self, context: &Context<Self>, event: LineEvent) -> bool {
        let send = &context.props().send;
        match event {
            LineEvent::Cursor(line) => return self.cursor.replace(line) != Some(line),
            LineEvent::Breakpoint(line) => send.emit(Action::BreakAt(line)),
            LineEvent::RunTo(line) => send.emit(Action::RunTo(line)),
        }
        false
    }

    fn changed(&mut self, context: &Context<Self>, old: &SessionHandle) -> bool {
        let handle = context.props();
        if handle.session.landmarks != old.session.landmarks {
            self.cursor = None;
        }
        self.origin = origin(handle);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let handle = context.props();
        let (session, link) = (&handle.session, &handle.session.link);
        let is_listing = link.options.readonly && !handle.is_split();
        let text = if is_listing { self.listing(&link.source) } else { self.editor(context) };
        // An example's note says what will happen, which in practice mode is the answer.
        let example = Example::of(link).filter(|_| !handle.is_compact() && !session.is_practice());
        let notice = example.map(|example| {
            html! {
                <p class="notice-this"><strong>{example.title}{". "}</strong>{prose(example.notice)}</p>
            }
        });
        let tools = takes_breakpoints(handle).then(|| self.line_tools(handle));
        // Line 0 of a short program is the program itself, so lighting it would say nothing.
        let is_quiet = !session.is_workspace() && session.step() == 0;
        let class = if is_quiet { "card source unlit" } else { "card source" };
        block(class, [slots([Some(text), tools, notice, results::panel(handle)])])
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if std::mem::replace(&mut self.shown, self.origin.clone()) != self.origin
            && let Some(listing) = self.listing.cast()
            && let Some(mark) = dom::find(&listing, "[data-mark]")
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
        let readonly = link.options.readonly;
        html! {
            <Editor key={readonly.to_string()} {value} label="Program" {problem} {run} {readonly}
                on_edit={handle.send.reform(Action::Edit)} on_line={context.link().callback(|it| it)} />
        }
    }

    fn listing(&self, text: &str) -> Html {
        let lit = self.origin.clone().filter(|span| text.get(span.clone()).is_some());
        let text = match lit {
            Some(Range { start, end }) => html! {
                <>{&text[..start]}<span data-mark="origin">{&text[start..end]}</span>{&text[end..]}</>
            },
            None => text.into(),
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

fn origin(handle: &SessionHandle) -> Option<Range<usize>> {
    handle.session.origin().map(|origin| origin.span())
}

fn takes_breakpoints(handle: &SessionHandle) -> bool {
    handle.is_split() && !handle.session.is_practice()
}
