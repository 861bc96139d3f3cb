(* The functions of Hashtbl that go through all its bindings, and the functor. *)

let iter f t = List.iter (fun (key, x) -> f key x) (Hashtbl.bindings' t)

let fold f t acc = List.fold_left (fun acc (key, x) -> f key x acc) acc (Hashtbl.bindings' t)

let filter_map_inplace f t =
  let update (key, x) = Option.map (fun y -> (key, y)) (f key x) in
  for i = 0 to Hashtbl.buckets' t - 1 do
    Hashtbl.set_bucket' t i (List.filter_map update (Hashtbl.bucket' t i))
  done

let to_seq t = List.to_seq (Hashtbl.bindings' t)

let to_seq_keys t = Seq.map fst (Hashtbl.to_seq t)

let to_seq_values t = Seq.map snd (Hashtbl.to_seq t)

let add_seq t seq = Seq.iter (fun (key, x) -> Hashtbl.add t key x) seq

let replace_seq t seq = Seq.iter (fun (key, x) -> Hashtbl.replace t key x) seq

let of_seq seq = let t = Hashtbl.create 16 in Hashtbl.replace_seq t seq; t

let stats t =
  let lengths = List.init (Hashtbl.buckets' t) (fun i -> List.length (Hashtbl.bucket' t i)) in
  let longest = List.fold_left max 0 lengths in
  let counts = Array.make (longest + 1) 0 in
  List.iter (fun n -> counts.(n) <- counts.(n) + 1) lengths;
  { num_bindings = Hashtbl.length t; num_buckets = Hashtbl.buckets' t;
    max_bucket_length = longest; bucket_histogram = counts }

(* Adds a binding whose key has the hash h, and doubles the buckets when they are crowded. *)
let add' hash t h binding =
  Hashtbl.set_bucket' t h (binding :: Hashtbl.bucket' t h);
  if Hashtbl.length t > 2 * Hashtbl.buckets' t then begin
    let all = List.map (fun (key, x) -> (hash key, (key, x))) (Hashtbl.bindings' t) in
    Hashtbl.widen' t;
    List.iter (fun (h, binding) -> Hashtbl.add' hash t h binding) (List.rev all)
  end

(* Puts others in place of the newest binding of a key, and says whether there was one. *)
let splice' equal t h key others =
  let bucket = Hashtbl.bucket' t h in
  match List.find_index (fun (k, _) -> equal k key) bucket with
  | None -> false
  | Some i -> Hashtbl.set_bucket' t h (List.take i bucket @ others @ List.drop (i + 1) bucket); true

module Make (H : sig type t val equal : t -> t -> bool val hash : t -> int end) = struct
  let create n = Hashtbl.create n
  let clear t = Hashtbl.clear t
  let reset t = Hashtbl.reset t
  let copy t = Hashtbl.copy t
  let add t key x = Hashtbl.add' H.hash t (H.hash key) (key, x)
  let remove t key = ignore (Hashtbl.splice' H.equal t (H.hash key) key [])
  let find_opt t key =
    List.find_map (fun (k, x) -> if H.equal key k then Some x else None) (Hashtbl.bucket' t (H.hash key))
  let find t key = match find_opt t key with Some x -> x | None -> raise Not_found
  let find_all t key =
    List.filter_map (fun (k, x) -> if H.equal k key then Some x else None) (Hashtbl.bucket' t (H.hash key))
  let replace t key x =
    let h = H.hash key in
    if not (Hashtbl.splice' H.equal t h key [(key, x)]) then Hashtbl.add' H.hash t h (key, x)
  let mem t key = Option.is_some (find_opt t key)
  let iter f t = Hashtbl.iter f t
  let filter_map_inplace f t = Hashtbl.filter_map_inplace f t
  let fold f t acc = Hashtbl.fold f t acc
  let length t = Hashtbl.length t
  let stats t = Hashtbl.stats t
  let to_seq t = Hashtbl.to_seq t
  let to_seq_keys t = Hashtbl.to_seq_keys t
  let to_seq_values t = Hashtbl.to_seq_values t
  let add_seq t seq = Seq.iter (fun (key, x) -> add t key x) seq
  let replace_seq t seq = Seq.iter (fun (key, x) -> replace t key x) seq
  let of_seq seq = let t = create 16 in replace_seq t seq; t
end
