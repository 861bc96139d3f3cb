(* == labels in any order *)
let sub ~left ~right = left - right;;
sub ~left:5 ~right:1, sub ~right:5 ~left:1

(* == a label with another name inside *)
let range ~from:a ~until:b = List.init (b - a) (fun i -> a + i);;
let from = 2 and until = 5 in range ~until ~from

(* == labels with types *)
let area ~(w : int) ~h:(height : int) : int = w * height
let w = 3;;
area ~(w : int) ~h:4

(* == a pattern under a label *)
let dot ~u:(a, b) ~v:(c, d) = a * c + b * d;;
dot ~v:(1, 2) ~u:(3, 4)

(* == a whole call may leave the labels out *)
let sub ~left ~right = left - right;;
sub 5 1

(* == a partial call by the second label *)
let sub ~left ~right = left - right
let less_one = sub ~right:1;;
less_one ~left:10, less_one ~left:0

(* == labelled and plain arguments mixed *)
let clamp x ~low y ~high = max low (min high (x + y));;
clamp ~high:5 1 ~low:0 9, clamp 1 1 ~low:3 ~high:9

(* == a plain argument first leaves the label open *)
let wrap ~tag text = "<" ^ tag ^ ">" ^ text
let hello = wrap "hello";;
hello ~tag:"b"

(* == a default *)
let greet ?(greeting = "Hello") name = greeting ^ ", " ^ name;;
greet "Ada", greet ~greeting:"Hi" "Bob", greet "Cy" ~greeting:"Yo"

(* == an optional argument is an option *)
let show ?width n = match width with None -> n | Some w -> w * n;;
show 2, show ~width:3 2, show ?width:(Some 4) 2, show ?width:None 2

(* == passing an option on *)
let step ?(by = 1) n = n + by
let twice ?by n = step ?by (step ?by n);;
twice 0, twice ~by:5 0

(* == a unit ends the optional arguments *)
let point ?(x = 0) ?(y = 0) () = x, y
let on_axis = point ~y:2;;
point (), point ~y:1 (), on_axis ~x:3 (), on_axis ()

(* == a default uses an earlier parameter *)
let box ~w ?(h = w * 2) ?(d = w + h) () = w, h, d;;
box ~w:1 (), box ~w:1 ~h:5 ()

(* == a default is computed at each call that needs it *)
let next ?(n = (print_string "default "; 0)) () = n + 1
let a = next ()
let b = next ~n:5 ()
let c = next ();;
a, b, c

(* == a default sees the outer name *)
let x = 7
let f ?(x = x + 1) () = x;;
f (), f ~x ()

(* == every spelling of a default *)
let f ?(a : int = 1) ?b:(second = 2) ?c:((p, q) : int * int = (3, 4)) ?d:(_ : int option) () =
  [a; second; p; q];;
f (), f ~c:(0, 0) ~b:9 ~d:1 ()

(* == a function as a default *)
let largest ?(by = fun x -> x) = function
  | [] -> None
  | h :: t -> Some (List.fold_left (fun a b -> if by b > by a then b else a) h t);;
largest [1; -5; 3], largest ~by:abs [1; -5; 3]

(* == an optional accumulator *)
let rec reverse ?(acc = []) = function [] -> acc | h :: t -> reverse ~acc:(h :: acc) t;;
reverse [1; 2; 3]

(* == a recursive function with labels *)
let rec fold ~f ~init = function [] -> init | h :: t -> fold t ~init:(f init h) ~f;;
[1; 2; 3] |> fold ~init:0 ~f:( - )

(* == labels on an anonymous function *)
let apply (f : num:int -> den:int -> int) = f ~den:2 ~num:10;;
apply (fun ~num ~den -> num / den), (fun ~a ?(b = 1) c -> a + b + c) 1 ~a:2

(* == a function with a default is passed to List.map *)
let bump ?(by = 1) n = n + by;;
List.map bump [1; 2], List.map (bump ~by:10) [1; 2], (3 |> bump)

(* == labels in a signature *)
module Text : sig val pad : ?fill:char -> width:int -> string -> string end = struct
  let pad ?(fill = ' ') ~width s = String.make (width - String.length s) fill ^ s
end;;
Text.pad ~width:3 "a", Text.(pad "7" ~fill:'0' ~width:2)

(* == a labelled function gives another *)
let adder ~step = let twice = 2 * step in fun n -> n + twice;;
adder ~step:1 5, List.map (adder ~step:2) [0]

(* == another name for a labelled function *)
let join ?(sep = ",") a b = a ^ sep ^ b
let glue = join
let dashed = join ~sep:"-";;
glue "a" "b", glue ~sep:"" "a" "b", dashed "a" "b"

(* == labelled arguments that are fields and elements *)
type size = { w : int; h : int }
let area ~w ~h = w * h
let s = { w = 2; h = 3 } and a = [|4|] and r = ref 5;;
area ~w:s.w ~h:s.h, area ~h:a.(0) ~w:!r

(* == labels through a functor *)
module Make (M : sig val combine : old:int -> int -> int end) = struct
  let total ?(start = 0) l = List.fold_left (fun old x -> M.combine x ~old) start l
end
module Minus = Make (struct let combine ~old x = old - x end);;
Minus.total [1; 2], Minus.total ~start:10 [1; 2]
