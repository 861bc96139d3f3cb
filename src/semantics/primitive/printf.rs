//! One directive of a format, such as `%5.2f`: reading it, and the text that it gives.

use super::strings::escape;
use super::values::*;
use crate::semantics::{Fault, Limit};
use crate::syntax::Term;

/// A float has no more digits than this after its point, so a precision past it adds only zeros.
const FLOAT_DIGITS: usize = 1100;

/// `%[flags][width][.precision]letter`. An argument stands in for a number written `*`.
pub struct Directive<'a> {
    flags: &'a [u8],
    width: u64,
    precision: Option<u64>,
    pub letter: u8,
}

impl Directive<'_> {
    /// Reads the directive at the front of `text`, and moves past it.
    pub fn read<'a>(text: &mut &'a [u8]) -> Option<Directive<'a>> {
        let take = |text: &mut &'a [u8], set: &[u8]| {
            let taken;
            (taken, *text) = text.split_at(text.iter().take_while(|b| set.contains(b)).count());
            taken
        };
        let number = |text: &mut &'a [u8]| {
            let add =
                |n: u64, digit: &u8| n.saturating_mul(10).saturating_add((digit - b'0').into());
            *text = text.strip_prefix(b"*").unwrap_or(text);
            take(text, b"0123456789").iter().fold(0, add)
        };
        *text = text.strip_prefix(b"%")?;
        let (flags, width) = (take(text, b"-+ 0"), number(text));
        let precision = (take(text, b".").len() == 1).then(|| number(text));
        let letter = *text.split_off_first().filter(|b| b"diuxXosScCfFeEgGbBat%!@,".contains(b))?;
        Some(Directive { flags, width, precision, letter })
    }
}

/// The function that turns a value into text under one directive.
pub fn converter(directive: &[u8]) -> Term {
    call_of("Printf.directive'", &[Term::string(directive)])
}

/// The text for `value` under a format that is one directive.
pub fn convert(format: &Term, value: &Term) -> Result<Term, Fault> {
    let mut rest = as_string(format)?;
    if let Some(star) = rest.iter().position(|&byte| byte == b'*') {
        let number =
            if rest[..star].ends_with(b".") { as_int(value)?.abs() } else { as_int(value)? };
        let filled = [&rest[..star], number.to_string().as_bytes(), &rest[star + 1..]].concat();
        return Ok(converter(&filled));
    }
    let directive = Directive::read(&mut rest).filter(|_| rest.is_empty());
    let Directive { flags, width, precision, letter } =
        directive.ok_or_else(|| expected("one directive", format))?;
    let width = string_length(width)?;
    let precision = precision.map(string_length).transpose()?;
    let sign = |negative: bool| match negative {
        true => "-",
        false if flags.contains(&b'+') => "+",
        false if flags.contains(&b' ') => " ",
        false => "",
    };
    let quoted = |bytes: &[u8], quote: u8| -> Result<Vec<u8>, Fault> {
        Ok([&[quote][..], &escape(bytes, quote)?, &[quote]].concat())
    };
    // `takes_zeros`: whether the flag `0` pads it with zeros.
    let (sign, mut body, takes_zeros) = match letter {
        b'd' | b'i' | b'u' | b'x' | b'X' | b'o' => {
            let n = as_int(value)?;
            let (sign, digits) = match letter {
                b'x' | b'X' => ("", format!("{:x}", n & i64::MAX)),
                b'o' => ("", format!("{:o}", n & i64::MAX)),
                b'u' => ("", (n & i64::MAX).to_string()),
                _ => (sign(n < 0), n.abs().to_string()),
            };
            let zeros = "0".repeat(precision.unwrap_or(0).saturating_sub(digits.len()));
            (sign, (zeros + &digits).into_bytes(), precision.is_none())
        }
        b'f' | b'F' | b'e' | b'E' | b'g' | b'G' => {
            let x = as_float(value)?;
            let digits = match (letter, precision) {
                (_, Some(precision)) if precision > FLOAT_DIGITS => {
                    return Err(Limit::String.into());
                }
                (b'F', _) if x == f64::INFINITY => "infinity".into(),
                (b'F', _) if x == f64::NEG_INFINITY => return Ok(Term::string("neg_infinity")),
                (b'F', _) => float_text(x.abs()),
                _ => float_digits(x.abs(), letter.to_ascii_lowercase(), precision.unwrap_or(6)),
            };
            (sign(x.is_sign_negative() && !x.is_nan()), digits.into_bytes(), x.is_finite())
        }
        b's' => ("", as_string(value)?.to_vec(), false),
        b'S' => ("", quoted(as_string(value)?, b'"')?, false),
        // OCaml ignores the width of a character.
        b'c' => return Ok(Term::string([as_char(value)?])),
        b'C' => return Ok(Term::string(quoted(&[as_char(value)?], b'\'')?)),
        _ => ("", as_bool(value)?.to_string().into_bytes(), false),
    };
    if matches!(letter, b'X' | b'E' | b'G') {
        body.make_ascii_uppercase();
    }
    let (sign, missing) = (sign.as_bytes(), width.saturating_sub(sign.len() + body.len()));
    if flags.contains(&b'-') {
        join(&[sign, &body, &vec![b' '; missing]], b"")
    } else if flags.contains(&b'0') && takes_zeros {
        join(&[sign, &vec![b'0'; missing], &body], b"")
    } else {
        join(&[&vec![b' '; missing], sign, &body], b"")
    }
}

/// `string_of_float`: twelve significant digits, and a point if it would look like an integer.
pub fn float_text(x: f64) -> String {
    let sign = if x.is_sign_negative() && !x.is_nan() { "-" } else { "" };
    let digits = float_digits(x.abs(), b'g', 12);
    let point = if digits.bytes().all(|byte| byte.is_ascii_digit()) { "." } else { "" };
    [sign, &digits, point].concat()
}

/// C's `%f`, `%e` or `%g`, for a float that is not negative.
fn float_digits(x: f64, letter: u8, precision: usize) -> String {
    if !x.is_finite() {
        return if x.is_nan() { "nan" } else { "inf" }.into();
    }
    if letter == b'f' {
        return format!("{x:.precision$}");
    }
    let decimals = if letter == b'g' { precision.saturating_sub(1) } else { precision };
    let scientific = format!("{x:.decimals$e}");
    let (digits, exponent) = scientific.split_once('e').unwrap_or_default();
    let exponent: i64 = exponent.parse().unwrap_or_default();
    let trim = |digits: &str| match letter == b'g' && digits.contains('.') {
        true => digits.trim_end_matches('0').trim_end_matches('.').to_string(),
        false => digits.to_string(),
    };
    if letter == b'g' && (-4..=decimals as i64).contains(&exponent) {
        trim(&float_digits(x, b'f', (decimals as i64 - exponent) as usize))
    } else {
        format!("{}e{exponent:+03}", trim(digits))
    }
}
