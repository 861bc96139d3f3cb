//! Examples in SimPL and Core OCaml.

use super::Example;

pub const FIRST_STEPS: &[Example] = &[
    Example {
        title: "Arithmetic",
        notice: "One operator at a time, left to right, until 3110.",
        source: "(3 * 1000) + ((1 * 100) + ((1 * 10) + 0))",
        settings: &[],
    },
    Example {
        title: "If",
        notice: "The branch that is not taken is never evaluated.",
        source: "if 2 + 3 <= 4 then 1 + 1 else 2 + 2",
        settings: &[],
    },
    Example {
        title: "Let",
        notice: "`2 + 2` becomes a value before it replaces `x`.",
        source: "let x = 2 + 2 in x + x",
        settings: &[],
    },
    Example {
        title: "Shadowing",
        notice: "The inner `let` keeps the outer 5 out of its body.",
        source: "let x = 5 in (let x = 6 in x) + x",
        settings: &[],
    },
    Example {
        title: "Getting stuck",
        notice: "No rule applies, yet the term is not a value.",
        source: "if 0 + 1 then 2 else 3",
        settings: &[],
    },
];

pub const FUNCTIONS: &[Example] = &[
    Example {
        title: "Applying a function",
        notice: "The argument takes the place of the parameter.",
        source: "let f = fun x -> x + x in\nf 3 + f 3",
        settings: &[],
    },
    Example {
        title: "Lexical scope",
        notice: "`f` gets its 5 before the second `x` exists.",
        source: "let x = 5 in\nlet f y = x + y in\nlet x = 4 in\nf 3",
        settings: &[],
    },
    Example {
        title: "A loop",
        notice: "One step gives back the very same term.",
        source: "(fun x -> x x) (fun x -> x x)",
        settings: &[],
    },
];

pub const DATA: &[Example] = &[
    Example {
        title: "Pairs and variants",
        notice: "`match` chooses an arm and substitutes in one step.",
        source: "match Right (1 + 1, 5) with\n| Left x -> x\n| Right p -> fst p * snd p",
        settings: &[],
    },
    Example {
        title: "Patterns, arm by arm",
        notice: "Each arm that fails is dropped, with the reason.",
        source: "match (1 + 2, 3) with\n| (1, 0) -> 4\n| (1, x) -> x\n| (x, y) -> x + y",
        settings: &[("arms", "each")],
    },
    Example {
        title: "Recursion by unrolling",
        notice: "`rec` substitutes a copy of itself for its own name.",
        source: "let rec fact = fun x ->\n  if x <= 1 then 1 else x * fact (x - 1)\nin fact 3",
        settings: &[("recursion", "rec")],
    },
];
