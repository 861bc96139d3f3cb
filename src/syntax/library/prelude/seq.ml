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
