//! Missing cases and unreachable arms.

use super::*;

fn messages(source: &str) -> Vec<String> {
    checked(source).warnings.into_iter().map(|warning| warning.message).collect()
}

#[test]
fn a_missing_case_comes_with_an_example() {
    for (source, example) in [
        ("function [] -> 0", "_ :: _"),
        ("function _ :: _ -> 0", "[]"),
        ("function [] -> 0 | [_] -> 1", "_ :: _ :: _"),
        ("function None -> 0 | Some true -> 1", "Some false"),
        ("function 0 | 1 -> 0", "2"),
        ("function true, _ -> 0 | _, true -> 1", "(false, false)"),
        ("type t = A | B of t * int ;; function A -> 0 | B (A, _) -> 1", "B (B (_, _), _)"),
        ("type t = { a : bool; b : int } ;; function { a = true; _ } -> 0", "{a = false; b = _}"),
        ("function Some n when n > 0 -> 0 | None -> 1", "Some _"),
        ("let f (Some x) = x", "None"),
    ] {
        let [message] = &messages(source)[..] else { panic!("{source}") };
        assert!(message.ends_with(&format!("such as `{example}`.")), "{source}: {message}");
    }
}

#[test]
fn an_unreachable_arm_is_pointed_at() {
    let source = "let f = function [] -> 0 | _ :: _ -> 1 | [x] -> x";
    let [warning] = &checked(source).warnings[..] else { panic!() };
    assert_eq!(&source[warning.places[0].span.clone()], "[x]");
}

/// OCaml's warning 8 is a missing case, and 11 an unused one. As errors, they show in its reply.
#[test]
fn ocaml_warns_of_the_same_random_programs() {
    let programs =
        Vec::from_iter((0..100).map(|seed| typed_programs::program(seed, Language::Ocaml)));
    for (number, words) in [(8, "such as"), (11, "never reached")] {
        let strict = programs.iter().map(|program| {
            program.replacen(";; ", ";; let it () = ", 1) + &format!(" [@@warning \"@{number}\"]")
        });
        let mut warned = 0;
        for (program, (_, reply)) in programs.iter().zip(ocaml::replies(&Vec::from_iter(strict))) {
            let warns = messages(program).iter().any(|message| message.contains(words));
            assert_eq!(warns, !reply.contains("val it"), "{program}\n{reply}");
            warned += usize::from(warns);
        }
        assert!((10..95).contains(&warned), "{warned}");
    }
}
