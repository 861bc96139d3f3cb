//! Judges what a student says that a cell holds.

use super::difference::differences;
use super::notation::{on_paper, without_sugar};
use super::written::Place;
use super::{Diagnosis, Mistake};
use crate::explain::{quote, quoted};
use crate::limits::{DIAGNOSED_NODES, LISTED_ELEMENTS, WRITTEN_NODES};
use crate::semantics::{State, same_up_to_renaming};
use crate::syntax::print::{self, Style};
use crate::syntax::store::{Cell, location_name};
use crate::syntax::{Census, Diagnostic, Form, Term, View};

/// A cell as it is written beside a line.
#[derive(Clone)]
pub struct StatedCell {
    pub location: u32,
    pub place: Place,
    pub text: String,
    /// A table or a running `lazy` is written in a notation that is no OCaml.
    pub term: Result<Term, Diagnostic>,
}

impl StatedCell {
    /// Whether it is so at this line. A cell that is out of reach may be forgotten, and any
    /// contents then pass, as do those that are cut short with `...`.
    pub fn is_true_of(&self, state: &State) -> bool {
        let Some(cell) = state.store().cell(self.location) else {
            return state.store().has_made(self.location);
        };
        let contents = cell.contents(self.text.len().max(LISTED_ELEMENTS));
        Census::charge(self.text.len());
        let compact = |text: &str| text.split_whitespace().collect::<String>();
        let is_same = |written: &Term| {
            same_up_to_renaming(&without_sugar(written), &without_sugar(&on_paper(&contents)))
        };
        contents.size() > WRITTEN_NODES
            || self.text.contains("...")
            || self.as_contents_of(cell).is_some_and(|written| is_same(&written))
            || compact(&self.text)
                == compact(&print::text(&contents, Style::default(), WRITTEN_NODES))
    }

    /// What is wrong with it, given that it is not true of this line.
    pub fn diagnose(&self, state: &State) -> Result<Diagnosis, Diagnostic> {
        let name = quote(&location_name(self.location));
        let Some(cell) = state.store().cell(self.location) else {
            let message = format!("There is no cell {name} at this line: no step has made it.");
            let remedy = "Locations are numbered from `loc1`, in the order in which they are made.";
            return Ok(Diagnosis::new(Mistake::WrongStore, message).with_remedy(remedy));
        };
        let expected = cell.contents(self.text.len().max(LISTED_ELEMENTS));
        if let (Err(error), Form::Record(_) | Form::Array) = (&self.term, expected.form()) {
            return Err(error.clone());
        }
        let mut next = state.clone();
        let is_early = next.step().is_ok() && self.is_true_of(&next);
        let why = if is_early { " Only the next step puts that there." } else { "" };
        let message =
            format!("The term is right, but {name} does not hold that at this line.{why}");
        let remedy = format!("Here it holds {}.", quoted(&expected));
        let written = self.as_contents_of(cell).filter(|_| expected.size() <= DIAGNOSED_NODES);
        let differences = written.as_ref().map(|it| differences(it, &on_paper(&expected)));
        Ok(Diagnosis {
            written,
            expected: Some(expected),
            differences: differences.unwrap_or_default(),
            ..Diagnosis::new(Mistake::WrongStore, message).with_remedy(remedy)
        })
    }

    /// The term as a cell would hold it. For a reference, `5` and `ref 5` are `{contents = 5}`.
    fn as_contents_of(&self, cell: &Cell) -> Option<Term> {
        let written = on_paper(self.term.as_ref().ok().filter(|it| it.size() <= WRITTEN_NODES)?);
        let reference = cell.term().filter(|_| cell.is_reference());
        let is_ref =
            |function: &Term| matches!(function.form(), Form::Var(it) if it.text() == "ref");
        Some(match (written.view(), written.form(), reference) {
            (_, Form::MutableRecord(fields), _) => {
                Term::new(Form::Record(fields.clone()), written.children().iter().cloned())
            }
            (_, form, Some(record)) if form == record.form() => written,
            (View::Apply { function, argument }, _, Some(record)) if is_ref(function) => {
                record.map_children(|_, _| argument.clone())
            }
            (_, _, Some(record)) => record.map_children(|_, _| written.clone()),
            (_, _, None) => written,
        })
    }
}
