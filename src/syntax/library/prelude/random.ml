(* The rest of Random. A generator of Random.State is a reference to its seed. *)

let int_in_range ~min ~max =
  if min > max then invalid_arg "Random.int_in_range" else min + Random.full_int (max - min + 1)

let full_init seeds = Random.init (Hashtbl.hash seeds)

let get_state () = ref (Random.seed' ())

let set_state state = Random.init !state

let State.make seeds = ref (Hashtbl.hash seeds)

let State.make_self_init () = ref (Random.bits ())

let State.copy state = ref !state

let State.bits state = Random.draw' state Random.bits ()

let State.int state bound = Random.draw' state Random.int bound

let State.float state bound = Random.draw' state Random.float bound

let State.bool state = Random.draw' state Random.bool ()

let draw' state f x =
  let outer = Random.seed' () in
  Random.init !state;
  let drawn = try f x with e -> Random.init outer; raise e in
  state := Random.seed' ();
  Random.init outer;
  drawn
