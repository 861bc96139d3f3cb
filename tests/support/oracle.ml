(* Typed into the OCaml toplevel by ocaml.rs. It runs the files 0.ml, 1.ml, … of the current
   directory, each in a fresh environment, and writes what N.ml printed to N.out and what the
   toplevel answered to N.answer. *)

#directory "+compiler-libs";;
#directory "+unix";;
#load "unix.cma";;
#print_length 10_000_000;;
#print_depth 10_000;;

let () =
  let fresh = !Toploop.toplevel_env in
  let rec run_from n =
    let file extension = string_of_int n ^ extension in
    if Sys.file_exists (file ".ml") then begin
      let out = Unix.openfile (file ".out") [ O_WRONLY; O_CREAT ] 0o600 in
      flush stdout;
      Unix.dup2 out Unix.stdout;
      Unix.close out;
      let channel = open_out_bin (file ".answer") in
      let answer = Format.formatter_of_out_channel channel in
      Format.pp_set_geometry answer ~max_indent:99_999_999 ~margin:100_000_000;
      Topdirs.dir_use answer (file ".ml");
      Format.pp_print_flush answer ();
      close_out channel;
      Toploop.toplevel_env := fresh;
      run_from (n + 1)
    end
  in
  run_from 0;
  exit 0;;
