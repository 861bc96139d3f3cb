//! The words for a library function that takes one step.

use super::{gives, store};
use crate::explain::prose::quoted;
use crate::semantics::Step;
use crate::semantics::context::raised;
use crate::syntax::library::{Pretty, Primitive, Print, Random, Sorted};
use crate::syntax::{Form, Term, View};

pub fn sentence(step: &Step) -> (&'static str, String) {
    let printed = &step.account.printed;
    if !printed.is_empty() {
        let printed = quoted(&Term::string(printed.clone()));
        return ("print", format!("It prints {printed}, and gives {}.", quoted(&step.result)));
    }
    particular(step).unwrap_or_else(|| {
        ("use the library", format!("In one step, {}.{}", gives(step), store::touched(step)))
    })
}

/// For the functions whose call and result do not tell what happened.
fn particular(step: &Step) -> Option<(&'static str, String)> {
    let (function, arguments) = step.redex.spine();
    let called = primitive(function).filter(|_| raised(&step.result).is_none())?;
    let (first, last) = (*arguments.first()?, quoted(arguments.last()?));
    let (result, is_there) = (quoted(&step.result), is_ok(first));
    Some(match called {
        Primitive::Print(Print::Error | Print::Output)
            if arguments.len() == 1
                || primitive(first) == Some(Primitive::Print(Print::Stderr)) =>
        {
            (
                "print an error",
                format!("It sends {last} to `stderr`, which is not part of the output."),
            )
        }
        Primitive::Pretty(Pretty::Text | Pretty::Break | Pretty::Open | Pretty::Close) => {
            let why = "The formatter keeps this until it knows where its lines break.";
            ("format", format!("In one step, {}. {why}", gives(step)))
        }
        Primitive::Random(
            Random::Bits | Random::Int | Random::FullInt | Random::Float | Random::Bool,
        ) => (
            "draw at random",
            format!(
                "It draws {result}. Every run of this program draws the same, though OCaml's numbers differ."
            ),
        ),
        Primitive::Sorted(Sorted::Search) => {
            let (key, order) = (quoted(arguments.get(1)?), quoted(first));
            let text = match step.result.view() {
                View::Construct { argument: Some(place), .. } => {
                    let verb = if is_ok(&step.result) { "is" } else { "is absent, and would go" };
                    format!(
                        "In the order of {order}, {key} {verb} at position {} of {last}.",
                        quoted(place)
                    )
                }
                _ => format!(
                    "The search for {key} halves {last} again and again, by calling {order}."
                ),
            };
            ("look for the key", text)
        }
        Primitive::Sorted(Sorted::Insert) if is_there => (
            "add the element",
            format!("{} is there already, so the set is the same.", quoted(arguments.get(1)?)),
        ),
        Primitive::Sorted(Sorted::Delete) if !is_there => {
            ("remove the key", format!("The key is absent, so the result is {result} again."))
        }
        Primitive::Sorted(change @ (Sorted::Insert | Sorted::Bind | Sorted::Delete)) => (
            if change == Sorted::Delete { "remove the key" } else { "add the key" },
            format!("It builds {result}, and leaves {last} as it was."),
        ),
        _ => return None,
    })
}

fn primitive(term: &Term) -> Option<Primitive> {
    let Form::Library(library) = term.form() else { return None };
    library.primitive()
}

/// Whether a search found its key.
fn is_ok(place: &Term) -> bool {
    matches!(place.form(), Form::Construct(constructor) if constructor.name.text() == "Ok")
}
