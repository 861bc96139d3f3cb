//! A button with a drop-down. It closes when the focus leaves, so it needs no document listener.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node};
use yew::prelude::*;

use super::basic::{Icon, icon, truth};
use crate::web::browser::dom;

/// Pixels kept between a drop-down and the edge of the stepper or the window.
const MARGIN: f64 = 8.0;

/// A drop-down. Its body is built only while it is open.
pub fn menu(label: &'static str, body: impl Fn() -> Html + 'static) -> Html {
    menu_with(label, None, Callback::from(move |()| body()))
}

pub fn menu_with(label: &'static str, picture: Option<Icon>, body: Callback<(), Html>) -> Html {
    html! { <Menu {label} {picture} {body} /> }
}

/// An entry of a menu. Choosing it closes the menu.
pub fn item(title: &str, detail: impl Into<Html>, onclick: Callback<MouseEvent>) -> Html {
    entry(title, detail.into(), Some(onclick))
}

/// An `item` that is disabled if it has no callback.
pub fn entry(title: &str, detail: Html, onclick: Option<Callback<MouseEvent>>) -> Html {
    html! {
        <button type="button" class="item" disabled={onclick.is_none()} {onclick}>
            {title}<small>{detail}</small>
        </button>
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    /// Shown in place of the label.
    pub picture: Option<Icon>,
    pub body: Callback<(), Html>,
}

pub enum Message {
    Toggle,
    FocusOut(FocusEvent),
    Key(KeyboardEvent),
    Chosen(Event),
}

#[derive(Default)]
pub struct Menu {
    open: bool,
    root: NodeRef,
}

impl Component for Menu {
    type Message = Message;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Menu {
        Menu::default()
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        let Some(root) = self.root.cast::<Element>() else { return false };
        let was_open = self.open;
        match message {
            Message::Toggle => self.set_open(&root, !self.open),
            Message::FocusOut(event) => {
                // With no next focus, the window lost it (to a file chooser) or a control was redrawn.
                let next = event.related_target().and_then(|next| next.dyn_into::<Node>().ok());
                self.open &= next.is_some_and(|next| root.contains(Some(&next)))
                    || root.matches(":focus-within").unwrap_or(false)
                    || dom::closest(&event, "[type=file]").is_some();
            }
            Message::Key(event) => match event.key().as_str() {
                "Escape" if self.open => self.set_open(&root, false),
                "ArrowDown" => move_focus(&root, 1),
                "ArrowUp" => move_focus(&root, -1),
                _ => {}
            },
            Message::Chosen(event) => {
                let chosen = if event.type_() == "click" { "button.item" } else { "[type=file]" };
                if dom::closest(&event, chosen).is_some() {
                    self.set_open(&root, false);
                }
            }
        }
        self.open != was_open
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (Props { label, picture, body }, link) = (context.props(), context.link());
        let (class, name, face) = match picture {
            Some(picture) => ("button square", Some(*label), icon(*picture)),
            None => ("button", None, Html::from_iter([(*label).into(), icon(Icon::DOWN)])),
        };
        let open = self.open;
        let onkeydown = link.batch_callback(move |event: KeyboardEvent| {
            let taken = open && dom::closest(&event, "select").is_none();
            let arrow = event.key().starts_with("Arrow");
            if taken && arrow {
                event.prevent_default();
            }
            (taken || !arrow).then_some(Message::Key(event))
        });
        html! {
            <div class="menu" ref={&self.root} tabindex="-1" {onkeydown} data-keys={open.then_some("")}
                onfocusout={link.callback(Message::FocusOut)}>
                <button type="button" {class} aria-label={name} title={name} aria-expanded={truth(open)}
                    onclick={link.callback(|_| Message::Toggle)}>
                    {face}
                </button>
                if open {
                    <div class="popup" onchange={link.callback(Message::Chosen)}
                        onclick={link.callback(|event: MouseEvent| Message::Chosen(event.into()))}>
                        {body.emit(())}
                    </div>
                }
            </div>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if let (true, Some(root)) = (self.open, self.root.cast::<Element>()) {
            place(&root);
        }
    }
}

impl Menu {
    fn set_open(&mut self, root: &Element, open: bool) {
        self.open = open;
        dom::find(root, "button").inspect(dom::focus);
    }
}

/// Moves the focus to the next or previous control, round and round.
fn move_focus(root: &Element, by: isize) {
    let controls = dom::find_all(root, ".popup :is(button, input, select):enabled");
    let focused = controls.iter().position(|control| control.matches(":focus").unwrap_or(false));
    let next = focused.map_or(by.min(0), |index| index as isize + by);
    if let Some(index) = next.checked_rem_euclid(controls.len() as isize) {
        let _ = controls[index as usize].focus();
    }
}

/// Keeps the drop-down within the stepper's width and the window's height.
fn place(root: &Element) -> Option<()> {
    let popup: HtmlElement = dom::find(root, ".popup")?;
    let button = root.get_bounding_client_rect();
    let stepper = root.closest(".substep").ok()??.get_bounding_client_rect();
    let overhang = button.left() + f64::from(popup.offset_width()) + MARGIN - stepper.right();
    dom::set_property(&popup, "--_shift", &format!("{}px", -overhang.max(0.0) as i32));
    let room = (dom::window_height() - button.bottom() - 2.0 * MARGIN).max(140.0);
    dom::set_property(&popup, "--_room", &format!("{}px", room as i32));
    Some(())
}
