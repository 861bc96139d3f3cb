//! `Printexc.to_string`.

use super::printf::float_text;
use super::strings::escape;
use super::values::{expected, join, string_length};
use crate::semantics::Fault;
use crate::syntax::{Constant, Constructor, Form, Term, View};

pub fn text(exception: &Term) -> Result<Term, Fault> {
    let View::Construct { constructor, argument } = exception.view() else {
        return Err(expected("an exception", exception));
    };
    let name = constructor.name.text();
    let arguments = match argument.map(Term::view) {
        Some(View::Tuple { parts }) => parts,
        _ => argument.map(std::slice::from_ref).unwrap_or_default(),
    };
    if let Some(sentence) = sentence(&name, arguments) {
        return join(&[&sentence], b"");
    }
    let mut text = name.as_bytes().to_vec();
    for (index, argument) in arguments.iter().enumerate() {
        text.extend_from_slice(if index == 0 { b"(" } else { b", " });
        text.extend(untyped(argument)?);
        string_length(text.len() as u64)?;
    }
    join(&[&text, if arguments.is_empty() { b"" } else { b")" }], b"")
}

/// The exceptions that OCaml has words of its own for.
fn sentence(name: &str, arguments: &[Term]) -> Option<Vec<u8>> {
    // OCaml takes a place to be as long as the keyword `match` or `assert`.
    let (words, length) = match (name, arguments) {
        ("Exit" | "Queue.Empty" | "Stack.Empty", []) => {
            return Some(["Stdlib.", name].concat().into());
        }
        ("Lazy.Undefined", []) => return Some("CamlinternalLazy.Undefined".into()),
        ("Out_of_memory", []) => return Some("Out of memory".into()),
        ("Stack_overflow", []) => return Some("Stack overflow".into()),
        ("Match_failure", _) => ("Pattern matching failed", 5),
        ("Assert_failure", _) => ("Assertion failed", 6),
        ("Undefined_recursive_module", _) => ("Undefined recursive module", 6),
        _ => return None,
    };
    let [file, line, column] = arguments else { return None };
    let (
        Form::Constant(Constant::String(file)),
        Form::Constant(Constant::Int(line)),
        Form::Constant(Constant::Int(column)),
    ) = (file.form(), line.form(), column.form())
    else {
        return None;
    };
    let rest = format!("\", line {line}, characters {column}-{}: {words}", column + length);
    Some([b"File \"", &file[..], rest.as_bytes()].concat())
}

/// What OCaml can tell of a value without its type: a number, a string, or nothing.
fn untyped(value: &Term) -> Result<Vec<u8>, Fault> {
    let number: i64 = match value.form() {
        Form::Constant(Constant::String(bytes)) => {
            return Ok([b"\"", &escape(bytes, b'"')?[..], b"\""].concat());
        }
        Form::Constant(Constant::Float(x)) => return Ok(float_text(*x).into_bytes()),
        Form::Constant(Constant::Int(n)) => *n,
        Form::Constant(Constant::Char(c)) => (*c).into(),
        Form::Constant(Constant::Bool(b)) => (*b).into(),
        Form::Constant(Constant::Unit) | Form::Nil => 0,
        Form::Construct(constructor) if value.children().is_empty() => match tag(constructor) {
            Some(tag) => tag,
            None => return Ok("_".into()),
        },
        _ => return Ok("_".into()),
    };
    Ok(number.to_string().into_bytes())
}

/// The number that OCaml stores for a constructor with no argument. An exception has none.
pub fn tag(constructor: &Constructor) -> Option<i64> {
    let name = constructor.name.text();
    match name.strip_prefix('`') {
        Some(label) => Some(super::comparison::hash_of_variant(label).into()),
        None => constructor.rank.or((name == "None").then_some(0)).map(i64::from),
    }
}
