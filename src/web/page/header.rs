//! The bar at the top: examples, settings, and the ways out of the page.

use yew::prelude::*;

use super::files;
use crate::session::{Action, Notice, examples};
use crate::share::Panel;
use crate::web::code::prose;
use crate::web::stage::{Host, Stage};
use crate::web::widgets::{Button, Icon, block, button, heading, item, menu_with, span};
use crate::web::{settings, share, views};

pub fn header(stage: &Stage) -> Html {
    let brand = match stage.host {
        Host::Element => Html::default(),
        _ if stage.is_compact() => html! { <h1 class="visually-hidden">{"Substep"}</h1> },
        _ => html! { <h1 class="brand">{"sub"}<span>{"step"}</span></h1> },
    };
    let shows_settings = stage.shows(Panel::Settings);
    if stage.is_compact() && !shows_settings {
        return brand;
    }
    let practising = stage.session.is_practice();
    let mode = Action::Set("mode", if practising { "watch" } else { "practice" }.into());
    let actions = [
        Button { pressed: Some(practising), ..Button::new("", "Practice") }.on(stage.on(mode)),
        if practising { Html::default() } else { views::export_menu(stage) },
        share::button(stage),
    ];
    let choices = if shows_settings { choices(stage) } else { Html::default() };
    block("top", [brand, choices, block("actions", actions)])
}

fn choices(stage: &Stage) -> Html {
    let body = |draw: fn(&Stage) -> Html| {
        let stage = stage.clone();
        Callback::from(move |()| draw(&stage))
    };
    let examples = (!stage.options().readonly).then(|| menu_with("Examples", None, body(gallery)));
    let others = [
        block("when-wide", [settings::language(stage)]),
        settings::choice("strategy", &stage.session.link.settings, stage.set("strategy")),
        block(
            if settings::hides_a_change(stage) { "changed" } else { "" },
            [menu_with("Settings", Some(Icon::SLIDERS), body(settings::menu))],
        ),
    ];
    block("choices", examples.into_iter().chain(others))
}

fn gallery(stage: &Stage) -> Html {
    let groups = examples::GROUPS.iter().map(|group| {
        let items = group.examples.iter().map(|example| {
            let load = stage.send.reform(|_| Action::Load(example.link()));
            item(example.title, prose(example.notice), load)
        });
        block("", std::iter::once(heading(group.title)).chain(items))
    });
    Html::from_iter([files::chooser(stage), block("gallery", groups)])
}

pub fn notices(stage: &Stage) -> Html {
    let notice = |(index, Notice { text, offer }): (usize, &Notice)| {
        let offer =
            offer.iter().map(|(label, link)| button(label, stage.on(Action::Load(link.clone()))));
        let dismiss = Button::icon("quiet square", Icon::CLOSE, "Dismiss");
        html! {
            <div class="notice" role="alert">
                {span("grow", prose(text))}{for offer}{dismiss.on(stage.on(Action::Dismiss(index)))}
            </div>
        }
    };
    stage.session.notices.iter().enumerate().map(notice).collect()
}
