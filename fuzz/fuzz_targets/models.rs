//! The part of the program target that runs a program in the environment model.

use substep::explain::Look;
use substep::explain::environment::{self, Derivation, DerivationReport, Diagram};
use substep::explain::export::Subject;
use substep::semantics::{Outcome, Settings, State, Stuck};
use substep::syntax::store::Store;
use substep::syntax::{Census, Program, Term};
use substep::types::{Verdict, check};

const STEPS: u64 = 400;
const WORK: u64 = 20_000;

/// Judgements in a derivation that is written out and drawn.
const JUDGEMENTS: usize = 40;

/// Where both models end, they give the same output and the same value or exception.
pub fn agree(text: &str, program: &Program, settings: &Settings) {
    let settings = &Settings { order: settings.order, ..Settings::default() };
    let (mut state, start) = (State::start(program, settings), Census::now());
    let outcome = loop {
        match state.step() {
            Err(outcome) => break outcome,
            Ok(_) if state.index() > STEPS || start.work_since() > WORK => return,
            Ok(_) => {}
        }
    };
    let subject = Subject { program, settings, max_steps: 10 * STEPS };
    let Ok(evaluation) = environment::evaluate(subject, &[], false, 10 * WORK) else { return };
    let (Some(machine), Some(other)) = (evaluation.last(), evaluation.outcome()) else { return };
    if [&outcome, &other].iter().any(|it| matches!(it, Outcome::Limit(_))) {
        return;
    }
    // An argument of the wrong type is stuck as soon as a closure gets it, but `-->` waits for the rest.
    let is_ill_typed = || check(text, settings.lang).unwrap().verdict != Verdict::Typed;
    if matches!(other, Outcome::Stuck(Stuck::Pattern { .. })) && is_ill_typed() {
        return;
    }
    assert_eq!(other.word(), outcome.word());
    assert_eq!(machine.globals.output.bytes(), state.output().bytes());
    if !matches!(outcome, Outcome::Stuck(_)) && state.size() < WORK as usize {
        assert_eq!(shown(machine.focus(), machine.store()), shown(state.focus(), state.store()));
    }
}

/// Under either scope, a short evaluation can be written out and drawn.
pub fn show(program: &Program, settings: &Settings, scope: &str) {
    let mut settings = settings.clone();
    settings.set("scope", scope).unwrap();
    let subject = Subject { program, settings: &settings, max_steps: 20 };
    let Ok(evaluation) = environment::evaluate(subject, &[], true, WORK) else { return };
    let count = evaluation.judgements().len();
    if let Some(mut derivation) = Derivation::new(&evaluation, false).filter(|_| count < JUDGEMENTS)
    {
        derivation.shows_substituted = true;
        assert!(DerivationReport::new(&derivation, Look::default()).is_some());
    }
    if let Some(moment) = evaluation.moment(count as u64, None) {
        Diagram::new(&moment, Look::default()).picture();
    }
}

/// A value as the toplevel shows it, with every function alike.
fn shown(value: &Term, store: &Store) -> String {
    let hidden = Term::construct("Fun", None);
    let is_function = |it: &Term| it.is_function() || it.spine().0.is(&hidden);
    let hide = |it: Term| {
        let is_hidden = is_function(&it) && it.to_string() != "raise";
        Ok::<_, ()>(if is_hidden { hidden.clone() } else { it })
    };
    store.spell_out(value, WORK as usize).rewrite(hide).unwrap().to_string()
}
