//! The values of literals: numbers in every base, and characters and strings with their escapes.

use super::tree::{Node, Rule};
use crate::syntax::wording::{self, Fallible};
use crate::syntax::{Constant, read_float, unsupported};

/// The size of `min_int`, which is one more than `max_int`.
const LIMIT: u64 = 1 << 62;

/// `negative`: a minus sign comes before it.
pub fn read(token: Node, negative: bool) -> Fallible<Constant> {
    let text = token.text();
    Ok(match token.rule() {
        Rule::number if is_float(text) => {
            let size = read_float(&digits(text)).ok_or_else(|| malformed(token))?;
            Constant::Float(if negative { -size } else { size })
        }
        // The shifts wrap it to 63 bits.
        Rule::number => Constant::Int(integer(token, negative)? << 1 >> 1),
        Rule::boolean => Constant::Bool(text == "true"),
        Rule::string => Constant::String(unescape(token)?.into()),
        Rule::character => match unescape(token)?[..] {
            [byte] if !text.starts_with("'\\u") => Constant::Char(byte),
            _ => return Err(wording::WIDE_CHARACTER.at(token.span())),
        },
        Rule::unit => Constant::Unit,
        _ => return Err(wording::stray(token.first().text(), token.first().span())),
    })
}

pub fn is_float(number: &str) -> bool {
    match number.as_bytes() {
        [b'0', b'x' | b'X', ..] => number.contains(['.', 'p', 'P']),
        _ => number.contains(['.', 'e', 'E']),
    }
}

fn digits(number: &str) -> String {
    number.chars().filter(|&c| c != '_').map(|c| c.to_ascii_lowercase()).collect()
}

fn malformed(token: Node) -> Box<crate::syntax::Diagnostic> {
    let body = token.text().strip_suffix(['l', 'L', 'n']).unwrap_or("_x");
    let sized =
        body.starts_with("0x") || body.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
    let wording = if sized { unsupported::SIZED_INTEGER } else { wording::BAD_NUMBER };
    wording.about(token.text(), token.span())
}

fn integer(token: Node, negative: bool) -> Fallible<i64> {
    let digits = digits(token.text());
    let (radix, digits) = match digits.as_bytes() {
        [b'0', b'x', ..] => (16, &digits[2..]),
        [b'0', b'o', ..] => (8, &digits[2..]),
        [b'0', b'b', ..] => (2, &digits[2..]),
        _ => (10, &digits[..]),
    };
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        return Err(malformed(token));
    }
    // In the other bases a literal may fill all 63 bits, and wraps round.
    let most = if radix == 10 { LIMIT - u64::from(!negative) } else { 2 * LIMIT - 1 };
    match u64::from_str_radix(digits, radix) {
        Ok(size) if size <= most => Ok(if negative { -(size as i64) } else { size as i64 }),
        _ => Err(wording::HUGE_INTEGER.at(token.span())),
    }
}

/// The bytes between a literal's quotes.
fn unescape(token: Node) -> Fallible<Vec<u8>> {
    let (mut rest, mut bytes) = (&token.text()[1..token.text().len() - 1], Vec::new());
    while let Some((plain, escaped)) = rest.split_once('\\') {
        bytes.extend(plain.as_bytes());
        let start = token.end() - escaped.len() - 2;
        let length = escape(escaped, token.is(Rule::string), &mut bytes).ok_or_else(|| {
            let end = start + 1 + escaped.chars().next().map_or(0, char::len_utf8);
            wording::BAD_ESCAPE.at(start..end)
        })?;
        rest = &escaped[length..];
    }
    bytes.extend(rest.as_bytes());
    Ok(bytes)
}

/// Reads what follows a backslash onto `bytes`, and gives its length.
fn escape(text: &str, in_string: bool, bytes: &mut Vec<u8>) -> Option<usize> {
    let number = |digits: Option<&str>, radix| {
        let digits = digits.filter(|digits| digits.chars().all(|c| c.is_digit(radix)))?;
        u32::from_str_radix(digits, radix).ok()
    };
    let (code, length) = match *text.as_bytes().first()? {
        b'n' => (Some(10), 1),
        b't' => (Some(9), 1),
        b'r' => (Some(13), 1),
        b'b' => (Some(8), 1),
        same @ (b'\\' | b'"' | b'\'' | b' ') => (Some(same.into()), 1),
        b'0'..=b'9' => (number(text.get(..3), 10), 3),
        b'x' => (number(text.get(1..3), 16), 3),
        b'o' => (number(text.get(1..4), 8), 4),
        b'u' if text.starts_with("u{") => {
            let (digits, _) = text[2..].split_once('}')?;
            let c = char::from_u32(number(Some(digits), 16)?)?;
            bytes.extend(c.encode_utf8(&mut [0; 4]).as_bytes());
            return Some(digits.len() + 3);
        }
        b'\n' if in_string => {
            return Some(text.len() - text[1..].trim_start_matches([' ', '\t']).len());
        }
        _ => (None, 0),
    };
    match code {
        Some(code) => bytes.push(u8::try_from(code).ok()?),
        // OCaml only warns of an unknown escape in a string, and keeps its backslash.
        None if in_string => {
            bytes.push(b'\\');
            return Some(0);
        }
        None => return None,
    }
    Some(length)
}
