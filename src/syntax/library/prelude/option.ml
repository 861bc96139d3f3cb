(* The functions of Option that take a function. *)

let map f o = match o with None -> None | Some x -> Some (f x)

let bind o f = match o with None -> None | Some x -> f x

let iter f o = match o with None -> () | Some x -> f x

let equal eq o1 o2 =
  match (o1, o2) with
  | (None, None) -> true
  | (Some x, Some y) -> eq x y
  | _ -> false

let compare cmp o1 o2 = List.compare cmp (Option.to_list o1) (Option.to_list o2)

let to_seq o () = List.to_seq (Option.to_list o) ()

let value o ~default = match o with None -> default | Some x -> x

let fold ~none ~some o = match o with None -> none | Some x -> some x

let to_result ~none o = match o with None -> Error none | Some x -> Ok x
