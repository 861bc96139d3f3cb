// Programs like a student's, long enough that a line and its explanation compete for room.

import { readFileSync } from "node:fs";

export const HOMEWORK = readFileSync(new URL("../../cases/homework.ml", import.meta.url), "utf8");

export const INSERTION_SORT = `let rec insert x l =
  match l with
  | [] -> [x]
  | h :: t -> if x <= h then x :: l else h :: insert x t
let rec sort l = match l with [] -> [] | h :: t -> insert h (sort t)
let sorted = sort [4; 3; 1; 2]`;

export const SEARCH_TREE = `type tree = Leaf | Node of tree * int * tree

let rec insert x t =
  match t with
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, v, r) ->
    if x < v then Node (insert x l, v, r)
    else if x > v then Node (l, v, insert x r)
    else t

let rec to_list t =
  match t with
  | Leaf -> []
  | Node (l, v, r) -> to_list l @ (v :: to_list r)

let sorted = to_list (insert 4 (insert 8 (insert 2 (insert 5 Leaf))))`;

export const EVALUATOR = `type expr =
  | Num of int
  | Var of string
  | Add of expr * expr
  | Mul of expr * expr
  | Let of string * expr * expr

let rec lookup x env =
  match env with
  | [] -> failwith "unbound"
  | (y, v) :: rest -> if x = y then v else lookup x rest

let rec eval env e =
  match e with
  | Num n -> n
  | Var x -> lookup x env
  | Add (a, b) -> eval env a + eval env b
  | Mul (a, b) -> eval env a * eval env b
  | Let (x, a, b) -> let v = eval env a in eval ((x, v) :: env) b

let answer = eval [] (Let ("x", Add (Num 1, Num 2), Let ("y", Num 4, Mul (Var "x", Var "y"))))`;
