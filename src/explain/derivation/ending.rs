//! How a big-step evaluation ended, or why it could not start.

use crate::explain::{Ending, count, ending, number, quoted};
use crate::limits::{
    ARRAY_ELEMENTS, CONTEXT_DEPTH, LIVE_NODES, OUTPUT_BYTES, SCREEN_NODES, STEP_WORK, STRING_BYTES,
};
use crate::semantics::big::{Conclusion, Derivation, Refusal};
use crate::semantics::{Limit, Outcome, State};

/// The hints are those that `-->` gives for the same fault.
pub fn big_ending(derivation: &Derivation) -> Option<Ending> {
    let Conclusion { outcome, term, steps: taken, store, .. } = derivation.conclusion()?;
    let (program, settings) = (derivation.program(), derivation.settings());
    let state = State::start(program, settings).with_term(term.clone(), settings).with_store(store);
    let term =
        if let Outcome::Value = outcome { &store.spell_out(term, SCREEN_NODES) } else { term };
    let (small, term, steps) =
        (ending(program, &state, outcome), quoted(term), count(*taken, "step"));
    let message = match outcome {
        Outcome::Value => format!("One big step gives {term}, which `-->*` reaches in {steps}."),
        Outcome::Stuck(_) => {
            format!("{} No rule of `==>` fits {term}, so there is no derivation.", small.message)
        }
        Outcome::Exception(_) => small.message.clone(),
        Outcome::Loop { .. } => format!(
            "To evaluate {term}, a premise must evaluate the same term again, so this program \
             loops forever and has no derivation."
        ),
        Outcome::Limit(limit) => limit_reached(*limit, *taken),
    };
    Some(Ending { message, ..small })
}

pub(crate) fn limit_reached(limit: Limit, steps: u64) -> String {
    let past = |most: usize, what: &str| format!("{} {what}", number(most as u64));
    let reached = match limit {
        Limit::Steps => count(steps, "step"),
        Limit::Depth => past(CONTEXT_DEPTH, "nested premises"),
        Limit::Memory => past(LIVE_NODES, "nodes in memory"),
        Limit::StepWork => past(STEP_WORK, "nodes of work in one rule"),
        Limit::String => past(STRING_BYTES, "bytes in one string"),
        Limit::Array => past(ARRAY_ELEMENTS, "elements in one array"),
        Limit::Output => past(OUTPUT_BYTES, "bytes of output"),
    };
    format!("The derivation is unfinished: it stopped at the limit of {reached}.")
}

pub fn refusal_message(refusal: Refusal) -> &'static str {
    match refusal {
        Refusal::FreeChoice => {
            "A big step goes straight to the value, so it has no place for a choice of redex. \
             Use call by value, call by name, normal order or applicative order."
        }
        Refusal::BeyondLambda => {
            "In normal and applicative order, `==>` has rules only for the lambda calculus: \
             variables, `fun`, application and `let`. For this program, use call by value or call \
             by name."
        }
    }
}
