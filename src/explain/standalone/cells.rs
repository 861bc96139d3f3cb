//! The code that makes a cell of the store again, as it is on one line of a trace.

use super::Unwritable;
use crate::syntax::store::{Cell, Collection, Store};
use crate::syntax::{Form, Name, Term, View};

pub struct Cells<'a> {
    store: &'a Store,
    /// The location and the body of each `loc1 <- e` in the line.
    awaited: Vec<(&'a Term, &'a Term)>,
}

impl<'a> Cells<'a> {
    pub fn new(line: &'a Term, store: &'a Store) -> Cells<'a> {
        let mut awaited = Vec::new();
        for part in line.distinct_subterms() {
            if let View::Fill { location, body } = part.view() {
                awaited.push((location, body));
            }
        }
        Cells { store, awaited }
    }

    /// What a location is defined as. It has at most `most` items.
    pub fn code(&self, location: &Term, most: usize) -> Result<Term, Unwritable> {
        let awaited = self.awaited.iter().find(|(own, _)| own.form() == location.form());
        let awaited = awaited.map(|&(_, body)| body).ok_or(Unwritable::Cycle);
        let cell = match self.store.cell_of(location).ok_or(Unwritable::Cycle)? {
            Cell::Forcing => return Ok(suspension(awaited?)),
            // The value may have a cell already, which is about to move here.
            Cell::Unfinished => match self.store.cell_of(awaited?) {
                None if suits_let_rec(awaited?) => return awaited.cloned(),
                None | Some(Cell::Forcing | Cell::Unfinished) => return Err(Unwritable::Cycle),
                Some(cell) => cell,
            },
            cell => cell,
        };
        match cell {
            Cell::Items(_, items) if items.len() > most => Err(Unwritable::TooLarge),
            Cell::Items(kind, _) if *kind != Collection::Array => Err(Unwritable::Library),
            Cell::Suspended(body) | Cell::Forced(body) => Ok(suspension(body)),
            _ => Ok(cell.contents(most)),
        }
    }

    /// What must run after its definition: a lazy value shows whether it was forced.
    pub fn finish(&self, location: &Term) -> Option<Term> {
        matches!(self.store.cell_of(location)?, Cell::Forced(_)).then(|| force(location))
    }
}

/// What stands for `location <- e`, whose `e` has moved to the location's definition.
pub fn in_place_of_fill(location: &Term, is_lazy: bool) -> Term {
    if is_lazy { force(location) } else { location.clone() }
}

/// `lazy body`. OCaml reads `lazy x` as no more than `x`, which `let rec` may refuse.
fn suspension(body: &Term) -> Term {
    let body = match body.form() {
        Form::Location(_) => Term::new(Form::Sequence, [Term::unit(), body.clone()]),
        _ => body.clone(),
    };
    Term::new(Form::Lazy, [body])
}

fn force(location: &Term) -> Term {
    Term::apply(Term::var(Name::new("Lazy.force")), location.clone())
}

/// Whether it only builds data and functions, as OCaml asks of the right side of a `let rec`.
pub fn suits_let_rec(code: &Term) -> bool {
    let waits = |part: &Term| {
        matches!(
            part.form(),
            Form::Fun { .. } | Form::LabelledFun { .. } | Form::Function | Form::Lazy
        )
    };
    let builds = |part: &Term| {
        part.children().is_empty()
            || part.form().is_data()
            || matches!(part.form(), Form::Array | Form::MutableRecord(_))
    };
    waits(code) || code.distinct_subterms_where(|part| !waits(part)).all(builds)
}
