(* The other ways to print, and the functions of modules too small for a file. *)

let prerr_endline s = prerr_string (s ^ "\n")

let prerr_newline () = prerr_string "\n"

let prerr_char c = prerr_string (String.make 1 c)

let prerr_int n = prerr_string (string_of_int n)

let prerr_float x = prerr_string (string_of_float x)

let print_bytes b = print_string (Bytes.to_string b)

let output_char channel c = output_string channel (String.make 1 c)

let flush_all () = ()

let Bool.to_float b = if b then 1. else 0.

let Unit.to_string () = "()"
