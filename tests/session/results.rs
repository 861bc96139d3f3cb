//! The results of phrases, and choosing one of them or an expression to trace.

use substep::limits::REMEMBERED_EXPRESSIONS;

use super::*;

const HOMEWORK: &str = include_str!("../cases/homework.ml");

/// Counts up for ever, so that no loop is ever noticed.
const FOREVER: &str = "let rec up n = up (n + 1)\n";

/// Long enough to have results.
fn long(phrases: &str) -> String {
    format!("{}{phrases}", "(* A line *)\n".repeat(20))
}

fn pasted(source: &str) -> Session {
    let mut session = open("1 + 1", &[]);
    session.apply(Action::Edit(source.into()));
    session
}

fn results(session: &Session) -> Vec<&'static str> {
    session.results().rows.iter().map(|row| row.result()).collect()
}

fn term(session: &Session) -> String {
    session.state().unwrap().term().to_string()
}

fn edit(session: &mut Session, old: &str, new: &str) {
    assert!(session.link.source.contains(old));
    session.apply(Action::Edit(session.link.source.replacen(old, new, 1)));
    rest(session);
}

#[test]
fn a_pasted_or_opened_file_starts_at_its_first_failure() {
    let mut opened = open("1", &[]);
    opened.apply(Action::LoadFile(HOMEWORK.into()));
    for session in [pasted(HOMEWORK), opened] {
        assert_eq!(results(&session), ["passed", "passed", "passed", "failed"]);
        assert_eq!(session.link.settings.phrase, Some(14));
        assert_eq!(
            term(&session),
            "let () = assert (to_list (of_list [5; 2; 8; 9]) = [2; 5; 8; 9])"
        );
        let row = &session.results().rows[3];
        assert_eq!(
            (row.line, &row.source[..]),
            (60, "to_list (of_list [5; 2; 8; 9]) = [2; 5; 8; 9]")
        );
        let comparison = row.comparison.as_ref().unwrap();
        assert_eq!(comparison.tested.as_deref(), Some("to_list (of_list [5; 2; 8; 9])"));
        let (found, expected) = comparison.found_and_expected();
        assert_eq!(found.pieces(), [("[2; 5; ", false), ("2", true), ("; 9]", false)]);
        assert_eq!(expected.pieces(), [("[2; 5; ", false), ("8", true), ("; 9]", false)]);
    }
}

#[test]
fn so_does_one_pasted_under_a_line_or_with_a_syntax_error() {
    let mut session = open("let z = 0", &[]);
    edit(&mut session, "0", &format!("0\n{HOMEWORK}"));
    assert_eq!(session.link.settings.phrase, Some(15));

    let mut session = pasted(&HOMEWORK.replace("(* Tests *)", "))"));
    edit(&mut session, "))\nlet ()", "\nlet ()");
    assert_eq!(session.link.settings.phrase, Some(14));
    act(&mut session, [Action::Edit("1".into())]);
    assert!(!session.link.settings.chooses());
}

#[test]
fn practice_and_exports_take_the_chosen_phrase() {
    let mut session = open(HOMEWORK, &[("evaluate", "length [7]"), ("mode", "practice")]);
    assert_eq!(act(&mut session, [Action::Run]), line(0, "length [7]"));
    assert_eq!(act(&mut session, [set("mode", "watch"), Action::Run]).1, "1");
    let run = session.run().unwrap();
    let text = substep::explain::trace_text(&run.program, &run.timeline(), Default::default());
    assert!(text.starts_with("    length [7]\n--> match [7] with"), "{text}");
}

#[test]
fn with_no_failure_it_starts_at_the_last_result() {
    let session = pasted(&long("let a = 1 + 1\nlet b = a + 1\nlet f x = x"));
    assert_eq!((session.link.settings.phrase, term(&session)), (Some(2), "let b = 2 + 1".into()));
}

#[test]
fn a_link_with_neither_setting_traces_the_whole_program() {
    let mut session = open(HOMEWORK, &[]);
    assert_eq!((session.link.settings.chooses(), results(&session).len()), (false, 4));
    assert_eq!(act(&mut session, [Action::Run]).0, 137);
    edit(&mut session, "[3; 1; 2]", "[2; 1; 3]");
    assert!(!session.link.settings.chooses());
}

#[test]
fn a_short_program_has_no_results_and_stays_whole() {
    let session = pasted("let x = 1\nlet y = x + 1");
    assert!(results(&session).is_empty() && !session.link.settings.chooses());
}

#[test]
fn choosing_a_row_traces_it_from_its_own_line_0() {
    let mut session = open(HOMEWORK, &[("phrase", "14"), ("step", "9")]);
    assert_eq!(session.step(), 9);
    let first = line(0, "let () = assert (length [1; 2; 3] = 3)");
    assert_eq!(act(&mut session, [Action::TracePhrase(Some(11))]), first);
    assert_eq!(session.state().unwrap().definitions().len(), 10);
    assert_eq!(session.run().unwrap().function_names(20).len(), 8);
    assert_eq!(act(&mut session, [Action::Run]).1, "()");
    assert_eq!(act(&mut session, [Action::TracePhrase(None), Action::Run]).0, 137);
}

#[test]
fn a_phrase_out_of_range_is_no_fault_of_the_source() {
    let session = open(HOMEWORK, &[("phrase", "15")]);
    assert!(session.problem().unwrap().message.contains("the program has 14 phrases"));
    assert_eq!((session.source_problem(), results(&session).len()), (None, 4));
}

#[test]
fn a_test_that_never_ends_delays_no_other_result() {
    let tests =
        "let () = assert (up 0 = 0)\nlet t = up 0 = 1\nlet u = not t\nlet () = assert (1 = 2)";
    let mut session = pasted(&long(&format!("{FOREVER}{tests}")));
    for _ in 0..20 {
        if session.advance(4_000) {
            session.apply(Action::Settle);
        }
    }
    assert_eq!(results(&session), ["running", "running", "running", "failed"]);
    assert_eq!(term(&session), "let () = assert (1 = 2)");

    session.apply(Action::TracePhrase(Some(4)));
    assert!(session.is_waiting() && session.problem().is_none() && session.run().is_none());
    session.apply(Action::Edit(session.link.source.replace("up (n + 1)", "n")));
    assert_eq!(results(&session), ["passed", "value", "value", "failed"]);
}

#[test]
fn a_link_waits_for_a_slow_value_and_then_opens_at_its_line() {
    let source = format!("let n = {}\nlet f x = x + n\n;; f 1 + f 2", countdown(30_000));
    let mut session = Session::new(link(&source, &[("phrase", "3"), ("step", "2")]));
    assert!(session.is_waiting());
    rest(&mut session);
    assert_eq!((session.step(), term(&session)), line(2, "1 + f 2"));
    assert_eq!(results(&session), ["value", "value"]);
}

#[test]
fn functions_keep_their_names_when_a_slow_phrase_is_overtaken() {
    let source = format!(
        "let n = {}\nlet f x = x + n\nlet g x = f x\nlet f x = 0 - x\n;; (f 1, g 2)",
        countdown(30_000)
    );
    let mut session = open(&source, &[("phrase", "5")]);
    assert_eq!(term(&session), "(f_2 1, g 2)");
    assert_eq!(act(&mut session, [Action::Run]).1, "(-1, 2)");
}

#[test]
fn evaluate_remembers_and_a_bad_expression_leaves_the_trace() {
    let mut session = open(HOMEWORK, &[("phrase", "14")]);
    let evaluate = |text: &str| Action::Evaluate(text.into());
    assert_eq!(act(&mut session, [evaluate(" height Leaf "), Action::Run]).1, "0");
    assert_eq!(
        (session.link.settings.phrase, &session.link.settings.evaluate[..]),
        (None, "height Leaf")
    );
    assert_eq!(session.passed_over().map(|row| row.line).collect::<Vec<_>>(), [60]);

    assert_eq!(act(&mut session, [evaluate("sort [1; 2")]).1, "0");
    let (text, problem) = session.results().refused.clone().unwrap();
    assert_eq!((&text[..], problem.span.end <= text.len()), ("sort [1; 2", true));

    act(&mut session, [evaluate("sort []"), evaluate("height Leaf")]);
    assert_eq!(session.results().expressions, ["height Leaf", "sort []"]);
    assert_eq!(session.results().refused, None);
    act(&mut session, (0..=REMEMBERED_EXPRESSIONS).map(|n| evaluate(&n.to_string())));
    assert_eq!(session.results().expressions.len(), REMEMBERED_EXPRESSIONS);
}

#[test]
fn a_file_of_definitions_suggests_a_call_that_works() {
    let definitions = &HOMEWORK[..HOMEWORK.find("(* Tests *)").unwrap()];
    let cases = [
        (definitions.to_string(), "of_list [3; 1; 2]"),
        (long("let greet s = \"Hi \" ^ s"), "greet \"abc\""),
        (
            long("type t = L | N of t * int * t\nlet top = function L -> 0 | N (_, v, _) -> v"),
            "top (N (L, 1, L))",
        ),
        (
            long("type p = { x : int; y : float }\nlet scale = 2\nlet f k p = p.x * k * scale"),
            "f 3 { x = 1; y = 2.0 }",
        ),
    ];
    for (source, call) in cases {
        let mut session = open(&source, &[]);
        assert_eq!(session.results().suggestion.as_deref(), Some(call));
        act(&mut session, [Action::Evaluate(call.into()), Action::Run]);
        assert_eq!(outcome(&session), Some("value"));
    }
    assert_eq!(open(HOMEWORK, &[]).results().suggestion, None);
    assert_eq!(open(&long(FOREVER), &[]).results().suggestion, None);
    let computes = long("let double n = 2 * n\nlet four = double 2");
    assert_eq!(open(&computes, &[]).results().suggestion, None);
}

#[test]
fn the_choice_follows_its_phrase_through_edits() {
    let mut session = open(HOMEWORK, &[("phrase", "12")]);
    let sorting = term(&session);
    for (old, new, number) in [
        ("(* Exercise 2 *)", "let one = 1", 13),
        ("(* Tests *)\n", "(* Tests *)\nlet () = assert (one = 1)\n", 14),
        ("let () = assert (sort", "let () = assert true\nlet () = assert (sort", 15),
        ("let () = assert (eval", "let () = assert false\nlet () = assert (eval", 15),
        ("let () = assert true\n", "", 14),
    ] {
        edit(&mut session, old, new);
        assert_eq!((session.link.settings.phrase, term(&session)), (Some(number), sorting.clone()));
    }
    edit(&mut session, "sort [3; 1; 2]", "sort [3; 2; 1]");
    assert_eq!(term(&session), sorting.replace("[3; 1; 2]", "[3; 2; 1]"));
    act(&mut session, [Action::Edit("let x = 1 in x".into())]);
    assert!(!session.link.settings.chooses());
}

#[test]
fn a_syntax_error_keeps_the_last_good_run_as_stale() {
    let mut session = open(HOMEWORK, &[("phrase", "14"), ("step", "5")]);
    edit(&mut session, "(* Exercise 2 *)", "let one =");
    edit(&mut session, "let one =", "let one = (");
    assert!(session.source_problem().is_some() && session.results().is_stale);
    assert_eq!((results(&session).len(), session.last_good().unwrap().step()), (4, 5));
    edit(&mut session, "let one = (", "let one = 1");
    assert!(session.last_good().is_none() && !session.results().is_stale);
    assert_eq!(session.link.settings.phrase, Some(15));
}

#[test]
fn the_results_follow_the_settings() {
    let mut session = open(&long("let f x = 1\n;; f (1 / 0)"), &[]);
    assert_eq!(results(&session), ["exception"]);
    act(&mut session, [set("strategy", "name")]);
    assert_eq!(results(&session), ["value"]);
}

#[test]
fn the_search_for_a_call_to_suggest_is_bounded() {
    let suggests = |source: String| open(&long(&source), &[]).results().suggestion.is_some();
    let counts = |from| format!("let rec d n = if n = 0 then 0 else d (n - 1) in d (k + {from})");
    assert!(suggests(format!("let f k = {}", counts(10))));
    assert!(!suggests(format!("let f k = {}", counts(1_000_000))));
}
