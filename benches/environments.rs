//! Time and peak heap in the environment model, at one depth of recursion and at ten times that.
//!
//! Prints one line of JSON for each kind of work, which `native.mjs` reads.

use std::hint::black_box;
use std::time::Instant;

use peak_alloc::PeakAlloc;
use substep::explain::Look;
use substep::explain::environment::Diagram;
use substep::semantics::big::Detail;
use substep::semantics::environment::{Evaluation, Machine};
use substep::semantics::{Outcome, Scope, Settings};
use substep::syntax::parse;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const DEPTH: usize = 10_000;

/// As much of the derivation as the page records.
const ON_SHOW: Detail = Detail { judgements: 800, depth: 24 };

fn evaluate(depth: usize, scope: Scope) -> Evaluation {
    let source = format!("let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum {depth}");
    let (program, settings) =
        (parse(&source, None).unwrap(), Settings { scope, ..Settings::default() });
    let mut evaluation = Evaluation::new(&program, &[], &settings, u64::MAX, ON_SHOW).unwrap();
    evaluation.advance(u64::MAX);
    assert!(matches!(evaluation.outcome(), Some(Outcome::Value)));
    evaluation
}

fn deepest(depth: usize, scope: Scope) -> Machine {
    let mut machine = evaluate(depth, scope).moment(0, None).unwrap();
    while machine.open.calls.len() <= depth && machine.step() {}
    machine
}

/// `work` is given 0 for the smaller size, and 1 for the larger.
fn measure(name: &str, work: &dyn Fn(usize)) {
    let (mut seconds, mut bytes) = ([f64::INFINITY; 2], [usize::MAX; 2]);
    for index in [0, 1].repeat(15) {
        HEAP.reset_peak_usage();
        let (before, start) = (HEAP.current_usage(), Instant::now());
        work(index);
        seconds[index] = seconds[index].min(start.elapsed().as_secs_f64());
        bytes[index] = bytes[index].min(HEAP.peak_usage() - before);
    }
    println!(
        r#"{{"work": "{name}", "size": {DEPTH}, "seconds": {seconds:?}, "bytes": {bytes:?}}}"#
    );
}

fn main() {
    let depths = [DEPTH, 10 * DEPTH];
    for &scope in Scope::ALL {
        let name = scope.word();
        measure(&format!("{name} scope at depth"), &|index| drop(evaluate(depths[index], scope)));
        let moments = depths.map(|depth| deepest(depth, scope));
        measure(&format!("a diagram of {name} scope at depth"), &|index| {
            black_box(Diagram::new(&moments[index], Look::default()).picture());
        });
    }
}
