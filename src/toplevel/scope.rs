//! What a name means at each phrase, given which of the earlier ones have ended, and how.

use std::collections::HashMap;

use super::structure::{links, top_level_names};
use super::{Refusal, Row, Target, Toplevel};
use crate::syntax::{Form, Legacy, Library, Name, Program, Term};

enum Meaning<'a> {
    Value(usize, &'a Term),
    /// The phrase that binds the name has not ended.
    Pending,
    /// Only phrases that failed bind it. This is the last of them.
    Lost(usize),
    Unbound,
}

impl Toplevel {
    /// Whether the quick phrases before the target have ended, and every one that it uses.
    pub fn is_ready(&self, target: &Target) -> bool {
        let earlier = target.earlier(&self.file);
        let Some(term) = self.term_of(target) else { return !self.has_work() };
        let has_store = || {
            self.slots[..earlier].iter().all(|slot| slot.bindings.is_some() || !slot.may_use_store)
                || !self.with_values(term.clone(), earlier).is_imperative()
        };
        (self.pass > 0 || self.next >= earlier) && !self.must_wait(term, earlier) && has_store()
    }

    /// The target as a program, after those of the earlier phrases that have ended.
    pub fn program(&self, target: &Target) -> Result<Program, Refusal> {
        let earlier = target.earlier(&self.file);
        let missing = || Refusal::no_such_phrase(earlier + 1, &self.file, self.tests.len());
        let term = self.term_of(target).ok_or_else(missing)?;
        let mut legacies = Vec::new();
        for (index, (phrase, slot)) in self.file.phrases.iter().zip(&self.slots).enumerate() {
            if index <= earlier {
                legacies.extend(phrase.exceptions.iter().cloned().map(Legacy::Declaration));
            }
            if index < earlier {
                let declared =
                    links(&phrase.term).filter(|it| matches!(it.form(), Form::Declare(_)));
                legacies.extend(declared.cloned().map(Legacy::Declaration));
                let values = slot.bindings.iter().flatten().cloned();
                legacies.extend(values.map(|(name, value)| Legacy::Value(name, value)));
            }
        }
        legacies.extend(self.uncovered_library(term, earlier));
        legacies.extend(self.store_before(earlier));
        let term = term.unless_end().cloned().unwrap_or_else(Term::unit);
        let language = match target {
            Target::Phrase(_) => self.file.program.language,
            Target::Expression(expression) => expression.language,
        };
        let notes = self.file.program.notes.iter();
        let end = self.file.phrases.get(earlier).map_or(usize::MAX, |it| it.origin.span().end);
        let notes = notes.filter(|note| note.diagnostic.span.start < end).cloned().collect();
        Ok(Program { term: term.after(legacies.into_iter()), language, notes })
    }

    /// The store that the phrases before this one left, if any of them used it.
    pub(super) fn store_before(&self, index: usize) -> Option<Legacy> {
        self.slots[..index].iter().rev().find_map(|slot| slot.store.clone()).map(Legacy::Store)
    }

    /// The value of a name after the last phrase.
    pub(super) fn final_value(&self, name: Name) -> Option<&Term> {
        match self.meaning(name, self.slots.len()) {
            Meaning::Value(_, value) => Some(value),
            Meaning::Pending | Meaning::Lost(_) | Meaning::Unbound => None,
        }
    }

    /// The phrase whose failure left a name undefined for the phrase at `index`.
    pub(super) fn loser_of(&self, name: Name, index: usize) -> Option<&Row> {
        match self.meaning(name, index) {
            Meaning::Lost(loser) => Some(&self.slots[loser].row),
            Meaning::Value(..) | Meaning::Pending | Meaning::Unbound => None,
        }
    }

    /// Whether a later phrase uses what the phrase at `index` binds.
    pub(super) fn is_used(&self, index: usize) -> bool {
        top_level_names(&self.file.phrases[index].term).into_iter().any(|name| {
            let first_later = |phrases: &HashMap<Name, Vec<usize>>| {
                let phrases = phrases.get(&name)?;
                phrases.get(phrases.partition_point(|&phrase| phrase <= index)).copied()
            };
            let shadow = first_later(&self.binders).unwrap_or(usize::MAX);
            first_later(&self.users).is_some_and(|user| user <= shadow)
        })
    }

    /// Whether a term calls on an earlier phrase that holds an `assert`.
    pub(super) fn uses_assert(&self, term: &Term, index: usize) -> bool {
        term.free_names().names().into_iter().any(|name| match self.meaning(name, index) {
            Meaning::Value(binder, value) => value.is_function() && self.slots[binder].asserts,
            Meaning::Pending | Meaning::Lost(_) | Meaning::Unbound => false,
        })
    }

    fn term_of<'a>(&'a self, target: &'a Target) -> Option<&'a Term> {
        match target {
            Target::Phrase(index) => (*index < self.slots.len()).then(|| self.written(*index)),
            Target::Expression(expression) => Some(&expression.term),
        }
    }

    fn meaning(&self, name: Name, index: usize) -> Meaning<'_> {
        let binders = self.binders.get(&name).map_or(&[][..], Vec::as_slice);
        let earlier = &binders[..binders.partition_point(|&binder| binder < index)];
        for &binder in earlier.iter().rev() {
            let Some(bindings) = &self.slots[binder].bindings else { return Meaning::Pending };
            if let Some((_, value)) = bindings.iter().find(|(bound, _)| *bound == name) {
                return Meaning::Value(binder, value);
            }
        }
        earlier.last().map_or(Meaning::Unbound, |&binder| Meaning::Lost(binder))
    }

    pub(super) fn must_wait(&self, term: &Term, index: usize) -> bool {
        let names = term.free_names().names();
        names.into_iter().any(|name| matches!(self.meaning(name, index), Meaning::Pending))
    }

    /// The library functions that a phrase would have hidden from `term`, had it not failed.
    fn uncovered_library(&self, term: &Term, index: usize) -> Vec<Legacy> {
        let uncovered = |name: Name| {
            let library = self.loser_of(name, index).and_then(|_| Library::find(&name.text()))?;
            Some(Legacy::Value(name, Term::leaf(Form::Library(library))))
        };
        term.free_names().names().into_iter().filter_map(uncovered).collect()
    }

    /// `term`, after just the values that it uses.
    pub(super) fn with_values(&self, term: Term, index: usize) -> Term {
        let value = |name| match self.meaning(name, index) {
            Meaning::Value(_, value) => Some(Legacy::Value(name, value.clone())),
            Meaning::Pending | Meaning::Lost(_) | Meaning::Unbound => None,
        };
        let values = term.free_names().names().into_iter().filter_map(value);
        let library = self.uncovered_library(&term, index);
        term.after(values.chain(library))
    }
}
