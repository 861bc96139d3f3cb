//! Whole programs here and in OCaml's bytecode, and the ways of moving through a long run.
//!
//! Prints one line of JSON for each, which `native.mjs` reads. Arguments choose programs.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use substep::semantics::{Goal, Outcome, Seek, Settings, State, Timeline};
use substep::syntax::parse;

const PROGRAMS: [&str; 6] =
    ["fibonacci", "insertion_sort", "search_tree", "eight_queens", "evaluator", "sieve"];

const ROUNDS: usize = 7;

/// Prints the result of `main`, and the least time that it took.
const TIMER: &str = "let () =
  let best = ref infinity and result = ref 0 in
  for _ = 1 to 20 do
    let start = Sys.time () in
    result := main ();
    best := min !best (Sys.time () -. start)
  done;
  Printf.printf \"%d %f\" !result !best";

fn in_bytecode(source: &str) -> (String, f64) {
    let mut command = Command::new("ocaml");
    let piped = command.arg("-stdin").stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut ocaml = piped.spawn().expect("this benchmark needs `ocaml`");
    write!(ocaml.stdin.take().unwrap(), "{source}{TIMER}").unwrap();
    let output = String::from_utf8(ocaml.wait_with_output().unwrap().stdout).unwrap();
    let (result, seconds) = output.split_once(' ').unwrap();
    (result.into(), seconds.parse().unwrap())
}

/// From text to a timeline in which every line can be reached.
fn here(source: &str) -> (Timeline, f64) {
    let start = Instant::now();
    let program = parse(&format!("{source};; main ()"), None).unwrap();
    let mut timeline = Timeline::new(State::start(&program, &Settings::default()), u64::MAX);
    assert!(matches!(timeline.finish(), Outcome::Value));
    (timeline, start.elapsed().as_secs_f64())
}

/// Run, Step over and Run to a breakpoint, across the same million steps. One breakpoint is after
/// the long call, and one on a branch that it never takes.
fn moves() {
    let source = "let rec fib n =\n  if n < 0 then\n    failwith \"negative\"\n  else if n < 2 then n\n  \
        else fib (n - 1) + fib (n - 2)\nlet last n =\n  n + 1\nlet main () = last (fib 25)\n";
    let line = |text: &str| source.find(text).map(|start| start..start + text.len());
    let mut best = [f64::INFINITY; 4];
    for _ in 0..ROUNDS {
        let (timeline, run) = here(source);
        let seek = |goal, breakpoint| {
            let (mut seek, start) =
                (Seek::new(timeline.state(1), goal).stopping_at(breakpoint), Instant::now());
            let found =
                std::iter::repeat_with(|| seek.advance(20_000, timeline.len())).flatten().next();
            assert!(found > Some(1_000_000));
            start.elapsed().as_secs_f64()
        };
        let to = |text| seek(Goal::Call(Vec::new()), line(text));
        let times =
            [run, seek(Goal::Over, None), to("  n + 1\n"), to("    failwith \"negative\"\n")];
        best = std::array::from_fn(|index| best[index].min(times[index]));
    }
    let works =
        ["Step over", "Run to a later breakpoint", "Run past a breakpoint in the same function"];
    for (work, ours) in works.iter().zip(&best[1..]) {
        println!(r#"{{"work": "{work}", "ours": {ours}, "run": {}}}"#, best[0]);
    }
}

fn main() {
    moves();
    let chosen: Vec<_> = std::env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    for name in PROGRAMS.iter().filter(|it| chosen.is_empty() || chosen.contains(&it.to_string())) {
        let file = format!("{}/benches/programs/{name}.ml", env!("CARGO_MANIFEST_DIR"));
        let source = std::fs::read_to_string(file).unwrap();
        let (result, theirs) = in_bytecode(&source);
        let (mut ours, mut steps) = (f64::INFINITY, 0);
        for _ in 0..ROUNDS {
            let (timeline, seconds) = here(&source);
            assert_eq!(timeline.last().term().to_string(), result);
            (ours, steps) = (ours.min(seconds), timeline.len());
        }
        println!(r#"{{"work": "{name}", "steps": {steps}, "ours": {ours}, "theirs": {theirs}}}"#);
    }
}
