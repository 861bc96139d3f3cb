//! The chapter's theorems, on random terms and on whole programs.

use std::collections::BTreeSet;

use substep::explain::run;
use substep::explain::sheet::{Relation, sheet};
use substep::semantics::big::{BigRule, Derivation, Detail, Verdict};
use substep::semantics::{Outcome, Settings, Timeline, prepare};
use substep::syntax::{Language, Program, parse};

use crate::{assert_same, corpus, ocaml_programs, random_programs, settings};

const EVERYTHING: Detail = Detail { judgements: 100_000, depth: usize::MAX };

/// Checks outcome, value, output and the number of steps. `None` if `==>` refuses the settings,
/// or if the program loops.
fn agree(
    program: &Program,
    settings: &Settings,
    steps: u64,
    detail: Detail,
) -> Option<(Derivation, Timeline)> {
    let mut derivation = Derivation::new(program, settings, steps, detail).ok()?;
    let (big, small) = (derivation.finish(), run(program, settings, steps));
    let (outcome, last) = (small.outcome().unwrap(), small.last());
    let context = format!("{} with {:?}", program.term, settings.changed());
    if matches!(outcome, Outcome::Loop { .. }) || matches!(big.outcome, Outcome::Loop { .. }) {
        assert_eq!(outcome.word(), "loop", "{context}");
        // `==>` keeps no earlier lines to look back through, so it sees a repeat some turns of the
        // loop later than `-->` does, and is given the steps for those.
        let derivation = Derivation::new(program, settings, 4 * (small.len() + 1), Detail::NONE);
        assert_eq!(derivation.unwrap().finish().outcome.word(), "loop", "{context}");
        return None;
    }
    assert_eq!((big.outcome.word(), big.steps), (outcome.word(), small.len()), "{context}");
    assert_eq!(big.output.bytes(), last.output().bytes(), "{context}");
    if !matches!(outcome, Outcome::Limit(_)) {
        assert_eq!(big.term.to_string(), last.focus().to_string(), "{context}");
    }
    Some((derivation, small))
}

#[test]
fn small_steps_reach_a_value_exactly_when_a_big_step_does() {
    let all = [
        "",
        "strategy:name",
        "order:rtl,arms:each,fresh:stream",
        "strategy:name,order:rtl,recursion:rec,desugar:on",
        "strategy:normal",
        "strategy:applicative,fresh:gensym",
        "substitution:capture",
        "substitution:ignore-shadowing",
    ];
    let mut outcomes = BTreeSet::new();
    for program in random_programs(200) {
        for changes in all {
            if let Some((_, small)) = agree(&program, &settings(changes), 150, Detail::NONE) {
                outcomes.insert((changes, small.outcome().unwrap().word()));
            }
        }
    }
    for kind in ["value", "stuck", "exception"] {
        assert!(
            outcomes.contains(&("", kind)) && outcomes.contains(&("strategy:name", kind)),
            "{kind}"
        );
    }
    assert!(outcomes.contains(&("strategy:normal", "value")));
}

#[test]
fn whole_programs_agree_in_value_exception_output_and_steps() {
    let programs = ocaml_programs();
    assert!(programs.len() >= 150);
    for program in &programs {
        agree(program, &settings("order:rtl"), 1_000_000, Detail::NONE).unwrap();
        for changes in ["recursion:rec,arms:each", "strategy:name"] {
            agree(program, &settings(changes), 500, Detail::NONE);
        }
    }
}

#[test]
#[ignore = "needs the lambda-n-ways corpus: set LAMBDA_N_WAYS and pass --include-ignored"]
fn a_big_step_reaches_each_published_normal_form_and_counts_the_published_steps() {
    let settings = settings("strategy:normal");
    let read = |source: &str| parse(source, Some(Language::Lambda)).unwrap();
    for case in corpus::FILES.into_iter().flat_map(corpus::read) {
        let derivation = Derivation::new(&read(&case.source), &settings, u64::MAX, Detail::NONE);
        let conclusion = derivation.unwrap().finish();
        assert_eq!(conclusion.steps, case.steps, "{}", case.source);
        assert_same(&conclusion.term, &read(&case.normal_form).term, &case.source);
    }
}

#[test]
fn each_judgement_covers_the_small_steps_that_take_its_term_to_its_value() {
    let mut checked = 0;
    for program in random_programs(120).filter(|program| program.language != Language::Ocaml) {
        for changes in ["recursion:rec", "recursion:rec,strategy:name,order:rtl"] {
            let Some((derivation, small)) = agree(&program, &settings(changes), 100, EVERYTHING)
            else {
                continue;
            };
            let mut pending = vec![Derivation::ROOT];
            while let Some(judgement) = pending.pop().map(|id| derivation.judgement(id)) {
                pending.extend(judgement.children());
                let (Verdict::Value(value), false) =
                    (&judgement.verdict, judgement.steps.is_empty())
                else {
                    continue;
                };
                // The term is on the way to the first line's redex, and the value takes its place.
                let first = small.state(judgement.steps.start).window(usize::MAX);
                let last = small.state(judgement.steps.end).term();
                let is_place = |depth: usize| {
                    let path = &first.path[..depth];
                    first.term.at(path).unwrap().to_string() == judgement.term.to_string()
                        && first.term.replace_at(path, value.clone()).unwrap().to_string()
                            == last.to_string()
                };
                assert!(
                    (0..=first.path.len()).any(is_place),
                    "{} in {}",
                    judgement.term,
                    program.term
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 1000, "{checked}");
}

#[test]
fn every_rule_is_used_and_is_on_the_sheet_of_its_language() {
    let extra = [
        "match 1 with 2 -> 3",
        "try raise Exit with Not_found -> 1",
        "let f x y = x ;; f (1 + 1)",
        "(fun x -> x x) (fun a -> fun b -> b (b (b (b (b (b (b (b (b (b (b (b (b (b (b (b c))))))))))))))))",
    ];
    let programs = random_programs(60).chain(ocaml_programs()).chain(extra.map(crate::program));
    let mut used = BTreeSet::new();
    for program in programs {
        for settings in
            ["", "strategy:name", "strategy:normal", "strategy:applicative"].map(settings)
        {
            let Ok(mut derivation) = Derivation::new(&program, &settings, 60, EVERYTHING) else {
                continue;
            };
            derivation.finish();
            let (rules, mut pending) = (sheet(Relation::Big, program.language, &settings), vec![0]);
            while let Some(judgement) = pending.pop().map(|id| derivation.judgement(id)) {
                pending.extend(judgement.children());
                let Some(name) = judgement.rule.map(BigRule::name) else { continue };
                assert!(rules.iter().any(|rule| rule.name == name), "{name} for {}", program.term);
                used.insert(name);
            }
        }
    }
    assert_eq!(used, BigRule::ALL.iter().map(|rule| rule.name()).collect());
}

#[test]
fn desugaring_keeps_the_value() {
    let mut values = 0;
    for program in random_programs(300) {
        let [plain, desugared] =
            ["", "desugar:on"].map(|changes| run(&program, &settings(changes), 200));
        let outcomes = [&plain, &desugared].map(|run| run.outcome().unwrap().word());
        if !outcomes.contains(&"limit") {
            assert_eq!(outcomes[0], outcomes[1], "{}", program.term);
        }
        if outcomes == ["value"; 2] {
            // A function keeps its `let`s, so it is desugared before it is compared.
            assert_same(
                &prepare::desugar(&plain.last().term()),
                &desugared.last().term(),
                &program.term,
            );
            values += 1;
        }
    }
    assert!(values > 400, "{values}");
}

#[test]
fn the_three_kinds_of_fresh_name_agree_up_to_renaming() {
    // With `recursion:rec`, a renamed recursive function stays a bound variable.
    let mut renamed = 0;
    for program in random_programs(150) {
        for strategy in ["value", "name", "normal", "applicative"] {
            let [prime, stream, gensym] = ["prime", "stream", "gensym"].map(|fresh| {
                run(
                    &program,
                    &settings(&format!("strategy:{strategy},fresh:{fresh},recursion:rec")),
                    25,
                )
            });
            assert_eq!([stream.len(), gensym.len()], [prime.len(); 2], "{}", program.term);
            for line in 0..=prime.len() {
                let term = prime.state(line).term();
                assert_same(&term, &stream.state(line).term(), &program.term);
                assert_same(&term, &gensym.state(line).term(), &program.term);
            }
            renamed +=
                usize::from(stream.last().supply().head() != stream.state(0).supply().head());
        }
    }
    assert!(renamed > 50, "{renamed}");
}
