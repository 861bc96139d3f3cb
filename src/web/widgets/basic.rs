//! Icons, buttons, fields and boxes. They are functions, which cost less than components.

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

/// The strokes of an icon on a 16 by 16 grid.
#[derive(Clone, Copy, PartialEq)]
pub struct Icon(pub &'static str);

impl Icon {
    pub const LEFT: Icon = Icon("M13 8H3m4-4L3 8l4 4");
    pub const RIGHT: Icon = Icon("M3 8h10M9 4l4 4-4 4");
    pub const DOWN: Icon = Icon("M4.5 6.5 8 10l3.5-3.5");
    pub const PLAY: Icon = Icon("M5 3v10l8-5z");
    pub const PAUSE: Icon = Icon("M5.5 3.5v9m5-9v9");
    pub const PLUS: Icon = Icon("M3.5 8h9M8 3.5v9");
    pub const MINUS: Icon = Icon("M3.5 8h9");
    pub const CLOSE: Icon = Icon("m4 4 8 8m0-8-8 8");
    pub const DOT: Icon = Icon("M4 8a4 4 0 1 0 8 0 4 4 0 1 0-8 0");
    pub const OUT: Icon = Icon("M5 11l6-6M6 4.5h5.5V10");
    pub const MORE: Icon = Icon("M2.5 7.5h1v1h-1zm5 0h1v1h-1zm5 0h1v1h-1z");
    pub const SLIDERS: Icon = Icon("M2 4.5h12M2 11.5h12M10.5 2v5m-5 2v5");
}

pub fn icon(Icon(strokes): Icon) -> Html {
    html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={strokes} /></svg> }
}

/// A button, for when `button` is too plain.
#[derive(Default)]
pub struct Button {
    /// Classes besides `button`.
    pub class: &'static str,
    pub face: Html,
    /// Its accessible name, if the face has no words.
    pub label: Option<AttrValue>,
    pub tip: Option<AttrValue>,
    pub pressed: Option<bool>,
    /// A disabled button keeps the focus, so the keys go on working. Its click must be harmless.
    pub disabled: bool,
}

impl Button {
    pub fn new(class: &'static str, face: impl Into<Html>) -> Button {
        Button { class, face: face.into(), ..Button::default() }
    }

    pub fn icon(class: &'static str, picture: Icon, label: impl Into<AttrValue>) -> Button {
        let label = Some(label.into());
        Button { tip: label.clone(), label, ..Button::new(class, icon(picture)) }
    }

    pub fn on(self, onclick: Callback<MouseEvent>) -> Html {
        html! {
            <button type="button" class={classes!("button", self.class)} {onclick} title={self.tip}
                aria-label={self.label} aria-pressed={self.pressed.map(truth)}
                aria-disabled={self.disabled.then_some("true")}>
                {self.face}
            </button>
        }
    }
}

/// The value of an ARIA state.
pub fn truth(state: bool) -> &'static str {
    if state { "true" } else { "false" }
}

pub fn button(label: &str, onclick: Callback<MouseEvent>) -> Html {
    Button::new("", label).on(onclick)
}

/// A card with a title, and `tools` at the other end of its bar.
pub fn panel(title: &'static str, tools: Html, body: Html) -> Html {
    html! { <div class="card"><div class="bar"><h2>{title}</h2>{tools}</div>{body}</div> }
}

pub fn heading(title: &'static str) -> Html {
    html! { <h2>{title}</h2> }
}

/// A native choice between `options`, each a word and its title.
pub fn select(
    label: &'static str,
    options: &[(&str, &str)],
    current: &str,
    on_choose: Callback<String>,
) -> Html {
    let onchange =
        on_choose.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    // A browser ignores `selected` on an option that the user has touched, so the key replaces it.
    let options = options.iter().map(|&(word, title)| {
        let selected = word == current;
        let key = format!("{word}{selected}");
        html! { <option {key} value={word.to_owned()} {selected}>{title}</option> }
    });
    html! {
        <span class="select">
            <select aria-label={label} {onchange}>{for options}</select>{icon(Icon::DOWN)}
        </span>
    }
}

/// A labelled row of a menu.
pub fn field(label: Html, control: Html) -> Html {
    html! { <label class="field"><span>{label}</span>{control}</label> }
}

pub fn checkbox(label: &str, checked: bool, on_toggle: Callback<bool>) -> Html {
    let onchange = on_toggle
        .reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
    field(label.into(), html! { <input type="checkbox" {checked} {onchange} /> })
}

/// Parts that keep their places when others are absent, so that no component is made afresh.
pub fn slots(parts: impl IntoIterator<Item = Option<Html>>) -> Html {
    parts.into_iter().map(Option::unwrap_or_default).collect()
}

/// A `<div>` of a class.
pub fn block(class: &'static str, children: impl IntoIterator<Item = Html>) -> Html {
    fn wrap(class: &'static str, children: Html) -> Html {
        html! { <div {class}>{children}</div> }
    }
    wrap(class, children.into_iter().collect())
}

/// A `<span>` of a class.
pub fn span(class: &'static str, content: Html) -> Html {
    html! { <span {class}>{content}</span> }
}
