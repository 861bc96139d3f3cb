(* A binary search tree, and a sort made from it. *)
type 'a tree =
  | Leaf
  | Node of 'a tree * 'a * 'a tree

let rec insert value tree =
  match tree with
  | Leaf -> Node (Leaf, value, Leaf)
  | Node (left, here, right) ->
    if value < here then Node (insert value left, here, right)
    else if value > here then Node (left, here, insert value right)
    else tree

let rec member value = function
  | Leaf -> false
  | Node (left, here, right) ->
    value = here || member value (if value < here then left else right)

(* The longest path from the root to a leaf. *)
let rec height = function
  | Leaf -> 0
  | Node (left, _, right) -> 1 + max (height left) (height right)

let rec fold_right combine tree start =
  match tree with
  | Leaf -> start
  | Node (left, here, right) ->
    fold_right combine left (combine here (fold_right combine right start))

let of_list items =
  List.fold_left (fun tree item -> insert item tree) Leaf items

let to_list tree = fold_right (fun item rest -> item :: rest) tree []

let sort_without_duplicates items = items |> of_list |> to_list

let sample = of_list [5; 2; 8; 2; 9; 1]
;;
(* Why is the second 2 missing from the answer? *)
(sort_without_duplicates [5; 2; 8; 2; 9; 1], height sample, member 8 sample)
