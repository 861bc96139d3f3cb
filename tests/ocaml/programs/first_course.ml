(* == factorial *)
let rec fact n = if n <= 1 then 1 else n * fact (n - 1);;
(fact 0, fact 5, fact 20, fact 21)

(* == factorial with an accumulator *)
let fact n =
  let rec go acc = function 0 -> acc | n -> go (acc * n) (n - 1) in
  go 1 n
let _ = fact 10

(* == Fibonacci, slow and fast *)
(** [fib n] is the [n]th Fibonacci number. Requires: [n >= 0]. *)
let rec fib (n : int) : int = match n with 0 | 1 -> n | _ -> fib (n-1) + fib (n-2)
let rec h n pp p = if n = 1 then p else h (n - 1) p (pp + p)
let fib_fast n = if n = 0 then 0 else h n 0 1;;
fib 8, fib_fast 8, fib_fast 91

(* == gcd and lcm *)
let rec gcd a b = if b = 0 then abs a else gcd b (a mod b)
let lcm a b = a / gcd a b * b;;
[gcd 20536 7826; gcd (-12) 18; lcm 4 6]

(* == fast power *)
let rec power b e =
  if e = 0 then 1
  else if e land 1 = 0 then let h = power b (e lsr 1) in h * h
  else b * power b (e - 1);;
power 2 10, power (-3) 3, power 2 62

(* == even and odd *)
let rec even n = n = 0 || odd (n - 1)
and odd n = n <> 0 && even (n - 1);;
(even 10, odd 10, odd 7)

(* == Collatz *)
let rec collatz n = n :: (if n = 1 then [] else if n mod 2 = 0 then collatz (n / 2) else collatz (3 * n + 1));;
collatz 6

(* == Ackermann *)
let rec ack m n = match m, n with
  | 0, n -> n + 1
  | m, 0 -> ack (m - 1) 1
  | m, n -> ack (m - 1) (ack m (n - 1))
in ack 2 2

(* == digits *)
let rec digits n = if n < 10 then [n] else digits (n / 10) @ [n mod 10]
let rec root n = if n < 10 then n else digits n |> List.fold_left (+) 0 |> root;;
digits 3110, root 9_876

(* == valid dates *)
let valid_date d m =
  if m = "Feb" then 1 <= d && d <= 28
  else if List.mem m ["Apr"; "Jun"; "Sept"; "Nov"] then 1 <= d && d <= 30
  else 1 <= d && d <= 31;;
valid_date 29 "Feb", valid_date 30 "Jun", valid_date 0 "Jan"

(* == leap years *)
let leap y = y mod 4 = 0 && not (y mod 100 = 0) || y mod 400 = 0;;
List.map leap [1900; 2000; 2023; 2024]

(* == circles *)
let pi = 4.0 *. atan 1.0
let area r = pi *. r ** 2.
let close_enough a b = abs_float (a -. b) < 1e-5;;
area 1.0, area 2.5, close_enough (area 1.) Float.pi

(* == root mean square *)
let rms x y = sqrt ((x *. x +. y *. y) /. 2.);;
rms 2. 2., rms 7. 42., rms 0. (-0.)

(* == an infix average *)
let ( +/. ) a b = (a +. b) /. 2.;;
1.0 +/. 2.0 +/. 4.0, ( +/. ) 0. 1.

(* == Newton's square root *)
let root x =
  let good g = Float.abs (g *. g -. x) < 0.001 in
  let rec improve g = if good g then g else improve ((g +. x /. g) /. 2.) in
  improve 1.;;
root 2.

(* == a numerical derivative *)
let derive f dx = fun x -> (f (x +. dx) -. f x) /. dx
let cube x = x *. x *. x;;
derive cube 1e-6 2.

(* == how floats print *)
[0.1 +. 0.2; 1e100; 1e15; 1e16; -1.5e-7; 100.; 1. /. 3.; 1. /. 0.; -1. /. 0.; 0. /. 0.; -0.; 5e-324]

(* == negative numbers inside data *)
type t = N of int | F of float | P of int * int;;
(Some (-1), [N (-2); F (-2.5); P (-1, -2); F neg_infinity], -3, Some (Some (-0.)))

(* == integer division rounds to zero *)
[7 / 2; -7 / 2; 7 / -2; 7 mod -2; -7 mod 2; min_int / -1; max_int + 1; - min_int]

(* == number literals *)
0xff + 0o17 + 0b101 + 1_000, 1e3, 2.5E-2, 1_0.0_1

(* == shadowing *)
let x = 1
let f y = x + y
let x = 10
let f y = f y * x;;
let x = x + 1 in f x

(* == simultaneous let *)
let a = 1 and b = 2;;
let a = b and b = a in (a, b)

(* == currying *)
let add x y = x + y
let add5 = add 5
let curry f x y = f (x, y)
let uncurry f (x, y) = f x y;;
add5 1, uncurry add (2, 3), curry fst 'a' "b", (uncurry ( * )) (6, 7)

(* == twice and repeat *)
let double x = 2*x
let square x = x*x
let twice f x = f (f x)
let quad = twice double
let rec repeat f n x = if n = 0 then x else repeat f (n - 1) (f x);;
quad 3, twice twice square 2, repeat double 10 1

(* == application operators *)
let ( $ ) f x = f x
let ( @@ ) f g x = x |> g |> f
let square x = x * x;;
(square $ 2 + 2), (String.length @@ string_of_int) 1000

(* == composition *)
let ( >> ) f g x = g (f x)
let ( % ) f g = fun x -> f (g x)
let pipeline = succ >> ( * ) 2 >> string_of_int;;
pipeline 20, (pred % abs) (-4), List.fold_left (>>) Fun.id [succ; succ; ( ~- )] 0

(* == a partial application is a value *)
let add3 a b c = a + b + c;;
add3 1 2

(* == Church numerals *)
let zero f x = x
let succ n f x = f (n f x)
let plus m n f x = m f (n f x)
let to_int n = n (fun k -> k + 1) 0;;
to_int (plus (succ zero) (succ (succ zero)))

(* == a fixed point *)
let rec fix f x = f (fix f) x
let fact self n = if n = 0 then 1 else n * self (n - 1);;
fix fact 4

(* == continuations *)
let rec sum l k = match l with [] -> k 0 | h :: t -> sum t (fun s -> k (h + s));;
sum [1; 2; 3; 4] string_of_int

(* == days of the week *)
type day = Sun | Mon | Tue | Wed | Thu | Fri | Sat
let weekend = function Sat | Sun -> true | _ -> false;;
weekend Sun, Mon < Fri, max Wed Tue, List.sort compare [Sat; Mon; Thu; Sun]

(* == shapes *)
type point = float * float
type shape =
  | Point of point
  | Circle of point * float (* centre and radius *)
  | Rect of point * point
let area = function
  | Point _ -> 0.0
  | Circle (_, r) -> 3.14 *. (r ** 2.0)
  | Rect ((x1, y1), (x2, y2)) -> let w = x2 -. x1 in let h = y2 -. y1 in w *. h;;
List.map (fun s -> s, area s) [Point (0., 1.); Circle ((0., 0.), 2.); Rect ((-1., -1.), (1., 2.))]

(* == students as records *)
type student = { first_name : string; last_name : string; gpa : float }
let name { first_name; last_name; _ } = first_name ^ " " ^ last_name
let make first_name last_name gpa = { gpa; last_name; first_name }
let s = make "Ada" "Lovelace" 4.0;;
name s, { s with gpa = s.gpa -. 0.5 }

(* == the best record *)
type kind = Normal | Fire | Water
type monster = { name : string; hp : int; kind : kind; }
let rec max_hp = function
  | [] -> None
  | m :: t -> begin
      match max_hp t with
      | None -> Some m
      | Some m' -> Some (if m.hp >= m'.hp then m else m')
    end;;
max_hp [], max_hp [{name = "a"; hp = 78; kind = Fire}; {kind = Water; name = "b"; hp = 79}]

(* == nested records *)
type v = { x : int; y : int }
type body = { pos : v; vel : v }
let move ({ pos = { x; y }; vel } as b) = { b with pos = { x = x + vel.x; y = y + b.vel.y } };;
move (move { pos = { x = 0; y = 0 }; vel = { y = -1; x = 2 } })

(* == dates as triples *)
type date = int * int * int
let is_before ((y1, m1, d1) : date) ((y2, m2, d2) : date) : bool =
  y1 < y2 || (y1 = y2 && m1 < m2) || (y1 = y2 && m1 = m2 && d1 < d2)
let rec earliest = function
  | [] -> None
  | d :: rest -> match earliest rest with Some e when is_before e d -> Some e | _ -> Some d;;
earliest [2020, 3, 1; 2019, 12, 31; 2020, 1, 1]

(* == quadrants *)
type quad = I | II | III | IV
type sign = Neg | Zero | Pos
let sign (x:int) : sign = if x < 0 then Neg else if x = 0 then Zero else Pos
let quadrant : int*int -> quad option = fun (x,y) ->
  match sign x, sign y with
    | Pos, Pos -> Some I
    | Neg, Pos -> Some II
    | Neg, Neg -> Some III
    | Pos, Neg -> Some IV
    | _ -> None;;
List.map quadrant [1, 1; -1, 1; 0, 3; 2, -2]

(* == polymorphic variants *)
let sign x : [> `Neg | `Pos of int | `Zero ] = if x < 0 then `Neg else if x = 0 then `Zero else `Pos x
let size = function `Pos n -> n | `Neg | `Zero -> 0;;
List.sort compare (List.map sign [3; 0; -1; 2]), size (`Pos 4), `Pair (1, `Apple) < `Pair (1, `Banana)

(* == cards *)
type suit = Clubs | Diamonds | Hearts | Spades
type rank = Number of int | Jack | Queen | King | Ace
type card = { suit : suit; rank : rank };;
List.sort compare
  [{suit = Hearts; rank = Number 2}; {rank = Ace; suit = Hearts}; {suit = Clubs; rank = Number 9}]

(* == Peano numbers *)
type nat = Z | S of nat
let rec add a b = match a with Z -> b | S a -> S (add a b)
let rec mul a b = match a with Z -> Z | S a -> add b (mul a b);;
mul (S (S Z)) (S (S Z))

(* == a list type of one's own *)
type 'a mylist = Nil | Cons of 'a * 'a mylist
let rec map f = function Nil -> Nil | Cons (h, t) -> Cons (f h, map f t)
let rec length : 'a mylist -> int = function Nil -> 0 | Cons (_, t) -> 1 + length t;;
let l = Cons (1, Cons (2, Nil)) in map float_of_int l, length l

(* == safe division with bind *)
let ( >>= ) o f = match o with None -> None | Some x -> f x
let return x = Some x
let div a b = if b = 0 then None else Some (a / b);;
(div 100 5 >>= fun x -> div x 2 >>= fun y -> return (x + y)), (div 1 0 >>= return)

(* == results *)
let parse s = match int_of_string_opt s with Some n -> Ok n | None -> Error ("bad: " ^ s)
let positive n = if n > 0 then Ok n else Error "not positive";;
List.map (fun s -> Result.bind (parse s) positive) ["12"; "x"; "-4"], Ok 9 < Error 0

(* == association lists *)
let insert k v lst = (k, v) :: lst
let rec lookup k = function
  | [] -> None
  | (k', v) :: t -> if k = k' then Some v else lookup k t
let d = [] |> insert 1 "one" |> insert 2 "two" |> insert 1 "uno";;
lookup 1 d, lookup 4 d, List.assoc 2 d, List.remove_assoc 1 d

(* == a dictionary as a function *)
let empty _ = None
let add k v d = fun k' -> if k = k' then Some v else d k';;
let d = add "a" 1 @@ add "b" 2 @@ empty in d "b", d "c"

(* == a queue of two lists *)
type 'a queue = { front : 'a list; back : 'a list }
let empty = { front = []; back = [] }
let norm = function { front = []; back } -> { front = List.rev back; back = [] } | q -> q
let push x q = norm { q with back = x :: q.back }
let pop = function { front = []; _ } -> None | { front = h :: front; back } -> Some (h, norm { front; back });;
empty |> push 1 |> push 2 |> push 3 |> pop

(* == streams from thunks *)
type 'a stream = Cons of 'a * (unit -> 'a stream)
let rec from n = Cons (n, fun () -> from (n + 1))
let rec take n (Cons (h, t)) = if n = 0 then [] else h :: take (n - 1) (t ())
let rec filter p (Cons (h, t)) = if p h then Cons (h, fun () -> filter p (t ())) else filter p (t ())
let rec sieve (Cons (p, t)) = Cons (p, fun () -> sieve (filter (fun n -> n mod p <> 0) (t ())));;
take 4 (sieve (from 2))

(* == fractions *)
let rec gcd a b = if b = 0 then a else gcd b (a mod b)
let make n d = let g = gcd n d in n / g, d / g
let ( +/ ) (a, b) (c, d) = make (a * d + c * b) (b * d)
let ( */ ) (a, b) (c, d) = make (a * c) (b * d);;
(1, 2) +/ (1, 3) */ (3, 4)

(* == patterns at the top level *)
let q, r = 17 / 5, 17 mod 5
let (first :: _) as all = [q; r]
let () = assert (first = 3)
let total = List.fold_left ( + ) 0 all

(* == redefining an operator *)
let ( + ) a b = a ^ b
let ( - ) = ( -. );;
"a" + "b" + "c", 3. - 1.

(* == redefining library names *)
let fst (a, _, _) = a
let compare a b = Stdlib.compare b a
let not x = x + 1
let rec length = function [] -> 0 | _ :: t -> 1 + length t;;
fst (1, 2, 3), List.sort compare [1; 3; 2], not 1, length [(); ()]

(* == a record of functions *)
type 'a monoid = { zero : 'a; plus : 'a -> 'a -> 'a }
let total m = List.fold_left m.plus m.zero;;
total { zero = 1; plus = ( * ) } [2; 3; 4], total { zero = ""; plus = (^) } ["a"; "b"]

(* == physical equality on simple values *)
let rec count x = function [] -> 0 | h :: t -> (if h == x then 1 else 0) + count x t;;
count 'a' ['a'; 'b'; 'a'], [1] != [], None == None, 3 != 3

(* == towers of Hanoi *)
let rec hanoi n a b c = if n = 0 then [] else hanoi (n - 1) a c b @ (a, b) :: hanoi (n - 1) c b a;;
hanoi 3 'A' 'B' 'C'

(* == making change *)
let rec ways amount coins =
  match amount, coins with
  | 0, _ -> 1
  | _, [] -> 0
  | n, _ when n < 0 -> 0
  | n, (c :: rest as all) -> ways (n - c) all + ways n rest;;
ways 11 [10; 5; 2]

(* == opening List *)
open List
let evens l = filter (fun x -> x mod 2 = 0) l |> rev;;
evens (init 7 succ), String.(length (trim " a ")), let open Char in code 'a'
