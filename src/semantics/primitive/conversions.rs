//! Library functions that turn values into text or read them back, and those that print.

use super::exceptions;
use super::numbers::MAX_INT;
use super::printf::{self, float_text};
use super::values::*;
use crate::semantics::{Fault, Stuck};
use crate::syntax::library::{Convert, Primitive, Print};
use crate::syntax::{self, Constant, Form, Term};

pub fn call(function: Convert, arguments: &[&Term]) -> Result<Term, Fault> {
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
        OfException => exceptions::text(argument)?,
        ToInt => read(read_int)?.ok_or_else(|| failure("int_of_string"))?,
        ToIntOpt => option(read(read_int)?),
        ToFloat => read(read_float)?.ok_or_else(|| failure("float_of_string"))?,
        ToFloatOpt => option(read(read_float)?),
        ToBool => read(read_bool)?.ok_or_else(|| invalid_argument("bool_of_string"))?,
        ToBoolOpt => option(read(read_bool)?),
        Sprintf => printf::expand(argument, None)?,
        Printf => printf::expand(argument, printf::function("print_string"))?,
        Ksprintf => printf::expand(arguments[1], Some(argument.clone()))?,
        Directive => printf::convert(argument, arguments[1])?,
    })
}

pub fn print(function: Print, argument: &Term, output: &mut Vec<u8>) -> Result<Term, Fault> {
    let before = output.len();
    match function {
        Print::String | Print::Endline => output.extend_from_slice(as_string(argument)?),
        Print::Newline if matches!(argument.form(), Form::Constant(Constant::Unit)) => {}
        Print::Newline => return Err(expected("()", argument)),
        Print::Flush => match argument.form() {
            Form::Library(it) if it.primitive() == Some(Primitive::Print(Print::Stdout)) => {}
            _ => return Err(expected("`stdout`", argument)),
        },
        Print::Stdout => return Err(Stuck::NotAFunction.into()),
        Print::Char => output.push(as_char(argument)?),
        Print::Int => output.extend_from_slice(as_int(argument)?.to_string().as_bytes()),
        Print::Float => output.extend_from_slice(float_text(as_float(argument)?).as_bytes()),
    }
    if matches!(function, Print::Endline | Print::Newline) {
        output.push(b'\n');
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
