//! Examples of modules, labels and the library's containers.

use super::Example;

pub const MODULES: &[Example] = &[
    Example {
        title: "A stack behind a signature",
        notice: "The signature hides the list from the program, but not from the trace.",
        source: "module type STACK = sig\n  type 'a t\n  val empty : 'a t\n  \
            val push : 'a -> 'a t -> 'a t\n  val peek : 'a t -> 'a\nend\n\n\
            module ListStack : STACK = struct\n  type 'a t = 'a list\n  let empty = []\n  \
            let push x s = x :: s\n  let peek = function\n    | [] -> failwith \"empty\"\n    \
            | top :: _ -> top\nend\n;;\nListStack.(empty |> push 1 |> push 2 |> peek)",
        settings: &[],
    },
    Example {
        title: "A functor",
        notice: "Applying it is one substitution: `X.compare` becomes `Int.compare`.",
        source: "module type ORDERED = sig\n  type t\n  val compare : t -> t -> int\nend\n\
            module Larger (X : ORDERED) = struct\n  \
            let pick a b = if X.compare a b > 0 then a else b\nend\n\
            module Ints = Larger (Int)\n;;\nInts.pick 3 7",
        settings: &[],
    },
    Example {
        title: "Labelled arguments",
        notice: "Labels pair arguments with parameters, in any order and a few at a time.",
        source: "let divide ~top ~bottom = top / bottom\n;;\n\
            let halve = divide ~bottom:2 in\nhalve ~top:10",
        settings: &[],
    },
    Example {
        title: "Optional arguments",
        notice: "The default is used once the argument after it arrives without it.",
        source: "let bump ?(by = 1) n = n + by\n;;\nbump ~by:10 (bump 5)",
        settings: &[],
    },
];

pub const LIBRARY: &[Example] = &[
    Example {
        title: "Remembering in a table",
        notice: "The second call finds its answer in the table, and multiplies nothing.",
        source: "let known = Hashtbl.create 4\nlet square n =\n  \
            match Hashtbl.find_opt known n with\n  | Some answer -> answer\n  \
            | None -> Hashtbl.add known n (n * n); n * n\n;;\nsquare 7 + square 7",
        settings: &[],
    },
    Example {
        title: "A persistent map",
        notice: "Adding makes a new map, and the old one stays as it was.",
        source: "module Ages = Map.Make (String)\n;;\nlet old = Ages.singleton \"Ada\" 36 in\n\
            let more = Ages.add \"Alan\" 41 old in\n(Ages.cardinal old, Ages.cardinal more)",
        settings: &[],
    },
    Example {
        title: "A mutable queue",
        notice: "Each call changes the one cell, and the first in is the first out.",
        source: "let line = Queue.create () in\nQueue.add 1 line;\nQueue.add 2 line;\nQueue.take line",
        settings: &[],
    },
    Example {
        title: "An OUnit2 suite",
        notice: "Each test is a row of the results. Choose the one that fails, and step it.",
        source: "open OUnit2\n\nlet rec sum = function\n  | [] -> 0\n  | [x] -> 0\n  | h :: t -> h + sum t\n\n\
            let tests = \"sum\" >::: [\n  \"empty\" >:: (fun _ -> assert_equal 0 (sum []));\n  \
            \"two\" >:: (fun _ -> assert_equal 3 (sum [1; 2]));\n]\n\nlet () = run_test_tt_main tests",
        settings: &[("phrase", "6")],
    },
];
