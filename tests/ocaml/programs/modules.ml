(* == a module of list helpers *)
module Lists = struct
  let rec sum = function [] -> 0 | h :: t -> h + sum t
  let mean l = sum l / List.length l
  let primes = [2; 3; 5; 7]
end;;
Lists.sum Lists.primes, Lists.(mean primes)

(* == a stack behind a signature *)
module type STACK = sig
  type 'a t
  exception Empty
  val empty : 'a t
  val push : 'a -> 'a t -> 'a t
  val peek : 'a t -> 'a
  val pop : 'a t -> 'a t
end
module ListStack : STACK = struct
  type 'a t = 'a list
  exception Empty
  let empty = []
  let push = List.cons
  let peek = function [] -> raise Empty | x :: _ -> x
  let pop = function [] -> raise Empty | _ :: s -> s
end;;
ListStack.(empty |> push 1 |> push 2 |> pop |> peek)

(* == the exception of a module reaches the top *)
module ListStack = struct
  exception Empty
  let peek = function [] -> raise Empty | x :: _ -> x
end;;
ListStack.peek [] + 1

(* == two modules with an exception of one name *)
module A = struct exception Empty let fail () = raise Empty end
module B = struct exception Empty let fail () = raise Empty end
exception Empty
let who f = try f () with Empty -> "top" | B.Empty -> "b" | A.Empty -> "a";;
who A.fail, who B.fail, who (fun () -> raise Empty)

(* == a constructor and an exception of one name *)
module Heap = struct
  exception Empty
  type t = Empty | Node of int * t
  let top = function Empty -> raise Empty | Node (x, _) -> x
  let top_or d h = try top h with Empty -> d
end;;
Heap.top_or 7 Heap.Empty, (try Heap.top Heap.Empty with Heap.Empty -> 8)

(* == a stack of variants that counts its size *)
module Sized = struct
  type 'a t = Bottom | On of { top : 'a; size : int; below : 'a t }
  let size = function Bottom -> 0 | On { size; _ } -> size
  let push top below = On { below; top; size = size below + 1 }
end;;
Sized.size (Sized.push 'a' (Sized.push 'b' Sized.Bottom))

(* == a queue of two lists *)
module Batched : sig
  type 'a t
  val empty : 'a t
  val add : 'a -> 'a t -> 'a t
  val take : 'a t -> ('a * 'a t) option
end = struct
  type 'a t = { front : 'a list; back : 'a list }
  let empty = { front = []; back = [] }
  let settle = function { front = []; back } -> { front = List.rev back; back = [] } | q -> q
  let add x q = settle { q with back = x :: q.back }
  let take q = match q.front with [] -> None | x :: front -> Some (x, settle { q with front })
end
let rec drain q = match Batched.take q with None -> [] | Some (x, q) -> x :: drain q;;
drain Batched.(empty |> add 1 |> add 2 |> add 3)

(* == a module of one's own called Map *)
module type Map = sig
  type ('k, 'v) t
  val empty : ('k, 'v) t
  val insert : 'k -> 'v -> ('k, 'v) t -> ('k, 'v) t
  val bindings : ('k, 'v) t -> ('k * 'v) list
end
module Map : Map = struct
  type ('k, 'v) t = ('k * 'v) list
  let empty = []
  let insert k v m = (k, v) :: m
  let keys m = List.(m |> map fst |> sort_uniq Stdlib.compare)
  let bindings m = List.map (fun k -> k, List.assoc k m) (keys m)
end;;
Map.(empty |> insert "b" 1 |> insert "a" 2 |> insert "b" 3 |> bindings)

(* == a set as a function *)
module FunSet = struct
  let empty _ = false
  let add x s y = x = y || s y
  let mem x s = s x
end
let s = FunSet.(add 1 (add 2 empty));;
List.map (fun x -> FunSet.mem x s) [1; 2; 3]

(* == nested modules *)
module Geometry = struct
  let unit = 10
  module Square = struct
    let area s = s * s * unit
    module Unit = struct let area = area 1 end
  end
  let twice = 2 * Square.Unit.area
end;;
Geometry.Square.area 2, Geometry.Square.Unit.area, Geometry.twice

(* == a later open hides an earlier one *)
module M = struct let x = 1 let y = 2 end
module N = struct let x = 3 end
let y = 0 and z = 4
open M
open N
let a = x, y, z
let x = 5;;
a, x, M.(x), (let open N in x), M.(fun x -> x + y) 10

(* == a module defined again from its old self *)
module M = struct let x = 1 let f n = n + x end
module M = struct let x = 10 let y = M.x + x let f n = M.f n * x end;;
M.x, M.y, M.f 1

(* == an alias keeps the old module *)
module M = struct let x = 1 let f () = "old" end
module Old = M
module M = struct let x = 2 let f () = "new" end
module Middle = M
module M = struct let x = 3 end;;
Old.x, Middle.x, M.x, Old.f (), Middle.f ()

(* == an open keeps the old module *)
module M = struct let x = 1 end
open M
module M = struct let x = 2 end;;
x, M.x

(* == a module extends its old self *)
module M = struct let a = 1 let b = 2 end
module M = struct include M let b = b + 10 let c = a + b end;;
M.a, M.b, M.c

(* == an inner module keeps a name that is defined again *)
module Outer = struct
  module In = struct let v = 1 end
  module Kept = In
  module Again = struct module In = struct let v = 2 end let both = Kept.v, In.v end
  let v = 3
  let v = v + 1
end;;
Outer.Again.both, Outer.v

(* == extending the library's List *)
module List = struct
  let length _ = -1
  include List
  let rec last = function [x] -> x | _ :: t -> last t | [] -> failwith "last"
  let map f l = rev (map f l)
end;;
List.last (List.map succ [1; 2; 3]), List.length [1], Stdlib.List.map succ [1; 2]

(* == short names for the library *)
module L = List
module S = Stdlib.String
module Both = struct module Text = S end;;
L.map S.length ["a"; "bc"], Both.Text.uppercase_ascii "a", L.(rev [1; 2])

(* == a Stack and a Queue of one's own *)
module Stack = struct let push x s = x :: s let create () = [] end
module Queue = struct exception Empty let pop = function [] -> raise Empty | x :: _ -> x end;;
Queue.pop (Stack.push 1 (Stack.create ())), (try Queue.pop [] with Queue.Empty -> 0)

(* == include against open *)
module M = struct let x = 1 end
module Including = struct include M let y = x + 1 end
module Opening = struct open M let y = x + 2 end
let x = 100;;
Including.(x + y), Opening.(x + y)

(* == a ring of integers with its own operators *)
module type Ring = sig
  type t
  val zero : t
  val one : t
  val ( + ) : t -> t -> t
  val ( * ) : t -> t -> t
  val ( ~- ) : t -> t
  val to_string : t -> string
end
module IntRing : Ring = struct
  type t = int
  let zero = 0
  let one = 1
  let ( + ) = Stdlib.( + )
  let ( * ) = Stdlib.( * )
  let ( ~- ) = Stdlib.( ~- )
  let to_string = string_of_int
end;;
IntRing.(to_string ((one + one) * ~-(one + one + one) + zero)), 1 + 2

(* == a minus sign means the module's negation *)
module V = struct
  let ( ~- ) (x, y) = (0 - x, 0 - y)
  let ( + ) (a, b) (c, d) = (a + c, b + d)
  let ( - ) u v = u + -v
end;;
V.((5, 5) - (1, 2)), V.( + ) (1, 1) (2, 2)

(* == a field includes a ring *)
module type Ring = sig type t val one : t val add : t -> t -> t end
module type Field = sig include Ring val div : t -> t -> t end
module FloatRing = struct type t = float let one = 1. let add = ( +. ) end
module FloatField : Field with type t = float = struct include FloatRing let div = ( /. ) end;;
FloatField.(div one (add one 3.))

(* == destructive substitution in a signature *)
module type Show = sig type t val show : t -> string end
module type Eq = sig type t val equal : t -> t -> bool end
module type Both = sig type t include Show with type t := t include Eq with type t := t end
module B : Both with type t = bool = struct
  type t = bool
  let show = string_of_bool
  let equal = ( = )
end;;
B.show (B.equal true false)

(* == a hidden helper does not hide an outer name *)
let helper = 1
module M : sig val answer : int end = struct let helper = 41 let answer = helper + 1 end
open M;;
helper, answer

(* == one module under two signatures *)
module Impl = struct let a = 1 let b = 2 end
module A = (Impl : sig val a : int end)
module B : sig val b : int end = Impl
let a = 10 and b = 20;;
A.(a + b), B.(a + b)

(* == the type of a module *)
module Impl = struct let secret = 2 let double x = secret * x end
module Small : sig val double : int -> int end = Impl
module type S = sig include module type of Small val four : int end
module Big : S = struct include Impl let four = double 2 end
let secret = 0;;
Big.(double four + secret)

(* == the type of a library module *)
module Text : sig include module type of String val shout : string -> string end = struct
  include String
  let shout s = uppercase_ascii s ^ "!"
end;;
Text.shout (Text.trim " hi "), Text.length "abc"

(* == a local module *)
let scale k l =
  let module S = struct
    let factor = k * 2
    let apply x = factor * x
  end in
  List.map S.apply l;;
scale 1 [1; 2], scale 3 [1]

(* == a local module hides a global one for a while *)
module M = struct let x = 1 end
let f () = let module Old = M in let module M = struct let x = 2 end in Old.x, M.x;;
f (), M.x

(* == a local module with a type, an exception and an effect *)
let find p l =
  let module Search = struct
    type answer = No | Yes of int
    exception Found of int
    ;; print_string "searching "
  end in
  match List.iter (fun x -> if p x then raise (Search.Found x)) l with
  | () -> Search.No = Search.Yes 0
  | exception Search.Found x -> x > 2;;
find (fun x -> x > 2) [1; 3], find (fun _ -> false) [1]

(* == opening a structure *)
let x = 1
open (struct let x = 2 let y = 3 end : sig val y : int end)
module M = struct
  let z = 4
  open struct let z = 5 end
  let w = z
end;;
x, y, M.z, M.w, (let open struct let x = 6 end in x)

(* == including at the top level *)
let b = 0
include struct let a = 1 end
include (struct let b = 2 let c = 3 end : sig val c : int end)
include List;;
a, b, c, length [a]

(* == a module runs its phrases in order *)
let () = print_string "a"
module M = struct
  let () = print_string "b"
  let x = print_string "c"; 1;;
  print_string "d";;
  module _ = struct let () = print_string "e" end
end
let () = print_string "f";;
M.x

(* == patterns define members *)
module P = struct
  let a, b = 1, 2
  let (Ok c | Error c) = Error 3
  let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
  let a = b and b = a
end;;
P.a, P.b, P.c, P.even 4

(* == constructors compare as their own module declares them *)
module Up = struct type t = Low | High end
module Down = struct type t = High | Low end
open Up;;
Low < High, Down.Low < Down.High, Down.(compare High Low)

(* == fields are in the order of their own module *)
module A = struct type t = { x : int; y : int } end
module B = struct type t = { y : int; x : int } end;;
{ A.x = 1; y = 2 } < { A.x = 2; y = 1 }, B.{ x = 1; y = 2 } < B.{ x = 2; y = 1 }

(* == modules in patterns *)
module Shape = struct
  type t = Dot | Box of { w : int; h : int }
  type point = { px : int; py : int }
end
let area = function Shape.Dot -> 0 | Shape.(Box { w; h }) -> w * h
let sum { Shape.px; py } = px + py
let first Shape.{ px; _ } = px
let p = let px = 3 in { Shape.px; py = 4 };;
area (Shape.Box { w = 2; h = 3 }), sum p, first p, p.Shape.py

(* == an option monad *)
module type Monad = sig
  type 'a t
  val return : 'a -> 'a t
  val ( >>= ) : 'a t -> ('a -> 'b t) -> 'b t
end
module Maybe : Monad with type 'a t = 'a option = struct
  type 'a t = 'a option
  let return x = Some x
  let ( >>= ) m f = match m with None -> None | Some x -> f x
end
let half n = if n mod 2 = 0 then Some (n / 2) else None;;
Maybe.(return 12 >>= half >>= half), Maybe.(return 6 >>= half >>= half)

(* == binding operators from a module *)
module Syntax = struct
  let ( let* ) = Result.bind
  let ( let+ ) r f = Result.map f r
end
let safe_div a b = if b = 0 then Error "zero" else Ok (a / b)
let f a b = let open Syntax in let* q = safe_div a b in let+ r = safe_div q b in q + r;;
f 8 2, f 8 0

(* == a counter hidden in a module *)
module Counter : sig val next : unit -> int val reset : unit -> unit end = struct
  let count = ref 0
  let next () = incr count; !count
  let reset () = count := 0
end
module Same = Counter
let a = Counter.next ()
let b = Same.next ()
let () = Counter.reset ();;
a, b, Same.next ()

(* == a mutable stack behind a signature *)
module S : sig
  type 'a t
  val make : unit -> 'a t
  val push : 'a -> 'a t -> unit
  val pop : 'a t -> 'a option
end = struct
  type 'a node = { value : 'a; next : 'a node option }
  type 'a t = { mutable top : 'a node option }
  let make () = { top = None }
  let push value s = s.top <- Some { value; next = s.top }
  let pop s = match s.top with None -> None | Some n -> s.top <- n.next; Some n.value
end
let s = S.make ()
let () = for i = 1 to 2 do S.push i s done
let a = S.pop s
let b = S.pop s;;
a, b, S.pop s

(* == a module with its own assignment *)
module Logged = struct
  let ( := ) r v = print_int v; r := v
  let ( ! ) r = !r + 100
end
let r = ref 0
let seen = Logged.(r := 1; !r);;
seen, !r

(* == signatures inside a module *)
module Sigs = struct module type Point = sig val x : int end end
module type Line = sig module A : Sigs.Point module B : Sigs.Point end
module L : Line = struct
  module A = struct let x = 1 let y = 5 end
  module B = struct let x = A.y end
end
let y = 0;;
L.B.x - L.A.(x + y)

(* == an exception under another name *)
module Inner = struct exception Bad of string end
module Outer = struct exception Wrong = Inner.Bad include Inner end
let caught = try raise (Outer.Wrong "a") with Outer.Bad s -> s;;
raise (Outer.Wrong caught)

(* == a tree with a private type *)
module Tree : sig
  type t = private Leaf | Node of t * int * t
  val of_list : int list -> t
end = struct
  type t = Leaf | Node of t * int * t
  let rec add t x = match t with
    | Leaf -> Node (Leaf, x, Leaf)
    | Node (l, v, r) -> if x < v then Node (add l x, v, r) else Node (l, v, add r x)
  let of_list = List.fold_left add Leaf
end
let rec items = function Tree.Leaf -> [] | Node (l, v, r) -> items l @ v :: items r;;
items (Tree.of_list [2; 3; 1])

(* == words that look like the end of a structure *)
module M = struct
  let friend = "end" and append = 'e' and struct' = '"'
  let f x = begin if x then begin 1 end else 2 end (* end *)
end;;
M.friend, M.append, M.struct', M.f true
