//! A program that is one phrase of a file, together with what the earlier phrases left behind.
//!
//! It is written `earlier ;; phrase`, where `earlier` is a chain of declarations, of `let`s that
//! bind values, and of the store. No parsed program has such a chain in the place of an expression. The chain has
//! already run, so a run starts from the phrase, with those values in place of their names.

use std::rc::Rc;

use super::{Binding, Form, Term, View};
use crate::syntax::Name;
use crate::syntax::store::Store;

/// One thing that an earlier phrase left behind.
#[derive(Clone)]
pub(crate) enum Legacy {
    /// A program that only declares a type or an exception.
    Declaration(Term),
    Value(Name, Term),
    Store(Store),
}

impl Term {
    /// This phrase, to be run after what left `earlier`, which comes oldest first.
    pub(crate) fn after(self, earlier: impl DoubleEndedIterator<Item = Legacy>) -> Term {
        let chain = earlier.rfold(Term::leaf(Form::End), |rest, legacy| match legacy {
            Legacy::Declaration(declaration) => Term::new(declaration.form().clone(), [rest]),
            Legacy::Store(store) => Term::new(Form::Earlier(Rc::new(store)), [rest]),
            Legacy::Value(name, value) => {
                let form = Form::Let { recursive: false, top: true };
                Term::new(form, [Term::binder(name), value, rest])
            }
        });
        Term::new(Form::Phrase, [chain, self])
    }

    /// The chain and the phrase, if this was made by [`Term::after`].
    pub(crate) fn as_chosen(&self) -> Option<(&Term, &Term)> {
        let View::Phrase { expression, rest } = self.view() else { return None };
        let is_chain = matches!(
            expression.form(),
            Form::End | Form::Declare(_) | Form::Earlier(_) | Form::Let { top: true, .. }
        );
        is_chain.then_some((expression, rest))
    }

    /// The part of a program that is traced: the chosen phrase, or else all of it.
    pub fn traced(&self) -> &Term {
        self.as_chosen().map_or(self, |(_, phrase)| phrase)
    }

    /// What the phrases before the chosen one left, oldest first.
    pub(crate) fn legacies(&self) -> impl Iterator<Item = Legacy> {
        let mut chain = self.as_chosen().map(|(chain, _)| chain);
        std::iter::from_fn(move || {
            let link = chain?;
            let (legacy, rest) = match link.view() {
                View::Declare { rest, .. } => (Legacy::Declaration(link.clone()), rest),
                View::Earlier { store, rest } => (Legacy::Store(store.clone()), rest),
                View::Let { bindings, body, .. } => {
                    let Binding { pattern, bound } = bindings.only()?;
                    let View::Binder(name) = pattern.view() else { return None };
                    (Legacy::Value(name, bound.clone()), body)
                }
                _ => return None,
            };
            chain = Some(rest);
            Some(legacy)
        })
    }
}
