//! Which part of the syntax tree is in view, and how large.

use crate::explain::{Pane, Tree, TreeNode};

/// Left alone, a tree shrinks to fit until its labels have this share of the canvas's font size, or
/// this many pixels. Past that it is cut off, around the redex.
const LEGIBLE: (f64, f64) = (0.72, 12.0);

const SCALES: (f64, f64) = (0.02, 3.0);

/// Pixels around a tree that fits.
const MARGIN: f64 = 6.0;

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
    /// The scale at which labels have the canvas's font size, which Present makes larger.
    natural: f64,
    /// The point of the tree at the canvas's top left corner.
    corner: Point,
    scale: f64,
}

impl Camera {
    pub fn resize(&mut self, canvas: Point, font_size: f64) {
        (self.canvas, self.natural) = (canvas, font_size / f64::from(Tree::FONT_SIZE));
    }

    /// The room for a tree at the smallest legible scale.
    pub fn pane(&self) -> Pane {
        let room = |pixels: f64| ((pixels - 2.0 * MARGIN) / self.legible()) as i32;
        Pane { width: room(self.canvas.0), height: room(self.canvas.1) }
    }

    /// Frames a tree. If it does not fit, the node at `focus` is in view, and as far as there is
    /// room, its subtree and then the levels around it.
    pub fn frame(&mut self, tree: &Tree, focus: usize) {
        let size = (f64::from(tree.width), f64::from(tree.height));
        let fit = |canvas: f64, tree: f64| (canvas - 2.0 * MARGIN) / tree.max(1.0);
        let whole = fit(self.canvas.0, size.0).min(fit(self.canvas.1, size.1)).min(self.natural);
        self.scale = match self.zoom {
            Zoom::Legible => whole.max(self.legible()),
            Zoom::Whole => whole.max(SCALES.0 / 10.0),
            Zoom::Memo => self.scale,
        };
        let (view, margin) = (self.view(), MARGIN / self.scale);
        let (node, subtree) = (&tree.nodes[focus], tree.subtree(focus));
        let parent = node.parent.map_or(node, |parent| &tree.nodes[parent]);

        // The view starts at a whole level: the highest that still shows the tree's last level, but
        // not below the parent's.
        let top_of = |node: &TreeNode| f64::from(node.y - Tree::NODE_HEIGHT / 2) - margin;
        let levels = tree.nodes.iter().map(top_of).filter(|top| top + view.1 >= size.1);
        let bottom = f64::from(node.y + Tree::NODE_HEIGHT / 2) + margin;
        let y = levels.fold(top_of(parent), f64::min).max(bottom - view.1);
        let y = if size.1 <= view.1 - margin { -margin } else { y };

        let is_level_in_view = |node: &&TreeNode| (y..y + view.1).contains(&f64::from(node.y));
        let (left, right) = extent(tree.nodes.iter().filter(is_level_in_view).chain([node]));
        // Each span is brought into view in turn, so the last matters most. Of one that is too
        // wide, the left end stays, as evaluation starts there.
        let spans = [
            extent([parent]),
            extent(subtree.iter().filter(is_level_in_view).chain([node])),
            extent([node]),
        ];
        let centred = if size.0 < view.0 { size.0 - view.0 } else { left + right - view.0 } / 2.0;
        let x = spans
            .iter()
            .fold(centred, |x, (left, right)| x.max(right + margin - view.0).min(left - margin));
        self.corner = (x, y);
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

    fn legible(&self) -> f64 {
        (LEGIBLE.0 * self.natural).max(LEGIBLE.1 / f64::from(Tree::FONT_SIZE))
    }
}

/// The left and right edges of some nodes.
fn extent<'a>(nodes: impl IntoIterator<Item = &'a TreeNode>) -> (f64, f64) {
    nodes.into_iter().fold((f64::MAX, f64::MIN), |(left, right), node| {
        (left.min((node.x - node.width / 2).into()), right.max((node.x + node.width / 2).into()))
    })
}
