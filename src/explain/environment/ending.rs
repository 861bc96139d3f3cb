//! How an evaluation in the environment model ended, or why it could not start.

use super::notation::Writer;
use super::sentence::brief;
use crate::explain::derivation::limit_reached;
use crate::explain::{self, Ending, Look, number, quote};
use crate::limits::{KEY_ENTRIES, PRINT_NODES, WAITING_JUDGEMENTS, WRITTEN_ENVIRONMENT};
use crate::semantics::environment::{Evaluation, Machine, Parting, Refusal};
use crate::semantics::{Limit, Outcome, State, Stuck};

/// The hints are those that `-->` gives for the same fault.
pub fn ending(evaluation: &Evaluation) -> Option<Ending> {
    let (last, outcome) = (evaluation.last()?, evaluation.outcome()?);
    let (program, settings) = (evaluation.program(), last.settings());
    let state = State::start(program, settings)
        .with_term(last.focus().clone(), settings)
        .with_store(last.store());
    let (mut small, term) = (explain::ending(program, &state, &outcome), brief(last.focus()));
    small.message = match &outcome {
        Outcome::Value => {
            format!(
                "The program gives {}.",
                brief(&last.store().spell_out(last.focus(), PRINT_NODES))
            )
        }
        Outcome::Stuck(Stuck::Unbound(_)) if last.is_dynamic() => {
            small.hints.clear();
            format!(
                "{} Under dynamic scope a function keeps no environment, so it finds only the \
                 names that its caller has.",
                small.message
            )
        }
        Outcome::Stuck(_) => {
            format!("{} No rule fits {term}, so there is no derivation.", small.message)
        }
        Outcome::Exception(_) => small.message,
        Outcome::Loop { .. } => format!(
            "To evaluate {term}, a premise must evaluate it again with the same values, so this \
             program loops forever and has no derivation."
        ),
        Outcome::Limit(Limit::Depth) => format!(
            "More than {} judgements would wait for a premise. Does every recursion reach its base \
             case?",
            number(WAITING_JUDGEMENTS as u64)
        ),
        Outcome::Limit(limit) => limit_reached(*limit, last.reductions),
    };
    Some(small)
}

/// The value with its cells filled in, or the term at which it stopped. Any key follows it.
pub fn result(last: &Machine, look: Look) -> String {
    let (writer, look) =
        (Writer::new(last.is_dynamic(), WRITTEN_ENVIRONMENT), Look { budget: PRINT_NODES, ..look });
    let is_over = matches!(last.outcome(), Some(Outcome::Value));
    let term =
        if is_over { &last.store().spell_out(last.focus(), PRINT_NODES) } else { last.focus() };
    let text = writer.value(term, look);
    let key = writer.key(Look { budget: Look::default().budget, ..look }, KEY_ENTRIES);
    key.iter().fold(text, |text, entry| text + "\nwhere " + entry)
}

pub fn parting_sentence(Parting { name, values, .. }: &Parting) -> String {
    let [lexical, dynamic] =
        values.each_ref().map(|value| value.as_ref().map_or("nothing".into(), brief));
    format!(
        "Lexical scope looks for {} where the function was defined, and finds {lexical}. Dynamic \
         scope looks in the caller, and finds {dynamic}.",
        quote(&name.text())
    )
}

/// For a reader who has only one scope on show.
pub fn other_scope_sentence(Parting { values, .. }: &Parting, is_dynamic: bool) -> String {
    let found = values[usize::from(!is_dynamic)].as_ref().map_or("nothing".into(), brief);
    match is_dynamic {
        true => {
            format!("Lexical scope would look where the function was defined, and find {found}.")
        }
        false => format!("Dynamic scope would look in the caller, and find {found}."),
    }
}

pub fn refusal_message(refusal: &Refusal) -> String {
    match refusal {
        Refusal::Strategy => {
            "An environment holds values, so the environment model has rules only \
                              for call by value."
                .into()
        }
        Refusal::Env(part) => format!(
            "In `env`, {} cannot be read. Give each name a value, as in \
             `{{x:1, f:(| fun y -> x, {{x:2}} |)}}`.",
            quote(&part.chars().take(60).collect::<String>())
        ),
    }
}
