(* Parses programs with OCaml's own parser. Zero bytes separate them, and each gets one line of
   output: the sort, start and end of every expression, pattern and type that is written in it. *)

#directory "+compiler-libs";;
#load "ocamlcommon.cma";;

open Parsetree

let default = Ast_iterator.default_iterator

let show sort (place : Location.t) =
  if not place.loc_ghost then
    Printf.printf "%s %d %d;" sort place.loc_start.pos_cnum place.loc_end.pos_cnum

(* Before 5.2, OCaml gives places to the nodes that it makes up for annotated functions. *)
let is_made_up e =
  match e.pexp_desc with
  | Pexp_newtype _ | Pexp_constraint _ -> Sys.ocaml_version < "5.2"
  | _ -> false

let expr self e =
  if not (is_made_up e) then show "expression" e.pexp_loc;
  default.expr self e

let typ self t = show "type" t.ptyp_loc; default.typ self t

(* OCaml nests [p | q | r] to the left, where our tree has one node. *)
let rec alternatives (self : Ast_iterator.iterator) p =
  match p.ppat_desc with
  | Ppat_or (left, right) -> alternatives self left; self.pat self right
  | _ -> self.pat self p

(* The annotation of a field is part of the field in our tree, and no pattern of its own. *)
let field (self : Ast_iterator.iterator) (_, p) =
  match p.ppat_desc with
  | Ppat_constraint (inner, t) -> self.pat self inner; self.typ self t
  | _ -> self.pat self p

let pat self p =
  show "pattern" p.ppat_loc;
  match p.ppat_desc with
  | Ppat_or _ -> alternatives self p
  | Ppat_record (fields, _) -> List.iter (field self) fields
  | _ -> default.pat self p

let () =
  let file = open_in_bin Sys.argv.(1) and iterator = { default with expr; pat; typ } in
  really_input_string file (in_channel_length file)
  |> String.split_on_char '\000'
  |> List.iter (fun source ->
         iterator.structure iterator (Parse.implementation (Lexing.from_string source));
         print_newline ())
