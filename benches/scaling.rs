//! Time and peak heap for work of one size and of ten times that size, from text to outcome.
//!
//! Prints one line of JSON for each kind of work, which `native.mjs` reads.

use std::time::Instant;

use peak_alloc::PeakAlloc;
use substep::semantics::{Outcome, Settings, State, Timeline};
use substep::syntax::parse;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn sum(n: usize) -> String {
    format!("let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum {n}")
}

fn operators(n: usize) -> String {
    vec!["1"; n].join(" + ")
}

fn lets(n: usize) -> String {
    let chain: String = (0..n).map(|i| format!("let x{} = x{i} + 1 in ", i + 1)).collect();
    format!("let x0 = 0 in {chain}x{n}")
}

fn list(n: usize) -> String {
    format!("List.fold_left ( + ) 0 [{}]", vec!["1"; n].join("; "))
}

fn definitions(n: usize) -> String {
    let chain: String = (0..n).map(|i| format!("let f{} x = f{i} (x + 1)\n", i + 1)).collect();
    format!("let f0 x = x\n{chain};; f{n} 0")
}

/// Seconds, and bytes of heap at the peak.
fn cost(source: &str) -> (f64, usize) {
    HEAP.reset_peak_usage();
    let (before, start) = (HEAP.current_usage(), Instant::now());
    let program = parse(source, None).unwrap();
    let mut timeline = Timeline::new(State::start(&program, &Settings::default()), u64::MAX);
    assert!(matches!(timeline.finish(), Outcome::Value));
    (start.elapsed().as_secs_f64(), HEAP.peak_usage() - before)
}

fn measure(name: &str, program: fn(usize) -> String, size: usize) {
    let sources = [program(size), program(10 * size)];
    let mut best = [(f64::INFINITY, usize::MAX); 2];
    for _ in 0..15 {
        for (source, best) in sources.iter().zip(&mut best) {
            let (seconds, bytes) = cost(source);
            *best = (best.0.min(seconds), best.1.min(bytes));
        }
    }
    let (seconds, bytes) = (best.map(|cost| cost.0), best.map(|cost| cost.1));
    println!(r#"{{"work": "{name}", "size": {size}, "seconds": {seconds:?}, "bytes": {bytes:?}}}"#);
}

fn main() {
    measure("sum", sum, 10_000);
    measure("operators", operators, 2_000);
    measure("lets", lets, 300);
    measure("list elements", list, 10_000);
    measure("definitions", definitions, 300);
}
