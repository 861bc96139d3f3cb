//! The syntax tree's card: a canvas to pan and zoom, or the same tree as text.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::camera::{Camera, Point, Zoom};
use super::current_line::CurrentLine;
use super::tree_drawing::drawing;
use crate::explain::{Marks, Tree};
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
    ToggleText,
}

pub struct TreeCard {
    tree: Rc<Tree>,
    canvas: NodeRef,
    camera: Camera,
    /// Whether the camera must be aimed after the next draw.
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
        }
        if current_line.line != old.line {
            self.tree = Rc::new(Tree::new(current_line.code()));
        }
        // A node that was clicked is in view already, and must not move from under the pointer.
        let was_clicked =
            self.canvas().is_some_and(|canvas| dom::is(&canvas, ":hover:not(:focus-visible)"));
        self.is_stale |= current_line.line != old.line
            || (current_line.selected() != old.selected() && !was_clicked);
        current_line.line != old.line || current_line.accents != old.accents
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::ToggleText => {
                (self.as_text, self.is_stale, self.watch) = (!self.as_text, true, None);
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
        let tools = html! { <>{Html::from_iter(tools)}{toggle}</> };
        let body = if self.as_text {
            html! {
                <pre class="outline pad" role="group" aria-label="The syntax tree as text" tabindex="0"
                    data-keys="">
                    {self.tree.text()}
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
        }
        if std::mem::take(&mut self.is_stale) {
            self.aim(context.props());
            self.apply_camera();
        }
    }
}

impl TreeCard {
    fn canvas(&self) -> Option<Element> {
        self.canvas.cast().filter(|_| !self.as_text)
    }

    fn canvas_view(&self, context: &Context<Self>) -> Html {
        let (current_line, link) = (context.props(), context.link());
        let (clicked, pressed, tree) =
            (current_line.clone(), current_line.clone(), self.tree.clone());
        let onkeydown = link.batch_callback(move |event: KeyboardEvent| {
            let message = camera_key(&event);
            if message.is_some() {
                dom::claim(&event);
            } else {
                pressed.key(&event, |id| tree.nodes.iter().any(|node| node.id == id));
            }
            message
        });
        let onclick = move |event: MouseEvent| {
            if dom::closest(&event, "[data-node]").is_some() {
                clicked.click(&event);
            }
        };
        let pointer = link.callback(Message::Pointer);
        html! {
            <div class="canvas" ref={&self.canvas} tabindex="0" role="group" {onkeydown} {onclick}
                aria-label="Syntax tree. Up and down choose a node, Shift and the arrows pan, plus and minus zoom."
                onwheel={link.batch_callback(|event| wheel(&event))}
                onpointerdown={&pointer} onpointermove={&pointer}>
                {drawing(current_line, &self.tree)}
            </div>
        }
    }

    /// Frames the tree around the selected node, or else around the step.
    fn aim(&mut self, current_line: &CurrentLine) {
        let Some(canvas) = self.canvas() else { return };
        let nodes = &self.tree.nodes;
        let marked = |marks| nodes.iter().position(|node| node.marks.has(marks));
        let selected = current_line.selected().and_then(|id| self.tree.node_of(id));
        let focus = selected.or(marked(Marks::REDEX | Marks::STUCK)).or(marked(Marks::RESULT));
        let focus = nodes.get(focus.unwrap_or(0)).map_or((0.0, 0.0), |node| point(node.x, node.y));
        let size = point(canvas.client_width(), canvas.client_height());
        self.camera.frame(size, point(self.tree.width, self.tree.height), focus);
    }

    fn apply_camera(&self) {
        if let Some(svg) = self.canvas().and_then(|canvas| dom::find(&canvas, "svg")) {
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
