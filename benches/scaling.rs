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

/// Vectors grow by doubling, so memory jumps with size. Several sizes are added up to even that out.
fn measure(name: &str, program: fn(usize) -> String, sizes: &[usize]) {
    let (mut seconds, mut bytes) = ([0.0; 2], [0; 2]);
    for &size in sizes {
        for (index, best) in best_costs([program(size), program(10 * size)]).into_iter().enumerate()
        {
            seconds[index] += best.0 / sizes.len() as f64;
            bytes[index] += best.1 / sizes.len();
        }
    }
    let size = sizes.iter().sum::<usize>() / sizes.len();
    println!(r#"{{"work": "{name}", "size": {size}, "seconds": {seconds:?}, "bytes": {bytes:?}}}"#);
}

fn best_costs(sources: [String; 2]) -> [(f64, usize); 2] {
    let mut best = [(f64::INFINITY, usize::MAX); 2];
    for _ in 0..15 {
        for (source, best) in sources.iter().zip(&mut best) {
            let (seconds, bytes) = cost(source);
            *best = (best.0.min(seconds), best.1.min(bytes));
        }
    }
    best
}

fn main() {
    let around = |size: usize| [7, 9, 11, 13].map(|tenths| size * tenths / 10);
    measure("sum", sum, &[10_000]);
    measure("operators", operators, &around(2_000));
    measure("lets", lets, &around(300));
    measure("list elements", list, &around(10_000));
    measure("definitions", definitions, &around(300));
}
