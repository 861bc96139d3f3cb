//! What a term looks like on paper, where sugar is free and every function is only a name.

use std::convert::Infallible;
use std::rc::Rc;

use crate::semantics::prepare::{desugar, expand_let_rec};
use crate::semantics::{Recursion, Settings};
use crate::syntax::{Census, Constant, Declaration, Form, Name, Operator, Term, print};

/// The name that a leaf other than a variable is written with.
pub fn written_name(term: &Term) -> Option<Name> {
    match term.form() {
        Form::Named(named) => Some(Name::new(&named.label())),
        Form::Library(library) => Some(library.name()),
        Form::Constant(Constant::Float(x)) if !x.is_finite() => {
            Some(Name::new(&print::brief(term)))
        }
        _ => None,
    }
}

/// The term as a reader sees it. It visits the term as written out: check the size first.
pub fn on_paper(term: &Term) -> Term {
    rewrite(term, |term| written_name(term).map(Term::var).or_else(|| infix(term)))
}

/// `( + ) a b` is printed as `a + b`, whichever function `+` is.
fn infix(term: &Term) -> Option<Term> {
    let (Form::Apply, [partial, right]) = (term.form(), term.children()) else { return None };
    let (Form::Apply, [function, left]) = (partial.form(), partial.children()) else { return None };
    let Form::Var(name) = function.form() else { return None };
    Some(Term::operator(Operator::from_symbol(&name.text())?, left.clone(), right.clone()))
}

/// Reads every `let rec` as the textbook does, with `rec f -> e`.
pub fn with_rec(term: &Term) -> Term {
    expand_let_rec(term, &Settings { recursion: Recursion::Rec, ..Settings::default() })
}

/// Reads `let f = rec f -> e in f` as `rec f -> e`, which OCaml can spell in no other way.
pub fn with_bare_rec(term: &Term) -> Term {
    rewrite(term, |term| match (term.form(), term.children()) {
        (Form::Let { .. }, [binder, knot, body]) if *knot.form() == Form::Rec => {
            let &Form::Var(name) = body.form() else { return None };
            (*binder.form() == Form::Binder(name)).then(|| knot.clone())
        }
        _ => None,
    })
}

/// One spelling for all the terms that differ only in sugar.
pub fn without_sugar(term: &Term) -> Term {
    let plain = rewrite(term, |term| match (term.form(), term.children()) {
        (&Form::Let { recursive, top: true }, [.., rest]) if *rest.form() != Form::End => {
            Some(Term::new(Form::Let { recursive, top: false }, term.children().iter().cloned()))
        }
        (Form::If, [guard, then]) => {
            Some(Term::new(Form::If, [guard.clone(), then.clone(), Term::unit()]))
        }
        (Form::Declare(declaration), [rest]) => {
            let text = declaration.text.replace(' ', "");
            Some(Term::new(Form::Declare(Rc::new(Declaration { text })), [rest.clone()]))
        }
        _ => None,
    });
    desugar(&with_bare_rec(&with_rec(&plain)))
}

/// The most nodes by which another spelling of the term can be larger or smaller.
pub fn slack(term: &Term) -> usize {
    let mut slack = 0;
    rewrite(term, |term| {
        slack += match term.form() {
            Form::Let { .. } | Form::Rec | Form::If | Form::Declare(_) | Form::Operator(_) => 3,
            Form::Apply if matches!(term.child(0).form(), Form::Fun { .. }) => 3,
            _ => 0,
        };
        None
    });
    slack
}

pub fn rewrite(term: &Term, mut change: impl FnMut(&Term) -> Option<Term>) -> Term {
    Census::charge(term.size());
    let change: &mut dyn FnMut(&Term) -> Option<Term> = &mut change;
    let Ok(term) = term.rewrite::<Infallible>(|term| Ok(change(&term).unwrap_or(term)));
    term
}
