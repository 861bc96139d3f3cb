//! The tie between the two models: a term with its environment substituted in is the term that
//! the substitution model has at the same moment.

use std::convert::Infallible;

use super::machine::{Machine, Phase};
use super::rules::value_in;
use crate::limits::SUBSTITUTED_NODES;
use crate::semantics::settings::{Fresh, Substitution};
use crate::semantics::substitution::{Bindings, Supply, substitute};
use crate::syntax::{Env, Form, Path, Term};

/// Closures inside one another that are opened. It bounds the recursion here.
const NESTING: usize = 32;

/// Waiting judgements that are put around the open one.
const CONTEXTS: usize = 6;

/// `term{env}`, with `code{env}` for each closure. A function that has a name goes by that name,
/// as in a trace.
pub fn substituted(term: &Term, env: &Env) -> Term {
    Opener { room: SUBSTITUTED_NODES }.open(term, env, NESTING)
}

/// The same, but closures stay as they are.
pub(super) fn closed(term: &Term, env: &Env, is_dynamic: bool) -> Term {
    replaced(term, env, is_dynamic, &mut |value| value)
}

fn replaced(
    term: &Term,
    env: &Env,
    is_dynamic: bool,
    change: &mut dyn FnMut(Term) -> Term,
) -> Term {
    let mut bindings = Bindings::new();
    for name in term.free_names().names() {
        let holder = env.holder(name);
        // What `let rec` binds to anything but a function is code that has not run.
        let is_value =
            |it: &Term| it.is_function() || holder.frame().is_some_and(|it| !it.is_recursive);
        let value = value_in(&holder, name, is_dynamic).filter(is_value).map(&mut *change);
        bindings.extend(value.filter(|it| *it.form() != Form::Var(name)).map(|it| (name, it)));
    }
    let mut supply = Supply::new(Fresh::Prime, term);
    substitute(term, &bindings, Substitution::Correct, &mut supply).unwrap_or_else(|_| term.clone())
}

struct Opener {
    room: usize,
}

impl Opener {
    fn open(&mut self, term: &Term, env: &Env, nesting: usize) -> Term {
        // The names of functions that are values already must not be looked up, so they come last.
        let term = replaced(term, env, false, &mut |value| self.value(value, nesting));
        self.value(term, nesting)
    }

    fn value(&mut self, value: Term, nesting: usize) -> Term {
        let size = value.size();
        let has_closure =
            size <= self.room && value.distinct_subterms().any(|it| it.as_closure().is_some());
        let Some(nesting) = nesting.checked_sub(1).filter(|_| has_closure) else { return value };
        self.room -= size;
        let Ok(value) = value.rewrite::<Infallible>(|part| {
            Ok(match part.as_closure() {
                Some(closure) => match closure.name {
                    Some(name) => Term::var(name),
                    None => self.open(&closure.code, &closure.env, nesting),
                },
                None => part,
            })
        });
        value
    }
}

impl Machine {
    /// This moment by substitution: the open judgement's term or value, inside the nearest of the
    /// terms that wait for it, and the path to it.
    pub fn by_substitution(&self) -> (Term, Path) {
        let mut term = match &self.phase {
            Phase::Value(result) | Phase::Raises(result) => substituted(result, &Env::default()),
            Phase::Entered | Phase::Halted(_) => substituted(self.focus(), &self.open.scope),
        };
        let mut path = Path::new();
        for open in self.waiting.iter().take(CONTEXTS).take_while(|open| open.arm.is_none()) {
            let mut around = open.redex.clone().with_child(open.awaited, Term::unit());
            // The later phrases of a file would only be in the way.
            if let Some(rest) = around.next_phrase() {
                around = around.with_part(rest, Term::leaf(Form::End));
            }
            term = substituted(&around, &open.scope).with_child(open.awaited, term);
            path.insert(0, open.awaited);
        }
        (term, path)
    }
}
