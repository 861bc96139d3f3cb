(* Map.Make. Map.search' gives Ok i if binding i has the key, and Error i if it would go at i. *)

let bisect' cmp key m low high =
  if low = high then Error low else
  let middle = (low + high) / 2 in
  let c = cmp key (fst (Map.nth' middle m)) in
  if c = 0 then Ok middle
  else if c < 0 then Map.bisect' cmp key m low middle
  else Map.bisect' cmp key m (middle + 1) high

module Make (Ord : sig type t val compare : t -> t -> int end) = struct
  let empty = Map.of_sorted' []
  let singleton key x = Map.of_sorted' [(key, x)]
  let cardinal m = Map.cardinal' m
  let is_empty m = Map.cardinal' m = 0
  let bindings m = Map.bindings' m
  let to_list m = Map.bindings' m
  let add key x m = Map.bind' (Map.search' Ord.compare key m) key x m
  let remove key m = Map.delete' (Map.search' Ord.compare key m) m
  let mem key m = Result.is_ok (Map.search' Ord.compare key m)
  let find key m =
    match Map.search' Ord.compare key m with Ok i -> snd (Map.nth' i m) | Error _ -> raise Not_found
  let find_opt key m =
    match Map.search' Ord.compare key m with Ok i -> Some (snd (Map.nth' i m)) | Error _ -> None
  let update key f m = match f (find_opt key m) with Some x -> add key x m | None -> remove key m
  let add_to_list key x m = add key (match find_opt key m with Some l -> x :: l | None -> [x]) m
  let of_list l = List.fold_left (fun m (key, x) -> add key x m) (Map.of_sorted' []) l
  let min_binding m = Map.nth' 0 m
  let max_binding m = Map.nth' (Map.cardinal' m - 1) m
  let min_binding_opt m = if is_empty m then None else Some (min_binding m)
  let max_binding_opt m = if is_empty m then None else Some (max_binding m)
  let choose m = min_binding m
  let choose_opt m = min_binding_opt m
  let find_first p m = List.find (fun (key, _) -> p key) (Map.bindings' m)
  let find_first_opt p m = List.find_opt (fun (key, _) -> p key) (Map.bindings' m)
  let find_last p m = List.find (fun (key, _) -> p key) (List.rev (Map.bindings' m))
  let find_last_opt p m = List.find_opt (fun (key, _) -> p key) (List.rev (Map.bindings' m))
  let iter f m = List.iter (fun (key, x) -> f key x) (Map.bindings' m)
  let fold f m acc = List.fold_left (fun acc (key, x) -> f key x acc) acc (Map.bindings' m)
  let for_all p m = List.for_all (fun (key, x) -> p key x) (Map.bindings' m)
  let exists p m = List.exists (fun (key, x) -> p key x) (Map.bindings' m)
  let map f m = Map.of_sorted' (List.map (fun (key, x) -> (key, f x)) (Map.bindings' m))
  let mapi f m = Map.of_sorted' (List.map (fun (key, x) -> (key, f key x)) (Map.bindings' m))
  let filter p m = Map.of_sorted' (List.filter (fun (key, x) -> p key x) (Map.bindings' m))
  let filter_map f m =
    Map.of_sorted' (List.filter_map (fun (key, x) -> Option.map (fun y -> (key, y)) (f key x)) (Map.bindings' m))
  let partition p m =
    let (yes, no) = List.partition (fun (key, x) -> p key x) (Map.bindings' m) in
    (Map.of_sorted' yes, Map.of_sorted' no)
  let split key m =
    let (i, j) = match Map.search' Ord.compare key m with Ok i -> (i, i + 1) | Error i -> (i, i) in
    let all = Map.bindings' m in
    (Map.of_sorted' (List.take i all), find_opt key m, Map.of_sorted' (List.drop j all))
  let union f a b =
    fold (fun key y m -> update key (function None -> Some y | Some x -> f key x y) m) b a
  (* As in OCaml, f meets the keys from the greatest down. *)
  let merge f a b =
    let join (key, _) rest =
      match f key (find_opt key a) (find_opt key b) with Some z -> (key, z) :: rest | None -> rest in
    Map.of_sorted' (List.fold_right join (Map.bindings' (fold add a b)) [])
  let equal eq a b =
    List.equal (fun (k1, x) (k2, y) -> Ord.compare k1 k2 = 0 && eq x y) (Map.bindings' a) (Map.bindings' b)
  let compare cmp a b =
    let both (k1, x) (k2, y) = match Ord.compare k1 k2 with 0 -> cmp x y | c -> c in
    List.compare both (Map.bindings' a) (Map.bindings' b)
  let to_seq m = List.to_seq (Map.bindings' m)
  let to_rev_seq m = List.to_seq (List.rev (Map.bindings' m))
  let to_seq_from key m =
    match Map.search' Ord.compare key m with Ok i | Error i -> List.to_seq (List.drop i (Map.bindings' m))
  let add_seq seq m = Seq.fold_left (fun m (key, x) -> add key x m) m seq
  let of_seq seq = add_seq seq (Map.of_sorted' [])
end
