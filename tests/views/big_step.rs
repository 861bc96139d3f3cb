//! Derivations that are computed in slices, expanded on demand, and built up.

use substep::explain::Look;
use substep::explain::derivation::{Folds, Part};
use substep::semantics::big::{Derivation, Detail, Verdict};
use substep::semantics::{Limit, Outcome};
use substep::syntax::{Census, Program};

use crate::{ocaml_programs, program, random_programs, settings};

const EVERYTHING: Detail = Detail { judgements: usize::MAX, depth: usize::MAX };

fn finished(program: &Program, changes: &str, steps: u64, detail: Detail) -> Option<Derivation> {
    let mut derivation = Derivation::new(program, &settings(changes), steps, detail).ok()?;
    derivation.finish();
    Some(derivation)
}

fn written(derivation: &Derivation) -> Vec<String> {
    let lines = Folds::none(Derivation::ROOT, usize::MAX).lines(derivation, usize::MAX);
    let line = |line: &substep::explain::derivation::DerivationLine| {
        let text =
            Part::join(&line.parts(derivation, Look { budget: 30, ..Look::default() }, true));
        let steps = line.judgement().map(|id| derivation.judgement(id).steps.clone());
        format!("{} {text} {} {steps:?}", line.depth, line.rule(derivation))
    };
    lines.iter().map(line).collect()
}

#[test]
fn expanding_on_demand_gives_the_derivation_that_recording_everything_does() {
    let mut expansions = 0;
    for program in random_programs(60).chain(ocaml_programs().into_iter().step_by(10)) {
        for changes in ["fresh:stream", "strategy:name,fresh:gensym"] {
            let whole = finished(&program, changes, 40, EVERYTHING).unwrap();
            let mut lazy = finished(&program, changes, 40, Detail::NONE).unwrap();
            if whole.conclusion().unwrap().outcome.word() == "loop" {
                continue;
            }
            let mut pending = vec![Derivation::ROOT];
            while let Some(id) = pending.pop() {
                expansions += usize::from(lazy.judgement(id).is_unexpanded());
                lazy.expand(id);
                while !lazy.advance(7) {}
                pending.extend(lazy.judgement(id).children());
            }
            assert_eq!(written(&lazy), written(&whole), "{}", program.term);
        }
    }
    assert!(expansions > 1000, "{expansions}");
}

#[test]
fn a_failed_derivation_opens_down_to_the_judgement_that_has_no_rule() {
    let source = "(1 + 2 + 3 + 4) * (5 + (if true then 6 + (7 <= true) else 8))";
    let derivation = finished(&program(source), "", 100, EVERYTHING).unwrap();
    let lines = Folds::fitting(&derivation, Derivation::ROOT, 24, 1).lines(&derivation, 100);
    let failing = lines.iter().filter_map(|line| {
        let judgement = derivation.judgement(line.judgement()?);
        matches!(judgement.verdict, Verdict::NoRule).then(|| judgement.term.to_string())
    });
    assert_eq!(Vec::from_iter(failing), ["7 <= true"]);
    assert!(lines[1].is_folded);
}

#[test]
fn building_up_shows_a_value_only_after_its_premises() {
    let derivation = finished(&program("(1 + 2) * 3"), "", 100, EVERYTHING).unwrap();
    let lines = Folds::none(Derivation::ROOT, 24).lines(&derivation, 100);
    let moments: Vec<_> = lines.iter().map(|line| (line.appears, line.concluded)).collect();
    assert_eq!(moments, [(0, 8), (1, 5), (2, 2), (3, 3), (4, 4), (6, 6), (7, 7)]);
    assert_eq!(Part::join(&lines[1].parts(&derivation, Look::default(), false)), "1 + 2 ==> ?");
}

#[test]
fn a_long_evaluation_goes_in_slices_keeps_little_and_can_be_stopped() {
    let counting = program("let rec count n = count (n + 1) in count 0");
    let detail = Detail { judgements: 100, depth: 24 };
    let mut derivation = Derivation::new(&counting, &settings(""), u64::MAX, detail).unwrap();
    let start = Census::now();
    for _ in 0..200 {
        let before = derivation.progress().unwrap();
        assert!(!derivation.advance(1000));
        assert!((1..=1000).contains(&(derivation.progress().unwrap() - before)));
    }
    assert!(start.growth_since() < 1000, "{}", start.growth_since());
    let steps = derivation.progress().unwrap();
    derivation.stop();
    let conclusion = derivation.finish();
    assert!(
        matches!(conclusion.outcome, Outcome::Limit(Limit::Steps)) && conclusion.steps == steps
    );
}

#[test]
fn loops_are_found_under_every_strategy_and_inside_a_context() {
    let omega = "(fun x -> x x) (fun x -> x x)";
    let cases = [
        (omega, ""),
        (omega, "strategy:name"),
        (&format!("fun y -> y ({omega})"), "strategy:normal"),
        (&format!("(fun a -> fun b -> b) ({omega})"), "strategy:applicative"),
        ("let rec f n = if n = 0 then f (9 + 1) else f (n - 1) in 1 + f 50", ""),
        ("let rec f () = (try raise Exit with Exit -> ()); f () in f ()", ""),
    ];
    for (source, changes) in cases {
        let derivation = finished(&program(source), changes, 10_000, Detail::NONE).unwrap();
        assert_eq!(derivation.conclusion().unwrap().outcome.word(), "loop", "{source}");
    }
}
