//! Reads a number as the nearest float. OCaml also writes floats in hexadecimal, which Rust does not.

/// Hexadecimal digits that are read exactly. Their 60 bits are more than a float keeps.
const EXACT_DIGITS: usize = 15;

/// An exponent beyond this gives zero or infinity whatever the digits are.
const LARGEST_EXPONENT: i64 = 1 << 40;

pub fn read_float(text: &str) -> Option<f64> {
    let (is_negative, unsigned) = split_sign(text);
    match unsigned.strip_prefix("0x").or(unsigned.strip_prefix("0X")) {
        Some(number) => read_hexadecimal(number).map(|size| if is_negative { -size } else { size }),
        None => text.parse().ok(),
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
}

/// Reads `1.8p3`. As OCaml does, this rounds to 53 bits before it scales, and again if the result
/// is subnormal.
fn read_hexadecimal(text: &str) -> Option<f64> {
    let (number, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let digits = [whole, fraction].concat();
    if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        return None;
    }
    let digits = digits.trim_start_matches('0');
    let (kept, dropped) = digits.split_at(digits.len().min(EXACT_DIGITS));
    let bits = if kept.is_empty() { 0 } else { u64::from_str_radix(kept, 16).ok()? };
    // The dropped digits matter only in breaking a tie, and the lowest bit can do that for them.
    let bits = bits | u64::from(dropped.bytes().any(|digit| digit != b'0'));
    let exponent = read_exponent(exponent)? + 4 * (dropped.len() as i64 - fraction.len() as i64);
    // In two halves, because the power of two alone may be out of range when the result is not.
    Some(bits as f64 * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2))
}

fn read_exponent(text: &str) -> Option<i64> {
    let (is_negative, digits) = split_sign(text);
    if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
        return None;
    }
    let size = digits.parse().unwrap_or(i64::MAX).min(LARGEST_EXPONENT);
    Some(if is_negative { -size } else { size })
}

/// The exponent is kept within the range of normal floats.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-1022, 1023) + 1023) as u64) << 52)
}
