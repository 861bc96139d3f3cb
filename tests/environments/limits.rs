//! Deep and long runs, and each limit on both its sides.

use substep::explain::Look;
use substep::explain::environment::{Derivation, Diagram, ending, result, sentence};
use substep::limits::{
    GIVEN_NESTING, KEY_ENTRIES, SUBSTITUTED_NODES, WAITING_JUDGEMENTS, WRITTEN_ENVIRONMENT,
};
use substep::semantics::big::Detail;
use substep::semantics::environment::{Evaluation, substituted};
use substep::syntax::{Census, Env, parse};

use crate::{lines, run, settings, sum, try_run, value};

#[test]
fn nothing_recurses_on_the_depth_of_a_run() {
    let chains = [
        (sum(8_000), ""),
        (sum(8_000), "scope=dynamic"),
        ("let rec go n k = if n = 0 then k else go (n - 1) (fun x -> k x + 1) in go 8000 (fun x -> x)".into(), ""),
        ("let rec go n s = if n = 0 then s else go (n - 1) (Some (fun () -> s)) in go 8000 None".into(), ""),
        ("let rec go n s = if n = 0 then s else go (n - 1) (lazy (Lazy.force s + 1)) in Lazy.force (go 8000 (lazy 0))".into(), ""),
    ];
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    let work = move || {
        for (source, scope) in chains {
            let evaluation = run(&source, scope);
            assert_eq!(evaluation.outcome().unwrap().word(), "value", "{source}");
            assert!(!result(evaluation.last().unwrap(), Look::default()).is_empty());
            let last = evaluation.last().unwrap().index;
            for moment in [last / 2, last].map(|index| evaluation.moment(index, None).unwrap()) {
                assert!(Diagram::new(&moment, Look::default()).items.len() <= 50);
                assert!(!sentence(&moment).title.is_empty());
                assert!(moment.by_substitution().0.size() < 10_000);
            }
        }
    };
    small_stack.spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_million_judgements_take_the_memory_of_those_on_show() {
    let program =
        parse("let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 24", None)
            .unwrap();
    let (start, on_show) = (Census::now(), Detail { judgements: 100, depth: 8 });
    let mut evaluation = Evaluation::new(&program, &[], &settings(""), u64::MAX, on_show).unwrap();
    evaluation.advance(u64::MAX);
    assert_eq!(evaluation.last().unwrap().focus().to_string(), "46368");
    assert!(evaluation.last().unwrap().index > 1_500_000);
    assert!(evaluation.judgements().len() < 120);
    assert!(start.growth_since() < 20_000, "{}", start.growth_since());
}

#[test]
fn cells_are_dropped_unless_an_environment_reaches_them() {
    let source = "let next = let r = ref 0 in fun () -> incr r; !r
                  let () = for _ = 1 to 5000 do ignore (ref (next ())) done ;; next ()";
    let evaluation = run(source, "");
    let last = evaluation.last().unwrap();
    assert_eq!(last.focus().to_string(), "5001");
    assert!(last.store().cell(1).is_some() && last.store().cell(2).is_none());
}

#[test]
fn a_loop_is_told_from_a_long_run() {
    for scope in ["", "scope=dynamic"] {
        for source in
            ["let rec f x = f x in f 0", "(fun x -> x x) (fun x -> x x)", "while true do () done"]
        {
            assert_eq!(value(source, scope), "loop", "{source}");
        }
        assert_eq!(value("let r = ref 0 in while !r < 99 do incr r done; !r", scope), "99");
        let counting = try_run("let rec f x = f (x + 1) in f 0", scope, 500).unwrap();
        assert_eq!(counting.outcome().unwrap().word(), "limit");
    }
    // A call that has returned may well be made again.
    let twice = "let id x = x in let f x = id x in let rec go n = if n = 0 then 0 else f 1 + f 1 + go (n - 1) in go 20";
    assert_eq!(value(twice, ""), "40");
    // The call is the same each time, but the name that it will read is not.
    let hidden = "let rec f u = g () and g u = if n = 50 then n else let n = n + 1 in f () in let n = 0 in f ()";
    assert_eq!(value(hidden, "scope=dynamic"), "50");
}

#[test]
fn the_limit_on_steps_counts_as_the_trace_does() {
    let outcome = |steps| {
        try_run("let add x y = x + y in add 1 2", "", steps).unwrap().outcome().unwrap().word()
    };
    assert_eq!([outcome(2), outcome(3)], ["limit", "value"]);
}

#[test]
fn judgements_wait_up_to_a_limit() {
    let evaluation =
        run("let rec f () = Some (Some (Some (Some (Some (Some (f ())))))) in f ()", "");
    assert_eq!(evaluation.last().unwrap().waiting.len(), WAITING_JUDGEMENTS);
    assert!(ending(&evaluation).unwrap().message.starts_with("More than 500,000 judgements"));
}

#[test]
fn closures_nest_in_the_setting_env_up_to_a_limit() {
    let nested =
        |depth| format!("env={}{{}}{}", "{f:(| fun x -> x, ".repeat(depth), " |)}".repeat(depth));
    assert!(try_run("1", &nested(GIVEN_NESTING), 9).is_ok());
    assert!(try_run("1", &nested(GIVEN_NESTING + 1), 9).is_err());
}

#[test]
fn an_environment_is_written_out_up_to_a_limit() {
    let closure =
        |length: usize| value(&format!("let s = \"{}\" in fun x -> x", "a".repeat(length - 6)), "");
    assert!(closure(WRITTEN_ENVIRONMENT).starts_with("(| fun x -> x, {s:\"a"));
    assert!(
        closure(WRITTEN_ENVIRONMENT + 1).starts_with("(| fun x -> x, E1 |)\nwhere E1 = {s:\"a")
    );
}

#[test]
fn a_key_has_a_limit() {
    let last_line =
        |depth| lines(&Derivation::new(&run(&sum(depth), ""), true).unwrap()).pop().unwrap();
    assert_eq!(last_line(KEY_ENTRIES - 2), format!("where `E{KEY_ENTRIES} = E1[n -> 0]`"));
    assert_eq!(last_line(KEY_ENTRIES - 1), "where `…`");
}

#[test]
fn closures_are_opened_up_to_a_limit() {
    let opened = |length: usize| {
        let evaluation = run(&format!("List.init {length} (fun i -> fun () -> i)"), "");
        !substituted(evaluation.last().unwrap().focus(), &Env::default())
            .to_string()
            .contains("<fun>")
    };
    assert!(opened(SUBSTITUTED_NODES / 2 - 1) && !opened(SUBSTITUTED_NODES / 2));
}
