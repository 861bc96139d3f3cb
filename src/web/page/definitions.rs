//! The list of definitions, with the one in use lit and a breakpoint on each function.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use crate::explain::{self, Entry, Look};
use crate::session::{Action, Run};
use crate::syntax::{Form, Name, Term};
use crate::web::browser::dom;
use crate::web::handle::SessionHandle;
use crate::web::widgets::code::{code, look};
use crate::web::widgets::memo::Memo;
use crate::web::widgets::{Button, Icon, panel};

/// Definitions listed at once. With more, there are pages.
const PAGE: usize = 24;

/// Columns that the card usually has room for, on the page and in an embed.
const WIDTH: usize = 42;
const COMPACT_WIDTH: usize = 30;

#[derive(Default)]
pub struct Definitions {
    list: NodeRef,
    entries: Vec<Entry>,
    page: usize,
    /// The code of the entries on the page, by name, and what it was printed for.
    drawn: Vec<(String, Memo)>,
    basis: Option<(Rc<Run>, Look)>,
}

impl Component for Definitions {
    /// Turns to this page.
    type Message = usize;
    type Properties = SessionHandle;

    fn create(context: &Context<Self>) -> Definitions {
        let mut definitions = Definitions::default();
        Component::changed(&mut definitions, context, context.props());
        definitions
    }

    fn changed(&mut self, context: &Context<Self>, _: &SessionHandle) -> bool {
        let session = &context.props().session;
        self.entries = session.state().map(explain::definitions).unwrap_or_default();
        if session.is_practice() {
            // Which function is called next is part of the answer.
            self.entries.retain(|entry| entry.origin != explain::Origin::Library);
            self.entries.iter_mut().for_each(|entry| entry.in_use = false);
        }
        let in_use = self.entries.iter().position(|entry| entry.in_use);
        Component::update(self, context, in_use.map_or(self.page, |index| index / PAGE))
    }

    fn update(&mut self, context: &Context<Self>, page: usize) -> bool {
        let (handle, mut old) = (context.props(), std::mem::take(&mut self.drawn));
        let Some(run) = handle.session.run() else { return true };
        let look =
            look(handle.options(), Some(if handle.is_compact() { COMPACT_WIDTH } else { WIDTH }));
        if !self.basis.as_ref().is_some_and(|old| Rc::ptr_eq(&old.0, run) && old.1 == look) {
            old.clear();
        }
        self.basis = Some((run.clone(), look));
        self.page = page.min(self.entries.len().saturating_sub(1) / PAGE);
        for entry in self.entries.iter().skip(self.page * PAGE).take(PAGE) {
            let kept =
                old.iter().position(|(name, _)| *name == entry.name).map(|at| old.remove(at));
            // The entry in use has marks, and declarations can share a name, so neither is kept.
            let lasts = !entry.in_use && !entry.functions.is_empty();
            let name = if lasts { entry.name.clone() } else { String::new() };
            let draw = || (name, Memo::new(code(&entry.code(look))));
            self.drawn.push(kept.filter(|_| lasts).unwrap_or_else(draw));
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        if self.entries.is_empty() {
            return Html::default();
        }
        let handle = context.props();
        let row = |(entry, (_, drawn)): (&Entry, &(String, Memo))| {
            let names = entry.functions.iter().filter(|_| !handle.session.is_practice());
            let breakpoints = names.filter_map(name_of).map(|name| breakpoint(handle, name));
            html! {
                <li aria-current={entry.in_use.then_some("true")}>
                    {drawn.show(0)}<span class="breakpoints">{for breakpoints}</span>
                </li>
            }
        };
        let rows = self.entries.iter().skip(self.page * PAGE).zip(&self.drawn).map(row);
        let turn = |picture, label, page: Option<usize>| {
            let page = page.filter(|page| page * PAGE < self.entries.len());
            let (disabled, page) = (page.is_none(), page.unwrap_or(self.page));
            Button { disabled, ..Button::icon("quiet", picture, label) }
                .on(context.link().callback(move |_| page))
        };
        let tools = (self.entries.len() > PAGE).then(|| {
            Html::from_iter([
                turn(Icon::LEFT, "Earlier definitions", self.page.checked_sub(1)),
                turn(Icon::RIGHT, "Later definitions", Some(self.page + 1)),
            ])
        });
        let list = html! {
            <ul class="definitions" ref={&self.list} aria-label="Definitions" tabindex="0">{for rows}</ul>
        };
        panel("Definitions", tools.unwrap_or_default(), list)
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if let Some(list) = self.list.cast::<Element>()
            && let Some(in_use) = dom::find(&list, "[aria-current]")
        {
            dom::reveal(&list, &in_use);
        }
    }
}

fn name_of(function: &Term) -> Option<Name> {
    match function.form() {
        Form::Named(named) => Some(named.function().name),
        Form::Library(library) => Some(library.name()),
        _ => None,
    }
}

fn breakpoint(handle: &SessionHandle, name: Name) -> Html {
    let pressed = Some(handle.session.breakpoints.contains(&name));
    let button =
        Button::icon("quiet square breakpoint", Icon::DOT, format!("Breakpoint on {name}"));
    Button { pressed, ..button }.on(handle.on(Action::Breakpoint(name)))
}
