//! The Environment tab: the diagram step by step, or the derivation of `<env, e> ==> v`.

mod drawing;
mod words;

use std::cell::RefCell;

use yew::prelude::*;

use super::derivation::frame::{measure_tree, recentre};
use super::derivation::{segments, stepping};
use crate::explain::environment::{Layout, refusal_message};
use crate::semantics::environment::Refusal;
use crate::session::{Action, Environments};
use crate::share::Panel;
use crate::web::browser::dom::{self, SizeWatch};
use crate::web::handle::SessionHandle;
use crate::web::widgets::ending::titled;
use crate::web::widgets::{Button, block, span};

/// Pixels that a diagram needs for three columns. It shrinks a little before it gives one up.
const WIDE: i32 = 700;

const TITLES: [&str; 2] = ["Lexical", "Dynamic"];

#[derive(Default)]
pub struct Environment {
    /// For each scope, the layout that the reader last saw.
    layouts: RefCell<[Layout; 2]>,
    is_narrow: bool,
    /// Whether the next drawing should scroll to what the step is about.
    recentres: bool,
    root: NodeRef,
    size: Option<SizeWatch>,
}

impl Component for Environment {
    /// Its width may have changed.
    type Message = ();
    type Properties = SessionHandle;

    fn create(_: &Context<Self>) -> Environment {
        Environment { recentres: true, ..Environment::default() }
    }

    fn changed(&mut self, context: &Context<Self>, old: &SessionHandle) -> bool {
        let shown =
            |it: &SessionHandle| (it.options().env_step, it.options().derive, it.options().proof);
        let is_new = !context.props().has_same_run(old);
        self.recentres |= is_new || shown(context.props()) != shown(old);
        // Only neighbouring steps share their places. A jump would leave gaps for no reason.
        if is_new || context.props().options().env_step.abs_diff(old.options().env_step) > 1 {
            self.layouts.take();
        }
        true
    }

    fn update(&mut self, _: &Context<Self>, (): ()) -> bool {
        let is_narrow = self.measure();
        self.recentres = true;
        std::mem::replace(&mut self.is_narrow, is_narrow) != is_narrow
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let handle = context.props();
        let body = match handle.session.environments().as_deref() {
            Some(Ok(environments)) => self.body(environments, handle),
            Some(Err(refusal)) => refused(refusal, handle),
            None => Html::default(),
        };
        html! { <div class="big environments" ref={&self.root}>{body}</div> }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let Some(root) = self.root.cast() else { return };
        self.size =
            self.size.take().or_else(|| SizeWatch::new(&root, context.link().callback(|()| ())));
        if self.measure() != self.is_narrow {
            return context.link().send_message(());
        }
        if std::mem::take(&mut self.recentres) {
            recentre(&self.root);
            for frame in dom::find_all(&root, ".diagram") {
                let place =
                    [".current", ".lit"].map(|wanted| frame.query_selector(wanted).ok().flatten());
                place.iter().flatten().for_each(|place| dom::reveal(&frame, place));
            }
        }
        measure_tree(&self.root);
    }
}

impl Environment {
    fn measure(&self) -> bool {
        let frame = self.root.cast().and_then(|root| dom::find(&root, ".diagram"));
        frame.map_or(self.is_narrow, |frame| frame.offset_width() < WIDE)
    }

    fn body(&self, environments: &Environments, handle: &SessionHandle) -> Html {
        let (shown, options) = (handle.session.shown_scopes(), handle.options());
        let last = environments.last_step(shown);
        let side = |&scope: &usize| {
            let scoped = &environments.scopes[scope];
            let drawing = match options.derive {
                true => drawing::derivation(scoped, scope, handle),
                false => drawing::diagram(
                    scoped,
                    &mut self.layouts.borrow_mut()[scope],
                    self.is_narrow,
                    handle,
                ),
            };
            let title = options
                .both
                .then(|| span("scope-title", format!("{} scope", TITLES[scope]).into()));
            let words = words::footer(environments, scoped, handle);
            html! {
                <div class="scoped" data-scope={TITLES[scope].to_ascii_lowercase()}>{title}{drawing}{words}</div>
            }
        };
        let controls = handle.shows(Panel::Controls).then(|| {
            let place = (options.env_step.min(last), last);
            Html::from_iter([stepping(handle, place, "Step of the evaluation"), toolbar(handle)])
        });
        let class = if options.both { "scopes both" } else { "scopes" };
        let parts =
            [controls, words::progress(environments, handle), words::parting(environments, handle)];
        parts
            .into_iter()
            .map(Option::unwrap_or_default)
            .chain([block(class, shown.iter().map(side))])
            .collect()
    }
}

fn toolbar(handle: &SessionHandle) -> Html {
    let (options, shown) = (handle.options(), handle.session.shown_scopes());
    let choice = |title: &'static str, scopes: &'static [usize]| {
        let send = handle.send.clone();
        Button { pressed: Some(shown == scopes), ..Button::new("", title) }.on(Callback::from(
            move |_| {
                send.emit(Action::Set("both", (scopes.len() > 1).to_string()));
                send.emit(Action::Set("scope", TITLES[scopes[0]].to_ascii_lowercase()));
            },
        ))
    };
    let scopes = [choice(TITLES[0], &[0]), choice(TITLES[1], &[1]), choice("Both", &[0, 1])];
    let shape =
        options.derive.then(|| segments(handle, "proof", options.proof, ["List", "Proof tree"]));
    block(
        "tools",
        [
            segments(handle, "derive", options.derive, ["Diagram", "Derivation"]),
            shape.unwrap_or_default(),
            span("soft scope-label", "Scope".into()),
            block("segments", scopes),
        ],
    )
}

fn refused(refusal: &Refusal, handle: &SessionHandle) -> Html {
    let (title, action) = match refusal {
        Refusal::Strategy => ("Call by value", Action::Set("strategy", "value".into())),
        Refusal::Env(_) => ("Start from {}", Action::Set("env", String::new())),
    };
    let offer = block("offers", [Button::new("small", title).on(handle.on(action))]);
    block("ending", [titled("No environments here", &refusal_message(refusal)), offer])
}
