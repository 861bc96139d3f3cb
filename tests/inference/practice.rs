//! Answers are judged by what they mean, and a wrong one is told where to look.

use substep::limits::ANSWER_ITEMS;
use substep::practice::{TYPING_TOPICS, Task, exercise};

use super::*;

const TERM: &str = "fun f -> fun x -> f (x + 1)";

fn expect(task: Task, source: &str, cases: &[(&str, &str)]) {
    let typing = infer(source, "");
    for (answer, said) in cases {
        let marked = task.mark(&typing, Some(answer));
        let words = format!("{}. {}", marked.title, marked.remarks.join(" "));
        assert!(words.contains(said), "{answer}: {words}");
        assert_eq!(marked.is_right == Some(true), *said == "Right", "{answer}");
    }
}

#[test]
fn a_type_is_right_under_any_names() {
    expect(
        Task::Type,
        TERM,
        &[
            ("(int -> 'a) -> int -> 'a", "Right"),
            ("(int → X) → (int → X)", "Right"),
            ("- : (int -> ’z) -> int -> ’z", "Right"),
            ("(int -> int) -> int -> int", "Too specific"),
            ("('b -> 'a) -> 'b -> 'a", "Too general. Your `'b` cannot be just any type"),
            ("(int -> 'a) -> int -> 'b", "Two of your variables"),
            ("int -> 'a -> int -> 'a", "takes 2 arguments, and your type takes 3"),
            ("(int -> 'a) -> bool -> 'a", "argument 2"),
            ("(int -> 'a) -> ", "Expected a type. Look just after"),
        ],
    );
    expect(Task::Type, "fun x -> [x]", &[("'a -> 'a option", "type of the result")]);
    expect(Task::Type, "fun x y -> x", &[("'a -> 'a -> 'a", "two types that may differ")]);
    expect(Task::Type, "fun x -> x x", &[("'a -> 'b", "Check what `x x` asks")]);
    for (source, has_none) in [(TERM, false), ("fun x -> x x", true)] {
        for task in [Task::Type, Task::Unifier] {
            assert_eq!(task.mark(&infer(source, ""), None).is_right, Some(has_none));
        }
    }
}

#[test]
fn constraints_are_right_in_any_order_naming_and_side() {
    expect(
        Task::Constraints,
        TERM,
        &[
            ("'a = 'd -> 'e, 'c = int -> 'd, int -> int -> int = 'b -> 'c", "Right"),
            ("X → P = int → int → int\nint → Q = P\nQ → R = F\nF = Q → R", "Right"),
            ("'e = 'a -> 'b, 'c = int -> 'a, int -> int -> int = 'd -> 'c", "Right"),
            (
                "'a = 'd -> 'e, int -> int -> int = 'b -> 'c",
                "2 of 3 constraints found. One is missing for `( + ) x 1`",
            ),
            (
                "'a = 'c -> 'e, 'c = int -> 'd, int -> int -> int = 'b -> 'c",
                "No rule gives `'a = 'c -> 'e`",
            ),
            (
                "'a = 'd -> 'e, 'c = int -> 'd, int -> int -> int = 'b -> 'c, 'b = int",
                "More than the rules give",
            ),
            (
                "'a = 'd -> 'a, 'c = int -> 'd, int -> int -> int = 'b -> 'c",
                "No rule gives `'a = 'd -> 'a`",
            ),
            ("", "0 of 3 constraints found"),
        ],
    );
    expect(
        Task::Constraints,
        "if true then 1 else 0",
        &[("int = T", "Right"), ("bool = bool, 'a = int, 'a = int", "Right")],
    );
    expect(Task::Constraints, "fun x -> x", &[("{}", "Right"), ("", "Right")]);
}

#[test]
fn any_most_general_unifier_is_right() {
    // The constraints are `'a = 'c -> 'd` and `'a = 'b -> 'c`.
    expect(
        Task::Unifier,
        "fun f -> fun x -> f (f x)",
        &[
            ("{('c -> 'd) / 'a}; {'b / 'c}; {'b / 'd}", "Right"),
            ("{'b / 'd}; {'b / 'c}; {'c -> 'd / 'a}", "Right"),
            ("'a = 'd -> 'd, 'b = 'd, 'c = 'd", "Right"),
            ("['a ↦ X → X, 'b ↦ X, 'c ↦ X, 'd ↦ X]", "Right"),
            ("S = {'a := 'c -> 'c\n'b := 'c\n'd := 'c}", "Right"),
            ("{'a -> 'a / 'a, 'a / 'b, 'a / 'c, 'a / 'd}", "Right"),
            ("{int -> int / 'a}; {int / 'b}; {int / 'c}; {int / 'd}", "Not most general"),
            ("{('c -> 'd) / 'a}", "makes `'a = 'b -> 'c` into `'c -> 'd = 'b -> 'c`"),
            ("'a = 'c -> 'd, 'a = 'b -> 'c", "Not a unifier"),
            ("{}", "does nothing to `'a = 'c -> 'd`"),
            ("{'a / ('c -> 'd)}", "Not a binding"),
            ("'a = 'a * 'a", "Not a unifier"),
        ],
    );
}

#[test]
fn an_answer_has_items_up_to_a_limit() {
    for (count, said) in [(ANSWER_ITEMS, "Right"), (ANSWER_ITEMS + 1, "Too long")] {
        let answer = "'a = int\n".repeat(count);
        expect(Task::Constraints, "if true then 1 else 0", &[(&answer, said)]);
        expect(Task::Unifier, "if true then 1 else 0", &[(&answer, said)]);
    }
    // Each of these calls has a constraint of the same form, so they can be paired in any order.
    let alike = |count: usize| {
        let names = Vec::from_iter((0..count).map(|n| format!("f{n}")));
        let answer = Vec::from_iter((1..count).map(|n| format!("F{n} = int -> R{n}")));
        (
            format!("fun {} -> ({} 1)", names.join(" "), names.join(" 1, ")),
            answer.join(", ") + ", X = int",
        )
    };
    for (count, said) in [(5, "4 of 5 constraints found"), (12, "too many ways")] {
        expect(Task::Constraints, &alike(count).0, &[(&alike(count).1, said)]);
    }
}

#[test]
fn every_exercise_has_an_answer_that_is_judged_right() {
    for (topic, _, task) in TYPING_TOPICS {
        for level in 1..=3 {
            let programs: std::collections::BTreeSet<String> =
                (0..60).map(|seed| exercise(topic, Some(level), Some(seed)).unwrap()).collect();
            let mut typed = 0;
            for program in &programs {
                let typing = infer(program, "");
                assert!(task.can_ask(&typing) && !task.hint(&typing).is_empty(), "{program}");
                let marked = task.mark(&typing, task.answer(&typing).as_deref());
                assert_eq!(marked.is_right, Some(true), "{program}");
                typed += usize::from(typing.solved_type().is_some());
            }
            assert!(programs.len() > 30 && 2 * typed > programs.len(), "{topic} {level}: {typed}");
        }
    }
}

/// A link promises the same exercise for ever.
#[test]
fn seeds_give_the_programs_that_they_gave() {
    let mut lines = String::new();
    for (topic, ..) in TYPING_TOPICS {
        for (level, seed) in [(1, 1), (1, 2), (2, 1), (2, 3110), (3, 1), (3, 9999)] {
            lines += &format!(
                "{topic} {level} {seed}: {}\n",
                exercise(topic, Some(level), Some(seed)).unwrap()
            );
        }
    }
    assert_eq!(lines, include_str!("exercises.txt"));
}
