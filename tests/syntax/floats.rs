//! Our reader of decimal floats, judged by Rust's own. `tests/ocaml` has the hexadecimal ones.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use substep::syntax::read_float;

fn agree(text: &str) {
    let (ours, theirs) = (read_float(text), text.parse::<f64>().ok());
    assert_eq!(ours.map(f64::to_bits), theirs.map(f64::to_bits), "{text}");
}

fn for_many<T: std::fmt::Debug>(cases: u32, values: impl Strategy<Value = T>, check: impl Fn(T)) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&values, |value| {
        check(value);
        Ok(())
    });
    outcome.unwrap();
}

/// The sum of a float and the next, halved, with every digit.
fn halfway(bits: u64) -> String {
    let [low, high] = [bits, bits + 1].map(|bits| format!("{:01500.1100}", f64::from_bits(bits)));
    let (mut sum, mut carry) = (Vec::new(), 0);
    for (low, high) in low.bytes().zip(high.bytes()).rev().filter(|pair| pair.0 != b'.') {
        let digit = (low - b'0' + high - b'0') * 5 + carry;
        sum.push(char::from(b'0' + digit % 10));
        carry = digit / 10;
    }
    sum.iter().rev().collect()
}

#[test]
fn the_edges_of_the_notation_and_of_the_range() {
    let texts = "|.|1.|.5|-.5|+1|--1|1e|1e+|e5|.e5|1.e5|1E-5|1e5.|1 |1_0|-0|0e999999999999999999999|\
        inf|-Infinity|+INF|infinit|nan|-NaN|nanx|é|1e99999999999999999999|1e-99999999999999999999|\
        1e22|1e23|9007199254740993|1.7976931348623157e308|1.7976931348623158e308|\
        1.7976931348623159e308|9.9e308|1e309|2.2250738585072011e-308|2.2250738585072014e-308|\
        5e-324|2.4703282292062327e-324|2.4703282292062328e-324|1e-324|1e-325|9e-326";
    texts.split('|').for_each(agree);
    agree(&format!("0.{}1e5001", "0".repeat(5_000)));
    agree(&format!("{}e-5000", "9".repeat(5_000)));
}

#[test]
fn any_digits_at_any_exponent() {
    for_many(50_000, (any::<u128>(), 0..128u32, -370..320), |(digits, shift, exponent)| {
        agree(&format!("{}e{exponent}", digits >> shift));
        agree(&format!("{}.{}", digits >> shift >> 64, (digits >> shift) as u32));
    });
}

#[test]
fn at_and_beside_the_point_halfway_between_two_floats() {
    let floats = prop_oneof![0..f64::MAX.to_bits(), 0..1u64 << 53, 0..9u64];
    for_many(1_000, floats, |bits| {
        let digits = halfway(bits);
        agree(&format!("{digits}e-1101"));
        agree(&format!("{digits}1e-1102"));
        let kept = digits.trim_end_matches('0').len() - 1;
        agree(&format!("{}e{}", &digits[..kept], (digits.len() - kept) as i64 - 1101));
    });
}
