//! The Calls tab: it finds the open part of the tree in slices, and keeps the reader's place in it.

mod details;
mod keys;
mod picture;
mod row;
mod toolbar;

use std::rc::Rc;

use yew::prelude::*;

use crate::explain::calls::{CallRow, Page, Row, Variants};
use crate::semantics::calls::has_calls;
use crate::session::{Action, Run};
use crate::syntax::Name;
use crate::web::browser::dom;
use crate::web::browser::slices::Slices;
use crate::web::handle::SessionHandle;
use crate::web::widgets::code::small_look;
use row::Shown;

pub struct Calls {
    rows: Vec<Row>,
    stage: Stage,
    slices: Slices,
    variants: Rc<Variants>,
    names: Vec<Name>,
    /// The line of the call that the reader chose, and the line of the trace that this led to.
    chosen: Option<(u64, u64)>,
    /// The row that Tab reaches, if that is not the selected call.
    cursor: Option<Page>,
    /// Whether rows draw small trees, or write them out.
    draws_trees: bool,
    /// What the next drawing does for the cursor's row.
    follow: Follow,
    root: NodeRef,
}

/// The rows come first, so that a long run shows its first calls before it has their results.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    FindingRows,
    Running,
    Done,
}

#[derive(Clone, Copy, PartialEq)]
enum Follow {
    Nothing,
    Scroll,
    Focus,
}

/// A number is a place in the rows.
#[derive(Clone, Copy)]
pub enum Message {
    Slice,
    Select(usize),
    /// Opens or closes a call, or turns a page.
    Toggle(usize),
    ShowSteps(usize),
    Filter(Option<Name>),
    ToggleDrawing,
}

impl Component for Calls {
    type Message = Message;
    type Properties = SessionHandle;

    fn create(context: &Context<Self>) -> Calls {
        let mut calls = Calls {
            rows: Vec::new(),
            stage: Stage::FindingRows,
            slices: Slices::new(context.link().callback(|()| Message::Slice)),
            variants: Rc::default(),
            names: Vec::new(),
            chosen: None,
            cursor: None,
            draws_trees: true,
            follow: Follow::Scroll,
            root: NodeRef::default(),
        };
        calls.start(context.props());
        calls
    }

    fn changed(&mut self, context: &Context<Self>, old: &SessionHandle) -> bool {
        let (handle, step) = (context.props(), context.props().session.step());
        let is_elsewhere =
            step != old.session.step() && self.chosen.is_none_or(|(_, line)| line != step);
        if !old.has_same_run(handle) || (is_elsewhere && !handle.session.is_moving()) {
            self.start(handle);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let handle = context.props();
        let Some(run) = handle.session.run() else { return false };
        match message {
            Message::Slice => return self.work(handle, false),
            Message::Select(place) => self.select(place, handle),
            Message::Toggle(place) => self.toggle(place, run, handle),
            Message::ShowSteps(place) => self.show_steps(place, handle),
            Message::Filter(only) => {
                run.calls().set_filter(only);
                self.find_rows(handle);
            }
            Message::ToggleDrawing => self.draws_trees ^= true,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (handle, link) = (context.props(), context.link());
        let Some(run) = handle.session.run() else { return Html::default() };
        if !has_calls(run.timeline().last()) {
            return toolbar::refusal(handle);
        }
        let (selected, send) = (self.selected(handle), link.callback(|message| message));
        let cursor = self.cursor_place(handle);
        let shown = |row: &CallRow| Shown {
            found: row.found.clone(),
            variants: self.variants.clone(),
            look: small_look(handle),
            draws_trees: self.draws_trees,
            is_running: self.stage != Stage::Done,
        };
        let rows = self.rows.iter().enumerate().map(|(place, each)| match each {
            Row::Call(call) => {
                row::call(call, shown(call), place, place == cursor, Some(place) == selected)
            }
            Row::Page { level, page } => row::page(*page, *level, place, place == cursor),
        });
        let details = selected.and_then(|place| {
            let on_steps = send.reform(move |_| Message::ShowSteps(place));
            Some(details::details(
                &shown(self.call(place)?),
                context.props().session.run()?,
                on_steps,
            ))
        });
        let (onclick, onkeydown) =
            (link.batch_callback(keys::click), link.batch_callback(keys::key));
        let is_busy = (self.stage != Stage::Done).then_some("true");
        html! {
            <div class="calls" ref={&self.root} data-keys="">
                {toolbar::toolbar(self, run, &send)}
                if !self.rows.is_empty() {
                    <div class="call-tree" role="tree" aria-label="Calls" aria-busy={is_busy}
                        {onclick} {onkeydown}>
                        {for rows}
                    </div>
                }
                {toolbar::footer(self, run, handle)}
                {details}
            </div>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        let Some(tree) = self.root.cast().and_then(|root| dom::find(&root, ".call-tree")) else {
            return;
        };
        let row = dom::find(&tree, "[tabindex='0']").filter(|_| self.follow != Follow::Nothing);
        let Some(row) = row else { return };
        dom::reveal(&tree, &row);
        if self.follow == Follow::Focus {
            dom::focus(&row);
        }
        if self.stage != Stage::FindingRows {
            self.follow = Follow::Nothing;
        }
    }
}

impl Calls {
    /// Takes up a run, or a line that was reached from outside the tab.
    fn start(&mut self, handle: &SessionHandle) {
        let Some(run) = handle.session.run() else { return };
        run.calls().reveal(handle.session.step());
        (self.names, self.chosen, self.cursor) = (run.calls().names(), None, None);
        self.follow = Follow::Scroll;
        self.find_rows(handle);
    }

    fn find_rows(&mut self, handle: &SessionHandle) {
        self.stage = Stage::FindingRows;
        self.work(handle, true);
    }

    /// Works for a slice, and says whether there is anything new to draw.
    fn work(&mut self, handle: &SessionHandle, is_asked_for: bool) -> bool {
        let run = handle.session.run().filter(|run| has_calls(run.timeline().last()));
        let Some(run) = run else { return false };
        let (before, stage) = (self.stage, &mut self.stage);
        self.slices.work(&mut |work| {
            *stage = match *stage {
                Stage::FindingRows if run.calls().advance(&run.timeline(), work) => {
                    if run.end().is_some() { Stage::Done } else { Stage::Running }
                }
                Stage::Running if run.advance(work) => Stage::FindingRows,
                same => same,
            };
            *stage == Stage::Done
        });
        if (before, self.stage) == (Stage::Running, Stage::Running) {
            return false;
        }
        // When the run ends its rows are found again. The old ones stay until the new catch up.
        let rows = run.calls().rows();
        let is_news =
            is_asked_for || self.stage != Stage::FindingRows || rows.len() > self.rows.len();
        if is_news {
            self.rows = rows;
            self.variants = Rc::new(Variants::new(run.timeline().last().definitions()));
        }
        is_news
    }

    fn call(&self, place: usize) -> Option<&CallRow> {
        match self.rows.get(place)? {
            Row::Call(row) => Some(row),
            Row::Page { .. } => None,
        }
    }

    /// The call that was chosen, or else the innermost on show that the current line is in.
    fn selected(&self, handle: &SessionHandle) -> Option<usize> {
        let line = self.chosen.map_or(handle.session.step(), |(call, _)| call);
        let holds_line = |row: &CallRow| (row.found.0.line..row.found.1.stop()).contains(&line);
        (0..self.rows.len()).rfind(|&place| self.call(place).is_some_and(holds_line))
    }

    fn cursor_place(&self, handle: &SessionHandle) -> usize {
        let is_cursor =
            |row: &Row| matches!(row, Row::Page { page, .. } if Some(*page) == self.cursor);
        self.rows.iter().position(is_cursor).or_else(|| self.selected(handle)).unwrap_or(0)
    }

    fn select(&mut self, place: usize, handle: &SessionHandle) {
        self.follow = Follow::Focus;
        match self.rows.get(place) {
            Some(Row::Call(row)) => {
                let (call, end) = &*row.found;
                // A call that the library makes is not in the source, but its body is.
                let shows_body = call.origin.is_none() && call.line + 1 < end.line;
                let line = call.line + u64::from(shows_body);
                (self.chosen, self.cursor) = (Some((call.line, line)), None);
                handle.send.emit(Action::GoTo(line));
            }
            Some(Row::Page { page, .. }) => self.cursor = Some(*page),
            None => {}
        }
    }

    fn toggle(&mut self, place: usize, run: &Run, handle: &SessionHandle) {
        match self.rows.get(place) {
            Some(Row::Call(CallRow { is_open: Some(is_open), found, .. })) => {
                run.calls().set_open(found.0.line, !is_open);
                self.select(place, handle);
            }
            Some(&Row::Page { page, .. }) => {
                run.calls().turn(page);
                // The row that leads back is at the end of the new page that the reader came in by.
                self.cursor = Some(Page { is_later: !page.is_later, ..page });
                self.follow = Follow::Focus;
            }
            Some(Row::Call(_)) | None => return,
        }
        self.find_rows(handle);
    }

    fn show_steps(&self, place: usize, handle: &SessionHandle) {
        let Some((call, end)) = self.call(place).map(|row| &*row.found) else { return };
        // The row is about to go, and the keys that step need the focus inside the stepper.
        let stepper =
            self.root.cast::<web_sys::Element>().and_then(|it| it.closest(".substep").ok()?);
        stepper.map(wasm_bindgen::JsCast::unchecked_into).inspect(dom::focus);
        handle.send.emit(Action::Set("view", "trace".into()));
        handle.send.emit(Action::Light(Some(call.line..=end.line)));
    }
}
