(* == height-balanced trees *)
type 'a binary_tree = Empty | Node of 'a * 'a binary_tree * 'a binary_tree
let join lefts rights all =
  let with_left all l = List.fold_left (fun all r -> Node ('x', l, r) :: all) all rights in
  List.fold_left with_left all lefts
let rec balanced h =
  if h = 0 then [Empty] else if h = 1 then [Node ('x', Empty, Empty)] else
    let tall = balanced (h - 1) and short = balanced (h - 2) in
    join tall tall (join tall short (join short tall []))
let most h = 1 lsl h - 1
let lowest n = int_of_float (ceil (log (float(n + 1)) /. log 2.));;
List.length (balanced 3), balanced 2, most 3, lowest 8

(* == a tree from its traversals *)
type t = Nil | Fork of t * char * t
let rec cut x = function
  | [] -> invalid_arg "cut"
  | h :: t when h = x -> [], t
  | h :: t -> let before, after = cut x t in h :: before, after
let rec build pre ino = match pre, ino with
  | _, [] -> Nil, pre
  | root :: pre, _ ->
    let l, r = cut root ino in
    let left, pre = build pre l in let right, pre = build pre r in
    Fork (left, root, right), pre
  | [], _ :: _ -> assert false;;
fst (build ['a'; 'b'; 'c'] ['b'; 'a'; 'c'])

(* == sorting by how common a length is *)
let tally l =
  let add counts n = match List.assoc_opt n counts with
    | Some k -> (n, k + 1) :: List.remove_assoc n counts
    | None -> (n, 1) :: counts in
  List.fold_left add [] l
let by_rarity lists =
  let counts = tally (List.map List.length lists) in
  lists
  |> List.map (fun l -> List.assoc (List.length l) counts, l)
  |> List.sort (fun a b -> compare (fst a) (fst b))
  |> List.map snd;;
by_rarity [["a"; "b"]; ["c"]; ["d"; "e"]; []; ["f"; "g"]; ["h"]]

(* == equations from digits *)
type e = N of int | Op of char * e * e
let rec splits = function [] | [_] -> [] | h :: t -> ([h], t) :: List.map (fun (a, b) -> h :: a, b) (splits t)
let rec terms = function
  | [n] -> [N n]
  | l -> splits l |> List.concat_map @@ fun (a, b) ->
    terms a |> List.concat_map @@ fun x ->
    terms b |> List.concat_map @@ fun y -> [Op ('+', x, y); Op ('*', x, y)]
let rec value = function N n -> n | Op ('+', a, b) -> value a + value b | Op (_, a, b) -> value a * value b
let rec show = function N n -> Int.to_string n | Op (c, a, b) -> Printf.sprintf "(%s %c %s)" (show a) c (show b);;
List.filter_map (fun t -> if value t = 14 then Some (show t) else None) (terms [2; 3; 4])

(* == colouring a graph *)
type 'a graph = { nodes : 'a list; edges : ('a * 'a) list }
let neighbours g n = List.filter_map (function a, b when a = n -> Some b | a, b when b = n -> Some a | _ -> None) g.edges
let colour g =
  let degree n = List.length @@ neighbours g n in
  let order = List.stable_sort (fun a b -> degree b - degree a) g.nodes in
  List.rev @@ List.fold_left (fun chosen n ->
      let taken = List.filter_map (Fun.flip List.assoc_opt chosen) (neighbours g n) in
      let rec first c = if List.mem c taken then first (succ c) else c in
      (n, first 0) :: chosen) [] order;;
colour { nodes = ['a'; 'b'; 'c'; 'd']; edges = ['a', 'b'; 'b', 'c'; 'c', 'a'; 'c', 'd'] }

(* == shortest paths *)
let roads = ["a", "b", 1.5; "b", "c", 2.; "a", "c", 4.]
let relax dist (u, v, w) =
  let through = List.assoc u dist +. w in
  List.map (fun ((n, d) as entry) -> if n = v && through < d then n, through else entry) dist;;
List.fold_left relax ["a", 0.; "b", infinity; "c", infinity; "d", infinity] (roads @ roads)

(* == a tokenizer *)
type token = INT of int | ID of string | LPAREN | RPAREN | OP of char
exception Lex_error of string * int
let tokens s =
  let n = String.length s in
  let rec span p i = if i < n && p s.[i] then span p (i + 1) else i in
  let digit c = '0' <= c && c <= '9' and letter = function 'a'..'z' -> true | _ -> false in
  let rec from i =
    if i >= n then [] else
      match s.[i] with
      | ' ' -> from (i + 1)
      | '(' -> LPAREN :: from (i + 1)
      | ')' -> RPAREN :: from (i + 1)
      | ('+' | '-') as c -> OP c :: from (i + 1)
      | c when digit c -> let j = span digit i in INT (int_of_string (String.sub s i (j - i))) :: from j
      | c when letter c -> let j = span letter i in ID (String.sub s i (j - i)) :: from j
      | c -> raise @@ Lex_error (Char.escaped c, i)
  in from 0;;
tokens "(ab + 12)", try tokens "1 ?" with Lex_error (s, i) -> [ID s; INT i]

(* == the Luhn check *)
let valid s =
  let digits = String.to_seq s |> Seq.filter (( <> ) ' ') |> Seq.map (fun c -> Char.(code c - code '0')) |> List.of_seq in
  let weigh i d = if i land 1 = 0 then d else if d > 4 then 2 * d - 9 else 2 * d in
  List.(rev digits |> mapi weigh |> fold_left ( + ) 0) mod 10 = 0;;
valid "059", valid "1 2"

(* == acronyms and anagrams *)
let acronym s =
  String.map (function '-' -> ' ' | c -> c) s |> String.split_on_char ' '
  |> List.filter (Fun.negate (String.equal "")) |> List.map (fun w -> String.sub w 0 1)
  |> String.concat "" |> String.uppercase_ascii
let letters w = List.sort_uniq Char.compare (List.of_seq (String.to_seq (String.lowercase_ascii w)));;
acronym "last-in  first-out", letters "Noon"

(* == a bank of results *)
type error = [ `Overdrawn of int | `Closed ]
let withdraw n balance : (int, error) result = if n > balance then Error (`Overdrawn (n - balance)) else Ok (balance - n)
let ( >>= ) = Result.bind;;
(Ok 10 >>= withdraw 3 >>= withdraw 2), (Ok 1 >>= withdraw 3 >>= fun _ -> Error `Closed)

(* == the game of life *)
let around (x, y) =
  [-1; 0; 1] |> List.concat_map (fun dx -> [x + dx, y - 1; x + dx, y; x + dx, y + 1]) |> List.filter ((<>) (x, y))
let step cells =
  let live c = List.mem c cells in
  let survives c = match List.length (List.filter live (around c)), live c with 3, _ | 2, true -> true | _ -> false in
  List.filter survives (List.sort_uniq compare (cells @ around (List.nth cells 1)));;
step [0, -1; 0, 0; 0, 1]

(* == clocks *)
type time = { hours : int; minutes : int }
let ( %% ) a b = (a mod b + b) mod b
let add { hours; minutes } m = let total = (60 * hours + minutes + m) %% 1440 in { hours = total / 60; minutes = total mod 60 }
let show t = Printf.sprintf "%02d:%02d" t.hours t.minutes;;
show (add { hours = 0; minutes = 5 } (-10)), max { hours = 1; minutes = 59 } { minutes = 0; hours = 2 }

(* == unification *)
type term = Var of string | App of string * term list
exception Clash of term * term
let rec apply s = function
  | Var x as v -> (try apply s (List.assoc x s) with Not_found -> v)
  | App (f, args) -> App (f, List.map (apply s) args)
let rec unify s a b = match apply s a, apply s b with
  | a, b when a = b -> s
  | Var x, t | t, Var x -> (x, t) :: s
  | App (f, l), App (g, m) when f = g && List.compare_lengths l m = 0 -> List.fold_left2 unify s l m
  | a, b -> raise (Clash (a, b));;
let f l = App ("f", l) and c = App ("c", []) in
let s = unify [] (f [Var "x"; Var "y"]) (f [c; Var "x"]) in
unify s (Var "y") (f [])

(* == regular expressions by derivatives *)
type re = Void | Eps | Chr of char | Alt of re * re | Seq of re * re | Star of re
let rec nullable = function
  | Eps | Star _ -> true | Void | Chr _ -> false
  | Alt (a, b) -> nullable a || nullable b | Seq (a, b) -> nullable a && nullable b
let rec derive r c = match r with
  | Chr d when c = d -> Eps
  | Void | Eps | Chr _ -> Void
  | Alt (a, b) -> Alt (derive a c, derive b c)
  | Seq (a, b) -> let first = Seq (derive a c, b) in if nullable a then Alt (first, derive b c) else first
  | Star a -> Seq (derive a c, r);;
List.map (fun s -> nullable (String.fold_left derive (Seq (Star (Chr 'a'), Chr 'b')) s)) ["aab"; "ba"]

(* == constructors named like modules *)
type json = Null | Bool of bool | Int of int | Float of float | String of string | List of json list
let rec show = function
  | Null -> "null" | Bool b -> Bool.to_string b | Int n -> Int.to_string n | Float x -> Float.to_string x
  | String s -> "\"" ^ String.escaped s ^ "\"" | List l -> "[" ^ String.concat "," (List.map show l) ^ "]";;
show (List [Int 1; Float 2.; String "a"; List [Null; Bool true]]), List (List.rev [Null; Int 1]), compare (Int 1) (Float 0.)

(* == directions are not Either *)
type side = Right | Left
type path = (side * int) list
let turn = function Left -> Right | Right -> Left;;
List.map turn [Left; Right], Left < Right, ([Left, 1] : path)

(* == a queue with a sequence of its own *)
type 'a cell = Nil | Cons of 'a * 'a cell
let rec of_list = function [] -> Nil | h :: t -> Cons (h, of_list t);;
of_list (List.of_seq (String.to_seq "ab"))

(* == an old-fashioned layout *)
let rec repeat f n x = match n with
    0 -> x
  | _ when n < 0 -> raise (Invalid_argument "repeat")
  | n -> repeat f (n-1) (f x)
;;

repeat (fun x->x*.2.) 3 1.,repeat(fun(a,b)->b,a+b)5(0,1)
;;
