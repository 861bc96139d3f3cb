(* The functions of Queue that go through all its elements, from the front. *)

let iter f q = List.iter f (Queue.to_list' q)

let fold f acc q = List.fold_left f acc (Queue.to_list' q)

let drop q = ignore (Queue.pop q)

let transfer source target = Queue.iter (fun x -> Queue.add x target) source; Queue.clear source

let to_seq q = List.to_seq (Queue.to_list' q)

let add_seq q seq = Seq.iter (fun x -> Queue.add x q) seq

let of_seq seq = let q = Queue.create () in Queue.add_seq q seq; q
