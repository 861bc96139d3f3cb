//! The card that draws the store of the current line.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::current_line::CurrentLine;
use super::store_arrows;
use crate::explain::store_picture::{DrawnCell, Slot, StorePicture, StoreScene, StoreWindow, verb};
use crate::explain::{Marks, number};
use crate::limits::{DRAWN_CELLS, DRAWN_SLOTS};
use crate::syntax::Form;
use crate::syntax::store::{AccessKind, location_name};
use crate::web::browser::dom::{self, SizeWatch};
use crate::web::widgets::{Button, block, span};

pub enum Message {
    MoreCells,
    /// Draws this location's slots from this one on.
    Turn(u32, usize),
    Resized,
}

#[derive(Default)]
pub struct StoreCard {
    pane: NodeRef,
    window: StoreWindow,
    picture: StorePicture,
    /// The location that is selected in the line.
    selected: Option<u32>,
    /// Whether the next draw is to scroll to the cell in use.
    follows: bool,
    watch: Option<SizeWatch>,
}

impl Component for StoreCard {
    type Message = Message;
    type Properties = CurrentLine;

    fn create(context: &Context<Self>) -> StoreCard {
        let mut card = StoreCard { follows: true, ..StoreCard::default() };
        card.refresh(context.props());
        card
    }

    fn changed(&mut self, context: &Context<Self>, old: &CurrentLine) -> bool {
        let line = &context.props().line;
        if !Rc::ptr_eq(&line.run, &old.line.run) {
            (self.window, self.follows) = (StoreWindow::default(), true);
        } else if line.number != old.line.number {
            (self.window.first_slots, self.follows) = (Vec::new(), true);
        }
        self.refresh(context.props()) || self.follows
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::MoreCells => self.window.more_cells += DRAWN_CELLS,
            Message::Turn(location, first) => self.window.first_slots.push((location, first)),
            Message::Resized => {
                self.pane.cast().iter().for_each(store_arrows::draw);
                return false;
            }
        }
        self.refresh(context.props())
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let StorePicture { cells, has_more, .. } = &self.picture;
        let has_links = cells.iter().flat_map(|it| &it.slots).any(|slot| !slot.links.is_empty());
        let has_holders = cells.iter().any(|cell| !cell.holders.is_empty());
        let more = has_more.then(|| {
            let ask = context.link().callback(|_| Message::MoreCells);
            Button::new("small", "Show more cells").on(ask)
        });
        let (linked, held) = (has_links.then_some("linked"), has_holders.then_some("held"));
        html! {
            <div class="card store">
                <div class="bar"><h2>{"Store"}</h2></div>
                <div class="store-pane" ref={&self.pane} role="group" aria-label="Store" tabindex="0">
                    <div class={classes!("cells", linked, held)}>
                        {cells.iter().map(|cell| self.row(cell, context)).collect::<Html>()}
                        if cells.is_empty() { <p class="soft">{"This line reaches no cell."}</p> }
                        {more}
                        <svg class="store-arrows" aria-hidden="true"><path /><path class="heads" /></svg>
                    </div>
                </div>
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        let Some(pane) = self.pane.cast::<Element>() else { return };
        if is_first {
            self.watch = SizeWatch::new(&pane, context.link().callback(|()| Message::Resized));
        }
        store_arrows::draw(&pane);
        let marks = [".cell.selected", ".cell[data-access]", ".cell.fresh"];
        let in_use = marks.into_iter().find_map(|mark| dom::find(&pane, mark));
        if let Some(cell) = in_use.filter(|_| std::mem::take(&mut self.follows)) {
            dom::reveal(&pane, &cell);
            dom::find(&cell, "[data-access]").inspect(|slot| dom::reveal(&pane, slot));
        }
    }
}

impl StoreCard {
    /// Says whether there is anything new to draw.
    fn refresh(&mut self, current_line: &CurrentLine) -> bool {
        let (session, line) = (&current_line.handle.session, &current_line.line);
        let Some(state) = session.state() else { return false };
        let marks = session.marks(line.number);
        let before = line.number.checked_sub(1).filter(|_| marks.has(Marks::ARRIVAL));
        let last = before.and_then(|before| line.run.state(before).record().ok());
        // What the next step touches is a part of the answer that the reader is to guess.
        let next =
            session.next().filter(|_| marks.has(Marks::NEXT) && !session.hides_explanation());
        let (program, code) = (&line.run.program.term, &line.code);
        let scene = StoreScene { program, state, code, last: last.as_ref(), next };
        let picture = StorePicture::new(&scene, &self.window);
        let selected = current_line.selected().and_then(|id| match code.term(id).form() {
            Form::Location(location) => Some(*location),
            _ => None,
        });
        let is_new = (&picture, selected) != (&self.picture, self.selected);
        self.follows |= selected.is_some() && selected != self.selected;
        (self.picture, self.selected) = (picture, selected);
        is_new
    }

    fn row(&self, cell: &DrawnCell, context: &Context<Self>) -> Html {
        let (name, location, [before, after]) = (cell.name(), cell.location, cell.hidden);
        let more = (cell.more_holders > 0).then(|| format!("{} more", cell.more_holders));
        let holders = cell.holders.iter().cloned().chain(more).map(|label| {
            html! { <code data-to={name.clone()} title={label.clone()}>{label}</code> }
        });
        let turn = |hidden: usize, word, first: usize| {
            let face = format!("{} {word}", number(hidden as u64));
            let label = Some(format!("{face} in {name}").into());
            let turn = context.link().callback(move |_| Message::Turn(location, first));
            Button { label, disabled: hidden == 0, ..Button::new("small quiet", face) }.on(turn)
        };
        let pages = (before + after > 0).then(|| {
            let later = if after > 0 { before + cell.slots.len() } else { before };
            let earlier = before.saturating_sub(DRAWN_SLOTS);
            block("cell-pages", [turn(before, "before", earlier), turn(after, "after", later)])
        });
        let is_selected = self.selected == Some(location);
        let class = classes!("cell", changed(cell.is_changed), is_selected.then_some("selected"));
        let exists = cell.next != Some(AccessKind::Made);
        let sort = cell.sort.split_once(' ').map_or("", |(_, noun)| noun);
        html! {
            <div class="cell-row" key={location}>
                <div class="holders" aria-hidden="true">{for holders}</div>
                <div {class} data-location={exists.then(|| name.clone())} data-access={cell.next.map(verb)}
                    role="img" aria-label={cell.description()}>
                    <p class="cell-title">
                        <code>{&name}</code>{" "}{span("soft", sort.into())}{" "}
                        {cell.next.map(|kind| span("cell-access", format!("next: {}", verb(kind)).into()))}
                    </p>
                    {block("slots", cell.slots.iter().map(slot))}
                </div>
                {pages}
            </div>
        }
    }
}

fn slot(slot: &Slot) -> Html {
    let links: Vec<String> = slot.links.iter().copied().map(location_name).collect();
    let links = (!links.is_empty()).then(|| links.join(" "));
    html! {
        <div class={classes!("slot", changed(slot.is_changed))} data-access={slot.next.map(verb)}>
            if !slot.label.is_empty() { {span("slot-label", (&slot.label).into())} }
            <code data-to={links}>{&slot.text}</code>
        </div>
    }
}

fn changed(is_changed: bool) -> Option<&'static str> {
    is_changed.then_some("fresh")
}
