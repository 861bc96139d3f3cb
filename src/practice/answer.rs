//! A term that a student wrote, and whether it is the term of a state.

use std::rc::Rc;

use super::notation::{on_paper, rewrite, slack, without_sugar, written_name};
use super::restated;
use crate::limits::WRITTEN_NODES;
use crate::semantics::prepare::expand_let_rec;
use crate::semantics::{
    Bindings, Fresh, Settings, State, Substitution, Supply, same_up_to_renaming, substitute,
};
use crate::syntax::{Census, Form, Name, NameSet, Term, View};

#[derive(Clone)]
pub struct Answer {
    /// With each `e{v/x}` still to be carried out.
    written: Term,
    /// What that is equal to.
    pub term: Term,
    /// The most nodes by which sugar can make the same term larger or smaller.
    slack: usize,
    /// What follows each of the definitions that it starts with.
    rests: Rc<[Term]>,
}

impl Answer {
    /// `None` if the term, or what its substitutions give, is over `limits::WRITTEN_NODES`.
    pub fn new(written: &Term, settings: &Settings) -> Option<Answer> {
        if written.size() > WRITTEN_NODES {
            return None;
        }
        let written = on_paper(&expand_let_rec(written, settings));
        let term = on_paper(&carry_out(&written, Some(settings.substitution))?);
        let rests = restated::rests(&term).cloned().collect();
        Some(Answer { slack: slack(&term), written, term, rests })
    }

    /// The variable and the value of each `{v/x}` in it.
    pub fn substitutions(&self) -> Bindings {
        self.written.distinct_subterms().filter_map(substitution).flat_map(|it| it.1).collect()
    }

    /// What its one substitution is written on, if that is a single name or constant, as in `x + 1{2/x}`.
    pub fn narrow_substitution(&self) -> Option<&Term> {
        let mut all = self.written.distinct_subterms().filter_map(substitution);
        let (body, _) = all.next()?;
        (all.next().is_none() && body.children().is_empty()).then_some(body)
    }

    /// What it would be equal to under another kind of substitution, or if none replaced anything.
    pub fn carried_out(&self, kind: Option<Substitution>) -> Option<Term> {
        carry_out(&self.written, kind)
    }

    /// The state to go on from, if this is its term up to renaming and sugar.
    pub fn meets(&self, state: &State) -> Option<State> {
        self.is_whole_term_of(state).or_else(|| self.restates(state))
    }

    /// Each rest is smaller than the one before, so only one can have the size of the state.
    fn restates(&self, state: &State) -> Option<State> {
        let index = self.rests.partition_point(|rest| rest.size() > state.size());
        let rest = self.rests.get(index).filter(|rest| state.size() - rest.size() <= self.slack)?;
        let is_same = same_up_to_renaming(rest, &on_paper(&state.term()));
        (is_same && restated::are_in_force(&self.term, index + 1, state)).then(|| state.clone())
    }

    fn is_whole_term_of(&self, state: &State) -> Option<State> {
        if state.size().abs_diff(self.term.size()) > self.slack {
            return None;
        }
        let real = state.term();
        let theirs = on_paper(&real);
        let ours = self.with_usual_names(&real, &theirs);
        if same_up_to_renaming(&ours, &theirs) {
            return Some(state.clone());
        }
        // Sugar can change the steps to come, so the run follows the student's spelling.
        let alike = same_up_to_renaming(&without_sugar(&ours), &without_sugar(&theirs));
        alike.then(|| self.adopted_by(state))
    }

    /// A state that this answer meets, with the student's own names for its bound variables.
    pub fn adopted_by(&self, state: &State) -> State {
        let real = state.term();
        let ours = self.with_usual_names(&real, &on_paper(&real));
        state.with_term(replace(&ours, &functions(&real)), state.settings())
    }

    /// A second function `h` shows as `h_2`, but `h'` is as good a name. So is `map` for
    /// `List.map`, in a program that opens `List`.
    fn with_usual_names(&self, real: &Term, theirs: &Term) -> Term {
        let unknown = self.term.free_names().without(theirs.free_names());
        let unused = theirs.free_names().without(self.term.free_names());
        if unknown.is_empty() || unused.is_empty() {
            return self.term.clone();
        }
        let (mut unknown, mut usual) = (unknown.names(), Bindings::new());
        for (label, function) in functions(real).iter().filter(|(name, _)| unused.contains(*name)) {
            Census::charge(unknown.len());
            let alias = unknown.iter().position(|name| is_alias(&name.text(), function));
            usual.extend(alias.map(|index| (unknown.remove(index), Term::var(*label))));
        }
        replace(&self.term, &usual)
    }
}

fn is_alias(name: &str, function: &Term) -> bool {
    fn stem(name: &str) -> &str {
        name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'' || c == '_')
    }
    match function.form() {
        Form::Named(named) => {
            let (own, serial) = (named.function().name.text(), named.function().serial);
            // `h_3` is the usual name of another function.
            let taken = name.strip_prefix(&*own).is_some_and(|rest| rest.starts_with('_'));
            (serial > 1 || own.ends_with('\'')) && stem(name) == stem(&own) && !taken
        }
        Form::Library(library) => library.name().text().rsplit('.').next() == Some(name),
        _ => false,
    }
}

/// Each leaf that is written as a name, under that name.
fn functions(real: &Term) -> Vec<(Name, Term)> {
    let mut seen = NameSet::EMPTY;
    let first_use = |term: &Term| {
        let name = written_name(term).filter(|&name| !seen.contains(name))?;
        seen.insert(name);
        Some((name, term.clone()))
    };
    real.distinct_subterms().filter_map(first_use).collect()
}

/// Replaces names as text does, with no renaming.
pub fn replace(term: &Term, bindings: &[(Name, Term)]) -> Term {
    let mut unused = Supply::new(Fresh::Prime, &Term::unit());
    substitute(term, bindings, Substitution::Capture, &mut unused).unwrap_or_else(|_| term.clone())
}

/// If the term is `e{v/x}`: `e`, and `x` with `v`.
fn substitution(term: &Term) -> Option<(&Term, Bindings)> {
    let View::Substitute { body, value, binder } = term.view() else { return None };
    let names = binder.free_names().names();
    Some((body, names.into_iter().map(|name| (name, value.clone())).collect()))
}

fn carry_out(written: &Term, kind: Option<Substitution>) -> Option<Term> {
    let (mut supply, mut fits) = (Supply::new(Fresh::Prime, written), true);
    let start = Census::now();
    let term = rewrite(written, |term| {
        let (body, bindings) = substitution(term).filter(|_| fits)?;
        let Some(kind) = kind else { return Some(body.clone()) };
        let result = substitute(body, &bindings, kind, &mut supply).ok();
        let result = result.filter(|result| result.size() <= WRITTEN_NODES);
        fits = result.is_some() && start.work_since() <= 4 * WRITTEN_NODES as u64;
        result
    });
    (fits && term.size() <= WRITTEN_NODES).then_some(term)
}
