(* == a list pattern without spaces *)
let rec pairs=function|a::(b::_ as t)->(a,b)::pairs t|_->[];;
pairs[1;2;3],pairs(1::2::[]),List.length[],Some(1),(fun(a,b)->a-b)(2,1)

(* == minus signs *)
let f x = x * -1 and n = 5;;
f (-2), f 3 -1, n-1, - n, -n * 2, 2 - -3, - f 2, -2. ** 2., -. 2. ** 2., 1 - - - 1, ~-n, abs ~-3, [-1; - 2], -n mod 3

(* == negative patterns *)
let name = function -1 -> "less" | 0 -> "same" | +1 -> "more" | _ -> assert false
let unit = function Some -1 -> true | _ -> false;;
name (compare 1 2), name (compare 'b' 'a'), unit (Some (-1)), (match -1.5 with -1.5 -> 1 | _ -> 0)

(* == tuples without parentheses *)
let divmod a b = a / b, a mod b
let q, r = divmod 17 5
let swap = fun (a, b) -> b, a
let rec split = function [] -> [], [] | (a, b) :: t -> let l, r = split t in a :: l, b :: r
let pick c = if c then (1, 2) else (3, 4);;
q, r, swap (1, 2), split [1, 'a'; 2, 'b'], pick true

(* == if binds tighter than a semicolon *)
let f c = if c then print_string "a"; print_string "b"
let g c = if c then print_string "c" else print_string "d"; print_string "e"
let h c = if c then let s = "f" in print_string s; print_string "g";;
f false; g true; h false; h true; 1 + if true then 1 else 2 + 3

(* == a match inside an operand *)
let f l = 1 + match l with [] -> 0 | h :: _ -> h * 2
let g x = x :: let y = x + 1 in [y]
let h o = not @@ match o with None -> true | Some b -> b
let k = List.map @@ fun x -> x + 1;;
f [3], g 1, h None, k [1]

(* == begin and end around a match *)
let rec compare_lists a b = match a with
  | [] -> begin match b with [] -> 0 | _ -> -1 end
  | x :: xs ->
    (match b with
     | [] -> 1
     | y :: ys when x = y -> compare_lists xs ys
     | y :: _ -> compare x y);;
compare_lists [1; 2] [1; 3], begin 1 + 2 end * 3, List.map begin fun x -> x end [1]

(* == opening a module for one expression *)
let total l = List.(fold_left (+) 0 (map length (rev l)))
let shout s = let open String in concat "-" [uppercase_ascii s; make (length s) '!']
let length _ = 0;;
total [[1]; [2; 3]], shout "hi", length [1], (List.[length [1; 2]] : int list), Float.(abs (of_int (-2))), Int.(max 1 2)

(* == open, then a definition of the same name *)
open List
let a = length [1; 2]
let length l = 1 + length l
let rec map f = function [] -> [] | h :: t -> f h :: map f t
open String;;
a, length "abc", map Char.uppercase_ascii "a", hd (rev [1; 2]), compare "a" "b"

(* == a comparison of one's own beside the library's *)
let compare (a, _) (b, _) = Stdlib.compare b a
let max l = List.fold_left max min_int l
let fst (a, _, _) = a;;
List.sort compare [1, 'a'; 3, 'b'; 2, 'c'], max [1; 5; 2], fst (1, 2, 3)

(* == a definition that calls the library function it hides *)
let not x = if not x then 1 else 0
let string_of_int n = "#" ^ string_of_int n
let print_string s = print_endline s
let raise x = x + 1;;
print_string (string_of_int (not true)); Printf.printf "%d" (raise 1); List.find (fun x -> x > 1) [1]

(* == operators of one's own *)
let ( -- ) a b = List.init (b - a + 1) (( + ) a)
let ( >> ) f g x = g (f x) and ( << ) f g x = f (g x)
let ( % ) = ( mod ) and ( $ ) f x = f x
let ( ^^ ) a b = a <> b
let rec ( ** ) b e = if e = 0 then 1 else b * b ** (e - 1)
let ( !! ) n = n * n and ( ~~ ) s = "~" ^ s
let ( |? ) o d = match o with Some x -> x | None -> d;;
1 -- 3 |> List.map (succ >> ( * ) 2 << pred), 7 % 4, (succ $ 1), true ^^ false, 2 ** 3 ** 2, !!3 + 1, ~~"a", None |? 4

(* == the library's operators, written again *)
let ( |> ) x f = f x
let rec ( @ ) a b = match a with [] -> b | h :: t -> h :: (t @ b)
let ( && ) a b = if a then b else false
let ( mod ) a b = ((a mod b) + b) mod b;;
([1] @ [2] |> List.rev), (false && (print_string "strict"; true)), -1 mod 3

(* == sections as arguments *)
List.fold_left ( * ) 1 [2; 3], List.fold_right (@) [[1]; [2]] [], List.fold_left (&&) true [true; false],
List.fold_left (||) false [], List.map ((-) 10) [1], List.filter ((<>) 0) [0; 1], List.fold_left (^) "" ["a"; "b"],
List.map2 ( *. ) [2.] [3.], List.fold_left (lor) 0 [1; 4], List.map (~-) [1], List.fold_left (|>) 1 [succ; succ],
List.fold_right List.cons [1] [2], List.exists ((=) 'a') ['a'], List.fold_left (+.) 0. [], (asr) 8 1

(* == binding operators *)
let ( let* ) = Option.bind
let ( let+ ) o f = Option.map f o
let ( and+ ) a b = match a, b with Some a, Some b -> Some (a, b) | _ -> None
let divide a b = if b = 0 then None else Some (a / b)
let chain n = let* x = divide 12 n in let+ y = divide x 2 and+ z = Some 1 in y + z;;
chain 2, chain 0

(* == the list monad *)
let return x = [x]
let ( >>= ) l f = List.concat (List.map f l)
let guard c = if c then return () else []
let triples n =
  let upto a = List.init (n - a + 1) (fun i -> a + i) in
  upto 1 >>= fun a -> upto a >>= fun b -> upto b >>= fun c ->
  guard (a * a + b * b = c * c) >>= fun () -> return (a, b, c);;
triples 5

(* == the state monad *)
type ('s, 'a) state = State of ('s -> 'a * 's)
let run (State f) s = f s
let bind m k = State (fun s -> let a, s' = run m s in run (k a) s')
let fresh = State (fun n -> n, n + 1);;
run (bind fresh (fun a -> bind fresh (fun b -> State (fun s -> [a; b], s)))) 10

(* == local functions that call each other *)
let alternate l =
  let rec keep = function [] -> [] | h :: t -> h :: skip t
  and skip = function [] -> [] | _ :: t -> keep t in
  keep l, skip l;;
alternate [1; 2; 3], alternate ['a']

(* == let rec on what is not recursive *)
let rec n = 3
let rec squares = List.map (fun x -> x * x)
let rec total l = List.fold_left ( + ) base l and base = 10;;
n, squares [1; 2], total [1]

(* == a recursive function behind a let *)
let rec count = let step = 2 in fun n -> if n <= 0 then 0 else 1 + count (n - step);;
count 5

(* == recursive streams *)
type 'a stream = Cons of 'a * (unit -> 'a stream)
let rec ones = Cons (1, fun () -> ones)
let rec take n (Cons (h, t)) = if n = 0 then [] else h :: take (n - 1) (t ())
let rec sum (Cons (a, s)) (Cons (b, t)) = Cons (a + b, fun () -> sum (s ()) (t ()))
let rec nats = Cons (0, fun () -> sum ones nats)
let rec a = Cons ('a', fun () -> b) and b = Cons ('b', fun () -> a);;
take 2 ones, take 4 nats, take 3 a

(* == a recursive record of functions *)
type counter = { count : int; next : unit -> counter }
let rec from count = { count; next = fun () -> from (count + 1) }
let rec stuck = { count = 0; next = fun () -> stuck };;
(((from 1).next ()).next ()).count, (stuck.next ()).count

(* == names with primes and underscores *)
let f x' x'' _y = let x''' = x' + x'' in x''' * 2
let _helper a'b = a'b and list = [1] and int = 2 and string = "s" and float = float 1 and raise' = 'r';;
f 1 2 (), _helper 'x', list, int, string, float, raise'

(* == comments in odd places *)
(** A doc comment with [code], a "string *) inside" and an apostrophe: it's fine. *)
let (* name *) f (* (* nested *) *) x = x (**) + (***) 1 (* '"' *)
let star = ( * ) and text = "(* not a comment *)";;
f 1, star 2 3, text

(* == trailing semicolons *)
let l = [1; 2; 3;]
let f () = print_string "a"; print_string "b";
;;
;;
let g () = (print_string "c"; 1;);;
f (); l, g ();;

(* == phrases without separators *)
type t = A | B
exception E of t
let a = A let b = B
let _ = print_string "one "
let () = print_string "two"
let result = try raise (E b) with E t -> [a; t]

(* == let in at the top level *)
let x = 1 in print_int x;;
let y = 2;;
let z = y + 1 in let w = z * z in print_int w;;
if y > 1 then print_string "big";;
match y with 2 -> "two" | _ -> "other"

(* == unit parameters and ignored results *)
let greet () = print_string "hi"
let constant _ _ = 42
let main () = greet (); ignore (constant () 1); let _ = greet () in let () = greet () in constant 1 2;;
main ()

(* == patterns as parameters *)
type wrapped = W of int
let f (W n) [a; b] (x :: _) ((p, q) as pair) () = n + a + b + x + p + q + fst pair
let g = fun (W a) (W b) -> W (a + b)
let W top = g (W 1) (W 2)
let [one; two] = [1; 2] and h :: t = [3; 4];;
f (W 1) [2; 3] [4] (5, 6) (), top, one + two + h, t

(* == or-patterns that bind *)
let rec merge a b = match a, b with
  | [], l | l, [] -> l
  | (x :: xs as l), (y :: ys as m) -> if x <= y then x :: merge xs m else y :: merge l ys
let small = function (0 | 1 | 2) as n, _ | _, ((0 | 1) as n) when n > 0 -> n | _ -> -1;;
merge [1; 4] [2; 3], small (0, 1), small (5, 1), small (2, 0)

(* == an alias over a whole tuple *)
let f = function a, b as p -> a + b, p
let g = function _ :: _ as l, n -> List.length l + n | [], n -> n
let h = function Some _ as o :: _ -> o | _ -> None;;
f (1, 2), g ([1], 2), h [Some 1]

(* == exception and value in one arm *)
let lookup k l = match List.assoc k l with
  | None | exception Not_found -> 0
  | Some n -> n;;
lookup 1 [], lookup 1 [1, None], lookup 1 [1, Some 5]

(* == a tuple that is built before it is matched *)
let say n = print_int n; n
let two () = say 1, say 2
let a = match two () with x, y -> x + y
let b = match say 3, say 4 with x, _ -> x | exception Exit -> 0
let c = match say 5, 0, (say 6, say 7), say 8 with x, _, _, _ -> x;;
a, b, c

(* == constructors and lists go right to left *)
type t = P of int * int
let say n = print_int n; n
let rec map f = function [] -> [] | h :: t -> f h :: map f t;;
let p = P (say 1, say 2) in let l = [say 3; say 4] @ [say 5] in p, l, map say [6; 7], List.map say [8; 9]

(* == more arguments than parameters *)
let pick c = print_string "p"; if c then ( + ) else ( - )
let adder n = let k = n * 2 in fun x -> x + k;;
pick true (print_string "a"; 1) (print_string "b"; 2), adder 1 2, fst (succ, 0) 1, Fun.id succ 1, List.hd [max] 1 2

(* == functions inside data *)
let table = ["add", ( + ); "max", max; "first", fun a _ -> a];;
List.map (fun (_, f) -> f 1 2) table, List.assoc "add" table, Some succ

(* == precedence of everything *)
1 + 2 :: [3] @ [4], "a" ^ "b" = "ab" && 1 < 2 || false, 1 lsl 2 + 1, 2 * 3 mod 4, 1 lsl 2 lsl 1, not true = false,
1 < 2 = true, 7 land 3 lor 8, 2. ** 3. ** 2., 10 - 3 - 2, 1 :: [] = [1], succ 1 :: [], lnot 0 land 3

(* == characters in patterns *)
let kind = function
  | 'a' | 'e' | 'i' | 'o' | 'u' -> `Vowel
  | 'a'..'z' | 'A'..'Z' -> `Letter
  | '0' .. '9' as d -> `Digit (Char.code d - 48)
  | ' ' | '\t' | '\n' | '\\' | '\'' | '"' | '(' | '*' | ')' | '_' -> `Sign
  | _ -> `Other;;
List.map kind ['e'; 'Q'; '7'; '"'; '*'; '#']

(* == indexing binds tighter than application *)
type r = { s : string }
let s = "abc" and r = { s = "xyz" };;
Char.code s.[0], String.make 2 r.s.[1], "hello".[1], (s ^ s).[String.length s + 1], Some s.[2], s.[0] :: []

(* == float literals *)
1., 1e3, 1.5e-3, 1_000.5, 0.1 +. 0.7, 3.14159265358979312, 4. *. atan 1., 1e21, 100000000000000000000., 1.0 /. 0., 2E2, float 7 /. 2.

(* == pretty-printing with Printf *)
let rec show = function [] -> "" | [x] -> Printf.sprintf "%d" x | h :: t -> Printf.sprintf "%d; %s" h (show t)
let print_row = List.iter (Printf.printf "%4d")
let check name ok = Printf.printf "%-8s %s\n" name (if ok then "ok" else "FAIL");;
print_row [1; 22]; print_newline (); check "show" (show [1; 2] = "1; 2");
failwith (Printf.sprintf "no %s at %i" "key" 3)

(* == reporting an exception *)
exception Negative of int
let attempt f = try string_of_int (f ()) with e -> Printexc.to_string e;;
List.map attempt [(fun () -> 1 / 0); (fun () -> List.hd []); (fun () -> raise (Negative (-1))); fun () -> 1]

(* == matching on a failure's text *)
let safe f x = try Some (f x) with Failure "hd" | Invalid_argument _ -> None | Failure s when s = "nth" -> None;;
safe List.hd [], safe (List.nth [1]) 3, safe (List.nth [1]) (-1), (try assert false with Assert_failure _ -> 1),
(try (function 1 -> 1) 2 with Match_failure (_, _, _) -> 2)

(* == sequences *)
let rec from n () = Seq.Cons (n, from (n + 1))
let rec take n s = if n = 0 then [] else match s () with Seq.Nil -> [] | Seq.Cons (x, s) -> x :: take (n - 1) s;;
from 1 |> Seq.filter (fun n -> n mod 3 = 0) |> Seq.map succ |> take 3

(* == physical equality where students use it *)
let rec count x = function [] -> 0 | h :: t -> (if h == x then 1 else 0) + count x t
let rec length l = if l == [] then 0 else 1 + length (List.tl l)
type colour = Red | Black;;
count 'a' ['a'; 'b'], length [1; 2], 5 mod 2 != 0, Red == Red, Some 1 == None, 1.5 != 2.5

(* == cons as a constructor *)
let f = function (::) (h, _) -> h | [] -> 0;;
f ((::) (1, []))

(* == an argument named like the function *)
let rec f f = f + 1
let rec length l = match l with [] -> 0 | _ :: l -> let length = length l in length + 1
let apply apply x = apply x
let x = 1 let g y = x + y let x = 10;;
f 1, length [1; 2], apply succ 1, g x, (let g = g 1 in let g y = g + y in g 1)

(* == a parameter named like a function in use *)
let double x = 2 * x
let call f = fun double -> f double + double
let use_rev f rev = f rev;;
call double 3, use_rev List.rev [1; 2], (fun f -> fun succ -> f succ) succ 1, (fun f max -> f max 2) max 1

(* == closures made in a loop *)
let rec adders n = if n = 0 then [] else let rec add k = if k = 0 then n else 1 + add (k - 1) in add :: adders (n - 1);;
List.map (fun f -> f 1) (adders 6)

(* == the same parameter twice *)
let f x x = x
let g (a, _) a = a;;
f 1 2, g (1, 2) 3, (fun x -> fun x -> x) 1 2
