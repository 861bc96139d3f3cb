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
    Bytes,
    Buffer,
    /// The first item leaves first.
    Queue,
    /// The last item is the top.
    Stack,
    /// Each item is a bucket: a `Form::Collection` of entries, the newest first.
    Table {
        bindings: u32,
        /// How many buckets it was made with, which `Hashtbl.reset` goes back to.
        first_buckets: u32,
    },
    /// What a formatter of `Format` has been given and has not laid out yet.
    Formatter,
}

impl Collection {
    /// What sort of value it is, such as "an array".
    pub(crate) fn sort(self) -> &'static str {
        match self {
            Collection::Array => "an array",
            Collection::Bytes => "a sequence of bytes",
            Collection::Buffer => "a buffer",
            Collection::Queue => "a queue",
            Collection::Stack => "a stack",
            Collection::Table { .. } => "a hash table",
            Collection::Formatter => "a formatter",
        }
    }

    /// A queue lists its front first, and a stack its top.
    fn contents(self, items: &Items, most: usize) -> Term {
        let listed = |all: &mut dyn Iterator<Item = Term>, count: usize| -> Vec<Term> {
            let more = (count > most).then(|| Term::construct("…", None));
            all.take(count.min(most)).chain(more).collect()
        };
        let list = |name, all: &mut dyn Iterator<Item = Term>| {
            let elements = listed(all, items.len()).into_iter();
            Term::construct(name, Some(Term::list(elements, Term::leaf(Form::Nil))))
        };
        let text = |name| {
            let more = if items.len() > most { "…" } else { "" };
            Term::construct(name, Some(Term::string([items.bytes(most), more.into()].concat())))
        };
        match self {
            Collection::Array => Term::new(Form::Array, listed(&mut items.iter(), items.len())),
            // This is how the toplevel writes them.
            Collection::Bytes => text("Bytes.of_string"),
            Collection::Buffer => text("Buffer"),
            Collection::Queue => list("Queue", &mut items.iter()),
            Collection::Stack => list("Stack", &mut items.iter().rev()),
            Collection::Table { bindings, .. } => {
                let mut entries = items.iter().flat_map(|bucket| bucket.children().to_vec());
                Term::new(Form::Collection, listed(&mut entries, bindings as usize))
            }
            Collection::Formatter => Term::construct("<formatter>", None),
        }
    }
}

impl Cell {
    /// What it holds, as a term. At most `most` items are listed, and then `…`.
    pub fn contents(&self, most: usize) -> Term {
        let lazy = |body: Term| Term::new(Form::Lazy, [body]);
        match self {
            Cell::Record(value) | Cell::Recursive(value) => value.clone(),
            Cell::Items(collection, items) => collection.contents(items, most),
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
            Cell::Items(collection, _) => collection.sort(),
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
