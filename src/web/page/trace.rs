//! The trace. Only a window of its lines is in the document, and it moves as the reader scrolls.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::explanation::beneath;
use super::row::Row;
use super::scene::{Printed, Scene};
use super::scrolling::{Load, Scroll, cover};
use crate::explain;
use crate::session::{Action, Window};
use crate::share::Options;
use crate::web::dom::{self, SizeWatch};
use crate::web::kept::Kept;
use crate::web::views::Unfolded;

/// The pause before lines are added around a new scene. It lets a jump be painted first.
const FILL_MS: u32 = 25;

/// The lines that are drawn with a new current line hold at most about this many nodes.
const AT_ONCE_NODES: usize = 1_200;

/// What a row costs besides its term, counted as nodes.
const ROW_NODES: usize = 20;

/// The characters in the ruler.
const RULER: &str = "0000000000";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Scene,
    /// Told how many characters fit on a line.
    pub on_measure: Callback<usize>,
}

pub enum Message {
    /// The box was scrolled or resized, so the lines may no longer cover it.
    Moved,
    Fill,
}

#[derive(Default)]
pub struct Trace {
    root: NodeRef,
    window: Window,
    rows: Vec<Row>,
    beneath: Option<Kept>,
    scroll: Option<Scroll>,
    fill: Option<Timeout>,
    /// Whether the last draw only added or dropped a batch.
    is_filling: bool,
    watch: Option<SizeWatch>,
}

impl Component for Trace {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Trace {
        let mut trace = Trace::default();
        trace.show(&context.props().scene, true);
        trace
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let (scene, old) = (&context.props().scene, &old.scene);
        let is_new_run = !Rc::ptr_eq(&scene.line.run, &old.line.run);
        if is_new_run {
            self.window = Window::default();
        }
        // A change in any of these can push the current line, or what is under it, out of sight.
        let position = |scene: &Scene| {
            let Options { step, unfold, pairs, .. } = *scene.stage.options();
            let has_ended = scene.stage.session.outcome().is_some();
            let lit = scene.stage.session.lit.clone();
            (step, scene.line.look, scene.selected(), lit, [unfold, pairs, has_ended])
        };
        self.show(scene, is_new_run || position(scene) != position(old));
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            // Both events are part of a frame, which a batch would delay.
            Message::Moved => {
                if self.fill.is_none() {
                    self.fill_after(0, context);
                }
                false
            }
            Message::Fill => {
                self.fill = None;
                self.measure(context.props());
                self.is_filling = self.fill(&context.props().scene).is_some();
                self.is_filling
            }
        }
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let scene = &context.props().scene;
        let session = &scene.stage.session;
        let gap = |key: &str, class, lines: u64| {
            html! { <p {key} {class}>{explain::count(lines, "more step")}</p> }
        };
        let (mut lines, mut expected) = (Vec::new(), Some(0));
        for row in &self.rows {
            let number = row.printed.number;
            if let Some(skipped) = expected.filter(|&expected| expected < number) {
                let (key, class) =
                    if skipped == 0 { ("top", "gap earlier") } else { ("gap", "gap") };
                lines.push(gap(key, class, number - skipped));
            }
            lines.push(row.html.show(number));
            if number == session.step() {
                lines.extend(self.beneath.as_ref().map(|beneath| beneath.show("beneath")));
            }
            expected = session.line_after(number);
        }
        lines.extend(expected.map(|next| gap("bottom", "gap", session.furthest() + 1 - next)));
        let has_unfolding = scene.line.run.has_substitution && !session.is_practice();
        let (clicked, pressed) = (scene.clone(), scene.clone());
        let onkeydown = move |event: KeyboardEvent| {
            if event.target_unchecked_into::<Element>().class_list().contains("trace") {
                pressed.key(&event, |_| true);
            }
        };
        html! {
            <div class="trace" ref={&self.root} role="group" aria-label="Trace" tabindex="0"
                {onkeydown} onclick={move |event| click(&clicked, &event)}
                onscroll={context.link().callback(|_| Message::Moved)}>
                <div class="line ruler" aria-hidden="true">
                    <span class="term"><span>{RULER}</span></span>
                </div>
                if has_unfolding { <Unfolded stage={scene.stage.clone()} written=true /> }
                <div>{for lines}</div>
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        let Some(root) = self.root.cast::<HtmlElement>() else { return };
        if is_first {
            self.fit_numbers();
            self.watch = SizeWatch::new(&root, context.link().callback(|()| Message::Moved));
            self.measure(context.props());
        }
        if let Some(scroll) = self.scroll.take() {
            scroll.apply(&root);
        }
        self.fill_after(if self.is_filling { 0 } else { FILL_MS }, context);
    }
}

impl Trace {
    fn show(&mut self, scene: &Scene, follows: bool) {
        self.is_filling = false;
        self.window.refresh(&scene.stage.session);
        if follows {
            let largest = scene.line.run.timeline().sizes().columns().iter().copied().max();
            let nodes = largest.unwrap_or(1).min(scene.line.look.budget);
            self.window.follow(&scene.stage.session, AT_ONCE_NODES / nodes.max(1));
            self.scroll = Some(Scroll::ToCurrent);
        }
        self.beneath = Some(Kept::new(beneath(scene)));
        self.draw_rows(scene);
    }

    /// Draws the window's lines and the current one, reusing every row that is still right.
    fn draw_rows(&mut self, scene: &Scene) {
        let (stage, mut old_rows) = (&scene.stage, std::mem::take(&mut self.rows));
        for number in self.window.lines_with(stage.session.step()) {
            let old = old_rows.iter().position(|row| row.printed.number == number);
            let old = old.map(|index| old_rows.swap_remove(index));
            let accents = (number == scene.line.number).then_some(&scene.accents[..]);
            let printed = match accents {
                Some(_) => Some(scene.line.clone()),
                None => {
                    let old = old.as_ref().map(|old| &old.printed);
                    Printed::of(&stage.session, number, scene.line.look, old)
                }
            };
            self.rows.extend(printed.map(|printed| Row::new(stage, printed, accents, old)));
        }
        self.fit_numbers();
    }

    /// A change restyles every line, so it comes before the draw and not after its first layout.
    fn fit_numbers(&self) {
        if let (Some(root), Some(last)) = (self.root.cast(), self.rows.last()) {
            let digits = last.printed.number.to_string().len().max(2);
            dom::set_property(&root, "--_digits", &digits.to_string());
        }
    }

    fn fill_after(&mut self, ms: u32, context: &Context<Self>) {
        let fill = context.link().callback(|()| Message::Fill);
        self.fill = Some(Timeout::new(ms, move || fill.emit(())));
    }

    /// Says whether the window had to move.
    fn fill(&mut self, scene: &Scene) -> Option<()> {
        let root = self.root.cast::<Element>().filter(|_| self.scroll.is_none())?;
        let nodes = self.rows.iter().map(|row| row.printed.code.node_count() + ROW_NODES).sum();
        let load = Load { rows: self.rows.len(), nodes };
        self.scroll = Some(cover(&mut self.window, &root, &scene.stage.session, load)?);
        self.draw_rows(scene);
        Some(())
    }

    fn measure(&self, props: &Props) -> Option<()> {
        let root = self.root.cast::<HtmlElement>()?;
        let width = |selector| Some(dom::find(&root, selector)?.get_bounding_client_rect().width());
        let (room, ruler) = (width(".ruler > .term")?, width(".ruler span span")?);
        // Three columns are left for the padding of marks and a scroll bar, there or not.
        let room = room + f64::from(root.offset_width() - root.client_width());
        let columns = ((room * RULER.len() as f64 / ruler) as usize).saturating_sub(3).max(16);
        if ruler > 0.0 && props.scene.line.look.width != Some(columns) {
            props.on_measure.emit(columns);
        }
        Some(())
    }
}

fn click(scene: &Scene, event: &MouseEvent) {
    let line = dom::number_at(event, "data-step").or_else(|| dom::number_at(event, "data-line"));
    match line.filter(|_| dom::closest(event, "button").is_none()) {
        Some(line) if line == scene.line.number => scene.click(event),
        Some(line) => {
            scene.stage.send.emit(Action::GoTo(line));
            if let Some(fold) = dom::number_at(event, "data-fold") {
                scene.stage.send.emit(Action::Expand(fold as usize));
            }
        }
        None => {}
    }
}
