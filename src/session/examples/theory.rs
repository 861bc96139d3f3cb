//! Examples of substitution, of the strategies, of each view, and of types.

use super::Example;

pub const SUBSTITUTION: &[Example] = &[
    Example {
        title: "Substitution by hand",
        notice: "Each `=` line applies one case of the definition.",
        source: "(let x = x + y in x * y){1/x}{2/y}",
        settings: &[],
    },
    Example {
        title: "The book's pair of lines",
        notice: "A step gives `e{v/x}`, and `=` carries it out.",
        source: "let x = 1 in let y = x + 1 in x + y",
        settings: &[("pairs", "on")],
    },
    Example {
        title: "Avoiding capture",
        notice: "The binder `z` is renamed, so the free `z` stays free.",
        source: "(fun x -> fun z -> x) z",
        settings: &[("strategy", "name"), ("unfold", "on")],
    },
    Example {
        title: "A stream of fresh names",
        notice: "Each renaming takes the next of `$x1`, `$x2`, …",
        source: "(fun x -> fun y -> fun z -> x y z) (y z)",
        settings: &[("strategy", "normal"), ("fresh", "stream")],
    },
    Example {
        title: "Free variables",
        notice: "Click any subterm to see which variables are free in it.",
        source: "(fun x -> fun y -> x y z) (fun w -> w y)",
        settings: &[("strategy", "normal")],
    },
    Example {
        title: "Desugaring let",
        notice: "Every `let` is an application in disguise.",
        source: "let x = 1 + 2 in let y = x * x in x + y",
        settings: &[("desugar", "on")],
    },
];

pub const STRATEGIES: &[Example] = &[
    Example {
        title: "Call by name",
        notice: "`1 + 2` is copied first, so it is worked out twice.",
        source: "(fun x -> x * x) (1 + 2)",
        settings: &[("strategy", "name")],
    },
    Example {
        title: "Normal order",
        notice: "The looping argument is dropped before it can run.",
        source: "(λx.λy.y) ((λx.x x) (λx.x x))",
        settings: &[("strategy", "normal"), ("lambda", "on")],
    },
    Example {
        title: "Applicative order",
        notice: "The innermost redex goes first, even inside a function.",
        source: "(λf.f (f a)) (λx.(λy.y) x)",
        settings: &[("strategy", "applicative"), ("lambda", "on")],
    },
    Example {
        title: "Free choice",
        notice: "Click any redex. Every order ends in the same term.",
        source: "(λx.x x) ((λy.y) (λz.z))",
        settings: &[("strategy", "free"), ("lambda", "on")],
    },
    Example {
        title: "Church numerals",
        notice: "Two plus three, with nothing but functions.",
        source: "let plus = λm.λn.λf.λx.m f (n f x) in\nplus (λf.λx.f (f x)) (λf.λx.f (f (f x)))",
        settings: &[("strategy", "normal"), ("church", "on"), ("lambda", "on")],
    },
];

pub const VIEWS: &[Example] = &[
    Example {
        title: "Why this step",
        notice: "Three context rules lead down to the redex. Export the trace, too.",
        source: "1 + (if 2 * 3 <= 6 then 10 else 20)",
        settings: &[],
    },
    Example {
        title: "Big step",
        notice: "One derivation gives the value that the small steps reach.",
        source: "let x = 2 + 2 in if x <= 3 then 0 else x * x",
        settings: &[("view", "big")],
    },
    Example {
        title: "A proof tree",
        notice: "Premises stand above the line, and their conclusion below it.",
        source: "(fun x -> x + 1) (2 * 3)",
        settings: &[("view", "big"), ("proof", "on")],
    },
    Example {
        title: "No derivation",
        notice: "No rule takes a guard that is a number.",
        source: "1 + (if 2 then 3 else 4)",
        settings: &[("view", "big")],
    },
    Example {
        title: "By value against by name",
        notice: "The same value, in a different number of steps.",
        source: "(fun x -> x + x + x) (2 * 3)",
        settings: &[("view", "compare"), ("vs", "strategy:name")],
    },
    Example {
        title: "Wrong: ignoring shadowing",
        notice: "The wrong substitution gives 5 where the answer is 6.",
        source: "let x = 5 in let x = 6 in x",
        settings: &[("view", "compare"), ("vs", "substitution:ignore-shadowing")],
    },
    Example {
        title: "Wrong: capturing a variable",
        notice: "The wrong substitution turns a constant function into the identity.",
        source: "(fun z -> x){z/x}",
        settings: &[("view", "compare"), ("vs", "substitution:capture")],
    },
    Example {
        title: "Predict each step",
        notice: "Practice mode hides the next step until you have found it.",
        source: "let x = 2 in (fun y -> x * y) (x + 1)",
        settings: &[("mode", "practice")],
    },
];

pub const TYPES: &[Example] = &[
    Example {
        title: "Inference, step by step",
        notice: "Each application adds a constraint, and unification solves them.",
        source: "fun f -> fun x -> f (x + 1)",
        settings: &[("view", "types")],
    },
    Example {
        title: "A typing derivation",
        notice: "The body of the `let` is checked with `x` in its environment.",
        source: "let x = 0 in if x <= 1 then 22 else 42",
        settings: &[("view", "types"), ("derive", "on")],
    },
    Example {
        title: "Never generalizing",
        notice: "With one type for `id`, inference refuses a program that runs well.",
        source: "let id = fun x -> x in\nlet a = id 0 in\nid true",
        settings: &[("view", "types"), ("generalize", "never")],
    },
    Example {
        title: "Always generalizing",
        notice: "A polymorphic ref gets a type. Now see Small step: the run gets stuck.",
        source: "let r = ref (fun x -> x) in\nr := (fun x -> x + 1);\n!r true",
        settings: &[("view", "types"), ("generalize", "always")],
    },
];
