//! Syntax that OCaml 5.3 has and 4.13 lacks. The answers were recorded from 5.3.

use crate::agreement::{ours, right_to_left, theirs};
use crate::ocaml::{Ending, is_judge};

const CASES: [(&str, &str); 7] = [
    ("let café = 1 in café", "1"),
    ("let cafe\u{301} = 1 and œuf = 2 in café + œuf", "3"),
    ("type saison = Été | Ñ of int;; [Ñ 1; Été]", "[Ñ 1; Été]"),
    ("type t = { größe : int };; { größe = 1 }.größe", "1"),
    ("let \\#let = 1 and \\#x = 2 in \\#let + x", "3"),
    ("let \\#true = 7 in (\\#mod \\#true 4, true)", "(3, true)"),
    (
        "let ( let* ) = Option.bind and ( and* ) a b = Some (Option.get a, Option.get b) in\n\
         let x = Some 1 and y = Some 2 in let* x and* y in Some (x + y)",
        "Some 3",
    ),
];

#[test]
fn latin_9_letters_raw_names_and_punned_bindings_are_read() {
    for (source, value) in CASES {
        assert_eq!(ours(source, &right_to_left()).ending, Ending::Value(value.into()), "{source}");
    }
    if is_judge() {
        for ((source, value), answer) in CASES.into_iter().zip(theirs(&CASES.map(|case| case.0))) {
            assert_eq!(answer.ending, Ending::Value(value.into()), "{source}");
        }
    }
}
