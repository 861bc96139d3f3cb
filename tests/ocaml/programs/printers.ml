(* == a printer for expressions *)
type expr = Num of int | Add of expr * expr | Neg of expr
let rec pp ppf = function
  | Num n -> Format.pp_print_int ppf n
  | Add (a, b) -> Format.fprintf ppf "@[<hov 1>(%a +@ %a)@]" pp a pp b
  | Neg e -> Format.fprintf ppf "-%a" pp e
let rec chain n = if n = 0 then Num 1000000 else Add (Neg (Num (n * 11111)), chain (n - 1))
;; Format.printf "%a@.%a@." pp (chain 1) pp (chain 9)

(* == a stack in a vertical box *)
let pp_stack pp_value ppf s =
  let open Format in
  fprintf ppf "@[<v 0>top@,%a@,bottom@]" (pp_print_list ~pp_sep:pp_print_cut pp_value) s
;; Format.asprintf "stack: %a" (pp_stack Format.pp_print_float) [1.; 2.5]

(* == JSON that breaks only where it must *)
type json = Str of string | Arr of json list | Obj of (string * json) list
let comma ppf () = Format.fprintf ppf ",@ "
let rec pp ppf = function
  | Str s -> Format.fprintf ppf "%S" s
  | Arr l -> Format.fprintf ppf "@[<hv 2>[@,%a@;<0 -2>]@]" (Format.pp_print_list ~pp_sep:comma pp) l
  | Obj l -> Format.fprintf ppf "@[<hv 2>{@ %a@;<1 -2>}@]" (Format.pp_print_list ~pp_sep:comma field) l
and field ppf (name, value) = Format.fprintf ppf "@[<2>%s:@ %a@]" name pp value
let long = Str (String.make 30 'x')
;; Format.printf "%a@." pp (Obj [("short", Arr [Str "a"; Str "b"]); ("long", Arr [long; long; long])])

(* == an indented tree *)
type tree = Node of string * tree list
let rec pp ppf (Node (name, children)) =
  Format.fprintf ppf "@[<v 2>%s" name;
  List.iter (Format.fprintf ppf "@,%a" pp) children;
  Format.fprintf ppf "@]"
;; Format.printf "%a@." pp (Node ("src", [Node ("lib", [Node ("a.ml", []); Node ("b.ml", [])]); Node ("main.ml", [])]))

(* == a paragraph filled word by word *)
open Format
let fill words = open_hovbox 4; List.iter (fun w -> print_string w; print_space ()) words; close_box (); print_newline ()
;; fill (List.init 14 (fun i -> String.make (3 + i) 'w'))

(* == a printer for a map *)
module M = Map.Make (Int)
let pp_binding ppf (k, v) = Format.fprintf ppf "%d -> %s" k v
let pp ppf m = Format.fprintf ppf "{@[%a@]}" (Format.pp_print_list ~pp_sep:(fun ppf () -> Format.fprintf ppf ";@ ") pp_binding) (M.bindings m)
;; Format.printf "m = %a@." pp M.(empty |> add 2 "b" |> add 1 "a"); print_endline "done"

(* == an error message with a format *)
let fail fmt = Format.kasprintf failwith fmt
let check n = if n < 0 then fail "expected %a, got %d" Format.pp_print_string "a size" n else n
;; check 1 + check (-2)

(* == printers for channels *)
let print_pair out (a, b) = Printf.fprintf out "(%d, %c)" a b
let print_list item out l = List.iteri (fun i x -> if i > 0 then output_string out "; "; item out x) l
;; Printf.printf "[%a]\n%!" (print_list print_pair) [(1, 'a'); (2, 'b')]
