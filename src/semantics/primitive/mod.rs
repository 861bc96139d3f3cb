//! What the built-in operators and the one-step library functions give, exactly as in OCaml.
//!
//! Every operand is a value. One of the wrong type is `Stuck`. No call does more than
//! `limits::STEP_WORK`, however much its operands share.

mod comparison;
mod conversions;
mod exceptions;
mod general;
mod lists;
mod numbers;
mod operators;
mod printf;
mod strings;
mod values;

pub use operators::{negate, operate, operate_on_ints};

use super::{Fault, Stuck};
use crate::syntax::library::Primitive;
use crate::syntax::{Library, Term};

/// Calls a one-step function on as many values as its arity, and adds what it prints to `output`.
///
/// The result is a value, except that `( |> )`, `( @@ )` and `Printf` may give a term with work left.
pub fn call(library: Library, arguments: &[&Term], output: &mut Vec<u8>) -> Result<Term, Fault> {
    let full = arguments.len() == usize::from(library.arity());
    match library.primitive().filter(|_| full).ok_or(Stuck::NotAFunction)? {
        Primitive::Operator(operator) => operate(operator, arguments[0], arguments[1]),
        Primitive::General(function) => general::call(function, arguments),
        Primitive::Number(function) => numbers::call(function, arguments),
        Primitive::List(function) => lists::call(function, arguments),
        Primitive::Text(function) => strings::call(function, arguments),
        Primitive::Convert(function) => conversions::call(function, arguments),
        Primitive::Print(function) => conversions::print(function, arguments[0], output),
    }
}
