(* Set.Make. Set.search' gives Ok i if element i is the one, and Error i if it would go at i. *)

let bisect' cmp x s low high =
  if low = high then Error low else
  let middle = (low + high) / 2 in
  let c = cmp x (Set.nth' middle s) in
  if c = 0 then Ok middle
  else if c < 0 then Set.bisect' cmp x s low middle
  else Set.bisect' cmp x s (middle + 1) high

module Make (Ord : sig type t val compare : t -> t -> int end) = struct
  let empty = Set.of_sorted' []
  let singleton x = Set.of_sorted' [x]
  let cardinal s = Set.cardinal' s
  let is_empty s = Set.cardinal' s = 0
  let elements s = Set.elements' s
  let to_list s = Set.elements' s
  let add x s = Set.insert' (Set.search' Ord.compare x s) x s
  let remove x s = Set.delete' (Set.search' Ord.compare x s) s
  let mem x s = Result.is_ok (Set.search' Ord.compare x s)
  let find x s = match Set.search' Ord.compare x s with Ok i -> Set.nth' i s | Error _ -> raise Not_found
  let find_opt x s = match Set.search' Ord.compare x s with Ok i -> Some (Set.nth' i s) | Error _ -> None
  let of_list l = List.fold_left (fun s x -> add x s) (Set.of_sorted' []) l
  let min_elt s = Set.nth' 0 s
  let max_elt s = Set.nth' (Set.cardinal' s - 1) s
  let min_elt_opt s = if is_empty s then None else Some (min_elt s)
  let max_elt_opt s = if is_empty s then None else Some (max_elt s)
  let choose s = min_elt s
  let choose_opt s = min_elt_opt s
  let find_first p s = List.find p (Set.elements' s)
  let find_first_opt p s = List.find_opt p (Set.elements' s)
  let find_last p s = List.find p (List.rev (Set.elements' s))
  let find_last_opt p s = List.find_opt p (List.rev (Set.elements' s))
  let iter f s = List.iter f (Set.elements' s)
  let fold f s acc = List.fold_left (fun acc x -> f x acc) acc (Set.elements' s)
  let for_all p s = List.for_all p (Set.elements' s)
  let exists p s = List.exists p (Set.elements' s)
  let map f s = of_list (List.map f (Set.elements' s))
  let filter p s = Set.of_sorted' (List.filter p (Set.elements' s))
  let filter_map f s = of_list (List.filter_map f (Set.elements' s))
  let partition p s =
    let (yes, no) = List.partition p (Set.elements' s) in (Set.of_sorted' yes, Set.of_sorted' no)
  let split x s =
    let (i, j) = match Set.search' Ord.compare x s with Ok i -> (i, i + 1) | Error i -> (i, i) in
    (Set.of_sorted' (List.take i (Set.elements' s)), i < j, Set.of_sorted' (List.drop j (Set.elements' s)))
  let union a b = if Set.cardinal' a < Set.cardinal' b then fold add a b else fold add b a
  let inter a b = filter (fun x -> mem x b) a
  let diff a b = if Set.cardinal' a < Set.cardinal' b then filter (fun x -> not (mem x b)) a else fold remove b a
  let disjoint a b = not (exists (fun x -> mem x b) a)
  let subset a b = for_all (fun x -> mem x b) a
  let compare a b = List.compare Ord.compare (Set.elements' a) (Set.elements' b)
  let equal a b = compare a b = 0
  let to_seq s = List.to_seq (Set.elements' s)
  let to_rev_seq s = List.to_seq (List.rev (Set.elements' s))
  let to_seq_from x s =
    match Set.search' Ord.compare x s with Ok i | Error i -> List.to_seq (List.drop i (Set.elements' s))
  let add_seq seq s = Seq.fold_left (fun s x -> add x s) s seq
  let of_seq seq = add_seq seq (Set.of_sorted' [])
end
