//! Practice by prediction: the exercises, and the diagnosis of wrong answers.

use std::collections::BTreeSet;

use substep::limits::PREDICTION_WORK;
use substep::practice::{PREDICTION_TOPICS, Prediction, exercise};
use substep::semantics::environment::Misconception::{self, *};
use substep::syntax::parse;

use crate::{COUNTER, SHADOW, ocaml, settings, sum};

fn predict(source: &str) -> Result<Prediction, &'static str> {
    Prediction::new(&parse(source, None).unwrap(), &[], &settings(""))
}

fn exercises(seeds: u64) -> Vec<String> {
    let levels = PREDICTION_TOPICS
        .into_iter()
        .flat_map(|(topic, _)| (1..=3).map(move |level| (topic, level)));
    let each = |(topic, level)| {
        (1..=seeds).map(move |seed| exercise(topic, Some(level), Some(seed)).unwrap())
    };
    levels.flat_map(each).collect()
}

#[test]
fn each_misconception_is_diagnosed_from_its_own_answer() {
    let cases: [(&str, Option<&str>, &[Misconception]); 6] = [
        ("let a = [|1|] in let b = a in b.(0) <- 2; a.(0)", Some("1"), &[BindingCopies]),
        ("let r = ref 1 in let f () = !r in r := 2; f ()", Some("1"), &[ClosureCopies]),
        (SHADOW, Some("2"), &[DynamicScope]),
        (
            "let x = 1 let make x = fun () -> x let f = make 2 let x = 3 ;; f ()",
            Some("1"),
            &[VariablesDie],
        ),
        (COUNTER, None, &[DynamicScope, VariablesDie]),
        (SHADOW, Some("7"), &[]),
    ];
    for (source, answer, expected) in cases {
        let (marked, beliefs) = predict(source).unwrap().mark(answer);
        assert_eq!((marked.is_right, &beliefs[..]), (Some(false), expected), "{source}");
        assert_eq!(marked.remarks.len(), expected.len().max(1));
    }
}

#[test]
fn a_right_answer_may_be_written_in_any_way_but_must_be_a_value() {
    let is_right = |source, answer| predict(source).unwrap().mark(answer).0.is_right;
    assert_eq!(is_right("(1 + 1, [0 - 3])", Some(" 2,(-3)::[] ")), Some(true));
    assert_eq!(is_right("ref [|2|]", Some("{contents = [|2|]}")), Some(true));
    assert_eq!(is_right("1 / 0", None), Some(true));
    assert_eq!(is_right("1", None), Some(false));
    for unreadable in ["1 + 1", "", "x", "(2"] {
        assert_eq!(is_right("1 + 1", Some(unreadable)), None);
    }
}

#[test]
fn a_function_or_a_long_run_is_not_asked() {
    assert!(predict("fun x -> x").is_err());
    let depth = PREDICTION_WORK as usize;
    assert!(predict(&sum(depth / 100)).is_ok() && predict(&sum(depth / 10)).is_err());
}

#[test]
fn every_exercise_has_ocaml_s_answer_and_tells_a_misconception_apart() {
    let (programs, mut diagnosed) = (exercises(25), BTreeSet::new());
    for (source, judged) in programs.iter().zip(ocaml::toplevel(&programs)) {
        let prediction = predict(source).unwrap();
        assert_eq!(ocaml::Ending::Value(prediction.answer().unwrap()), judged.ending, "{source}");
        assert!(!prediction.wrong_answers().is_empty(), "{source}");
        for (belief, answer) in prediction.wrong_answers() {
            assert!(prediction.mark(answer.as_deref()).1.contains(&belief), "{source}");
            diagnosed.insert(belief.word());
        }
    }
    assert_eq!(diagnosed.len(), Misconception::ALL.len());
}

/// A link promises the same problem for ever, so this snapshot must never change.
#[test]
fn a_seed_gives_the_program_that_it_gave_before() {
    insta::assert_snapshot!(exercises(3).join("\n\n"));
}
