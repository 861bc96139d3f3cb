//! Stepping over and out, breakpoints, and running until a subterm is a value.

use std::ops::Range;

use substep::semantics::{Goal, Seek};
use substep::syntax::{Form, Name};

const FACT: &str = "let rec fact n = if n <= 1 then 1 else n * fact (n - 1) in fact 3 + fact 2";

/// The line that a goal leads to, from the first line whose text is `from`.
fn reach(source: &str, from: &str, goal: Goal) -> String {
    let (timeline, _) = crate::run(source, "", 1000);
    let mut states = (0..=timeline.len()).map(|index| timeline.state(index));
    let mut seek = Seek::new(states.find(|state| state.term().to_string() == from).unwrap(), goal);
    let line = std::iter::repeat_with(|| seek.advance(3, timeline.len())).flatten().next();
    timeline.state(line.unwrap()).term().to_string()
}

#[test]
fn stepping_over_finishes_the_call_and_nothing_more() {
    assert_eq!(reach(FACT, "fact 3 + fact 2", Goal::Over), "6 + fact 2");
    assert_eq!(reach(FACT, "3 * fact 2 + fact 2", Goal::Over), "3 * 2 + fact 2");
    assert_eq!(reach(FACT, "3 * fact (3 - 1) + fact 2", Goal::Over), "3 * fact 2 + fact 2");
}

#[test]
fn stepping_out_finishes_the_innermost_call() {
    assert_eq!(reach(FACT, "3 * (2 * fact (2 - 1)) + fact 2", Goal::Out), "3 * 2 + fact 2");
    assert_eq!(reach(FACT, "3 * 2 + fact 2", Goal::Out), "6 + fact 2");
    assert_eq!(reach(FACT, "6 + fact 2", Goal::Out), "8");
}

#[test]
fn a_breakpoint_stops_before_the_next_call() {
    let goal = Goal::Call(vec![Name::new("fact")]);
    assert_eq!(reach(FACT, "fact 3 + fact 2", goal), "3 * fact 2 + fact 2");
}

#[test]
fn a_subterm_is_followed_until_it_is_a_value_or_dropped() {
    let source = "let x = 1 + 1 in (x + x) * (if true then x * 5 + 1 else 0 + 0)";
    let until = |path: &[usize]| {
        reach(source, &crate::start(source, "").term().to_string(), Goal::Value(path.into()))
    };
    assert!(until(&[1]).starts_with("let x = 2 in"));
    assert!(until(&[2, 0]).starts_with("4 * "));
    assert_eq!(until(&[2, 1, 1, 0]), "4 * (10 + 1)");
    assert_eq!(until(&[2, 1, 2]), "4 * (2 * 5 + 1)");
    assert_eq!(until(&[]), "44");
}

#[test]
fn arithmetic_is_passed_in_one_go() {
    let source = "(fun x -> x + 1) (1 + 2 * 3)";
    assert_eq!(reach(source, source, Goal::PastArithmetic), "(fun x -> x + 1) 7");
    assert_eq!(reach(source, "(fun x -> x + 1) 7", Goal::PastArithmetic), "7 + 1");
}

/// The lines at which a search stops, when it is started again from each.
fn stops(source: &str, words: &str, goal: &Goal, line: Option<Range<usize>>) -> Vec<u64> {
    let (timeline, _) = crate::run(source, words, 400);
    let next = |&from: &u64| {
        let seek = Seek::new(timeline.state(from), goal.clone());
        let mut seek = seek.stopping_at(line.clone());
        let found = std::iter::repeat_with(|| seek.advance(500, timeline.len())).flatten().next();
        found.filter(|&found| found > from)
    };
    std::iter::successors(Some(0), next).take(12).collect()
}

#[test]
fn a_search_that_sprints_stops_where_single_steps_do() {
    let mut compared = 0;
    for (number, source) in crate::course::all().iter().enumerate().step_by(3) {
        let term = crate::start(source, "").term();
        let binders = term.distinct_subterms().filter_map(|part| match part.form() {
            Form::Binder(name) => Some(*name),
            _ => None,
        });
        let lines = source.split_inclusive('\n').scan(0, |end, line| {
            *end += line.len();
            Some((Goal::Call(Vec::new()), Some(*end - line.len()..*end)))
        });
        let others = [Goal::Over, Goal::Out, Goal::Call(binders.take(2).collect())];
        let order = ["order=ltr", "order=rtl"][number % 2];
        // No sprint runs under a wrong substitution, which is harmless where nothing is captured.
        let stepwise = format!("{order} substitution=capture");
        for (goal, line) in lines.chain(others.map(|goal| (goal, None))) {
            let expected = stops(source, &stepwise, &goal, line.clone());
            assert_eq!(stops(source, order, &goal, line.clone()), expected, "{line:?} of {source}");
            compared += expected.len();
        }
    }
    assert!(compared > 2000, "{compared}");
}
