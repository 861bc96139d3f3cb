//! The trace. Only a window of its lines is in the document, and it moves as the reader scrolls.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::current_line::{CurrentLine, PrintedLine};
use super::explanation::beneath;
use super::in_view::show_current;
use super::motion::Motion;
use super::row::Row;
use super::scrolling::{Load, Scroll, cover, keep};
use super::trail::{Trail, caption};
use crate::explain;
use crate::session::{Action, LineWindow};
use crate::share::{Options, View};
use crate::web::browser::dom::{self, SizeWatch};
use crate::web::handle::Host;
use crate::web::views::Unfolded;
use crate::web::widgets::memo::Memo;

/// The pause before lines are added around a new current line. It lets a jump be painted first.
const FILL_MS: u32 = 25;

/// The lines that are drawn with a new current line hold at most about this many nodes.
const AT_ONCE_NODES: usize = 1_200;

/// What a row costs besides its term, counted as nodes.
const ROW_NODES: usize = 20;

/// The characters in the ruler.
const RULER: &str = "0000000000";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub current_line: CurrentLine,
    /// Told how many characters fit on a line.
    pub on_measure: Callback<usize>,
}

pub enum Message {
    /// The lines may no longer cover the box.
    Scrolled,
    /// The box or the page around it changed size, which can also hide the current line.
    Resized,
    Fill,
}

#[derive(Default)]
pub struct Trace {
    root: NodeRef,
    window: LineWindow,
    rows: Vec<Row>,
    beneath: Option<Memo>,
    scroll: Option<Scroll>,
    fill: Option<Timeout>,
    /// Whether the last draw only added or dropped a batch.
    is_filling: bool,
    is_resized: bool,
    /// How far the page was scrolled when the current line was last brought into view.
    page_scroll: f64,
    motion: Option<Motion>,
    watches: Vec<SizeWatch>,
}

impl Component for Trace {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Trace {
        let mut trace = Trace::default();
        trace.show(&context.props().current_line, true);
        trace
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let (current_line, old) = (&context.props().current_line, &old.current_line);
        let is_new_run = !Rc::ptr_eq(&current_line.line.run, &old.line.run);
        if is_new_run {
            self.window = LineWindow::default();
        }
        if is_new_run || current_line.line.number != old.line.number {
            self.motion = Some(Motion::between(&old.line, &current_line.line));
        }
        // A change in any of these can push the current line, or what is under it, out of sight.
        let position = |current_line: &CurrentLine| {
            let Options { step, unfold, pairs, .. } = *current_line.handle.options();
            let has_ended = current_line.handle.session.outcome().is_some();
            let lit = current_line.handle.session.lit.clone();
            let switches = [unfold, pairs, has_ended, current_line.line.is_excerpt];
            (step, current_line.line.look, current_line.selected(), lit, switches)
        };
        self.show(current_line, is_new_run || position(current_line) != position(old));
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            // Both events are part of a frame, which a batch would delay.
            Message::Scrolled | Message::Resized => {
                self.is_resized |= matches!(message, Message::Resized);
                if self.fill.is_none() {
                    self.fill_after(0, context);
                }
                false
            }
            Message::Fill => {
                self.fill = None;
                self.measure(context.props());
                if let Some(root) =
                    self.root.cast().filter(|_| std::mem::take(&mut self.is_resized))
                {
                    // A reader who has scrolled the page since is looking at something else.
                    let is_left_alone = dom::page_scroll() == self.page_scroll;
                    self.scroll_to_current(&root, is_left_alone && owns_page(context));
                }
                self.is_filling = self.fill(&context.props().current_line).is_some();
                self.is_filling
            }
        }
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let current_line = &context.props().current_line;
        let session = &current_line.handle.session;
        let gap = |key: &str, class, lines: u64| {
            html! { <p {key} {class}>{explain::count(lines, "more step")}</p> }
        };
        let (mut lines, mut expected) = (Vec::new(), Some(0));
        let mut above = None;
        for row in &self.rows {
            let number = row.printed.number;
            if let Some(skipped) = expected.filter(|&expected| expected < number) {
                let (key, class) =
                    if skipped == 0 { ("top", "gap earlier") } else { ("gap", "gap") };
                lines.push(gap(key, class, number - skipped));
                above = None;
            }
            let inside = row.printed.inside.as_ref();
            let caption =
                caption(std::mem::replace(&mut above, inside), inside, &current_line.handle);
            lines.extend(caption.map(|it| html! { <key={format!("in {number}")}>{it}</> }));
            lines.push(row.html.show(number));
            if number == session.step() {
                lines.extend(self.beneath.as_ref().map(|beneath| beneath.show("beneath")));
            }
            expected = session.line_after(number);
        }
        lines.extend(expected.map(|next| gap("bottom", "gap", session.furthest() + 1 - next)));
        let has_unfolding = current_line.line.run.has_substitution && !session.is_practice();
        let (clicked, pressed) = (current_line.clone(), current_line.clone());
        let onkeydown = move |event: KeyboardEvent| {
            if event.target_unchecked_into::<Element>().class_list().contains("trace") {
                pressed.key(&event, |_| true);
            }
        };
        html! {
            <>
            if session.has_trail() { <Trail ..current_line.handle.clone() /> }
            <div class={classes!("trace", session.has_trail().then_some("dense"), current_line.line.look.types.then_some("typed"))}
                ref={&self.root} role="group" aria-label="Trace" tabindex="0"
                {onkeydown} onclick={move |event| click(&clicked, &event)}
                onscroll={context.link().callback(|_| Message::Scrolled)}>
                <div class="line ruler" aria-hidden="true">
                    <span class="term"><span>{RULER}</span></span>
                </div>
                if has_unfolding { <Unfolded handle={current_line.handle.clone()} written=true /> }
                <div>{for lines}</div>
                <div class="flights" aria-hidden="true" />
            </div>
            </>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        let Some(root) = self.root.cast::<HtmlElement>() else { return };
        if is_first {
            self.fit_numbers();
            let (shell, resized) =
                (root.closest(".shell"), context.link().callback(|()| Message::Resized));
            let watched = [Some(root.clone().into()), shell.ok().flatten()];
            let watch = |element: &Element| SizeWatch::new(element, resized.clone());
            self.watches = watched.iter().flatten().filter_map(watch).collect();
            self.measure(context.props());
        }
        match self.scroll.take() {
            Some(Scroll::ToCurrent) => self.scroll_to_current(&root, owns_page(context)),
            Some(Scroll::Keep(line, top)) => keep(&root, line, top),
            None => {}
        }
        if let Some(motion) = self.motion.take() {
            motion.apply(&root);
        }
        self.fill_after(if self.is_filling { 0 } else { FILL_MS }, context);
    }
}

impl Trace {
    fn show(&mut self, current_line: &CurrentLine, follows: bool) {
        self.is_filling = false;
        self.window.refresh(&current_line.handle.session);
        if follows {
            let largest = current_line.line.run.timeline().sizes().columns().iter().copied().max();
            let nodes = largest.unwrap_or(1).min(current_line.line.look.budget);
            self.window.follow(&current_line.handle.session, AT_ONCE_NODES / nodes.max(1));
            self.scroll = Some(Scroll::ToCurrent);
        }
        self.beneath = Some(Memo::new(beneath(current_line)));
        self.draw_rows(current_line);
    }

    /// Draws the window's lines and the current one, reusing every row that is still right.
    fn draw_rows(&mut self, current_line: &CurrentLine) {
        let (handle, mut old_rows) = (&current_line.handle, std::mem::take(&mut self.rows));
        for number in self.window.lines_with(handle.session.step()) {
            let old = old_rows.iter().position(|row| row.printed.number == number);
            let old = old.map(|index| old_rows.swap_remove(index));
            let accents = (number == current_line.line.number).then_some(&current_line.accents[..]);
            let printed = match accents {
                Some(_) => Some(current_line.line.clone()),
                None => {
                    let old = old.as_ref().map(|old| &old.printed);
                    PrintedLine::of(&handle.session, number, current_line.line.look, old)
                }
            };
            self.rows.extend(printed.map(|printed| Row::new(handle, printed, accents, old)));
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

    fn scroll_to_current(&mut self, root: &HtmlElement, moves_page: bool) {
        show_current(root, moves_page);
        if moves_page {
            self.page_scroll = dom::page_scroll();
        }
    }

    fn fill_after(&mut self, ms: u32, context: &Context<Self>) {
        let fill = context.link().callback(|()| Message::Fill);
        self.fill = Some(Timeout::new(ms, move || fill.emit(())));
    }

    /// Says whether the window had to move.
    fn fill(&mut self, current_line: &CurrentLine) -> Option<()> {
        let root = self.root.cast::<Element>().filter(|_| self.scroll.is_none())?;
        let nodes = self.rows.iter().map(|row| row.printed.code.node_count() + ROW_NODES).sum();
        let load = Load { rows: self.rows.len(), nodes };
        self.scroll = Some(cover(&mut self.window, &root, &current_line.handle.session, load)?);
        self.draw_rows(current_line);
        Some(())
    }

    fn measure(&self, props: &Props) -> Option<()> {
        let root = self.root.cast::<HtmlElement>()?;
        let width = |selector| Some(dom::find(&root, selector)?.get_bounding_client_rect().width());
        let (room, ruler) = (width(".ruler > .term")?, width(".ruler span span")?);
        // Three columns are left for the padding of marks and a scroll bar, there or not.
        let room = room + f64::from(root.offset_width() - root.client_width());
        let columns = ((room * RULER.len() as f64 / ruler) as usize).saturating_sub(3).max(16);
        if ruler > 0.0 && props.current_line.line.look.width != Some(columns) {
            props.on_measure.emit(columns);
        }
        Some(())
    }
}

/// An element is a guest in its page, and a trace under a derivation is not what is being read.
fn owns_page(context: &Context<Trace>) -> bool {
    let handle = &context.props().current_line.handle;
    handle.host != Host::Element && handle.options().view == View::Trace
}

fn click(current_line: &CurrentLine, event: &MouseEvent) {
    let line = dom::number_at(event, "data-step").or_else(|| dom::number_at(event, "data-line"));
    match line.filter(|_| dom::closest(event, "button").is_none()) {
        Some(line) if line == current_line.line.number => current_line.click(event),
        Some(line) => {
            current_line.handle.send.emit(Action::GoTo(line));
            if let Some(fold) = dom::number_at(event, "data-fold") {
                current_line.handle.send.emit(Action::Expand(fold as usize));
            }
        }
        None => {}
    }
}
