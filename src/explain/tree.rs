//! The syntax tree of marked code, laid out in pixels, with a text equivalent.

mod label;
mod link;
mod tidy;

use std::fmt::Write;

use super::{Code, Marks};
use crate::syntax::print::NodeId;
use crate::syntax::{Form, Role};

/// Tenths of a pixel that one character of the font takes.
const CHARACTER_TENTHS: i32 = 85;
const PADDING: i32 = 11;
const NARROWEST: i32 = 34;
const LEVEL_HEIGHT: i32 = 56;

/// Room around the tree, for the links that swing out from it.
const MARGIN: (i32, i32) = (36, 14);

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

    pub fn new(code: &Code) -> Tree {
        let places = vec![None; code.node_count()];
        let mut tree = Tree { nodes: Vec::new(), links: Vec::new(), width: 0, height: 0, places };
        // Each node of the code, the tree node above it, and whether it is drawn as part of that.
        let mut pending: Vec<(NodeId, Option<usize>, bool)> = vec![(code.root(), None, false)];
        while let Some((id, above, merged)) = pending.pop() {
            let place = match above {
                Some(place) if merged => place,
                _ => tree.add(code, id, above),
            };
            tree.places[id] = Some(place);
            let in_pattern = merged && !is_list_tail(code, id);
            if in_pattern {
                tree.nodes[place].marks |= code.marks(id);
            }
            let first = pending.len();
            for child in code.children(id) {
                let merged = in_pattern || is_pattern(code, child) || is_list_tail(code, child);
                pending.push((child, Some(place), merged));
            }
            pending[first..].reverse();
        }
        tree.link(code);
        tidy::arrange(&mut tree.nodes);
        let left = tree.nodes.iter().map(|node| node.x - node.width / 2).min().unwrap_or(0);
        for node in &mut tree.nodes {
            node.x += MARGIN.0 - left;
            tree.width = tree.width.max(node.x + node.width / 2 + MARGIN.0);
            tree.height = tree.height.max(node.y + Tree::NODE_HEIGHT / 2 + MARGIN.1);
        }
        tree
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

    fn add(&mut self, code: &Code, id: NodeId, parent: Option<usize>) -> usize {
        let (label, above) = (label::label(code, id), parent.map(|parent| &self.nodes[parent]));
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
            y: MARGIN.1 + Tree::NODE_HEIGHT / 2 + depth as i32 * LEVEL_HEIGHT,
            width: (label::columns(&label) * CHARACTER_TENTHS / 10 + 2 * PADDING).max(NARROWEST),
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
            let binder = code.binder(self.nodes[place].id).and_then(|id| self.node_of(id));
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
