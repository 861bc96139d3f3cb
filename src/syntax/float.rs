//! Reads a decimal or hexadecimal number as the nearest float.
//!
//! For a decimal, it gives the same result as `str::parse`, without its 10 KB of tables.

/// No point halfway between two floats has more digits, so of the rest only "all zero" matters.
const MOST_DIGITS: usize = 768;

/// The highest power of five that fits a limb.
const FIVES_A_LIMB: i64 = 13;

pub fn read_float(text: &str) -> Option<f64> {
    let (is_negative, text) = split_sign(text.as_bytes());
    let is = |word: &str| text.eq_ignore_ascii_case(word.as_bytes());
    let size = match text {
        [b'0', b'x' | b'X', rest @ ..] => read_hexadecimal(rest)?,
        _ if is("inf") || is("infinity") => f64::INFINITY,
        _ if is("nan") => f64::NAN,
        _ => read_decimal(text)?,
    };
    Some(if is_negative { -size } else { size })
}

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

fn split_digits(text: &[u8], radix: u32) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|&&byte| char::from(byte).is_digit(radix)).count())
}

/// The digits without leading zeros, how many places follow the point, and what follows `letter`.
fn split_number(text: &[u8], radix: u32, letter: u8) -> Option<(Vec<u8>, i64, i64)> {
    let (whole, rest) = split_digits(text, radix);
    let (fraction, rest) =
        rest.strip_prefix(b".").map_or((&[][..], rest), |rest| split_digits(rest, radix));
    let exponent = match rest {
        _ if whole.is_empty() && fraction.is_empty() => return None,
        [] => 0,
        [first, exponent @ ..] if first.eq_ignore_ascii_case(&letter) => read_exponent(exponent)?,
        _ => return None,
    };
    let mut digits = [whole, fraction].concat();
    digits.drain(..digits.iter().take_while(|&&digit| digit == b'0').count());
    Some((digits, fraction.len() as i64, exponent))
}

fn read_decimal(text: &[u8]) -> Option<f64> {
    let (digits, places, exponent) = split_number(text, 10, b'e')?;
    Some(nearest(&digits, exponent - places))
}

/// As OCaml does, this rounds to 53 bits before it scales, and again if the result is subnormal.
fn read_hexadecimal(text: &[u8]) -> Option<f64> {
    let (digits, places, exponent) = split_number(text, 16, b'p')?;
    let (digits, dropped) = digits.split_at(digits.len().min(15));
    let mut bits = 0;
    for &digit in digits {
        bits = bits << 4 | u64::from(char::from(digit).to_digit(16)?);
    }
    bits |= u64::from(dropped.iter().any(|&digit| digit != b'0'));
    let exponent = exponent + 4 * (dropped.len() as i64 - places);
    // In two halves, because the power of two alone may be out of range when the result is not.
    let power = |exponent: i64| f64::from_bits(((exponent.clamp(-1022, 1023) + 1023) as u64) << 52);
    Some(bits as f64 * power(exponent / 2) * power(exponent - exponent / 2))
}

fn read_exponent(text: &[u8]) -> Option<i64> {
    let (is_negative, text) = split_sign(text);
    let (digits @ [_, ..], []) = split_digits(text, 10) else { return None };
    let size = digits.iter().fold(0, |n, digit| (n * 10 + i64::from(digit - b'0')).min(1 << 40));
    Some(if is_negative { -size } else { size })
}

/// The float nearest to `digits` × 10^`exponent`. The first digit is not 0.
fn nearest(digits: &[u8], exponent: i64) -> f64 {
    match digits.len() as i64 + exponent {
        _ if digits.is_empty() => return 0.0,
        ..-324 => return 0.0,
        310.. => return f64::INFINITY,
        _ => {}
    }
    estimate(digits, exponent).unwrap_or_else(|| calculate(digits, exponent))
}

/// The quick way, in 64 bits. It gives up if its error could change the rounding.
fn estimate(digits: &[u8], exponent: i64) -> Option<f64> {
    let (digits, dropped) = digits.split_at(digits.len().min(19));
    let exponent = exponent + dropped.len() as i64;
    let number = u128::from(digits.iter().fold(0, |n, digit| n * 10 + u64::from(digit - b'0')));
    // 10^n is 5^n × 2^n, and 5^|n| is about `fives` × 2^`twos`.
    let (mut fives, mut twos) = (1, 0);
    for done in (0..exponent.abs()).step_by(27) {
        let product = fives * u128::from(5u64.pow((exponent.abs() - done).min(27) as u32));
        let excess = product.ilog2().saturating_sub(63);
        (fives, twos) = (product >> excess, twos + i64::from(excess));
    }
    let room = number.leading_zeros();
    let (bits, exponent) = match exponent {
        0.. => (number * fives, exponent + twos),
        _ => ((number << room) / fives, exponent - twos - i64::from(room)),
    };
    // Now with 96 bits, of which the roundings above have left at least 58 right.
    let room = bits.leading_zeros();
    let (bits, exponent) = (bits << room >> 32, exponent + 32 - i64::from(room));
    let [low, high] = [bits - (1 << 39), bits + (1 << 39)].map(|bits| round(bits, exponent));
    (low == high).then_some(low)
}

/// The sure way, with every digit.
fn calculate(digits: &[u8], exponent: i64) -> f64 {
    let (digits, dropped) = digits.split_at(digits.len().min(MOST_DIGITS));
    let exponent = exponent + dropped.len() as i64;
    let mut number = Natural::default();
    digits.iter().for_each(|digit| number.multiply_add(10, u32::from(digit - b'0')));
    number.is_short = dropped.iter().any(|&digit| digit != b'0');
    // The zeros keep more than 64 bits in the quotient.
    let zeros = 3 + (-exponent).max(0) / FIVES_A_LIMB;
    number.limbs.splice(..0, vec![0; zeros as usize]);
    for done in (0..exponent.abs()).step_by(FIVES_A_LIMB as usize) {
        let power = 5u32.pow((exponent.abs() - done).min(FIVES_A_LIMB) as u32);
        if exponent < 0 { number.divide(power) } else { number.multiply_add(power, 0) }
    }
    let (low, high) = number.limbs.split_at(number.limbs.len() - 3);
    let is_short = number.is_short || low.iter().any(|&limb| limb > 0);
    let bits = high.iter().rev().fold(0, |bits, &limb| bits << 32 | u128::from(limb));
    round(bits | u128::from(is_short), exponent + 32 * (low.len() as i64 - zeros))
}

/// The float nearest to `bits` × 2^`exponent`, or the even one of two. There are 65 to 97 bits.
fn round(bits: u128, exponent: i64) -> f64 {
    // A float keeps 53 bits, and none below 2^-1074.
    let cut = (i64::from(bits.ilog2()) - 52).max(-1074 - exponent);
    let (kept, rest, half) = (bits >> cut, bits & ((1 << cut) - 1), 1 << (cut - 1));
    let kept = kept as u64 + u64::from(rest > half || (rest == half && kept % 2 == 1));
    // The leading bit of `kept` adds one to the exponent's field, as does a carry out of it.
    let float = (((exponent + cut + 1074) as u64) << 52) + kept;
    f64::from_bits(float.min(f64::INFINITY.to_bits()))
}

#[derive(Default)]
struct Natural {
    /// The lowest first. The highest is not 0.
    limbs: Vec<u32>,
    /// Whether the true number is a little larger.
    is_short: bool,
}

impl Natural {
    fn multiply_add(&mut self, factor: u32, mut carry: u32) {
        for limb in &mut self.limbs {
            let product = u64::from(*limb) * u64::from(factor) + u64::from(carry);
            (*limb, carry) = (product as u32, (product >> 32) as u32);
        }
        if carry > 0 {
            self.limbs.push(carry);
        }
    }

    fn divide(&mut self, divisor: u32) {
        let (divisor, mut remainder) = (u64::from(divisor), 0);
        for limb in self.limbs.iter_mut().rev() {
            let dividend = remainder << 32 | u64::from(*limb);
            (*limb, remainder) = ((dividend / divisor) as u32, dividend % divisor);
        }
        self.limbs.pop_if(|highest| *highest == 0);
        self.is_short |= remainder > 0;
    }
}
