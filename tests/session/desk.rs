//! The workspace: which programs get it, the run's place in the source, and breakpoints on lines.

use substep::session::{Action, Session};

use super::{FACTORIAL, open, rest};

const HOMEWORK: &str = include_str!("../cases/homework.ml");

fn act(session: &mut Session, action: Action) {
    session.apply(action);
    rest(session);
}

fn lit(session: &Session) -> (usize, &str) {
    let origin = session.origin().unwrap();
    (session.line_of(&origin), &session.link.source[origin.span()])
}

/// The code at each place where Run stops.
fn stops(source: &str, parameters: &[(&str, &str)], line: usize) -> Vec<String> {
    let (mut session, mut stops) = (open(source, parameters), Vec::new());
    act(&mut session, Action::BreakAt(line));
    loop {
        act(&mut session, Action::Run);
        if session.outcome().is_some() {
            return stops;
        }
        stops.push(lit(&session).1.lines().next().unwrap().to_string());
    }
}

#[test]
fn long_programs_and_tests_get_the_workspace() {
    assert!(open(HOMEWORK, &[]).is_workspace());
    assert!(
        open("let f x = x\nlet () = assert (f 1 = 1)\nlet () = assert (f 2 = 2)", &[])
            .is_workspace()
    );
    assert!(!open(FACTORIAL, &[]).is_workspace());
    assert!(!open("let x = 1 in\nlet y = 2 in\nassert (x < y)", &[]).is_workspace());
}

#[test]
fn typing_does_not_switch_the_layout_back() {
    let lines = |count| "let x = 1\n".repeat(count);
    let mut session = open(&lines(10), &[]);
    assert!(!session.is_workspace());
    for text in [lines(10) + "l", lines(10), lines(9), lines(9) + "("] {
        act(&mut session, Action::Edit(text));
        assert!(session.is_workspace());
    }
    act(&mut session, Action::Edit(FACTORIAL.into()));
    assert!(!session.is_workspace());
}

#[test]
fn library_code_lights_the_call_that_led_there() {
    let mut session = open("let l = [1; 2]\n;;\nList.map succ l", &[("phrase", "2")]);
    act(&mut session, Action::StepInto);
    assert!(session.state().unwrap().focus().origin().is_none());
    assert_eq!(lit(&session), (3, "List.map succ l"));
}

#[test]
fn faults_point_to_their_source() {
    for (fault, code) in [("1 + true", "1 + true"), ("10 / x", "10 / x")] {
        let mut session = open(&format!("let f x =\n  {fault}\n;;\n[f 0]"), &[]);
        act(&mut session, Action::Run);
        assert_eq!(lit(&session), (2, code));
    }
}

#[test]
fn practice_and_values_light_nothing() {
    assert!(open(FACTORIAL, &[("mode", "practice")]).origin().is_none());
    assert!(open(FACTORIAL, &[("step", "1000")]).origin().is_none());
}

#[test]
fn run_stops_once_for_each_visit_to_a_line() {
    let length = [("evaluate", "0 + length [7; 8]")];
    assert_eq!(stops(HOMEWORK, &length, 13).len(), 3);
    // The arm that gives a value takes no step of its own.
    assert_eq!(stops(HOMEWORK, &length, 14), ["match l with"]);
    assert_eq!(stops(HOMEWORK, &length, 12), ["length t", "length t"]);
    let again = [("evaluate", "bst_insert 1 (Node (Leaf, 1, Leaf))")];
    assert_eq!(stops(HOMEWORK, &again, 34).len(), 1);
    assert!(stops(HOMEWORK, &again, 30).is_empty());
    assert!(stops(HOMEWORK, &again, 1).is_empty());
    let arms = "let rec f = function\n| 0 -> 1\n| n -> f (n - 1)\n;;\nf 2";
    assert_eq!(stops(arms, &[], 2).len(), 1);
}

#[test]
fn a_distant_line_is_reached_in_slices() {
    let source = "let rec down n =\n  if n > 0 then down (n - 1)\n  else n + 1\n;;\ndown 5000";
    let mut session = open(source, &[]);
    session.apply(Action::RunTo(3));
    assert!(session.is_moving());
    rest(&mut session);
    assert_eq!(lit(&session), (3, "n + 1"));
}

#[test]
fn breakpoints_follow_edits() {
    let after = |from: &str, to: &str| {
        let mut session = open(HOMEWORK, &[]);
        act(&mut session, Action::BreakAt(33));
        act(&mut session, Action::Edit(HOMEWORK.replacen(from, to, 1)));
        session.desk.breakpoints
    };
    let line = "    else if x > v then Node (l, v, bst_insert x l)\n";
    assert_eq!(after("(* Exercise 1 *)", "\n\n"), [35]);
    assert_eq!(after("(* Exercise 1 *)\n", ""), [32]);
    assert_eq!(after("(* Tests *)\n", ""), [33]);
    assert_eq!(after("v, bst_insert x l)", "v, bst_insert x r)"), [33]);
    assert_eq!(after(line, &format!("    else if x = 0 then t\n{line}")), [34]);
    assert!(after(line, "").is_empty());
    assert!(after(HOMEWORK, FACTORIAL).is_empty());
}
