(* The functions of Float that others are enough for. *)

let is_infinite x = Float.abs x = infinity

let sign_bit x = Float.copy_sign 1. x < 0.

let exp2 x = 2. ** x

let min_max x y = (Float.min x y, Float.max x y)
