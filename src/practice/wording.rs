//! The sentences for each mistake, with the student's own variables and values in them.

use super::order::ancestors;
use super::{Diagnosis, Mistake};
use crate::explain::{self, quote, quoted};
use crate::semantics::{Bindings, Outcome, Rule, State, Step};
use crate::syntax::{Form, Name, Term, View, print};

fn steps(count: u64) -> String {
    explain::count(count, "step")
}

pub fn skipped(count: u64, from: &State) -> Diagnosis {
    let message = format!("This term is {} away, and `-->` takes exactly one.", steps(count));
    Diagnosis::new(Mistake::SkippedSteps, message).with_remedy(format!(
        "The next step only reduces {}. Give each step its own line, or write `-->*`.",
        quoted(from.focus())
    ))
}

pub fn miscounted(count: u64, claimed: u32) -> Diagnosis {
    let message = format!("This term is {} away, and the arrow says {claimed}.", steps(count));
    let mistake = if count > claimed.into() { Mistake::SkippedSteps } else { Mistake::Other };
    Diagnosis::new(mistake, message)
}

pub fn not_after(claimed: u32) -> Diagnosis {
    Diagnosis::new(Mistake::Other, format!("{} do not give this term.", steps(claimed.into())))
}

/// The innermost term around `path` that binds `name`.
fn binder_around<'a>(name: Name, term: &'a Term, path: &'a [usize]) -> Option<&'a Term> {
    ancestors(term, path).filter(|around| around.bound_names().contains(name)).last()
}

pub fn shadowing(name: Name, value: &Term, term: &Term, path: &[usize]) -> Diagnosis {
    let (binder, scope) = match binder_around(name, term, path).map(Term::form) {
        Some(Form::Let { .. }) => (format!("The inner `let {name}`"), "its body"),
        Some(Form::Fun { .. }) => (format!("The inner `fun {name}`"), "its body"),
        Some(Form::Rec) => (format!("The inner `rec {name}`"), "its body"),
        Some(Form::Arm) => ("An inner pattern".into(), "its arm"),
        _ => ("An inner binder".into(), "its scope"),
    };
    let message = format!(
        "{binder} binds a new `{name}`, which shadows the one being replaced. Substituting {} for \
         `{name}` stops there: the binder, and every `{name}` in {scope}, stay as they are.",
        quoted(value)
    );
    Diagnosis::new(Mistake::IgnoredShadowing, message)
}

pub fn missed(name: Name, value: &Term, count: usize, term: &Term, path: &[usize]) -> Diagnosis {
    let left = if count == 1 { "one is".into() } else { format!("{count} are") };
    let mut message =
        format!("{} replaces every free `{name}`, and {left} still there.", quoted(value));
    if let Some(Form::Let { .. }) = binder_around(name, term, path).map(Term::form) {
        message += &format!(
            " The inner `let {name}` shadows `{name}` only after its `in`, not in the expression \
             that it binds."
        );
    }
    Diagnosis::new(Mistake::MissedOccurrence, message)
}

/// Adds that the substitution was written on less of the term than was meant.
pub fn narrow_substitution(diagnosis: Diagnosis, atom: &Term) -> Diagnosis {
    let message = format!(
        "{} The substitution that you wrote applies only to {}. To cover more, put that in parentheses.",
        diagnosis.message,
        quoted(atom)
    );
    Diagnosis { message, ..diagnosis }
}

pub fn capture(captured: Name, name: Name, value: &Term) -> Diagnosis {
    let source = match value.form() {
        Form::Var(_) => format!("The `{captured}` that replaces `{name}` is a free variable"),
        _ => format!("`{captured}` is free in {}, which replaces `{name}`", quoted(value)),
    };
    let message = format!(
        "{source}. It has landed under another binder of `{captured}`, which captures it and \
         changes its meaning."
    );
    Diagnosis::new(Mistake::CapturedVariable, message).with_remedy(format!(
        "First give that binder a fresh name, such as `{captured}'`, and then substitute."
    ))
}

/// `None` unless the step chooses a branch or an arm.
pub fn branch(step: &Step) -> Option<Diagnosis> {
    let (message, remedy) = match step.redex.view() {
        View::Match { subject, arms } | View::Try { body: subject, arms } => {
            let taken =
                arms.iter().find(|arm| step.redex.position_of(arm.term) == step.account.arm)?;
            (
                format!(
                    "That is not the arm for {}. A `match` takes the first arm whose pattern fits.",
                    quoted(subject)
                ),
                format!("Here it is the arm for {}.", quoted(taken.pattern)),
            )
        }
        View::If { guard, .. } => {
            let (taken, right) =
                if step.rule == Rule::IfTrue { ("else", "then") } else { ("then", "else") };
            (
                format!("The guard is {}, and you took the `{taken}` branch.", quoted(guard)),
                format!("The `if` steps to its `{right}` branch."),
            )
        }
        _ => return None,
    };
    Some(Diagnosis::new(Mistake::WrongBranch, message).with_remedy(remedy))
}

pub fn arithmetic(step: &Step, written: Option<&Term>) -> Diagnosis {
    let written = written.map_or("that".into(), quoted);
    let message =
        format!("You chose the right redex, but {} is not {written}.", quoted(&step.redex));
    Diagnosis::new(Mistake::WrongArithmetic, message)
        .with_remedy(format!("It is {}.", quoted(&step.result)))
}

pub fn wrong_total(sum: &Term, written: &Term, right: &Term) -> Diagnosis {
    Diagnosis::new(Mistake::WrongArithmetic, format!("{} is not {}.", quoted(sum), quoted(written)))
        .with_remedy(format!("It is {}.", quoted(right)))
}

pub fn grouping(operation: &Term, group: &Term) -> Diagnosis {
    let message = format!(
        "You worked out {}, but that is not a part of this term. Its operators group so that \
         {} is one operand.",
        quoted(operation),
        quote(&format!("({})", print::brief(group)))
    );
    Diagnosis::new(Mistake::WrongOrder, message)
}

pub fn substitution_as_step(pending: &Bindings) -> Diagnosis {
    let written = pending.first().map(|(name, value)| format!("{}/{name}", print::brief(value)));
    let message = format!(
        "Carrying out {} is not a step. It belongs to the step that made it, and the two \
         lines are the same term.",
        quote(&format!("{{{}}}", written.unwrap_or_default()))
    );
    Diagnosis::new(Mistake::SubstitutionAsStep, message)
        .with_remedy("Write `=` here instead of `-->`.")
}

pub fn no_change(state: &State) -> Diagnosis {
    let message = "This is the same term as before, so no step has been taken.";
    Diagnosis::new(Mistake::Other, message)
        .with_remedy(format!("To respell a term, write `=`. {}", what_comes(state)))
}

pub fn other_step(from: &State) -> Diagnosis {
    Diagnosis::new(Mistake::Other, "No rule gives this term.").with_remedy(what_comes(from))
}

pub fn step_as_equality(count: u64) -> Diagnosis {
    let message = format!(
        "`=` is for the same term written another way, but this term is {} further on.",
        steps(count)
    );
    let arrow = if count == 1 { "-->" } else { "-->*" };
    Diagnosis::new(Mistake::Other, message).with_remedy(format!("Write `{arrow}` instead."))
}

pub fn unequal(substitutes: bool) -> Diagnosis {
    let message = match substitutes {
        true => "Carrying out the substitution does not give this term.",
        false => "`=` is for the same term written another way, and this is a different term.",
    };
    Diagnosis::new(Mistake::Other, message)
}

pub fn never_reached(last: Option<&State>) -> Diagnosis {
    let remedy = last.map_or("The run goes round in a loop without reaching it.".into(), |last| {
        format!("The run ends at {}.", quoted(&last.term()))
    });
    Diagnosis::new(Mistake::Other, "No number of steps gives this term.").with_remedy(remedy)
}

pub fn on_the_way(diagnosis: Diagnosis) -> Diagnosis {
    let message = format!("One wrong step on the way gives this term. {}", diagnosis.message);
    Diagnosis { message, ..diagnosis }
}

/// The next step in a sentence, or why there is none.
pub fn what_comes(state: &State) -> String {
    match state.record() {
        Ok(step) if step.rule == Rule::Define => {
            "The next step moves the definitions aside, and leaves their names in the term.".into()
        }
        Ok(step) => format!(
            "By the rule `{}`, {} steps to {}.",
            step.rule.name(),
            quoted(&step.redex),
            quoted(&step.result)
        ),
        Err(_) => ending(state),
    }
}

/// Why a state takes no step.
pub fn ending(state: &State) -> String {
    let focus = quoted(state.focus());
    match state.clone().step() {
        Err(Outcome::Value) if state.settings().strategy.is_strong() => {
            format!("{focus} is in normal form, so the trace ends there.")
        }
        Err(Outcome::Value) => format!("{focus} is a value, so the trace ends there."),
        Err(Outcome::Exception(_)) => format!("Nothing catches {focus}, so the trace ends there."),
        Err(Outcome::Stuck(_)) => {
            format!("No rule applies to {focus}, so the term is stuck. End the trace with `-/->`.")
        }
        _ => "The next step is too large to take.".into(),
    }
}
