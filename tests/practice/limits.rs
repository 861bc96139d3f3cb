//! Each limit of the checker, from both sides.

use substep::limits::{
    ABBREVIATIONS, ALTERNATIVE_BYTES, ALTERNATIVE_WORK, DIAGNOSED_NODES, DIAGNOSED_REDEXES,
    DIAGNOSED_STEPS, ELIDED_WORK, FREE_SEARCH_TERMS, RETRIED_BYTES, WRITTEN_NODES,
};
use substep::practice::{Check, Mistake, Verdict, check};
use substep::semantics::Settings;
use substep::syntax::{Census, Diagnostic, parse};

use crate::settings;

fn judge(text: &str) -> Result<Verdict, Diagnostic> {
    check(text, &Settings::default(), None)
}

fn within(text: &str, steps: u64) -> Verdict {
    Check::new(text, &Settings::default(), None).unwrap().max_steps(Some(steps)).finish().unwrap()
}

#[test]
fn starred_lines_share_a_budget_of_steps() {
    let text = "1 + 1 + 1 + 1 + 1\n-->* 3 + 1 + 1\n-->* 5";
    assert!(within(text, 4).correct);
    let verdict = within(text, 3);
    assert_eq!((verdict.correct, verdict.limit, verdict.line), (false, true, Some(3)));
}

#[test]
fn a_run_without_end_has_no_verdict_and_comes_in_small_slices() {
    let text = "let rec up n = up (n + 1) in up 0\n-->* 0";
    let mut check = Check::new(text, &Settings::default(), None).unwrap().max_steps(Some(20_000));
    let mut slices = 0;
    let verdict = loop {
        let start = Census::now();
        let verdict = check.advance(1_000).unwrap();
        assert!(start.work_since() < 1_100);
        slices += 1;
        if let Some(verdict) = verdict {
            break verdict;
        }
    };
    assert!(verdict.limit && slices > 20);
}

#[test]
fn terms_that_grow_by_doubling_are_refused() {
    let doubled = |times: u32| format!("x{}{{1/x}}", "{(x, x)/x}".repeat(times as usize));
    let most = (WRITTEN_NODES / 2).ilog2();
    assert_eq!(judge(&format!("1\n= {}", doubled(most))).unwrap().line, Some(2));
    for times in [most + 1, 200] {
        assert_eq!(judge(&format!("1\n= {}", doubled(times))).unwrap_err().title, "Term too large");
    }
    let letters: String = (1..60).map(|n| format!("A{n} = (A{0}, A{0})\n", n - 1)).collect();
    assert_eq!(judge(&format!("A0 = 1\n{letters}A59")).unwrap_err().title, "Term too large");
}

#[test]
fn a_shared_term_can_be_skipped_past() {
    let program =
        format!("let a = (1, 1) in {}0", "let a = (a, a) in let b = fun c -> a in ".repeat(60));
    assert!(judge(&format!("{program}\n-->* 0")).unwrap().correct);
    assert_eq!(judge(&format!("{program}\n--> 1")).unwrap().line, Some(2));
}

#[test]
fn abbreviations_are_counted() {
    let trace =
        |count| (0..count).map(|n| format!("A{n} = {n}\n")).collect::<String>() + "A1 + A2 --> A3";
    assert!(judge(&trace(ABBREVIATIONS)).unwrap().correct);
    assert_eq!(judge(&trace(ABBREVIATIONS + 1)).unwrap_err().title, "Too many abbreviations");
}

#[test]
fn a_mistake_in_a_huge_term_is_found_but_not_named() {
    let mistake = |nodes: usize| {
        let rest = ", 0".repeat(nodes - 7);
        judge(&format!("(1 + 2, 3 + 4{rest})\n--> (1 + 2, 7{rest})")).unwrap().mistake
    };
    assert_eq!(mistake(DIAGNOSED_NODES), Some(Mistake::WrongOrder));
    assert_eq!(mistake(DIAGNOSED_NODES + 1), Some(Mistake::Other));
}

#[test]
fn a_diagnosis_tries_only_so_many_redexes_and_steps() {
    let last_first = |redexes: usize| {
        let others = "1 + 1, ".repeat(redexes - 1);
        judge(&format!("({others}2 + 2)\n--> ({others}4)")).unwrap().mistake
    };
    assert_eq!(last_first(DIAGNOSED_REDEXES), Some(Mistake::WrongOrder));
    assert_eq!(last_first(DIAGNOSED_REDEXES + 1), Some(Mistake::Other));
    // Each turn of the loop takes four steps.
    let skipping = |steps: usize| {
        let program = format!("let rec f n = if n = 0 then () else f (n - 1) in f {}", steps / 4);
        judge(&format!("{program}\n--> ()")).unwrap().mistake
    };
    assert_eq!(skipping(DIAGNOSED_STEPS - 8), Some(Mistake::SkippedSteps));
    assert_eq!(skipping(DIAGNOSED_STEPS), Some(Mistake::Other));
}

#[test]
fn free_mode_searches_only_so_many_orders() {
    let verdict = |redexes: u32| {
        let text = format!("({}0)\n-->* 1", "1 + 1, ".repeat(redexes as usize));
        check(&text, &settings("strategy=free"), None).unwrap()
    };
    assert!(!verdict(FREE_SEARCH_TERMS.ilog2()).limit);
    assert!(verdict(FREE_SEARCH_TERMS.ilog2() + 1).limit);
}

#[test]
fn long_and_deep_traces_are_checked() {
    let lines: String = (1..=1_000).rev().map(|n| format!("\n-->* f {n}")).collect();
    let program = "let rec f n = if n = 0 then 0 else f (n - 1) in f 1000";
    assert!(judge(&format!("{program}{lines}\n-->* 0")).unwrap().correct);
    let chain = " + 1".repeat(20_000);
    let verdict = judge(&format!("1 + 1{chain}\n--> 3{chain}")).unwrap();
    assert_eq!(verdict.line, Some(2));
}

#[test]
fn only_a_short_entry_is_searched_for_a_second_one() {
    let verdict =
        |spaces| judge(&format!("let x = 1 in x\n--> x{{1/x}}{} = 1", " ".repeat(spaces)));
    assert!(verdict(RETRIED_BYTES - 11).unwrap().correct);
    assert!(!verdict(RETRIED_BYTES - 10).unwrap().correct);
}

#[test]
fn only_a_short_trace_is_tried_under_other_settings() {
    let offers = |bytes: usize| {
        let text = "(1 + 2, 3 + 4) --> (1 + 2, 7) --> (3, 7)";
        judge(&format!("{text}{}", " ".repeat(bytes - text.len()))).unwrap().settings.len()
    };
    assert_eq!((offers(ALTERNATIVE_BYTES), offers(ALTERNATIVE_BYTES + 1)), (1, 0));
}

#[test]
fn a_search_under_other_settings_is_bounded() {
    // By value the run ends at once, and by name it has to count down before it gives 0.
    let offers = |turns: u64| {
        let down = "let rec f n = if n = 0 then 0 else f (n - 1)";
        let text = format!("{down} in (fun _ -> f {turns}) (1 / 0)\n-->* 0");
        let start = Census::now();
        let offers = judge(&text).unwrap().settings.len();
        assert!(start.work_since() < 50 * ALTERNATIVE_WORK);
        offers
    };
    assert_eq!((offers(3), offers(1_000_000)), (1, 0));
}

#[test]
fn a_line_that_is_compared_as_text_comes_in_small_slices() {
    // The work in all, and in the largest slice.
    let work = |line: &str| {
        let program = "let rec f n = if n = 0 then [] else n :: f (n - 1) in List.length (f 3000)";
        let text = format!("{program}\n-->* {line}");
        let mut check = Check::new(&text, &Settings::default(), None).unwrap();
        let (mut total, mut largest) = (0, 0);
        loop {
            let start = Census::now();
            let result = check.advance(1_000);
            (total, largest) = (total + start.work_since(), largest.max(start.work_since()));
            if !matches!(result, Ok(None)) {
                assert!(!result.is_ok_and(|verdict| verdict.unwrap().correct), "{line}");
                return (total, largest);
            }
        }
    };
    let (as_a_term, _) = work("2");
    for line in ["2 + ... + 3", "[1; 2"] {
        let (total, largest) = work(line);
        assert!(largest < ELIDED_WORK / 20, "{line}");
        assert!(total < as_a_term + 2 * ELIDED_WORK, "{line}");
    }
}

#[test]
fn a_definition_in_scope_that_never_ends_is_given_up() {
    let scope = parse("let rec up n = up (n + 1) let far = up 0 let near = 1;; 0", None).unwrap();
    let judge = |text| Check::in_scope_of(text, &Settings::default(), &scope)?.finish();
    assert!(judge("near + 1 --> 2").unwrap().correct);
    assert!(!judge("far + 1 --> 2").is_ok_and(|verdict| verdict.correct));
}
