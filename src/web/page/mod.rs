//! The parts of the stepper's page, and where each goes.

mod camera;
mod controls;
mod definitions;
mod explanation;
pub mod files;
mod header;
pub mod keys;
pub mod pointing;
mod row;
mod scene;
mod scrolling;
mod slider;
mod source;
mod tabs;
mod trace;
mod tree;
mod tree_drawing;

use yew::prelude::*;

pub use scene::Scene;

use super::stage::{Host, Stage};
use super::widgets::{block, panel, slots};
use super::{ending, practice, settings, views};
use crate::share::{Panel, View};
use definitions::Definitions;
use trace::Trace;
use tree::TreeCard;

/// The most output that is shown, counting back from its end.
const SHOWN_OUTPUT_BYTES: usize = 8_000;

pub struct Page<'a> {
    pub stage: &'a Stage,
    /// `None` when the program cannot be read.
    pub scene: Option<&'a Scene>,
    pub notices: &'a Html,
    pub on_measure: Callback<usize>,
}

impl Page<'_> {
    pub fn draw(&self) -> Html {
        let stage = self.stage;
        // A page with several elements on it has its own landmarks.
        let (header, main) =
            if stage.host == Host::Element { ("div", "div") } else { ("header", "main") };
        let source = stage.shows(Panel::Editor).then(|| source::source(stage));
        let announcement = match self.scene.filter(|_| tabs::current(stage) == View::Trace) {
            Some(scene) => explanation::announcement(scene),
            None => {
                stage.session.problem().map(|problem| problem.title.clone()).unwrap_or_default()
            }
        };
        html! {
            <div class="shell">
                <@{header} class="head">
                    {header::header(stage)}{self.notices.clone()}{header::notices(stage)}
                </@>
                <@{main} class="columns">
                    <div class="column">
                        {source}
                        <div class="card work">{tabs::bar(stage)}{self.view()}</div>
                    </div>
                    <div class="column side">{self.side()}</div>
                    <p class="visually-hidden" role="status">{announcement}</p>
                </@>
            </div>
        }
    }

    fn view(&self) -> Html {
        let (stage, view) = (self.stage, tabs::current(self.stage));
        let problem = || {
            let problem = stage.session.problem();
            problem.map(|problem| ending::problem(problem, &stage.session.link.source))
        };
        let body = match view {
            View::Check => html! { <practice::Checker ..stage.clone() /> },
            View::Trace => {
                let exercises = stage.session.is_practice().then(|| practice::exercises(stage));
                let controls = stage.shows(Panel::Controls).then(|| controls::controls(stage));
                let key = self.scene.filter(|_| stage.shows(Panel::Trace)).map(explanation::key);
                let warning = settings::warning(stage);
                slots([exercises, controls, warning, problem(), self.trace(), output(stage), key])
            }
            _ if self.scene.is_none() => problem().unwrap_or_default(),
            View::Big => html! { <views::Big ..stage.clone() /> },
            View::Compare => html! { <views::Compare ..stage.clone() /> },
        };
        let covered = stage.session.lit.as_ref().filter(|_| view == View::Big);
        let class = if view == View::Trace { "view" } else { "view other" };
        let has_tabs = stage.shows(Panel::Controls);
        html! {
            <>
                <div {class} role={if has_tabs { "tabpanel" } else { "group" }} aria-label={tabs::title(view)}>
                    {body}
                </div>
                if covered.is_some() { {block("view covered", self.trace())} }
            </>
        }
    }

    fn trace(&self) -> Option<Html> {
        let scene = self.scene?.clone();
        Some(if self.stage.shows(Panel::Trace) {
            html! { <Trace {scene} on_measure={&self.on_measure} /> }
        } else {
            block("untraced", [explanation::beneath(&scene)])
        })
    }

    fn side(&self) -> Option<Html> {
        let stage = self.stage;
        let tree = stage.shows(Panel::Tree).then(|| match self.scene {
            Some(scene) => html! { <TreeCard ..scene.clone() /> },
            None => {
                let note = "The tree appears once the program can be read.";
                panel(tree::TITLE, Html::default(), block("outline absent", [note.into()]))
            }
        });
        let shows = |panel| self.scene.is_some() && stage.shows(panel);
        let definitions =
            shows(Panel::Definitions).then(|| html! { <Definitions ..stage.clone() /> });
        let why = (shows(Panel::Why) && !stage.session.is_practice())
            .then(|| html! { <views::WhyCard ..stage.clone() /> });
        (tabs::current(stage) == View::Trace).then(|| slots([tree, definitions, why]))
    }
}

/// What has been printed up to the current line. A run that will print has the box from the start.
fn output(stage: &Stage) -> Option<Html> {
    let (session, printed) = (&stage.session, stage.session.state()?.output());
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
