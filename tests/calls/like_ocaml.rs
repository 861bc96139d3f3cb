//! OCaml's `#trace` reports the same calls, in the same order, with the same results.

use std::io::Write;
use std::process::{Command, Stdio};

use substep::explain::calls::Selection;
use substep::syntax::parse;

use crate::HOMEWORK;
use crate::listing::report;

/// The depth, the call, and its value or `raise` and its exception.
type Traced = (usize, String, String);

fn normalised(code: &str) -> String {
    parse(code, None).unwrap_or_else(|error| panic!("{code}: {error:?}")).term.to_string()
}

fn traced_by_ocaml(definitions: &str, functions: &[&str], expression: &str) -> Vec<Traced> {
    let traces: String = functions.iter().map(|name| format!("#trace {name};;\n")).collect();
    let script = format!("Format.set_margin 100000;;\n{definitions};;\n{traces}{expression};;\n");
    let mut ocaml = Command::new("ocaml")
        .args(["-noinit", "-noprompt", "-w", "-a"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("this test needs the `ocaml` toplevel, which `./dev test` installs");
    ocaml.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    let log = String::from_utf8(ocaml.wait_with_output().unwrap().stdout).unwrap();

    // A function of two arguments reads `f <-- 1`, `f --> <fun>`, `f* <-- 2`, `f* --> 3`.
    let (mut calls, mut open, mut partial) = (Vec::<Traced>::new(), Vec::new(), String::new());
    for line in log.lines() {
        let [name, arrow, value] = line.splitn(3, ' ').collect::<Vec<_>>()[..] else { continue };
        match arrow {
            "<--" => {
                let function = if name.ends_with('*') { &partial } else { name };
                calls.push((open.len(), format!("{function} ({value})"), String::new()));
                open.push(calls.len() - 1);
            }
            "-->" if value == "<fun>" => (_, partial) = (open.pop(), calls.pop().unwrap().1),
            "-->" => calls[open.pop().unwrap()].2 = value.into(),
            "raises" => calls[open.pop().unwrap()].2 = format!("raise ({value})"),
            _ => {}
        }
    }
    assert!(calls.len() > 2, "{log}");
    let normal = |(depth, call, result): Traced| (depth, normalised(&call), normalised(&result));
    calls.into_iter().map(normal).collect()
}

fn agree(definitions: &str, functions: &[&str], expression: &str) {
    let source = format!("{definitions};; {expression}");
    let calls = report(&source, "order=rtl", &Selection::default()).unwrap().calls;
    let ours = calls.into_iter().map(|call| (call.depth, call.call, call.result.unwrap()));
    assert_eq!(ours.collect::<Vec<_>>(), traced_by_ocaml(definitions, functions, expression));
}

#[test]
fn trees_through_a_fold() {
    let definitions = HOMEWORK.split("(* Tests *)").next().unwrap();
    let functions = ["bst_insert", "to_list", "of_list", "height", "eval"];
    agree(definitions, &functions, "to_list (of_list [5; 2; 8; 9])");
    agree(definitions, &functions, "eval (Mul (Neg (Num (height (of_list [3; 1]))), Num 2))");
}

#[test]
fn branching_mutual_and_tail_recursion() {
    let definitions = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
        let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
        let rec gcd a b = if b = 0 then a else gcd b (a mod b)
        let rec up = function 0 -> [] | n -> fib n :: up (n - 1)";
    let functions = ["fib", "even", "odd", "gcd", "up"];
    agree(definitions, &functions, "(even (gcd (fib 6) 12), List.map fib (up 4))");
}

#[test]
fn exceptions_that_are_caught_and_that_escape() {
    let definitions = "exception Bad of int
        let rec product = function [] -> 1 | 0 :: _ -> raise (Bad 0) | h :: t -> h * product t
        let safe l = try product l with Bad n -> n
        let other l = try 1 + product l with Not_found -> 0
        let rec chain n = if n = 0 then [1 / n] else n :: chain (n - 1)";
    let functions = ["product", "safe", "other", "chain"];
    agree(definitions, &functions, "other [4; 0] + safe [2; 3; 0; 5] + safe [7]");
    agree(definitions, &functions, "chain 3");
}
