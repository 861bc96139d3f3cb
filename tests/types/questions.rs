//! What the page asks of a checked program.

use super::*;

#[test]
fn pointing_gives_the_innermost_code_and_its_type() {
    let source = "let rec map f = function [] -> [] | h :: t -> f h :: map f t let n = 1 + 2";
    let checked = checked(source);
    for (at, code, ty) in [
        ("map f =", "map", "('a -> 'b) -> 'a list -> 'b list"),
        ("t ->", "t", "'a list"),
        ("f h", "f", "'a -> 'b"),
        (" h :: map", "f h", "'b"),
        ("+", "+", "int -> int -> int"),
    ] {
        let at = source.find(at).unwrap();
        let (place, found) = checked.type_at(at..at).unwrap();
        assert_eq!((&source[place.span], &*found.to_string()), (code, ty));
    }
}

#[test]
fn a_name_or_a_text_has_the_type_that_it_had_before_a_phrase() {
    let checked = checked("let x = 1 let x = [x] let r = ref []");
    let name = |phrase, name| checked.type_of_name(phrase, name).map(|ty| ty.to_string());
    assert_eq!([name(1, "x"), name(2, "x")], [None, Some("int".into())]);
    assert_eq!(name(1, "List.hd").unwrap(), "'a list -> 'a");
    let text = |text| checked.type_of_text(usize::MAX, text).map(|ty| ty.to_string());
    assert_eq!([text("x + 1"), text("r := x")], [None, Some("unit".into())]);
    assert_eq!(text("r").unwrap(), "'_weak1 list ref");
}

#[test]
fn every_sample_call_is_well_typed() {
    let mut count = 0;
    for program in course::all().iter().step_by(3) {
        let checked = checked(program);
        for item in &checked.items {
            for call in checked.sample_calls(item) {
                assert!(
                    checked.type_of_text(item.phrase + 1, &call).is_some(),
                    "{program}\n{call}"
                );
                count += 1;
            }
        }
    }
    assert!(count > 100);
}
