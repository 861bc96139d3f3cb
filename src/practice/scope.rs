//! Puts the definitions of the page's program in scope for a trace that starts with a call.

use super::notation::written_name;
use crate::limits::SCOPE_WORK;
use crate::semantics::{Bindings, Order, Settings, State, Strategy};
use crate::syntax::{Census, Children, Form, Language, Legacy, Name, NameSet, Program, Term, View};

/// What follows a phrase or a `let`, if the term is one.
fn rest(term: &Term) -> Option<&Term> {
    if let View::Let { body: rest, .. } | View::Declare { rest, .. } | View::Phrase { rest, .. } =
        term.view()
    {
        return Some(rest);
    }
    None
}

/// The phrases and `let`s that a program starts with.
fn phrases(program: &Term) -> impl Iterator<Item = &Term> {
    let chain = std::iter::successors(Some(program.traced()), |term| rest(term));
    chain.filter(|phrase| rest(phrase).is_some())
}

/// The names that the phrases before a chosen one have already given a value.
fn earlier_names(program: &Term) -> impl Iterator<Item = Name> {
    program.legacies().filter_map(|legacy| match legacy {
        Legacy::Value(name, _) => Some(name),
        Legacy::Declaration(_) | Legacy::Store(_) => None,
    })
}

pub fn defined_names(program: &Term) -> NameSet {
    let mut names: NameSet = earlier_names(program).collect();
    phrases(program).for_each(|phrase| names.add(&phrase.bound_names()));
    names
}

pub struct Entered {
    /// The definitions and the first term together.
    pub program: Program,
    /// The state of the first term, once the definitions have run.
    pub state: State,
    /// What each name stands for, unless it is a function that keeps its name.
    pub values: Bindings,
}

/// `None` if `first` uses none of the definitions, or if one that it uses gives no value.
pub fn enter(around: &Program, first: &Program, settings: &Settings) -> Option<Entered> {
    let (definitions, names) = needed(&around.term, &first.term);
    // A run stops at this free variable, which then has the first term and each value beside it.
    let stop = Term::var(Name::new("$scope"));
    let parts = std::iter::once(first.term.clone()).chain(names.iter().copied().map(Term::var));
    let mut probe = definitions.iter().fold(parts.fold(stop.clone(), Term::apply), in_front);
    if around.term.as_chosen().is_some() {
        // Those phrases have run. Running them again would give each function a second name.
        probe = probe.after(around.term.legacies().collect::<Vec<_>>().into_iter());
    }
    let strategy = if settings.strategy.is_lazy() { Strategy::Name } else { Strategy::Value };
    let weak = Settings { strategy, order: Order::LeftToRight, ..settings.clone() };
    let language = if around.language == first.language { first.language } else { Language::Ocaml };
    let (mut state, start) =
        ((!names.is_empty()).then(|| State::of_term(&probe, language, &weak))?, Census::now());
    while state.step().is_ok() && start.work_since() < SCOPE_WORK {
        Census::charge(1);
    }
    let reached = (state.focus().form() == stop.form()).then(|| state.term())?;
    let arguments = reached.spine().1;
    let (term, values) = arguments.split_first()?;
    let values = names.into_iter().zip(values.iter().map(|&value| value.clone()));
    Some(Entered {
        program: Program { term: probe, language, notes: Vec::new() },
        state: state.with_term((*term).clone(), settings),
        values: values.filter(|(name, value)| written_name(value) != Some(*name)).collect(),
    })
}

/// The declarations and the definitions that `term` depends on, last first, and the names that
/// those define.
fn needed<'a>(program: &'a Term, term: &Term) -> (Vec<&'a Term>, Vec<Name>) {
    let (mut wanted, mut defined) = (term.free_names().clone(), NameSet::EMPTY);
    let mut phrases: Vec<&Term> = phrases(program).collect();
    phrases.reverse();
    phrases.retain(|phrase| {
        let View::Let { bindings, .. } = phrase.view() else {
            return matches!(phrase.form(), Form::Declare(_));
        };
        let bound = phrase.bound_names();
        let is_needed = bound.names().into_iter().any(|name| wanted.contains(name));
        if is_needed {
            wanted = wanted.without(&bound);
            bindings.iter().for_each(|binding| wanted.add(binding.bound.free_names()));
            defined.add(&bound);
        }
        is_needed
    });
    defined.add(&earlier_names(program).filter(|&name| wanted.contains(name)).collect());
    (phrases, defined.names())
}

/// The definition as a top-level phrase, so that its functions keep their names, and then `rest`.
fn in_front(rest: Term, definition: &&Term) -> Term {
    let View::Let { recursive, bindings, .. } = definition.view() else {
        return Term::new(definition.form().clone(), [rest]);
    };
    let parts = bindings.iter().flat_map(|it| [it.pattern.clone(), it.bound.clone()]);
    let parts: Children = parts.chain([rest]).collect();
    Term::from_parts(Form::Let { recursive, top: true }, parts)
}
