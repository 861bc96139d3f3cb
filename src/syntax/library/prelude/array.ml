(* The functions of Array that take a function. *)

let init n f =
  if n < 0 then invalid_arg "Array.init" else if n = 0 then [||] else
  let a = Array.make n (f 0) in
  for i = 1 to n - 1 do a.(i) <- f i done;
  a

let init_matrix rows columns f =
  if columns < 0 then invalid_arg "Array.init_matrix" else if rows < 0 then invalid_arg "Array.make" else
  Array.init rows (fun i -> Array.init columns (f i))

let create_float n = if n < 0 then invalid_arg "Array.create_float" else Array.make n 0.

let iter f a = for i = 0 to Array.length a - 1 do f a.(i) done

let iteri f a = for i = 0 to Array.length a - 1 do f i a.(i) done

let map f a = Array.init (Array.length a) (fun i -> f a.(i))

let mapi f a = Array.init (Array.length a) (fun i -> f i a.(i))

let map_inplace f a = for i = 0 to Array.length a - 1 do a.(i) <- f a.(i) done

let mapi_inplace f a = for i = 0 to Array.length a - 1 do a.(i) <- f i a.(i) done

let fold_left f acc a = Array.fold_left' f acc a 0

let fold_left' f acc a i = if i = Array.length a then acc else Array.fold_left' f (f acc a.(i)) a (i + 1)

let fold_right f a acc = Array.fold_right' f a (Array.length a - 1) acc

let fold_right' f a i acc = if i < 0 then acc else Array.fold_right' f a (i - 1) (f a.(i) acc)

let fold_left_map f acc a =
  let (acc, l) = List.fold_left_map f acc (Array.to_list a) in (acc, Array.of_list l)

let length2' message a b = if Array.length a = Array.length b then Array.length a else invalid_arg message

let iter2 f a b =
  for i = 0 to Array.length2' "Array.iter2: arrays must have the same length" a b - 1 do f a.(i) b.(i) done

let map2 f a b =
  Array.init (Array.length2' "Array.map2: arrays must have the same length" a b) (fun i -> f a.(i) b.(i))

let for_all p a = Array.for_all' p a 0

let for_all' p a i = i = Array.length a || (p a.(i) && Array.for_all' p a (i + 1))

let exists p a = Array.exists' p a 0

let exists' p a i = i < Array.length a && (p a.(i) || Array.exists' p a (i + 1))

let for_all2 p a b =
  let _ = Array.length2' "Array.for_all2" a b in List.for_all2 p (Array.to_list a) (Array.to_list b)

let exists2 p a b =
  let _ = Array.length2' "Array.exists2" a b in List.exists2 p (Array.to_list a) (Array.to_list b)

let memq x a = Array.exists (fun y -> y == x) a

let find_opt p a = Array.find_map (fun x -> if p x then Some x else None) a

let find_index p a = Array.find_mapi (fun i x -> if p x then Some i else None) a

let find_map f a = Array.find_mapi (fun _ x -> f x) a

let find_mapi f a = Array.find_mapi' f a 0

let find_mapi' f a i =
  if i = Array.length a then None else
  match f i a.(i) with
  | None -> Array.find_mapi' f a (i + 1)
  | found -> found

let split a = let firsts = Array.map fst a in (firsts, Array.map snd a)

let combine a b = Array.init (Array.length2' "Array.combine" a b) (fun i -> (a.(i), b.(i)))

let to_seq a () = Array.to_seq' (fun _ x -> x) a 0 ()

let to_seqi a () = Array.to_seq' (fun i x -> (i, x)) a 0 ()

let to_seq' f a i () =
  if i = Array.length a then Seq.Nil else Seq.Cons (f i a.(i), Array.to_seq' f a (i + 1))

let of_seq seq = Array.of_list (List.of_seq seq)

let swap' a i j = let x = a.(i) in a.(i) <- a.(j); a.(j) <- x

let shuffle ~rand a =
  for i = Array.length a - 1 downto 1 do
    let j = rand (i + 1) in
    if 0 <= j && j <= i then Array.swap' a i j else
    Printf.ksprintf invalid_arg "Array.shuffle: 'rand %d' returned %d, out of expected range [0; %d]" (i + 1) j i
  done

(* Heapsort with three children to a node. It is not stable, and only the same heap as OCaml's leaves
   equal elements in the same order. *)
let sort cmp a =
  let n = Array.length a in
  for i = (n + 1) / 3 - 1 downto 0 do Array.sink' cmp a n i a.(i) done;
  for last = n - 1 downto 2 do
    let x = a.(last) in
    a.(last) <- a.(0);
    Array.rise' cmp a (Array.vacate' cmp a last 0) x
  done;
  if n > 1 then Array.swap' a 0 1

(* The greatest child of node i, which has one, in a heap of n nodes. *)
let child' cmp a n i =
  let first = 3 * i + 1 in
  let best = if first + 1 < n && cmp a.(first) a.(first + 1) < 0 then first + 1 else first in
  if first + 2 < n && cmp a.(best) a.(first + 2) < 0 then first + 2 else best

let sink' cmp a n i x =
  if 3 * i + 1 >= n then a.(i) <- x else
  let j = Array.child' cmp a n i in
  if cmp a.(j) x > 0 then (a.(i) <- a.(j); Array.sink' cmp a n j x) else a.(i) <- x

(* Moves the gap at i down to a leaf, and gives that leaf. *)
let vacate' cmp a n i =
  if 3 * i + 1 >= n then i else
  let j = Array.child' cmp a n i in
  a.(i) <- a.(j); Array.vacate' cmp a n j

let rise' cmp a i x =
  let parent = (i - 1) / 3 in
  if i > 0 && cmp a.(parent) x < 0 then (a.(i) <- a.(parent); Array.rise' cmp a parent x)
  else a.(i) <- x

let stable_sort cmp a =
  let sorted = Array.merge_sort' cmp (Array.to_list a) in
  Array.blit (Array.of_list sorted) 0 a 0 (Array.length a)

let fast_sort cmp a = Array.stable_sort cmp a

(* To make OCaml's comparisons, it sorts up to five elements by insertion, and the right half first. *)
let merge_sort' cmp l =
  let n = List.length l in
  if n <= 5 then List.rev (List.fold_left (Array.insert' cmp) [] l) else
  let right = Array.merge_sort' cmp (List.drop (n / 2) l) in
  List.merge cmp (Array.merge_sort' cmp (List.take (n / 2) l)) right

let insert' cmp descending x =
  match descending with
  | y :: rest when cmp y x > 0 -> y :: Array.insert' cmp rest x
  | _ -> x :: descending
