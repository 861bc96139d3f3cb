//! The other settings that a course may have taught, under which a wrong trace may be right.

use crate::semantics::{Arms, Order, Recursion, Settings, Strategy, Substitution};
use crate::syntax::{Form, Language, Name, Term};

type Flip = fn(&mut Settings);

/// Those that change least come first, and free mode, which allows most, comes last. The two wrong
/// kinds of substitution are never among them.
pub fn alternatives(
    chosen: &Settings,
    language: Language,
    program: &Term,
) -> impl Iterator<Item = Settings> + use<> {
    use Strategy::{Applicative, Free, Name, Normal, Value};
    let is_lambda = language == Language::Lambda;
    let strategies = match is_lambda {
        true => [chosen.strategy, Normal, Applicative, Value, Name, Free],
        false => [chosen.strategy, Value, Name, Normal, Applicative, Free],
    };
    let has =
        |is_wanted: fn(&Form) -> bool| program.distinct_subterms().any(|it| is_wanted(it.form()));
    let has_arms = has(|form| matches!(form, Form::Arm | Form::Library(_)));
    let has_recursion = has(|form| matches!(form, Form::Let { recursive: true, .. }));
    let switches: [(bool, Flip); 4] = [
        (is_lambda, flip_letters),
        (true, flip_order),
        (has_arms, flip_arms),
        (has_recursion, flip_recursion),
    ];
    let switches: Vec<_> =
        switches.into_iter().filter_map(|(matters, flip)| matters.then_some(flip)).collect();
    let mut all: Vec<Settings> = Vec::new();
    for strategy in strategies {
        let mut subsets: Vec<usize> = (0..1 << switches.len()).collect();
        subsets.sort_by_cached_key(|subset| subset.count_ones() as usize);
        for subset in subsets {
            let mut other =
                Settings { strategy, substitution: Substitution::Correct, ..chosen.clone() };
            let flipped = switches.iter().enumerate().filter(|(bit, _)| subset >> bit & 1 == 1);
            flipped.for_each(|(_, flip)| flip(&mut other));
            // The order of operands matters only to the strategies that stay out of functions.
            let is_idle = strategy.is_strong() && other.order != chosen.order;
            if !is_idle && other != *chosen && !all.contains(&other) {
                all.push(other);
            }
        }
    }
    all.into_iter()
}

fn flip_letters(settings: &mut Settings) {
    settings.letters = !settings.letters;
}

fn flip_order(settings: &mut Settings) {
    settings.order = match settings.order {
        Order::LeftToRight => Order::RightToLeft,
        Order::RightToLeft => Order::LeftToRight,
    };
}

fn flip_arms(settings: &mut Settings) {
    settings.arms = match settings.arms {
        Arms::Skip => Arms::Each,
        Arms::Each => Arms::Skip,
    };
}

fn flip_recursion(settings: &mut Settings) {
    settings.recursion = match settings.recursion {
        Recursion::Named => Recursion::Rec,
        Recursion::Rec => Recursion::Named,
    };
}

/// The name and the value of each setting that `other` changes.
pub fn differences(chosen: &Settings, other: &Settings) -> Vec<(&'static str, String)> {
    let changed = Settings::names().filter(|name| chosen.get(name) != other.get(name));
    changed.filter_map(|name| Some((name, other.get(name)?))).collect()
}

/// Words that follow "The trace is right".
pub fn describe(settings: &[(&'static str, String)]) -> String {
    let phrase = |(name, value): &(&str, String)| match (*name, &value[..]) {
        ("strategy", "value") => "under call by value".into(),
        ("strategy", "name") => "under call by name".into(),
        ("strategy", "normal") => "in normal order".into(),
        ("strategy", "applicative") => "in applicative order".into(),
        ("strategy", "free") => "in free mode, where any redex may step".into(),
        ("order", "ltr") => "with operands evaluated from left to right".into(),
        ("order", "rtl") => "with operands evaluated from right to left".into(),
        ("arms", "each") => "with a step for each arm that does not match".into(),
        ("arms", "skip") => "with one step to the arm that matches".into(),
        ("recursion", "rec") => "with `let rec` read as `rec f -> e`".into(),
        ("recursion", "named") => "with recursive functions kept under their names".into(),
        ("letters", "on") => "with each letter read as a variable".into(),
        ("letters", "off") => "with names of several letters".into(),
        ("substitution", _) => "with correct substitution".into(),
        _ => format!("with `{name}={value}`"),
    };
    settings.iter().map(phrase).collect::<Vec<String>>().join(", and ")
}

pub fn free_variable(chosen: &Settings, name: Name) -> String {
    let strategy = describe(&[("strategy", chosen.strategy.word().into())]);
    format!("Evaluation {strategy} is stuck when it reaches the free variable `{name}`.")
}
