//! Constants, written as the OCaml toplevel writes them.

use crate::syntax::Constant;

pub fn constant(constant: &Constant) -> String {
    match constant {
        Constant::Int(n) => n.to_string(),
        Constant::Bool(b) => b.to_string(),
        Constant::Unit => "()".into(),
        Constant::Float(x) => float(*x),
        Constant::Char(c) => character(*c),
        Constant::String(bytes) => string(bytes),
    }
}

/// C's `%.{digits}g` for a finite number.
pub fn general(x: f64, digits: usize) -> String {
    let scientific = format!("{x:.*e}", digits.max(1) - 1);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    let trim = |text: &str| match text.contains('.') {
        true => text.trim_end_matches('0').trim_end_matches('.').to_string(),
        false => text.to_string(),
    };
    if exponent < -4 || exponent >= digits as i32 {
        format!("{}e{exponent:+03}", trim(mantissa))
    } else {
        trim(&format!("{x:.*}", (digits as i32 - 1 - exponent) as usize))
    }
}

/// The first of 12, 15 and 18 digits that reads back as the same number.
fn float(x: f64) -> String {
    if !x.is_finite() {
        let infinity = if x < 0.0 { "neg_infinity" } else { "infinity" };
        return if x.is_nan() { "nan" } else { infinity }.into();
    }
    let exact = [12, 15].into_iter().map(|n| general(x, n)).find(|text| text.parse() == Ok(x));
    let text = exact.unwrap_or_else(|| general(x, 18));
    if text.contains(['.', 'e']) { text } else { text + "." }
}

pub(super) fn character(c: u8) -> String {
    let mut text = String::from('\'');
    escape(c, b'\'', &mut text);
    text + "'"
}

/// Text outside ASCII stays as it is. Bytes that are not UTF-8, and controls, are escaped.
pub(super) fn string(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            if c < '\u{a0}' || matches!(c, '\u{2028}' | '\u{2029}') {
                c.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| escape(byte, b'"', &mut text));
            } else {
                text.push(c);
            }
        }
        chunk.invalid().iter().for_each(|&byte| escape(byte, b'"', &mut text));
    }
    text + "\""
}

/// Adds a byte as it is written between two of `quote`, in printable ASCII.
pub fn escape(byte: u8, quote: u8, text: &mut String) {
    match byte {
        b'\n' => text.push_str("\\n"),
        b'\t' => text.push_str("\\t"),
        b'\r' => text.push_str("\\r"),
        8 => text.push_str("\\b"),
        _ if byte == quote || byte == b'\\' => text.extend(['\\', byte.into()]),
        b' '..=b'~' => text.push(byte.into()),
        _ => {
            let digit = |place: u8| char::from(b'0' + byte / place % 10);
            text.extend(['\\', digit(100), digit(10), digit(1)]);
        }
    }
}
