//! How a run ended, in words that a beginner can act on.

mod limit;
mod stuck;
mod unbound;

use std::fmt;

pub use stuck::stuck_message;

use super::order_note;
use super::prose::{count, number, quote, quoted};
use crate::limits;
use crate::semantics::{Limit, Outcome, State, Stuck, Substitution, Timeline};
use crate::syntax::{Diagnostic, Form, Language, Note, Operator, Program, Slip, Term};

/// Notes of the parser that one ending repeats.
const MOST_NOTES: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ending {
    /// The word used in JSON and in `data-outcome`.
    pub kind: &'static str,
    pub title: &'static str,
    /// It starts with the textbook's phrase where there is one.
    pub message: String,
    pub hints: Vec<String>,
    /// Places in the program that are legal, but are likely to be the cause.
    pub notes: Vec<Diagnostic>,
    /// Whether the run would go on if it were allowed more steps.
    pub can_continue: bool,
}

pub fn ending(program: &Program, last: &State, outcome: &Outcome) -> Ending {
    let steps = count(last.index(), "step");
    let blamed = program.notes.iter().filter(|note| explains(note, last.focus(), outcome));
    let notes: Vec<_> = blamed.take(MOST_NOTES).map(|note| note.diagnostic.clone()).collect();
    let mut hints = Vec::new();
    let (title, message) = match outcome {
        Outcome::Value if last.settings().strategy.is_strong() => {
            ("Normal form", format!("No redex is left after {steps}."))
        }
        Outcome::Value => {
            let mut message = format!("{} is a value, reached in {steps}.", quoted(last.focus()));
            let shown = last.store().spell_out(last.focus(), limits::SCREEN_NODES);
            if shown.shape() != last.focus().shape() {
                message += &format!(" With its cells filled in, it is {}.", quoted(&shown));
            }
            ("Value", message)
        }
        Outcome::Stuck(why) => {
            let (language, hint) = match why {
                Stuck::Unbound(name) => {
                    // `auto` reads `exit 0` as Core OCaml, but its author means OCaml's `exit`.
                    let language = last.settings().lang.unwrap_or(Language::Ocaml);
                    (language, unbound::hint(*name, program, language))
                }
                _ => (last.language(), stuck::hint(last.focus(), why)),
            };
            hints.extend(hint.filter(|_| notes.is_empty()));
            ("Stuck", stuck_message(last.focus(), why, language))
        }
        Outcome::Exception(exception) => {
            hints.extend(cause(exception).map(String::from));
            let exception = quoted(&last.store().spell_out(exception, limits::SCREEN_NODES));
            ("Exception", format!("Exception {exception} was raised, and no `try` caught it."))
        }
        Outcome::Loop { first } => {
            let (again, first) = (number(last.index()), number(*first));
            let cells = if last.store().is_untouched() { "" } else { " with the same cells," };
            let message = format!(
                "The term at step {again} is the one at step {first} again,{cells} so this program loops \
                 forever and never reaches a value."
            );
            ("Loop", message)
        }
        Outcome::Limit(limit) => {
            let cause = limit::cause_of_depth(*limit, program, last);
            let sentences: Vec<String> =
                [limit::reached(*limit)].into_iter().chain(cause).collect();
            ("Limit", format!("Stopped after {steps}: {}", sentences.join(" ")))
        }
    };
    if last.settings().substitution != Substitution::Correct {
        hints
            .push("This run substitutes wrongly on purpose. OCaml may give another result.".into());
    }
    Ending {
        kind: outcome.word(),
        title,
        message,
        hints,
        notes,
        can_continue: matches!(outcome, Outcome::Limit(Limit::Steps)),
    }
}

/// The ending for someone who has waited for the whole run, and can wait about as long again.
pub fn full_ending(program: &Program, timeline: &Timeline) -> Option<Ending> {
    let work = limits::ORDER_NOTE_WORK.saturating_add(timeline.len().saturating_mul(16));
    Ending::comparing_orders(program, timeline, work)
}

impl Ending {
    /// The ending of a run that has one. It may run the program again from right to left.
    pub fn of(program: &Program, timeline: &Timeline) -> Option<Ending> {
        Ending::comparing_orders(program, timeline, limits::ORDER_NOTE_WORK)
    }

    /// The same, with `work` to spend on the run from right to left.
    pub fn comparing_orders(program: &Program, timeline: &Timeline, work: u64) -> Option<Ending> {
        let mut ending = ending(program, timeline.last(), timeline.outcome()?);
        ending.hints.extend(order_note(timeline, work));
        Some(ending)
    }

    /// The end of a written trace that stops short of the end of its run.
    pub(super) fn too_long(steps: u64) -> Ending {
        let (steps, megabytes) = (count(steps, "step"), limits::TRACE_BYTES / 1_000_000);
        Ending {
            kind: "limit",
            title: "Limit",
            message: format!("Stopped after {steps}: the trace has grown past {megabytes} MB."),
            hints: vec!["`eval` gives the value without the steps.".into()],
            notes: Vec::new(),
            can_continue: false,
        }
    }

    /// Whether a hint says that the run would end otherwise from right to left.
    pub fn depends_on_order(&self) -> bool {
        self.hints.iter().any(|hint| super::order_note::is_order_note(hint))
    }

    /// The hints, and then the notes without their places.
    pub fn advice(&self) -> Vec<String> {
        self.hints.iter().cloned().chain(self.notes.iter().map(Diagnostic::to_string)).collect()
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.advice().iter().try_for_each(|advice| write!(f, " {advice}"))
    }
}

/// Why the language itself raises an exception.
fn cause(exception: &Term) -> Option<&'static str> {
    let Form::Construct(constructor) = exception.form() else { return None };
    match &*constructor.name.text() {
        "Match_failure" => Some("No pattern matched a value. Is a case missing?"),
        "Assert_failure" => Some("The condition of an `assert` was `false`."),
        _ => None,
    }
}

/// Whether a slip can lead to this kind of trouble.
fn explains(note: &Note, focus: &Term, outcome: &Outcome) -> bool {
    let is_named = |term: &Term, name: &str| match term.form() {
        Form::Construct(constructor) => constructor.name.text() == name,
        _ => false,
    };
    match (note.slip, outcome) {
        // A misread lambda term often runs without trouble, to a wrong result.
        (Slip::JoinedLetters, _) => true,
        (_, Outcome::Value | Outcome::Loop { .. } | Outcome::Limit(_)) => false,
        (Slip::Directive, _) => matches!(outcome, Outcome::Stuck(Stuck::Unbound(_))),
        (Slip::NegativeArgument, _) => {
            matches!(focus.form(), Form::Operator(Operator::Subtract | Operator::FloatSubtract))
        }
        (Slip::CommaInList, Outcome::Exception(_)) => true,
        (Slip::CommaInList, Outcome::Stuck(_)) => {
            focus.distinct_subterms().take(limits::SCREEN_NODES).any(|t| *t.form() == Form::Tuple)
        }
        (Slip::NestedMatch | Slip::CapitalName, Outcome::Exception(exception)) => {
            is_named(exception, "Match_failure")
        }
        (Slip::NestedMatch, Outcome::Stuck(why)) => {
            matches!(why, Stuck::Pattern { .. } | Stuck::Unbound(_))
        }
        (Slip::CapitalName, Outcome::Stuck(why)) => !matches!(why, Stuck::Unbound(_)),
        (Slip::MissingRec, Outcome::Stuck(Stuck::Unbound(name))) => {
            note.diagnostic.message.contains(&quote(&name.text()))
        }
        (Slip::MissingRec, _) => false,
    }
}
