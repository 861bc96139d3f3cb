//! What an error says, and where it points.

use substep::types::Problem;

use super::*;

fn error(source: &str) -> Problem {
    checked(source).errors.into_iter().next().unwrap_or_else(|| panic!("{source} has no error"))
}

fn places(source: &str) -> Vec<&str> {
    error(source).places.iter().map(|place| &source[place.span.clone()]).collect()
}

#[test]
fn an_error_has_both_types_and_the_origin_of_each() {
    let source = "let average l =\n  let total = List.fold_left ( + ) 0 l in\n  total /. 2.";
    let error = error(source);
    assert_eq!(error.message, "`total` has type `int`, but `float` is needed.");
    assert_eq!((error.line, error.column), (3, 3));
    assert_eq!(places(source), ["total", "( + )", "total /. 2."]);
    assert_eq!(
        [&error.places[1].note, &error.places[2].note],
        [
            "It has type `int` because `( + )` has type `int -> int -> int`.",
            "`float` is needed because `/.` has type `float -> float -> float`."
        ]
    );
    assert_eq!(error.hint.unwrap(), "Convert it: `float_of_int total`.");
    assert_eq!(error.trials[0], "average [1]");
}

#[test]
fn an_origin_may_be_a_branch_a_pattern_an_annotation_or_a_signature() {
    for (source, expected) in [
        (r#"if true then 1 else "a""#, &[r#""a""#, "1"][..]),
        ("let f l = match l with [] -> l + 1 | _ -> 0", &["l", "[]", "l + 1"]),
        ("type r = { n : int } let r = { n = () }", &["()", "{ n = () }"]),
        ("let f (x : bool) : char = x", &["x", "bool", "char"]),
        ("module M : sig val x : int end = struct let x = () end", &["x", "val x : int"]),
    ] {
        assert_eq!(places(source)[..expected.len()], *expected, "{source}");
    }
}

#[test]
fn a_spare_place_goes_to_other_code_that_could_be_changed() {
    let source = "let f x y = ignore (x = y); ignore (not x); y = 1";
    let error = error(source);
    assert_eq!(places(source), ["1", "not", "x"]);
    assert_eq!(error.places[2].note, "The types would also fit if `x` had type `int` here.");
}

#[test]
fn each_usual_slip_has_its_own_words() {
    for (source, words) in [
        ("1.5 + 2.5", "For floats, write `+.`"),
        ("let f x y = sqrt (x * y)", "For floats, write `*.`"),
        ("2 *. 1.5", "`2.0`"),
        (r#""a" + "b""#, "write `^`"),
        (
            "let add a b = a + b let x = 1 + add 2",
            "`add 2` is still a function: it lacks 1 argument",
        ),
        ("let f x = x + 1 let y = f 1 2", "It takes 1 argument, but is given more"),
        ("print_int 1 print_int 2", "Is a `;` missing"),
        ("let x = 1 let y = x 2", "It is not a function"),
        ("let f : int -> int = fun x y -> x", "too many parameters"),
        ("abs -1", "`f (-1)`"),
        ("let add a b = a + b let x = add (1, 2 + 3)", "`add 1 (2 + 3)`"),
        ("let pick a b = a let x = 1 + pick (1, 2)", "`pick 1 2`"),
        ("let add (a, b) = a + b let x = add 1 2", "`add (1, 2)`"),
        ("[1] :: [2]", "To join two lists, write `@`"),
        ("let f (a : int list) (b : int list) = a :: b", "To join two lists, write `@`"),
        ("let rec rev = function [] -> [] | h :: t -> rev t :: h", "`::` puts one element"),
        ("[1] :: 2", "`l @ [x]`"),
        ("1 @ [2]", "`x :: l`"),
        ("List.map succ [1, 2]", "Separate a list's elements with `;`"),
        ("let f x = if x then 1", "Add an `else`"),
        ("let f x = 1 + if x then ()", "Add an `else`"),
        ("let f n = if n = 0 then 1 else n * f (n - 1)", "write `let rec`"),
        ("let g = let f n = f n in f", "write `let rec`"),
        ("module M = struct let f n = f n end", "write `let rec`"),
        ("fun x -> x x", "a type that contains itself"),
        ("let r = ref 0 let x = r + 1", "`!r`"),
        ("List.nth_opt [1] 0 + 1", "`None` from `Some x`"),
        ("List.lenght []", "Did you mean `length`?"),
        ("type t = A let x = A type t = B let y : t = x", "`t/2`"),
    ] {
        let Problem { message, hint, .. } = error(source);
        let said = format!("{message} {}", hint.unwrap_or_default());
        assert!(said.contains(words), "{source}: {said}");
    }
}

#[test]
fn a_hint_is_left_out_where_it_would_mislead() {
    for source in ["List.map succ [(1, 2)]", "not 1", "if true then () else 1", "true :: [1]"] {
        assert_eq!(error(source).hint, None, "{source}");
    }
}

#[test]
fn checking_goes_on_after_an_error_without_blaming_the_uses_of_its_name() {
    let checked = checked("let a = 1 + true let b = a + 1 let c = [a] let d = not 0 let e = 'e'");
    assert_eq!(Vec::from_iter(checked.errors.iter().map(|error| error.phrase)), [1, 4]);
    assert_eq!(answers(&checked), ["b : int", "e : char"]);
}

#[test]
fn a_refused_phrase_leaves_a_weak_variable_alone() {
    let checked = checked("let r = ref [] ;; r := [1]; not 0 ;; r := [true] ;; r");
    assert_eq!(checked.errors.len(), 1);
    assert_eq!(answers(&checked).last().unwrap(), "- : bool list ref");
}

#[test]
fn a_range_counts_as_javascript_does() {
    let place = &error("(* é𝜆 *) 1 + true").places[0];
    assert_eq!((place.span.clone(), place.range.clone()), (17..21, 14..18));
}
