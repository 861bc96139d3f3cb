//! What a term looks like on paper: sugar makes no difference, and a defined function is its name.

use std::convert::Infallible;
use std::rc::Rc;

use crate::semantics::prepare::{desugar, expand_let_rec};
use crate::semantics::{Recursion, Settings};
use crate::syntax::{Census, Constant, Declaration, Form, Name, Operator, Term, View, print};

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
    let View::Apply { function: partial, argument: right } = term.view() else { return None };
    let View::Apply { function, argument: left } = partial.view() else { return None };
    let View::Var(name) = function.view() else { return None };
    Some(Term::operator(Operator::from_symbol(&name.text())?, left.clone(), right.clone()))
}

/// Reads every `let rec` as the textbook does, with `rec f -> e`.
pub fn with_rec(term: &Term) -> Term {
    expand_let_rec(term, &Settings { recursion: Recursion::Rec, ..Settings::default() })
}

/// Reads `let f = rec f -> e in f` as `rec f -> e`, which OCaml can spell in no other way.
pub fn with_bare_rec(term: &Term) -> Term {
    rewrite(term, |term| {
        let View::Let { bindings, body, .. } = term.view() else { return None };
        let (binding, View::Var(name)) = (bindings.only()?, body.view()) else { return None };
        let is_bare =
            *binding.bound.form() == Form::Rec && *binding.pattern.form() == Form::Binder(name);
        is_bare.then(|| binding.bound.clone())
    })
}

/// One spelling for all the terms that differ only in sugar. Any other form is left as it is.
pub fn without_sugar(term: &Term) -> Term {
    let plain = rewrite(term, |term| match term.view() {
        View::Let { recursive, top: true, body, .. } if *body.form() != Form::End => {
            Some(Term::new(Form::Let { recursive, top: false }, term.children().iter().cloned()))
        }
        View::If { guard, yes, no: None } => {
            Some(Term::new(Form::If, [guard.clone(), yes.clone(), Term::unit()]))
        }
        View::Declare { declaration, rest } => {
            let text = declaration.text.replace(' ', "");
            Some(Term::new(Form::Declare(Rc::new(Declaration { text })), [rest.clone()]))
        }
        // A failure's line and column depend on how the program was laid out, which a trace hides.
        View::Construct { constructor, argument: Some(place) }
            if matches!(&*constructor.name.text(), "Match_failure" | "Assert_failure")
                && place.is_value() =>
        {
            Some(term.map_children(|_, _| Term::unit()))
        }
        _ => None,
    });
    desugar(&with_bare_rec(&with_rec(&plain)))
}

/// The most nodes by which another spelling of the term can be larger or smaller. It counts each
/// form that `without_sugar` or `on_paper` rewrites.
pub fn slack(term: &Term) -> usize {
    let mut slack = 0;
    rewrite(term, |term| {
        slack += match term.view() {
            View::Let { .. }
            | View::Rec { .. }
            | View::If { .. }
            | View::Declare { .. }
            | View::Operator { .. } => 3,
            View::Apply { function, .. } if matches!(function.form(), Form::Fun { .. }) => 3,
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
