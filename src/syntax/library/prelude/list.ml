(* The functions of List that take a function. *)

let map f l =
  match l with
  | [] -> []
  | x :: rest -> let y = f x in y :: List.map f rest

let mapi f l = List.mapi' 0 f l

let mapi' i f l =
  match l with
  | [] -> []
  | x :: rest -> let y = f i x in y :: List.mapi' (i + 1) f rest

let rev_map f l = List.rev (List.map f l)

let init n f = if n < 0 then invalid_arg "List.init" else List.init' 0 n f

let init' i n f = if i = n then [] else let y = f i in y :: List.init' (i + 1) n f

let iter f l =
  match l with
  | [] -> ()
  | x :: rest -> f x; List.iter f rest

let iteri f l = List.iteri' 0 f l

let iteri' i f l =
  match l with
  | [] -> ()
  | x :: rest -> f i x; List.iteri' (i + 1) f rest

let fold_left f acc l =
  match l with
  | [] -> acc
  | x :: rest -> List.fold_left f (f acc x) rest

let fold_right f l acc =
  match l with
  | [] -> acc
  | x :: rest -> f x (List.fold_right f rest acc)

let fold_left_map f acc l =
  match l with
  | [] -> (acc, [])
  | x :: rest ->
    let (acc, y) = f acc x in
    let (acc, ys) = List.fold_left_map f acc rest in
    (acc, y :: ys)

let filter p l =
  match l with
  | [] -> []
  | x :: rest -> if p x then x :: List.filter p rest else List.filter p rest

let find_all p l = List.filter p l

let filteri p l = List.concat (List.mapi (fun i x -> if p i x then [x] else []) l)

let filter_map f l =
  match l with
  | [] -> []
  | x :: rest ->
    match f x with
    | None -> List.filter_map f rest
    | Some y -> y :: List.filter_map f rest

let concat_map f l = List.concat (List.map f l)

let partition p l =
  match l with
  | [] -> ([], [])
  | x :: rest ->
    let passes = p x in
    let (yes, no) = List.partition p rest in
    if passes then (x :: yes, no) else (yes, x :: no)

let partition_map f l =
  match l with
  | [] -> ([], [])
  | x :: rest ->
    let side = f x in
    let (lefts, rights) = List.partition_map f rest in
    match side with
    | Either.Left y -> (y :: lefts, rights)
    | Either.Right y -> (lefts, y :: rights)

let take_while p l =
  match l with
  | x :: rest when p x -> x :: List.take_while p rest
  | _ -> []

let drop_while p l =
  match l with
  | x :: rest when p x -> List.drop_while p rest
  | _ -> l

let for_all p l =
  match l with
  | [] -> true
  | x :: rest -> p x && List.for_all p rest

let exists p l =
  match l with
  | [] -> false
  | x :: rest -> p x || List.exists p rest

let find p l =
  match l with
  | [] -> raise Not_found
  | x :: rest -> if p x then x else List.find p rest

let find_opt p l =
  match l with
  | [] -> None
  | x :: rest -> if p x then Some x else List.find_opt p rest

let find_index p l =
  match l with
  | [] -> None
  | x :: rest -> if p x then Some 0 else Option.map (fun i -> i + 1) (List.find_index p rest)

let find_map f l =
  match l with
  | [] -> None
  | x :: rest ->
    match f x with
    | None -> List.find_map f rest
    | found -> found

let assq x l =
  match List.assq_opt x l with
  | Some y -> y
  | None -> raise Not_found

let assq_opt x l =
  match l with
  | [] -> None
  | (key, y) :: rest -> if key == x then Some y else List.assq_opt x rest

let mem_assq x l = Option.is_some (List.assq_opt x l)

let remove_assq x l =
  match l with
  | [] -> []
  | (key, y) :: rest -> if key == x then rest else (key, y) :: List.remove_assq x rest

let map2 f l1 l2 =
  match (l1, l2) with
  | ([], []) -> []
  | (x :: ([] as xs), y :: ([] as ys)) | (x :: (_ :: _ as xs), y :: (_ :: _ as ys)) ->
    let z = f x y in z :: List.map2' f xs ys
  | _ -> invalid_arg "List.map2"

(* OCaml takes two elements of each list at a time, so it may see that the lengths differ one call
   of f early. map2 looks ahead for the first of each two, and this takes the second. *)
let map2' f l1 l2 =
  match (l1, l2) with
  | ([], []) -> []
  | (x :: xs, y :: ys) -> let z = f x y in z :: List.map2 f xs ys
  | _ -> invalid_arg "List.map2"

let rev_map2 f l1 l2 = List.rev_map2' f [] l1 l2

let rev_map2' f acc l1 l2 =
  match (l1, l2) with
  | ([], []) -> acc
  | (x :: xs, y :: ys) -> List.rev_map2' f (f x y :: acc) xs ys
  | _ -> invalid_arg "List.rev_map2"

let iter2 f l1 l2 =
  match (l1, l2) with
  | ([], []) -> ()
  | (x :: xs, y :: ys) -> f x y; List.iter2 f xs ys
  | _ -> invalid_arg "List.iter2"

let fold_left2 f acc l1 l2 =
  match (l1, l2) with
  | ([], []) -> acc
  | (x :: xs, y :: ys) -> List.fold_left2 f (f acc x y) xs ys
  | _ -> invalid_arg "List.fold_left2"

let fold_right2 f l1 l2 acc =
  match (l1, l2) with
  | ([], []) -> acc
  | (x :: xs, y :: ys) -> f x y (List.fold_right2 f xs ys acc)
  | _ -> invalid_arg "List.fold_right2"

let for_all2 p l1 l2 =
  match (l1, l2) with
  | ([], []) -> true
  | (x :: xs, y :: ys) -> p x y && List.for_all2 p xs ys
  | _ -> invalid_arg "List.for_all2"

let exists2 p l1 l2 =
  match (l1, l2) with
  | ([], []) -> false
  | (x :: xs, y :: ys) -> p x y || List.exists2 p xs ys
  | _ -> invalid_arg "List.exists2"

let equal eq l1 l2 =
  match (l1, l2) with
  | ([], []) -> true
  | (x :: xs, y :: ys) -> eq x y && List.equal eq xs ys
  | _ -> false

let compare cmp l1 l2 =
  match (l1, l2) with
  | ([], []) -> 0
  | ([], _) -> -1
  | (_, []) -> 1
  | (x :: xs, y :: ys) -> let c = cmp x y in if c = 0 then List.compare cmp xs ys else c

let merge cmp l1 l2 =
  match (l1, l2) with
  | ([], rest) | (rest, []) -> rest
  | (x :: xs, y :: ys) ->
    if cmp x y <= 0 then x :: List.merge cmp xs l2 else y :: List.merge cmp l1 ys

let sort cmp l =
  match l with
  | [] -> []
  | _ -> let (sorted, _) = List.sort' cmp true (List.length l) l in sorted

(* Sorts the first n elements, up or down, and gives the others back. Merging reverses, so the
   halves go the other way. Splitting 3 as 2 + 1 makes the very comparisons that OCaml makes. *)
let sort' cmp up n l =
  if n = 1 then ([List.hd l], List.tl l) else
  let half = if n = 3 then 2 else n / 2 in
  let (left, l) = List.sort' cmp (not up) half l in
  let (right, l) = List.sort' cmp (not up) (n - half) l in
  (List.merge' cmp (not up) left right [], l)

let merge' cmp up l1 l2 acc =
  match (l1, l2) with
  | ([], rest) | (rest, []) -> List.rev_append rest acc
  | (x :: xs, y :: ys) ->
    if (cmp x y <= 0) = up then List.merge' cmp up xs l2 (x :: acc)
    else List.merge' cmp up l1 ys (y :: acc)

let stable_sort cmp l = List.sort cmp l

let fast_sort cmp l = List.sort cmp l

let sort_uniq cmp l =
  match l with
  | [] -> []
  | _ -> let (sorted, _) = List.sort_uniq' cmp true (List.length l) l in sorted

(* As sort', dropping repeats. Of equal elements OCaml keeps the first, except at the start of a
   run of three. *)
let sort_uniq' cmp up n l =
  match (n, l) with
  | (1, x :: l) -> ([x], l)
  | (3, x :: y :: z :: l) ->
    let c = cmp x y in
    let left = if c = 0 then [y] else if (c < 0) = up then [y; x] else [x; y] in
    (List.merge_uniq' cmp (not up) left [z] [], l)
  | _ ->
    let (left, l) = List.sort_uniq' cmp (not up) (n / 2) l in
    let (right, l) = List.sort_uniq' cmp (not up) (n - n / 2) l in
    (List.merge_uniq' cmp (not up) left right [], l)

let merge_uniq' cmp up l1 l2 acc =
  match (l1, l2) with
  | ([], rest) | (rest, []) -> List.rev_append rest acc
  | (x :: xs, y :: ys) ->
    let c = cmp x y in
    if c = 0 then List.merge_uniq' cmp up xs ys (x :: acc)
    else if (c < 0) = up then List.merge_uniq' cmp up xs l2 (x :: acc)
    else List.merge_uniq' cmp up l1 ys (y :: acc)

let to_seq l () =
  match l with
  | [] -> Seq.Nil
  | x :: rest -> Seq.Cons (x, List.to_seq rest)

let of_seq seq =
  match seq () with
  | Seq.Nil -> []
  | Seq.Cons (x, rest) -> x :: List.of_seq rest

let find_mapi f l = List.find_mapi' 0 f l

let find_mapi' i f l =
  match l with
  | [] -> None
  | x :: rest ->
    match f i x with
    | None -> List.find_mapi' (i + 1) f rest
    | found -> found
