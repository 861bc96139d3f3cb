//! The parts of the stepper's page, and where each goes.

mod camera;
mod controls;
pub(crate) mod current_line;
mod definitions;
mod explanation;
pub mod files;
mod header;
mod help;
mod in_view;
pub mod keys;
mod legend;
mod motion;
pub mod pointing;
mod present;
mod results;
mod row;
mod scrolling;
pub(crate) mod share;
mod slider;
mod source;
mod splitter;
mod store;
mod store_arrows;
mod tabs;
mod trace;
mod trail;
mod tree;
mod tree_drawing;
mod type_problems;
mod workspace;

use yew::prelude::*;

#[allow(deprecated)]
pub use crate::deprecated::web_page::*;
use crate::session::Side;
use crate::share::{Panel, View};
use crate::web::handle::{Host, SessionHandle};
use crate::web::widgets::{block, ending, panel, settings, slots};
use crate::web::{practice, views};
use current_line::CurrentLine;
use definitions::Definitions;
use trace::Trace;
use tree::TreeCard;

/// The most output that is shown, counting back from its end.
const SHOWN_OUTPUT_BYTES: usize = 8_000;

pub(crate) struct Layout<'a> {
    pub handle: &'a SessionHandle,
    /// `None` when the program cannot be read.
    pub current_line: Option<&'a CurrentLine>,
    pub notices: &'a Html,
    pub on_measure: Callback<usize>,
}

impl Layout<'_> {
    pub fn draw(&self) -> Html {
        let handle = self.handle;
        // A page with several elements on it has its own landmarks.
        let (header, main) =
            if handle.host == Host::Element { ("div", "div") } else { ("header", "main") };
        let source = handle.shows(Panel::Editor).then(|| source::source(handle));
        let announcement = match self.current_line.filter(|_| tabs::current(handle) == View::Trace)
        {
            Some(current_line) => explanation::announcement(current_line),
            None => {
                handle.session.problem().map(|problem| problem.title.clone()).unwrap_or_default()
            }
        };
        if handle.options().present {
            let refusal = type_problems::refusal(handle);
            let trace = self.trace_and_store();
            let body = [settings::warning(handle), refusal, self.problem(), trace, output(handle)];
            return html! {
                <div class="shell">
                    <@{header} class="head">{self.notices.clone()}{header::notices(handle)}</@>
                    <@{main} class="presentation">
                        {present::page(handle, self.current_line, slots(body))}
                        <p class="visually-hidden" role="status">{announcement}</p>
                    </@>
                </div>
            };
        }
        // Where room is short, a side that only repeats the program's definitions gives way.
        // So do the tabs, for a program of several lines.
        let is_crowded = source.is_some()
            && tabs::current(handle) == View::Trace
            && handle.session.link.source.trim().lines().nth(2).is_some();
        let is_spare = source.is_some()
            && !(handle.shows(Panel::Tree) || handle.shows(Panel::Why) || self.has_store());
        // The source keeps its place in both layouts, so that typing goes on through a switch.
        let is_split = handle.is_split();
        let class = classes!("card", "work", is_crowded.then_some("crowded"));
        let work = html! { <div {class}>{tabs::bar(handle)}{self.view()}{self.below()}</div> };
        let (under, beside) = if is_split { (None, Some(work)) } else { (Some(work), self.side()) };
        let at_source = handle.session.desk.side == Side::Source;
        // A diagram needs height, so a program of several lines goes beside it where there is room.
        let is_beside = handle.session.steps_environments()
            && source.is_some()
            && !(is_split || handle.is_compact())
            && handle.session.link.source.trim().contains('\n');
        html! {
            <div class={classes!("shell", is_split.then_some("split"), at_source.then_some("at-source"), is_beside.then_some("beside"), handle.session.shows_types().then_some("on-types"))}>
                <@{header} class="head">
                    {header::header(handle)}{self.notices.clone()}{header::notices(handle)}
                    {help::dialog(handle)}
                </@>
                <@{main} class="columns">
                    {is_split.then(|| workspace::sides(handle))}
                    <div class="column program">{slots([source, under])}</div>
                    if is_split { <splitter::Splitter /> }
                    <div class={classes!("column", "side", (is_spare && !is_split).then_some("spare"))}>{beside}</div>
                    <p class="visually-hidden" role="status">{announcement}</p>
                </@>
            </div>
        }
    }

    fn view(&self) -> Html {
        let (handle, view) = (self.handle, tabs::current(self.handle));
        let body = match view {
            View::Check => html! { <practice::Checker ..handle.clone() /> },
            View::Trace => {
                let exercises = handle.session.is_practice().then(|| practice::exercises(handle));
                let controls = handle.shows(Panel::Controls).then(|| controls::controls(handle));
                let key = self.current_line.filter(|_| handle.shows(Panel::Trace)).map(legend::key);
                let warning = settings::warning(handle);
                let refusal =
                    type_problems::refusal(handle).filter(|_| !handle.shows(Panel::Editor));
                slots([
                    exercises,
                    controls,
                    warning,
                    refusal,
                    self.problem(),
                    if handle.is_split() { self.trace_and_store() } else { self.trace() },
                    output(handle),
                    key,
                ])
            }
            View::Types if handle.session.is_practice() => slots([
                Some(practice::exercises(handle)),
                self.problem(),
                Some(html! { <practice::Quiz ..handle.clone() /> }),
            ]),
            View::Types => {
                slots([self.problem(), Some(html! { <views::Types ..handle.clone() /> })])
            }
            View::Environment if handle.session.is_practice() => slots([
                Some(practice::exercises(handle)),
                self.problem(),
                Some(html! { <practice::Predict ..handle.clone() /> }),
            ]),
            _ if self.current_line.is_none() => self.problem().unwrap_or_default(),
            View::Big => html! { <views::Big ..handle.clone() /> },
            View::Environment => html! { <views::Environment ..handle.clone() /> },
            View::Calls => html! { <views::Calls ..handle.clone() /> },
            View::Compare => html! { <views::Compare ..handle.clone() /> },
        };
        let covered = handle.session.lit.as_ref().filter(|_| view == View::Big);
        let class = if view == View::Trace { "view" } else { "view other" };
        let has_tabs = handle.shows(Panel::Controls);
        html! {
            <>
                <div {class} role={if has_tabs { "tabpanel" } else { "group" }} aria-label={tabs::title(view)}>
                    {body}
                </div>
                if covered.is_some() { {block("view covered", self.trace())} }
            </>
        }
    }

    fn problem(&self) -> Option<Html> {
        let session = &self.handle.session;
        session.problem().map(|problem| ending::problem(problem, &session.link.source))
    }

    fn trace(&self) -> Option<Html> {
        let Some(current_line) = self.current_line.cloned() else {
            return workspace::stand_in(self.handle);
        };
        Some(if self.handle.shows(Panel::Trace) {
            html! { <Trace {current_line} on_measure={&self.on_measure} /> }
        } else {
            block("untraced", [explanation::beneath(&current_line)])
        })
    }

    fn side(&self) -> Option<Html> {
        let cards = || slots([self.store()].into_iter().chain(self.cards()));
        (tabs::current(self.handle) == View::Trace).then(cards)
    }

    fn has_store(&self) -> bool {
        self.handle.shows(Panel::Trace)
            && self.current_line.is_some_and(|it| it.line.run.has_store())
    }

    fn store(&self) -> Option<Html> {
        let current_line = self.current_line.filter(|_| self.has_store())?;
        Some(html! { <store::StoreCard ..current_line.clone() /> })
    }

    /// For the layouts that have no column of cards.
    fn trace_and_store(&self) -> Option<Html> {
        let Some(store) = self.store() else { return self.trace() };
        Some(block("with-store", [block("lines", self.trace()), store]))
    }

    /// In the workspace, the cards go under the trace.
    fn below(&self) -> Option<Html> {
        let is_shown = self.handle.is_split() && tabs::current(self.handle) == View::Trace;
        let current_line = self.current_line.filter(|_| is_shown)?;
        let [tree, definitions, why] = self.cards();
        Some(workspace::below(current_line, slots([definitions, why]), tree))
    }

    fn cards(&self) -> [Option<Html>; 3] {
        let handle = self.handle;
        let tree = handle.shows(Panel::Tree).then(|| match self.current_line {
            Some(current_line) => html! { <TreeCard ..current_line.clone() /> },
            None => {
                let note = "The tree appears once the program can be read.";
                panel(tree::TITLE, Html::default(), block("outline absent", [note.into()]))
            }
        });
        let shows = |panel| self.current_line.is_some() && handle.shows(panel);
        let definitions =
            shows(Panel::Definitions).then(|| html! { <Definitions ..handle.clone() /> });
        let why = (shows(Panel::Why)
            && !handle.session.is_practice()
            && !handle.session.hides_explanation())
        .then(|| html! { <views::WhyCard ..handle.clone() /> });
        [tree, definitions, why]
    }
}

/// What has been printed up to the current line. A run that will print has the box from the start.
fn output(handle: &SessionHandle) -> Option<Html> {
    let (session, printed) = (&handle.session, handle.session.state()?.output());
    let will_print =
        !session.is_practice() && !session.run()?.timeline().last().output().is_empty();
    if printed.is_empty() && !will_print {
        return None;
    }
    let skipped = printed.len().saturating_sub(SHOWN_OUTPUT_BYTES);
    let tail = printed.bytes_from(skipped);
    let text = format!("{}{}", if skipped > 0 { "…" } else { "" }, String::from_utf8_lossy(&tail));
    Some(html! {
        <div class="printed">
            <span class="soft" aria-hidden="true">{"Output"}</span>
            <div class="output" role="group" aria-label="Output" tabindex="0"><pre>{text}</pre></div>
        </div>
    })
}
