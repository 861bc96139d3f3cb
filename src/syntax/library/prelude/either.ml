(* The functions of Either that have no labels. *)

let left x = Either.Left x

let right x = Either.Right x

let is_left e = match e with Either.Left _ -> true | Either.Right _ -> false

let is_right e = match e with Either.Left _ -> false | Either.Right _ -> true

let find_left e = match e with Either.Left x -> Some x | Either.Right _ -> None

let find_right e = match e with Either.Left _ -> None | Either.Right x -> Some x
