//! The syntax tree's card: a canvas to pan and zoom, or the same tree as text.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::camera::{Camera, Point, Zoom};
use super::current_line::CurrentLine;
use super::tree_drawing::drawing;
use crate::explain::{NodeId, Pane, Tree};
use crate::web::browser::dom::{self, SizeWatch};
use crate::web::widgets::{Button, Icon, panel};

const ZOOM_STEP: f64 = 1.25;

/// Pixels that one key pans.
const PAN_STEP: f64 = 48.0;

/// Pixels that the pointer moves before a click becomes a drag.
const DRAG_START: f64 = 4.0;

pub const TITLE: &str = "Syntax tree";

pub enum Message {
    Resized,
    Fit,
    Magnify(f64, Option<Point>),
    Pan(Point),
    Pointer(PointerEvent),
    Open(NodeId),
    ToggleExact,
    ToggleText,
}

pub struct TreeCard {
    tree: Rc<Tree>,
    /// `None` until the canvas has been measured.
    pane: Option<Pane>,
    /// The closed nodes of this line that the reader has opened.
    opened: Vec<NodeId>,
    /// Whether the reader wants the book's tree however large it is. `None` until a line of the run
    /// is condensed, as there is no choice to offer before that.
    is_exact: Option<bool>,
    canvas: NodeRef,
    camera: Camera,
    /// Whether the camera must be aimed again.
    is_stale: bool,
    as_text: bool,
    /// Where the pointer last was while pressed, and whether it is dragging.
    pressed: Option<(Point, bool)>,
    watch: Option<SizeWatch>,
}

impl Component for TreeCard {
    type Message = Message;
    type Properties = CurrentLine;

    fn create(context: &Context<Self>) -> TreeCard {
        TreeCard {
            tree: Rc::new(Tree::new(context.props().code())),
            pane: None,
            opened: Vec::new(),
            is_exact: None,
            canvas: NodeRef::default(),
            camera: Camera::default(),
            is_stale: true,
            as_text: false,
            pressed: None,
            watch: None,
        }
    }

    fn changed(&mut self, context: &Context<Self>, old: &CurrentLine) -> bool {
        let current_line = context.props();
        if !Rc::ptr_eq(&current_line.line.run, &old.line.run) {
            self.camera.zoom = Zoom::Legible;
            self.is_exact.take_if(|is_exact| !*is_exact);
        }
        if current_line.line != old.line {
            self.opened.clear();
            self.lay_out(current_line);
        }
        // A node that was clicked is in view already, and must not move from under the pointer.
        let was_clicked =
            self.canvas().is_some_and(|canvas| dom::is(&canvas, ":hover:not(:focus-visible)"));
        self.is_stale |= current_line.selected() != old.selected() && !was_clicked;
        // After a slow draw, Yew lets the browser paint before it calls `rendered`.
        self.aim_if_stale(current_line);
        current_line.line != old.line || current_line.accents != old.accents
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::ToggleText => {
                (self.as_text, self.is_stale, self.watch) = (!self.as_text, true, None);
                return true;
            }
            Message::ToggleExact => {
                self.is_exact = Some(self.is_exact != Some(true));
                self.lay_out(context.props());
                return true;
            }
            Message::Open(id) => {
                self.opened.push(id);
                self.lay_out(context.props());
                return true;
            }
            Message::Resized if self.measure() => {
                self.lay_out(context.props());
                return true;
            }
            Message::Resized => self.aim(context.props()),
            Message::Fit => {
                self.camera.zoom = Zoom::Whole;
                self.aim(context.props());
            }
            Message::Magnify(factor, about) => self.camera.magnify(factor, about),
            Message::Pan(by) => self.camera.pan(by),
            Message::Pointer(event) => self.drag(&event),
        }
        self.apply_camera();
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let link = context.link();
        let zoom = |picture, label, factor| {
            Button::icon("quiet", picture, label)
                .on(link.callback(move |_| Message::Magnify(factor, None)))
        };
        let tools = match self.as_text {
            true => Vec::new(),
            false => vec![
                zoom(Icon::MINUS, "Zoom out", 1.0 / ZOOM_STEP),
                zoom(Icon::PLUS, "Zoom in", ZOOM_STEP),
                Button::new("quiet", "Fit").on(link.callback(|_| Message::Fit)),
            ],
        };
        let text = Button { pressed: Some(self.as_text), ..Button::new("quiet", "Text") };
        let toggle = text.on(link.callback(|_| Message::ToggleText));
        let exact = self.is_exact.filter(|_| !self.as_text).map(|is_exact| {
            let tip = Some("Draw every node, as the book does".into());
            let button = Button { pressed: Some(is_exact), tip, ..Button::new("quiet", "Exact") };
            button.on(link.callback(|_| Message::ToggleExact))
        });
        let tools = html! { <>{exact.unwrap_or_default()}{Html::from_iter(tools)}{toggle}</> };
        let body = if self.as_text {
            html! {
                <pre class="outline pad" role="group" aria-label="The syntax tree as text" tabindex="0"
                    data-keys="">
                    {Tree::new(context.props().code()).text()}
                </pre>
            }
        } else {
            self.canvas_view(context)
        };
        panel(TITLE, tools, body)
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        if let (None, Some(canvas)) = (&self.watch, self.canvas()) {
            self.watch = SizeWatch::new(&canvas, context.link().callback(|()| Message::Resized));
            context.link().send_message(Message::Resized);
        }
        self.aim_if_stale(context.props());
    }
}

impl TreeCard {
    fn canvas(&self) -> Option<Element> {
        self.canvas.cast().filter(|_| !self.as_text)
    }

    /// Tells the camera the canvas's size, and says whether the room for the tree has changed.
    fn measure(&mut self) -> bool {
        let Some(canvas) = self.canvas().filter(|it| it.client_width() > 0) else { return false };
        let font_size = dom::font_size(&canvas).unwrap_or(Tree::FONT_SIZE.into());
        self.camera.resize(point(canvas.client_width(), canvas.client_height()), font_size);
        self.pane.replace(self.camera.pane()) != self.pane
    }

    fn lay_out(&mut self, current_line: &CurrentLine) {
        let (code, session) = (current_line.code(), &current_line.handle.session);
        // A student who picks the redex needs a node for every subterm, and no hint from the shape.
        let is_picking = session.is_practice() || session.is_free();
        self.is_exact.take_if(|_| is_picking);
        self.tree = Rc::new(match self.pane {
            None => Tree::new(code),
            Some(pane) if is_picking || self.is_exact == Some(true) => Tree::exact_in(code, pane),
            Some(pane) => Tree::readable_in(code, pane, &self.opened),
        });
        self.is_exact = self.is_exact.or(self.tree.is_condensed().then_some(false));
        self.is_stale = true;
    }

    fn canvas_view(&self, context: &Context<Self>) -> Html {
        let (current_line, link) = (context.props(), context.link());
        let (clicked, pressed, tree) =
            (current_line.clone(), current_line.clone(), self.tree.clone());
        let onkeydown = link.batch_callback(move |event: KeyboardEvent| {
            let closed = pressed.selected().and_then(|id| tree.node_of(id));
            let closed = closed.filter(|&place| tree.is_closed(place));
            let message = match (event.key().as_str(), closed) {
                ("Enter" | " ", Some(place)) => Some(Message::Open(tree.nodes[place].id)),
                _ => camera_key(&event),
            };
            if message.is_some() {
                dom::claim(&event);
            } else {
                pressed.key(&event, |id| tree.nodes.iter().any(|node| node.id == id));
            }
            message
        });
        let onclick = link.batch_callback(move |event: MouseEvent| {
            let id = dom::number_at(&event, "data-node")? as NodeId;
            if dom::closest(&event, ".node.closed").is_some() {
                return Some(Message::Open(id));
            }
            clicked.click(&event);
            None
        });
        let pointer = link.callback(Message::Pointer);
        html! {
            <div class="canvas" ref={&self.canvas} tabindex="0" role="group" {onkeydown} {onclick}
                aria-label="Syntax tree. Up and down choose a node, Enter opens it, Shift and the arrows pan, plus and minus zoom."
                onwheel={link.batch_callback(|event| wheel(&event))}
                onpointerdown={&pointer} onpointermove={&pointer}>
                {drawing(current_line, &self.tree)}
            </div>
        }
    }

    /// Frames the tree around the selected node, or else the last one opened, or else the step.
    fn aim(&mut self, current_line: &CurrentLine) {
        let chosen = current_line.selected().or(self.opened.last().copied());
        let focus = chosen.and_then(|id| self.tree.node_of(id));
        self.camera.frame(&self.tree, focus.unwrap_or_else(|| self.tree.focus()));
    }

    fn aim_if_stale(&mut self, current_line: &CurrentLine) {
        if self.pane.is_some() && std::mem::take(&mut self.is_stale) {
            self.aim(current_line);
            self.apply_camera();
        }
    }

    fn apply_camera(&self) {
        if let Some(svg) = self.pane.and(self.canvas()).and_then(|it| dom::find(&it, "svg")) {
            let _ = svg.set_attribute("viewBox", &self.camera.view_box());
        }
    }

    fn drag(&mut self, event: &PointerEvent) {
        let here = point(event.client_x(), event.client_y());
        match self.pressed {
            _ if event.buttons() != 1 || !event.is_primary() => self.pressed = None,
            _ if event.type_() == "pointerdown" => self.pressed = Some((here, false)),
            Some((last, is_dragging)) => {
                let by = (here.0 - last.0, here.1 - last.1);
                if is_dragging || by.0.abs() + by.1.abs() > DRAG_START {
                    // The click that ends a captured drag lands on the canvas, so it picks nothing.
                    self.canvas().map(|canvas| canvas.set_pointer_capture(event.pointer_id()));
                    self.camera.pan(by);
                    self.pressed = Some((here, true));
                }
            }
            None => {}
        }
    }
}

fn point(x: i32, y: i32) -> Point {
    (x.into(), y.into())
}

fn camera_key(event: &KeyboardEvent) -> Option<Message> {
    Some(match (event.key().as_str(), event.shift_key()) {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return None,
        ("+" | "=", _) => Message::Magnify(ZOOM_STEP, None),
        ("-", _) => Message::Magnify(1.0 / ZOOM_STEP, None),
        ("0", _) => Message::Fit,
        ("ArrowLeft", true) => Message::Pan((PAN_STEP, 0.0)),
        ("ArrowRight", true) => Message::Pan((-PAN_STEP, 0.0)),
        ("ArrowUp", true) => Message::Pan((0.0, PAN_STEP)),
        ("ArrowDown", true) => Message::Pan((0.0, -PAN_STEP)),
        _ => return None,
    })
}

/// The wheel scrolls the page, unless the tree has the focus or the gesture is a pinch.
fn wheel(event: &WheelEvent) -> Option<Message> {
    let canvas = dom::closest(event, if event.ctrl_key() { ".canvas" } else { ".canvas:focus" })?;
    event.prevent_default();
    let (frame, (x, y)) =
        (canvas.get_bounding_client_rect(), point(event.client_x(), event.client_y()));
    let factor = 1.0 - event.delta_y().clamp(-25.0, 25.0) / 150.0;
    Some(Message::Magnify(factor, Some((x - frame.left(), y - frame.top()))))
}
