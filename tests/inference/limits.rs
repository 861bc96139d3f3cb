//! Each limit from both sides, on a stack no larger than a browser's.

use substep::explain::export::{Markup, Shape};
use substep::explain::typing::written;
use substep::limits::*;

use super::*;

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(1 << 20).spawn(test).unwrap().join().unwrap();
}

/// The message of the limit that stops inference, if one does.
fn limit(source: &str) -> Option<String> {
    let typing = infer(source, "");
    assert_eq!(typing.is_unfinished(), typing.solved_type().is_none());
    typing.is_unfinished().then(|| typing.explain_step(usize::MAX).text)
}

#[test]
fn types_that_double_at_each_let_end_at_a_limit() {
    on_small_stack(|| {
        let pairs = |count| format!("fun x -> {}x", "let x = (x, x) in ".repeat(count));
        assert_eq!(limit(&pairs(9)), None);
        assert!(limit(&pairs(10)).unwrap().contains("2,000 parts in one type"));
        assert!(limit(&pairs(1_000)).is_some());
        let squares = "let f = fun y -> f (f y) in ".repeat(30);
        assert!(limit(&format!("let f = fun x -> (x, x) in {squares} f")).is_some());
        let doubling = (0..60).map(|n| format!("'x{n} = 'x{0} * 'x{0}", n + 1));
        let found = unify(&Vec::from_iter(doubling.rev()).join(", "));
        assert!(found["limit"] == true && found["solution"].is_null());
    });
}

#[test]
fn a_type_nests_up_to_its_limit() {
    on_small_stack(|| {
        let nested = |depth| format!("{}0", "fun x -> ".repeat(depth));
        assert_eq!(limit(&nested(TYPE_DEPTH - 1)), None);
        assert!(limit(&nested(TYPE_DEPTH)).unwrap().contains("nested 200 deep"));
        assert!(limit(&nested(9_000)).is_some());
        assert!(limit(&format!("([] : int{})", " list".repeat(5_000))).is_some());
        let arrows = |depth| format!("X = {}int", "int -> ".repeat(depth));
        assert!(Unified::read(&arrows(TYPE_DEPTH - 1)).is_ok());
        for text in
            [arrows(TYPE_DEPTH), "(".repeat(100_000), format!("X = int{}", " list".repeat(100_000))]
        {
            assert_eq!(Unified::read(&text).err().unwrap().title, "Too large a type");
        }
    });
}

#[test]
fn a_derivation_has_judgements_up_to_its_limit() {
    on_small_stack(|| {
        let list = |length: usize| format!("[{}]", "1;".repeat(length));
        assert_eq!(limit(&list(TYPING_JUDGEMENTS - 1)), None);
        assert!(limit(&list(TYPING_JUDGEMENTS)).unwrap().contains("20,000 judgements"));
    });
}

#[test]
fn solving_at_each_of_many_nested_lets_ends_at_the_limit_of_work() {
    on_small_stack(|| {
        let nested = |depth| format!("{}1{}", "let x = ".repeat(depth), " in x + 1".repeat(depth));
        assert_eq!(limit(&nested(100)), None);
        assert!(limit(&nested(1_000)).unwrap().contains("1,000,000 parts of types visited"));
    });
}

#[test]
fn a_long_chain_is_derived_and_written_with_its_middle_left_out() {
    on_small_stack(|| {
        assert_eq!(limit(&format!("{}x", "let x = 1 in ".repeat(9_000))), None);
        let sum = |terms: usize| infer(&format!("{}1", "1 + ".repeat(terms)), "");
        let look = Look { budget: 30, ..Look::default() };
        for (terms, is_cut) in [(UNIFICATION_LINES / 10, false), (UNIFICATION_LINES / 2, true)] {
            let text = written(&sum(terms), look, None, true, Markup::Text);
            assert_eq!(text.contains("lines left out"), is_cut);
            assert!(text.contains("The type is int."));
        }
        assert!(written(&sum(4_000), look, Some(Shape::Tree), true, Markup::Text).contains('…'));
    });
}
