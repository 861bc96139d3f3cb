//! Which part of the syntax tree is in view, and how large.

/// Left alone, a tree is never drawn smaller than this: it is cut off, around the redex.
const LEGIBLE: f64 = 0.68;

const SCALES: (f64, f64) = (0.02, 3.0);

/// Pixels around a tree that fits.
const MARGIN: f64 = 14.0;

pub type Point = (f64, f64);

#[derive(Clone, Copy, Default)]
pub enum Zoom {
    #[default]
    Legible,
    Whole,
    /// As the reader left it.
    Memo,
}

#[derive(Default)]
pub struct Camera {
    pub zoom: Zoom,
    /// The size of the canvas, in pixels.
    canvas: Point,
    /// The point of the tree at the canvas's top left corner.
    corner: Point,
    scale: f64,
}

impl Camera {
    /// Frames a tree of this size. If it does not fit, `focus` is in view.
    pub fn frame(&mut self, canvas: Point, tree: Point, focus: Point) {
        let fit = |canvas: f64, tree: f64| (canvas - 2.0 * MARGIN) / tree.max(1.0);
        let whole = fit(canvas.0, tree.0).min(fit(canvas.1, tree.1)).min(1.0);
        self.canvas = canvas;
        self.scale = match self.zoom {
            Zoom::Legible => whole.max(LEGIBLE),
            Zoom::Whole => whole.max(SCALES.0 / 10.0),
            Zoom::Memo => self.scale,
        };
        let (view, margin) = (self.view(), MARGIN / self.scale);
        let around = |focus: f64, before: f64, view: f64, tree: f64| {
            (focus - before * view).min(tree + margin - view).max(-margin)
        };
        let x = if tree.0 < view.0 {
            (tree.0 - view.0) / 2.0
        } else {
            around(focus.0, 0.5, view.0, tree.0)
        };
        self.corner = (x, around(focus.1, 0.25, view.1, tree.1));
    }

    /// Moves the tree by this many pixels.
    pub fn pan(&mut self, by: Point) {
        self.corner = (self.corner.0 - by.0 / self.scale, self.corner.1 - by.1 / self.scale);
    }

    /// Magnifies about a pixel of the canvas, or else about the top of its middle.
    pub fn magnify(&mut self, factor: f64, about: Option<Point>) {
        let (x, y) = about.unwrap_or((self.canvas.0 / 2.0, self.canvas.1 / 4.0));
        self.pan((-x, -y));
        self.scale = (self.scale * factor).max(SCALES.0).min(SCALES.1);
        self.pan((x, y));
        self.zoom = Zoom::Memo;
    }

    pub fn view_box(&self) -> String {
        let (corner, view) = (self.corner, self.view());
        let [x, y, width, height] = [corner.0, corner.1, view.0, view.1].map(|n| n.round() as i32);
        format!("{x} {y} {} {}", width.max(1), height.max(1))
    }

    fn view(&self) -> Point {
        (self.canvas.0 / self.scale, self.canvas.1 / self.scale)
    }
}
