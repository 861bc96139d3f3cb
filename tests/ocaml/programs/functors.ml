(* == a functor that adds one *)
module type X = sig val x : int end
module Inc (M : X) = struct let x = M.x + 1 end
module A = struct let x = 0 end
module B = Inc (A)
module C = Inc (B)
module D = Inc (Inc (Inc (A)));;
A.x, B.x, C.x, D.x

(* == a functor written with the keyword *)
module Add = functor (M : sig val x : int end) -> struct let add y = M.x + y end
module Add2 = Add (struct let x = 2 end)
module Add3 = Add (struct let x = 3 let unused = true end);;
Add2.add (Add3.add 1)

(* == a functor checked against a type *)
module type X = sig val x : int end
module type Adder = sig val add : int -> int end
module Add (M : X) = struct let base = M.x let add y = base + y end
module Checked : X -> Adder = Add
module Also : functor (M : X) -> Adder = Add
module A = Checked (struct let x = 1 end)
module B = Also (struct let x = 2 end)
let base = 100;;
A.(add base), B.add 0

(* == a functor of two parameters *)
module type V = sig val v : int end
module Sub (A : V) (B : V) = struct let v = A.v - B.v end
module Ten = struct let v = 10 end
module One = struct let v = 1 end
module Nine = Sub (Ten) (One)
module Back = Sub (struct let v = 2 end) (Sub (One) (Ten));;
Nine.v, Back.v

(* == arguments with the names of the other parameters *)
module type V = sig val v : int end
module Sub (A : V) (B : V) = struct let v () = A.v - B.v end
module A = struct let v = 10 end
module B = struct let v = 1 end
module C = Sub (B) (A);;
C.v (), A.v

(* == a functor applied in two goes *)
module type V = sig val v : int end
module Pair = functor (A : V) (B : V) -> struct let both = A.v, B.v end
module M = struct let v = 1 end
module WithOne = Pair (M)
module M = struct let v = 2 end
module P = WithOne (M);;
P.both

(* == a generative functor *)
module Fresh () = struct
  let count = ref 0
  let next () = incr count; !count
end
module A = Fresh ()
module B = Fresh ()
let _ = A.next ()
let _ = A.next ();;
A.next (), B.next ()

(* == a functor's body runs at each application *)
module Loud (M : sig val name : string end) = struct
  let () = print_string M.name;;
  print_string "!"
end
let () = print_string "start "
module A = Loud (struct let name = "a" end)
module _ = Loud (struct let name = "b" end);;
0

(* == a set of ordered things *)
module type Ordered = sig type t val compare : t -> t -> int end
module type Set = sig
  type elt
  type t
  val empty : t
  val add : elt -> t -> t
  val elements : t -> elt list
end
module Make (O : Ordered) : Set with type elt = O.t = struct
  type elt = O.t
  type t = elt list
  let empty = []
  let rec add x = function
    | [] -> [x]
    | h :: t as l -> let c = O.compare x h in if c = 0 then l else if c < 0 then x :: l else h :: add x t
  let elements s = s
end
module Up = Make (Int)
module Down = Make (struct type t = string let compare a b = compare b a end);;
Up.(empty |> add 2 |> add 1 |> add 2 |> elements), Down.(empty |> add "a" |> add "b" |> elements)

(* == a search tree as a dictionary *)
module Dict (K : Map.OrderedType) = struct
  type 'v t = Leaf | Node of 'v t * K.t * 'v * 'v t
  let rec add k v = function
    | Leaf -> Node (Leaf, k, v, Leaf)
    | Node (l, k', v', r) ->
      if K.compare k k' < 0 then Node (add k v l, k', v', r) else Node (l, k', v', add k v r)
  let rec find k = function
    | Leaf -> raise Not_found
    | Node (l, k', v, r) -> match K.compare k k' with 0 -> v | c -> find k (if c < 0 then l else r)
end
module D = Dict (String)
let d : int Dict(String).t = D.(Leaf |> add "m" 1 |> add "a" 2);;
D.find "a" d, (try D.find "z" d with Not_found -> 0)

(* == one suite for two stacks *)
exception Empty
module type Stack = sig
  type 'a t
  val empty : 'a t
  val push : 'a -> 'a t -> 'a t
  val peek : 'a t -> 'a
end
module Listed = struct
  type 'a t = 'a list
  let empty = []
  let push = List.cons
  let peek = function [] -> raise Empty | x :: _ -> x
end
module Linked = struct
  type 'a t = E | S of 'a * 'a t
  let empty = E
  let push x s = S (x, s)
  let peek = function E -> raise Empty | S (x, _) -> x
end
module Suite (S : Stack) = struct
  let results = [S.(empty |> push 1 |> peek) = 1; try S.(peek empty) with Empty -> true]
end
module A = Suite (Listed)
module B = Suite (Linked);;
A.results @ B.results

(* == the exception of a parameter *)
module type S = sig exception Empty val get : unit -> int end
module Check (M : S) = struct
  let raises = try ignore (M.get ()); false with e -> e = M.Empty
  let fail () = raise M.Empty
end
module Good = struct exception Empty let get () = raise Empty end
module Bad = struct exception Empty let get () = raise Good.Empty end
module G = Check (Good)
module B = Check (Bad);;
if G.raises && not B.raises then B.fail () else 0

(* == the exception of a functor *)
module Make (Limit : sig val most : int end) = struct
  exception Over of int
  let check n = if n > Limit.most then raise (Over n) else n
end
module Small = Make (struct let most = 1 end)
let caught = try Small.check 2 with Small.Over n -> n + 1;;
Small.check caught

(* == a functor that extends its argument *)
module type Set = sig type t val empty : t val add : int -> t -> t val size : t -> int end
module WithOfList (S : Set) = struct
  include S
  let of_list l = List.fold_right add l empty
end
module Bag = struct type t = int list let empty = [] let add = List.cons let size = List.length end
module Big = WithOfList (Bag);;
Big.size (Big.add 0 (Big.of_list [1; 2]))

(* == including an application *)
module Twice (M : sig val f : int -> int end) = struct let twice x = M.f (M.f x) end
module Succ = struct
  module Core = struct let f = succ end
  include Core
  include Twice (Core)
  let four x = twice (twice x)
end
include Twice (struct let f x = x * 3 end);;
Succ.f 0, Succ.four 0, twice 1

(* == a functor opens its parameter *)
module type Ring = sig type t val one : t val ( + ) : t -> t -> t val ( * ) : t -> t -> t end
module Poly (R : Ring) = struct
  open R
  let eval x = x * x + x + one
end
module I = Poly (struct type t = int let one = 1 let ( + ) = ( + ) let ( * ) = ( * ) end)
module B = Poly (struct type t = bool let one = false let ( + ) = ( || ) let ( * ) = ( && ) end);;
I.eval 3, B.eval true

(* == fractions over any ring *)
module type Ring = sig type t val mul : t -> t -> t val add : t -> t -> t val show : t -> string end
module Fractions (R : Ring) : Ring with type t = R.t * R.t = struct
  type t = R.t * R.t
  let mul (a, b) (c, d) = R.(mul a c, mul b d)
  let add (a, b) (c, d) = R.(add (mul a d) (mul c b), mul b d)
  let show (a, b) = R.show a ^ "/" ^ R.show b
end
module Q = Fractions (struct include Int let show = to_string end)
module QQ = Fractions (Q);;
Q.(show (add (1, 2) (1, 3))), QQ.show (QQ.mul ((1, 2), (3, 4)) ((1, 2), (1, 1)))

(* == a functor inside a module *)
module Tools = struct
  let factor = 10
  module type S = sig val n : int end
  module Scale (M : S) = struct let n = factor * M.n end
end
let factor = 0
module A = Tools.Scale (struct let n = 2 end)
open Tools
module B = Scale (A);;
A.n, B.n

(* == a functor inside a functor *)
module type N = sig val n : int end
module Outer (A : N) = struct
  let base = A.n * 100
  module Inner (B : N) = struct let n = base + A.n + B.n end
  module Own = Inner (A)
end
module O = Outer (struct let n = 1 end)
module I = O.Inner (struct let n = 20 end);;
O.Own.n, I.n

(* == a parameter with a module inside *)
module type Graph = sig
  module Node : sig type t val show : t -> string end
  val nodes : Node.t list
end
module Print (G : Graph) = struct
  module N = G.Node
  let all = String.concat "," (List.map N.show G.nodes)
end
module P = Print (struct
  module Node = struct type t = int let show = string_of_int end
  let nodes = [1; 2]
end);;
P.all

(* == a module replaced by a functor of itself *)
module Double (M : sig val x : int val f : int -> int end) = struct
  let x = 2 * M.x
  let f n = M.f (M.f n) + M.x
end
module M = struct let x = 1 let f = succ end
module First = M
module M = Double (M)
module Second = M
module M = Double (M);;
First.x, Second.x, M.x, Second.f 0, M.f 0

(* == a functor applied inside a function *)
module Sort (O : sig val before : int -> int -> bool end) = struct
  let rec insert x = function h :: t when O.before h x -> h :: insert x t | l -> x :: l
  let sort l = List.fold_right insert l []
end
let sort_by key l =
  let module S = Sort (struct let before a b = key a < key b end) in
  S.sort l
let down l = let open Sort (struct let before = ( > ) end) in sort l;;
sort_by abs [-3; 1; 2], down [1; 3; 2]

(* == a local functor *)
let f k =
  let module Add (M : sig val n : int end) = struct let n = M.n + k end in
  let module A = Add (struct let n = 1 end) in
  let module B = Add (A) in
  B.n;;
f 10, f 20

(* == a functor that only passes its argument on *)
module type N = sig val n : int end
module Same (M : N) = M
module Next (M : N) = struct let n = M.n + 1 end
module Skip (M : N) = Next (Next (Same (M)))
module A = Skip (struct let n = 0 end);;
A.n

(* == a functor keeps the names of its own time *)
let step = 1
module Base = struct let start = 10 end
module F (M : sig end) = struct let get () = Base.start + step include Base end
let step = 2
module Base = struct let start = 20 end
module A = F (struct end);;
A.get (), A.start, Base.start + step

(* == a parameter's constructors and fields *)
module type Cards = sig
  type suit = Clubs | Hearts
  type card = { rank : int; suit : suit }
  val best : card
end
module Rules (C : Cards) = struct
  open C
  let beats = { suit = Clubs; rank = 9 } > best
  let red = match best.suit with C.Hearts -> true | Clubs -> false
end
module R = Rules (struct
  type suit = Clubs | Hearts
  type card = { rank : int; suit : suit }
  let best = { rank = 5; suit = Hearts }
end);;
R.beats, R.red

(* == a monad's derived functions *)
module type Monad = sig type 'a t val return : 'a -> 'a t val bind : 'a t -> ('a -> 'b t) -> 'b t end
module Derive (M : Monad) = struct
  let ( let* ) = M.bind
  let pair a b = let* x = a in let* y = b in M.return (x, y)
end
module L = Derive (struct type 'a t = 'a list let return x = [x] let bind l f = List.concat_map f l end)
module O = Derive (struct type 'a t = 'a option let return = Option.some let bind = Option.bind end);;
L.pair [1; 2] ['a'], O.(let* x = pair (Some 1) (Some 2) in Some (fst x))

(* == sharing a module between signatures *)
module type Key = sig val width : int end
module type Table = sig module K : Key val size : int end
module Make (Key : Key) : Table with module K = Key = struct module K = Key let size = 2 * K.width end
module Bare (Key : Key) : Table with module K := Key = struct let size = Key.width end
module W = struct let width = 4 end
module T = Make (W)
module B = Bare (W);;
T.K.width, T.size, B.size

(* == a functor that catches and raises its argument's exceptions *)
module type Source = sig exception Empty exception Bad of int val next : int -> int end
module Safe (S : Source) = struct
  let next n = try S.next n with S.Empty -> 0 | S.Bad k -> k
  let fail n = raise (S.Bad n)
end
module Twice (T : Source) = struct
  module Inner = Safe (T)
  let next n = Inner.next (Inner.next n)
end
module A = struct
  exception Empty
  exception Bad of int
  let next n = if n = 0 then raise Empty else if n < 0 then raise (Bad (-n)) else n - 1
end
module B = struct include A exception Empty end
module SA = Safe (A)
module SB = Safe (B)
module TA = Twice (A);;
SA.next 0, TA.next (-5), (try SB.next 0 with A.Empty -> 9), (try SA.fail 3 with A.Bad k -> k)
