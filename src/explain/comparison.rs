//! Two runs in words: what each is called, where they part, and how they end.

use super::{Code, Look, Marks, count, number, quoted};
use crate::limits::{BRIEF_NODES, TRACE_NODES};
use crate::semantics::compare::{Comparison, Parting, difference};
use crate::semantics::{
    Order, Outcome, Settings, Strategy, Substitution, Timeline, same_up_to_renaming,
};
use crate::syntax::Program;

/// The settings to compare with. If those asked for are no different, it is the usual opposite.
pub fn rival(first: &Settings, asked: &Settings) -> Settings {
    if asked != first {
        return asked.clone();
    }
    let mut second = Settings { choices: Vec::new(), ..first.clone() };
    match (first.substitution, first.strategy) {
        (Substitution::Correct, Strategy::Value) => second.strategy = Strategy::Name,
        (Substitution::Correct, Strategy::Name) => second.strategy = Strategy::Value,
        (Substitution::Correct, Strategy::Normal) => second.strategy = Strategy::Applicative,
        (Substitution::Correct, _) => second.strategy = Strategy::Normal,
        _ => second.substitution = Substitution::Correct,
    }
    second
}

/// The same for one program. Only call by value runs state, so there the opposite is the other order.
pub(crate) fn rival_for(program: &Program, first: &Settings, asked: &Settings) -> Settings {
    if asked != first || first.strategy != Strategy::Value || !program.term.is_imperative() {
        return rival(first, asked);
    }
    let order = match first.order {
        Order::LeftToRight => Order::RightToLeft,
        Order::RightToLeft => Order::LeftToRight,
    };
    Settings { order, ..first.clone() }
}

/// A run is called by the settings in which it differs from the other.
pub fn run_title(own: &Settings, other: &Settings) -> String {
    let differing = Settings::NAMES.into_iter().filter(|name| own.get(name) != other.get(name));
    let mut phrases: Vec<_> = differing.filter_map(|name| phrase(&own.get(name)?)).collect();
    if phrases.is_empty() {
        phrases.extend(phrase(own.strategy.word()));
    }
    let title = phrases.join(", ");
    title.get(..1).unwrap_or_default().to_ascii_uppercase() + title.get(1..).unwrap_or_default()
}

/// No two settings share a word.
fn phrase(word: &str) -> Option<&'static str> {
    Some(match word {
        "value" => "call by value",
        "name" => "call by name",
        "normal" => "normal order",
        "applicative" => "applicative order",
        "free" => "free choice",
        "ltr" => "left to right",
        "rtl" => "right to left",
        "prime" => "primed names",
        "stream" => "names from a stream",
        "gensym" => "names from gensym",
        "off" => "let as written",
        "on" => "let desugared",
        "named" => "named functions",
        "rec" => "recursion by rec",
        "skip" => "straight to the matching arm",
        "each" => "one arm at a time",
        "correct" => "correct substitution",
        "ignore-shadowing" => "wrong substitution that ignores shadowing",
        "capture" => "wrong substitution that captures",
        "simpl" => "SimPL",
        "lambda" => "lambda calculus",
        "core" => "Core OCaml",
        "ocaml" => "OCaml",
        _ => return None,
    })
}

/// What is wrong with the substitution of these settings, if anything is.
pub fn wrong_substitution(settings: &Settings) -> Option<&'static str> {
    match settings.substitution {
        Substitution::Correct => None,
        Substitution::IgnoreShadowing => Some(
            "This substitution is wrong on purpose. It goes on past a binder of the same name, \
             so it replaces variables that belong to that binder.",
        ),
        Substitution::Capture => Some(
            "This substitution is wrong on purpose. It never renames a binder, so a free variable \
             of the value can be captured.",
        ),
    }
}

pub fn parting_sentence(parting: Parting) -> String {
    match parting {
        Parting::At(0) => "The runs differ from the start, before any step.".into(),
        Parting::At(line) => format!("The runs part at step {}.", number(line)),
        Parting::After(line) => {
            format!("The runs agree until one of them ends, after {}.", count(line, "step"))
        }
        Parting::Never => "The runs never part: every line is the same, up to renaming.".into(),
        Parting::NotBy(line) => {
            format!("The runs agree for {}. Later lines were not compared.", count(line, "step"))
        }
    }
}

/// Whether two finished runs end alike.
pub fn verdict_sentence([left, right]: &[Timeline; 2]) -> &'static str {
    let shown = |run: &Timeline| run.last().store().spell_out(&run.last().term(), TRACE_NODES);
    let same_term = || same_up_to_renaming(&shown(left), &shown(right));
    let same_output = left.last().output().bytes() == right.last().output().bytes();
    match (left.outcome(), right.outcome()) {
        (Some(Outcome::Value), Some(Outcome::Value)) => match (same_term(), same_output) {
            (true, true) => "They reach the same value.",
            (true, false) => "They reach the same value, but print different things.",
            (false, _) => "They end in different terms.",
        },
        (Some(Outcome::Value), _) | (_, Some(Outcome::Value)) => "Only one reaches a value.",
        (Some(Outcome::Exception(_)), Some(Outcome::Exception(_))) => match same_term() {
            true => "They raise the same exception.",
            false => "They raise different exceptions.",
        },
        _ => "Neither reaches a value.",
    }
}

/// How a run ended, and after how many steps.
pub fn run_summary(run: &Timeline) -> String {
    let steps = count(run.len(), "step");
    match run.outcome() {
        None => format!("{steps} so far"),
        Some(Outcome::Value) => {
            let value = run.last().store().spell_out(run.last().focus(), BRIEF_NODES);
            format!("{} in {steps}", quoted(&value))
        }
        Some(Outcome::Stuck(_)) => format!("stuck at {} after {steps}", quoted(run.last().focus())),
        Some(Outcome::Exception(exception)) => {
            let exception = run.last().store().spell_out(exception, BRIEF_NODES);
            format!("raises {} after {steps}", quoted(&exception))
        }
        Some(Outcome::Loop { .. }) => format!("loops after {steps}"),
        Some(Outcome::Limit(_)) => format!("unfinished after {steps}"),
    }
}

/// The first two terms that differ, each with the place of the difference marked as a result.
pub fn parted_terms(comparison: &Comparison, look: Look) -> Option<[Code; 2]> {
    let Parting::At(line) = comparison.parting()? else { return None };
    let terms = comparison.runs().each_ref().map(|run| run.state(line).term());
    let marks = [(difference(&terms[0], &terms[1]), Marks::RESULT)];
    Some(terms.each_ref().map(|term| Code::marked(term, &marks, look, &[])))
}
