//! Normal order against the published normal forms and step counts of lambda-n-ways.

use substep::semantics::{Outcome, same_up_to_renaming};
use substep::syntax::Language;

use crate::corpus;

#[test]
#[ignore = "needs the lambda-n-ways corpus: set LAMBDA_N_WAYS and pass --include-ignored"]
fn every_term_reaches_its_normal_form_in_the_published_number_of_steps() {
    for name in corpus::FILES {
        for (number, case) in corpus::read(name).into_iter().enumerate() {
            let (timeline, outcome) =
                crate::run(&case.source, "lang=lambda strategy=normal", 200_000);
            assert!(matches!(outcome, Outcome::Value), "{name} {number}: {outcome:?}");
            assert_eq!(timeline.len(), case.steps, "{name} {number}");
            let expected = crate::term(&case.normal_form, Language::Lambda);
            let ours = timeline.last().term();
            assert!(same_up_to_renaming(&ours, &expected), "{name} {number}: {ours}\n{expected}");
        }
    }
}

#[test]
fn church_arithmetic_gives_what_arithmetic_does() {
    let numeral = |n: usize| format!("(fun f -> fun x -> {}x{})", "f (".repeat(n), ")".repeat(n));
    for strategy in ["normal", "applicative"] {
        let power = format!("(fun b -> fun e -> e b) {} {}", numeral(3), numeral(4));
        let (timeline, _) = crate::run(&power, &format!("strategy={strategy}"), 10_000);
        let expected = crate::term(&numeral(81), Language::Lambda);
        assert!(same_up_to_renaming(&timeline.last().term(), &expected), "{strategy}");
    }
}
