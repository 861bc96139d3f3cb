(* Parses programs with OCaml's own parser, and prints each again with every part in brackets,
   as [(e : _)]. Zero bytes separate the programs, in and out.
   A rejected one prints as nothing. *)

#directory "+compiler-libs";;
#load "ocamlcommon.cma";;

open Parsetree
open Ast_helper

let default = Ast_mapper.default_mapper

(* The printer needs operators, and the pair under a [::], as they are. *)
let expr self e =
  let e = default.expr self e in
  match e.pexp_desc with
  | Pexp_ident _ -> e
  | Pexp_construct (({ txt = Lident "::"; _ } as cons), Some { pexp_desc = Pexp_constraint (pair, _); _ }) ->
    Exp.constraint_ (Exp.construct cons (Some pair)) (Typ.any ())
  | _ -> Exp.constraint_ e (Typ.any ())

let pat self p =
  let p = default.pat self p in
  match p.ppat_desc with
  | Ppat_var _ | Ppat_constraint _ -> p
  | Ppat_construct (({ txt = Lident "::"; _ } as cons), Some (names, { ppat_desc = Ppat_constraint (pair, _); _ })) ->
    Pat.constraint_ (Pat.construct cons (Some (names, pair))) (Typ.any ())
  | _ -> Pat.constraint_ p (Typ.any ())

let brackets source =
  let mapper = { default with expr; pat } in
  match Parse.implementation (Lexing.from_string source) with
  | program -> Pprintast.string_of_structure (mapper.structure mapper program)
  | exception (Syntaxerr.Error _ | Lexer.Error _) -> ""

let () =
  let file = open_in_bin Sys.argv.(1) in
  really_input_string file (in_channel_length file)
  |> String.split_on_char '\000'
  |> List.map brackets |> String.concat "\000" |> print_string
