//! Large programs end quickly, on a stack as small as WebAssembly's.

use substep::limits::{SHOWN_TYPE_NODES, TYPE_DEPTH, TYPE_NESTING, TYPE_PROBLEMS};

use super::*;

/// The verdict, and the last type or else the first error.
fn outcome(source: String) -> (&'static str, String) {
    let run = move || {
        let checked = checked(&source);
        let error = checked.errors.first().map(|error| error.message.clone());
        (checked.verdict.word(), error.or(answers(&checked).pop()).unwrap_or_default())
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(run).unwrap().join().unwrap()
}

fn numbered(count: usize, piece: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|n| piece(n, n + 1)).collect()
}

#[test]
fn types_that_double_are_folded_or_unchecked() {
    let pairs = |count| numbered(count, |a, b| format!("let x{b} = x{a}, x{a} "));
    let (verdict, ty) = outcome(format!("let x0 = 0 {}", pairs(12)));
    assert!(verdict == "typed" && ty.contains('…') && ty.len() < 10 * SHOWN_TYPE_NODES);
    assert!(!outcome(format!("let x0 = 0 {}", pairs(8))).1.contains('…'));
    assert_eq!(outcome(format!("let x0 = [] {}", pairs(100))).0, "unchecked");
    let twice = |count| numbered(count, |a, b| format!("let f{b} x = f{a} (f{a} x) in "));
    assert_eq!(outcome(format!("let f0 x = x, x in {} 0", twice(10))).0, "typed");
    assert_eq!(outcome(format!("let f0 x = x, x in {} 0", twice(40))).0, "unchecked");
    let names = numbered(100, |a, b| format!("type t{b} = t{a} * t{a} type u{b} = u{a} * u{a} "));
    let source = format!("type t0 = int type u0 = int {names} let f (x : t100) : u100 = x");
    assert_ne!(outcome(source).0, "ill-typed");
    let modules =
        numbered(60, |a, b| format!("module M{b} = struct module A = M{a} module B = M{a} end "));
    assert_ne!(outcome(format!("module M0 = struct type t end {modules}")).0, "ill-typed");
}

#[test]
fn long_chains_have_their_types() {
    const LONG: usize = 10_000;
    for (source, ty) in [
        (format!("{}1", "1 + ".repeat(LONG)), "int"),
        (format!("{}[]", "1 :: ".repeat(LONG)), "int list"),
        (format!("[{}]", "1; ".repeat(LONG)), "int list"),
        (format!("{}1", "(); ".repeat(LONG)), "int"),
        (format!("0{}", " |> succ".repeat(LONG)), "int"),
        (format!("{}0", "succ @@ ".repeat(LONG)), "int"),
        (format!("let x = 0 in {}x", "let x = x + 1 in ".repeat(LONG)), "int"),
        (format!("{}0", "if true then 1 else ".repeat(LONG / 5)), "int"),
        (
            format!("function {}_ -> 0", numbered(LONG, |a, b| format!("{a} -> {b} | "))),
            "int -> int",
        ),
        (format!("function {}_ -> 0 | _ -> 1", "1 :: ".repeat(LONG / 5)), "int list -> int"),
    ] {
        assert_eq!(outcome(source), ("typed", format!("- : {ty}")));
    }
    assert_eq!(outcome(format!("{}true", "1 + ".repeat(LONG))).0, "ill-typed");
}

#[test]
fn a_deep_type_is_folded() {
    let lists = |count| outcome(format!("let x = 0 in {}x", "let x = [x] in ".repeat(count)));
    assert_eq!(lists(TYPE_DEPTH - 1).1, format!("- : int{}", " list".repeat(TYPE_DEPTH - 1)));
    assert_eq!(lists(TYPE_DEPTH).1, format!("- : …{}", " list".repeat(TYPE_DEPTH)));
}

#[test]
fn a_deep_annotation_or_pattern_is_unchecked() {
    let annotation = |depth| format!("([] : int{})", " list".repeat(depth));
    let pattern = |depth| format!("function {}_{} -> 0", "[".repeat(depth), "]".repeat(depth));
    for program in [annotation, pattern] {
        assert_eq!(outcome(program(TYPE_NESTING - 1)).0, "typed");
        assert_eq!(outcome(program(TYPE_NESTING)).0, "unchecked");
    }
}

#[test]
fn a_match_that_is_too_hard_gets_no_warning() {
    // Each column is needed to tell, so the search doubles with each.
    let diagonal = |width: usize| {
        let row = |at, truth| Vec::from_iter((0..width).map(|n| if n == at { truth } else { "_" }));
        let arm = |at, truth| format!("| {}, true -> 0 ", row(at, truth).join(", "));
        let arms = numbered(width, |at, _| arm(at, "true") + &arm(at, "false"));
        checked(&format!("function {arms}"))
    };
    assert!(diagonal(3).warnings.iter().any(|it| it.message.contains("such as")));
    let large = diagonal(60);
    assert!(large.verdict == Verdict::Typed && large.warnings.len() < 118);
}

#[test]
fn only_the_first_problems_are_reported() {
    for count in [TYPE_PROBLEMS - 1, TYPE_PROBLEMS + 1] {
        let checked = checked(&"let _ = not 0 let f [] = 0 ".repeat(count));
        let expected = count.min(TYPE_PROBLEMS);
        assert_eq!((checked.errors.len(), checked.warnings.len()), (expected, expected));
    }
}

#[test]
fn the_search_for_more_blame_gives_up_on_a_long_phrase() {
    let places = |padding: usize| {
        let padding = "ignore 0; ".repeat(padding);
        let source = format!("let f x y = {padding} ignore (x = y); ignore (not x); y = 1");
        checked(&source).errors[0].places.len()
    };
    assert_eq!([places(10), places(1_000)], [3, 2]);
}

#[test]
fn phrases_that_each_fit_share_the_work_of_a_program() {
    let twice = numbered(14, |a, b| format!("let f{b} x = f{a} (f{a} x) in "));
    let phrase = format!("let _ = let f0 x = x, x in {twice} 0\n");
    assert_eq!(outcome(phrase.repeat(2)).0, "typed");
    assert_eq!(outcome(phrase.repeat(40)).0, "unchecked");
}
