//! The words for choosing an arm: why each earlier one failed, and what each variable took.

use super::replacing::binders_met;
use super::{Sentence, store};
use crate::explain::prose::{count, list, quote, quoted};
use crate::semantics::context::raised;
use crate::semantics::{Mismatch, Rule, State, Step};
use crate::syntax::{Form, Name, Term, View};

/// The failed arms that get a line each. They are the last ones tried.
const MOST_FAILURES: usize = 12;

pub fn sentence(before: &State, step: &Step) -> Sentence {
    let (redex, account) = (&step.redex, &step.account);
    let (View::Match { subject, .. } | View::Try { body: subject, .. }) = redex.view() else {
        let why = account.failed.first().map(|failed| why_not(&failed.1)).unwrap_or_default();
        let then = match step.result.is_function() {
            true => {
                "OCaml matches parameters only once all the arguments have arrived, so this \
                     gives a function that takes the rest and then raises `Match_failure`."
            }
            false => "So `Match_failure` is raised.",
        };
        let text = format!("The pattern does not match: {why}. {then}");
        return Sentence { title: "fail to match".into(), text, details: Vec::new() };
    };
    let subject = quoted(raised(subject).unwrap_or(subject));
    let pattern = |arm: usize| match redex.at(&[arm]).map(Term::view) {
        Some(View::Arm { pattern, .. }) => quoted(pattern),
        _ => "The pattern".into(),
    };
    let skipped = account.failed.len().saturating_sub(MOST_FAILURES);
    let mut details = Vec::new();
    if skipped > 0 {
        details.push(format!("{} before these failed too.", count(skipped as u64, "arm")));
    }
    for (arm, mismatch) in &account.failed[skipped..] {
        details.push(format!("{} does not match: {}.", pattern(*arm), why_not(mismatch)));
    }
    let read = store::touched(step);
    details.extend((!read.is_empty()).then(|| read.trim_start().into()));
    let Some(arm) = account.arm else {
        let (title, text) = match step.rule {
            Rule::MatchNext => ("drop the arm", format!("The first arm does not take {subject}.")),
            Rule::Reraise => (
                "pass the exception on",
                format!("No arm takes {subject}, so it goes on past this handler."),
            ),
            _ => {
                ("fail to match", format!("No arm takes {subject}, so `Match_failure` is raised."))
            }
        };
        return Sentence { title: title.into(), text, details };
    };
    let (title, next) = match step.rule {
        Rule::MatchGuard => ("test the guard", "that arm's `when` guard is next"),
        Rule::Catch => ("catch the exception", "that handler is next"),
        _ => ("choose the arm", "that arm's body is next"),
    };
    let mut text = format!("{subject} matches {}, so {next}", pattern(arm));
    if account.bindings.is_empty() {
        text += ".";
    } else {
        text += &format!(", with its variables replaced.{}", binders_met(before, step));
        let takes = |(name, value): &(Name, Term)| {
            format!("{} takes {}", quote(&name.text()), quoted(value))
        };
        let taken = list(&mut account.bindings.iter().map(takes));
        details.push(format!("{} matches: {taken}.", pattern(arm)));
    }
    Sentence { title: title.into(), text, details }
}

fn why_not(Mismatch { pattern, found }: &Mismatch) -> String {
    let name = |term: &Term| match term.form() {
        Form::Construct(constructor) => quote(&constructor.name.text()),
        _ => quoted(term),
    };
    match pattern.form() {
        Form::Array => format!("{} has another length", quoted(found)),
        Form::Nil => format!("{} is not empty", quoted(found)),
        Form::Cons { .. } => "it needs an element, and `[]` has none".into(),
        Form::Construct(_) => format!("{} is not {}", name(found), name(pattern)),
        Form::Range(..) => format!("{} is outside {}", quoted(found), quoted(pattern)),
        Form::Or => format!("{} is none of {}", quoted(found), quoted(pattern)),
        _ => format!("{} is not {}", quoted(found), quoted(pattern)),
    }
}
