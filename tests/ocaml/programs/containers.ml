(* == Fibonacci with a table of results *)
let memo = Hashtbl.create 16
let rec fib n =
  if n < 2 then n else
  match Hashtbl.find_opt memo n with
  | Some known -> known
  | None -> let result = fib (n - 1) + fib (n - 2) in Hashtbl.add memo n result; result
;; let answer = fib 40 in (answer, Hashtbl.length memo)

(* == memoising an open recursion *)
let memo_rec f =
  let h = Hashtbl.create 11 in
  let rec g x = try Hashtbl.find h x with Not_found -> let y = f g x in Hashtbl.add h x y; y in
  g
let paths = memo_rec (fun self (r, c) -> if r = 0 || c = 0 then 1 else self (r - 1, c) + self (r, c - 1))
;; paths (5, 4)

(* == word counts in the table's own order *)
let count words =
  let t = Hashtbl.create 8 in
  List.iter (fun w -> Hashtbl.replace t w (1 + Option.value (Hashtbl.find_opt t w) ~default:0)) words;
  t
;; Hashtbl.iter (Printf.printf "%s: %d\n") (count (String.split_on_char ' ' "to be or not to be that is it"))

(* == scopes as shadowed bindings *)
let env = Hashtbl.create 4
let within name value body = Hashtbl.add env name value; Fun.protect ~finally:(fun () -> Hashtbl.remove env name) body
;; within "x" 1 (fun () ->
     let inner = within "x" 2 (fun () -> Hashtbl.find_all env "x") in
     (inner, Hashtbl.find env "x", Hashtbl.mem env "y"))

(* == two numbers with a given sum *)
exception Found of int * int
let two_sum target a =
  let seen = Hashtbl.create (Array.length a) in
  Array.iteri (fun i x ->
    Option.iter (fun j -> raise (Found (j, i))) (Hashtbl.find_opt seen (target - x));
    Hashtbl.replace seen x i) a
;; two_sum 13 [|2; 7; 4; 11; 9|]

(* == grouping anagrams *)
let letters w = String.to_seq w |> List.of_seq |> List.sort Char.compare
let groups words =
  let t = Hashtbl.create 16 in
  List.iter (fun w -> Hashtbl.add t (letters w) w) words;
  Hashtbl.to_seq_keys t |> List.of_seq |> List.sort_uniq compare |> List.map (Hashtbl.find_all t)
;; groups ["tea"; "tan"; "eat"; "nat"; "bat"]

(* == a table that ignores case *)
module Caseless = Hashtbl.Make (struct
  type t = string
  let equal a b = String.lowercase_ascii a = String.lowercase_ascii b
  let hash s = Hashtbl.hash (String.lowercase_ascii s)
end)
let t = Caseless.create 4
;; List.iteri (fun i w -> Caseless.replace t w i) ["Ada"; "ADA"; "Bob"];
   (Caseless.find t "ada", Caseless.fold (fun k _ l -> k :: l) t [])

(* == a table's buckets as it grows *)
let t = Hashtbl.create 16
let buckets () = (Hashtbl.stats t).num_buckets
let () = for i = 1 to 32 do Hashtbl.add t i (string_of_int i) done
let before = buckets ()
;; Hashtbl.add t 33 "33"; (before, buckets (), (Hashtbl.stats t).Hashtbl.bucket_histogram)

(* == selling out of stock *)
let stock = Hashtbl.of_seq (List.to_seq [("nut", 3); ("bolt", 1); ("gear", 2)])
let sell_one_of_each () = Hashtbl.filter_map_inplace (fun _ n -> if n > 1 then Some (n - 1) else None) stock
;; sell_one_of_each (); print_int (Hashtbl.length stock); Hashtbl.find stock "bolt"

(* == a trie of tables *)
type trie = { mutable is_word : bool; next : (char, trie) Hashtbl.t }
let fresh () = { is_word = false; next = Hashtbl.create 2 }
let child node c =
  if not (Hashtbl.mem node.next c) then Hashtbl.add node.next c (fresh ());
  Hashtbl.find node.next c
let insert root w = (String.fold_left child root w).is_word <- true
let rec words prefix node =
  Hashtbl.fold (fun c below l -> words (prefix ^ String.make 1 c) below @ l) node.next (if node.is_word then [prefix] else [])
;; let root = fresh () in List.iter (insert root) ["to"; "tea"; "ten"; "in"; "inn"]; words "" root

(* == breadth-first distances *)
let distances graph source =
  let dist = Array.make (Array.length graph) (-1) and q = Queue.create () in
  dist.(source) <- 0;
  Queue.add source q;
  while not (Queue.is_empty q) do
    let u = Queue.pop q in
    List.iter (fun v -> if dist.(v) < 0 then (dist.(v) <- dist.(u) + 1; Queue.push v q)) graph.(u)
  done;
  dist
;; distances [|[1; 2]; [3]; [3; 0]; [4]; []; [0]|] 0

(* == depth-first search with a stack *)
let dfs edges start =
  let seen = Hashtbl.create 8 and todo = Stack.create () and order = ref [] in
  Stack.push start todo;
  (try while true do
     let u = Stack.pop todo in
     if not (Hashtbl.mem seen u) then begin
       Hashtbl.add seen u ();
       order := u :: !order;
       List.iter (fun (a, b) -> if a = u then Stack.push b todo) edges
     end
   done with Stack.Empty -> ());
  List.rev !order
;; dfs [('a', 'b'); ('a', 'c'); ('b', 'd'); ('c', 'd'); ('d', 'a')] 'a'

(* == topological order by in-degree *)
let order n edges =
  let degree = Array.make n 0 and ready = Queue.create () in
  List.iter (fun (_, b) -> degree.(b) <- degree.(b) + 1) edges;
  Array.iteri (fun v d -> if d = 0 then Queue.add v ready) degree;
  let rec go () = match Queue.take_opt ready with
    | None -> []
    | Some u ->
      edges |> List.iter (fun (a, b) ->
        if a = u then (degree.(b) <- degree.(b) - 1; if degree.(b) = 0 then Queue.add b ready));
      u :: go () in
  go ()
;; order 5 [(3, 1); (1, 0); (4, 0); (3, 2); (2, 4)]

(* == the way through a maze *)
let maze = [|"S.#"; "..#"; "#.E"|]
let solve () =
  let q = Queue.create () and seen = Hashtbl.create 9 in
  let visit (r, c) path =
    if r >= 0 && c >= 0 && r < 3 && c < 3 && maze.(r).[c] <> '#' && not (Hashtbl.mem seen (r, c))
    then (Hashtbl.add seen (r, c) (); Queue.add ((r, c), path) q) in
  let rec go () =
    let ((r, c), path) = Queue.take q in
    if maze.(r).[c] = 'E' then path else (visit (r + 1, c) (path ^ "D"); visit (r, c + 1) (path ^ "R"); go ()) in
  visit (0, 0) ""; go ()
;; solve ()

(* == the Josephus circle *)
let survivor n k =
  let q = Queue.of_seq (List.to_seq (List.init n succ)) in
  while Queue.length q > 1 do
    for _ = 2 to k do Queue.add (Queue.take q) q done;
    Printf.printf "%d " (Queue.take q)
  done;
  Queue.peek q
;; survivor 7 3

(* == tasks that take turns *)
let tasks : (unit -> unit) Queue.t = Queue.create ()
let rec count name n () = if n > 0 then (Printf.printf "%s%d " name n; Queue.add (count name (n - 1)) tasks)
;; Queue.add (count "a" 3) tasks; Queue.add (count "b" 2) tasks; while true do Queue.take tasks () done

(* == a tree level by level *)
type tree = Leaf | Node of tree * int * tree
let levels t =
  let now = Queue.create () and next = Queue.create () in
  Queue.add t now;
  while not (Queue.is_empty now) do
    Queue.iter (function Leaf -> () | Node (l, x, r) -> print_int x; Queue.add l next; Queue.add r next) now;
    print_newline ();
    Queue.clear now;
    Queue.transfer next now
  done
;; levels (Node (Node (Leaf, 2, Node (Leaf, 4, Leaf)), 1, Node (Leaf, 3, Leaf)))

(* == balanced brackets *)
let balanced s =
  let st = Stack.create () in
  String.for_all (function
    | '(' -> Stack.push ')' st; true
    | '[' -> Stack.push ']' st; true
    | ')' | ']' as c -> Stack.pop_opt st = Some c
    | _ -> true) s && Stack.is_empty st
;; List.map balanced ["([a])[]"; "(]"; "(("; ")"]

(* == a postfix calculator that runs out of operands *)
let rpn text =
  let s = Stack.create () in
  let binary f = let b = Stack.pop s in let a = Stack.pop s in Stack.push (f a b) s in
  String.split_on_char ' ' text |> List.iter (function
    | "+" -> binary ( + ) | "-" -> binary ( - ) | "*" -> binary ( * )
    | n -> Stack.push (int_of_string n) s);
  Stack.top s
;; print_int (rpn "3 4 + 2 * 5 -"); rpn "1 +"

(* == towers of Hanoi on stacks *)
let pegs = Array.init 3 (fun _ -> Stack.create ())
let rec move n a b c = if n > 0 then (move (n - 1) a c b; Stack.push (Stack.pop pegs.(a)) pegs.(b); move (n - 1) c b a)
;; for d = 3 downto 1 do Stack.push d pegs.(0) done; move 3 0 2 1; Array.map (fun p -> List.of_seq (Stack.to_seq p)) pegs

(* == run-length encoding into a buffer *)
let encode s =
  let b = Buffer.create 16 and run = ref 0 in
  String.iteri (fun i c ->
    incr run;
    if i + 1 = String.length s || s.[i + 1] <> c then (Printf.bprintf b "%d%c" !run c; run := 0)) s;
  Buffer.contents b
;; encode "aaabccdd"

(* == a lexer with a buffer *)
type token = Num of int | Op of char
let lex s =
  let digits = Buffer.create 4 and tokens = Queue.create () in
  let finish () =
    if Buffer.length digits > 0 then Queue.add (Num (int_of_string (Buffer.contents digits))) tokens;
    Buffer.clear digits in
  String.iter (function '0' .. '9' as c -> Buffer.add_char digits c | ' ' -> finish () | c -> finish (); Queue.add (Op c) tokens) s;
  finish ();
  List.rev (Queue.fold (Fun.flip List.cons) [] tokens)
;; lex "12 +345*(6)"

(* == an interpreter with its variables in a table *)
type expr = Int of int | Var of string | Bin of (int -> int -> int) * expr * expr
type stmt = Set of string * expr | While of expr * stmt list | Print of expr
let run program =
  let vars = Hashtbl.create 8 and out = Buffer.create 8 in
  let rec eval = function Int n -> n | Var x -> Hashtbl.find vars x | Bin (f, a, b) -> f (eval a) (eval b) in
  let rec exec = function
    | Set (x, e) -> Hashtbl.replace vars x (eval e)
    | While (e, body) -> while eval e <> 0 do List.iter exec body done
    | Print e -> Buffer.add_string out (string_of_int (eval e) ^ ";") in
  List.iter exec program;
  Buffer.contents out
;; run [Set ("n", Int 4); Set ("f", Int 1);
        While (Var "n", [Set ("f", Bin (( * ), Var "f", Var "n")); Set ("n", Bin (( - ), Var "n", Int 1)); Print (Var "f")])]

(* == a lazy table of costly values *)
let squares = Array.init 3 (fun i -> Lazy.from_fun (fun () -> Printf.printf "computing %d\n" i; i * i))
;; let sum = Lazy.force squares.(2) + Lazy.force squares.(2) in (sum, Array.map Lazy.is_val squares)

(* == primes from an endless sequence *)
let rec sieve s () = match s () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (p, rest) -> Seq.Cons (p, sieve (Seq.filter (fun n -> n mod p <> 0) rest))
let rec from n () = Seq.Cons (n, from (n + 1))
let rec first n s = if n = 0 then [] else match s () with Seq.Nil -> [] | Seq.Cons (x, rest) -> x :: first (n - 1) rest
;; first 6 (sieve (from 2))

(* == list functions with labels *)
open StdLabels
let initials names = List.filter names ~f:(String.starts_with ~prefix:"Dr ") |> List.map ~f:(String.sub ~pos:3 ~len:1)
;; String.concat ~sep:"." (initials ["Dr No"; "Mr X"; "Dr Who"]), Array.fold_left [|1; 2|] ~init:10 ~f:( - )

(* == options and results with defaults *)
let parse s = Option.to_result ~none:("not a number: " ^ s) (int_of_string_opt s)
let show = Result.fold ~ok:string_of_int ~error:String.uppercase_ascii
;; List.map (fun s -> show (parse s)) ["12"; "x"], Result.value (parse "") ~default:0, Option.fold ~none:0 ~some:succ (Some 1)
