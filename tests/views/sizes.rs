//! Every view works or folds on large programs and runs, on a small stack.

use substep::explain::Look;
use substep::explain::derivation::Proof;
use substep::explain::export::{
    self, DerivationReport, Document, Markup, Subject, proof_picture, tree_picture,
};
use substep::explain::unfolding::unfolded_lines;
use substep::explain::why::Why;
use substep::limits::{
    CONTEXT_DEPTH, DERIVATION_JUDGEMENTS, DERIVATION_NODES, EXPORT_WORK, LIVE_NODES, PROOF_COLUMNS,
    PROOF_DEPTH, UNFOLDED_LINES, UNFOLDED_NODES, WHY_CONTEXTS,
};
use substep::semantics::compare::Parting;
use substep::semantics::unfold::{Case, Unfolding};
use substep::semantics::{Limit, Outcome, State};

use crate::{program, settings, subject};

/// Less than a browser gives.
fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(512 << 10).spawn(test).unwrap().join().unwrap();
}

fn sum(n: usize) -> String {
    format!("let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum {n}")
}

fn cases(source: &str) -> Vec<Case> {
    let unfolding = Unfolding::of_term(&program(source).term, &settings("")).unwrap();
    let (result, equations): (_, Vec<_>) = (unfolding.result().to_string(), unfolding.collect());
    assert_eq!(equations.last().unwrap().term.to_string(), result);
    equations.into_iter().map(|equation| equation.case).collect()
}

#[test]
fn a_big_step_recurses_two_hundred_thousand_deep() {
    on_a_small_stack(|| {
        let (program, settings) = (program(&sum(200_000)), settings(""));
        let subject = Subject { max_steps: u64::MAX, ..subject(&program, &settings) };
        let derivation = subject.derivation(true).unwrap();
        assert_eq!(derivation.conclusion().unwrap().term.to_string(), "20000100000");
        assert!(derivation.judgement(DERIVATION_JUDGEMENTS - 1).steps.start > 0);
        assert!(
            (0..100).any(|late| derivation.judgement(DERIVATION_JUDGEMENTS + late).is_unexpanded())
        );
        let proof = Proof::new(&derivation, Look::default());
        assert!(
            !proof.is_whole && proof.columns <= PROOF_COLUMNS && proof.levels <= PROOF_DEPTH + 2
        );
    });
}

#[test]
fn a_recursion_without_end_stops_at_the_depth_limit() {
    on_a_small_stack(|| {
        let (program, settings) =
            (program("let rec f x = - - - - - - - - - - (f x) in f 0"), settings(""));
        let subject = Subject { max_steps: u64::MAX, ..subject(&program, &settings) };
        let conclusion = subject.derivation(false).unwrap().finish();
        assert!(matches!(conclusion.outcome, Outcome::Limit(Limit::Depth)));
        assert_eq!(conclusion.steps, 2 + CONTEXT_DEPTH as u64 / 10);
    });
}

#[test]
fn a_big_step_stops_at_the_memory_limit_but_garbage_does_not_count() {
    // Each string weighs as 16,000 nodes.
    let is_cut_off = |count: usize, kept: &str| {
        let source = format!(
            "let s = String.make 1024000 'a'
             let rec f n acc = if n = 0 then 0 else f (n - 1) ((s ^ \"b\") :: {kept}) ;; f {count} []"
        );
        let (program, settings) = (program(&source), settings(""));
        let subject = Subject { max_steps: u64::MAX, ..subject(&program, &settings) };
        match subject.derivation(false).unwrap().finish().outcome {
            Outcome::Limit(Limit::Memory) => true,
            Outcome::Value => false,
            other => panic!("{}", other.word()),
        }
    };
    let most = LIVE_NODES / 16_000;
    assert!(!is_cut_off(most - 10, "acc"));
    assert!(is_cut_off(most + 10, "acc"));
    assert!(!is_cut_off(most * 3, "[]"));
}

#[test]
fn every_view_of_a_large_program_is_folded_to_a_bounded_size() {
    let sources = [
        format!("let x = 1 in x{}", " + x".repeat(20_000)),
        format!("let x = 1 in {}x", "let x = x + 1 in ".repeat(3_000)),
        format!("let x = 1 in [{}x + 1]", "x; ".repeat(20_000)),
        format!("let a = (1, 1) in {}a", "let a = (a, a) in ".repeat(60)),
        format!("let x = 1 in {}x{}", "(1 + ".repeat(150), ")".repeat(150)),
    ];
    for source in sources {
        on_a_small_stack(move || {
            let (program, settings, look) =
                (program(&source), settings(""), Look { budget: 12, ..Look::default() });
            let subject = Subject { max_steps: 70, ..subject(&program, &settings) };
            let derivation = subject.derivation(true).unwrap();
            let unfolding = unfolded_lines(subject.unfolding(Some(1)).unwrap(), look, 12);
            let texts = [
                unfolding.take(50).map(|line| line.code.text().to_string()).collect(),
                Document::why(&subject.why(2, look).unwrap()).write(Markup::Markdown),
                Document::comparison(&subject.comparison(&settings), look).write(Markup::Text),
                export::derivation(&derivation, look, None, Markup::Text),
                proof_picture(&Proof::new(&derivation, look)).svg,
                tree_picture(&subject.tree(1, look).unwrap()).svg,
            ];
            for text in texts {
                assert!((20..5_000_000).contains(&text.len()), "{}", text.len());
            }
        });
    }
}

#[test]
fn a_written_derivation_is_cut_only_when_its_terms_pass_their_limit() {
    // The terms of a chain of n operators have about n * n nodes in all.
    let longest = (DERIVATION_NODES / 16).isqrt();
    for (operators, is_cut) in [(longest - 10, false), (longest + 10, true)] {
        let (program, settings) =
            (program(&format!("1{}", " + 1".repeat(operators))), settings(""));
        let derivation = subject(&program, &settings).derivation(true).unwrap();
        let look = Look { budget: 3, ..Look::default() };
        let text = export::derivation(&derivation, look, None, Markup::Text);
        assert_eq!(text.contains("premises left out"), is_cut);
    }
}

#[test]
fn a_deep_derivation_is_flat_as_json_and_narrow_as_text() {
    on_a_small_stack(|| {
        let (program, settings) = (program(&sum(300)), settings(""));
        let derivation = subject(&program, &settings).derivation(true).unwrap();
        let json =
            serde_json::to_string(&DerivationReport::new(&derivation, Look::default())).unwrap();
        let read: serde_json::Value = serde_json::from_str(&json).unwrap();
        assert_eq!(read["judgements"][0]["value"], "45150");
        let text = export::derivation(&derivation, Look::default(), None, Markup::Text);
        assert!(text.contains("[900] ") && text.lines().all(|line| line.len() < 250));
    });
}

#[test]
fn an_unfolding_jumps_to_its_result_only_past_its_limit() {
    // A tuple of n parts takes n + 1 cases.
    let tuple = |parts: usize| cases(&format!("(x{}){{1/x}}", ", x".repeat(parts - 1)));
    let (within, past) = (tuple(UNFOLDED_LINES - 1), tuple(UNFOLDED_LINES));
    assert_eq!((within.len(), within.last()), (UNFOLDED_LINES, Some(&Case::SameVariable)));
    assert_eq!((past.len(), past.last()), (UNFOLDED_LINES + 1, Some(&Case::Rest)));
    assert_eq!(
        cases(&format!("x{}", "{x/x}".repeat(UNFOLDED_LINES + 1))).last(),
        Some(&Case::Rest)
    );
}

#[test]
fn a_subterm_without_the_variable_is_passed_over_only_when_it_is_large() {
    let tuple = |nodes: usize| cases(&format!("(y{}){{1/x}}", ", y".repeat(nodes - 2)));
    assert_eq!(tuple(UNFOLDED_NODES).len(), UNFOLDED_NODES);
    assert_eq!(tuple(UNFOLDED_NODES + 1), [Case::NotFree]);
}

#[test]
fn an_unfolding_deep_in_a_term_is_cut_short_by_its_work() {
    on_a_small_stack(|| {
        let cases = cases(&format!("(x{}){{1/x}}{}", ", x".repeat(99), " + 1".repeat(20_000)));
        assert!(
            (10..100).contains(&cases.len()) && cases.last() == Some(&Case::Rest),
            "{}",
            cases.len()
        );
    });
}

#[test]
fn the_derivation_of_a_deep_step_counts_the_rules_that_it_leaves_out() {
    for hidden in [0, 1, 5_000] {
        let source = format!("1 + 1{}", " + 1".repeat(WHY_CONTEXTS + hidden));
        let state = State::start(&program(&source), &settings(""));
        let why = Why::new(&state, Look::default(), WHY_CONTEXTS, 9).unwrap();
        assert_eq!((why.inferences.len(), why.hidden), (WHY_CONTEXTS + 1, hidden));
    }
}

#[test]
fn comparing_two_deep_runs_costs_their_steps() {
    let (program, first) = (program(&sum(10_000)), settings(""));
    let subject = Subject { max_steps: u64::MAX, ..subject(&program, &first) };
    assert_eq!(subject.comparison(&settings("fresh:stream")).parting(), Some(Parting::Never));
}

#[test]
fn the_page_exports_a_small_run_whole_and_cuts_a_heavy_one() {
    let (small, heavy, settings) = (program(&sum(100)), program(&sum(100_000)), settings(""));
    assert_eq!(subject(&small, &settings).affordable().max_steps, 10_000);
    assert!((500..5_000).contains(&subject(&heavy, &settings).affordable().max_steps));
}

#[test]
fn the_page_exports_a_big_step_that_is_longer_than_a_trace_and_cuts_off_a_heavy_one() {
    let (program, settings) = (program(&sum(5_000)), settings(""));
    let subject = Subject { max_steps: u64::MAX, ..subject(&program, &settings) };
    let ending = |work| subject.derivation_within(work, false).unwrap().finish().outcome.word();
    assert_eq!([ending(EXPORT_WORK), ending(10_000)], ["value", "limit"]);
}
