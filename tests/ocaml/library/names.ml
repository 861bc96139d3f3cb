(* Prints the names in the standard library of the OCaml that runs it: a line for each module,
   with its path and then its values and constructors.
   src/syntax/library/standard.txt is its output in OCaml 5.3. *)

#directory "+compiler-libs";;
#load "ocamlcommon.cma";;

let env =
  Compmisc.init_path ();
  Compmisc.initial_env ()

let rec print_module path =
  let sorted fold = List.sort_uniq compare (fold (fun name _ _ names -> name :: names)) in
  let values = sorted (fun add -> Env.fold_values add (Some path) env []) in
  let constructors =
    Env.fold_constructors (fun c names -> c.Types.cstr_name :: names) (Some path) env []
  in
  let modules = sorted (fun add -> Env.fold_modules add (Some path) env []) in
  let name = match Longident.flatten path with [ stdlib ] -> [ stdlib ] | path -> List.tl path in
  print_endline (String.concat " " (String.concat "." name :: values @ List.sort_uniq compare constructors));
  List.iter (fun inner -> print_module (Longident.Ldot (path, inner))) modules

let () = print_module (Longident.Lident "Stdlib")
