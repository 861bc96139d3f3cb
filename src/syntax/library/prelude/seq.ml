(* A sequence is a function that gives its first cell when it is applied to (). *)

let empty () = Seq.Nil

let cons x seq () = Seq.Cons (x, seq)

let return x () = Seq.Cons (x, Seq.empty)

let ints i () = Seq.Cons (i, Seq.ints (i + 1))

let unfold f seed () =
  match f seed with
  | None -> Seq.Nil
  | Some (x, seed) -> Seq.Cons (x, Seq.unfold f seed)

let map f seq () =
  match seq () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (x, rest) -> Seq.Cons (f x, Seq.map f rest)

let filter p seq () =
  match seq () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (x, rest) -> if p x then Seq.Cons (x, Seq.filter p rest) else Seq.filter p rest ()

let filter_map f seq () =
  match seq () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (x, rest) ->
    match f x with
    | None -> Seq.filter_map f rest ()
    | Some y -> Seq.Cons (y, Seq.filter_map f rest)

let append first second () =
  match first () with
  | Seq.Nil -> second ()
  | Seq.Cons (x, rest) -> Seq.Cons (x, Seq.append rest second)

let flat_map f seq () =
  match seq () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (x, rest) -> Seq.append (f x) (Seq.flat_map f rest) ()

let concat_map f seq = Seq.flat_map f seq

let take n seq = if n < 0 then invalid_arg "Seq.take" else Seq.take' n seq

let take' n seq () =
  if n = 0 then Seq.Nil else
  match seq () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (x, rest) -> Seq.Cons (x, Seq.take' (n - 1) rest)

let fold_left f acc seq =
  match seq () with
  | Seq.Nil -> acc
  | Seq.Cons (x, rest) -> Seq.fold_left f (f acc x) rest

let iter f seq = Seq.fold_left (fun () x -> f x) () seq

let uncons seq = match seq () with Seq.Nil -> None | Seq.Cons (x, rest) -> Some (x, rest)

let is_empty seq = Option.is_none (Seq.uncons seq)

let length seq = Seq.fold_left (fun n _ -> n + 1) 0 seq

let iteri f seq = Seq.fold_lefti (fun () i x -> f i x) () seq

let fold_lefti f acc seq = fst (Seq.fold_left (fun (acc, i) x -> (f acc i x, i + 1)) (acc, 0) seq)

let for_all p seq = match seq () with Seq.Nil -> true | Seq.Cons (x, rest) -> p x && Seq.for_all p rest

let exists p seq = match seq () with Seq.Nil -> false | Seq.Cons (x, rest) -> p x || Seq.exists p rest

let find p seq = Option.map fst (Seq.uncons (Seq.filter p seq))

let find_map f seq = Option.map fst (Seq.uncons (Seq.filter_map f seq))

let find_mapi f seq = Seq.find_map Fun.id (Seq.mapi f seq)

let find_index p seq = Seq.find_mapi (fun i x -> if p x then Some i else None) seq

let init n f = if n < 0 then invalid_arg "Seq.init" else Seq.map f (Seq.take' n (Seq.ints 0))

let repeat x () = Seq.Cons (x, Seq.repeat x)

let forever f () = Seq.Cons (f (), Seq.forever f)

let cycle seq () =
  match seq () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (x, rest) -> Seq.Cons (x, Seq.append rest (Seq.cycle seq))

let iterate f x () = Seq.Cons (x, fun () -> Seq.iterate f (f x) ())

let mapi f seq () = Seq.map2 f (Seq.ints 0) seq ()

let scan f acc seq () =
  Seq.Cons (acc, fun () ->
    match seq () with
    | Seq.Nil -> Seq.Nil
    | Seq.Cons (x, rest) -> Seq.scan f (f acc x) rest ())

let drop n seq = if n < 0 then invalid_arg "Seq.drop" else Seq.drop' n seq

let drop' n seq () =
  if n = 0 then seq () else
  match seq () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (_, rest) -> Seq.drop' (n - 1) rest ()

let take_while p seq () =
  match seq () with
  | Seq.Cons (x, rest) when p x -> Seq.Cons (x, Seq.take_while p rest)
  | _ -> Seq.Nil

let drop_while p seq () =
  match seq () with
  | Seq.Cons (x, rest) when p x -> Seq.drop_while p rest ()
  | cell -> cell

let concat seqs () = Seq.flat_map Fun.id seqs ()

let map2 f first second () =
  match first () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (x, xs) ->
    match second () with
    | Seq.Nil -> Seq.Nil
    | Seq.Cons (y, ys) -> Seq.Cons (f x y, Seq.map2 f xs ys)

let zip first second () = Seq.map2 (fun x y -> (x, y)) first second ()

let iter2 f first second = Seq.iter ignore (Seq.map2 f first second)

let fold_left2 f acc first second = Seq.fold_left (fun acc (x, y) -> f acc x y) acc (Seq.zip first second)

let for_all2 p first second = Seq.for_all Fun.id (Seq.map2 p first second)

let exists2 p first second = Seq.exists Fun.id (Seq.map2 p first second)

let equal eq first second = Seq.compare (fun x y -> if eq x y then 0 else 1) first second = 0

let compare cmp first second =
  let cell = first () in
  match (cell, second ()) with
  | (Seq.Nil, Seq.Nil) -> 0
  | (Seq.Nil, _) -> -1
  | (_, Seq.Nil) -> 1
  | (Seq.Cons (x, xs), Seq.Cons (y, ys)) -> let c = cmp x y in if c = 0 then Seq.compare cmp xs ys else c

let interleave first second () =
  match first () with
  | Seq.Nil -> second ()
  | Seq.Cons (x, rest) -> Seq.Cons (x, Seq.interleave second rest)

let unzip seq = (Seq.map fst seq, Seq.map snd seq)

let split seq = Seq.unzip seq

let partition p seq = (Seq.filter p seq, Seq.filter (fun x -> not (p x)) seq)

let group eq seq () =
  match seq () with
  | Seq.Nil -> Seq.Nil
  | Seq.Cons (x, rest) ->
    Seq.Cons (Seq.cons x (Seq.take_while (eq x) rest), Seq.group eq (Seq.drop_while (eq x) rest))

let memoize seq =
  let cell = lazy (match seq () with Seq.Nil -> Seq.Nil | Seq.Cons (x, rest) -> Seq.Cons (x, Seq.memoize rest)) in
  fun () -> Lazy.force cell

let of_dispenser next () = match next () with None -> Seq.Nil | Some x -> Seq.Cons (x, Seq.of_dispenser next)

let to_dispenser seq =
  let left = ref seq in
  fun () -> match !left () with Seq.Nil -> None | Seq.Cons (x, rest) -> left := rest; Some x
