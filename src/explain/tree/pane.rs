//! Chooses how much of a tree to draw in a pane, so that its labels stay large enough to read.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Shape, Spacing, Tree, TreeNode, label};
use crate::explain::{Code, Marks};
use crate::syntax::Form;
use crate::syntax::print::NodeId;

/// A term whose exact tree has no more nodes than this is never condensed.
const SMALL: usize = 16;

/// Subtrees that are tried for room. Each try lays the tree out again.
const TRIES: usize = 48;

/// The room for a tree, in the pixels of its layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pane {
    pub width: i32,
    pub height: i32,
}

impl Pane {
    fn holds(self, tree: &Tree) -> bool {
        tree.width <= self.width && tree.height <= self.height
    }

    /// The levels of a tight tree that are in view at once.
    fn levels(self) -> usize {
        let Spacing { level, margin, .. } = Spacing::TIGHT;
        ((self.height - Tree::NODE_HEIGHT - 2 * margin.1) / level + 1).max(3) as usize
    }
}

impl Tree {
    /// The exact tree, with its nodes closer together if the pane is too small for it.
    pub fn exact_in(code: &Code, pane: Pane) -> Tree {
        let mut tree = Tree::new(code);
        if !pane.holds(&tree) {
            tree.arrange(Spacing::TIGHT);
        }
        tree
    }

    /// The exact tree if it is small or fits. Otherwise it is condensed, and the subtrees that
    /// have no room beside the redex are closed, apart from those that the reader has `opened`.
    pub fn readable_in(code: &Code, pane: Pane, opened: &[NodeId]) -> Tree {
        let exact = Tree::exact_in(code, pane);
        if exact.nodes.len() <= SMALL || pane.holds(&exact) {
            return exact;
        }
        let whole = Tree::build(code, Shape::Condensed, Spacing::TIGHT);
        if pane.holds(&whole) {
            return whole;
        }
        let mut pruning = Pruning::new(code, &whole, pane);
        pruning.fill();
        for place in opened.iter().filter_map(|&id| whole.node_of(id)) {
            pruning.open_down_to(Some(place));
        }
        pruning.tree()
    }

    /// The place of the redex or the stuck term, or else of the last result, or else of the root.
    pub fn focus(&self) -> usize {
        self.marked(Marks::REDEX | Marks::STUCK).or(self.marked(Marks::RESULT)).unwrap_or(0)
    }

    /// A node, and then all that are below it.
    pub fn subtree(&self, place: usize) -> &[TreeNode] {
        let is_below = |node: &&TreeNode| node.depth > self.nodes[place].depth;
        &self.nodes[place..=place + self.nodes[place + 1..].iter().take_while(is_below).count()]
    }

    fn marked(&self, marks: Marks) -> Option<usize> {
        self.nodes.iter().position(|node| node.marks.has(marks))
    }
}

/// A choice of the nodes of `whole` whose children are drawn.
struct Pruning<'a> {
    code: &'a Code,
    whole: &'a Tree,
    pane: Pane,
    focus: usize,
    children: Vec<Vec<usize>>,
    is_open: Vec<bool>,
    /// Whether closed nodes get their shortest labels.
    is_crowded: bool,
}

impl<'a> Pruning<'a> {
    /// The least that is drawn: the way to the redex and to the last result, and the redex's parts.
    fn new(code: &'a Code, whole: &'a Tree, pane: Pane) -> Pruning<'a> {
        let mut children = vec![Vec::new(); whole.nodes.len()];
        for (place, node) in whole.nodes.iter().enumerate() {
            node.parent.inspect(|&parent| children[parent].push(place));
        }
        let (focus, is_open) = (whole.focus(), children.iter().map(Vec::is_empty).collect());
        let mut pruning =
            Pruning { code, whole, pane, focus, children, is_open, is_crowded: false };
        pruning.open_down_to(Some(focus));
        pruning.open_down_to(whole.marked(Marks::RESULT).and_then(|it| whole.nodes[it].parent));
        pruning.is_crowded = pruning.width_in_view() > pane.width;
        pruning
    }

    fn open_down_to(&mut self, mut next: Option<usize>) {
        while let Some(place) = next {
            self.is_open[place] = true;
            next = self.whole.nodes[place].parent;
        }
    }

    /// Opens what there is room for: the redex before its context, and in each of them the
    /// subtrees with marks before those without, and the near before the far.
    fn fill(&mut self) {
        let (whole, levels) = (self.whole, self.pane.levels());
        let (nodes, middle) = (&whole.nodes, whole.nodes[self.focus].depth);
        let redex = self.focus..self.focus + whole.subtree(self.focus).len();
        let rank = |place: usize| {
            let is_plain = whole.subtree(place).iter().all(|node| node.marks.is_empty());
            Reverse((!redex.contains(&place), is_plain, nodes[place].depth.abs_diff(middle), place))
        };
        // A level can be opened if it is in view, and so is the next.
        let in_view = (middle + 3).saturating_sub(levels)..middle.saturating_sub(1) + levels - 1;
        let is_drawn = |&place: &usize| nodes[place].parent.is_some_and(|it| self.is_open[it]);
        let mut queue: BinaryHeap<_> = (0..nodes.len()).filter(is_drawn).map(rank).collect();
        let (mut width, mut tries) = (self.width_in_view(), 0);
        while let Some(Reverse((is_context, is_plain, _, place))) =
            queue.pop().filter(|_| tries < TRIES)
        {
            // The body of a function that is not being called would only draw the eye from the step.
            let form = self.code.term(nodes[place].id).form();
            let is_idle =
                is_context && is_plain && matches!(form, Form::Fun { .. } | Form::Function);
            if self.is_open[place] || is_idle || !in_view.contains(&nodes[place].depth) {
                continue;
            }
            (self.is_open[place], tries) = (true, tries + 1);
            let opened = self.width_in_view();
            if opened <= width.max(self.pane.width) {
                width = opened;
                queue.extend(self.children[place].iter().copied().map(rank));
            } else {
                self.is_open[place] = false;
            }
        }
    }

    /// The width of the levels that the pane shows when it is on the redex.
    fn width_in_view(&self) -> i32 {
        let (tree, levels) = (self.tree(), self.pane.levels());
        let deepest = tree.nodes.iter().map(|node| node.depth).max().unwrap_or(0);
        let parent = self.whole.nodes[self.focus].depth.saturating_sub(1);
        let top = parent.min((deepest + 1).saturating_sub(levels));
        let shown = tree.nodes.iter().filter(|node| (top..top + levels).contains(&node.depth));
        let left = shown.clone().map(|node| node.x - node.width / 2).min().unwrap_or(0);
        let right = shown.map(|node| node.x + node.width / 2).max().unwrap_or(0);
        right - left + 2 * Spacing::TIGHT.margin.0
    }

    fn tree(&self) -> Tree {
        let mut tree = Tree::empty(Shape::Condensed);
        // For each node of the whole tree, its new place or that of the closed node that hides it.
        let mut places: Vec<usize> = Vec::new();
        for (place, node) in self.whole.nodes.iter().enumerate() {
            let parent = node.parent.map(|parent| places[parent]);
            if let Some(closed) = parent.filter(|&parent| tree.is_closed(parent)) {
                places.push(closed);
                continue;
            }
            let mut node = TreeNode { parent, ..node.clone() };
            if !self.is_open[place] {
                node.label = label::closed(self.code, &node, self.is_crowded);
                tree.closed.push(tree.nodes.len());
            }
            places.push(tree.nodes.len());
            tree.nodes.push(node);
        }
        tree.places = self.whole.places.iter().map(|place| place.map(|it| places[it])).collect();
        tree.link(self.code);
        tree.arrange(Spacing::TIGHT);
        tree
    }
}
