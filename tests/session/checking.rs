//! What a session knows of its program's types as the reader types.

use substep::limits::{TRIAL_WORK, TRIED_FUNCTIONS};

use super::*;

const HOMEWORK: &str = include_str!("../cases/homework.ml");

const AVERAGE: &str = "let average l =
  let total = List.fold_left ( + ) 0 l in
  total /. float_of_int (List.length l)";

/// The code at each problem's own place.
fn underlined(session: &Session) -> Vec<&str> {
    let problems = session.findings().into_iter().flat_map(|it| it.problems());
    problems.map(|problem| &session.link.source[problem.places[0].span.clone()]).collect()
}

fn stuck_calls(session: &Session) -> Vec<Option<String>> {
    let findings = session.findings().unwrap();
    findings.checked.errors.iter().map(|it| findings.stuck_call(it).map(String::from)).collect()
}

fn long(source: &str) -> String {
    source.to_owned() + &"\n(* A comment that makes the file longer. *)".repeat(60)
}

#[test]
fn an_ill_typed_program_runs_and_is_underlined() {
    let mut session = open("if true then 1 else \"a\"", &[]);
    assert_eq!(underlined(&session), ["\"a\""]);
    assert_eq!(act(&mut session, [Action::Step]), line(1, "1"));
    act(&mut session, [Action::Edit("if true then \"b\" else \"a\"".into())]);
    assert!(session.findings().is_some() && underlined(&session).is_empty());
    session.apply(Action::Edit("if true then".into()));
    assert!(session.findings().is_none());
}

#[test]
fn untyped_languages_and_practice_get_no_unasked_warnings() {
    for source in ["fun x -> x x", "λx.x x", "5 + true", "fst (1 2, 3)"] {
        let mut session = open(source, &[]);
        assert!(session.findings().is_none(), "{source}");
        act(&mut session, [set("types", "on")]);
        assert_eq!(underlined(&session).len(), 1, "{source}");
    }
    assert_eq!(underlined(&open("fun x -> x x", &[("lang", "ocaml")])).len(), 1);
    assert!(open(AVERAGE, &[("mode", "practice")]).findings().is_none());
}

#[test]
fn a_long_file_is_checked_after_the_edit_and_keeps_its_findings_until_then() {
    let mut session = open(&long(HOMEWORK), &[]);
    assert!(underlined(&session).is_empty());
    session.apply(Action::Edit(long(HOMEWORK) + "\nlet wrong = length 3"));
    assert_eq!(session.findings().unwrap().text(), long(HOMEWORK));
    rest(&mut session);
    assert_eq!(underlined(&session), ["3"]);
    session.apply(Action::Load(Link::new(long(AVERAGE))));
    assert!(session.findings().is_none());
}

#[test]
fn the_call_that_is_offered_gets_stuck() {
    for source in [AVERAGE.to_owned(), long(AVERAGE)] {
        let mut session = open(&source, &[]);
        let call = stuck_calls(&session).remove(0).unwrap();
        act(&mut session, [Action::Evaluate(call), Action::Run]);
        assert_eq!(outcome(&session), Some("stuck"));
    }
}

#[test]
fn no_call_is_offered_that_gives_a_value_or_means_another_function() {
    assert_eq!(stuck_calls(&open("let f n = if n > 0 then 1 else \"a\"", &[])), [None]);
    assert_eq!(stuck_calls(&open("let f n = n + 1 +. 2.\nlet f s = s ^ \"\"", &[])), [None]);
}

#[test]
fn only_the_first_errors_get_a_call_and_only_a_short_one() {
    let source: String =
        (0..=TRIED_FUNCTIONS).map(|n| format!("let f{n} n = n + 1 +. 2.\n")).collect();
    let calls = stuck_calls(&open(&source, &[]));
    assert!(calls[TRIED_FUNCTIONS - 1].is_some() && calls[TRIED_FUNCTIONS].is_none());
    for (turns, is_offered) in [(10, true), (TRIAL_WORK, false)] {
        let source = format!(
            "let rec down n = if n = 0 then 0 else down (n - 1)\nlet f n = n + down {turns} +. 2."
        );
        assert_eq!(stuck_calls(&open(&source, &[]))[0].is_some(), is_offered);
    }
}

#[test]
fn the_suggested_call_is_well_typed() {
    // Integers would give a value, and the arguments that are tried have no list of strings.
    let session =
        open(&long("let pick (names : string list) n = if n > 9 then names else []"), &[]);
    let call = session.results().suggestion.clone().unwrap();
    assert!(call.starts_with("pick [\""), "{call}");
}
