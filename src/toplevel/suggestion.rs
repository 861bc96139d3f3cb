//! A call of one of a file's own functions, for a reader who has written no test yet.
//!
//! It tries small arguments until a call gives a value, which needs no types. If that finds no
//! well-typed call, `trials.rs` makes one from the types.

use super::Toplevel;
use super::structure::top_level_names;
use crate::limits::SUGGESTION_WORK;
use crate::semantics::{Outcome, State, Timeline};
use crate::syntax::{Census, Form, Name, Term};

/// Tried in this order, and then the file's own types. An integer suits a parameter of any type.
const ARGUMENTS: [&str; 8] =
    ["3", "[3; 1; 2]", "\"abc\"", "2.5", "true", "(1, 2)", "(fun x -> x + 1)", "()"];

const MOST_ARGUMENTS: usize = 3;

/// Only the last few functions of a file are tried.
const FUNCTIONS_TRIED: usize = 12;

/// The work after which one call is given up.
const WORK_A_CALL: u64 = 3_000;

/// A call of more steps than this is no better to start with than one of this many.
const ENOUGH_STEPS: u64 = 30;

impl Toplevel {
    /// Of the calls that give a value, one that takes some steps, and is late in the file.
    pub fn suggestion(&self) -> Option<String> {
        let texts = ARGUMENTS.into_iter().chain(self.file.samples.iter().map(String::as_str));
        let read = |text| Some((text, self.file.read_after(text, self.settings.lang).ok()?.term));
        let arguments: Vec<(&str, Term)> = texts.filter_map(read).collect();
        let names = self.file.phrases.iter().rev().flat_map(|it| top_level_names(&it.term));
        // A signature may hide a name.
        let is_callable = |name: &Name| {
            !name.is_symbolic() && self.file.read_after(&name.text(), self.settings.lang).is_ok()
        };
        let functions = names.filter_map(|name| {
            self.final_value(name).filter(|value| is_own_function(value)).map(|value| (name, value))
        });
        let functions = functions.take(4 * FUNCTIONS_TRIED).filter(|(name, _)| is_callable(name));
        let mut best: Option<(u64, String)> = None;
        for (name, function) in functions.take(FUNCTIONS_TRIED) {
            let Some((steps, call)) = self.call_of(name, function, &arguments) else { continue };
            if steps >= ENOUGH_STEPS {
                return Some(call);
            }
            best = best.filter(|(most, _)| *most >= steps).or(Some((steps, call)));
        }
        best.map(|(_, call)| call)
    }

    /// The first call that gives a value and no function, with its number of steps.
    fn call_of(
        &self,
        name: Name,
        function: &Term,
        arguments: &[(&str, Term)],
    ) -> Option<(u64, String)> {
        let (start, mut spent) = (Census::now(), 0);
        for count in function.missing_arguments().max(1)..=MOST_ARGUMENTS {
            for choice in 0..arguments.len().pow(count as u32) {
                // The digits of `choice` pick the arguments.
                let digits =
                    (0..count as u32).rev().map(|place| choice / arguments.len().pow(place));
                let chosen: Vec<_> =
                    digits.map(|digit| &arguments[digit % arguments.len()]).collect();
                let call =
                    chosen.iter().fold(function.clone(), |f, it| Term::apply(f, it.1.clone()));
                let first = State::of_term(
                    &call.after(self.store_before(self.file.phrases.len()).into_iter()),
                    self.file.program.language,
                    &self.settings,
                );
                let mut run = Timeline::new(first, WORK_A_CALL);
                let has_value = matches!(run.advance(WORK_A_CALL), Some(Outcome::Value));
                if has_value && run.last().focus().is_function() {
                    break;
                }
                if has_value {
                    let words = chosen.iter().map(|(text, _)| format!(" {text}"));
                    return Some((run.len(), name.to_string() + &words.collect::<String>()));
                }
                spent += 1 + run.len();
                if spent + start.work_since() > SUGGESTION_WORK / FUNCTIONS_TRIED as u64 {
                    return None;
                }
            }
        }
        None
    }
}

/// A functor cannot be called, and what one of the library's has defined is not the file's own.
fn is_own_function(value: &Term) -> bool {
    match value.form() {
        Form::Named(named) => {
            !value.is_from_library() && !matches!(named.function().body.form(), Form::Functor(_))
        }
        form => value.is_function() && !matches!(form, Form::Functor(_)),
    }
}
