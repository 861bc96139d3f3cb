//! The bar at the top: examples, settings, and the ways out of the page.

use yew::prelude::*;

use super::{files, help, present, share};
use crate::session::{Action, Notice, examples};
use crate::share::Panel;
use crate::web::handle::{Host, SessionHandle};
use crate::web::views;
use crate::web::widgets::code::prose;
use crate::web::widgets::{Button, Icon, block, button, heading, item, menu_with, settings, span};

pub fn header(handle: &SessionHandle) -> Html {
    let brand = match handle.host {
        Host::Element => Html::default(),
        _ if handle.is_compact() => html! { <h1 class="visually-hidden">{"Substep"}</h1> },
        _ => html! { <h1 class="brand">{"sub"}<span>{"step"}</span></h1> },
    };
    let shows_settings = handle.shows(Panel::Settings);
    if handle.is_compact() && !shows_settings {
        return brand;
    }
    let practising = handle.session.is_practice();
    let mode = Action::Set("mode", if practising { "watch" } else { "practice" }.into());
    let actions = [
        Button { pressed: Some(practising), ..Button::new("", "Practice") }.on(handle.on(mode)),
        present::button(handle),
        if practising { Html::default() } else { views::export_menu(handle) },
        share::button(handle),
        help::button(handle),
    ];
    let choices = if shows_settings { choices(handle) } else { Html::default() };
    block("top", [brand, choices, block("actions", actions)])
}

fn choices(handle: &SessionHandle) -> Html {
    let body = |draw: fn(&SessionHandle) -> Html| {
        let handle = handle.clone();
        Callback::from(move |()| draw(&handle))
    };
    let examples = (!handle.options().readonly).then(|| menu_with("Examples", None, body(gallery)));
    let open = (!handle.options().readonly).then(|| files::chooser(handle));
    let others = [
        block("when-wide", [settings::language(handle)]),
        settings::choice("strategy", &handle.session.link.settings, handle.set("strategy")),
        block(
            if settings::hides_a_change(handle) { "changed" } else { "" },
            [menu_with("Settings", Some(Icon::SLIDERS), body(settings::menu))],
        ),
    ];
    block("choices", examples.into_iter().chain(open).chain(others))
}

fn gallery(handle: &SessionHandle) -> Html {
    let groups = examples::GROUPS.iter().map(|group| {
        let items = group.examples.iter().map(|example| {
            let load = handle.send.reform(|_| Action::Load(example.link()));
            item(example.title, prose(example.notice), load)
        });
        block("", std::iter::once(heading(group.title)).chain(items))
    });
    block("gallery", groups)
}

pub fn notices(handle: &SessionHandle) -> Html {
    let notice = |(index, Notice { text, offer }): (usize, &Notice)| {
        let offer =
            offer.iter().map(|(label, link)| button(label, handle.on(Action::Load(link.clone()))));
        let dismiss = Button::icon("quiet square", Icon::CLOSE, "Dismiss");
        html! {
            <div class="notice" role="alert">
                {span("grow", prose(text))}{for offer}{dismiss.on(handle.on(Action::Dismiss(index)))}
            </div>
        }
    };
    handle.session.notices.iter().enumerate().map(notice).collect()
}
