//! The words for a call with labels: which argument went to which parameter, and which were left out.

use super::Sentence;
use super::replacing::binders_met;
use crate::explain::prose::{quote, quoted};
use crate::semantics::labels::{Passed, Source};
use crate::semantics::{State, Step};
use crate::syntax::Form;

/// The parameters that get a line each.
const MOST_PARAMETERS: usize = 12;

pub fn sentence(before: &State, step: &Step) -> Sentence {
    let (called, passed) = (step.account.called.as_ref(), &step.account.passed);
    let title = called.map_or("apply the function".into(), |f| format!("call {}", quoted(f)));
    let text = if passed.is_empty() {
        format!("The arguments are passed on, which gives {}.", quoted(&step.result))
    } else if passed.iter().any(|it| matches!(it.source, Source::Later)) {
        "Labels say where the arguments go. Some are missing, so the result is a function that waits for them.".into()
    } else {
        "Labels say where the arguments go, and each replaces its parameter in the body.".into()
    };
    let details = passed.iter().take(MOST_PARAMETERS).map(detail).collect();
    Sentence { title, text: text + &binders_met(before, step), details }
}

fn detail(Passed { label, pattern, source }: &Passed) -> String {
    let parameter = label.map_or_else(|| quoted(pattern), |label| quote(&label.to_string()));
    match source {
        Source::Argument(argument) => match (argument.form(), label) {
            (Form::Label(_), _) => format!("{} goes to {parameter}.", quoted(argument)),
            (_, None) => {
                format!("{}, the next without a label, goes to {parameter}.", quoted(argument))
            }
            (_, Some(_)) => format!(
                "{} goes to {parameter} by its position, as the call has no labels.",
                quoted(argument)
            ),
        },
        Source::Default(default) => {
            format!("{parameter} gets no value, so its default {} is used.", quoted(default))
        }
        Source::Nothing => format!("{parameter} is left out, so it is `None`."),
        Source::Later => format!("{parameter} is still to come."),
    }
}
