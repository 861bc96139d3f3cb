//! Making a term that takes the place of another, as the rules and `prepare` do.
//!
//! These are the reverse of views: they take named parts and put them in order. Each is a method of
//! the node that is being replaced, so that the new node keeps what `Term::rebuild` keeps.

use super::slots::Slots;
use super::{BindingList, Children, Form, Term, View};

impl Term {
    /// `function argument`
    #[inline]
    pub(crate) fn to_application(&self, function: Term, argument: Term) -> Term {
        self.rebuild(Form::Apply, Slots::Two([function, argument]))
    }

    /// `fun pattern -> body`. Made from a `let`, it has this one parameter whatever `body` is.
    pub(crate) fn to_fun(&self, pattern: Term, body: Term) -> Term {
        self.rebuild(Form::Fun { merged: false }, Slots::Two([pattern, body]))
    }

    /// `rec binder -> body`
    pub(crate) fn to_rec(&self, binder: Term, body: Term) -> Term {
        self.rebuild(Form::Rec, Slots::Two([binder, body]))
    }

    /// `let pattern = bound in body`
    pub(crate) fn to_let(&self, top: bool, pattern: Term, bound: Term, body: Term) -> Term {
        self.rebuild(Form::Let { recursive: false, top }, Slots::Three([pattern, bound, body]))
    }

    /// `let rec bindings in body`
    pub(crate) fn to_let_rec(&self, bindings: BindingList, body: Term) -> Term {
        let pairs = bindings.iter().flat_map(|each| [each.pattern.clone(), each.bound.clone()]);
        let children: Children = pairs.chain([body]).collect();
        self.rebuild(Form::Let { recursive: true, top: false }, children.into())
    }

    /// `if guard then yes else no`
    pub(crate) fn to_if(&self, guard: Term, yes: Term, no: Term) -> Term {
        self.rebuild(Form::If, Slots::Three([guard, yes, no]))
    }

    /// `match subject with arms`
    pub(crate) fn to_match(&self, subject: Term, arms: impl IntoIterator<Item = Term>) -> Term {
        let children: Children = [subject].into_iter().chain(arms).collect();
        self.rebuild(Form::Match, children.into())
    }

    /// This `match`, `try` or `function`, with other arms.
    pub(crate) fn with_arms(&self, arms: impl IntoIterator<Item = Term>) -> Term {
        let subject = match self.view() {
            View::Match { subject, .. } | View::Try { body: subject, .. } => Some(subject.clone()),
            _ => None,
        };
        self.with_children(subject.into_iter().chain(arms).collect())
    }

    /// This `::`, with other parts.
    #[inline]
    pub(crate) fn to_cons(&self, head: Term, tail: Term) -> Term {
        self.rebuild(self.form().clone(), Slots::Two([head, tail]))
    }

    /// `first; second`
    pub(crate) fn to_sequence(&self, first: Term, second: Term) -> Term {
        self.rebuild(Form::Sequence, Slots::Two([first, second]))
    }

    /// `location <- body`
    pub(crate) fn to_fill(&self, location: Term, body: Term) -> Term {
        self.rebuild(Form::Fill, Slots::Two([location, body]))
    }

    /// This term with another in the place of `part`, which a view of it gave.
    pub(crate) fn with_part(&self, part: &Term, new: Term) -> Term {
        self.map_children(|_, old| if std::ptr::eq(old, part) { &new } else { old }.clone())
    }

    /// `body{value/binder}`
    pub(crate) fn substitution(body: Term, value: Term, binder: Term) -> Term {
        Term::new(Form::Substitute, [body, value, binder])
    }
}
