(* == primality *)
let is_prime n =
  let n = abs n in
  let rec no_divisor d = d * d > n || (n mod d <> 0 && no_divisor (d + 1)) in
  n > 1 && no_divisor 2;;
List.filter is_prime [0; 1; 2; 9; 17; -7; 91]

(* == the totient *)
let rec gcd a = function 0 -> a | b -> gcd b (a mod b)
let coprime a b = gcd a b = 1
let phi n = List.length (List.filter (coprime n) (List.init n succ));;
phi 10

(* == prime factors *)
let factors n =
  let rec from d n =
    if n = 1 then [] else
    if n mod d = 0 then d :: from d (n / d) else from (d + 1) n
  in from 2 n;;
factors 315

(* == prime factors with multiplicity *)
let factors n =
  let rec from d n =
    if n = 1 then []
    else if n mod d <> 0 then from (d + 1) n
    else
      match from d (n / d) with
      | (p, k) :: t when p = d -> (p, k + 1) :: t
      | l -> (d, 1) :: l
  in from 2 n;;
factors 360

(* == the sieve *)
let rec sieve = function [] -> [] | p :: l -> p :: sieve (List.filter (fun n -> n mod p > 0) l);;
sieve (List.init 18 (( + ) 2))

(* == Goldbach *)
let prime n = let rec test d = d * d > n || n mod d != 0 && test (d + 1) in n >= 2 && test 2
let goldbach n =
  let rec search d = if prime d && prime (n - d) then (d, n - d) else search (d + 1) in
  search 2;;
List.map (fun n -> (n, goldbach n)) [10; 28]

(* == perfect numbers *)
let divisors n = List.init (n / 2) (fun i -> i + 1) |> List.filter (fun d -> n mod d = 0)
let classify n = match compare (List.fold_left (+) 0 (divisors n)) n with
  | 0 -> `Perfect | -1 -> `Deficient | _ -> `Abundant;;
List.map classify [6; 8; 12]

(* == modular powers and inverses *)
let rec pow b e m = if e = 0 then 1 else (if e land 1 = 1 then b else 1) * pow (b * b mod m) (e asr 1) m mod m
let rec egcd a b = if b = 0 then (a, 1, 0) else let g, x, y = egcd b (a mod b) in (g, y, x - a / b * y);;
pow 7 560 561, egcd 240 46

(* == binary *)
let rec bits n = if n < 2 then string_of_int n else bits (n / 2) ^ string_of_int (n mod 2)
let rec ones n = if n = 0 then 0 else 1 + ones (n land (n - 1));;
bits 37, ones 255, 1 lsl 4 lor 3 lxor 1, lnot 5, -1 lsr 60

(* == adding long numbers *)
let rec add carry a b = match a, b with
  | [], [] -> if carry = 0 then [] else [carry]
  | [], l | l, [] -> add 0 [carry] l
  | x :: xs, y :: ys -> let s = x + y + carry in s mod 10 :: add (s / 10) xs ys;;
add 0 [9; 9; 9] [2]

(* == Roman numerals *)
let table = [1000, "M"; 900, "CM"; 500, "D"; 90, "XC"; 50, "L"; 10, "X"; 9, "IX"; 5, "V"; 4, "IV"; 1, "I"]
let rec roman = function
  | 0 -> ""
  | n -> let v, s = List.find (fun (v, _) -> v <= n) table in s ^ roman (n - v);;
roman 1994

(* == quadratic equations *)
type roots = NoRoot | One of float | Two of float * float
let solve a b c =
  let d = b *. b -. 4. *. a *. c in
  if d < 0. then NoRoot
  else if d = 0. then One (-.b /. (2. *. a))
  else Two ((-. b -. sqrt d) /. (2. *. a), (-. b +. sqrt d) /. (2. *. a));;
[solve 1. 0. 1.; solve 1. 2. 1.; solve 1. (-1.) (-1.)]

(* == mean and variance *)
let mean l = List.fold_left (+.) 0. l /. float_of_int (List.length l)
let variance l = let m = mean l in mean (List.map (fun x -> (x -. m) ** 2.) l);;
variance [2.; 4.; 4.; 5.], mean [], int_of_float (floor (-2.5)), truncate 2.9

(* == a truth table *)
type formula = Var of string | Not of formula | And of formula * formula | Or of formula * formula
let rec eval env = function
  | Var x -> List.assoc x env
  | Not e -> not (eval env e)
  | And(a, b) -> eval env a && eval env b
  | Or(a, b) -> eval env a || eval env b
let rec table env vars e = match vars with
  | [] -> [(List.rev env, eval env e)]
  | v :: vs -> table ((v, true) :: env) vs e @ table ((v, false) :: env) vs e;;
table [] ["a"; "b"] (And (Var "a", Or (Not (Var "a"), Var "b")))

(* == negation normal form *)
type f = T | F | V of char | Neg of f | Conj of f * f | Disj of f * f | Imp of f * f
let rec nnf = function
  | Neg T -> F | Neg F -> T
  | Neg Neg p -> nnf p
  | Neg (Conj (p, q)) -> Disj (nnf (Neg p), nnf (Neg q))
  | Neg (Disj (p, q)) -> Conj (nnf (Neg p), nnf (Neg q))
  | Neg (Imp (p, q)) -> Conj (nnf p, nnf (Neg q))
  | Imp (p, q) -> Disj (nnf (Neg p), nnf q)
  | Conj (p, q) -> Conj (nnf p, nnf q)
  | Disj (p, q) -> Disj (nnf p, nnf q)
  | (T | F | V _ | Neg (V _)) as p -> p;;
nnf (Neg (Imp (V 'p', Conj (Neg (V 'q'), T))))

(* == satisfiability *)
let rec sat = function
  | [] -> Some []
  | [] :: _ -> None
  | (l :: _) :: _ as clauses ->
    let assume l =
      clauses |> List.filter (fun c -> not @@ List.mem l c) |> List.map (List.filter ((<>) (-l)))
      |> sat |> Option.map (List.cons l) in
    match assume l with None -> assume ~-l | found -> found;;
sat [[1; 2]; [-1; 2]; [-2; -1]]

(* == Gray codes *)
let rec gray n =
  if n = 0 then [""]
  else let g = gray (n - 1) in List.map ((^) "0") g @ List.rev_map ((^) "1") g;;
gray 3

(* == Huffman codes *)
type tree = Leaf of string | Fork of tree * tree
let rec build = function
  | [] -> failwith "no symbols"
  | [_, t] -> t
  | (a, s) :: (b, t) :: rest -> build (List.merge compare [a + b, Fork (s, t)] rest)
let rec codes prefix = function
  | Leaf s -> [s, prefix]
  | Fork (l, r) -> codes (prefix ^ "0") l @ codes (prefix ^ "1") r;;
["a", 45; "b", 13; "c", 12; "d", 16] |> List.map (fun (s, n) -> n, Leaf s) |> List.sort compare |> build |> codes ""

(* == queens *)
let queens n =
  let safe q placed = List.for_all Fun.id (List.mapi (fun i p -> p <> q && abs (p - q) <> i + 1) placed) in
  let rec place k placed =
    if k = 0 then [placed]
    else List.init n succ |> List.concat_map (fun q -> if safe q placed then place (k - 1) (q :: placed) else [])
  in place n [];;
queens 4

(* == the knapsack *)
type item = { weight : int; value : int }
let rec best room = function
  | [] -> 0
  | { weight; _ } :: rest when weight > room -> best room rest
  | { weight = w; value = v } :: rest -> max (best room rest) (v + best (room - w) rest);;
best 5 [{weight = 2; value = 3}; {weight = 3; value = 4}; {weight = 4; value = 6}]
