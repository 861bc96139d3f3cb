(* The functions of Stack that go through all its elements, from the top. *)

let iter f s = List.iter f (Stack.to_list' s)

let fold f acc s = List.fold_left f acc (Stack.to_list' s)

let drop s = ignore (Stack.pop s)

let to_seq s = List.to_seq (Stack.to_list' s)

let add_seq s seq = Seq.iter (fun x -> Stack.push x s) seq

let of_seq seq = let s = Stack.create () in Stack.add_seq s seq; s
