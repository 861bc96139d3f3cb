//! Normal-order reduction of the lambda-n-ways terms, beside the `lambda_calculus` crate.
//!
//! Prints one line of JSON for each file, which `run.mjs` reads. Parsing is timed for neither.

#[path = "../tests/support/corpus.rs"]
mod corpus;

use std::time::Instant;

use lambda_calculus as peer;
use substep::semantics::{Settings, State, Strategy, Timeline};
use substep::syntax::{Form, Language, Name, Term, parse};

/// The peer has no `let`, and numbers its variables from 1.
fn nameless(term: &Term, scope: &[Name]) -> peer::Term {
    let under = |binder: &Term, body| {
        peer::abs(nameless(body, &[scope, &binder.free_names().names()].concat()))
    };
    match (term.form(), term.children()) {
        (Form::Var(x), _) => peer::Var(1 + scope.iter().rev().position(|y| x == y).unwrap()),
        (Form::Fun { .. }, [binder, body]) => under(binder, body),
        (Form::Let { .. }, [binder, bound, body]) => {
            peer::app(under(binder, body), nameless(bound, scope))
        }
        (Form::Apply, [f, x]) => peer::app(nameless(f, scope), nameless(x, scope)),
        _ => unreachable!("the corpus is pure lambda calculus"),
    }
}

/// The best of five timings of `run`, each on fresh input, after checking its count of steps.
fn seconds<T>(steps: u64, input: impl Fn() -> Vec<T>, run: impl Fn(T) -> u64) -> f64 {
    let once = |_| {
        let (input, start) = (input(), Instant::now());
        assert_eq!(input.into_iter().map(&run).sum::<u64>(), steps);
        start.elapsed().as_secs_f64()
    };
    (0..5).map(once).fold(f64::INFINITY, f64::min)
}

fn measure(name: &str, cases: &[corpus::Case]) {
    let settings = Settings { strategy: Strategy::Normal, ..Settings::default() };
    let steps = cases.iter().map(|case| case.steps).sum();
    let programs = || cases.iter().map(|case| parse(&case.source, Some(Language::Lambda)).unwrap());
    let ours = seconds(
        steps,
        || programs().collect(),
        |program| {
            let mut timeline = Timeline::new(State::start(&program, &settings), u64::MAX);
            timeline.finish();
            timeline.len()
        },
    );
    let terms = || programs().map(|program| nameless(&program.term, &[])).collect();
    let theirs = seconds(steps, terms, |mut term: peer::Term| term.reduce(peer::NOR, 0) as u64);
    println!(r#"{{"file": "{name}", "steps": {steps}, "ours": {ours}, "theirs": {theirs}}}"#);
}

fn main() {
    if std::env::var_os("LAMBDA_N_WAYS").is_none() {
        return eprintln!("skipped: set LAMBDA_N_WAYS to the folder of the lambda-n-ways corpus");
    }
    for name in
        corpus::FILES.into_iter().filter(|name| *name == "lennart" || name.starts_with("random"))
    {
        measure(name, &corpus::read(name));
    }
}
