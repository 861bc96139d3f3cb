(* The part of OUnit2 that the course uses. `toplevel/suites.rs` knows these constructors. *)

let test_case f = TestCase f

let test_list tests = TestList tests

let >: name test = TestLabel (name, test)

let >:: name f = TestLabel (name, TestCase f)

let >::: name tests = TestLabel (name, TestList tests)

let assert_failure message = raise (OUnit_failure message)

let assert_bool message holds = if holds then () else raise (OUnit_failure message)

let @? message holds = OUnit2.assert_bool message holds

let assert_string message = OUnit2.assert_bool message (message = "")

let cmp_float ?epsilon a b =
  let most = Option.value epsilon ~default:0.00001 *. Float.max (abs_float a) (abs_float b) in
  abs_float (a -. b) <= most

let assert_equal ?ctxt ?cmp ?printer ?pp_diff ?msg expected found =
  if match cmp with None -> expected = found | Some equal -> equal expected found then ()
  else raise (OUnit_not_equal (expected, found, OUnit2.message' printer msg expected found))

let message' printer msg expected found =
  let shown =
    Option.map (fun show -> "expected: " ^ show expected ^ " but got: " ^ show found) printer
  in
  String.concat "\n" (Option.to_list msg @ Option.to_list shown)

let assert_raises ?msg expected f =
  match f () with
  | _ ->
    let missing = "Expected the exception " ^ Printexc.to_string expected ^ ", but none was raised." in
    raise (OUnit_failure (String.concat "\n" (Option.to_list msg @ [missing])))
  | exception found -> OUnit2.assert_equal ?msg expected found

let run_test_tt_main suite =
  match OUnit2.run' "test" (0, 0) suite with
  | (ran, 0) -> print_endline ("Ran " ^ string_of_int ran ^ ". OK")
  | (ran, failed) ->
    raise (OUnit_failure (string_of_int failed ^ " of " ^ string_of_int ran ^ " failed"))

let run' name counts test =
  match (counts, test) with
  | (_, TestLabel (name, test)) -> OUnit2.run' name counts test
  | (_, TestList tests) -> List.fold_left (OUnit2.run' name) counts tests
  | ((ran, failed), TestCase f) -> (
    match f () with
    | _ -> (ran + 1, failed)
    | exception _ -> print_endline ("Failed: " ^ name); (ran + 1, failed + 1))
