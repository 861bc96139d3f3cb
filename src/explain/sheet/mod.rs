//! The rules of a language as they would stand on a sheet of paper, under the current settings.
//!
//! In the two text files, a rule is a paragraph: its name and when it holds, its premises if it has
//! any, its conclusion, and a sentence. `w1` and `w2` are operands that come first in one order of
//! evaluation, and so must be values. A sentence after ` / ` is for that order.

use serde::Serialize;

use crate::semantics::{Arms, Order, Settings, Strategy};
use crate::syntax::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `-->`
    Small,
    /// `==>`
    Big,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct SheetRule {
    pub name: &'static str,
    pub premises: Vec<&'static str>,
    /// More than one where the rule has a case for each of several forms.
    pub conclusions: Vec<String>,
    pub sentence: &'static str,
}

/// Between the premises, or the conclusions, on one line.
const GAP: &str = "    ";

pub fn sheet(relation: Relation, language: Language, settings: &Settings) -> Vec<SheetRule> {
    let text = match relation {
        Relation::Small => include_str!("small.txt"),
        Relation::Big => include_str!("big.txt"),
    };
    // The big-step rules that reduce inside functions are for the lambda calculus alone.
    let is_lambda = relation == Relation::Big && settings.strategy.is_strong();
    let language = if is_lambda { Language::Lambda } else { language };
    let lines: Vec<&str> = text.lines().collect();
    lines.split(|line| line.is_empty()).filter_map(|rule| read(rule, language, settings)).collect()
}

fn read(lines: &[&'static str], language: Language, settings: &Settings) -> Option<SheetRule> {
    let [heading, premises @ .., conclusion, sentences] = lines else { return None };
    let (name, conditions) = heading.split_once(": ")?;
    holds(conditions, language, settings).then_some(())?;
    let first = match settings.order {
        _ if settings.strategy.is_strong() => "none",
        Order::LeftToRight => "w1",
        Order::RightToLeft => "w2",
    };
    let (plain, with_value) = sentences.split_once(" / ").unwrap_or((sentences, sentences));
    let sentence = if conclusion.contains(first) { with_value } else { plain };
    let conclusion = conclusion.replace(first, &first.replace('w', "v"));
    let conclusion = conclusion.replace("w1", "e1").replace("w2", "e2");
    Some(SheetRule {
        name,
        premises: premises.iter().flat_map(|line| line.split(GAP)).collect(),
        conclusions: conclusion.split(GAP).map(String::from).collect(),
        sentence,
    })
}

/// If a rule names languages it must name this one, and likewise for strategies.
fn holds(conditions: &str, language: Language, settings: &Settings) -> bool {
    let names = |word: &str| conditions.split(' ').any(|condition| condition == word);
    let for_any_language = !Language::ALL.iter().any(|language| names(language.word()));
    let for_any_strategy = !names("strong") && !Strategy::WORDS.iter().any(|word| names(word));
    let strategy = settings.strategy;
    (for_any_language || names(language.word()))
        && (for_any_strategy || names(strategy.word()) || (strategy.is_strong() && names("strong")))
        && (!names("each") || settings.arms == Arms::Each)
}
