//! A long chain, such as a list or a deep context, is shown by its two ends with a gap between.

use std::mem::{Discriminant, discriminant};

use super::Expansion;
use crate::syntax::print::outline::link;
use crate::syntax::print::precedence::is_sequential;
use crate::syntax::print::{NodeId, Show};
use crate::syntax::{Form, NameSet, Operator, Role, Term};

/// A gap of fewer links than this would hide the term's shape and save little.
const SHORTEST_GAP: usize = 8;

impl Expansion<'_> {
    /// Shows one node of a large term, or both ends of the chain that starts there.
    pub(super) fn show_top(&mut self, mut id: NodeId) {
        let ends = self.ends();
        let Some(skipped) =
            self.plain_links(id, ends).checked_sub(2 * ends).filter(|&n| n >= SHORTEST_GAP)
        else {
            self.show_and_queue(id, None);
            return;
        };
        for position in 0..2 * ends {
            if position == ends {
                id = self.skip(id, skipped);
            }
            let onward = link(self.outline.term(id));
            self.show_and_queue(id, onward);
            match onward.and_then(|child| self.outline.children(id).nth(child)) {
                Some(child) => id = child,
                None => return,
            }
        }
        self.enqueue(id);
    }

    /// The length of the chain from `id`, up to the first marked place after `kept` links.
    fn plain_links(&mut self, id: NodeId, kept: usize) -> usize {
        let guide = &self.outline.guide;
        let (mut term, mut place, mut count) = (self.outline.term(id), self.outline.place(id), 0);
        let generous = self.nodes_left > self.folding.budget / 2;
        while let Some(child) = link(term) {
            if count > 0 && place.is_some_and(|place| guide.is_closed(place)) {
                break;
            }
            let onward = place.and_then(|place| guide.child(place, child));
            if let Some(here) = place.filter(|_| count >= kept) {
                let mut aside = guide.branches(here).iter().filter(|branch| branch.0 != child);
                let marked = guide.flags(here) != 0 || aside.clone().next().is_some();
                let anchored = guide.is_anchor(here) || aside.any(|b| guide.is_anchored(b.1));
                if anchored || (marked && generous) {
                    break;
                }
            }
            if self.links_left == 0 {
                return 0;
            }
            (term, place, count) = (term.child(child), onward, count + 1);
            self.links_left -= 1;
        }
        count
    }

    /// Makes `id` a gap of about `links` links, and returns its child.
    fn skip(&mut self, id: NodeId, links: usize) -> NodeId {
        let (mut term, mut place) = (self.outline.term(id), self.outline.place(id));
        let (mut count, mut bound, mut mixed) = (0, NameSet::EMPTY, false);
        let first = link(term).map(|child| kind_of_link(term, child));
        // Where the gap came to the list that it is inside, if it is inside one.
        let mut list_start = None;
        // An arm cannot be written without its `match`, so the gap does not end at one.
        while let Some(child) =
            link(term).filter(|_| count < links || matches!(term.form(), Form::Arm))
        {
            let is_cell = |term: &Term| matches!(term.form(), Form::Cons { .. });
            let is_to_tail = child == 1 && is_cell(term) && is_cell(term.child(child));
            let here = || (term, place, count, bound.clone(), mixed);
            list_start = is_to_tail.then(|| list_start.take().unwrap_or_else(here));
            mixed |= Some(kind_of_link(term, child)) != first;
            if term.role(child) == Role::Inside {
                bound.add(&term.bound_names());
            }
            place = place.and_then(|place| self.outline.guide.child(place, child));
            (term, count) = (term.child(child), count + 1);
        }
        // On its own, the tail of a list would read as a shorter list.
        if let Some(start) = list_start.filter(|_| mixed) {
            (term, place, count, bound, mixed) = start;
        }
        let child = self.outline.add(&term.clone(), id, place);
        let node = &mut self.outline.nodes[id];
        (node.show, node.first_child) = (Show::Gap(count as u32), child as u32);
        self.outline.mixed_gaps.extend(mixed.then_some(id));
        if !bound.is_empty() {
            self.outline.gap_binders.push((id, bound));
        }
        child
    }
}

/// The form of a link, its operator, and whether its chain goes on through its last child.
fn kind_of_link(term: &Term, child: usize) -> (Discriminant<Form>, Option<Operator>, bool) {
    let form = if is_sequential(term.form()) { &Form::Sequence } else { term.form() };
    let operator = if let &Form::Operator(operator) = form { Some(operator) } else { None };
    (discriminant(form), operator, child + 1 == term.children().len())
}
