//! Chooses what to show of a term within a budget: the marked places first, then what is near
//! them, and both ends of a long chain.

mod chain;

use std::collections::VecDeque;

use super::outline::Node;
use super::{Guide, NodeId, Outline, Show};
use crate::syntax::{Constant, Form, Term};

/// Text of a node that is always shown. Longer strings and names draw on the budget.
const FREE_BYTES: usize = 80;

/// Bytes of long strings and names allowed for each node of the budget.
const BYTES_A_NODE: usize = 16;

/// Links that one outline may pass in search of the far ends of chains.
const SEARCH_LINKS: usize = 1_200_000;

#[derive(Clone, Copy, Debug)]
pub struct Folding<'a> {
    /// About how many nodes to show. A term of no more than this is shown whole.
    pub budget: usize,
    /// Folds that the reader opened, in order. Opening one leaves all node numbers as they were.
    pub opened: &'a [NodeId],
    /// Show long `rec` terms as letters.
    pub abbreviate: bool,
    /// The term is part of a larger one, which is left out.
    pub cut: bool,
}

impl Folding<'_> {
    pub fn to(budget: usize) -> Folding<'static> {
        Folding { budget, opened: &[], abbreviate: false, cut: false }
    }
}

impl Outline {
    pub fn new(term: &Term, guide: Guide, folding: Folding) -> Outline {
        let (nodes, gap_binders, mixed_gaps, key) = Default::default();
        let mut outline = Outline { nodes, guide, gap_binders, mixed_gaps, key };
        if folding.cut {
            outline.add(term, 0, None);
            (outline.nodes[0].show, outline.nodes[0].first_child) = (Show::Gap(0), 1);
        }
        let root = outline.add(term, 0, Some(Guide::ROOT));
        Expansion::new(&mut outline, folding, None).grow(root);
        for &id in folding.opened {
            if outline.nodes.get(id).is_some_and(|node| opens(node.show)) {
                Expansion::new(&mut outline, folding, Some(id)).open(id);
            }
        }
        outline
    }

    fn add(&mut self, term: &Term, parent: NodeId, place: Option<usize>) -> NodeId {
        let (parent, place) = (parent as u32, place.map(|place| place as u32));
        let node = Node { term: term.clone(), show: Show::Folded, parent, first_child: 0, place };
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}

fn opens(show: Show) -> bool {
    matches!(show, Show::Folded | Show::Letter(_) | Show::Gap(1..))
}

/// One spending of the budget.
struct Expansion<'a> {
    outline: &'a mut Outline,
    folding: Folding<'a>,
    /// The fold that the reader asked for, which is shown whatever it costs.
    wanted: Option<NodeId>,
    nodes_left: usize,
    bytes_left: usize,
    links_left: usize,
    queue: VecDeque<NodeId>,
}

impl<'a> Expansion<'a> {
    fn new(
        outline: &'a mut Outline,
        folding: Folding<'a>,
        wanted: Option<NodeId>,
    ) -> Expansion<'a> {
        Expansion {
            outline,
            folding,
            wanted,
            nodes_left: folding.budget.max(1),
            bytes_left: folding.budget.saturating_mul(BYTES_A_NODE),
            links_left: SEARCH_LINKS,
            queue: VecDeque::new(),
        }
    }

    /// Opens a fold, and the start of any run of siblings that it stood for.
    fn open(&mut self, id: NodeId) {
        let end = self.outline.parent(id).map_or(0, |parent| self.outline.children(parent).end);
        let hidden = (id + 1..end).take_while(|&next| self.outline.show(next) == Show::Hidden);
        let run: Vec<NodeId> = hidden.take(self.ends() * 4).collect();
        for (count, &sibling) in run.iter().enumerate() {
            self.outline.nodes[sibling].show = Show::Folded;
            let stands_for_more = sibling + 1 < end && count + 1 == self.ends() * 4;
            if !stands_for_more {
                self.queue.push_back(sibling);
            }
        }
        self.outline.nodes[id].show = Show::Folded;
        self.grow(id);
    }

    fn grow(&mut self, root: NodeId) {
        self.queue.push_front(root);
        while let Some(id) = self.queue.pop_front() {
            let size = self.outline.term(id).size();
            let share = if id == root { self.nodes_left } else { self.nodes_left / 3 };
            if size <= share.max(1) {
                self.show_all(id);
            } else if self.nodes_left > 0 || self.leads_to_anchor(id) {
                self.show_top(id);
            }
        }
    }

    fn show_all(&mut self, root: NodeId) {
        let mut next = self.outline.nodes.len();
        self.outline.nodes.reserve(self.outline.term(root).size());
        self.show(root);
        while next < self.outline.nodes.len() {
            self.show(next);
            next += 1;
        }
    }

    /// How many links or siblings to show at each end of a long run of them.
    fn ends(&self) -> usize {
        (self.nodes_left / 24).clamp(2, 24)
    }

    /// Shows a node and queues its children, all but the one that continues a chain.
    fn show_and_queue(&mut self, id: NodeId, onward: Option<usize>) {
        let (ends, nodes_left) = (self.ends(), self.nodes_left);
        self.show(id);
        let children = self.outline.children(id);
        let crowded = children.len() > (nodes_left / 2).max(4 * ends + 4);
        // The pattern and the bound expression of an `and` are kept or hidden together.
        let unit = if matches!(self.outline.term(id).form(), Form::Let { .. }) { 2 } else { 1 };
        let (mut marked_left, mut hiding, mut shown) = (ends, false, Vec::new());
        for first in children.clone().step_by(unit) {
            let members = first..children.end.min(first + unit);
            let at_an_end = first < children.start + 2 * ends || first + 2 * ends >= children.end;
            let essential = members.clone().any(|child| {
                Some(child - children.start) == onward
                    || self.outline.place(child).is_some_and(|p| self.outline.guide.is_anchored(p))
            });
            let marked =
                marked_left > 0 && members.clone().any(|c| self.outline.place(c).is_some());
            let keep = !crowded || at_an_end || essential || marked;
            marked_left -= usize::from(marked && !at_an_end);
            for child in members {
                if keep {
                    shown.push(child);
                } else if hiding {
                    self.outline.nodes[child].show = Show::Hidden;
                }
                hiding = !keep;
            }
        }
        self.nodes_left = nodes_left.saturating_sub(shown.len());
        shown.retain(|&child| Some(child - children.start) != onward);
        for &child in &shown {
            if self.outline.place(child).is_none() && !self.leads_to_anchor(id) {
                self.queue.push_back(child);
            } else if self.outline.place(child).is_none() {
                self.queue.push_front(child);
            }
        }
        for &child in shown.iter().rev() {
            if self.outline.place(child).is_some() {
                self.enqueue(child);
            }
        }
    }

    fn enqueue(&mut self, id: NodeId) {
        let generous = self.nodes_left > self.folding.budget / 2;
        match self.outline.place(id) {
            Some(place) if generous || self.outline.guide.is_anchored(place) => {
                self.queue.push_front(id);
            }
            _ => self.queue.push_back(id),
        }
    }

    fn leads_to_anchor(&self, id: NodeId) -> bool {
        self.outline.place(id).is_some_and(|place| self.outline.guide.leads_to_anchor(place))
    }

    /// Shows a node with its children folded, unless it is closed, a letter or too long a text.
    fn show(&mut self, id: NodeId) {
        let term = self.outline.term(id).clone();
        if self.wanted != Some(id) {
            if self.outline.place(id).is_some_and(|place| self.outline.guide.is_closed(place)) {
                return;
            }
            if self.folding.abbreviate
                && !self.leads_to_anchor(id)
                && self.outline.abbreviate(id, &term)
            {
                return;
            }
            let bytes = text_bytes(term.form()).saturating_sub(FREE_BYTES);
            let Some(left) = self.bytes_left.checked_sub(bytes) else { return };
            self.bytes_left = left;
        }
        let (place, first_child) = (self.outline.place(id), self.outline.nodes.len());
        for (index, child) in term.children().iter().enumerate() {
            let place = place.and_then(|place| self.outline.guide.child(place, index));
            self.outline.add(child, id, place);
        }
        let node = &mut self.outline.nodes[id];
        (node.show, node.first_child) = (Show::Node, first_child as u32);
        self.nodes_left = self.nodes_left.saturating_sub(term.children().len());
    }
}

/// The length of the part of a node's own text that the program chooses.
fn text_bytes(form: &Form) -> usize {
    match form {
        Form::Constant(Constant::String(bytes)) => bytes.len(),
        Form::Var(name) | Form::Binder(name) | Form::Field(name) | Form::SetField(name) => {
            name.text().len()
        }
        Form::Named(named) => named.function().name.text().len(),
        Form::Construct(constructor) => constructor.name.text().len(),
        Form::Record(fields) | Form::MutableRecord(fields) | Form::RecordWith(fields) => {
            fields.names.iter().map(|name| name.text().len().saturating_sub(FREE_BYTES)).sum()
        }
        Form::Declare(declaration) => declaration.text.len() / 4,
        _ => 0,
    }
}
