(* The functions of Result that take a function. *)

let map f r = match r with Ok x -> Ok (f x) | Error e -> Error e

let map_error f r = match r with Ok x -> Ok x | Error e -> Error (f e)

let bind r f = match r with Ok x -> f x | Error e -> Error e

let iter f r = match r with Ok x -> f x | Error _ -> ()

let iter_error f r = match r with Ok _ -> () | Error e -> f e
