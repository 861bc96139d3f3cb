(* The printers of Format, in terms of text, breaks and boxes. *)

let pp_print_int ppf n = Format.pp_print_string ppf (string_of_int n)

let pp_print_float ppf x = Format.pp_print_string ppf (string_of_float x)

let pp_print_bool ppf b = Format.pp_print_string ppf (string_of_bool b)

let pp_print_char ppf c = Format.pp_print_string ppf (String.make 1 c)

let pp_print_nothing ppf () = ()

let pp_print_space ppf () = Format.pp_print_break ppf 1 0

let pp_print_cut ppf () = Format.pp_print_break ppf 0 0

let pp_open_box ppf indent = Format.open' ppf "b" indent

let pp_open_hbox ppf () = Format.open' ppf "h" 0

let pp_open_vbox ppf indent = Format.open' ppf "v" indent

let pp_open_hvbox ppf indent = Format.open' ppf "hv" indent

let pp_open_hovbox ppf indent = Format.open' ppf "hov" indent

let pp_print_list ?pp_sep pp ppf l =
  Format.list' (Option.value pp_sep ~default:Format.pp_print_cut) pp ppf l

let list' pp_sep pp ppf l =
  match l with
  | [] -> ()
  | [x] -> pp ppf x
  | x :: rest -> pp ppf x; pp_sep ppf (); Format.list' pp_sep pp ppf rest

let pp_print_array ?pp_sep pp ppf a = Format.pp_print_list ?pp_sep pp ppf (Array.to_list a)

let pp_print_seq ?pp_sep pp ppf seq = Format.pp_print_list ?pp_sep pp ppf (List.of_seq seq)

let pp_print_option ?none pp ppf o =
  match (o, none) with
  | (Some x, _) -> pp ppf x
  | (None, Some none) -> none ppf ()
  | (None, None) -> ()

let pp_print_result ~ok ~error ppf r = match r with Ok x -> ok ppf x | Error e -> error ppf e

let print_string s = Format.pp_print_string Format.std_formatter s; Format.settle' Format.std_formatter

let print_int n = Format.print_string (string_of_int n)

let print_float x = Format.print_string (string_of_float x)

let print_bool b = Format.print_string (string_of_bool b)

let print_char c = Format.print_string (String.make 1 c)

let print_break spaces offset = Format.pp_print_break Format.std_formatter spaces offset

let print_space () = Format.pp_print_space Format.std_formatter ()

let print_cut () = Format.pp_print_cut Format.std_formatter ()

let print_flush () = Format.pp_print_flush Format.std_formatter ()

let print_newline () = Format.pp_print_newline Format.std_formatter ()

let force_newline () = Format.pp_force_newline Format.std_formatter ()

let open_hbox () = Format.pp_open_hbox Format.std_formatter ()

let close_box () = Format.pp_close_box Format.std_formatter ()

let open_box indent = Format.pp_open_box Format.std_formatter indent

let open_vbox indent = Format.pp_open_vbox Format.std_formatter indent

let open_hvbox indent = Format.pp_open_hvbox Format.std_formatter indent

let open_hovbox indent = Format.pp_open_hovbox Format.std_formatter indent
