//! Library functions that turn values into text or read them back, and those that print.

use super::numbers::MAX_INT;
use super::printf::{self, float_text};
use super::values::*;
use super::{exceptions, formats, pretty};
use crate::semantics::{Fault, Stuck};
use crate::syntax::library::{Convert, Primitive, Print};
use crate::syntax::store::Store;
use crate::syntax::{self, Term};

pub fn call(function: Convert, arguments: &[&Term], store: &Store) -> Result<Term, Fault> {
    use Convert::*;
    let argument = arguments[0];
    let read = |reader: fn(&str) -> Option<Term>| -> Result<Option<Term>, Fault> {
        let bytes = as_string(argument)?;
        Work::default().read(bytes.len())?;
        Ok(str::from_utf8(bytes).ok().and_then(reader))
    };
    Ok(match function {
        OfInt => Term::string(as_int(argument)?.to_string()),
        OfFloat => Term::string(float_text(as_float(argument)?)),
        OfBool => Term::string(if as_bool(argument)? { "true" } else { "false" }),
        OfException => exceptions::text(store.follow(argument))?,
        ToInt => read(read_int)?.ok_or_else(|| failure("int_of_string"))?,
        ToIntOpt => option(read(read_int)?),
        ToFloat => read(read_float)?.ok_or_else(|| failure("float_of_string"))?,
        ToFloatOpt => option(read(read_float)?),
        ToBool => read(read_bool)?.ok_or_else(|| invalid_argument("bool_of_string"))?,
        ToBoolOpt => option(read(read_bool)?),
        Directive => printf::convert(argument, arguments[1])?,
        Sprintf | Ksprintf | Printf | Eprintf | Fprintf | Kfprintf | Bprintf | Ifprintf => {
            formats::of_printf(function, arguments)?
        }
    })
}

/// What goes to `stderr` is no part of the output.
pub fn print(
    function: Print,
    arguments: &[&Term],
    store: &Store,
    output: &mut Vec<u8>,
) -> Result<Term, Fault> {
    let (before, argument) = (output.len(), arguments[0]);
    let is_stdout = || match primitive_of(argument) {
        Some(Primitive::Print(it @ (Print::Stdout | Print::Stderr))) => Ok(it == Print::Stdout),
        _ => Err(expected("`stdout` or `stderr`", argument)),
    };
    match function {
        Print::String | Print::Endline => output.extend_from_slice(as_string(argument)?),
        Print::Newline => as_unit(argument)?,
        Print::Flush => _ = is_stdout()?,
        Print::Output if is_stdout()? => output.extend_from_slice(as_string(arguments[1])?),
        Print::Output | Print::Error => _ = as_string(arguments[arguments.len() - 1])?,
        Print::Stdout | Print::Stderr => return Err(Stuck::NotAFunction.into()),
        Print::Char => output.push(as_char(argument)?),
        Print::Int => output.extend_from_slice(as_int(argument)?.to_string().as_bytes()),
        Print::Float => output.extend_from_slice(float_text(as_float(argument)?).as_bytes()),
    }
    if matches!(function, Print::Endline | Print::Newline) {
        output.push(b'\n');
    }
    if output.len() > before && !store.unflushed.0.is_empty() {
        return Err(Stuck::Unsupported(pretty::UNFLUSHED).into());
    }
    Work::default().read(output.len() - before)?;
    Ok(Term::unit())
}

fn read_bool(text: &str) -> Option<Term> {
    text.parse().ok().map(Term::bool)
}

/// A decimal number must fit. One with a prefix such as `0x` may use the sign bit too.
fn read_int(text: &str) -> Option<Term> {
    let negative = text.starts_with('-');
    let (radix, digits, most) = match text.strip_prefix(['-', '+']).unwrap_or(text).as_bytes() {
        [b'0', b'x' | b'X', digits @ ..] => (16, digits, i64::MAX),
        [b'0', b'o' | b'O', digits @ ..] => (8, digits, i64::MAX),
        [b'0', b'b' | b'B', digits @ ..] => (2, digits, i64::MAX),
        [b'0', b'u' | b'U', digits @ ..] => (10, digits, i64::MAX),
        digits => (10, digits, MAX_INT + i64::from(negative)),
    };
    digits.first().filter(|&&first| first != b'_')?;
    let mut n = 0i64;
    for &digit in digits.iter().filter(|&&digit| digit != b'_') {
        n = n.checked_mul(radix.into())?.checked_add(char::from(digit).to_digit(radix)?.into())?;
    }
    (n <= most).then(|| Term::int(if negative { -n } else { n }))
}

fn read_float(text: &str) -> Option<Term> {
    let text: String = text.trim_ascii_start().chars().filter(|&c| c != '_').collect();
    syntax::read_float(&text).map(float)
}
