//! Examples in the OCaml of a first course.

use super::Example;

pub const OCAML: &[Example] = &[
    Example {
        title: "Factorial",
        notice: "Products pile up, so the plot rises and then falls.",
        source: "let rec fact n =\n  if n = 0 then 1 else n * fact (n - 1)\n;;\nfact 8",
        settings: &[],
    },
    Example {
        title: "Factorial with an accumulator",
        notice: "Nothing waits for a tail call, so the plot stays level.",
        source: "let rec fact n acc =\n  if n = 0 then acc else fact (n - 1) (n * acc)\n;;\nfact 8 1",
        settings: &[],
    },
    Example {
        title: "Map",
        notice: "Each call takes one element off and puts one on.",
        source: "let rec map f = function\n  | [] -> []\n  | h :: t -> f h :: map f t\n;;\n\
            map (fun x -> x * x) [1; 2; 3]",
        settings: &[],
    },
    Example {
        title: "Fold left",
        notice: "It subtracts as it goes: `((0 - 1) - 2) - 3`.",
        source: "let rec fold_left f acc = function\n  | [] -> acc\n  \
            | h :: t -> fold_left f (f acc h) t\n;;\nfold_left ( - ) 0 [1; 2; 3]",
        settings: &[],
    },
    Example {
        title: "Fold right",
        notice: "It reaches the end first: `1 - (2 - (3 - 0))`.",
        source: "let rec fold_right f list acc =\n  match list with\n  | [] -> acc\n  \
            | h :: t -> f h (fold_right f t acc)\n;;\nfold_right ( - ) [1; 2; 3] 0",
        settings: &[],
    },
    Example {
        title: "A search tree",
        notice: "Only the path down to the new leaf is rebuilt.",
        source: "type tree = Leaf | Node of tree * int * tree\n\
            let rec insert x = function\n  | Leaf -> Node (Leaf, x, Leaf)\n  \
            | Node (l, y, r) when x < y -> Node (insert x l, y, r)\n  \
            | Node (l, y, r) -> Node (l, y, insert x r)\n;;\n\
            Leaf |> insert 2 |> insert 1 |> insert 3",
        settings: &[],
    },
    Example {
        title: "Options",
        notice: "`None` is an ordinary value that the caller must match.",
        source: "let divide a b = if b = 0 then None else Some (a / b)\n;;\n\
            match divide 7 0 with\n| Some n -> string_of_int n\n| None -> \"undefined\"",
        settings: &[],
    },
    Example {
        title: "Exceptions",
        notice: "`raise` throws away the work that was waiting for it.",
        source: "let rec product = function\n  | [] -> 1\n  | 0 :: _ -> raise Exit\n  \
            | h :: t -> h * product t\n;;\ntry product [2; 3; 0; 4] with Exit -> 0",
        settings: &[],
    },
    Example {
        title: "Currying",
        notice: "`add 3` gives a function that remembers the 3.",
        source: "let add = fun x -> fun y -> x + y in\nlet add3 = add 3 in\nadd3 1 + add 2 3",
        settings: &[],
    },
    Example {
        title: "The library, and printing",
        notice: "A library call takes one line, unless you go inside it.",
        source: "[1; 2; 3; 4]\n|> List.filter (fun n -> n mod 2 = 0)\n\
            |> List.iter (fun n -> print_endline (string_of_int n))",
        settings: &[],
    },
    Example {
        title: "Folding arithmetic",
        notice: "Each run of operators becomes one `-->*`.",
        source: "let rec power b n =\n  if n = 0 then 1 else b * power b (n - 1)\n;;\npower (1 + 2 * 3) 3",
        settings: &[("fold", "on")],
    },
];
