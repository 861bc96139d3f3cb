//! No single library step runs away, and lists of the stated length are ordinary.

use substep::limits::{OUTPUT_BYTES, STEP_WORK, STRING_BYTES};
use substep::semantics::{Limit, Outcome, Settings, Timeline};
use substep::syntax::Census;

use crate::agreement::{assert_agree, right_to_left, start};

/// `twice n f x` applies `f` to `x`, `n` times over, to build what is exponentially large.
const TWICE: &str = "let rec twice n f x = if n = 0 then x else twice (n - 1) f (f x) in ";

/// The limit that ends a run of at most 20,000 steps, none of which does unbounded work.
fn limit(source: &str) -> Option<Limit> {
    let mut state = start(&format!("{TWICE}{source}"), &Settings::default());
    for _ in 0..20_000 {
        let before = Census::now();
        let step = state.step();
        assert!(before.work_since() <= 3 * STEP_WORK as u64, "{source}");
        match step {
            Ok(_) => {}
            Err(Outcome::Value) => return None,
            Err(Outcome::Limit(limit)) => return Some(limit),
            Err(other) => panic!("{source}: {other:?}"),
        }
    }
    Some(Limit::Steps)
}

#[test]
fn comparing_shared_values_stops_at_the_limit() {
    let trees = "let tree () = twice 60 (fun a -> Node (a, a)) Leaf in";
    for comparison in ["tree () = tree ()", "List.mem (tree ()) [tree ()]"] {
        assert_eq!(limit(&format!("{trees} {comparison}")), Some(Limit::StepWork));
    }
    assert_eq!(limit(&format!("{trees} let t = tree () in compare t t")), None);
    assert_eq!(limit(&format!("{trees} Node (Leaf, tree ()) < tree ()")), None);
}

#[test]
fn lists_that_double_stop_at_the_limit() {
    assert_eq!(limit("twice 60 (fun l -> l @ l) [1]"), Some(Limit::StepWork));
    let square =
        "let l = twice 12 (fun l -> l @ l) [1] in List.concat (twice 12 (fun l -> l @ l) [l])";
    assert_eq!(limit(square), Some(Limit::StepWork));
}

#[test]
fn strings_stop_at_the_limit() {
    assert_eq!(limit(&format!("String.make {STRING_BYTES} 'a'")), None);
    for source in [
        &format!("String.make {} 'a'", STRING_BYTES + 1),
        "String.make max_int 'a'",
        r#"twice 60 (fun s -> s ^ s) "a""#,
        r#"twice 60 (fun s -> String.concat s [s; s]) "a""#,
        r#"twice 60 String.escaped "\\""#,
        r#"Printf.sprintf "%999999999999999999999d" 1"#,
        r#"Printf.sprintf "%*d" max_int 1"#,
        r#"Printf.sprintf "%.999999999f" 1."#,
    ] {
        assert_eq!(limit(source), Some(Limit::String), "{source}");
    }
    assert_eq!(limit("String.split_on_char 'a' (String.make 3000000 'a')"), Some(Limit::StepWork));
}

#[test]
fn output_stops_at_the_limit() {
    let fill = format!("print_string (String.make {OUTPUT_BYTES} 'a')");
    assert_eq!(limit(&fill), None);
    assert_eq!(limit(&format!("{fill}; print_newline ()")), Some(Limit::Output));
}

#[test]
fn a_billion_elements_come_one_step_at_a_time() {
    for source in ["List.init 1_000_000_000 Fun.id", "String.init 1_000_000_000 (fun _ -> 'a')"] {
        let mut timeline = Timeline::new(start(source, &Settings::default()), 20_000);
        let before = Census::now();
        assert!(matches!(timeline.finish(), Outcome::Limit(Limit::Steps)));
        assert!(before.work_since() < 1_000_000);
    }
}

#[test]
fn lists_of_a_hundred_thousand_elements_are_ordinary() {
    let source = r#"
        let words = String.split_on_char ' ' (String.make 99_999 ' ' ^ "last") in
        let pairs = List.combine words (List.rev words) in
        (List.length (words @ words), List.nth words 99_999, words = fst (List.split pairs),
         List.assoc "last" pairs, List.mem "none" words, compare words (List.rev_append words []),
         List.length (List.concat [words; words]), String.length (String.concat "ab" words))"#;
    assert_agree(&[source], &[right_to_left()]);
}
