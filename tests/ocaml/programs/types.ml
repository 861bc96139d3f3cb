(* == annotations everywhere *)
let rec sum : int list -> int = function [] -> 0 | h :: t -> h + sum t
let first ((a, _) : 'a * 'b) : 'a = a
let (limit : int) = 3
let scale (k : float) ((x : float), (y : float)) : float * float = k *. x, k *. y
let none : _ option = None
let twice = fun (f : 'a -> 'a) (x : 'a) : 'a -> f (f x);;
sum ([1; 2; limit] : int list), first (1, ()), scale 2. (1., 2.), (none : int option), twice succ 0

(* == annotations inside patterns *)
let f = function ((x : int) :: _ : int list) -> x | ([] : int list) -> 0
let g (Some x | Some x : int option) = x
let (a, b) : int * string = 1, "b";;
f [4], g (Some 1), a, b, (match 1, 2 with (x, y : int * int) -> x + y)

(* == polymorphic recursion by annotation *)
type 'a nested = Flat of 'a | Nest of ('a * 'a) nested
let rec depth : 'a. 'a nested -> int = function Flat _ -> 0 | Nest n -> 1 + depth n;;
depth (Nest (Nest (Flat ((1, 2), (3, 4)))))

(* == a typed interpreter by annotation *)
type _ term = Int : int -> int term | Zero : int term -> bool term
            | If : bool term * 'a term * 'a term -> 'a term
let rec eval : type a. a term -> a = function
  | Int n -> n
  | Zero t -> eval t = 0
  | If (c, a, b) -> if eval c then eval a else eval b;;
eval (If (Zero (Int 1), Int 2, Int 3))

(* == locally abstract types *)
let pick (type a) (x : a) (y : a) = if x < y then x else y;;
pick "b" "a"

(* == synonyms and several parameters *)
type name = string
type ('k, 'v) table = ('k * 'v) list
type point = float * float and path = point list
type 'a predicate = 'a -> bool
let keys (t : (name, int) table) : name list = List.map fst t
let even : int predicate = fun n -> n mod 2 = 0;;
keys ["a", 1; "b", 2], even 3

(* == types that refer to each other *)
type 'a node = { value : 'a; next : 'a chain }
and 'a chain = End | Link of 'a node
let rec total = function End -> 0 | Link { value; next } -> value + total next;;
let c = Link { next = Link { value = 2; next = End }; value = 1 } in total c, c

(* == a type declared again *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
let rec size = function Leaf -> 0 | Node (l, _, r) -> size l + 1 + size r
let n = size (Node (Leaf, 1, Leaf))
type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree
let rec leaves = function Leaf x -> [x] | Node (l, r) -> leaves l @ leaves r;;
leaves (Node (Leaf n, Leaf 2))

(* == an option type of one's own *)
type 'a option = Some of 'a | None
let default d = function Some x -> x | None -> d;;
default 1 None, compare (Some 1) None, List.sort compare [None; Some 2]

(* == records that share a field *)
type a = { x : int; y : int }
type b = { y : int; x : int; z : int }
let p = { y = 1; x = 2 }
let q = { x = 1; y = 2; z = 3 };;
p, q, q.z

(* == field punning *)
type person = { name : string; age : int; }
let make name age = { name; age }
let birthday ({ age; _ } as p) = { p with age = age + 1 }
let rename p name = { p with name }
let describe { name = n; age } = n ^ " is " ^ string_of_int age;;
describe (birthday (make "Ann" 9)), rename (make "A" 1) "B", (make "C" 2).age

(* == a polymorphic record *)
type ('a, 'b) pair = { fst : 'a; snd : 'b }
let swap { fst; snd } = { fst = snd; snd = fst }
let p = { fst = 1; snd = "x" };;
swap p, fst (p.snd, p.fst), { p with snd = 2.5 }

(* == a record with a polymorphic field *)
type id = { apply : 'a. 'a -> 'a }
let both { apply } = apply 1, apply "a";;
both { apply = fun x -> x }

(* == closed and open sets of tags *)
type colour = [ `Red | `Green | `Rgb of int * int * int ]
let brightness : [< colour ] -> int = function `Red | `Green -> 85 | `Rgb (r, g, b) -> (r + g + b) / 3
let sign n : [> `Neg | `Pos ] = if n < 0 then `Neg else `Pos;;
brightness (`Rgb (1, 2, 6)), (`Red :> colour), sign (-1), `Some (-1), `a

(* == constructors that take one tuple *)
type t = One of (int * int) | Two of int * int | Unit of unit | Fn of (int -> int)
let total = function One p -> fst p + snd p | Two (a, b) -> a + b | Unit () -> 0 | Fn f -> f 1
let is_two = function Two _ -> true | _ -> false;;
List.map total [One (1, 2); Two (3, 4); Unit (); Fn succ], One (1, 2), Unit (), is_two (Two (0, 0))

(* == attributes *)
[@@@warning "-8"]
type t = A | B [@@deriving show]
let[@inline] flip = function A -> B | B -> A
let rec count n = if n = 0 then A else (count [@tailcall]) (n - 1) [@@warning "-32"];;
flip (count 2)

(* == exceptions that carry data *)
exception Empty
exception Bad of { line : int; why : string }
exception Pair of int * string
let check = function 0 -> raise Empty | 1 -> raise (Pair (1, "one")) | n -> raise (Bad { line = n; why = "big" })
let report n = try check n with Empty -> "empty" | Pair (_, s) | Bad { why = s; _ } -> s;;
print_string (String.concat "," (List.map report [0; 1; 2]));;
check 1

(* == a local exception *)
let product l =
  let exception Zero in
  try List.fold_left (fun p x -> if x = 0 then raise Zero else p * x) 1 l with Zero -> 0
let find_first p l =
  let exception Found of int in
  match List.iter (fun x -> if p x then raise (Found x)) l with
  | () -> None
  | exception Found x -> Some x;;
product [2; 0; 3], product [2; 3], find_first (fun x -> x > 1) [1; 2; 3]

(* == results and either *)
let parse s = match int_of_string_opt s with Some n -> Result.Ok n | None -> Result.Error s
let split l = List.partition_map (function Ok n -> Either.Left n | Error s -> Either.Right s) l;;
split (List.map parse ["1"; "x"; "3"]), Option.Some 1 = Option.some 1
