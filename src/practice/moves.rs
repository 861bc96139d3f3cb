//! The states that one written line may lead to.
//!
//! On a whiteboard nobody writes a line for moving a function to the list of definitions, so a
//! `define` step may be written with `-->`, written with `=`, or left out.

use super::answer::Answer;
use super::notation::{with_bare_rec, with_rec};
use super::restated;
use super::variants::step_at;
use super::written::Relation;
use crate::limits::{
    DIAGNOSED_NODES, DIAGNOSED_REDEXES, DIAGNOSED_STEPS, DIAGNOSIS_WORK, WRITTEN_NODES,
};
use crate::semantics::definitions::code_of;
use crate::semantics::{Rule, State, Strategy};
use crate::syntax::{Census, Form, Term, View};

pub fn next(state: &State) -> Option<State> {
    let mut next = state.clone();
    next.step().ok().map(|_| next)
}

/// The state, then the one after each `define` step that directly follows it.
fn through_definitions(state: &State) -> impl Iterator<Item = State> + use<> {
    let defined = |state: &State| {
        let may_define = matches!(state.focus().form(), Form::Let { .. } | Form::Declare(_));
        let mut next = may_define.then(|| state.clone())?;
        (next.step().ok() == Some(Rule::Define)).then_some(next)
    };
    std::iter::successors(Some(state.clone()), defined)
}

pub fn past_definitions(state: &State) -> State {
    through_definitions(state).last().unwrap_or_else(|| state.clone())
}

/// The same state with `rec f -> e` for its `let rec`s, where the answer may be in that style.
pub fn in_rec_style(state: &State, answer: &Answer) -> Vec<State> {
    if state.size() > DIAGNOSED_NODES {
        return Vec::new();
    }
    let term = state.term();
    let expanded = with_rec(&term);
    let bare = Some(with_bare_rec(&expanded)).filter(|bare| !bare.is(&expanded));
    let uses_rec = || answer.term.distinct_subterms().any(|term| *term.form() == Form::Rec);
    let expanded = Some(expanded).filter(|expanded| !expanded.is(&term) && uses_rec());
    expanded.into_iter().chain(bare).map(|term| state.with_term(term, state.settings())).collect()
}

/// Where `= answer` leads, if it is right.
pub fn by_equality(state: &State, answer: &Answer) -> Option<State> {
    through_definitions(state)
        .find_map(|state| answer.meets(&state))
        .or_else(|| spelled_out(state, answer))
}

/// Where the answer leads, if it is the state with the code of the function that it calls next.
pub fn spelled_out(state: &State, answer: &Answer) -> Option<State> {
    answer.meets(&with_callee_spelled_out(&past_definitions(state))?)
}

/// A named function is equal to its code.
fn with_callee_spelled_out(state: &State) -> Option<State> {
    let Form::Named(named) = state.next_call()?.form() else { return None };
    let mut whole = (state.size() <= WRITTEN_NODES).then(|| state.window(usize::MAX))?;
    let mut call = state.focus();
    while let View::Apply { function, .. } = call.view() {
        whole.path.push(call.position_of(function)?);
        call = function;
    }
    let term: Term = whole.term.replace_at(&whole.path, code_of(named))?;
    Some(state.with_term(term, state.settings()))
}

/// Where `--> answer` leads, if it is right.
pub fn by_one_step(state: &State, answer: &Answer) -> Option<State> {
    let from = |state: &State| {
        let mut defined = through_definitions(state).skip(1);
        defined.find_map(|state| answer.meets(&state)).or_else(|| {
            let mut afters =
                successors(&past_definitions(state)).flat_map(|s| through_definitions(&s));
            afters.find_map(|after| answer.meets(&after))
        })
    };
    let standalone = || next(state).filter(|after| restated::is_standalone(&answer.term, after));
    from(state).or_else(|| in_rec_style(state, answer).iter().find_map(from)).or_else(standalone)
}

/// Where the answer leads, if it is exactly this many steps away.
pub fn by_counted_steps(state: &State, answer: &Answer, steps: u32) -> Option<State> {
    let (mut states, start) = (vec![state.clone()], Census::now());
    states.extend(in_rec_style(state, answer));
    let has_work_left = |_: &State| start.work_since() < DIAGNOSIS_WORK;
    for _ in 1..steps {
        let later = states.iter().flat_map(|state| successors(&past_definitions(state)));
        states = later.take(DIAGNOSED_REDEXES).take_while(has_work_left).collect();
    }
    states.into_iter().take_while(has_work_left).find_map(|state| by_one_step(&state, answer))
}

/// States, each after the one that stepped to it if that is known.
pub type Candidates = Box<dyn Iterator<Item = (Option<State>, State)>>;

/// Where a line with this sign may lead from `state`, to which `before` stepped.
pub fn candidates(state: &State, before: Option<&State>, relation: Relation) -> Candidates {
    let from = past_definitions(state);
    let stepped = |from: State| {
        let afters = successors(&from);
        afters.map(move |after| (Some(from.clone()), after))
    };
    let same = std::iter::once((before.cloned(), state.clone()));
    let defined = through_definitions(state).zip(through_definitions(state).skip(1));
    let defined = defined.map(|(before, after)| (Some(before), after));
    let run = std::iter::successors(Some(from.clone()), next).take(DIAGNOSED_STEPS);
    match relation {
        Relation::Start | Relation::Equal => Box::new(same.chain(defined)),
        Relation::Step | Relation::Unstated => Box::new(defined.chain(stepped(from))),
        Relation::Steps | Relation::Exactly(_) => Box::new(run.flat_map(stepped)),
        Relation::NoStep | Relation::BigStep | Relation::Eta | Relation::Dots => {
            Box::new(std::iter::empty())
        }
    }
}

/// The state after the next step. In free mode, where any redex will do, there are several.
pub fn successors(state: &State) -> impl Iterator<Item = State> + use<> {
    let is_free = state.settings().strategy == Strategy::Free && state.size() <= DIAGNOSED_NODES;
    let (first, state) = (next(state), state.clone());
    let others = is_free.then_some(state).into_iter().flat_map(|state| {
        let paths = state.redexes().into_iter().take(DIAGNOSED_REDEXES);
        paths.filter_map(move |path| Some(step_at(&state, &path)?.1))
    });
    first.into_iter().chain(others)
}
