(* The functions of Lazy that make a lazy value. *)

let from_fun f = lazy (f ())

let from_val x = let l = lazy x in ignore (Lazy.force l); l

let map f l = lazy (f (Lazy.force l))

let map_val f l = if Lazy.is_val l then Lazy.from_val (f (Lazy.force l)) else Lazy.map f l
