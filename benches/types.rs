//! The type checker on a long file: beside `ocamlc -i`, and on ten times the file.
//!
//! Prints one line of JSON, which `native.mjs` reads. `OCAMLC` names the compiler.

use std::process::Command;
use std::time::Instant;

use substep::types::{Verdict, check};

/// Twenty-five lines in the manner of a course's file. Each copy has its own number for `#`.
const PART: &str = r#"type 'a tree# = Leaf# | Node# of 'a tree# * 'a * 'a tree#
type entry# = { name# : string; mutable score# : int }
let rec insert# x = function
  | Leaf# -> Node# (Leaf#, x, Leaf#)
  | Node# (l, v, r) when x < v -> Node# (insert# x l, v, r)
  | Node# (l, v, r) -> Node# (l, v, insert# x r)
let rec fold# f acc = function
  | Leaf# -> acc
  | Node# (l, v, r) -> fold# f (f (fold# f acc l) v) r
let sort# l =
  let tree = List.fold_left (fun t x -> insert# x t) Leaf# l in
  List.rev (fold# (fun acc x -> x :: acc) [] tree)
module type QUEUE# = sig
  type 'a t
  val of_list : 'a list -> 'a t
  val peek : 'a t -> 'a option
end
module Queue# : QUEUE# = struct
  type 'a t = 'a list * 'a list
  let of_list l = (sort# l, [])
  let peek = function [], _ -> None | x :: _, _ -> Some x
end
let report# ?(bonus = 0) entries =
  List.iter (fun e -> e.score# <- e.score# + bonus) entries;
  entries |> List.map (fun e -> Printf.sprintf "%s: %d" e.name# e.score#) |> Queue#.of_list
"#;

const LINES: usize = 2_000;

fn file(lines: usize) -> String {
    (0..lines / PART.lines().count()).map(|n| PART.replace('#', &n.to_string())).collect()
}

/// The best seconds of each of two tasks, which take turns.
fn best(tasks: [&dyn Fn(); 2]) -> [f64; 2] {
    let mut best = [f64::INFINITY; 2];
    for _ in 0..15 {
        for (task, best) in tasks.iter().zip(&mut best) {
            let start = Instant::now();
            task();
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    best
}

fn main() {
    let (small, large) = (file(LINES), file(10 * LINES));
    let path = format!("{}/course.ml", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, &small).unwrap();
    let run = |program: &str, command: &str| {
        let output = Command::new(program).args([command, &path]).output();
        assert!(output.is_ok_and(|it| it.status.success()), "{program} {command} failed");
    };
    let ocamlc = std::env::var("OCAMLC").unwrap_or("ocamlc".into());
    let [ours, theirs] =
        best([&|| run(env!("CARGO_BIN_EXE_substep"), "type"), &|| run(&ocamlc, "-i")]);
    let typed = |source| assert_eq!(check(source, None).unwrap().verdict, Verdict::Typed);
    let seconds = best([&|| typed(&small), &|| typed(&large)]);
    println!(r#"{{"lines": {LINES}, "ours": {ours}, "theirs": {theirs}, "seconds": {seconds:?}}}"#);
}
