(* == a phone book in a map *)
module StringMap = Map.Make (String)
let book = StringMap.(empty |> add "zoe" 12 |> add "al" 34 |> add "mo" 56)
let later = book |> StringMap.add "al" 0 |> StringMap.remove "mo"
;; (StringMap.bindings book, StringMap.bindings later, StringMap.find_opt "mo" later)

(* == a key that a map lacks *)
module IntMap = Map.Make (struct type t = int let compare = compare end)
let m = IntMap.singleton 1 "one"
;; print_string (IntMap.find 1 m); IntMap.find 2 m

(* == a histogram of letters *)
module CharMap = Map.Make (Char)
let bump = function None -> Some 1 | Some n -> Some (n + 1)
let histogram s = String.fold_left (fun m c -> CharMap.update c bump m) CharMap.empty s
;; CharMap.iter (fun c n -> Printf.printf "%c %s\n" c (String.make n '*')) (histogram "mississippi")

(* == records as keys, by last name *)
type name = { first : string; last : string }
module Name = struct
  type t = name
  let compare a b = match String.compare a.last b.last with 0 -> String.compare a.first b.first | c -> c
end
module NameMap = Map.Make (Name)
let born = List.fold_left (fun m (first, last, year) -> NameMap.add { first; last } year m) NameMap.empty
  [("Ada", "King", 1815); ("Alan", "Turing", 1912); ("Alonzo", "Church", 1903); ("A", "King", 1)]
;; NameMap.fold (fun n year l -> (n.first, year) :: l) born []

(* == a set that ignores case keeps the first spelling *)
module Words = Set.Make (struct
  type t = string
  let compare a b = compare (String.lowercase_ascii a) (String.lowercase_ascii b)
end)
;; Words.(empty |> add "Grr" |> add "argh" |> add "GRR" |> elements)

(* == the algebra of sets *)
module S = Set.Make (Int)
let evens = S.of_list [0; 2; 4; 6; 8] and squares = S.of_list [9; 4; 1; 0]
;; List.map S.elements [S.union evens squares; S.inter evens squares; S.diff evens squares],
   S.subset (S.singleton 4) evens, S.equal evens (S.map (fun x -> 8 - x) evens)

(* == a set of sets *)
module S = Set.Make (Char)
module SS = Set.Make (S)
let powerset s = S.fold (fun x all -> SS.union all (SS.map (S.add x) all)) s (SS.singleton S.empty)
;; List.map S.elements (SS.elements (powerset (S.of_seq (String.to_seq "cab"))))

(* == free variables as a set *)
module Vars = Set.Make (String)
type term = Var of string | Lam of string * term | App of term * term
let rec free = function
  | Var x -> Vars.singleton x
  | Lam (x, body) -> Vars.remove x (free body)
  | App (f, a) -> Vars.union (free f) (free a)
;; Vars.elements (free (App (Lam ("x", App (Var "x", Var "z")), App (Var "y", Var "x"))))

(* == closures over a map of variables *)
module Env = Map.Make (String)
type expr = Num of int | Var of string | Add of expr * expr | Fun of string * expr | App of expr * expr | Let of string * expr * expr
type value = Int of int | Closure of string * expr * value Env.t
let rec eval env = function
  | Num n -> Int n
  | Var x -> (try Env.find x env with Not_found -> failwith ("unbound " ^ x))
  | Add (a, b) -> (match eval env a, eval env b with Int a, Int b -> Int (a + b) | _ -> failwith "not numbers")
  | Fun (x, body) -> Closure (x, body, env)
  | Let (x, e, body) -> eval (Env.add x (eval env e) env) body
  | App (f, a) -> match eval env f with Closure (x, body, saved) -> eval (Env.add x (eval env a) saved) body | _ -> failwith "not a function"
;; eval Env.empty (Let ("x", Num 1, Let ("f", Fun ("y", Add (Var "x", Var "y")), Let ("x", Num 100, App (Var "f", Num 2)))))

(* == Dijkstra with a set as its queue *)
module Frontier = Set.Make (struct type t = int * string let compare = Stdlib.compare end)
module Dist = Map.Make (String)
let roads = [("a", "b", 7); ("a", "c", 2); ("c", "b", 3); ("b", "d", 1); ("c", "d", 9)]
let rec search frontier dist = match Frontier.min_elt_opt frontier with
  | None -> dist
  | Some ((d, u) as nearest) ->
    let rest = Frontier.remove nearest frontier in
    if Dist.mem u dist then search rest dist
    else search (List.fold_left (fun f (a, b, w) -> if a = u then Frontier.add (d + w, b) f else f) rest roads) (Dist.add u d dist)
;; Dist.bindings (search (Frontier.singleton (0, "a")) Dist.empty)

(* == a graph functor over Map and Set *)
module Graph (V : Map.OrderedType) = struct
  module M = Map.Make (V)
  module S = Set.Make (V)
  let next g v = Option.value (M.find_opt v g) ~default:S.empty
  let of_edges l = List.fold_left (fun g (a, b) -> M.add a (S.add b (next g a)) g) M.empty l
  let reachable g v =
    let rec go v seen = if S.mem v seen then seen else S.fold go (next g v) (S.add v seen) in
    S.elements (go v S.empty)
end
module G = Graph (Int)
module H = Graph (String)
;; G.reachable (G.of_edges [(1, 2); (2, 3); (3, 1); (4, 1)]) 2, H.reachable (H.of_edges [("x", "y")]) "y"

(* == a functor that takes any map *)
module Counter (M : Map.S) = struct
  let count l = List.fold_left (fun m x -> M.add x (1 + try M.find x m with Not_found -> 0) m) M.empty l
  let commonest l = M.fold (fun k n best -> match best with Some (_, most) when most >= n -> best | _ -> Some (k, n)) (count l) None
end
module C = Counter (Map.Make (Float))
;; C.commonest [1.5; 0.; 1.5]

(* == extending a set with include *)
module IntSet = struct
  include Set.Make (Int)
  let sum s = fold ( + ) s 0
  let to_string s = "{" ^ String.concat ", " (List.map string_of_int (elements s)) ^ "}"
end
;; let s = IntSet.of_list [3; 1; 3; 2] in (IntSet.sum s, IntSet.to_string s, IntSet.cardinal s)

(* == a set behind its signature *)
module Reverse (O : Set.OrderedType) = struct type t = O.t let compare a b = O.compare b a end
module Down : Set.S with type elt = int = Set.Make (Reverse (Int))
let (before, found, after) = Down.split 3 (Down.of_list [1; 2; 3; 4; 5])
;; (Down.elements before, found, Down.min_elt after)

(* == polynomials as maps *)
module P = Map.Make (Int)
let add = P.union (fun _ a b -> if a + b = 0 then None else Some (a + b))
let times p q = P.fold (fun i a sum -> P.fold (fun j b -> add (P.singleton (i + j) (a * b))) q sum) p P.empty
let of_list l = P.of_seq (List.to_seq l)
;; P.bindings (times (of_list [(1, 1); (0, 1)]) (of_list [(1, 1); (0, -1)]))

(* == the changes between two maps *)
module M = Map.Make (String)
let changes = M.merge (fun _ before after -> match before, after with
  | None, Some _ -> Some `Added | Some _, None -> Some `Removed
  | a, b -> if a = b then None else Some `Changed)
;; M.bindings (changes M.(singleton "a" 1 |> add "b" 2 |> add "c" 3) M.(singleton "b" 2 |> add "c" 4 |> add "d" 5))

(* == a bag behind a signature *)
module Bag : sig
  type t
  val empty : t
  val add : string -> t -> t
  val count : string -> t -> int
end = struct
  module M = Map.Make (String)
  type t = int M.t
  let empty = M.empty
  let count x b = match M.find_opt x b with Some n -> n | None -> 0
  let add x b = M.add x (count x b + 1) b
end
;; Bag.(empty |> add "a" |> add "b" |> add "a" |> count "a")

(* == a local set removes repeats *)
let distinct (type a) (cmp : a -> a -> int) l =
  let module S = Set.Make (struct type t = a let compare = cmp end) in
  let keep (seen, kept) x = if S.mem x seen then (seen, kept) else (S.add x seen, x :: kept) in
  List.rev (snd (List.fold_left keep (S.empty, []) l))
;; distinct compare [3; 1; 3; 2; 1], distinct (fun a b -> String.length a - String.length b) ["a"; "bc"; "d"]

(* == accounts in a reference to a map *)
module M = Map.Make (String)
exception Overdrawn of string
let bank = ref (M.singleton "ann" 10)
let change who amount = bank := M.update who (fun old ->
  let now = Option.value old ~default:0 + amount in if now < 0 then raise (Overdrawn who) else Some now) !bank
;; change "bob" 5; (try change "ann" (-11) with Overdrawn who -> print_string who);
   let (rich, poor) = M.partition (fun _ n -> n > 5) !bank in (M.bindings rich, M.bindings (M.map Int.neg poor))

(* == days of the week as keys *)
type day = Mon | Tue | Wed | Thu
module Days = Map.Make (struct type t = day let compare = compare end)
let plan = Days.(empty |> add Thu "lab" |> add Mon "lecture" |> add Wed "quiz")
;; Days.min_binding plan, Days.find_first_opt (fun d -> d >= Tue) plan, Days.exists (fun _ s -> s = "rest") plan
