(* == two names for one cell *)
let x = ref 0
let y = x
let z = ref 0
let () = y := 5
let result = (!x, !y, !z, x == y, x == z, x = y)

(* == a counter, and one that forgets *)
let next = let count = ref 0 in fun () -> incr count; !count
let forgetful = fun () -> let count = ref 0 in incr count; !count
let a = next ()
let b = next ()
let result = (a, b, next (), forgetful (), forgetful ())

(* == counters are independent *)
let make start = let n = ref start in (fun () -> incr n; !n), (fun () -> n := start)
let tick, reset = make 10
let tock, _ = make 100
let result = let a = tick () in let b = tock () in let c = tick () in reset (); [a; b; c; tick ()]

(* == operands go from right to left *)
let r = ref 0 in (incr r; !r) - (incr r; !r)

(* == so do tuples, lists, arrays and records *)
type p = { a : int; mutable b : int }
let n = ref 0
let next () = incr n; !n
let result = ((next (), next ()), [next (); next ()], [|next (); next ()|], { b = next (); a = next () })

(* == the order inside an assignment *)
let say s v = print_string s; v
type t = { mutable f : int }
let () = (say "r" (ref 0)) := say "v" 1
let () = (say "a" [|0|]).(say "i" 0) <- say "v" 1
let () = (say "r" { f = 0 }).f <- say "v" 1
let () = for _ = say "first" 1 to say "last" 2 do print_string "." done

(* == swapping through references *)
let swap a b = let t = !a in a := !b; b := t
let x, y = ref 1, ref 2
let () = swap x y
let result = (x, y)

(* == a reference to a reference *)
let inner = ref 1
let outer = ref inner
let () = !outer := 2; outer := ref 3; decr !outer
let result = (inner, outer, !(!outer))

(* == a reference is a record *)
let r = { contents = 3 }
let () = r.contents <- r.contents + 1; r := !r * 2
let { contents = seen } = r
let result = (seen, r)

(* == a list of references is shared by its copies *)
let cells = List.map ref [1; 2; 3]
let copy = List.rev cells
let () = List.iter incr copy
let result = List.map ( ! ) cells

(* == the operators as functions *)
let r = ref 1
let set = ( := ) r
let () = List.iter set [4; 5]
let result = ( ! ) r

(* == recursion through a reference *)
let fact0 = ref (fun _ -> 0)
let fact n = if n = 0 then 1 else n * !fact0 (n - 1)
let () = fact0 := fact
let result = fact 5

(* == pointers that may be null *)
type 'a pointer = 'a ref option
exception Segfault
let malloc x : 'a pointer = Some (ref x)
let ( ~* ) = function None -> raise Segfault | Some r -> !r
let ( =* ) p x = match p with None -> raise Segfault | Some r -> r := x
let p = malloc 42
let () = p =* ~*p + 1
let result = (~*p, try ~*None with Segfault -> -1)

(* == references defined from records *)
type 'a cell = { mutable held : 'a }
let ref x = { held = x }
let ( ! ) r = r.held
let ( := ) r x = r.held <- x
let r = ref 1
let () = r := !r + 1
let result = r

(* == a bank account *)
type account = { owner : string; mutable balance : int }
exception Overdrawn of account
let withdraw account n =
  if n > account.balance then raise (Overdrawn account);
  account.balance <- account.balance - n
let mine = { owner = "Ada"; balance = 10 }
let () = withdraw mine 7; withdraw mine 7

(* == a copy of a mutable record is a new cell *)
type point = { mutable x : int; mutable y : int }
let p = { x = 1; y = 2 }
let q = { p with y = 5 }
let () = p.x <- 9
let result = (p, q, p == q)

(* == patterns see the cell as it is now *)
type light = { mutable colour : string; mutable on : bool }
let describe = function
  | { on = false; _ } -> "dark"
  | { colour = "red"; _ } -> "stop"
  | { colour; _ } -> colour
let l = { colour = "red"; on = false }
let before = describe l
let () = l.on <- true
let result = (before, describe l)

(* == a singly linked list with insertion at the front *)
type 'a node = { value : 'a; mutable next : 'a node option }
type 'a mlist = { mutable first : 'a node option }
let insert lst v = lst.first <- Some { value = v; next = lst.first }
let to_list lst =
  let rec go = function None -> [] | Some { value; next } -> value :: go next in
  go lst.first
let l = { first = None }
let () = List.iter (insert l) [1; 2; 3]
let result = (to_list l, l)

(* == reversing a linked list in place *)
type node = Nil | Cons of { head : int; mutable tail : node }
let reverse list =
  let previous = ref Nil and current = ref list in
  while !current <> Nil do
    match !current with
    | Nil -> ()
    | Cons cell as here ->
      current := cell.tail;
      cell.tail <- !previous;
      previous := here
  done;
  !previous
let result = reverse (List.fold_right (fun head tail -> Cons { head; tail }) [1; 2; 3] Nil)

(* == a queue with a pointer to its last node *)
type 'a node = { item : 'a; mutable after : 'a node option }
type 'a queue = { mutable front : 'a node option; mutable back : 'a node option }
let push q item =
  let node = Some { item; after = None } in
  (match q.back with None -> q.front <- node | Some last -> last.after <- node);
  q.back <- node
let pop q = match q.front with
  | None -> None
  | Some node ->
    q.front <- node.after;
    if node.after = None then q.back <- None;
    Some node.item
let q = { front = None; back = None }
let () = push q 'a'; push q 'b'
let first = pop q
let () = push q 'c'
let result = (first, q)

(* == a doubly linked pair is cyclic *)
type node = { n : int; mutable prev : node option; mutable next : node option }
let a = { n = 1; prev = None; next = None }
let b = { n = 2; prev = Some a; next = None }
let () = a.next <- Some b
let result = a

(* == finding a cycle with two pointers *)
type node = { id : int; mutable link : node option }
let rec meets slow fast = match slow.link, fast.link with
  | Some s, Some { link = Some f; _ } -> s == f || meets s f
  | _ -> false
let c = { id = 3; link = None }
let a = { id = 1; link = Some { id = 2; link = Some c } }
let before = meets a a
let () = c.link <- Some a
let result = (before, meets a a)

(* == a ring that is built by let rec *)
type ring = { label : string; mutable succ : ring }
let rec a = { label = "a"; succ = b } and b = { label = "b"; succ = a }
let () = a.succ <- { label = "c"; succ = a.succ }
let result = (a.succ.succ.succ == a, a.succ.label, b)

(* == ones *)
let rec ones = 1 :: ones

(* == taking from cyclic lists *)
let rec evens = 0 :: odds and odds = 1 :: evens
let rec take n = function x :: rest when n > 0 -> x :: take (n - 1) rest | _ -> []
let result = (take 5 evens, List.nth odds 4, List.hd (List.tl odds), List.tl odds == evens)

(* == a cyclic variant *)
type t = Link of int * t
let rec loop = Link (7, loop)
let second (Link (_, Link (n, _))) = n
let result = (second loop, loop)

(* == a recursive function with a private cell *)
let rec walk = let calls = ref 0 in fun n -> incr calls; if n = 0 then !calls else walk (n - 1)
let first = walk 3
let result = (first, walk 3)

(* == memoisation in an association list *)
let calls = ref 0
let memo f =
  let seen = ref [] in
  let rec g x = match List.assoc_opt x !seen with
    | Some y -> y
    | None -> let y = f g x in seen := (x, y) :: !seen; y
  in g
let fib = memo (fun self n -> incr calls; if n < 2 then n else self (n - 1) + self (n - 2))
let answer = fib 12
let result = (answer, !calls)

(* == factorial with while *)
let fact n =
  let product = ref 1 and i = ref n in
  while !i > 1 do product := !product * !i; decr i done;
  !product
let result = fact 6

(* == Euclid with while *)
let gcd a b =
  let a = ref a and b = ref b in
  while !b <> 0 do let r = !a mod !b in a := !b; b := r done;
  !a
let result = gcd 84 36

(* == the Collatz steps *)
let n = ref 6 and steps = ref 0
let () = while !n <> 1 do
  n := (if !n mod 2 = 0 then !n / 2 else 3 * !n + 1);
  incr steps
done
let result = !steps

(* == up, down and never *)
for i = 1 to 3 do print_int i done;
for i = 3 downto 1 do print_int i done;
for _ = 1 to 0 do print_string "never" done

(* == a triangle of stars *)
for row = 1 to 3 do
  for _ = 1 to row do print_char '*' done;
  print_newline ()
done

(* == the bounds are evaluated once *)
let last = ref 3 and turns = ref 0
let () = for _ = 1 to !last do incr last; incr turns done
let result = (!last, !turns)

(* == a loop up to the largest integer ends *)
let turns = ref 0
let () = for _ = max_int - 1 to max_int do incr turns done; for _ = min_int + 1 downto min_int do incr turns done
let result = !turns

(* == each turn has its own index *)
let thunks = ref []
let () = for i = 1 to 3 do thunks := (fun () -> i) :: !thunks done
let result = List.map (fun f -> f ()) !thunks

(* == leaving a loop by an exception *)
exception Found of int
let index_of x a n =
  try for i = 0 to n - 1 do if a.(i) = x then raise (Found i) done; None with Found i -> Some i
let result = (index_of 'c' [|'a'; 'c'|] 2, index_of 'z' [|'a'|] 1)

(* == what was written before an exception stays *)
let log = ref []
let () = try log := "a" :: !log; failwith "stop" with Failure m -> log := m :: !log
let result = log

(* == an alias of an array *)
let a = [|1; 2; 3|]
let b = a
let () = b.(0) <- 9
let result = (a, a == b, a = [|9; 2; 3|], a == [|9; 2; 3|])

(* == rows that are one row *)
let row = [|0; 0|]
let grid = [|row; row|]
let () = grid.(0).(1) <- 7
let result = grid

(* == an index out of bounds *)
let a = [|1|]
let safe i = try a.(i) with Invalid_argument m -> String.length m
let () = a.(safe (-1) - safe 1 + 1) <- 0

(* == patterns for arrays *)
let size = function [||] -> "none" | [|_|] -> "one" | [|x; y|] when x = y -> "twins" | _ -> "many"
let result = List.map size [[||]; [|1|]; [|2; 2|]; [|2; 3|]; [|1; 2; 3|]]

(* == arrays compare by length first *)
(compare [|9|] [|1; 1|], compare [|1; 2|] [|1; 3|], max (ref 1) (ref 2), [||] = [||], ref nan = ref nan)

(* == union and find *)
let parent = [|0; 1; 2; 3; 4|]
let rec find x = if parent.(x) = x then x else (parent.(x) <- find parent.(x); parent.(x))
let union a b = let a = find a in parent.(a) <- find b
let () = union 0 1; union 1 2; union 3 4
let same = find 0 = find 2
let result = (same, parent)

(* == a lazy value runs once *)
let l = lazy (print_string "run "; 6 * 7)
let () = print_string "made "
let a = Lazy.force l
let result = (a + Lazy.force l, l)

(* == a lazy value that is never forced *)
let l = lazy (1 / 0)
let result = (1, l)

(* == a lazy value keeps its exception *)
let runs = ref 0
let l = lazy (incr runs; failwith "no")
let attempt () = try Lazy.force l with Failure _ -> !runs
let first = attempt ()
let result = (first, attempt ())

(* == a lazy pattern forces *)
let add (lazy a) = function lazy 0 -> a | lazy b -> a + b
let result = add (lazy (print_string "a"; 1)) (lazy (1 + 1))

(* == a lazy stream of Fibonacci numbers *)
type 'a stream = Cons of 'a * 'a stream Lazy.t
let tl (Cons (_, t)) = Lazy.force t
let rec take n (Cons (h, t)) = if n = 0 then [] else h :: take (n - 1) (Lazy.force t)
let rec sum (Cons (a, s)) (Cons (b, t)) = Cons (a + b, lazy (sum (Lazy.force s) (Lazy.force t)))
let rec fibs = Cons (1, lazy (Cons (1, lazy (sum fibs (tl fibs)))))
let result = take 8 fibs

(* == a sieve on streams of thunks *)
type 'a stream = Cons of 'a * (unit -> 'a stream)
let made = ref 0
let rec from n = incr made; Cons (n, fun () -> from (n + 1))
let rec filter p (Cons (h, t)) = if p h then Cons (h, fun () -> filter p (t ())) else filter p (t ())
let rec sieve (Cons (h, t)) = Cons (h, fun () -> sieve (filter (fun n -> n mod h <> 0) (t ())))
let rec take n (Cons (h, t)) = if n = 1 then [h] else h :: take (n - 1) (t ())
let primes = take 5 (sieve (from 2))
let result = (primes, !made)

(* == an interpreter with a store *)
type expr = Num of int | Var of string | Add of expr * expr | Less of expr * expr
type stmt = Set of string * expr | Seq of stmt list | While of expr * stmt
let store = ref []
let cell x = try List.assoc x !store with Not_found -> let c = ref 0 in store := (x, c) :: !store; c
let rec eval = function
  | Num n -> n
  | Var x -> !(cell x)
  | Add (a, b) -> eval a + eval b
  | Less (a, b) -> if eval a < eval b then 1 else 0
let rec exec = function
  | Set (x, e) -> cell x := eval e
  | Seq body -> List.iter exec body
  | While (guard, body) -> while eval guard <> 0 do exec body done
let () = exec (While (Less (Var "i", Num 3), Seq [Set ("i", Add (Var "i", Num 1)); Set ("s", Add (Var "s", Var "i"))]))
let result = List.sort compare !store

(* == a generator of fresh names *)
let fresh = let n = ref 0 in fun prefix -> incr n; prefix ^ string_of_int !n
type term = V of string | L of string * term
let rec rename = function V x -> V x | L (x, body) -> let y = fresh x in L (y, rename body)
let result = rename (L ("a", L ("b", V "c")))

(* == a search tree that is changed in place *)
type tree = Leaf | Node of node
and node = { key : int; mutable left : tree; mutable right : tree }
let rec insert x = function
  | Leaf -> Node { key = x; left = Leaf; right = Leaf }
  | Node n as t -> (if x < n.key then n.left <- insert x n.left else n.right <- insert x n.right); t
let result = List.fold_left (fun t x -> insert x t) Leaf [2; 1; 3]

(* == a variable that is called like a location *)
let loc1 = ref 1
let loc2 = ref 2
let () = loc1 := !loc2
let result = (loc1, loc2, loc1 == loc2)

(* == labelled arguments go in the order of the parameters *)
let say s = print_string s; 1
let f ~x ~y z = x + y + z
let result = f ~y:(say "y") (say "z") ~x:(say "x")

(* == a default is computed at each call, when the last argument comes *)
let n = ref 0
let stamp ?(id = (incr n; !n)) a b = (id, a + b)
let half = stamp 1
let before = !n
let first = half 2
let result = (before, first, half 3, stamp ~id:9 0 0)

(* == the library takes apart data that refers to itself *)
exception E of int ref * (unit -> bool)
let rec p = (ref 1, fun () -> List.length (fst (List.split [p])) + List.length (List.remove_assoc (ref 1) [p]))
let rec o = Some (ref 2, fun () -> Option.is_some o)
let rec k = Ok (ref 3, fun () -> Result.is_ok k)
let rec e = E (ref 4, fun () -> Printexc.to_string e <> "")
let rec words = "a" :: words
let uneven = try List.combine words [1] with Invalid_argument _ -> []
let named = match e with E (_, f) -> f () | _ -> false
let result = (snd p (), snd (Option.get o) (), snd (Result.get_ok k) (), named, uneven, List.compare_lengths words ["b"])

(* == a parameter reads its cell when the last argument of its list comes *)
let listed {contents = a} b = a + b
let with_cases {contents = a} = function 0 -> a | b -> a + b
let nested {contents = a} = fun b -> a + b
let of_array [|a|] b = a + b
let r = ref 1 and row = [|1|]
let halves = [listed r; with_cases r; nested r; (fun {contents = a} b -> a + b) r; of_array row]
let () = r := 50; row.(0) <- 70
let result = List.map (fun half -> half 1) halves

(* == lazy parameters are forced in order when the last argument comes *)
let noisy s = lazy (print_string s; 1)
let add (lazy a) (lazy b) = function lazy c -> a + b + c
let early (lazy a) = fun b -> a + b
let half = add (noisy "a") (noisy "b")
let other = early (noisy "d")
let () = print_string "-"
let result = (half (noisy "c"), other 2)

(* == a parameter that reads a cell keeps its scope *)
type point = { mutable x : int; y : int }
let arg = 100
let shadowed {x; _} x = x + arg
let fixed {y; _} arg2 = y + arg2
let labelled {x; _} ~by () = x + by
let p = { x = 1; y = 2 }
let halves = (shadowed p, fixed p, labelled p ~by:1)
let () = p.x <- 9
let result = let (f, g, h) = halves in (f 3, g 4, h ())

(* == a default may use what a parameter read from a cell *)
let scale {contents = a} ?(by = a) () = a * by
let shift ?(by = 1) ~cell:{contents = a} () = a + by
let r = ref 3
let half = shift ~cell:r
let () = r := 4
let result = (scale r (), scale r ~by:2 (), half ())

(* == a lazy value that forces itself *)
let rec l = lazy (Lazy.force l + 1)
let result = try string_of_int (Lazy.force l) with Lazy.Undefined as e -> Printexc.to_string e
