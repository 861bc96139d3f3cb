//! Why no rule fits a term that is not a value, and what its author may have meant.

use crate::explain::prose::{quote, quoted, sort_of, what_is};
use crate::semantics::Stuck;
use crate::syntax::library::standard;
use crate::syntax::{Form, Language, Operator, Term, View};

const INTEGER: &str = "an integer";
const FLOAT: &str = "a float";
const STRING: &str = "a string";
const LIST: &str = "a list";

/// `redex` is the term at fault, with its operands evaluated.
pub fn stuck_message(redex: &Term, stuck: &Stuck, language: Language) -> String {
    let culprit = inspected(redex);
    match stuck {
        Stuck::Unbound(name)
            if language == Language::Ocaml && standard::is_missing(&name.text()) =>
        {
            format!(
                "{} is in OCaml's standard library, but Substep does not have it.",
                quoted(&Term::var(*name))
            )
        }
        Stuck::Unbound(name) => format!(
            "Unbound variable {}: nothing around it binds that name, so no value replaced it.",
            quote(&name.text())
        ),
        Stuck::Guard if *redex.form() == Form::Assert => {
            format!("The condition of `assert` must be a boolean, but {}.", what_is(culprit))
        }
        Stuck::Guard => format!("Guard of if must have type bool, but {}.", what_is(culprit)),
        Stuck::Operands => {
            format!("Operator and operand type mismatch: {}.", operands(redex, language))
        }
        Stuck::NotAFunction => {
            let argument = quoted(redex.children().last().unwrap_or(redex));
            format!("Only a function can be applied to {argument}, but {}.", what_is(culprit))
        }
        Stuck::Unsupported(why) => (*why).into(),
        Stuck::Argument { expected, found } => {
            format!("{} needs {expected}, but {}.", quoted(redex.spine().0), what_is(found))
        }
        Stuck::Pattern { pattern, found } if sort_of(pattern) == sort_of(found) => format!(
            "The pattern {} and the value {} have different types.",
            quoted(pattern),
            quoted(found)
        ),
        Stuck::Pattern { pattern, found } => format!(
            "The pattern {} is for {}, but {}.",
            quoted(pattern),
            sort_of(pattern),
            what_is(found)
        ),
        Stuck::Field(name) if matches!(culprit.form(), Form::Record(_) | Form::Location(_)) => {
            format!("The record {} has no field {}.", quoted(culprit), quote(&name.text()))
        }
        Stuck::Field(name) => {
            format!("Only a record has a field {}, but {}.", quote(&name.text()), what_is(culprit))
        }
        Stuck::Cell { expected, found } => {
            format!("{} needs {expected}, but {}.", quoted(redex), what_is(found))
        }
        Stuck::Label(argument) => {
            format!("{} has no parameter for the argument {}.", quoted(culprit), quoted(argument))
        }
        Stuck::Strategy(construct) => format!(
            "{} is imperative: what it does depends on when it runs. Only call by value says when, \
             so this strategy gives the program no meaning.",
            quoted(construct)
        ),
        Stuck::Identity => format!(
            "{} asks whether two values are the same one in memory. Substitution copies values, \
             so it cannot tell.",
            quoted(redex)
        ),
    }
}

pub fn hint(redex: &Term, stuck: &Stuck) -> Option<String> {
    let culprit = inspected(redex);
    let hint = match stuck {
        Stuck::Guard | Stuck::Operands if redex.children().iter().any(is_location) => MISSING_READ,
        Stuck::Argument { found, .. } if is_location(found) => MISSING_READ,
        Stuck::Guard if sort_of(culprit) == INTEGER => {
            "OCaml does not read a number as true or false. Compare it with another."
        }
        Stuck::Guard if culprit.is_function() => MISSING_ARGUMENT,
        Stuck::Operands => return operator_hint(redex),
        Stuck::NotAFunction => {
            "Is an operator missing between the two, or did a function get too many arguments?"
        }
        Stuck::Argument { found, .. } | Stuck::Pattern { found, .. } if found.is_function() => {
            MISSING_ARGUMENT
        }
        Stuck::Strategy(_) => "Set `strategy` to `value`.",
        Stuck::Cell { found, .. }
            if *redex.form() == Form::Deref && sort_of(found) == "a boolean" =>
        {
            "`!` reads a reference. To negate a boolean, write `not`."
        }
        Stuck::Cell { found, .. } if sort_of(found) == LIST => {
            "A list is not an array. `List.nth` gives an element of a list, and `[|1; 2|]` is an array."
        }
        Stuck::Cell { found, .. } if sort_of(found) == STRING => {
            "`s.[i]` gives a character of a string."
        }
        Stuck::Cell { found, .. } if sort_of(found) == "a record" => {
            "Only a field that its type declares `mutable` can change."
        }
        Stuck::Cell { expected: "a reference", .. } => {
            "A variable cannot change. `ref` makes a cell that can."
        }
        Stuck::Identity => "`=` and `<>` compare what the values hold.",
        _ => return None,
    };
    Some(hint.into())
}

/// The part that a rule needs to be a boolean, a function or a record.
fn inspected(redex: &Term) -> &Term {
    match redex.view() {
        View::If { guard: part, .. }
        | View::Assert { condition: part }
        | View::Apply { function: part, .. }
        | View::Call { function: part, .. }
        | View::SetField { record: part, .. }
        | View::Field { record: part, .. }
        | View::RecordWith { record: part, .. } => part,
        _ => redex,
    }
}

fn is_location(term: &Term) -> bool {
    matches!(term.form(), Form::Location(_))
}

const MISSING_READ: &str =
    "If that is a reference, is a `!` missing? It gives what the cell holds.";
const MISSING_ARGUMENT: &str = "Is the function missing an argument, or parentheses around a call?";

/// An operator's symbol and operands, whether it is written between them or as `( + ) a b`.
fn operation(redex: &Term) -> Option<(Operator, &Term, &Term)> {
    let (head, arguments) = redex.spine();
    match (head.view(), &arguments[..]) {
        (View::Operator { operator, left, right }, []) => Some((operator, left, right)),
        (View::Library(library), [left, right]) => {
            Some((Operator::from_symbol(&library.name().text())?, left, right))
        }
        _ => None,
    }
}

/// The sort of value that an operator takes, and the same in the plural. Comparisons take any.
fn takes(operator: Operator) -> Option<(&'static str, &'static str)> {
    use Operator::*;
    match operator {
        Add | Subtract | Multiply | Divide | Modulo | BitAnd | BitOr | BitXor => {
            Some((INTEGER, "integers"))
        }
        ShiftLeft | ShiftRight | ShiftSigned => Some((INTEGER, "integers")),
        FloatAdd | FloatSubtract | FloatMultiply | FloatDivide | Power => Some((FLOAT, "floats")),
        And | Or => Some(("a boolean", "booleans")),
        Concatenate => Some((STRING, "strings")),
        Append => Some((LIST, "lists")),
        Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual => None,
        Identical | NotIdentical | Pipe | ApplyTo => None,
    }
}

fn operands(redex: &Term, language: Language) -> String {
    let Some((operator, left, right)) = operation(redex) else {
        return match redex.view() {
            View::Negate { operand } => format!("`-` needs an integer, but {}", what_is(operand)),
            View::NegateFloat { operand } => {
                format!("`-.` needs a float, but {}", what_is(operand))
            }
            _ => format!("the values in {} have different types", quoted(redex)),
        };
    };
    let symbol = quote(operator.symbol());
    let only_integers = (language == Language::Simpl).then_some((INTEGER, "integers"));
    match takes(operator).or(only_integers) {
        Some((sort, plural)) => {
            let culprit = if sort_of(left) == sort { right } else { left };
            format!("{symbol} needs two {plural}, but {}", what_is(culprit))
        }
        None if sort_of(left) == sort_of(right) => {
            format!("{symbol} cannot compare {} with {}", quoted(left), quoted(right))
        }
        None => {
            let (left, right) = (what_is(left), what_is(right));
            format!("{symbol} needs two values of one type, but {left} and {right}")
        }
    }
}

fn operator_hint(redex: &Term) -> Option<String> {
    use Operator::*;
    let Some((operator, left, right)) = operation(redex) else {
        let View::Negate { operand } = redex.view() else { return None };
        return (sort_of(operand) == FLOAT).then(|| "`-.` negates a float.".into());
    };
    let has = |sort| sort_of(left) == sort || sort_of(right) == sort;
    let convert = if has(INTEGER) { " `float_of_int` turns an integer into a float." } else { "" };
    let symbol = operator.symbol();
    Some(match operator {
        Add | Subtract | Multiply | Divide if has(FLOAT) => {
            format!("Floats have their own operator, `{symbol}.`, which takes two floats.{convert}")
        }
        FloatAdd | FloatSubtract | FloatMultiply | FloatDivide if has(INTEGER) => {
            format!("The operator for integers is `{}`.{convert}", &symbol[..1])
        }
        _ if has(INTEGER) && (has(FLOAT) || operator == Power) => convert.trim_start().into(),
        Add if has(STRING) => "`^` joins two strings.".into(),
        Add | Concatenate if has(LIST) => "`@` joins two lists.".into(),
        Concatenate if has(INTEGER) => "`string_of_int` turns an integer into a string.".into(),
        Concatenate if has("a character") => "`String.make 1` makes a character a string.".into(),
        Append if sort_of(right) == LIST => "`::` puts one element in front of a list.".into(),
        Append if sort_of(left) == LIST => "To add one element, put it in `[` and `]`.".into(),
        _ if has("a function") => MISSING_ARGUMENT.into(),
        _ => return None,
    })
}
