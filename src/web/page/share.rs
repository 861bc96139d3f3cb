//! The Share button, and its dialog: a link or a snippet to copy, with a preview of it.

use web_sys::{Element, HtmlDialogElement, HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::share::{Link, LinkError, Panel, Snippet};
use crate::web::browser::{dom, host};
use crate::web::handle::SessionHandle;
use crate::web::widgets::{self, Button, Icon, block, checkbox, field, select};

/// Characters in the longest message that common chat programs take.
const CHAT_CHARS: usize = 2_000;

/// Each snippet's title, the name of its text box, and where to paste it.
const KINDS: [(Snippet, &str, &str, &str); 4] = [
    (
        Snippet::Link,
        "Link",
        "Link",
        "For chat, email or a forum. The link itself holds the program.",
    ),
    (
        Snippet::Iframe,
        "Iframe",
        "Iframe snippet",
        "For Canvas, Moodle or any page that takes HTML.",
    ),
    (
        Snippet::Element,
        "Element",
        "Element snippet",
        "For your own pages. It takes the height it needs.",
    ),
    (
        Snippet::Markdown,
        "Markdown",
        "Markdown snippet",
        "For a forum or a README: the code, then a link.",
    ),
];

const PANELS: [(Panel, &str); 8] = [
    (Panel::Editor, "Editor"),
    (Panel::Settings, "Settings"),
    (Panel::Controls, "Controls"),
    (Panel::Trace, "Trace"),
    (Panel::Explanation, "Explanation"),
    (Panel::Tree, "Syntax tree"),
    (Panel::Why, "Why this step"),
    (Panel::Definitions, "Definitions"),
];

pub fn button(handle: &SessionHandle) -> Html {
    html! { <Share ..handle.clone() /> }
}

enum Message {
    Open,
    Close,
    Closed,
    Choose(Snippet),
    Set(&'static str, String),
    Show(Panel, bool),
    Copy,
    Copied(bool),
}

#[derive(Default)]
struct Share {
    dialog: NodeRef,
    /// What is being shared, while the dialog is open.
    shared: Option<Link>,
    kind: Snippet,
    copied: Option<bool>,
}

impl Component for Share {
    type Message = Message;
    type Properties = SessionHandle;

    fn create(_: &Context<Self>) -> Share {
        Share::default()
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        self.copied = None;
        match (message, &mut self.shared) {
            (Message::Open, _) => {
                let link = self.shared.insert(context.props().session.link.clone());
                (self.kind, link.options.embed) = (Snippet::Link, false);
            }
            (Message::Close, _) => self.dialog.cast().iter().for_each(HtmlDialogElement::close),
            (Message::Closed, _) | (_, None) => self.shared = None,
            (Message::Choose(kind), Some(link)) => {
                self.kind = kind;
                link.options.embed = matches!(kind, Snippet::Iframe | Snippet::Element);
            }
            // A start step that is no whole number leaves the last good one in place.
            (Message::Set(name, value), Some(link)) => return link.set(name, &value).is_ok(),
            (Message::Show(panel, shown), Some(link)) => link.options.show(panel, shown),
            (Message::Copy, Some(link)) => {
                let text = self.kind.write(link, &host::base());
                host::copy(&text, context.link().callback(Message::Copied));
            }
            (Message::Copied(copied), Some(_)) => {
                self.copied = Some(copied);
                let dialog = self.dialog.cast::<Element>().filter(|_| !copied);
                if let Some(text) = dialog.and_then(|dialog| dom::find(&dialog, "textarea")) {
                    dom::focus(&text);
                    select_all(&text);
                }
            }
        }
        true
    }

    fn changed(&mut self, _: &Context<Self>, _: &SessionHandle) -> bool {
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let send = context.link().callback(|message| message);
        let dialog = self.shared.as_ref().map(|link| {
            let close =
                Button::icon("quiet", Icon::CLOSE, "Close").on(send.reform(|_| Message::Close));
            let body = if link.fits() {
                self.body(link, &send)
            } else {
                html! { <p class="pad" role="alert">{LinkError::Oversized.to_string()}</p> }
            };
            let onclick = send.filter_reform(|event: MouseEvent| {
                let on_backdrop = event.target_unchecked_into::<Element>().tag_name() == "DIALOG";
                on_backdrop.then_some(Message::Close)
            });
            html! {
                <dialog class="share" ref={&self.dialog} aria-label="Share"
                    onmousedown={Callback::from(move |event| _ = onclick.emit(event))}
                    onclose={send.reform(|_| Message::Closed)}>
                    {widgets::panel("Share", close, body)}
                </dialog>
            }
        });
        // Yew pairs children from the end, so this order keeps the button that gets the focus back.
        html! { <>{dialog}{widgets::button("Share", send.reform(|_| Message::Open))}</> }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if let Some(dialog) = self.dialog.cast::<HtmlDialogElement>().filter(|it| !it.open()) {
            let _ = dialog.show_modal();
            dom::find(&dialog, ".primary").inspect(dom::focus);
        }
    }
}

impl Share {
    fn body(&self, link: &Link, send: &Callback<Message>) -> Html {
        let base = host::base();
        let text = self.kind.write(link, &base);
        let kinds = KINDS.map(|(kind, title, ..)| {
            let button = Button { pressed: Some(kind == self.kind), ..Button::new("", title) };
            button.on(send.reform(move |_| Message::Choose(kind)))
        });
        let (_, _, label, advice) = KINDS[self.kind as usize];
        let (class, status) = match self.copied {
            Some(true) => ("status good", "Copied."),
            Some(false) => (
                "status bad",
                "The browser refused the clipboard. The text is selected: press Ctrl+C or ⌘C.",
            ),
            None if base.contains("//127.0.0.1") || base.contains("//localhost") => {
                ("status", "This address works only on this computer. Host Substep to share it.")
            }
            None if !link.options.embed && text.len() > CHAT_CHARS => {
                ("status", "This is over 2,000 characters, which some chat programs refuse.")
            }
            None => ("status", ""),
        };
        let onfocus = |event: FocusEvent| select_all(&event.target_unchecked_into());
        let snippet = html! {
            <textarea class="code" aria-label={label} readonly=true rows="4" value={text} {onfocus} />
        };
        let copy = Button::new("primary", "Copy").on(send.reform(|_| Message::Copy));
        // A new frame for each address, since a frame that navigates adds to the tab's history.
        let src = Snippet::Link.write(link, &base);
        let frame = html! { <iframe key={src.as_str()} title="Preview" src={src.clone()} /> };
        let preview = block(if link.options.embed { "preview" } else { "preview whole" }, [frame]);
        let advice = html! { <p class="soft">{advice}</p> };
        block(
            "sharing",
            [
                block("kinds", kinds.into_iter().chain([advice])),
                block("snippet", [snippet, copy]),
                html! { <p {class} role="status">{status}</p> },
                options(link, send),
                preview,
            ],
        )
    }
}

fn options(link: &Link, send: &Callback<Message>) -> Html {
    let options = &link.options;
    let readonly = send.reform(|on| Message::Set("readonly", widgets::truth(on).into()));
    let guess = send.reform(|on| Message::Set("guess", widgets::truth(on).into()));
    let oninput = send.reform(|event: InputEvent| {
        Message::Set("step", event.target_unchecked_into::<HtmlInputElement>().value())
    });
    let step = html! { <input type="number" min="0" value={options.step.to_string()} {oninput} /> };
    let themes = [("auto", "Automatic"), ("light", "Light"), ("dark", "Dark")];
    let theme = send.reform(|word| Message::Set("theme", word));
    let panels = PANELS.map(|(panel, title)| {
        checkbox(title, options.shows(panel), send.reform(move |on| Message::Show(panel, on)))
    });
    html! {
        <div class="options">
            {checkbox("Read-only", options.readonly, readonly)}
            {checkbox("Ask for a guess", options.guess, guess)}
            {field("Start step".into(), step)}
            {field("Theme".into(), select("Theme", &themes, options.theme.word(), theme))}
            <fieldset><legend>{"Panels"}</legend>{Html::from_iter(panels)}</fieldset>
        </div>
    }
}

fn select_all(text: &web_sys::HtmlElement) {
    wasm_bindgen::JsCast::unchecked_ref::<HtmlTextAreaElement>(text).select();
}
