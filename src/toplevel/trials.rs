//! Small calls that the checker made from a file's types, tried to see how they end.

use super::{Target, Toplevel};
use crate::limits::{TRIAL_WORK, TRIED_FUNCTIONS};
use crate::semantics::{Outcome, State, Timeline};
use crate::types::{Checked, Problem, Type};

#[derive(Default)]
pub(crate) struct Trials {
    /// For an ill-typed function, a call that gets stuck.
    pub stuck: Vec<String>,
    /// A well-typed call that gives a value.
    pub suggestion: Option<String>,
}

impl Toplevel {
    /// `suggested` is given if the file has only definitions, and is what [`Toplevel::suggestion`]
    /// found without types. That stands if it is well typed.
    pub fn trials(&self, checked: &Checked, suggested: Option<Option<&str>>) -> Trials {
        // A call runs after the last phrase, where a later definition may have taken the name.
        let is_last = |call: &str, phrase: usize| {
            let is_called =
                |name: &str| call.strip_prefix(name).is_some_and(|it| it.starts_with(' '));
            !checked.items.iter().any(|item| item.phrase > phrase && is_called(&item.name))
        };
        let stuck_call = |error: &Problem| {
            let mut calls = error.trials.iter().filter(|call| is_last(call, error.phrase));
            calls.find(|call| matches!(self.ending_of(call), Some(Outcome::Stuck(_)))).cloned()
        };
        let stuck = checked.errors.iter().take(TRIED_FUNCTIONS).filter_map(stuck_call).collect();
        let is_well_typed = |call| checked.type_of_text(usize::MAX, call).is_some();
        let functions = checked.items.iter().rev().filter(|it| matches!(it.ty, Type::Arrow(_)));
        let mut calls = functions.take(TRIED_FUNCTIONS).flat_map(|it| checked.sample_calls(it));
        let suggestion = match suggested {
            Some(call) if checked.errors.is_empty() && !call.is_some_and(is_well_typed) => {
                calls.find(|call| matches!(self.ending_of(call), Some(Outcome::Value)))
            }
            _ => None,
        };
        Trials { stuck, suggestion }
    }

    /// `None` if the call cannot be made, or does not end soon.
    fn ending_of(&self, call: &str) -> Option<Outcome> {
        let target = Target::Expression(self.file.read_after(call, self.settings.lang).ok()?);
        let program = self.is_ready(&target).then(|| self.program(&target).ok())??;
        Timeline::new(State::start(&program, &self.settings), TRIAL_WORK)
            .advance(TRIAL_WORK)
            .cloned()
    }
}
