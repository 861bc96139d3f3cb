use substep::limits::TRACE_FOLDS;
use substep::semantics::Goal;
use substep::session::Action::*;
use substep::session::FoldKind;
use substep::syntax::Name;

use super::*;

const MAP: &str = "let double x = 2 * x ;; 0 :: List.map double [1; 2] @ [5]";

/// The terms of the lines that the trace shows.
fn shown(session: &Session) -> Vec<String> {
    let lines = std::iter::successors(Some(0), |&line| session.line_after(line));
    lines.map(|line| session.run().unwrap().state(line).term().to_string()).collect()
}

#[test]
fn a_library_call_is_one_line_in_both_directions() {
    let mut session = open("List.length (List.map succ [1; 2])", &[]);
    let (end, term) = act(&mut session, [Step]);
    assert_eq!(term, "List.length [2; 3]");
    assert_eq!(
        session.fold_to(end).map(|fold| (fold.from, fold.kind)),
        Some((0, FoldKind::Library))
    );
    assert_eq!(act(&mut session, [Back]).0, 0);
    assert_eq!(act(&mut session, [Slide(1)]).0, end);
    act(&mut session, [Run]);
    assert_eq!(shown(&session), ["List.length (List.map succ [1; 2])", "List.length [2; 3]", "2"]);
}

#[test]
fn going_inside_a_library_call_shows_all_its_steps() {
    let source = "List.length (List.map succ [1; 2])";
    let mut session = open(source, &[]);
    assert_eq!(act(&mut session, [StepInto, Step]).0, 2);
    let (last, _) = act(&mut session, [Run]);
    assert_eq!(shown(&session).len() as u64, last + 1);
    assert_eq!(shown(&open(source, &[("step", "2")])).len(), 3);
}

#[test]
fn a_breakpoint_is_met_inside_a_library_call() {
    let mut session = open(MAP, &[]);
    let (number, term) = act(&mut session, [Breakpoint(Name::new("double")), Run]);
    assert!(term.contains("double 1"), "{term}");
    assert_eq!(shown(&session).len() as u64, number + 1);
}

#[test]
fn a_library_call_that_outlasts_the_look_ahead_is_still_one_line() {
    let mut session = open("1 + List.fold_left ( + ) 0 (List.init 4000 succ)", &[]);
    assert_eq!(act(&mut session, [Step, Step]).1, "1 + 8002000");
    assert_eq!(shown(&session).len(), 3);
}

#[test]
fn a_library_call_that_never_returns_ends_with_the_run() {
    let mut session = open("let rec f x = f x in List.map f [1]", &[]);
    act(&mut session, [Step, Step]);
    assert_eq!((outcome(&session), shown(&session).len()), (Some("loop"), 3));
}

#[test]
fn arithmetic_folds_only_when_asked() {
    let mut session = open("let x = 1 + 2 + 3 in x * x * x", &[("fold", "on")]);
    act(&mut session, [Run]);
    assert_eq!(shown(&session)[1..], ["let x = 6 in x * x * x", "6 * 6 * 6", "216"]);
    act(&mut session, [Unfold(0)]);
    assert_eq!(shown(&session)[1], "let x = 3 + 3 in x * x * x");
    assert_eq!(act(&mut session, [set("fold", "off")]), line(5, "216"));
    assert_eq!(shown(&session).len(), 6);
}

#[test]
fn past_the_limit_on_folds_every_step_is_shown() {
    let turns = TRACE_FOLDS + 1_000;
    let source = format!("let rec f n = if n = 0 then 0 else f (n + 1 - 2) in f {turns}");
    let mut session = open(&source, &[("fold", "on")]);
    act(&mut session, [Run]);
    // A turn takes 5 steps, of which the last two are arithmetic.
    let is_folded = |turn: usize| session.fold_to(1 + 5 * turn as u64).is_some();
    assert_eq!([1, TRACE_FOLDS, turns].map(is_folded), [true, true, false]);
}

#[test]
fn what_is_stepped_over_or_out_of_becomes_one_line() {
    let mut session = open(FACTORIAL, &[]);
    assert_eq!(act(&mut session, [GoTo(5)]).1, "3 * fact 2");
    assert_eq!(act(&mut session, [Skip(Goal::Over)]).1, "3 * 2");
    assert_eq!(act(&mut session, [Back]).0, 5);
    assert_eq!(act(&mut session, [StepInto, Skip(Goal::Out)]).1, "3 * 2");
    assert_eq!(act(&mut session, [Back]).0, 6);
}

#[test]
fn a_subterm_is_run_until_it_is_a_value() {
    let mut session = open("(1 + 2, 3 * 4 * 5, 6 + 7)", &[]);
    assert_eq!(act(&mut session, [Skip(Goal::Value(vec![1]))]), line(3, "(3, 60, 6 + 7)"));
}
