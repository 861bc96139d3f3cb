//! Progress and preservation: a well-typed line is a value or steps, and a step keeps its type.

use substep::explain::{LineType, line_type, run};
use substep::limits::TYPED_LINE_NODES;
use substep::semantics::{Outcome, State};
use substep::session::examples::Example;
use substep::syntax::Language;
use substep::types::Type;

use super::terms::Generator;
use super::*;

/// Whether `specific` is `general` with types in place of its variables.
fn is_instance(general: &Type, specific: &Type, found: &mut Vec<(Type, Type)>) -> bool {
    match (general, specific) {
        (Type::Variable(_), _) => match found.iter().find(|(variable, _)| variable == general) {
            Some((_, ty)) => ty == specific,
            None => {
                found.push((general.clone(), specific.clone()));
                true
            }
        },
        _ => {
            let parts = specific.parts();
            general.parts().len() == parts.len()
                && general.with_parts(parts.to_vec()) == *specific
                && general.parts().iter().zip(parts).all(|(it, part)| is_instance(it, part, found))
        }
    }
}

/// Checks the first lines of a run, and says whether the program has a type.
fn is_safe(source: &str, pairs: &str, lines: u64) -> bool {
    let settings = settings(pairs);
    let timeline = run(&settings.parse(source).unwrap(), &settings, 2_000);
    let LineType::Typed { ty: mut old, .. } = line_type(&timeline.state(0)) else { return false };
    assert!(!matches!(timeline.outcome(), Some(Outcome::Stuck(_))), "{source} gets stuck");
    for line in 1..=timeline.len().min(lines) {
        let state = timeline.state(line);
        match line_type(&state) {
            LineType::Typed { ty, .. } if is_instance(&ty, &old, &mut Vec::new()) => old = ty,
            LineType::Unknown(_) if state.size() > TYPED_LINE_NODES / 2 => {}
            other => panic!("{source}\nhas the type {old}, but\n{}\n{other:?}", state.term()),
        }
    }
    true
}

fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("SEEDS").map_or(usual, |count| count.parse().unwrap())
}

#[test]
fn programs_that_are_made_well_typed_are_safe() {
    for seed in seeds(12) {
        for (language, pairs) in [(Language::Core, "lang=core"), (Language::Ocaml, "order=rtl")] {
            let source = typed_programs::program(seed, language);
            assert!(is_safe(&source, pairs, 25), "{source} has no type");
        }
    }
}

#[test]
fn random_terms_that_the_checker_accepts_are_safe() {
    for language in Language::ALL {
        let (mut typed, mut refused) = (0, 0);
        for seed in seeds(50) {
            let source = Generator::new(seed, language).term(14).to_string();
            let strategy = ["value", "name"][seed as usize % 2];
            match is_safe(&source, &format!("lang={} strategy={strategy}", language.word()), 25) {
                true => typed += 1,
                false => refused += 1,
            }
        }
        assert!(typed >= 5 && refused > 0, "{language:?}: {typed} typed, {refused} refused");
    }
}

#[test]
fn programs_with_state_modules_and_labels_are_safe() {
    for source in stateful::STATE.iter().chain(&stateful::MODULES) {
        assert!(is_safe(source, "", 20), "{source} has no type");
    }
}

#[test]
fn nearly_every_line_of_a_course_program_gets_a_type() {
    let (settings, mut untyped) = (settings("order=rtl"), Vec::new());
    let programs = Vec::from_iter(course::all().into_iter().step_by(5));
    for source in &programs {
        let timeline = run(&settings.parse(source).unwrap(), &settings, 500);
        let found = line_type(&timeline.state(timeline.len() / 2));
        if !matches!(found, LineType::Typed { .. }) {
            untyped.push(found);
        }
    }
    assert!(5 * untyped.len() < programs.len(), "{untyped:#?}");
}

#[test]
fn a_step_can_make_a_type_more_general_or_give_a_line_one() {
    let remarks = |source: &str| {
        let timeline = run(&settings("").parse(source).unwrap(), &settings(""), 9);
        Vec::from_iter((0..=timeline.len()).map(|line| line_type(&timeline.state(line)).remark()))
    };
    assert_eq!(remarks("if true then [] else [1]"), ["- : int list", "- : 'a list"]);
    assert_eq!(remarks("if true then 1 else \"a\""), ["no type", "- : int"]);
    assert_eq!(remarks("let n = 1 + 2")[..2], ["n : int", "n : int"]);
}

#[test]
fn a_line_past_the_limit_has_no_known_type() {
    let sum = |terms: usize| {
        let (source, settings) = (vec!["1"; terms].join(" + "), settings(""));
        line_type(&State::start(&settings.parse(&source).unwrap(), &settings)).remark()
    };
    assert_eq!(sum(TYPED_LINE_NODES / 2 - 2), "- : int");
    assert_eq!(sum(TYPED_LINE_NODES / 2 + 2), "type unknown");
}

#[test]
fn the_examples_show_what_goes_wrong_without_the_value_restriction() {
    for (word, is_typed, ending) in [("never", false, "value"), ("always", true, "stuck")] {
        let example =
            Example::all().find(|it| it.settings.contains(&("generalize", word))).unwrap();
        let has_type = |pairs: &str| infer(example.source, pairs).solved_type().is_some();
        assert_eq!((has_type(&format!("generalize={word}")), has_type("")), (is_typed, !is_typed));
        let timeline = run(&settings("").parse(example.source).unwrap(), &settings(""), 99);
        assert_eq!(timeline.outcome().unwrap().word(), ending);
    }
}
