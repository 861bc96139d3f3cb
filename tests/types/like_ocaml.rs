//! The same verdict as the toplevel's, and the same printed types.

use super::*;

/// One program on each line that is not empty or a comment.
fn programs(text: &str) -> Vec<&str> {
    text.lines().filter(|line| !line.is_empty() && !line.starts_with("(*")).collect()
}

#[test]
fn the_programs_of_a_course() {
    let mut programs = course::all();
    programs.push(include_str!("../cases/homework.ml").into());
    // The toplevel has no OUnit2.
    programs.retain(|program| !program.contains("OUnit2"));
    programs.retain(|program| match checked(program).verdict {
        Verdict::Unchecked(reason) if reason.contains("GADT") => false,
        // This shows all of `List`, in an order that is the checker's own.
        Verdict::Typed => !program.contains("\ninclude List"),
        _ => true,
    });
    assert!(programs.len() >= 150);
    assert_like_ocaml(&programs);
}

#[test]
fn the_corners_of_the_language() {
    assert_eq!(assert_like_ocaml(&programs(include_str!("accepted.txt"))), 0);
}

#[test]
fn programs_that_break_each_rule() {
    let programs = programs(include_str!("refused.txt"));
    assert_eq!(assert_like_ocaml(&programs), programs.len());
}

#[test]
fn what_the_checker_cannot_tell_is_unchecked() {
    let programs = programs(include_str!("unchecked.txt"));
    for (program, (_, reply)) in programs.iter().zip(ocaml::replies(&programs)) {
        assert!(!reply.contains("Error"), "{program}: {reply}");
        assert!(matches!(checked(program).verdict, Verdict::Unchecked(_)), "{program}");
    }
}

/// A random expression as a function's body, so that a mutation cannot make the toplevel loop.
fn delayed(seed: u64) -> String {
    typed_programs::program(seed, Language::Ocaml).replacen(";; ", ";; let it x y f = ", 1)
}

#[test]
fn random_programs() {
    assert_eq!(assert_like_ocaml(&Vec::from_iter((0..150).map(delayed))), 0);
}

#[test]
fn mutations_of_random_programs() {
    let changes = [
        ("true", "1"),
        ("(1)", "(x)"),
        ("(2)", "(f y)"),
        ("(7)", "(x x)"),
        ("(0)", "(0.)"),
        (" :: ", " @ "),
        (" @ ", " :: "),
        ("fst", "snd"),
        ("(x)", "(y)"),
        ("(f)", "([f])"),
        ("Some", "ref"),
        ("let rec", "let"),
        ("Leaf", "None"),
        (" + ", " +. "),
        ("([])", "(ref [])"),
        ("Tip", "Node"),
    ];
    let mut programs = Vec::new();
    for seed in 0..400 {
        let (mut program, (old, new)) = (delayed(seed), changes[seed as usize % changes.len()]);
        let body = program.find(";;").unwrap();
        let places = Vec::from_iter(program[body..].match_indices(old).map(|it| body + it.0));
        if let Some(&at) = places.get(seed as usize / changes.len() % places.len().max(1)) {
            program.replace_range(at..at + old.len(), new);
            // In a pattern, some of these changes are not syntax.
            programs.extend(check(&program, None).is_ok().then_some(program));
        }
    }
    let refused = assert_like_ocaml(&programs);
    assert!(refused > 80 && programs.len() - refused > 20, "{refused} of {}", programs.len());
}

#[test]
fn a_test_suite_has_the_types_of_ounit2() {
    let source = r#"open OUnit2
        let case name n l = name >:: fun _ -> assert_equal n (List.length l) ~printer:string_of_int
        let fails = "hd" >:: fun _ -> assert_raises (Failure "hd") (fun () -> List.hd [])
        let suite = "lists" >::: [case "empty" 0 []; fails]
        let () = run_test_tt_main suite"#;
    let expected = [
        "case : string -> int -> 'a list -> OUnit2.test",
        "fails : OUnit2.test",
        "suite : OUnit2.test",
    ];
    assert_eq!(answers(&checked(source)), expected);
    assert_eq!(checked(&source.replace("0 []", "true []")).verdict, Verdict::IllTyped);
}
