(* The functions of Result that take a function. *)

let map f r = match r with Ok x -> Ok (f x) | Error e -> Error e

let map_error f r = match r with Ok x -> Ok x | Error e -> Error (f e)

let bind r f = match r with Ok x -> f x | Error e -> Error e

let iter f r = match r with Ok x -> f x | Error _ -> ()

let iter_error f r = match r with Ok _ -> () | Error e -> f e

let value r ~default = match r with Ok x -> x | Error _ -> default

let fold ~ok ~error r = match r with Ok x -> ok x | Error e -> error e

let equal ~ok ~error r1 r2 =
  match (r1, r2) with
  | (Ok x, Ok y) -> ok x y
  | (Error x, Error y) -> error x y
  | _ -> false

let to_list r = Option.to_list (Result.to_option r)

let to_seq r = Option.to_seq (Result.to_option r)
