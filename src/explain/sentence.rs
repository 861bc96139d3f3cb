//! What a step does and why, in words, with the program's own names and values.

mod labels;
mod library;
mod matching;
mod replacing;
mod store;

use std::fmt;

use super::line::path_to_raise;
use super::prose::{list, quote, quoted};
use super::{Code, Look, Marks};
use crate::limits::BRIEF_NODES;
use crate::semantics::context::raised;
use crate::semantics::definitions::code_of_function;
use crate::semantics::{Definition, Rule, State, Step};
use crate::syntax::{BindingList, Constant, Form, Function, Name, Operator, Term, View, print};
use replacing::replacing;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sentence {
    /// A few words, to follow "Next:".
    pub title: String,
    pub text: String,
    /// A line for each arm that was tried.
    pub details: Vec<String>,
}

impl fmt::Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)?;
        self.details.iter().try_for_each(|detail| write!(f, " {detail}"))
    }
}

/// Explains `step`, which is the step from `before`.
pub fn sentence(before: &State, step: &Step) -> Sentence {
    let (redex, result) = (&step.redex, &step.result);
    let (title, text) = match (step.rule, redex.view()) {
        (Rule::Primitive, View::Operator { .. }) => {
            ("do the operation", format!("Both operands are values, and {}.", gives(step)))
        }
        (Rule::Primitive, View::Negate { .. } | View::NegateFloat { .. }) => {
            ("do the operation", format!("The operand is a value, and {}.", gives(step)))
        }
        (Rule::IfTrue, _) => (
            "take the `then` branch",
            format!("The guard is `true`, so the `if` becomes {}.", quoted(result)),
        ),
        (Rule::IfFalse, View::If { no: None, .. }) => (
            "skip the `then` branch",
            "The guard is `false` and there is no `else`, so the `if` becomes `()`.".into(),
        ),
        (Rule::IfFalse, _) => (
            "take the `else` branch",
            format!("The guard is `false`, so the `if` becomes {}.", quoted(result)),
        ),
        (Rule::Let, View::Let { bindings, body, .. }) => {
            ("substitute for the `let`", binding(before, step, bindings, body))
        }
        (Rule::Apply, View::Apply { function, .. }) => return application(before, step, function),
        (Rule::Fst, View::Apply { argument, .. }) => {
            ("take the first part", format!("`fst` of {} is {}.", quoted(argument), quoted(result)))
        }
        (Rule::Snd, View::Apply { argument, .. }) => (
            "take the second part",
            format!("`snd` of {} is {}.", quoted(argument), quoted(result)),
        ),
        (Rule::Rec, _) => ("unroll the recursion", replacing(before, step, "It unrolls once")),
        (Rule::Define, _) => definition(step),
        (
            Rule::Match
            | Rule::MatchNext
            | Rule::MatchGuard
            | Rule::MatchFailure
            | Rule::Catch
            | Rule::Reraise,
            _,
        ) => return matching::sentence(before, step),
        (Rule::ShortCircuit, View::Operator { operator, left, right }) => {
            short_circuit(operator, left, right)
        }
        (Rule::Pipe, _) => (
            "pass the argument",
            format!("{} is another way to write {}.", quoted(redex), quoted(result)),
        ),
        (Rule::Library, _) => library::sentence(step),
        (Rule::Field, _) => ("read the field", format!("{} is {}.", quoted(redex), quoted(result))),
        (Rule::RecordWith, View::RecordWith { record, .. }) => (
            "copy the record",
            format!(
                "The copy is {}. The record {} does not change.",
                quoted(result),
                quoted(record)
            ),
        ),
        (Rule::Sequence, View::Sequence { first, .. }) => (
            "go past the `;`",
            format!("The left side has finished, so its value {} is dropped.", quoted(first)),
        ),
        (Rule::NextPhrase, View::Phrase { expression, .. }) => (
            "go on to the next phrase",
            format!("This phrase has finished, with the value {}.", quoted(expression)),
        ),
        (Rule::Assert, _) if raised(result).is_some() => (
            "fail the assertion",
            "The condition is `false`, so `assert` raises `Assert_failure`.".into(),
        ),
        (Rule::Assert, _) => {
            ("pass the assertion", "The condition is `true`, so it gives `()`.".into())
        }
        (Rule::Raise, _) => ("discard the context", discarding(before, step)),
        (Rule::TryValue, _) => (
            "leave the `try`",
            format!(
                "The body gave {} and raised nothing, so no handler is needed.",
                quoted(result)
            ),
        ),
        (
            Rule::Allocate | Rule::Read | Rule::Write | Rule::Force | Rule::Fill | Rule::RecValue,
            _,
        ) => store::sentence(before, step),
        (Rule::While, View::While { guard, .. }) => (
            "unroll the loop",
            format!(
                "If {} gives `true`, the body runs and the whole loop comes again. If not, the loop gives `()`.",
                quoted(guard)
            ),
        ),
        (Rule::For, View::For { first, down, last, .. }) => match result.form() {
            Form::Sequence => {
                let reason = format!("{} is not past {}", quoted(first), quoted(last));
                (
                    "take a turn of the loop",
                    replacing(before, step, &reason)
                        + " The rest of the loop comes after this turn.",
                )
            }
            _ => {
                let (first, past, last) =
                    (quoted(first), if down { "below" } else { "above" }, quoted(last));
                (
                    "leave the loop",
                    format!("{first} is {past} {last}, so the loop is over, and gives `()`."),
                )
            }
        },
        (Rule::ApplyLabels, _) => return labels::sentence(before, step),
        (Rule::ApplyFunctor, View::Instance { written, functor, .. }) => {
            ("apply the functor", instantiation(step, &written.name, functor))
        }
        // The words above name the parts of one form. For any other, say only what is certain.
        (
            Rule::Primitive
            | Rule::Let
            | Rule::Apply
            | Rule::Fst
            | Rule::Snd
            | Rule::ShortCircuit
            | Rule::RecordWith
            | Rule::Sequence
            | Rule::While
            | Rule::For
            | Rule::ApplyFunctor
            | Rule::NextPhrase,
            _,
        ) => ("take the step", format!("In one step, {}.", gives(step))),
    };
    Sentence { title: title.into(), text, details: Vec::new() }
}

fn short_circuit(operator: Operator, left: &Term, right: &Term) -> (&'static str, String) {
    let settles = *left.form() == Form::Constant(Constant::Bool(operator == Operator::Or));
    let (left, right) = (quoted(left), quoted(right));
    match settles {
        true => (
            "skip the right operand",
            format!("{left} on the left settles it, so {right} is never evaluated."),
        ),
        false => (
            "go on to the right operand",
            format!("{left} on the left does not settle it, so the answer is {right}."),
        ),
    }
}

/// "`1 + 2` gives `3`", or what it raises.
fn gives(step: &Step) -> String {
    match raised(&step.result) {
        Some(exception) => format!("{} raises {}", quoted(&step.redex), quoted(exception)),
        None => format!("{} gives {}", quoted(&step.redex), quoted(&step.result)),
    }
}

fn binding(before: &State, step: &Step, bindings: BindingList, body: &Term) -> String {
    if *body.form() == Form::End {
        return format!("This is the last phrase, so the result is {}.", quoted(&step.result));
    }
    let reason = match bindings.iter().all(|binding| binding.bound.is_value()) {
        true if bindings.only().is_none() => "The bound expressions are values",
        true => "The bound expression is a value",
        false => "This strategy does not evaluate the bound expression first",
    };
    replacing(before, step, reason)
}

fn application(before: &State, step: &Step, function: &Term) -> Sentence {
    let called = step.account.called.as_ref();
    let arguments = step.redex.spine().1;
    let arguments =
        if called.is_some() { &arguments[..] } else { &arguments[arguments.len() - 1..] };
    let reason = match (arguments.len(), arguments.iter().all(|argument| argument.is_value())) {
        (1, true) => "Its argument is a value",
        (_, true) => "Its arguments are values",
        (_, false) => "This strategy does not evaluate arguments first",
    };
    let code = called.and_then(code_of_function);
    let body = code.as_ref().unwrap_or(function);
    let mut body = std::iter::successors(Some(body), |code| match code.view() {
        View::Fun { body, .. } => Some(body),
        _ => None,
    });
    let matched = match (body.nth(arguments.len() - 1).map(Term::form), arguments.last()) {
        (Some(Form::Function), Some(last)) => {
            Some(format!("The arms of the `function` become a `match` on {}.", quoted(last)))
        }
        _ => None,
    };
    let text = match matched {
        Some(matched) if step.account.bindings.is_empty() => matched,
        Some(matched) => format!("{} {matched}", replacing(before, step, reason)),
        None => replacing(before, step, reason),
    };
    let title = called.map_or("apply the function".into(), |f| format!("call {}", quoted(f)));
    Sentence { title, text, details: Vec::new() }
}

fn definition(step: &Step) -> (&'static str, String) {
    let (mut functions, mut declarations) = (Vec::new(), 0);
    for definition in &step.account.defined {
        match definition {
            Definition::Functions(group) => functions.extend(&group.functions),
            Definition::Declaration(_) => declarations += 1,
        }
    }
    let label = |function: &&Function| quote(&Function::label(function.name, function.serial));
    let names = list(&mut functions.iter().map(label));
    let mut text = match (functions.len(), declarations) {
        (0, 1) => "The declaration moves to the definitions. It has nothing to evaluate.".into(),
        (0, _) => "The declarations move to the definitions. They have nothing to evaluate.".into(),
        (1, _) => format!("{names} moves to the definitions, and its name now stands for it."),
        _ => format!("{names} move to the definitions, and their names now stand for them."),
    };
    if let Some(function) = functions.iter().find(|function| function.serial > 1) {
        let name = quote(&function.name.text());
        text += &format!(" The name {name} is taken, so the new one shows as {}.", label(function));
    }
    ("record the definition", text)
}

fn instantiation(step: &Step, module: &str, functor: &Term) -> String {
    let mut text = format!("The definitions in {} are copied here", quoted(functor));
    if !module.is_empty() {
        text += &format!(", under the name {}", quote(module));
    }
    let mut becomes = step
        .account
        .bindings
        .iter()
        .map(|(name, value)| format!("{} becomes {}", quote(&name.text()), quoted(value)));
    match step.account.bindings.is_empty() {
        true => text + ".",
        false => format!("{text}. In the copy, {}.", list(&mut becomes)),
    }
}

fn discarding(before: &State, step: &Step) -> String {
    let with_hole = path_to_raise(before, step).and_then(|path| {
        let context = step.redex.replace_at(&path, Term::var(Name::new("□")))?;
        let look = Look { budget: BRIEF_NODES, ..Look::default() };
        Some(Code::marked(&context, &[(path, Marks::NONE)], look, &[]).text().to_string())
    });
    let context = quote(&with_hole.unwrap_or_else(|| print::brief(&step.redex)));
    let exception = quoted(raised(&step.result).unwrap_or(&step.result));
    let reach = if before.depth() == 0 {
        "No handler is around it"
    } else {
        "It goes to the nearest handler"
    };
    format!(
        "{exception} was raised, so the work that was waiting for a value, {context}, is thrown \
         away. {reach}."
    )
}
