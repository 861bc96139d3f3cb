type tree = Leaf | Node of tree * int * tree
let rec insert x t =
  match t with
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, v, r) ->
    if x < v then Node (insert x l, v, r) else if x > v then Node (l, v, insert x r) else t
let rec build n seed t = if n = 0 then t else build (n - 1) ((seed * 75 + 74) mod 65537) (insert seed t)
let rec height = function Leaf -> 0 | Node (l, _, r) -> 1 + max (height l) (height r)
let main () = height (build 10000 1 Leaf)
