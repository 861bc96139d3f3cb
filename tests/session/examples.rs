use substep::session::examples::{Example, opening};

use super::*;

/// How each example ends. The OCaml values are the toplevel's.
const ENDINGS: &[(&str, &str, &str)] = &[
    ("Arithmetic", "value", "3110"),
    ("If", "value", "4"),
    ("Let", "value", "8"),
    ("Shadowing", "value", "11"),
    ("Getting stuck", "stuck", "if 1 then 2 else 3"),
    ("Applying a function", "value", "12"),
    ("Lexical scope", "value", "8"),
    ("A loop", "loop", "(fun x -> x x) (fun x -> x x)"),
    ("Pairs and variants", "value", "10"),
    ("Patterns, arm by arm", "value", "6"),
    ("Recursion by unrolling", "value", "6"),
    ("Substitution by hand", "value", "6"),
    ("The book's pair of lines", "value", "3"),
    ("Avoiding capture", "value", "fun z' -> z"),
    ("A stream of fresh names", "value", "fun $x1 -> fun $x2 -> y z $x1 $x2"),
    ("Free variables", "value", "fun y' -> y' y z"),
    ("Desugaring let", "value", "12"),
    ("Call by name", "value", "9"),
    ("Normal order", "value", "fun y -> y"),
    ("Applicative order", "value", "a"),
    ("Free choice", "value", "fun z -> z"),
    ("Church numerals", "value", "fun f -> fun x -> f (f (f (f (f x))))"),
    ("Why this step", "value", "11"),
    ("Big step", "value", "16"),
    ("A proof tree", "value", "7"),
    ("No derivation", "stuck", "1 + if 2 then 3 else 4"),
    ("By value against by name", "value", "18"),
    ("Wrong: ignoring shadowing", "value", "6"),
    ("Wrong: capturing a variable", "value", "fun z' -> z"),
    ("Predict each step", "value", "6"),
    ("Lexical against dynamic scope", "value", "1"),
    ("A derivation with environments", "value", "5"),
    ("Closures from currying", "value", "16"),
    ("A counter", "value", "1"),
    ("Environments of a recursion", "value", "6"),
    ("Two names for one array", "value", "(9, 1)"),
    ("Inference, step by step", "value", "fun f -> fun x -> f (x + 1)"),
    ("A typing derivation", "value", "22"),
    ("Never generalizing", "value", "true"),
    ("Always generalizing", "stuck", "true + 1"),
    ("Factorial", "value", "40320"),
    ("Factorial with an accumulator", "value", "40320"),
    ("Map", "value", "[1; 4; 9]"),
    ("Fold left", "value", "-6"),
    ("Fold right", "value", "2"),
    ("A search tree", "value", "Node (Node (Leaf, 1, Leaf), 2, Node (Leaf, 3, Leaf))"),
    ("Options", "value", "\"undefined\""),
    ("Exceptions", "value", "0"),
    ("Currying", "value", "9"),
    ("The library, and printing", "value", "()"),
    ("Folding arithmetic", "value", "343"),
    ("Aliasing", "value", "(5, 0)"),
    ("A counter", "value", "(1, 2)"),
    ("A counter that forgets", "value", "(1, 1)"),
    // From left to right. The toplevel gives 1.
    ("Order matters", "value", "-1"),
    ("A while loop", "value", "6"),
    ("An array and a for loop", "value", "loc1"),
    ("Mutable fields", "value", "loc2"),
    ("Lazy values", "value", "84"),
    ("A list with no end", "value", "2"),
    ("A stack behind a signature", "value", "2"),
    ("A functor", "value", "7"),
    ("Labelled arguments", "value", "5"),
    ("Optional arguments", "value", "16"),
    ("Remembering in a table", "value", "98"),
    ("A persistent map", "value", "(1, 2)"),
    ("A mutable queue", "value", "1"),
    ("An OUnit2 suite", "exception", "raise (OUnit_not_equal (3, 1, \"\"))"),
];

#[test]
fn every_example_ends_as_it_should() {
    assert_eq!(Example::all().count(), ENDINGS.len());
    for (example, &(title, kind, term)) in Example::all().zip(ENDINGS) {
        let mut session = open(example.source, example.settings);
        assert_eq!(Example::of(&session.link).map(|found| found.title), Some(title));
        let (_, last) = act(&mut session, [Action::Reveal(u64::MAX)]);
        assert_eq!((outcome(&session), last.as_str()), (Some(kind), term), "{title}");
    }
}

#[test]
fn each_rule_for_state_labels_and_functors_has_an_example() {
    let mut used = Vec::new();
    for example in Example::all() {
        let mut state = Session::new(example.link()).state().unwrap().clone();
        used.extend(std::iter::from_fn(|| state.step().ok()).take(200).map(|rule| rule.name()));
    }
    let rules = "allocate read write while for force fill rec-value apply-labels apply-functor";
    let missing: Vec<_> = rules.split(' ').filter(|rule| !used.contains(rule)).collect();
    assert_eq!(missing, [""; 0]);
}

#[test]
fn the_opening_program_runs() {
    assert_eq!(act(&mut Session::new(opening()), [Action::Run]), line(6, "26"));
}
