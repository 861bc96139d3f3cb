//! The formatters of `Format`, which collect text, breaks and boxes to be laid out.
//!
//! A formatter keeps each as a value: a string, `(spaces, offset)`, `("hov", indent)`, `'\n'`, or
//! `()` for the end of a box.

use super::formats;
use super::layout::{Kind, MARGIN, Token, lay_out};
use super::sequences::{change, items_at, within_limit};
use super::values::*;
use crate::limits::STRING_BYTES;
use crate::semantics::{Fault, Limit, Stuck};
use crate::syntax::Term;
use crate::syntax::library::{Pretty, Primitive};
use crate::syntax::store::{Cell, Collection, Items, Store};

pub const UNFLUSHED: &str = "`Format` has text that is not flushed, and OCaml would hold it back \
    while this prints. Substep does not mix the two. End the earlier format with `@.` or `@?`.";

const RETRACTED: &str = "This changes where `Format` breaks a line that is printed already, which \
    Substep does not support. Put the breaks in a box, between `@[` and `@]`.";

pub fn call(
    function: Pretty,
    arguments: &[&Term],
    store: &mut Store,
    output: &mut Vec<u8>,
) -> Result<Term, Fault> {
    use Pretty::*;
    let (formatter, last) = (arguments[0], arguments[arguments.len() - 1]);
    let token = match function {
        Standard | Error => return Err(Stuck::NotAFunction.into()),
        Printf | Eprintf | Fprintf | Kfprintf | Sprintf | Asprintf | Ksprintf | Kasprintf => {
            return formats::of_format(function, arguments);
        }
        Create => return Ok(store.allocate(Cell::Items(Collection::Formatter, Items::default()))),
        Contents => {
            return Ok(Term::string(
                laid_out(items_at(store, Collection::Formatter, formatter)?)?.0,
            ));
        }
        Text => as_string(last).map(|_| Some(last.clone()))?,
        Break | Open => {
            let distance = |term| string_length(as_int(term)?.unsigned_abs());
            distance(last)?;
            if function == Break {
                _ = distance(arguments[1])?
            } else {
                _ = as_string(arguments[1])?
            }
            Some(pair(arguments[1].clone(), last.clone()))
        }
        Newline => as_unit(last).map(|()| Some(char(b'\n')))?,
        Close => as_unit(last).map(|()| Some(Term::unit()))?,
        Flush | FlushLine => as_unit(last).map(|()| None)?,
        Settle => None,
    };
    let is_flush = matches!(function, Flush | FlushLine);
    let ending: &[u8] = if function == FlushLine { b"\n" } else { b"" };
    match primitive_of(formatter) {
        Some(Primitive::Pretty(Error)) => {}
        // A run has no step at its end in which to flush, so text goes out once its layout is known.
        Some(Primitive::Pretty(Standard)) => {
            let (mut tokens, mut printed) = store.unflushed.clone();
            let earlier = laid_out(&tokens)?.0;
            token.iter().for_each(|token| tokens.push(token));
            let (text, settled) = laid_out(&tokens)?;
            if earlier.get(..printed) != text.get(..printed) {
                return Err(Stuck::Unsupported(RETRACTED).into());
            }
            if is_flush
                || settled == Settled::Wholly
                || (function == Settle && settled == Settled::Unless)
            {
                output.extend([text.get(printed..).unwrap_or_default(), ending].concat());
                printed = text.len();
            }
            if let (2, Some(a), Some(b)) = (tokens.len(), tokens.get(0), tokens.get(1))
                && as_string(&a).and(as_string(&b)).is_ok()
            {
                // Of plain text that is printed, all that matters is how much of the line it fills.
                printed = printed.min(2 * MARGIN as usize);
                tokens = Items::filled(1, &Term::string(vec![b' '; printed]));
            }
            store.unflushed = if is_flush { Default::default() } else { (tokens, printed) };
        }
        _ => {
            let tokens = items_at(store, Collection::Formatter, formatter)?;
            within_limit(tokens.len() as i64 + 1)?;
            if is_flush {
                let flushed = join(&[&laid_out(tokens)?.0, ending], b"")?;
                let flushed = Term::construct("Flushed", Some(flushed));
                change(store, formatter, None, &|tokens| *tokens = Items::filled(1, &flushed))?;
            } else if let Some(token) = token {
                change(store, formatter, None, &|tokens| tokens.push(&token))?;
            }
        }
    }
    Ok(Term::unit())
}

/// Whether more tokens would leave a layout as it is.
#[derive(PartialEq)]
enum Settled {
    Wholly,
    /// Unless a break outside every box comes next, or the line fills up.
    Unless,
    /// A box with a break in it is still open.
    Not,
}

/// The text for a formatter's tokens, after any that an earlier flush left.
fn laid_out(items: &Items) -> Result<(Vec<u8>, Settled), Fault> {
    let mut work = Work::default();
    work.spend(items.len() / 4)?;
    let items: Vec<Term> = items.iter().collect();
    let (mut flushed, mut tokens): (&[u8], _) = (b"", Vec::new());
    let (mut depth, mut has_loose_break, mut has_open_break) = (0usize, false, false);
    for item in &items {
        tokens.push(match (item.children(), as_string(item)) {
            (_, Ok(text)) => Token::Text(text),
            ([earlier], _) => {
                flushed = as_string(earlier)?;
                continue;
            }
            ([first, second], _) => match as_string(first) {
                Ok(kind) => {
                    depth += 1;
                    Token::Open(kind_of_box(kind).unwrap_or(Kind::Structural), as_int(second)?)
                }
                Err(_) => {
                    *(if depth == 0 { &mut has_loose_break } else { &mut has_open_break }) = true;
                    Token::Break { spaces: as_int(first)?, offset: as_int(second)? }
                }
            },
            _ if as_char(item).is_ok() => Token::Newline,
            _ => {
                depth = depth.saturating_sub(1);
                has_open_break &= depth > 0;
                Token::Close
            }
        });
    }
    let text = lay_out(&tokens, STRING_BYTES.saturating_sub(flushed.len())).ok_or(Limit::String)?;
    work.read(flushed.len() + text.len())?;
    let settled = match (has_open_break, has_loose_break) {
        (true, _) => Settled::Not,
        (false, true) => Settled::Unless,
        (false, false) => Settled::Wholly,
    };
    Ok(([flushed, &text].concat(), settled))
}

/// The `hov` of `@[<hov 2>`.
pub fn kind_of_box(name: &[u8]) -> Option<Kind> {
    Some(match name {
        b"h" => Kind::Horizontal,
        b"v" => Kind::Vertical,
        b"hv" => Kind::Either,
        b"hov" => Kind::Packing,
        b"b" | b"" => Kind::Structural,
        _ => return None,
    })
}
