//! What one location stands for.

use super::Items;
use crate::syntax::{Form, Term};

#[derive(Clone)]
#[non_exhaustive]
pub enum Cell {
    /// A record with a mutable field. A reference is the record `{contents = v}`.
    Record(Term),
    Items(Collection, Items),
    /// The expression of a `lazy` that nothing has forced.
    Suspended(Term),
    /// A lazy value that is being computed.
    Forcing,
    Forced(Term),
    /// The value of a `let rec` that is being computed.
    Unfinished,
    /// A value that may hold its own location, as after `let rec ones = 1 :: ones`.
    Recursive(Term),
}

/// What a sequence of items is to the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Collection {
    Array,
}

impl Cell {
    /// What it holds, as a term. At most `most` items are listed, and then `…`.
    pub fn contents(&self, most: usize) -> Term {
        let lazy = |body: Term| Term::new(Form::Lazy, [body]);
        match self {
            Cell::Record(value) | Cell::Recursive(value) => value.clone(),
            Cell::Items(Collection::Array, items) => {
                let more = (items.len() > most).then(|| Term::construct("…", None));
                Term::new(Form::Array, items.iter().take(most).chain(more))
            }
            Cell::Suspended(body) | Cell::Forced(body) => lazy(body.clone()),
            Cell::Forcing => lazy(Term::construct("<running>", None)),
            Cell::Unfinished => Term::construct("<unfinished>", None),
        }
    }

    /// The field or the element that an [`Access`](super::Access) numbers.
    pub fn part(&self, number: usize) -> Option<Term> {
        match self {
            Cell::Items(_, items) => items.get(number),
            _ => self.term()?.children().get(number).cloned(),
        }
    }

    /// What sort of value it is, such as "an array".
    pub fn sort(&self) -> &'static str {
        match self {
            Cell::Record(_) if self.is_reference() => "a reference",
            Cell::Record(_) => "a record",
            Cell::Items(Collection::Array, _) => "an array",
            Cell::Suspended(_) | Cell::Forcing | Cell::Forced(_) => "a lazy value",
            Cell::Unfinished | Cell::Recursive(_) => "a recursive value",
        }
    }

    pub fn is_reference(&self) -> bool {
        let Some(Form::Record(fields)) = self.term().map(Term::form) else { return false };
        matches!(&fields.names[..], [only] if only.text() == "contents")
    }

    /// The one term that it holds, if it is of such a kind.
    pub(crate) fn term(&self) -> Option<&Term> {
        match self {
            Cell::Record(term)
            | Cell::Suspended(term)
            | Cell::Forced(term)
            | Cell::Recursive(term) => Some(term),
            Cell::Items(..) | Cell::Forcing | Cell::Unfinished => None,
        }
    }
}
