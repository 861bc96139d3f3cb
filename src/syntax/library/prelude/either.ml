(* The functions of Either. *)

let left x = Either.Left x

let right x = Either.Right x

let is_left e = match e with Either.Left _ -> true | Either.Right _ -> false

let is_right e = match e with Either.Left _ -> false | Either.Right _ -> true

let find_left e = match e with Either.Left x -> Some x | Either.Right _ -> None

let find_right e = match e with Either.Left _ -> None | Either.Right x -> Some x

let map_left f e = Either.map ~left:f ~right:Fun.id e

let map_right f e = Either.map ~left:Fun.id ~right:f e

let map ~left ~right e =
  match e with Either.Left x -> Either.Left (left x) | Either.Right x -> Either.Right (right x)

let fold ~left ~right e = match e with Either.Left x -> left x | Either.Right x -> right x

let iter ~left ~right e = Either.fold ~left ~right e

let for_all ~left ~right e = Either.fold ~left ~right e
