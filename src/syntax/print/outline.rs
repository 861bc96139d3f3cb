//! The nodes of a term that are shown. The code and the tree are both drawn from one outline.

use std::ops::Range;

use super::Guide;
use crate::syntax::{BindingList, Form, Name, NameSet, Path, Role, Term, View};

/// A node of an outline. The root is 0, and a node's children have consecutive numbers.
pub type NodeId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Show {
    /// The node itself, with a node for each child.
    Node,
    /// `…` in place of the subterm, and of any hidden siblings after it.
    Folded,
    Hidden,
    /// `…` in place of this many links of a chain. Its one child is the subterm after them.
    /// At the root, no links means that the context around the child was left out.
    Gap(u32),
    /// A letter, given by this entry of the key.
    Letter(u32),
}

#[derive(Clone)]
pub(super) struct Node {
    pub term: Term,
    pub show: Show,
    pub parent: u32,
    pub first_child: u32,
    pub place: Option<u32>,
}

#[derive(Clone)]
pub struct Outline {
    pub(super) nodes: Vec<Node>,
    pub(super) guide: Guide,
    /// The names bound inside each gap that binds any.
    pub(super) gap_binders: Vec<(NodeId, NameSet)>,
    /// The gaps whose links are not all of one kind, unlike those of a list or a sum.
    pub(super) mixed_gaps: Vec<NodeId>,
    pub(super) key: Vec<(String, Term)>,
}

/// The child that holds most of a term, and so continues a chain or a list.
pub(super) fn link(term: &Term) -> Option<usize> {
    let measurable = term.size() < u32::MAX as usize;
    term.children().iter().position(|child| measurable && child.size() > term.size() / 2)
}

impl Outline {
    /// One more than the greatest node number.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn term(&self, id: NodeId) -> &Term {
        &self.nodes[id].term
    }

    pub fn show(&self, id: NodeId) -> Show {
        self.nodes[id].show
    }

    /// The form of a node that is shown as itself.
    pub fn form(&self, id: NodeId) -> Option<&Form> {
        (self.show(id) == Show::Node).then(|| self.term(id).form())
    }

    /// The parts of a node that is shown as itself.
    pub(super) fn view(&self, id: NodeId) -> Option<View<'_>> {
        (self.show(id) == Show::Node).then(|| self.term(id).view())
    }

    /// The node for a part that the view of node `id` gave.
    pub(super) fn part(&self, id: NodeId, part: &Term) -> NodeId {
        let position = self.term(id).position_of(part);
        self.children(id).start + position.expect("a view gives the term's own children")
    }

    /// The nodes for a run of such parts.
    pub(super) fn parts(&self, id: NodeId, parts: &[Term]) -> Range<NodeId> {
        let start = parts.first().map_or(0, |first| self.part(id, first));
        start..start + parts.len()
    }

    /// The nodes for each pattern and bound expression of a `let`. Searching for each with `part`
    /// would take quadratic time, so this takes them in the order in which they are written.
    pub(super) fn bindings(&self, id: NodeId, bindings: BindingList) -> Vec<(NodeId, NodeId)> {
        let mut nodes = self.children(id);
        bindings.iter().map_while(|_| Some((nodes.next()?, nodes.next()?))).collect()
    }

    pub fn flags(&self, id: NodeId) -> u8 {
        self.place(id).map_or(0, |place| self.guide.flags(place))
    }

    pub(crate) fn is_dimmed(&self, id: NodeId) -> bool {
        self.place(id).is_some_and(|place| self.guide.is_dimmed(place))
    }

    pub fn parent(&self, id: NodeId) -> Option<NodeId> {
        (id != 0).then(|| self.nodes[id].parent as usize)
    }

    /// The children, hidden ones included.
    pub fn children(&self, id: NodeId) -> Range<NodeId> {
        let node = &self.nodes[id];
        let count = match node.show {
            Show::Node => node.term.children().len(),
            Show::Gap(_) => 1,
            Show::Folded | Show::Hidden | Show::Letter(_) => 0,
        };
        node.first_child as usize..node.first_child as usize + count
    }

    /// Each letter, with the term that it stands for.
    pub fn key(&self) -> &[(String, Term)] {
        &self.key
    }

    pub fn path(&self, mut id: NodeId) -> Path {
        let mut backwards = Path::new();
        while let Some(parent) = self.parent(id) {
            match self.show(parent) {
                Show::Gap(_) => backwards.extend(self.links(parent).into_iter().rev()),
                _ => backwards.push(id.saturating_sub(self.children(parent).start)),
            }
            id = parent;
        }
        backwards.reverse();
        backwards
    }

    /// The node at `path`, unless a fold hides it.
    pub fn find(&self, mut path: &[usize]) -> Option<NodeId> {
        let mut id = 0;
        loop {
            match (self.show(id), path.split_first()) {
                (Show::Hidden, _) => return None,
                (Show::Gap(0), _) | (Show::Gap(_), Some(_)) => {
                    path = path.strip_prefix(&self.links(id)[..])?;
                    id = self.children(id).start;
                }
                (_, Some((&child, rest))) => (id, path) = (self.children(id).nth(child)?, rest),
                (_, None) => return Some(id),
            }
        }
    }

    /// The binder of a variable, if it has one that is shown.
    pub fn binder(&self, mut id: NodeId) -> Option<NodeId> {
        let &Form::Var(name) = self.form(id)? else { return None };
        loop {
            let parent = self.parent(id)?;
            let (term, siblings) = (self.term(parent), self.children(parent));
            if self.show(parent) != Show::Node {
                let binds = |gap: &(NodeId, NameSet)| gap.0 == parent && gap.1.contains(name);
                if self.gap_binders.iter().any(binds) {
                    return None;
                }
            } else if siblings.contains(&id) && term.role(id - siblings.start) == Role::Inside {
                let mut patterns = siblings.enumerate().filter(|c| term.role(c.0) == Role::Pattern);
                if let Some((_, pattern)) = patterns.find(|c| self.binds(c.1, name)) {
                    return self.binder_in(pattern, name);
                }
            }
            id = parent;
        }
    }

    /// Whether a gap stands for a run of like links, so that `…` on one side of its child says all.
    pub(super) fn is_even_gap(&self, id: NodeId) -> bool {
        matches!(self.show(id), Show::Gap(1..)) && !self.mixed_gaps.contains(&id)
    }

    pub(super) fn place(&self, id: NodeId) -> Option<usize> {
        self.nodes[id].place.map(|place| place as usize)
    }

    fn binds(&self, pattern: NodeId, name: Name) -> bool {
        self.term(pattern).free_names().contains(name)
    }

    fn binder_in(&self, mut pattern: NodeId, name: Name) -> Option<NodeId> {
        while !matches!(self.form(pattern), Some(Form::Binder(_))) {
            pattern = self.children(pattern).find(|&part| self.binds(part, name))?;
        }
        Some(pattern)
    }

    /// The path from a gap to its child.
    pub(super) fn links(&self, gap: NodeId) -> Path {
        let (mut term, mut path) = (self.term(gap), Path::new());
        let Show::Gap(count) = self.show(gap) else { return path };
        while let Some(child) = link(term).filter(|_| path.len() < count as usize) {
            path.push(child);
            term = term.child(child);
        }
        path
    }
}
