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
