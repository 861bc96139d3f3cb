//! The note that says where real OCaml's order of operands changes a result.

use substep::explain::order_note;
use substep::limits::ORDER_NOTE_WORK;
use substep::semantics::Settings;
use substep::syntax::Census;

use crate::agreement::{ours, right_to_left, run, theirs};
use crate::course;

fn note(source: &str) -> Option<String> {
    order_note(&run(source, &Settings::default()), ORDER_NOTE_WORK)
}

#[test]
fn the_note_says_what_ocaml_does() {
    for (source, instead) in [
        (r#"failwith "a" + failwith "b""#, r#"raises `Failure "b"`."#),
        ("(print_int 1, print_int 2)", r#"prints `"21"`."#),
        ("(print_int 1, raise Exit)", "prints nothing."),
        ("try raise Exit + raise Not_found with Exit -> 1 | _ -> 2", "gives `2`."),
        ("((print_int 1; raise Exit), raise Not_found)", "prints nothing and raises `Not_found`."),
        ("let rec f x = f x in (raise Exit, f 0)", "never ends."),
        ("(print_string (String.make 50 'a'), print_int 1)", "prints something else."),
    ] {
        let note = note(source).unwrap_or_else(|| panic!("no note for {source}"));
        assert!(note.contains("right to left") && note.contains(instead), "{source}: {note}");
    }
}

#[test]
fn there_is_a_note_exactly_when_ocaml_answers_otherwise() {
    let programs = course::all();
    let mut notes = 0;
    for (source, theirs) in programs.iter().zip(theirs(&programs)) {
        let differs = ours(source, &Settings::default()) != theirs;
        assert_eq!(note(source).is_some(), differs, "{source}");
        notes += usize::from(differs);
    }
    assert!(notes >= 5);
}

#[test]
fn exponentially_large_results_are_compared_at_once() {
    let doubled = format!("let a = (1, 1) in {}", "let a = (a, a) in ".repeat(60));
    assert_eq!(note(&format!("{doubled} try a with _ -> a")), None);
    let differing = format!("{doubled} try (raise Exit, raise Not_found) with e -> (a, e)");
    assert!(note(&differing).is_some_and(|note| note.len() < 1000));
}

#[test]
fn a_run_in_ocamls_order_needs_no_note() {
    let timeline = run("(print_int 1, print_int 2)", &right_to_left());
    assert_eq!(order_note(&timeline, ORDER_NOTE_WORK), None);
}

#[test]
fn the_second_run_is_bounded_and_a_pure_program_has_none() {
    let work_of = |source: &str| {
        let timeline = run(source, &Settings::default());
        let start = Census::now();
        assert_eq!(order_note(&timeline, ORDER_NOTE_WORK), None);
        start.work_since()
    };
    assert!(work_of("let rec up n = up (n + 1) in (raise Exit, up 0)") < 2 * ORDER_NOTE_WORK);
    assert!(work_of("let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 5000") < 100);
}
