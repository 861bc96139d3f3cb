//! A value with the contents of its cells in place of their locations, as the toplevel prints it.

use std::collections::HashSet;

use super::{Cell, Store};
use crate::syntax::{Children, Form, Term};

/// A node whose children are being spelled out.
struct Open {
    term: Term,
    done: Children,
    /// The location whose contents it is.
    location: Option<u32>,
}

impl Store {
    /// A cell that is met again inside itself is `<cycle>`. Past `nodes`, locations stay as they are.
    pub fn spell_out(&self, value: &Term, mut nodes: usize) -> Term {
        let (mut parents, mut inside) = (Vec::<Open>::new(), HashSet::new());
        let mut next = value.clone();
        loop {
            let mut location = None;
            match (next.form(), self.cell_of(&next)) {
                (&Form::Location(number), _) if inside.contains(&(number as usize)) => {
                    next = Term::construct("<cycle>", None);
                }
                (_, Some(Cell::Suspended(_))) => next = Term::construct("<lazy>", None),
                (&Form::Location(number), Some(cell)) if nodes > 0 => {
                    (next, location) = (cell.contents(nodes), Some(number));
                    inside.insert(number as usize);
                }
                _ => {}
            }
            // The code of a function keeps its locations.
            let is_open = next.holds_locations() && !next.is_function() && nodes > 0;
            nodes = nodes.saturating_sub(next.children().len());
            let done = if is_open { Children::new() } else { next.children().into() };
            let mut node = Open { term: next, done, location };
            while node.done.len() == node.term.children().len() {
                if let Some(number) = node.location {
                    inside.remove(&(number as usize));
                }
                let term = with_cycle_in_brackets(node.term.with_children(node.done));
                let Some(parent) = parents.pop() else { return term };
                node = parent;
                node.done.push(term);
            }
            next = node.term.child(node.done.len()).clone();
            parents.push(node);
        }
    }
}

/// The toplevel writes `[1; <cycle>]` for a list that comes back to itself.
fn with_cycle_in_brackets(term: Term) -> Term {
    match (term.form(), term.children()) {
        (Form::Cons { .. }, [head, tail]) if matches!(tail.form(), Form::Construct(_)) => {
            Term::list([head.clone(), tail.clone()].into_iter(), Term::leaf(Form::Nil))
        }
        (Form::Cons { bracketed: false }, [head, tail]) if !term.is_value() => {
            Term::list([head.clone()].into_iter(), tail.clone())
        }
        _ => term,
    }
}
