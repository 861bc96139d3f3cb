(* The functions of String that take a function. They go by way of a list of characters. *)

let to_list' s = List.init (String.length s) (String.get s)

let of_list' l = String.concat "" (List.map (String.make 1) l)

let init n f = if n < 0 then invalid_arg "Bytes.create" else String.of_list' (List.init n f)

let map f s = String.of_list' (List.map f (String.to_list' s))

let mapi f s = String.of_list' (List.mapi f (String.to_list' s))

let iter f s = List.iter f (String.to_list' s)

let iteri f s = List.iteri f (String.to_list' s)

let fold_left f acc s = List.fold_left f acc (String.to_list' s)

let fold_right f s acc = List.fold_right f (String.to_list' s) acc

let for_all p s = List.for_all p (String.to_list' s)

let exists p s = List.exists p (String.to_list' s)

let to_seq s () = List.to_seq (String.to_list' s) ()

let of_seq seq = String.of_list' (List.of_seq seq)

let to_seqi s () = List.to_seq (List.mapi (fun i c -> (i, c)) (String.to_list' s)) ()

let starts_with ~prefix s =
  String.length s >= String.length prefix && String.sub s 0 (String.length prefix) = prefix

let ends_with ~suffix s =
  let start = String.length s - String.length suffix in
  start >= 0 && String.sub s start (String.length suffix) = suffix

let to_bytes s = Bytes.of_string s

let of_bytes b = Bytes.to_string b

let blit s from b start n = Bytes.blit_string s from b start n

let sub' message s start n =
  if start < 0 || n < 0 || start > String.length s - n then invalid_arg message else String.sub s start n
