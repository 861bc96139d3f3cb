//! The syntax tree of marked code, laid out in pixels, with a text equivalent.

mod condense;
mod label;
mod link;
mod pane;
mod tidy;

use std::fmt::Write;

pub use pane::Pane;

use super::{Code, Marks};
use crate::syntax::print::NodeId;
use crate::syntax::{Form, Role};

/// Tenths of a pixel that one character of the font takes.
const CHARACTER_TENTHS: i32 = 85;

/// The distances of a layout, in pixels.
#[derive(Clone, Copy)]
struct Spacing {
    /// On each side of a label.
    padding: i32,
    narrowest: i32,
    /// Between neighbours.
    gap: i32,
    /// From one level to the next.
    level: i32,
    /// Around the tree, for the links that swing out from it.
    margin: (i32, i32),
}

impl Spacing {
    const ROOMY: Spacing =
        Spacing { padding: 11, narrowest: 34, gap: 24, level: 56, margin: (36, 14) };
    const TIGHT: Spacing =
        Spacing { padding: 8, narrowest: 28, gap: 10, level: 42, margin: (8, 4) };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    /// A node for each form, as in the book.
    Exact,
    /// A call with all its arguments is one node, and so is a constructor with its tuple.
    Condensed,
}

/// The text equivalent stops indenting here, so that its size stays in step with the tree's.
const DEEPEST_INDENT: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    /// Parents first, and left to right.
    pub nodes: Vec<TreeNode>,
    /// From the binder to each occurrence that the next step replaces, as places in `nodes`.
    pub links: Vec<(usize, usize)>,
    pub width: i32,
    pub height: i32,
    places: Vec<Option<usize>>,
    shape: Shape,
    /// The places of the nodes whose children are left out, in order.
    closed: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeNode {
    pub id: NodeId,
    pub label: String,
    /// The centre.
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub depth: usize,
    pub parent: Option<usize>,
    /// For a variable, the node whose label binds it.
    pub binder: Option<usize>,
    /// Its own, and those of the patterns in its label.
    pub marks: Marks,
    pub in_redex: bool,
    /// Whether it is a constant.
    pub is_value: bool,
    pub is_fold: bool,
}

impl Tree {
    pub const NODE_HEIGHT: i32 = 26;
    pub const FONT_SIZE: i32 = 14;

    /// The book's exact tree.
    pub fn new(code: &Code) -> Tree {
        Tree::build(code, Shape::Exact, Spacing::ROOMY)
    }

    pub fn is_condensed(&self) -> bool {
        self.shape == Shape::Condensed
    }

    /// Whether the node at a place stands for a whole subtree, which the reader can open.
    pub fn is_closed(&self, place: usize) -> bool {
        self.closed.binary_search(&place).is_ok()
    }

    /// The binder in the code of the variable that labels a node.
    pub fn binder_of(&self, code: &Code, node: &TreeNode) -> Option<NodeId> {
        code.binder(self.labelled_by(code, node.id))
    }

    /// The place in `nodes` where a node of the code is drawn.
    pub fn node_of(&self, id: NodeId) -> Option<usize> {
        *self.places.get(id)?
    }

    /// Every edge, as the `d` of one SVG path.
    pub fn edge_path(&self) -> String {
        let (mut path, half) = (String::new(), Tree::NODE_HEIGHT / 2);
        for node in &self.nodes {
            if let Some(parent) = node.parent.map(|parent| &self.nodes[parent]) {
                _ = write!(path, "M{} {}L{} {}", parent.x, parent.y + half, node.x, node.y - half);
            }
        }
        path
    }

    /// A curve from the side of a binder to the top of an occurrence, as the `d` of an SVG path.
    pub fn link_path(&self, binder: usize, occurrence: usize) -> String {
        let [a, b, c, d] = link::route(&self.nodes, binder, occurrence);
        format!("M{} {}C{} {} {} {} {} {}", a.0, a.1, b.0, b.1, c.0, c.1, d.0, d.1)
    }

    /// A line for each node, indented under its parent.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for node in &self.nodes {
            text.extend(std::iter::repeat_n("  ", node.depth.min(DEEPEST_INDENT)));
            text.extend([&node.description(), "\n"]);
        }
        text
    }

    fn empty(shape: Shape) -> Tree {
        let (nodes, links, places, closed) = Default::default();
        Tree { nodes, links, width: 0, height: 0, places, shape, closed }
    }

    fn build(code: &Code, shape: Shape, spacing: Spacing) -> Tree {
        let mut tree = Tree { places: vec![None; code.node_count()], ..Tree::empty(shape) };
        // Each node of the code, the tree node above it, and whether it is part of a pattern.
        let mut pending: Vec<(NodeId, Option<usize>, bool)> = vec![(code.root(), None, false)];
        while let Some((id, above, in_pattern)) = pending.pop() {
            let in_label = in_pattern || (tree.is_condensed() && condense::joins_parent(code, id));
            let place = match above {
                Some(place) if is_list_tail(code, id) => place,
                Some(place) if in_label => {
                    tree.nodes[place].marks |= code.marks(id);
                    place
                }
                _ => tree.add(code, id, above),
            };
            tree.places[id] = Some(place);
            let first = pending.len();
            for child in code.children(id) {
                pending.push((child, Some(place), in_pattern || is_pattern(code, child)));
            }
            pending[first..].reverse();
        }
        tree.link(code);
        tree.arrange(spacing);
        tree
    }

    /// Gives each node its size and its position.
    fn arrange(&mut self, Spacing { padding, narrowest, gap, level, margin }: Spacing) {
        for node in &mut self.nodes {
            let text = label::columns(&node.label) * CHARACTER_TENTHS / 10;
            node.width = (text + 2 * padding).max(narrowest);
            (node.x, node.y) = (0, margin.1 + Tree::NODE_HEIGHT / 2 + node.depth as i32 * level);
        }
        tidy::arrange(&mut self.nodes, gap);
        let left = self.nodes.iter().map(|node| node.x - node.width / 2).min().unwrap_or(0);
        (self.width, self.height) = (0, 0);
        for node in &mut self.nodes {
            node.x += margin.0 - left;
            self.width = self.width.max(node.x + node.width / 2 + margin.0);
            self.height = self.height.max(node.y + Tree::NODE_HEIGHT / 2 + margin.1);
        }
    }

    /// The node of the code that gives its label to the tree node for `id`.
    fn labelled_by(&self, code: &Code, id: NodeId) -> NodeId {
        self.is_condensed().then(|| condense::callee(code, id)).flatten().unwrap_or(id)
    }

    fn add(&mut self, code: &Code, id: NodeId, parent: Option<usize>) -> usize {
        let label = label::label(code, self.labelled_by(code, id));
        let above = parent.map(|parent| &self.nodes[parent]);
        let depth = above.map_or(0, |above| above.depth + 1);
        let mut marks = code.marks(id);
        // The tail of a list is drawn as its elements, so they show that it has just arrived.
        let mut cell = code.parent(id);
        while let Some(tail) = cell.filter(|&cell| is_list_tail(code, cell)) {
            marks |= code.marks(tail) & Marks::ARRIVAL;
            cell = code.parent(tail);
        }
        self.nodes.push(TreeNode {
            id,
            x: 0,
            y: 0,
            width: 0,
            label,
            depth,
            parent,
            binder: None,
            marks,
            in_redex: marks.has(Marks::REDEX) || above.is_some_and(|above| above.in_redex),
            is_value: matches!(code.outline().form(id), Some(Form::Constant(_) | Form::Nil)),
            is_fold: code.is_fold(id),
        });
        self.nodes.len() - 1
    }

    fn link(&mut self, code: &Code) {
        for place in 0..self.nodes.len() {
            let binder = self.binder_of(code, &self.nodes[place]).and_then(|id| self.node_of(id));
            self.nodes[place].binder = binder;
            if self.nodes[place].marks.has(Marks::OCCURRENCE) {
                self.links.extend(binder.map(|binder| (binder, place)));
            }
        }
    }
}

impl TreeNode {
    /// The label and the marks in words, such as "x, will be replaced".
    pub fn description(&self) -> String {
        let mut text = self.label.clone();
        for meaning in self.is_fold.then_some("folded").into_iter().chain(self.marks.meanings()) {
            text.extend([", ", meaning]);
        }
        text
    }
}

fn is_pattern(code: &Code, id: NodeId) -> bool {
    code.parent(id).filter(|&parent| !code.is_fold(parent)).is_some_and(|parent| {
        code.term(parent).role(id - code.outline().children(parent).start) == Role::Pattern
    })
}

/// Whether a node is the rest of a list that is written in brackets.
fn is_list_tail(code: &Code, id: NodeId) -> bool {
    matches!(code.outline().form(id), Some(Form::Cons { .. } | Form::Nil))
        && code.is_fragment(id)
        && code.parent(id).is_some_and(|parent| !code.is_fold(parent))
}
