type expr = Int of int | Var of string | Add of expr * expr | Mul of expr * expr | Let of string * expr * expr
let rec lookup x = function [] -> 0 | (y, v) :: rest -> if x = y then v else lookup x rest
let rec eval env = function
  | Int n -> n
  | Var x -> lookup x env
  | Add (a, b) -> (eval env a + eval env b) mod 1009
  | Mul (a, b) -> eval env a * eval env b mod 1009
  | Let (x, bound, body) -> eval ((x, eval env bound) :: env) body
let rec make n =
  if n = 0 then Add (Var "x", Int 3)
  else let e = make (n - 1) in if n mod 2 = 0 then Let ("y", e, Mul (e, Var "y")) else Add (e, e)
let main () = eval [("x", 2)] (make 16)
