//! Time and peak heap to find the first rows of Calls, on a short run and on a million steps.
//!
//! Prints one line of JSON, which `native.mjs` reads.

use std::time::Instant;

use peak_alloc::PeakAlloc;
use substep::explain::calls::CallTree;
use substep::explain::run;
use substep::semantics::{Settings, Timeline};
use substep::syntax::parse;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn fib(n: u32) -> Timeline {
    let source =
        format!("let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) ;; fib {n}");
    run(&parse(&source, None).unwrap(), &Settings::default(), u64::MAX)
}

/// Seconds, and bytes of heap at the peak.
fn cost(timeline: &Timeline) -> (f64, usize) {
    HEAP.reset_peak_usage();
    let (before, start) = (HEAP.current_usage(), Instant::now());
    let mut tree = CallTree::new(timeline.state(0));
    assert!(tree.advance(timeline, u64::MAX));
    assert_eq!(tree.rows().len(), 15);
    (start.elapsed().as_secs_f64(), HEAP.peak_usage() - before)
}

fn main() {
    let timelines = [fib(15), fib(25)];
    let (mut seconds, mut bytes) = ([f64::INFINITY; 2], [usize::MAX; 2]);
    for _ in 0..15 {
        for (index, (time, heap)) in timelines.iter().map(cost).enumerate() {
            (seconds[index], bytes[index]) = (seconds[index].min(time), bytes[index].min(heap));
        }
    }
    let steps = timelines.each_ref().map(Timeline::len);
    println!(r#"{{"steps": {steps:?}, "seconds": {seconds:?}, "bytes": {bytes:?}}}"#);
}
