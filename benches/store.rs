//! What a write costs in a large array, and the memory of long loops that use the store.
//!
//! Prints one line of JSON for each, which `native.mjs` reads.

use std::time::Instant;

use peak_alloc::PeakAlloc;
use substep::semantics::{Settings, State, Timeline};
use substep::syntax::parse;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const LOOP_STEPS: u64 = 10_000_000;

/// Each turn writes `stride` elements further on.
fn writes(length: usize, stride: usize) -> String {
    format!(
        "let a = Array.make {length} 0 in for i = 1 to max_int do a.(i * {stride} mod {length}) <- i done"
    )
}

fn timeline(source: &str, steps: u64) -> Timeline {
    Timeline::new(State::start(&parse(source, None).unwrap(), &Settings::default()), steps)
}

/// Seconds for a million steps, once the array has been made.
fn time(source: &str) -> f64 {
    let mut run = timeline(source, 10);
    run.finish();
    run.extend(1_000_000);
    let start = Instant::now();
    while run.len() < run.max_steps() {
        run.advance(20_000);
    }
    start.elapsed().as_secs_f64()
}

/// The peak of the heap, for the run and for visits to lines all along it.
fn memory(source: &str) -> usize {
    HEAP.reset_peak_usage();
    let (before, mut run) = (HEAP.current_usage(), timeline(source, LOOP_STEPS));
    assert_eq!((run.finish().word(), run.len()), ("limit", LOOP_STEPS));
    for line in (1..10).rev().map(|tenths| tenths * LOOP_STEPS / 10 + 1) {
        assert_eq!(run.state(line).index(), line);
    }
    HEAP.peak_usage() - before
}

fn main() {
    for (work, stride) in [("in order", 1), ("scattered", 7919)] {
        let mut seconds = [f64::INFINITY; 2];
        for _ in 0..5 {
            for (best, length) in seconds.iter_mut().zip([100, 1_000_000]) {
                *best = best.min(time(&writes(length, stride)));
            }
        }
        println!(r#"{{"work": "{work}", "seconds": {seconds:?}}}"#);
    }
    for (work, source) in [
        ("writes a ref", "let r = ref 0 in while true do r := !r + 1 done"),
        ("allocates", "let r = ref (ref 0) in while true do r := ref (!(!r) + 1) done"),
        ("writes all over an array of 1,000,000", &writes(1_000_000, 7919)),
    ] {
        println!(r#"{{"work": "{work}", "bytes": {}}}"#, memory(source));
    }
}
