//! Practice by prediction: a student gives a program's result.
//!
//! A wrong answer is diagnosed by running the program under each misconception, to find those
//! that would make the answer right.

mod exercise;

pub use exercise::PREDICTION_TOPICS;
pub(super) use exercise::exercise;

use super::Marked;
use crate::explain::quote;
use crate::limits::{PREDICTION_WORK, SCREEN_NODES};
use crate::semantics::big::Detail;
use crate::semantics::environment::{Evaluation, Misconception};
use crate::semantics::{Outcome, Scope, Settings, same_up_to_renaming};
use crate::syntax::{Form, Language, Program, Term, parse};

/// A program's result, under the right rules and under each wrong one. `None` is a failure.
pub struct Prediction {
    result: Option<Term>,
    rivals: Vec<(Misconception, Option<Term>)>,
}

impl Prediction {
    /// `earlier` has the phrases before a chosen one. The error says why there is nothing to ask.
    pub fn new(
        program: &Program,
        earlier: &[Term],
        settings: &Settings,
    ) -> Result<Prediction, &'static str> {
        let settings = Settings { scope: Scope::Lexical, ..settings.clone() };
        let run = |belief: Option<Misconception>| {
            let evaluation = Evaluation::new(program, earlier, &settings, u64::MAX, Detail::NONE);
            let evaluation = evaluation
                .map_err(|_| "The environment model cannot run it with these settings.")?;
            let mut evaluation = belief.into_iter().fold(evaluation, Evaluation::believing);
            evaluation.advance(PREDICTION_WORK);
            match evaluation.last().zip(evaluation.outcome()) {
                Some((last, Outcome::Value)) => {
                    Some(last.store().spell_out(last.focus(), SCREEN_NODES))
                        .filter(|value| value.size() <= SCREEN_NODES && is_written_value(value))
                        .map(Some)
                        .ok_or("Its result is too long to write, or holds a function.")
                }
                Some((_, Outcome::Stuck(_) | Outcome::Exception(_))) => Ok(None),
                _ => Err("It runs too long to follow by hand."),
            }
        };
        let rival = |belief| Some((belief, run(Some(belief)).ok()?));
        Ok(Prediction {
            result: run(None)?,
            rivals: Misconception::ALL.into_iter().filter_map(rival).collect(),
        })
    }

    /// The result as OCaml writes it, or `None` if the program fails.
    pub fn answer(&self) -> Option<String> {
        self.result.as_ref().map(Term::to_string)
    }

    /// Each misconception that changes the result, with what it gives.
    pub fn wrong_answers(&self) -> Vec<(Misconception, Option<String>)> {
        let wrong = self.rivals.iter().filter(|(_, result)| !is_same(result, &self.result));
        wrong.map(|(belief, result)| (*belief, result.as_ref().map(Term::to_string))).collect()
    }

    /// Judges an answer, and gives the misconceptions that would make a wrong one right. `None`
    /// claims that the program fails.
    pub fn mark(&self, answer: Option<&str>) -> (Marked, Vec<Misconception>) {
        let read = |text| {
            parse(text, Some(Language::Ocaml)).ok().map(|it| it.term).filter(is_written_value)
        };
        let answer = match answer.map(read) {
            Some(None) => {
                let remark =
                    "Write the result as OCaml would, such as `7`, `(1, 2)` or `[|3; 4|]`.";
                return (Marked::new(None, "Not a value", remark), Vec::new());
            }
            answer => answer.flatten(),
        };
        if is_same(&answer, &self.result) {
            return (Marked::right(&self.answer_sentence()), Vec::new());
        }
        let beliefs: Vec<_> =
            self.rivals.iter().filter(|it| is_same(&it.1, &answer)).map(|it| it.0).collect();
        let Some((first, others)) = beliefs.split_first() else {
            let remark = "Go through it line by line. For each name, find the binding that it means, \
                          and for each cell, every name that leads to it.";
            return (Marked::wrong("Not that", remark.into()), beliefs);
        };
        let (title, premise, truth) = words(*first);
        let mut marked =
            Marked::wrong(title, format!("That would be the result if {premise}. {truth}"));
        let others = others.iter().map(|belief| words(*belief));
        marked.remarks.extend(
            others.map(|(_, premise, truth)| format!("It would also be if {premise}. {truth}")),
        );
        (marked, beliefs)
    }

    pub fn answer_sentence(&self) -> String {
        self.answer()
            .map_or("The program fails.".into(), |it| format!("The program gives {}.", quote(&it)))
    }
}

/// A title, what is believed, and what is true.
fn words(belief: Misconception) -> (&'static str, &'static str, &'static str) {
    match belief {
        Misconception::BindingCopies => (
            "A name is not a copy",
            "giving an array or a reference another name copied it",
            "A `let` or a call copies only the location, so both names lead to one cell.",
        ),
        Misconception::ClosureCopies => (
            "A closure is not a snapshot",
            "a function kept a copy of the cells that it saw when it was made",
            "A closure keeps locations, and reads each cell as it is at the time of the call.",
        ),
        Misconception::DynamicScope => (
            "That is dynamic scope",
            "a function looked for its free variables where it is called",
            "OCaml looks where the function was defined, and later bindings change nothing there.",
        ),
        Misconception::VariablesDie => (
            "Variables outlive their call",
            "a call's variables were gone once it returned",
            "A closure keeps its environment for as long as the closure can be reached.",
        ),
    }
}

fn is_written_value(term: &Term) -> bool {
    let is_data = |part: &Term| {
        part.form().is_data() || matches!(part.form(), Form::Array | Form::MutableRecord(_))
    };
    term.distinct_subterms().all(is_data)
}

/// A record that was read is of another form than one that a cell holds, but prints the same.
fn is_same(a: &Option<Term>, b: &Option<Term>) -> bool {
    match (a, b) {
        (Some(a), Some(b)) => same_up_to_renaming(a, b) || a.to_string() == b.to_string(),
        _ => a.is_none() && b.is_none(),
    }
}
