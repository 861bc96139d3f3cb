//! Large runs, which must work on a small stack, and larger ones, which must be refused.

use substep::limits::{CONTEXT_DEPTH, LISTED_REDEXES, LIVE_NODES, OUTPUT_BYTES, STEP_WORK};
use substep::semantics::{Fresh, Limit, Outcome, Output, State, Substitution, Supply, substitute};
use substep::syntax::{Form, Language, Name, Operator, Term};

use crate::{run, settings, start, value};

fn limit(source: &str, words: &str) -> Option<Limit> {
    match run(source, words, u64::MAX).1 {
        Outcome::Limit(limit) => Some(limit),
        _ => None,
    }
}

#[test]
fn recursion_200_000_deep_works() {
    let sum = "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 200000";
    assert_eq!(value(sum, ""), "20000100000");
}

#[test]
fn long_lists_and_chains_are_substituted_into_and_freed() {
    let list = format!("let x = 1 in List.length [{}]", ["x"; 100_000].join("; "));
    assert_eq!(value(&list, ""), "100000");
    assert_eq!(
        value(&format!("let x = 1 in {}", ["x"; 20_000].join(" + ")), "strategy=normal"),
        "20000"
    );
    let lets: String = (0..3000).map(|n| format!("let x{} = x{n} + 1 in ", n + 1)).collect();
    assert_eq!(value(&format!("let x0 = 0 in {lets} x3000"), ""), "3000");
}

#[test]
fn a_long_chain_of_definitions_is_freed() {
    let source =
        "let rec wrap n k = if n = 0 then k 0 else let rec g x = k (x + 1) in wrap (n - 1) g
                  ;; wrap 20000 (fun x -> x)";
    assert_eq!(value(source, ""), "20000");
}

#[test]
fn exponential_sharing_costs_nothing() {
    let source = format!("let a = (1, 1) in {} a", "let a = (a, a) in ".repeat(60));
    for words in ["", "strategy=name", "strategy=normal", "strategy=applicative"] {
        let (timeline, outcome) = run(&source, words, 100);
        assert!(matches!(outcome, Outcome::Value) && timeline.len() == 61, "{words}");
    }
}

#[test]
fn one_substitution_is_bounded() {
    let substituted = |nodes: usize| {
        let y = Name::new("y");
        let row = || Term::new(Form::Tuple, vec![Term::var(y); 999]);
        let body = Term::new(Form::Tuple, (0..nodes / 1000).map(|_| row()));
        let mut supply = Supply::new(Fresh::Prime, &Term::unit());
        substitute(&body, &[(y, Term::int(1))], Substitution::Correct, &mut supply).err()
    };
    assert_eq!(substituted(STEP_WORK - 4000), None);
    assert_eq!(substituted(STEP_WORK + 2000), Some(Limit::StepWork));
}

#[test]
fn the_depth_of_the_context_is_bounded() {
    let one = Term::int(1);
    let nested = |depth| {
        let term =
            (0..=depth).fold(one.clone(), |e, _| Term::operator(Operator::Add, one.clone(), e));
        State::of_term(&term, Language::Simpl, &settings("")).step()
    };
    assert!(nested(CONTEXT_DEPTH).is_ok());
    assert!(matches!(nested(CONTEXT_DEPTH + 1), Err(Outcome::Limit(Limit::Depth))));
}

#[test]
fn memory_is_bounded_but_garbage_does_not_count() {
    // Each string weighs as 16,000 nodes.
    let strings = |count: usize, kept: &str| {
        format!("let s = String.make 1024000 'a'
                 let rec f n acc = if n = 0 then 0 else f (n - 1) ((s ^ \"b\") :: {kept}) ;; f {count} []")
    };
    let most = LIVE_NODES / 16_000;
    assert_eq!(limit(&strings(most - 10, "acc"), ""), None);
    assert_eq!(limit(&strings(most + 10, "acc"), ""), Some(Limit::Memory));
    assert_eq!(limit(&strings(most * 3, "[]"), ""), None);
}

#[test]
fn output_is_bounded() {
    let mut output = Output::default();
    assert_eq!(output.print(&vec![b'a'; OUTPUT_BYTES]), Ok(()));
    assert_eq!(output.print(b"a"), Err(Limit::Output));
    let flood = "let rec f n = print_string (String.make 100000 'a'); f (n + 1) ;; f 0";
    assert_eq!(limit(flood, ""), Some(Limit::Output));
}

#[test]
fn free_mode_lists_a_bounded_number_of_redexes() {
    let listed = |count| {
        start(&format!("({})", vec!["1 + 1"; count].join(", ")), "strategy=free").redexes().len()
    };
    assert_eq!([listed(LISTED_REDEXES), listed(LISTED_REDEXES + 1)], [LISTED_REDEXES; 2]);
}
