(* The functions of Fun that take a function. *)

let flip f x y = f y x

let negate p x = not (p x)

let compose f g x = f (g x)
