(* == hello *)
let () = print_endline "Hello, world!"

(* == printing a list *)
let rec print_list = function
  | [] -> ()
  | h :: t -> print_int h; print_string " "; print_list t
let () = print_list [1; -2; 3]; print_newline ()

(* == FizzBuzz *)
let say n = match n mod 3, n mod 5 with
  | 0, 0 -> "FizzBuzz" | 0, _ -> "Fizz" | _, 0 -> "Buzz" | _ -> string_of_int n;;
List.iter (fun n -> n |> say |> print_endline) [9; 10; 11; 15]

(* == if without else *)
let rec countdown n =
  if n > 0 then begin
    print_int n;
    if n > 1 then print_char ',';
    countdown (n - 1);
  end;;
countdown 3; print_float 0.5; "done"

(* == printf *)
open Printf
let () =
  List.iteri (fun i (s, x) -> printf "%d: %s = %.1f%%\n%!" i s x) ["a", 12.34; "b", 5.];
  printf "no arguments\n";
  print_string @@ sprintf "%b %S %5s|%03d|%x" true "q\"" "r" 7 255

(* == printf waits for its last argument *)
let report = Printf.printf "<%d,%d>" 1;;
print_string "first"; report 2; report 3

(* == operands go right to left *)
let say n = print_int n; n;;
say 1 + say 2 * say 3, [say 4; say 5], Some (say 6, say 7), say 8 :: [say 9]

(* == arguments go right to left *)
let say s x = print_string s; x
let f a b c = a + b + c;;
f (say "a" 1) (say "b" 2) (say "c" 3), (say "f" succ) (say "x" 0), say "l" [1] @ say "r" [2]

(* == fields go right to left in declared order *)
type r = { a : int; b : int; c : int }
let say n = print_int n; n;;
let r = { b = say 2; c = say 3; a = say 1 } in { r with c = say 5; a = say 4 }

(* == let goes first to last *)
let say n = print_int n; n;;
let a = say 1 and b = say 2 in let c = say 3 in a + b + c

(* == short circuits *)
let say b = print_string (string_of_bool b); b;;
say false && say true || say true || 1 / 0 = 0

(* == a pipe evaluates its left side first *)
let say s x = print_string s; x;;
say "a" 1 |> say "b" succ |> say "c" succ, say "d" succ @@ say "e" 1

(* == a matched tuple *)
let say n = print_int n; n;;
(match say 1, say 2 with a, b -> a - b), (let a, b = say 3, say 4 in a - b)

(* == tracing a recursion *)
let rec fact depth n =
  print_endline (String.make depth ' ' ^ "fact " ^ string_of_int n);
  if n = 0 then 1 else n * fact (depth + 1) (n - 1);;
fact 0 3

(* == tests by assertion *)
let double x = x * 2
let _ = assert (double 2 = 4)
let () = assert (double 0 = 0); print_string "passed";;
assert (double 1 = 3)

(* == division by zero *)
let average l = List.fold_left (+) 0 l / List.length l;;
print_int (average [1; 2; 6]);;
average []

(* == failwith *)
let head = function [] -> failwith "empty list" | h :: _ -> h;;
1 + head [] * 2

(* == an exception of one's own *)
exception Negative of int
exception Empty
let check n = if n < 0 then raise (Negative n) else n;;
List.map check [1; -2; -3]

(* == an exception with several arguments *)
exception Range of string * int * int;;
raise @@ Range ("x", -1, 9)

(* == handlers are tried in order *)
exception A
exception B of string
let run f = try f () with A -> "a" | B "" -> "empty" | B s when s < "m" -> "low" | Failure s | B s -> s;;
List.map run [(fun () -> raise A); (fun () -> raise (B "")); (fun () -> raise (B "z")); (fun () -> List.hd []); Fun.const "ok"]

(* == an exception passes a handler *)
try (try 1 + raise Not_found with Failure _ -> 2) with Division_by_zero -> 3 | Not_found -> 4

(* == raising again *)
let protect f cleanup = match f () with v -> cleanup (); v | exception e -> cleanup (); raise e;;
protect (fun () -> List.nth [1] 3) (fun () -> print_string "cleaned")

(* == exception arms *)
let index x l = match List.assoc x l with
  | exception Not_found -> -1
  | 0 -> raise Not_found
  | n -> n;;
index 'z' [], try index 'a' ['a', 0] with Not_found -> -2

(* == leaving early *)
let product l =
  try List.fold_left (fun p x -> if x = 0 then raise Exit else (print_int x; p * x)) 1 l
  with Exit -> 0;;
product [2; 3; 0; 4]

(* == backtracking by exceptions *)
exception Change
let rec change coins amount = match coins, amount with
  | _, 0 -> []
  | [], _ -> raise Change
  | c :: rest, _ when c > amount -> change rest amount
  | c :: rest, _ -> try c :: change coins (amount - c) with Change -> change rest amount;;
change [5; 2] 16

(* == exceptions are values *)
exception Code of int
let describe = function Code n -> n | Not_found -> 404 | _ -> 0;;
List.map describe [Code 7; Not_found; Failure "x"], [Invalid_argument "y"; Code (-1)], Not_found = Not_found

(* == no arm matches *)
let first (x :: _) = x;;
(try first [] with Match_failure _ -> -1), (function 0 -> "zero") 0, (try let Some x = None in x with _ -> 9)

(* == a match failure reaches the top *)
let name = function 1 -> "one" | 2 -> "two";;
name 3

(* == comparing functions *)
(1, succ) = (2, succ) || (fun x -> x) = (fun x -> x)

(* == the rightmost exception wins *)
(failwith "left", invalid_arg "right")

(* == an index out of bounds *)
let initial s = s.[0];;
List.map initial ["a"; ""]

(* == a phrase that raises stops the program *)
print_string "before";;
let x = int_of_string "twelve";;
print_string "after"
