//! Reads a decimal number as the nearest float.
//!
//! It takes the same texts as `str::parse` and gives the same floats, without its 10 KB of tables.

/// No point halfway between two floats has more digits, so of the rest only "all zero" matters.
const MOST_DIGITS: usize = 768;

/// The highest power of five that fits a limb.
const FIVES_A_LIMB: i64 = 13;

pub fn read_float(text: &str) -> Option<f64> {
    let (is_negative, text) = split_sign(text.as_bytes());
    let is = |word: &str| text.eq_ignore_ascii_case(word.as_bytes());
    let size = match read_size(text) {
        None if is("inf") || is("infinity") => f64::INFINITY,
        None if is("nan") => f64::NAN,
        size => size?,
    };
    Some(if is_negative { -size } else { size })
}

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count())
}

fn read_size(text: &[u8]) -> Option<f64> {
    let (whole, rest) = split_digits(text);
    let (fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), split_digits);
    let exponent = match rest {
        _ if whole.is_empty() && fraction.is_empty() => return None,
        [] => 0,
        [b'e' | b'E', exponent @ ..] => read_exponent(exponent)?,
        _ => return None,
    };
    let mut digits = [whole, fraction].concat();
    digits.drain(..digits.iter().take_while(|&&digit| digit == b'0').count());
    Some(nearest(&digits, exponent - fraction.len() as i64))
}

fn read_exponent(text: &[u8]) -> Option<i64> {
    let (is_negative, text) = split_sign(text);
    let (digits @ [_, ..], []) = split_digits(text) else { return None };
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
    // Here both operands are exact, so the one operation rounds correctly.
    if digits.len() <= 15 && exponent.abs() <= 22 {
        let number = digits.iter().fold(0.0, |n, digit| n * 10.0 + f64::from(digit - b'0'));
        let power = (0..exponent.abs()).fold(1.0, |power, _| power * 10.0);
        return if exponent < 0 { number / power } else { number * power };
    }
    let (digits, dropped) = digits.split_at(digits.len().min(MOST_DIGITS));
    let exponent = exponent + dropped.len() as i64;
    let mut number = Natural::default();
    digits.iter().for_each(|digit| number.multiply_add(10, u32::from(digit - b'0')));
    number.is_short = dropped.iter().any(|&digit| digit != b'0');
    // 10^n is 5^n × 2^n. The zeros keep more than 64 bits in the quotient.
    let zeros = 3 + (-exponent).max(0) / FIVES_A_LIMB;
    number.limbs.splice(..0, vec![0; zeros as usize]);
    for done in (0..exponent.abs()).step_by(FIVES_A_LIMB as usize) {
        let power = 5u32.pow((exponent.abs() - done).min(FIVES_A_LIMB) as u32);
        if exponent < 0 { number.divide(power) } else { number.multiply_add(power, 0) }
    }
    number.round(exponent - 32 * zeros)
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

    /// The float nearest to `self` × 2^`exponent`, or the even one of two. It has 3 limbs or more.
    fn round(&self, exponent: i64) -> f64 {
        let (low, high) = self.limbs.split_at(self.limbs.len() - 3);
        let is_short = self.is_short || low.iter().any(|&limb| limb > 0);
        let bits = high.iter().rev().fold(0, |bits, &limb| bits << 32 | u128::from(limb));
        let (bits, exponent) = (bits | u128::from(is_short), exponent + 32 * low.len() as i64);
        // A float keeps 53 bits, and none below 2^-1074.
        let cut = (i64::from(bits.ilog2()) - 52).max(-1074 - exponent);
        let (kept, rest, half) = (bits >> cut, bits & ((1 << cut) - 1), 1 << (cut - 1));
        let kept = kept as u64 + u64::from(rest > half || (rest == half && kept % 2 == 1));
        // The leading bit of `kept` adds one to the exponent's field, as does a carry out of it.
        let float = (((exponent + cut + 1074) as u64) << 52) + kept;
        f64::from_bits(float.min(f64::INFINITY.to_bits()))
    }
}
