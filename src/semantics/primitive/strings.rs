//! Library functions on strings and characters. As in OCaml, a string is a sequence of bytes.

use super::values::*;
use crate::semantics::Fault;
use crate::syntax::library::Text;
use crate::syntax::store::Store;
use crate::syntax::{Term, print};

pub fn call(function: Text, arguments: &[&Term], store: &Store) -> Result<Term, Fault> {
    use Text::*;
    let work = &mut Work::over(Some(store));
    let string = |index: usize| as_string(arguments[index]);
    let int = |index: usize| as_int(arguments[index]);
    let character = |index: usize| as_char(arguments[index]);
    Ok(match function {
        Empty => Term::string(""),
        Length => Term::int(string(0)?.len() as i64),
        Get => char(
            slice(string(0)?, int(1)?, 1).ok_or_else(|| invalid_argument("index out of bounds"))?
                [0],
        ),
        Make => {
            let (length, c) = (int(0)?, character(1)?);
            let length = length.try_into().map_err(|_| invalid_argument("Bytes.create"))?;
            Term::string(vec![c; string_length(length)?])
        }
        Sub => Term::string(
            slice(string(0)?, int(1)?, int(2)?)
                .ok_or_else(|| invalid_argument("String.sub / Bytes.sub"))?,
        ),
        Concat => {
            let parts: Result<Vec<_>, _> =
                work.elements(arguments[1])?.into_iter().map(as_string).collect();
            join(&parts?, string(0)?)?
        }
        Trim => {
            work.read(string(0)?.len())?;
            Term::string(string(0)?.trim_ascii())
        }
        Escaped => Term::string(escape(string(0)?, b'"')?),
        Uppercase => Term::string(string(0)?.to_ascii_uppercase()),
        Lowercase => Term::string(string(0)?.to_ascii_lowercase()),
        Capitalize | Uncapitalize => {
            let mut bytes = string(0)?.to_vec();
            match bytes.first_mut() {
                Some(first) if function == Capitalize => first.make_ascii_uppercase(),
                Some(first) => first.make_ascii_lowercase(),
                None => {}
            }
            Term::string(bytes)
        }
        Contains | ContainsFrom => Term::bool(position(function, arguments, work)?.is_some()),
        Index | IndexFrom | Rindex | RindexFrom => {
            position(function, arguments, work)?.ok_or_else(|| raise("Not_found"))?
        }
        IndexOpt | IndexFromOpt | RindexOpt | RindexFromOpt => {
            option(position(function, arguments, work)?)
        }
        SplitOnChar => {
            let (separator, bytes) = (character(0)?, string(1)?);
            work.spend(2 * bytes.iter().filter(|&&byte| byte == separator).count())?;
            Term::list(bytes.split(|&byte| byte == separator).map(Term::string), nil())
        }

        Code => Term::int(character(0)?.into()),
        Chr => char(int(0)?.try_into().map_err(|_| invalid_argument("Char.chr"))?),
        CharOfInt => char(int(0)?.try_into().map_err(|_| invalid_argument("char_of_int"))?),
        CharCompare => Term::int(i64::from(character(0)?) - i64::from(character(1)?)),
        CharEscaped => Term::string(escape(&[character(0)?], b'\'')?),
        CharUppercase => char(character(0)?.to_ascii_uppercase()),
        CharLowercase => char(character(0)?.to_ascii_lowercase()),
    })
}

fn slice(bytes: &[u8], start: i64, length: i64) -> Option<&[u8]> {
    bytes.get(usize::try_from(start).ok()?..)?.get(..usize::try_from(length).ok()?)
}

/// Where a search of the `String.index` family finds its character.
fn position(function: Text, arguments: &[&Term], work: &mut Work) -> Result<Option<Term>, Fault> {
    use Text::*;
    let (bytes, wanted) = (as_string(arguments[0])?, as_char(arguments[arguments.len() - 1])?);
    let from = arguments.get(2).map(|_| as_int(arguments[1])).transpose()?;
    let backward = matches!(function, Rindex | RindexOpt | RindexFrom | RindexFromOpt);
    let (start, end) = match from {
        Some(last) if backward => (0, last + 1),
        _ => (from.unwrap_or(0), bytes.len() as i64),
    };
    let Some(bytes) = slice(bytes, start, end - start) else {
        let name = match function {
            ContainsFrom => "contains_from",
            IndexFrom => "index_from",
            IndexFromOpt => "index_from_opt",
            RindexFrom => "rindex_from",
            _ => "rindex_from_opt",
        };
        return Err(invalid_argument(&["String.", name, " / Bytes.", name].concat()));
    };
    work.read(bytes.len())?;
    let found = match backward {
        true => bytes.iter().rposition(|&byte| byte == wanted),
        false => bytes.iter().position(|&byte| byte == wanted),
    };
    Ok(found.map(|index| Term::int(start + index as i64)))
}

/// The bytes as they would be written between two of `quote`, in printable ASCII.
pub fn escape(bytes: &[u8], quote: u8) -> Result<Vec<u8>, Fault> {
    let mut escaped = String::new();
    for &byte in bytes {
        print::escape(byte, quote, &mut escaped);
        string_length(escaped.len() as u64)?;
    }
    Ok(escaped.into_bytes())
}
