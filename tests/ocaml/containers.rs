//! The library's containers and formatters: how they show, how they scale, and what they refuse.

use substep::explain::sentence;
use substep::limits::{ARRAY_ELEMENTS, PRINT_NODES};
use substep::semantics::{Limit, Outcome, Settings, Stuck};
use substep::syntax::Census;

use crate::agreement::{assert_agree, right_to_left, run};

fn shown(source: &str) -> String {
    let timeline = run(source, &Settings::default());
    assert!(matches!(timeline.outcome(), Some(Outcome::Value)), "{source}");
    let last = timeline.last();
    last.store().spell_out(&last.term(), PRINT_NODES).to_string()
}

#[test]
fn a_container_shows_what_it_holds() {
    for (source, expected) in [
        (
            r#"module M = Map.Make (Int) ;; M.of_list [(2, "b"); (1, "a")]"#,
            r#"{1 -> "a"; 2 -> "b"}"#,
        ),
        ("module S = Set.Make (Char) ;; (S.of_list ['b'; 'a'], S.empty)", "({'a'; 'b'}, {})"),
        (
            "let t = Hashtbl.create 1 in Hashtbl.add t 1 [|2|]; Hashtbl.add t 1 [||]; t",
            "{1 -> [||]; 1 -> [|2|]}",
        ),
        ("Queue.of_seq (List.to_seq [1; 2])", "Queue [1; 2]"),
        ("Stack.of_seq (List.to_seq [1; 2])", "Stack [2; 1]"),
        ("Buffer.of_seq (String.to_seq \"ab\")", "Buffer \"ab\""),
    ] {
        assert_eq!(shown(source), expected);
    }
}

#[test]
fn steps_that_need_words_have_them() {
    let source = r#"module S = Set.Make (Int) ;;
        prerr_string "oh"; ignore (Random.int 1); S.(remove 1 (add 1 (add 1 empty)))"#;
    let timeline = run(source, &Settings::default());
    let states = (0..timeline.len()).map(|index| timeline.state(index));
    let report: String =
        states.map(|state| sentence(&state, &state.record().unwrap()).text).collect();
    for words in [
        "to `stderr`, which is not part of the output",
        "It draws `0`.",
        "In the order of `Int.compare`, `1` is absent, and would go at position `0` of `{}`.",
        "It builds `{1}`, and leaves `{}` as it was.",
        "`1` is there already",
    ] {
        assert!(report.contains(words), "{words} is not in {report}");
    }
}

#[test]
fn thousands_of_keys_are_ordinary() {
    let fill = "let keys = List.init 2000 (fun i -> i * 7919 mod 2003) ;; ";
    let sources = [
        "module M = Map.Make (Int) ;; let m = List.fold_left (fun m k -> M.add k (-k) m) M.empty keys in (M.cardinal m, M.find 77 m)",
        "module S = Set.Make (struct type t = int let compare a b = b - a end) ;; S.min_elt (S.of_list keys)",
        "let t = Hashtbl.create 1 in List.iter (fun k -> Hashtbl.replace t k ()) keys; Hashtbl.fold (fun k () h -> h * 31 + k) t 0",
        r#"List.iter (Format.printf "%d\n") keys; Format.printf "@[a@ b@]@.""#,
    ];
    assert_agree(&sources.map(|source| format!("{fill}{source}")), &[right_to_left()]);
}

#[test]
fn an_operation_costs_the_same_in_a_large_container() {
    for (make, operation) in [
        ("Array.make N 0", "Array.set c 5 i; Array.fill c 0 9 i"),
        ("Queue.of_seq (Seq.init N Fun.id)", "Queue.add (Queue.pop c) c"),
        ("Hashtbl.of_seq (Seq.init N (fun i -> (i, i)))", "Hashtbl.replace c 5 i"),
    ] {
        let work = |size: &str, turns: usize| {
            let (start, make) = (Census::now(), make.replace('N', size));
            shown(&format!("let c = {make} in for i = 1 to {turns} do {operation} done"));
            start.work_since()
        };
        let [small, large] = ["30", "3000"].map(|size| work(size, 400) - work(size, 0));
        assert!(large < 2 * small, "{operation}: {small} and {large}");
    }
}

#[test]
fn no_function_makes_more_elements_than_the_limit() {
    let half = ARRAY_ELEMENTS / 2;
    let full = format!("Array.length (Array.make_matrix 2 {half} 0)");
    assert_eq!(shown(&full), "2");
    for source in [
        format!("Array.make_matrix 2 {} 0", half + 1),
        format!("let a = Array.make {} 0 in Array.append a a", half + 1),
        format!("let a = Array.make {half} 0 in Array.concat [a; a; [|0|]]"),
        "Array.init 1_000_000_000 Fun.id".into(),
        "Bytes.create 1_000_000_000".into(),
    ] {
        let timeline = run(&source, &Settings::default());
        assert!(matches!(timeline.outcome(), Some(Outcome::Limit(Limit::Array))), "{source}");
    }
    assert_eq!(shown("Hashtbl.length (Hashtbl.create max_int)"), "0");
}

#[test]
fn a_replay_draws_the_same_numbers() {
    let source = "Random.self_init (); List.init 20 (fun _ -> Random.int 1000)";
    assert_eq!(shown(source), shown(source));
    let timeline = run(source, &Settings::default());
    let mut state = timeline.state(timeline.len() / 2);
    while state.step().is_ok() {}
    assert_eq!(state.term().to_string(), shown(source));
    // The term is the same on each turn, and only the seed moves on.
    assert_eq!(shown("while Random.int 50 > 0 do () done"), "()");
}

#[test]
fn what_format_cannot_do_as_ocaml_does_is_refused() {
    for source in [
        r#"Format.printf "held back"; print_string "first""#,
        r#"Format.printf "a@ b"; Format.printf "@ c@.""#,
        r#"Format.printf "@{<bold>a@}""#,
        r#"Format.printf "@[<v %d>a@]" 2"#,
    ] {
        let timeline = run(source, &Settings::default());
        assert!(
            matches!(timeline.outcome(), Some(Outcome::Stuck(Stuck::Unsupported(_)))),
            "{source}"
        );
    }
}

#[test]
fn random_formats_break_their_lines_where_ocaml_does() {
    const HINTS: [&str; 18] = [
        "@ ",
        "@ ",
        "@ ",
        "@,",
        "@;<3 2>",
        "@;<1 -1>",
        "@\\n",
        "@[",
        "@[<2>",
        "@[<h>",
        "@[<v 1>",
        "@[<hv 3>",
        "@[<hov 1>",
        "@]",
        "@]",
        "@]",
        "@]",
        "@ ",
    ];
    let program = |mut seed: u64| {
        let is_printed = seed.is_multiple_of(2);
        let mut below = |bound: usize| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize % bound
        };
        let (mut format, longest) = (String::new(), 3 + below(25));
        for _ in 0..below(40) {
            format += &"x".repeat(below(longest) * below(3).min(1));
            format += HINTS[below(HINTS.len())];
        }
        match is_printed {
            true => format!("Format.printf \"{format}@.\""),
            false => format!("Format.asprintf \"{format}\""),
        }
    };
    let seeds = std::env::var("SEEDS").map_or(300, |count| count.parse().unwrap());
    assert_agree(&(0..seeds).map(program).collect::<Vec<_>>(), &[right_to_left()]);
}
