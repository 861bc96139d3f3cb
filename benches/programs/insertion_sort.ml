let rec numbers n seed = if n = 0 then [] else seed :: numbers (n - 1) ((seed * 75 + 74) mod 65537)
let rec insert x = function
  | [] -> [x]
  | h :: t -> if x <= h then x :: h :: t else h :: insert x t
let rec sort = function [] -> [] | h :: t -> insert h (sort t)
let main () = List.nth (sort (numbers 1000 1)) 500
