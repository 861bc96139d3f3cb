//! Examples for the Environment tab.

use super::Example;

pub const ENVIRONMENTS: &[Example] = &[
    Example {
        title: "Lexical against dynamic scope",
        notice: "The two scopes take the same steps until `f` looks up `x`.",
        source: "let x = 1 in\nlet f = fun y -> x in\nlet x = 2 in\nf 0",
        settings: &[("view", "environment"), ("both", "on")],
    },
    Example {
        title: "A derivation with environments",
        notice: "The closure carries `x:3` out of the call that made it.",
        source: "let f = fun x -> fun y -> x + y in\nlet g = f 3 in\ng 2",
        settings: &[("view", "environment"), ("derive", "on")],
    },
    Example {
        title: "Closures from currying",
        notice: "Each call of `add` leaves an environment behind, with an `x` of its own.",
        source: "let add x y = x + y\nlet inc = add 1\nlet add_ten = add 10\nlet n = inc (add_ten 5)",
        settings: &[("view", "environment")],
    },
    Example {
        title: "A counter",
        notice: "The call of `make` has returned, but its `count` lives on in the closure.",
        source: "let make () =\n  let count = ref 0 in\n  fun () -> incr count; !count\n\n\
                 let next = make ()\nlet count = 100\nlet first = next ()",
        settings: &[("view", "environment")],
    },
    Example {
        title: "Environments of a recursion",
        notice: "Each call extends the environment of the definition, and never its caller's.",
        source: "let rec sum n =\n  if n = 0 then 0 else n + sum (n - 1)\n\nlet total = sum 3",
        settings: &[("view", "environment")],
    },
    Example {
        title: "Two names for one array",
        notice: "`let b = a` copies an arrow. Only `Array.copy` makes another cell.",
        source: "let a = [|1; 2|]\nlet b = a\nlet c = Array.copy a\nlet () = b.(0) <- 9\n\
                 let seen = (a.(0), c.(0))",
        settings: &[("view", "environment")],
    },
];
