//! The parts that the page has only when the source and the run are side by side.

use yew::prelude::*;

use super::current_line::CurrentLine;
use super::explanation;
use super::trace::Trace;
use crate::session::{Action, Side};
use crate::web::handle::SessionHandle;
use crate::web::widgets::{Button, block, slots};

/// The width of a line of the last good trace, until it has been measured.
const COLUMNS: usize = 60;

/// The switch between the two sides, on a screen with room for one.
pub fn sides(handle: &SessionHandle) -> Html {
    let turn = |(side, title): (Side, &'static str)| {
        let pressed = Some(handle.session.desk.side == side);
        Button { pressed, ..Button::new("", title) }.on(handle.on(Action::Show(side)))
    };
    block("sides", [(Side::Source, "Code and results"), (Side::Run, "Steps")].map(turn))
}

/// What stands under the trace: the step in words, with `more` about it, beside its tree.
pub fn below(current_line: &CurrentLine, more: Html, tree: Option<Html>) -> Html {
    // Practice asks its questions in the trace.
    let is_told = !current_line.handle.session.is_practice();
    let words = is_told.then(|| explanation::in_words(current_line));
    let more = block("further", [more]);
    let about = html! { <About step={current_line.handle.session.step()}>{words}{more}</About> };
    block("below", [slots([Some(about), tree])])
}

#[derive(PartialEq, Properties)]
struct AboutProps {
    step: u64,
    children: Html,
}

/// The box of words, which goes back to its top at each step.
#[derive(Default)]
struct About {
    root: NodeRef,
    has_moved: bool,
}

impl Component for About {
    type Message = ();
    type Properties = AboutProps;

    fn create(_: &Context<Self>) -> About {
        About::default()
    }

    fn changed(&mut self, context: &Context<Self>, old: &AboutProps) -> bool {
        self.has_moved |= context.props().step != old.step;
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        html! {
            <div class="about" ref={&self.root} role="group" aria-label="About this step" tabindex="0">
                {context.props().children.clone()}
            </div>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if let Some(root) =
            self.root.cast::<web_sys::Element>().filter(|_| std::mem::take(&mut self.has_moved))
        {
            root.set_scroll_top(0);
        }
    }
}

/// What takes the place of the trace while there is no run.
pub fn stand_in(handle: &SessionHandle) -> Option<Html> {
    if handle.session.is_waiting() {
        return Some(block(
            "ending problem blank",
            ["The earlier phrases are still running.".into()],
        ));
    }
    let session = handle.session.last_good()?.clone();
    Some(html! { <LastGood {session} send={Callback::noop()} host={handle.host} /> })
}

/// The trace as it was before the edit that broke the program. It is only there to be seen.
struct LastGood {
    columns: usize,
}

impl Component for LastGood {
    type Message = usize;
    type Properties = SessionHandle;

    fn create(_: &Context<Self>) -> LastGood {
        LastGood { columns: COLUMNS }
    }

    fn update(&mut self, _: &Context<Self>, columns: usize) -> bool {
        std::mem::replace(&mut self.columns, columns) != columns
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let trace = CurrentLine::new(context.props(), self.columns, None).map(|current_line| {
            html! { <Trace {current_line} on_measure={context.link().callback(|it| it)} /> }
        });
        html! { <div class="stale" inert=true>{trace}</div> }
    }
}
