//! Under lexical scope, the environment model gives what `-->*` gives.

use std::collections::BTreeMap;

use substep::explain::environment::evaluate;
use substep::explain::export::Subject;
use substep::explain::run;
use substep::semantics::big::{Derivation, Detail};
use substep::semantics::environment::substituted;
use substep::semantics::{Outcome, same_up_to_renaming};
use substep::syntax::store::Store;
use substep::syntax::{Env, Language, Program, Term, parse};

use crate::{ocaml_programs, settings, terms, typed_programs};

/// A value as the toplevel shows it, with every function alike.
fn shown(value: &Term, store: &Store) -> String {
    let hidden = Term::construct("Fun", None);
    let is_function = |it: &Term| it.is_function() || it.spine().0.is(&hidden);
    let is_raise = |it: &Term| it.to_string() == "raise";
    let hide = |it: Term| {
        Ok::<_, ()>(if is_function(&it) && !is_raise(&it) { hidden.clone() } else { it })
    };
    store.spell_out(value, 100_000).rewrite(hide).unwrap().to_string()
}

/// The kind of outcome, unless `-->*` does not end.
fn agree(program: &Program, changes: &str, steps: u64) -> Option<&'static str> {
    let settings = &settings(changes);
    let small = run(program, settings, steps);
    let (outcome, last) = (small.outcome().unwrap(), small.last());
    if matches!(outcome, Outcome::Limit(_) | Outcome::Loop { .. }) {
        return None;
    }
    let subject = Subject { program, settings, max_steps: 10 * steps };
    let evaluation = evaluate(subject, &[], false, u64::MAX).unwrap();
    let (machine, context) =
        (evaluation.last().unwrap(), format!("{} with {changes}", program.term));
    assert_eq!(evaluation.outcome().unwrap().word(), outcome.word(), "{context}");
    assert_eq!(machine.globals.output.bytes(), last.output().bytes(), "{context}");
    if !matches!(outcome, Outcome::Stuck(_)) {
        let results = [shown(machine.focus(), machine.store()), shown(last.focus(), last.store())];
        assert_eq!(results[0], results[1], "{context}");
    }
    Some(outcome.word())
}

fn seeds() -> u64 {
    std::env::var("SEEDS").map_or(300, |seeds| seeds.parse().unwrap())
}

fn random_term(seed: u64, language: Language) -> Program {
    let term = terms::Generator::new(seed, language)
        .wild(seed.is_multiple_of(5))
        .term(6 + seed as usize % 40);
    Program { term, language, notes: Vec::new() }
}

#[test]
fn every_ocaml_program_gives_the_same_value_exception_and_output() {
    let programs = ocaml_programs();
    assert!(programs.len() >= 200);
    for source in programs {
        for order in ["order=rtl", "order=ltr"] {
            let outcome = agree(&parse(&source, None).unwrap(), order, 1_000_000);
            assert!(outcome.is_some(), "{source}");
        }
    }
}

#[test]
fn random_programs_of_every_language_agree_in_both_orders() {
    let mut outcomes = BTreeMap::new();
    for (language, seed) in
        Language::ALL.into_iter().flat_map(|it| (0..seeds()).map(move |seed| (it, seed)))
    {
        let typed = (language >= Language::Core).then(|| typed_programs::program(seed, language));
        let typed = typed.map(|source| parse(&source, None).unwrap());
        for program in [random_term(seed, language)].into_iter().chain(typed) {
            for changes in ["", "order=rtl", "desugar=on&recursion=rec"] {
                *outcomes.entry(agree(&program, changes, 2_000)).or_insert(0) += 1;
            }
        }
    }
    for kind in ["value", "exception", "stuck"] {
        assert!(outcomes[&Some(kind)] > 50, "{outcomes:?}");
    }
}

#[test]
fn each_judgement_with_its_environment_substituted_is_a_judgement_of_the_substitution_model() {
    let mut checked = 0;
    for language in [Language::Simpl, Language::Lambda, Language::Core] {
        for program in (0..seeds()).map(|seed| random_term(seed, language)) {
            let text = program.term.to_string();
            let settings = &settings("");
            let subject = Subject { program: &program, settings, max_steps: 60 };
            let evaluation = evaluate(subject, &[], true, u64::MAX).unwrap();
            // A recursive function goes by its name, which means nothing outside its program.
            for judgement in evaluation.judgements().iter().filter(|_| !text.contains("rec ")) {
                let substep::semantics::big::Verdict::Value(value) = &judgement.verdict else {
                    continue;
                };
                let alone = Program {
                    term: substituted(&judgement.term, &judgement.env),
                    ..program.clone()
                };
                let big = Derivation::new(&alone, settings, 1_000, Detail::NONE).unwrap().finish();
                let value = substituted(value, &Env::default());
                assert!(
                    same_up_to_renaming(&big.term, &value),
                    "{} and {value} in {text}",
                    big.term
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 3_000, "{checked}");
}
