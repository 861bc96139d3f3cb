(* The functions of Bytes that take a function, or that go by way of a string. *)

let create n = Bytes.make n '\000'

let init n f = let b = Bytes.create n in for i = 0 to n - 1 do Bytes.set b i (f i) done; b

let iter f b = for i = 0 to Bytes.length b - 1 do f (Bytes.get b i) done

let iteri f b = for i = 0 to Bytes.length b - 1 do f i (Bytes.get b i) done

let map f b = Bytes.init (Bytes.length b) (fun i -> f (Bytes.get b i))

let mapi f b = Bytes.init (Bytes.length b) (fun i -> f i (Bytes.get b i))

let fold_left f acc b = String.fold_left f acc (Bytes.to_string b)

let fold_right f b acc = String.fold_right f (Bytes.to_string b) acc

let for_all p b = String.for_all p (Bytes.to_string b)

let exists p b = String.exists p (Bytes.to_string b)

let equal a b = a = b

let compare a b = compare a b

let sub_string b start n = Bytes.to_string (Bytes.sub b start n)

let blit_string s from b start n =
  let message = "String.blit / Bytes.blit_string" in
  let part = String.sub' message s from n in
  if start < 0 || start > Bytes.length b - n then invalid_arg message
  else Bytes.blit (Bytes.of_string part) 0 b start n

let concat separator l = Bytes.of_string (String.concat (Bytes.to_string separator) (List.map Bytes.to_string l))

let to_seq b = String.to_seq (Bytes.to_string b)

let of_seq seq = Bytes.of_string (String.of_seq seq)

let contains b c = String.contains (Bytes.to_string b) c

let index b c = String.index (Bytes.to_string b) c

let index_opt b c = String.index_opt (Bytes.to_string b) c

let rindex b c = String.rindex (Bytes.to_string b) c

let rindex_opt b c = String.rindex_opt (Bytes.to_string b) c

let trim b = Bytes.of_string (String.trim (Bytes.to_string b))

let uppercase_ascii b = Bytes.of_string (String.uppercase_ascii (Bytes.to_string b))

let lowercase_ascii b = Bytes.of_string (String.lowercase_ascii (Bytes.to_string b))

let capitalize_ascii b = Bytes.of_string (String.capitalize_ascii (Bytes.to_string b))

let uncapitalize_ascii b = Bytes.of_string (String.uncapitalize_ascii (Bytes.to_string b))
