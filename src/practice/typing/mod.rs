//! Practice on the book's inference: a student gives a term's type, its constraints or a unifier.
//!
//! An answer is judged by what it means, so any order, any names for the variables and either side
//! of `=` will do. A wrong answer is told where to look, and not what to write.

mod constraints;
mod exercise;
mod of_type;
mod unifier;

pub use exercise::TYPING_TOPICS;
pub(super) use exercise::exercise;

use crate::derivation::ROOT;
use crate::explain::typing::{binding, equation, joined};
use crate::explain::{count, quote};
use crate::limits::ANSWER_ITEMS;
use crate::syntax::Diagnostic;
use crate::types::Type;
use crate::types::book::{Renaming, Typing};

/// What the student is asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    #[default]
    Type,
    Constraints,
    Unifier,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Marked {
    /// `None` if the answer could not be read or judged.
    pub is_right: Option<bool>,
    pub title: String,
    /// What is missing or wrong. Code stands between backquotes.
    pub remarks: Vec<String>,
}

impl Marked {
    pub(super) fn new(is_right: Option<bool>, title: &str, remark: impl Into<String>) -> Marked {
        Marked { is_right, title: title.into(), remarks: vec![remark.into()] }
    }

    pub(super) fn right(remark: &str) -> Marked {
        Marked::new(Some(true), "Right", remark)
    }

    pub(super) fn wrong(title: &str, remark: String) -> Marked {
        Marked::new(Some(false), title, remark)
    }

    fn unreadable(problem: &Diagnostic, answer: &str) -> Marked {
        let before = answer.get(..problem.span.start).unwrap_or_default().trim_end();
        let start = before.char_indices().rev().take(20).last().map_or(0, |(at, _)| at);
        let place = match before[start..].lines().last() {
            Some(text) => format!(" Look just after {}.", quote(text.trim())),
            None => String::new(),
        };
        Marked::new(None, &problem.title, [&problem.message[..], &place].concat())
    }

    fn too_long() -> Marked {
        let most = format!("An answer may have {ANSWER_ITEMS} constraints or bindings at most.");
        Marked::new(None, "Too long to judge", most)
    }
}

impl Task {
    /// The task of a topic, if that is one of [`TYPING_TOPICS`].
    pub fn of_topic(topic: &str) -> Option<Task> {
        TYPING_TOPICS.iter().find(|known| known.0 == topic).map(|known| known.2)
    }

    /// Whether the inference got far enough for the task to have an answer.
    pub fn can_ask(self, typing: &Typing) -> bool {
        typing.unification.is_some() && !typing.is_unfinished()
    }

    pub fn question(self) -> &'static str {
        match self {
            Task::Type => "Give the most general type of this term, as in `'a list -> int`.",
            Task::Constraints => {
                "Give the constraints that the book's rules make for this term, as in \
                 `'a = int, 'b = 'a -> 'c`. Any order and any names will do."
            }
            Task::Unifier => {
                "Give a most general unifier of these constraints, as in `{int / 'a}; {bool / 'b}`."
            }
        }
    }

    /// Judges an answer. `None` claims that there is no type, or no unifier.
    pub fn mark(self, typing: &Typing, answer: Option<&str>) -> Marked {
        let is_solvable = typing.solved_type().is_some();
        match (self, answer) {
            (Task::Constraints, _) => constraints::mark(typing, answer.unwrap_or_default()),
            (_, None) if !is_solvable => Marked::right(&typing.ending_sentence().text),
            (Task::Type, None) => {
                Marked::wrong("It has a type", "Its constraints have a solution.".into())
            }
            (Task::Unifier, None) => {
                Marked::wrong("There is one", "No clash or occurs check stops unification.".into())
            }
            (Task::Type, Some(answer)) => of_type::mark(typing, answer),
            (Task::Unifier, Some(answer)) => unifier::mark(typing, answer),
        }
    }

    pub fn hint(self, typing: &Typing) -> String {
        let constraints = typing.sides_of(&typing.solved);
        match (self, &typing.judgements[ROOT].ty, constraints.first()) {
            (Task::Type, Some(ty), _) => {
                let all = joined(&mut constraints.iter().map(equation), ", ", usize::MAX);
                format!("The rules give the type `{ty}`, under the constraints {}.", quote(&all))
            }
            (Task::Unifier, _, Some(first)) => format!(
                "Start with {}. Bind a variable or split both sides, and apply each binding to the \
                 constraints that remain.",
                quote(&equation(first))
            ),
            _ => format!(
                "The term has {}. An application adds one, and an `if` three, less any repeats. \
                 Read `a + b` as `( + ) a b`.",
                count(constraints.len() as u64, "constraint")
            ),
        }
    }

    /// The book's own answer, or `None` if there is no type and no unifier.
    pub fn answer(self, typing: &Typing) -> Option<String> {
        Some(match self {
            Task::Type => Renaming::default().rename(typing.solved_type()?).to_string(),
            Task::Constraints => {
                joined(&mut typing.sides_of(&typing.solved).iter().map(equation), ", ", usize::MAX)
            }
            Task::Unifier => {
                let unification = typing.unification.as_ref().filter(|it| it.is_solved())?;
                joined(&mut unification.solution.bindings.iter().map(binding), "; ", usize::MAX)
            }
        })
    }
}

/// Whether `specific` is `general` with types in place of some variables, which it adds to `found`.
fn is_instance(general: &Type, specific: &Type, found: &mut Vec<[Type; 2]>) -> bool {
    if !matches!(general, Type::Variable(_)) {
        let mut parts = general.parts().iter().zip(specific.parts());
        return general.has_form_of(specific)
            && parts.all(|(it, other)| is_instance(it, other, found));
    }
    match found.iter().find(|[variable, _]| variable == general) {
        Some([_, ty]) => ty == specific,
        None => {
            found.push([general.clone(), specific.clone()]);
            true
        }
    }
}
