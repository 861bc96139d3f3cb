//! Two values side by side, with the places where they differ.

use std::ops::Range;

use crate::explain::{Code, Look, Marks};
use crate::limits::MARK_NODES;
use crate::syntax::print::whole_up_to;
use crate::syntax::{Form, Path, Term, View};

/// Differences after this many are left unmarked.
const MOST_DIFFERENCES: usize = 50;

/// A printed value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Marked {
    pub text: String,
    /// Bytes of the text where the other value has something else, in order and apart.
    pub differences: Vec<Range<usize>>,
}

impl Marked {
    /// The whole text in pieces, each with whether it is a difference.
    pub fn pieces(&self) -> Vec<(&str, bool)> {
        let (mut pieces, mut done) = (Vec::new(), 0);
        for Range { start, end } in self.differences.iter().cloned() {
            pieces.extend([(&self.text[done..start], false), (&self.text[start..end], true)]);
            done = end;
        }
        pieces.push((&self.text[done..], false));
        pieces.retain(|(text, _)| !text.is_empty());
        pieces
    }

    /// A value of more than `nodes` is folded, but never where it first differs.
    fn new(value: &Term, places: &[Path], nodes: usize) -> Marked {
        let marks: Vec<_> = places.iter().map(|path| (path.clone(), Marks::STUCK)).collect();
        let look = Look { budget: whole_up_to(nodes, value.size()), ..Look::default() };
        let code = Code::marked(value, &marks, look, &[]);
        let mut ranges: Vec<_> = code.marked_with(Marks::STUCK).map(|id| code.range(id)).collect();
        ranges.retain(|range| !range.is_empty());
        ranges.sort_by_cached_key(|range| range.start);
        ranges.dedup_by(|later, earlier| later.start < earlier.end);
        Marked { text: code.text().into(), differences: ranges }
    }
}

pub(super) fn marked_pair(values: [&Term; 2], nodes: usize) -> [Marked; 2] {
    let places = differences(values);
    values.map(|value| Marked::new(value, &places, nodes))
}

/// The outermost places where two values have different forms, from left to right. Where one list
/// ends before the other, that is the rest of the longer list.
fn differences([left, right]: [&Term; 2]) -> Vec<Path> {
    let (mut places, mut path) = (Vec::new(), Path::new());
    // Each pair has the length of its parent's path, and its own number in that parent.
    let mut pending = vec![(left, right, 0, None)];
    for _ in 0..MARK_NODES {
        let Some((left, right, depth, child)) = pending.pop() else { break };
        path.truncate(depth);
        path.extend(child);
        if left.is(right) {
            continue;
        }
        if is_alike(left, right) {
            let parts = left.children().iter().zip(right.children()).enumerate().rev();
            pending
                .extend(parts.map(|(child, (left, right))| (left, right, path.len(), Some(child))));
        } else {
            places.push(path.clone());
            if places.len() == MOST_DIFFERENCES {
                break;
            }
        }
    }
    places
}

fn is_alike(left: &Term, right: &Term) -> bool {
    match (left.view(), right.view()) {
        (View::Cons { .. }, View::Cons { .. }) => true,
        _ if *left.form() == Form::Nil => *right.form() == Form::Nil,
        _ => left.form() == right.form() && left.children().len() == right.children().len(),
    }
}
