//! What the built-in operators and the one-step library functions give, exactly as in OCaml.
//!
//! Every operand is a value. One of the wrong type is `Stuck`. No call does more than
//! `limits::STEP_WORK`, however much its operands share.

mod comparison;
mod conversions;
mod exceptions;
mod formats;
mod general;
mod hash;
mod layout;
mod lists;
mod numbers;
mod operators;
mod pretty;
mod printf;
mod random;
mod sequences;
mod sorted;
mod strings;
mod tables;
pub(super) mod values;

pub(crate) use operators::operate_in;
pub use operators::{negate, operate, operate_on_ints};

use super::{Fault, Stuck};
use crate::syntax::library::Primitive;
use crate::syntax::store::Store;
use crate::syntax::{Library, Term};

/// Calls a one-step function on as many values as its arity, and adds what it prints to `output`.
///
/// The result is a value, except that `( |> )`, `( @@ )`, a format and a search of a map may give
/// a term with work left.
pub fn call(library: Library, arguments: &[&Term], output: &mut Vec<u8>) -> Result<Term, Fault> {
    call_in(&mut Store::default(), library, arguments, output)
}

/// The same, for a function that may use the store.
pub(crate) fn call_in(
    store: &mut Store,
    library: Library,
    arguments: &[&Term],
    output: &mut Vec<u8>,
) -> Result<Term, Fault> {
    let full = arguments.len() == usize::from(library.arity());
    match library.primitive().filter(|_| full).ok_or(Stuck::NotAFunction)? {
        Primitive::Operator(operator) => {
            operate_in(Some(store), operator, arguments[0], arguments[1])
        }
        Primitive::General(function) => general::call(function, arguments, store),
        Primitive::Number(function) => numbers::call(function, arguments),
        Primitive::List(function) => lists::call(function, arguments, store),
        Primitive::Text(function) => strings::call(function, arguments, store),
        Primitive::Convert(function) => conversions::call(function, arguments, store),
        // These have rules of their own, in `mutation`.
        Primitive::Reference(_) => Err(Stuck::NotAFunction.into()),
        Primitive::Print(function) => conversions::print(function, arguments, store, output),
        Primitive::Sequence(function) => {
            sequences::call(function, &library.name().text(), arguments, store)
        }
        Primitive::Table(function) => tables::call(function, arguments, store),
        Primitive::Sorted(function) => sorted::call(function, arguments, store),
        Primitive::Random(function) => random::call(function, arguments[0], &mut store.seed),
        Primitive::Pretty(function) => pretty::call(function, arguments, store, output),
    }
}
