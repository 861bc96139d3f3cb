//! The words for a step's substitution: what goes where, what stops it, and what it renames.

use crate::explain::prose::{list, number, quote, quoted};
use crate::explain::sites::Sites;
use crate::semantics::{Rule, State, Step, Substitution};
use crate::syntax::{Form, Name, Term};

/// "{reason}, so `5` replaces `x` in two places." and what else there is to say.
pub fn replacing(before: &State, step: &Step, reason: &str) -> String {
    let (account, kind) = (&step.account, before.settings().substitution);
    if account.bindings.is_empty() {
        return format!("{reason}. The pattern binds no variable, so the body is next as it is.");
    }
    let sites = sites(step, kind);
    let partial = sites.iter().any(|sites| sites.partial);
    let uses = |name: Name| sites.iter().flat_map(|s| &s.replaced).filter(|&&n| n == name).count();
    let is_used = |name: Name| {
        account.substitutions.iter().any(|each| each.body.free_names().contains(name))
            || (kind == Substitution::IgnoreShadowing && uses(name) > 0)
    };
    let mut used = account.bindings.iter().filter(|binding| is_used(binding.0)).peekable();
    let mut text = format!("{reason}.");
    if used.peek().is_some() {
        let mut clauses = used.map(|(name, value)| {
            let value = match (step.rule, step.redex.form()) {
                (Rule::Rec, Form::Rec) => "the whole `rec` term".into(),
                _ => quoted(value),
            };
            format!("{value} replaces {}{}", quote(&name.text()), places(uses(*name), partial))
        });
        text = format!("{reason}, so {}.", list(&mut clauses));
    }
    let unused: Vec<_> = account.bindings.iter().filter(|binding| !is_used(binding.0)).collect();
    match unused[..] {
        [] => {}
        [(name, value)] => {
            let (name, value) = (quote(&name.text()), quoted(value));
            text += &format!(" The body has no free {name}, so {value} is not used.");
        }
        _ => {
            let names = list(&mut unused.iter().map(|(name, _)| quote(&name.text())));
            text += &format!(" {names} are not free in the body, so their values are not used.");
        }
    }
    text + &binders(&sites, kind)
}

/// Only what there is to say about the binders that the substitution meets.
pub fn binders_met(before: &State, step: &Step) -> String {
    let kind = before.settings().substitution;
    binders(&sites(step, kind), kind)
}

fn sites(step: &Step, kind: Substitution) -> Vec<Sites> {
    step.account.substitutions.iter().map(|each| Sites::new(each, &step.result, kind)).collect()
}

fn binders(sites: &[Sites], kind: Substitution) -> String {
    let mut text = String::new();
    if let Some((name, binding)) = sites.iter().flat_map(|sites| &sites.stops).next() {
        text += &stopping(*name, binding);
    }
    if let Some((old, new)) = sites.iter().flat_map(|sites| &sites.renamed).next() {
        let (old, new) = (quote(&old.text()), quote(&new.text()));
        text += &format!(
            " The binder {old} is first renamed to {new}, or it would capture the free {old} that \
             is coming in."
        );
    }
    text + match kind {
        Substitution::Correct => "",
        Substitution::IgnoreShadowing => " This substitution is wrong: no binder stops it.",
        Substitution::Capture => " This substitution is wrong: it never renames a binder.",
    }
}

fn places(count: usize, partial: bool) -> String {
    const WORDS: [&str; 8] = ["two", "three", "four", "five", "six", "seven", "eight", "nine"];
    match count {
        _ if partial => " throughout".into(),
        0 | 1 => String::new(),
        2..=9 => format!(" in {} places", WORDS[count - 2]),
        _ => format!(" in {} places", number(count as u64)),
    }
}

fn stopping(name: Name, binding: &Term) -> String {
    let binder = match binding.form() {
        Form::Let { top: true, .. } => "A later `let`".into(),
        Form::Let { .. } => "The inner `let`".into(),
        Form::Arm => "An inner arm".into(),
        _ => format!("The inner `{}`", binding.form().name()),
    };
    format!(" {binder} binds a new {}, so its scope is left alone.", quote(&name.text()))
}
