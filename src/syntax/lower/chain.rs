//! Lowers phrases to a chain, in which each has the rest as its last child.

use std::rc::Rc;

use super::{Lowering, end};
use crate::syntax::resolve::{BinderId, Flattened, Link, LinkKind, Referent};
use crate::syntax::{Declaration, Form, Instance, Term};

impl Lowering<'_> {
    pub fn program(&self) -> Term {
        let mut rest = None;
        for phrase in self.resolution.phrases.iter().rev() {
            rest = self.top_chain(phrase, rest).map(|rest| self.chain(&phrase.hoisted, true, rest));
        }
        // A program of nothing but `open`s has no phrase for an `End` to follow.
        rest.unwrap_or_else(Term::unit)
    }

    /// Each phrase as a program of its own, with the declarations from inside its expressions.
    pub fn phrases(&self) -> Vec<(Term, Vec<Term>)> {
        let mut phrases = Vec::new();
        for phrase in &self.resolution.phrases {
            let hoisted = phrase.hoisted.iter().map(|link| self.link(link, true, end()));
            phrases.push((self.top_chain(phrase, None).unwrap_or_else(end), hoisted.collect()));
        }
        phrases
    }

    /// An expression that ends the program is its value, but not one that ends a module.
    fn top_chain(&self, phrase: &Flattened, rest: Option<Term>) -> Option<Term> {
        match (&phrase.links[..], rest) {
            ([Link { kind: LinkKind::Evaluate(last), .. }], None) if phrase.is_expression => {
                Some(self.term(last))
            }
            ([], rest) => rest,
            (links, rest) => Some(self.chain(links, true, rest.unwrap_or_else(end))),
        }
    }

    /// `top`: whether these are phrases, as opposed to the `let`s of a local module.
    pub(super) fn chain(&self, links: &[Link], top: bool, mut rest: Term) -> Term {
        for link in links.iter().rev() {
            rest = self.link(link, top, rest);
        }
        rest
    }

    fn link(&self, Link { kind, span }: &Link, top: bool, rest: Term) -> Term {
        let declaration = |text: &String| Rc::new(Declaration { text: text.clone() });
        let term = match kind {
            LinkKind::Evaluate(expression) => Term::new(
                if top { Form::Phrase } else { Form::Sequence },
                [self.term(expression), rest],
            ),
            LinkKind::Define(definition) => self.definition(definition, top, None, rest),
            LinkKind::Declare(text) => Term::new(Form::Declare(declaration(text)), [rest]),
            LinkKind::Functor { name, heading, inputs, body, exports } => {
                let exports = exports.iter().map(|&it| self.referent(Referent::Member(it)));
                let body = self.chain(body, true, Term::new(Form::Exports, exports));
                let parts = [self.binders(inputs), body];
                let functor = self.at(span, Term::new(Form::Functor(declaration(heading)), parts));
                let name = Term::binder(self.resolution.name(*name));
                Term::new(Form::Let { recursive: false, top }, [name, functor, rest])
            }
            LinkKind::Instance { name, arguments, functor, values, members } => {
                let written = Instance { name: name.clone(), arguments: arguments.clone(), top };
                let mut parts = vec![self.binders(members), self.referent(*functor)];
                parts.extend(values.iter().map(|&value| self.referent(value)));
                parts.push(rest);
                Term::new(Form::Instance(Rc::new(written)), parts)
            }
        };
        self.at(span, term)
    }

    fn binders(&self, binders: &[BinderId]) -> Term {
        Term::new(Form::Tuple, binders.iter().map(|&it| Term::binder(self.resolution.name(it))))
    }
}
