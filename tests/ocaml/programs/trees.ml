(* == size and depth *)
type 'a tree = Leaf | Node of 'a * 'a tree * 'a tree
let rec size = function Leaf -> 0 | Node (_, l, r) -> 1 + size l + size r
let rec depth = function Leaf -> 0 | Node (_, l, r) -> 1 + max (depth l) (depth r)
let t = Node (4, Node (2, Node (1, Leaf, Leaf), Leaf), Node (5, Leaf, Leaf));;
size t, depth t

(* == search trees *)
type 'a binary_tree =
  | Empty
  | Node of 'a * 'a binary_tree * 'a binary_tree;;
let rec insert tree x = match tree with
  | Empty -> Node (x, Empty, Empty)
  | Node (y, l, r) ->
     if x = y then tree
     else if x < y then Node (y, insert l x, r)
     else Node (y, l, insert r x)
let construct l = List.fold_left insert Empty l;;
construct [3; 2; 5; 7; 1; 5];;

(* == deleting from a search tree *)
type t = E | N of t * int * t
let rec pop_min = function
  | E -> raise Not_found
  | N (E, v, r) -> v, r
  | N (l, v, r) -> let m, l = pop_min l in m, N (l, v, r)
let rec delete x = function
  | E -> E
  | N (l, v, r) when x < v -> N (delete x l, v, r)
  | N (l, v, r) when x > v -> N (l, v, delete x r)
  | N (l, _, E) -> l
  | N (l, _, r) -> let m, r = pop_min r in N (l, m, r);;
delete 2 (N (N (E, 1, E), 2, N (N (E, 3, E), 4, E)))

(* == checking a search tree *)
type ('k, 'v) tree = Leaf | Node of ('k * 'v) * ('k, 'v) tree * ('k, 'v) tree
let rec within lo hi = function
  | Leaf -> true
  | Node ((k, _), l, r) -> lo < k && k < hi && within lo k l && within k hi r
let is_bst t = within min_int max_int t;;
is_bst (Node ((2, "b"), Node ((1, "a"), Leaf, Leaf), Leaf)), is_bst (Node ((2, ()), Leaf, Node ((1, ()), Leaf, Leaf)))

(* == traversals by a fold *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
let rec fold f z = function Leaf -> z | Node (l, v, r) -> f (fold f z l) v (fold f z r)
let preorder t = fold (fun l v r -> [v] @ l @ r) [] t
let inorder t = fold (fun l v r -> l @ v :: r) [] t
let t = Node (Node (Leaf, 'a', Leaf), 'b', Node (Leaf, 'c', Leaf));;
preorder t, inorder t, fold (fun l v r -> Node (r, v, l)) Leaf t

(* == symmetric balanced trees *)
type tree = Empty | Node of char * tree * tree
let pairs ls rs = List.concat_map (fun l -> List.map (fun r -> Node ('x', l, r)) rs) ls
let rec balanced n =
  if n = 0 then [Empty]
  else if n mod 2 = 1 then let t = balanced (n / 2) in pairs t t
  else let a = balanced (n / 2 - 1) and b = balanced (n / 2) in pairs a b @ pairs b a
let rec mirror a b = match a, b with
  | Empty, Empty -> true
  | Node (_, l, r), Node (_, l', r') -> mirror l r' && mirror r l'
  | _ -> false;;
List.length (balanced 4), List.filter (fun t -> mirror t t) (balanced 5)

(* == levels *)
type 'a t = E | N of 'a * 'a t * 'a t
let rec levels = function
  | [] -> []
  | ts ->
    let values = List.filter_map (function E -> None | N (v, _, _) -> Some v) ts in
    let below = List.concat_map (function E -> [] | N (_, l, r) -> [l; r]) ts in
    if values = [] then [] else values :: levels below;;
levels [N (1, N (2, E, N (4, E, E)), N (3, E, E))]

(* == laying out a tree *)
type 'a t = E | N of 'a * 'a t * 'a t
let layout t =
  let rec place depth x = function
    | E -> (E, x)
    | N (v, l, r) ->
      let l', x = place (depth + 1) x l in
      let r', next = place (depth + 1) (x + 1) r in
      (N ((v, x, depth), l', r'), next)
  in fst (place 1 1 t);;
layout (N ('n', N ('k', E, E), N ('u', N ('p', E, E), E)))

(* == a tree as a string, and back *)
type t = E | N of char * t * t
let rec show = function
  | E -> "."
  | N (c, l, r) -> String.make 1 c ^ show l ^ show r
let read s =
  let rec at i = match s.[i] with
    | '.' -> E, i + 1
    | c -> let l, i = at (i + 1) in let r, i = at i in N (c, l, r), i
  in fst (at 0);;
read "ab..c..", show (read "ab.d...")

(* == multiway trees *)
type 'a mult_tree = T of 'a * 'a mult_tree list
let rec count (T (_, sub)) = List.fold_left (fun n t -> n + count t) 1 sub
let rec lispy = function
  | T (c, []) -> Char.escaped c
  | T (c, sub) -> "(" ^ Char.escaped c ^ " " ^ String.concat " " (List.map lispy sub) ^ ")"
let t = T ('a', [T ('f', [T ('g', [])]); T ('c', [])]);;
count t, lispy t

(* == trees of records *)
type 'a tree = Leaf | Node of 'a node
and 'a node = { value : 'a; left : 'a tree; right : 'a tree }
let rec add x = function
  | Leaf -> Node { value = x; left = Leaf; right = Leaf }
  | Node n when x < n.value -> Node { n with left = add x n.left }
  | Node ({ right; _ } as n) -> Node { n with right = add x right };;
Leaf |> add 2 |> add (-1) |> add 3

(* == inline records *)
type tree = Leaf | Node of { left : tree; key : int; right : tree }
let rec sum = function Leaf -> 0 | Node { left; key; right } -> sum left + key + sum right
let single key = Node { key; left = Leaf; right = Leaf };;
sum (Node { left = single 1; key = 2; right = single 3 }), single 0

(* == red-black trees *)
type color = Red | Black
type 'a rb = Leaf | Node of color * 'a rb * 'a * 'a rb
let balance = function
  | Black, Node (Red, Node (Red, a, x, b), y, c), z, d
  | Black, Node (Red, a, x, Node (Red, b, y, c)), z, d
  | Black, a, x, Node (Red, Node (Red, b, y, c), z, d)
  | Black, a, x, Node (Red, b, y, Node (Red, c, z, d)) ->
    Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | c, l, v, r -> Node (c, l, v, r)
let insert t x =
  let rec ins = function
    | Leaf -> Node (Red, Leaf, x, Leaf)
    | Node (c, l, v, r) as t ->
      if x < v then balance (c, ins l, v, r) else if x > v then balance (c, l, v, ins r) else t in
  match ins t with Node (_, l, v, r) -> Node (Black, l, v, r) | Leaf -> assert false;;
List.fold_left insert Leaf [1; 2; 3; 4; 5]

(* == a skew heap *)
type 'a heap = E | H of 'a * 'a heap * 'a heap
let rec meld a b = match a, b with
  | E, h | h, E -> h
  | H (x, l, r), H (y, _, _) when x <= y -> H (x, meld r b, l)
  | _ -> meld b a
let rec drain = function E -> [] | H (x, l, r) -> x :: drain (meld l r);;
drain (List.fold_left (fun h x -> meld h (H (x, E, E))) E [4; 1; 3; 2])

(* == a trie *)
type trie = Trie of bool * (char * trie) list
let empty = Trie (false, [])
let rec add word (Trie (ends, next)) = match word with
  | [] -> Trie (true, next)
  | c :: cs ->
    let child = match List.assoc_opt c next with Some t -> t | None -> empty in
    Trie (ends, (c, add cs child) :: List.remove_assoc c next);;
empty |> add ['a'; 'b'] |> add ['a']

(* == an interpreter *)
type bop = Add | Mul | Leq
type expr = Int of int | Bool of bool | Var of string | Binop of bop * expr * expr
          | Let of string * expr * expr | If of expr * expr * expr
let rec eval (env : (string * expr) list) (e : expr) : expr = match e with
  | Int _ | Bool _ -> e
  | Var x -> List.assoc x env
  | Let (x, e1, e2) -> eval ((x, eval env e1) :: env) e2
  | If (c, a, b) -> (match eval env c with
      | Bool true -> eval env a
      | Bool false -> eval env b
      | _ -> failwith "guard")
  | Binop (op, a, b) -> eval_bop op (eval env a) (eval env b)
and eval_bop op a b = match op, a, b with
  | Add, Int a, Int b -> Int (a + b)
  | Mul, Int a, Int b -> Int (a * b)
  | Leq, Int a, Int b -> Bool (a <= b)
  | _ -> failwith "operands";;
eval [] (Let ("x", Int 3, If (Binop (Leq, Var "x", Int 5), Binop (Mul, Var "x", Int (-2)), Int 0)))

(* == symbolic derivatives *)
type e = X | C of int | Sum of e * e | Prod of e * e
let ( +: ) a b = match a, b with C 0, e | e, C 0 -> e | C m, C n -> C (m + n) | _ -> Sum (a, b)
let ( *: ) a b = match a, b with C 0, _ | _, C 0 -> C 0 | C 1, e | e, C 1 -> e | _ -> Prod (a, b)
let rec d = function X -> C 1 | C _ -> C 0 | Sum (a, b) -> d a +: d b | Prod (a, b) -> d a *: b +: a *: d b;;
d (Sum (Prod (X, X), Prod (C 3, X)))

(* == a stack machine *)
type instr = Push of int | Op of (int -> int -> int) | Dup
let step stack instr = match instr, stack with
  | Push n, s -> n :: s
  | Dup, x :: s -> x :: x :: s
  | Op f, b :: a :: s -> f a b :: s
  | _ -> failwith "underflow";;
List.fold_left step [] [Push 7; Dup; Op ( * ); Push 5; Op (mod); Push 1; Op (lsl)]

(* == a recursive-descent parser *)
type token = Num of int | Plus | Times | Open | Close
let rec sum ts = match product ts with
  | a, Plus :: ts -> let b, ts = sum ts in a + b, ts
  | r -> r
and product ts = match atom ts with
  | a, Times :: ts -> let b, ts = product ts in a * b, ts
  | r -> r
and atom = function
  | Num n :: ts -> n, ts
  | Open :: ts -> begin match sum ts with v, Close :: ts -> v, ts | _ -> failwith "unclosed" end
  | _ -> failwith "syntax";;
sum [Num 2; Times; Open; Num 3; Plus; Num 4; Close; Plus; Num 1]

(* == paths in a graph *)
type 'a graph_term = {nodes : 'a list;  edges : ('a * 'a) list}
let g = {nodes = ['b'; 'c'; 'f'; 'k']; edges = [('b', 'c'); ('b', 'f'); ('c', 'f'); ('f', 'k')]}
let neighbours g a =
  List.filter_map (fun (x, y) -> if x = a then Some y else if y = a then Some x else None) g.edges
let paths g a b =
  let rec extend path = function
    | here when here = b -> [List.rev (here :: path)]
    | here -> neighbours g here |> List.filter (fun n -> not (List.mem n path))
              |> List.map (extend (here :: path)) |> List.concat in
  extend [] a;;
paths g 'b' 'k'

(* == depth-first search *)
type graph = { adjacent : (int * int list) list }
let dfs { adjacent } start =
  let rec visit seen v =
    if List.mem v seen then seen else List.fold_left visit (v :: seen) (List.assoc v adjacent) in
  List.rev (visit [] start);;
dfs { adjacent = [1, [2; 3]; 2, [4]; 3, [4; 1]; 4, []; 5, [1]] } 1

(* == topological order *)
exception Cycle of string list
let order edges roots =
  let rec visit path finished v =
    if List.mem v path then raise (Cycle (v :: path))
    else if List.mem v finished then finished
    else v :: List.fold_left (visit (v :: path)) finished
           (List.filter (fun e -> fst e = v) edges |> List.map snd) in
  List.fold_left (visit []) [] roots;;
order ["a", "b"; "b", "c"; "a", "c"] ["a"], try order ["a", "b"; "b", "a"] ["a"] with Cycle c -> c

(* == a minimal spanning tree *)
type ('a, 'b) labeled = { vertices : 'a list; links : ('a * 'a * 'b) list }
let prim g =
  let sorted = List.sort (fun (_, _, a) (_, _, b) -> a - b) g.links in
  let rec grow inside tree =
    match List.find_opt (fun (a, b, _) -> List.mem a inside <> List.mem b inside) sorted with
    | None -> { g with links = List.rev tree }
    | Some ((a, b, _) as e) -> grow (a :: b :: inside) (e :: tree) in
  grow [List.hd g.vertices] [];;
prim { vertices = [1; 2; 3; 4]; links = [1, 2, 5; 1, 3, 1; 2, 3, 2; 3, 4, 7; 2, 4, 3] }

(* == an automaton *)
type ('q, 's) dfa = { start : 'q; delta : 'q -> 's -> 'q; accepting : 'q list }
let accepts m w = List.mem (List.fold_left m.delta m.start w) m.accepting
let thirds = { start = 0; delta = (fun q b -> (2 * q + b) mod 3); accepting = [0] };;
accepts thirds [1; 1; 0], accepts thirds [1; 0; 1]
