//! The chapter's examples.

use serde_json::Value;

use super::*;

/// Names the variables `'a`, `'b`, … from left to right, as OCaml does.
fn in_order(ty: &str) -> String {
    let (mut seen, mut after_quote) = (Vec::new(), false);
    let rename = |c: char| {
        if !std::mem::replace(&mut after_quote, c == '\'') {
            return c;
        }
        seen.extend((!seen.contains(&c)).then_some(c));
        char::from(b'a' + seen.iter().position(|&it| it == c).unwrap() as u8)
    };
    ty.chars().map(rename).collect()
}

#[test]
fn each_example_has_the_books_type() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../inference/chapter.json")).unwrap();
    let mut count = 0;
    for case in cases.iter().filter(|it| it["command"] != "unify" && it["generalize"] != "never") {
        let program = case["program"].as_str().unwrap();
        let expected = case[if case["command"] == "type" { "type" } else { "solved" }].as_str();
        let checked = check(program, (case["lang"] == "simpl").then_some(Language::Simpl)).unwrap();
        let found = checked.items.first().map(|item| item.ty.to_string());
        // The book's `<=` compares integers, and OCaml's compares anything.
        let expected = match program {
            "fun x -> fun y -> if x <= y then y else x" => Some("'a -> 'a -> 'a"),
            _ => expected,
        };
        assert_eq!(found, expected.map(in_order), "{program}");
        assert_eq!(checked.verdict == Verdict::IllTyped, expected.is_none(), "{program}");
        count += 1;
    }
    assert_eq!(count, 29);
}
