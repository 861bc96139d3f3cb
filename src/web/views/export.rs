//! The Export menu: each view in each of its formats, saved as a file or copied.

use wasm_bindgen::prelude::*;
use yew::prelude::*;

use crate::explain::derivation::Proof;
use crate::explain::environment::{Derivation, Diagram, evaluate};
use crate::explain::export::{
    self, Document, Markup, Picture, Shape, Subject, proof_picture, tree_picture,
};
use crate::explain::why::Why;
use crate::explain::{self, Layout, Look, Marks, Tree};
use crate::limits::{EVAL_STEPS, EXPORT_WORK, SCREEN_NODES, TRACE_STEPS, WHY_CONTEXTS};
use crate::semantics::unfold::Unfolding;
use crate::session::{Action, Notice};
use crate::toplevel::earlier_phrases;
use crate::web::browser::host;
use crate::web::handle::{Host, SessionHandle};
use crate::web::widgets::code::look;
use crate::web::widgets::{block, checkbox, item, menu, span};

#[wasm_bindgen(raw_module = "@js/export")]
extern "C" {
    fn save(name: &str, text: &str);
    #[wasm_bindgen(js_name = savePng)]
    fn save_png(name: &str, svg: &str, width: usize, height: usize, failed: JsValue);
}

/// A format's markup unless it is a picture, its title, and the ending of its files.
type Format = (Option<Markup>, &'static str, &'static str);

const FORMATS: [Format; 5] = [
    (Some(Markup::Text), "Text", "txt"),
    (Some(Markup::Markdown), "Markdown", "md"),
    (Some(Markup::Latex), "LaTeX", "tex"),
    (None, "SVG", "svg"),
    (None, "PNG", "png"),
];

#[derive(Clone, Copy)]
enum Kind {
    Trace,
    Substitution,
    Why,
    Derivation(Shape),
    Typing(Shape),
    Environment(Shape),
    Diagram,
    Tree,
}

enum Made {
    Text(String),
    Picture(Picture),
}

pub fn export_menu(handle: &SessionHandle) -> Html {
    let handle = handle.clone();
    menu("Export", move || html! { <Exports ..handle.clone() /> })
}

struct Exports {
    copies: bool,
}

impl Component for Exports {
    type Message = bool;
    type Properties = SessionHandle;

    fn create(_: &Context<Self>) -> Exports {
        Exports { copies: false }
    }

    fn update(&mut self, _: &Context<Self>, copies: bool) -> bool {
        self.copies = copies;
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (handle, copies) = (context.props(), self.copies);
        let (run, next) = (handle.session.run(), handle.session.next());
        let substitutes = run.is_some_and(|run| run.has_substitution)
            || next.is_some_and(|step| !step.account.substitutions.is_empty());
        // The Types and Environment tabs have derivations of their own.
        let has_diagram = handle.session.steps_environments();
        let derivation = match () {
            _ if handle.session.shows_types() => Kind::Typing,
            _ if has_diagram => Kind::Environment,
            _ => Kind::Derivation,
        };
        let diagram = has_diagram.then_some(("Diagram", Kind::Diagram, &FORMATS[3..], true));
        let rows = [
            ("Trace", Kind::Trace, &FORMATS[..3], true),
            ("Substitution", Kind::Substitution, &FORMATS[..3], substitutes),
            ("Why this step", Kind::Why, &FORMATS[..3], next.is_some()),
            ("Derivation", derivation(Shape::List), &FORMATS[..3], true),
            ("Proof tree", derivation(Shape::Tree), &FORMATS[..], true),
            ("Syntax tree", Kind::Tree, &FORMATS[3..], true),
        ];
        let row = |(title, kind, formats, is_there): (&'static str, Kind, &[Format], bool)| {
            let button = |&format: &Format| {
                let disabled = !is_there || run.is_none() || (copies && format.2 == "png");
                let handle = handle.clone();
                let onclick = move |_| match make(&handle, kind, format.0) {
                    Ok(made) => deliver(&handle, title, format, made, copies),
                    Err(reason) => notify(&handle, reason),
                };
                html! {
                    <button type="button" class="item" aria-label={format!("{title} as {}", format.1)}
                        {disabled} {onclick}>
                        {format.1}
                    </button>
                }
            };
            block(
                "formats",
                [span("name", title.into())].into_iter().chain(formats.iter().map(button)),
            )
        };
        let copy = checkbox(
            "Copy to the clipboard instead",
            copies,
            context.link().callback(|copies| copies),
        );
        // Inside someone else's page, printing would print all of that.
        let print = (handle.host == Host::Page).then(|| {
            item(
                "Print",
                "The program and what is on show",
                Callback::from(|_| _ = gloo::utils::window().print()),
            )
        });
        block("exports", diagram.into_iter().chain(rows).map(row).chain([copy]).chain(print))
    }
}

/// The view of the line on show, or of as much of the run as can be written at once.
fn make(handle: &SessionHandle, kind: Kind, markup: Option<Markup>) -> Result<Made, String> {
    let (session, options) = (&handle.session, handle.options());
    let (run, state) = session.run().zip(session.state()).ok_or("There is no program.")?;
    let (look, max_steps) =
        (look(options, None), options.max_steps.unwrap_or(u64::MAX).min(TRACE_STEPS));
    let subject = Subject { program: &run.program, settings: &run.settings, max_steps };
    let written = markup.unwrap_or(Markup::Text);
    Ok(match kind {
        Kind::Trace => {
            let timeline =
                explain::run(&run.program, &run.settings, subject.affordable().max_steps);
            let look = Look { is_well_typed: session.is_well_typed(), ..look };
            let layout =
                Layout { look, pairs: options.pairs, fold: options.fold, standalone: false };
            Made::Text(export::trace(&run.program, &timeline, layout, written))
        }
        Kind::Substitution => {
            let is_written = run.has_substitution && session.step() == 0;
            let of_step = session.next().filter(|_| !is_written).and_then(Unfolding::of_step);
            let unfolding = of_step.map_or_else(|| subject.unfolding(None), Ok)?;
            Made::Text(export::unfolding(unfolding, look, written))
        }
        Kind::Why => {
            let why = Why::new(state, look, WHY_CONTEXTS, SCREEN_NODES)
                .ok_or("There is no next step.")?;
            Made::Text(Document::why(&why).write(written))
        }
        Kind::Derivation(shape) => {
            let derivation =
                Subject { max_steps: options.max_steps.unwrap_or(EVAL_STEPS), ..subject }
                    .derivation_within(EXPORT_WORK, true)?;
            match markup {
                Some(markup) => {
                    Made::Text(export::derivation(&derivation, look, Some(shape), markup))
                }
                None => Made::Picture(proof_picture(&Proof::new(&derivation, look))),
            }
        }
        Kind::Typing(shape) => {
            let derived = session.derived().ok_or("There is no program.")?;
            let typing = derived.typing.as_ref().map_err(|refusal| refusal.message.clone())?;
            match markup {
                Some(markup) => {
                    Made::Text(explain::typing::written(typing, look, Some(shape), true, markup))
                }
                None => Made::Picture(proof_picture(&Proof::new(typing, look))),
            }
        }
        Kind::Environment(shape) => {
            let earlier = earlier_phrases(&session.link.source, &run.settings);
            let subject = Subject { max_steps: options.max_steps.unwrap_or(EVAL_STEPS), ..subject };
            let evaluation = evaluate(subject, &earlier, true, EXPORT_WORK)?;
            let derivation = Derivation::new(&evaluation, true).ok_or("There is no program.")?;
            match markup {
                Some(markup) => {
                    Made::Text(export::derivation(&derivation, look, Some(shape), markup))
                }
                None => Made::Picture(derivation.picture(look)),
            }
        }
        Kind::Diagram => {
            let (environments, scope) = (session.environments(), session.shown_scopes()[0]);
            let moment = environments
                .as_ref()
                .and_then(|it| it.as_ref().ok()?.scopes[scope].moment.as_ref());
            Made::Picture(Diagram::new(moment.ok_or("There is no diagram.")?, look).picture())
        }
        Kind::Tree => {
            let line = run.line(session.step(), Marks::ALL, look, &session.opened);
            Made::Picture(tree_picture(&Tree::new(&line.code)))
        }
    })
}

fn deliver(
    handle: &SessionHandle,
    title: &'static str,
    (_, format, ending): Format,
    made: Made,
    copies: bool,
) {
    let name = format!("{}.{ending}", title.to_ascii_lowercase().replace(' ', "-"));
    let handle = handle.clone();
    match made {
        Made::Picture(Picture { svg, width, height }) if ending == "png" => {
            let failed =
                move || notify(&handle, "The browser could not draw the PNG. Try SVG.".into());
            save_png(&name, &svg, width, height, Closure::once_into_js(failed));
        }
        Made::Text(text) | Made::Picture(Picture { svg: text, .. }) if copies => {
            let done = move |copied| match copied {
                true => notify(&handle, format!("{title} copied as {format}.")),
                false => notify(
                    &handle,
                    "The browser refused the clipboard. Save a file instead.".into(),
                ),
            };
            host::copy(&text, Callback::from(done));
        }
        Made::Text(text) | Made::Picture(Picture { svg: text, .. }) => save(&name, &text),
    }
}

fn notify(handle: &SessionHandle, text: String) {
    handle.send.emit(Action::Notify(Notice { text, offer: None }));
}
