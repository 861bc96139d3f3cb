//! The buttons that move through a run, with the slider and the count.

use gloo::timers::callback::Interval;
use yew::prelude::*;

use super::keys::MOVES;
use super::slider::slider;
use crate::explain::number;
use crate::semantics::Goal;
use crate::session::{Action, Session};
use crate::syntax::Name;
use crate::web::handle::SessionHandle;
use crate::web::widgets::{
    Button, Icon, block, checkbox, entry, field, heading, icon, menu_with, select,
};

/// How often the count is redrawn during a long run.
const COUNT_MS: u32 = 80;

/// Functions that the menu lists. Any other has its breakpoint beside its definition.
const LISTED_FUNCTIONS: usize = 12;

pub fn controls(handle: &SessionHandle) -> Html {
    let session = &handle.session;
    let button = |class, face: Html, tip: &'static str, disabled, action| {
        Button { tip: Some(tip.into()), disabled, ..Button::new(class, face) }.on(handle.on(action))
    };
    let (at_start, at_end) = (session.step() == 0, !session.can_step());
    let is_fresh = session.run().is_none() || (session.furthest() == 0 && !session.is_moving());
    let back = Html::from_iter([icon(Icon::LEFT), "Back".into()]);
    let step = Html::from_iter(["Step".into(), icon(Icon::RIGHT)]);
    let mut moves = vec![
        button("", "Restart".into(), "Home", is_fresh, Action::Restart),
        button("", back, "Left arrow", at_start, Action::Back),
        button("primary", step, "Right arrow", at_end, Action::Step),
    ];
    if handle.is_split() && !session.is_practice() {
        moves.extend([
            button("roomy", "Over".into(), "O", at_end, Action::Skip(Goal::Over)),
            button("roomy", "Out".into(), "U", at_end, Action::Skip(Goal::Out)),
        ]);
    }
    if !session.is_practice() {
        let (picture, label) =
            if session.playing { (Icon::PAUSE, "Pause") } else { (Icon::PLAY, "Play") };
        let more = handle.clone();
        moves.extend([
            if session.is_moving() {
                button("run", "Stop".into(), "Escape", false, Action::Stop)
            } else {
                button("run", "Run".into(), "End", at_end, Action::Run)
            },
            Button { disabled: session.run().is_none(), ..Button::icon("square", picture, label) }
                .on(handle.on(Action::Play(!session.playing))),
            menu_with("More moves", Some(Icon::MORE), Callback::from(move |()| more_moves(&more))),
        ]);
    }
    block("controls", [block("moves", moves), html! { <Position ..handle.clone() /> }])
}

fn more_moves(handle: &SessionHandle) -> Html {
    let session = &handle.session;
    let row = |title, detail: &'static str, action| {
        entry(title, detail.into(), session.can_step().then(|| handle.on(action)))
    };
    let paces = [("2000", "Slow"), ("1000", "Steady"), ("400", "Fast"), ("100", "Very fast")];
    let set_pace = handle.send.reform(|pause: String| Action::Pace(pause.parse().unwrap_or(1_000)));
    let keys = MOVES.iter().map(|key| shortcut(key.title, key.shown));
    let mut rows = vec![
        row("Step over", "Finish the next call in one line.", Action::Skip(Goal::Over)),
        row("Step into", "Take one step, even inside the library.", Action::StepInto),
        row("Step out", "Finish the call in progress.", Action::Skip(Goal::Out)),
        field(
            "Play".into(),
            select("Speed of play", &paces, &session.pause_ms.to_string(), set_pace),
        ),
        breakpoints(handle),
        heading("Keys"),
    ];
    rows.push(block("keys", keys.chain([shortcut("Choose a subterm", "↑ ↓")])));
    rows.into_iter().collect()
}

/// A box to tick for each function that Run can stop at.
fn breakpoints(handle: &SessionHandle) -> Html {
    let names = handle.session.run().map(|run| run.function_names(LISTED_FUNCTIONS));
    let row = |name: Name| {
        let on_toggle = handle.send.reform(move |_| Action::Breakpoint(name));
        checkbox(&name.text(), handle.session.breakpoints.contains(&name), on_toggle)
    };
    let rows: Vec<Html> = names.into_iter().flatten().map(row).collect();
    let title = (!rows.is_empty()).then(|| heading("Breakpoints: Run stops at each call"));
    title.into_iter().chain(rows).collect()
}

fn shortcut(title: &'static str, key: &'static str) -> Html {
    html! { <p>{title}<kbd>{key}</kbd></p> }
}

/// The slider and the count. It redraws by itself during a run, while the rest of the page rests.
pub(super) struct Position {
    ticking: Option<Interval>,
}

impl Component for Position {
    type Message = ();
    type Properties = SessionHandle;

    fn create(_: &Context<Self>) -> Position {
        Position { ticking: None }
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let handle = context.props();
        block("position", [slider(handle), count(&handle.session)])
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        if !context.props().session.is_moving() {
            self.ticking = None;
        } else if self.ticking.is_none() {
            let redraw = context.link().callback(|()| ());
            self.ticking = Some(Interval::new(COUNT_MS, move || redraw.emit(())));
        }
    }
}

fn count(session: &Session) -> Html {
    let (line, rest) = match session.run().map(|run| run.end()) {
        None => return Html::default(),
        _ if session.is_moving() => (session.progress(), " steps…".into()),
        _ if session.is_practice() => (session.step(), " taken".into()),
        Some(Some(last)) => (session.step(), format!(" of {}", number(last))),
        Some(None) => (session.step(), format!(" of {}+", number(session.reach()))),
    };
    html! { <span class="count"><b>{number(line)}</b>{rest}</span> }
}
