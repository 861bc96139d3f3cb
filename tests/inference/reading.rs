//! Constraints as they are pasted read the same as clean ones.

use serde_json::json;

use super::*;

#[test]
fn pasted_constraints_read_as_clean_ones() {
    let clean = unify("'a = int -> 'b, 'b list = ('c * bool) list");
    assert_eq!(clean["solution"], json!(["{(int -> 'b) / 'a}", "{('c * bool) / 'b}"]));
    for pasted in [
        "’a = int → ’b, ’b list = (’c × bool) list",
        "‘a = int –> ‘b; ′b list = (′c * bool) list;",
        "{'a = int -> 'b, 'b list = ('c * bool) list}",
        "C = { 'a = int -> 'b,\r\n      'b list = ('c * bool) list }\r\n",
        "\u{feff}'a\u{a0}= int -> 'b\n\n'b list = ('c * bool) list\n",
        "'a = int ->\n  'b (* the first *)\n'b list\n  = ('c * bool) list",
        "```\n`a == int -> `b\n`b list == (`c * bool) list\n```",
        "- 'a = int -> 'b\n- 'b list = ('c * bool) list",
        "• 'a = int -> 'b\n• 'b list = ('c * bool) list",
        "1. 'a = int -> 'b\n2) 'b list = ('c * bool) list",
        "{'a = int -> 'b} ∪ {'b list = ('c * bool) list}",
        "'a=int->'b,'b list=('c*bool)list",
    ] {
        for field in ["constraints", "solution", "unification"] {
            assert_eq!(unify(pasted)[field], clean[field], "{pasted}");
        }
    }
}

#[test]
fn capitals_and_greek_letters_are_variables_and_words_are_types() {
    let found = unify("T1 → α = Nat → (X, int) Either.t");
    assert_eq!(found["solution"], json!(["{Nat / T1}", "{(X, int) Either.t / α}"]));
    assert_eq!(unify("{}")["solution"], json!([]));
}

#[test]
fn a_failure_names_its_case_and_the_constraint_that_it_came_from() {
    for (text, title, range) in [
        ("X = int, X → Y = bool → Y", "A clash", [9, 25]),
        ("'a = 'b list\n'b = 'a", "The occurs check fails", [13, 20]),
        ("int * int = int * int * int", "A clash", [0, 27]),
        ("'a list = 'a option", "A clash", [0, 19]),
    ] {
        let found = unify(text);
        assert_eq!(
            (&found["error"]["title"], &found["error"]["range"]),
            (&json!(title), &json!(range))
        );
        assert!(found["solution"].is_null());
    }
}

#[test]
fn what_is_no_constraint_is_refused_at_its_place() {
    for (text, message, at) in [
        ("", "Write some", 0),
        ("'a", "Expected `=`", 2),
        ("'a = ", "Expected a type", 5),
        ("'a = (int -> 'b", "Expected `)`", 15),
        ("'a = int 'b = int", "a comma or a new line", 9),
        ("'a = (int, bool)", "`int * bool`", 5),
        ("’a = 3", "Expected a type", 7),
    ] {
        let problem = Unified::read(text).err().unwrap();
        assert!(
            problem.message.contains(message) && problem.span.start == at,
            "{text}: {problem:?}"
        );
    }
}

#[test]
fn no_text_makes_the_reader_panic() {
    let pieces =
        ["'a", "X", "int", " ", "\n", "=", "->", "→", "(", ")", ",", "*", "{", "é", "'", ".", "/"];
    let mut random = terms::Generator::new(1, substep::syntax::Language::Simpl);
    let typing = infer("fun f -> f 1", "");
    let mut readable = 0;
    for _ in 0..20_000 {
        let text: String =
            (0..random.below(7)).map(|_| pieces[random.below(pieces.len())]).collect();
        match Unified::read(&text) {
            Ok(unified) => {
                readable +=
                    usize::from(!unified.write(substep::explain::export::Markup::Text).is_empty())
            }
            Err(problem) => assert!(text.get(problem.span).is_some(), "{text}"),
        }
        for (_, _, task) in substep::practice::TYPING_TOPICS {
            assert!(!task.mark(&typing, Some(&text)).remarks.is_empty());
        }
    }
    assert!(readable > 100);
}
