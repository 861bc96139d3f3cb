(* == the last element *)
let rec last = function [] -> None | [ x ] -> Some x | _ :: t -> last t;;
last [ "a"; "b"; "c" ], last []

(* == the last two elements *)
let rec last_two l = match l with
  | [] | [_] -> None
  | [x; y] -> Some (x, y)
  | _::tl -> last_two tl;;
last_two [1;2;3;4], last_two [1]

(* == the element at an index *)
let rec at k = function [] -> None | h :: t -> if k = 0 then Some h else at (k - 1) t;;
at 2 ['a'; 'b'; 'c'], at 5 ['a']

(* == length, tail recursively *)
let length list =
  let rec aux n = function
    | [] -> n
    | _ :: t -> aux (n + 1) t
  in
  aux 0 list;;
length [[]; [1]; []], length []

(* == palindromes *)
let rev l = List.fold_left (fun acc x -> x :: acc) [] l
let is_palindrome l = l = rev l;;
is_palindrome ["x"; "a"; "x"], not (is_palindrome [1; 2])

(* == flattening nested lists *)
type 'a node = One of 'a | Many of 'a node list
let flatten nodes =
  let rec walk seen = function
    | [] -> seen
    | One x :: more -> walk (x :: seen) more
    | Many inner :: more -> walk (walk seen inner) more
  in List.rev (walk [] nodes);;
flatten [One "a"; Many [One "b"; Many [One "c"; One "d"]; Many []; One "e"]]

(* == removing repeats *)
let rec compress = function
  | a :: (b :: _ as rest) -> if a = b then compress rest else a :: compress rest
  | short -> short;;
compress [1; 1; 2; 3; 3; 3; 1]

(* == packing repeats *)
let pack l =
  List.fold_right
    (fun x groups -> match groups with
       | (y :: _ as g) :: gs when x = y -> (x :: g) :: gs
       | _ -> [x] :: groups)
    l [];;
pack ['a'; 'a'; 'b'; 'c'; 'c']

(* == run-length coding *)
let encode l =
  let rec run n x = function
    | y :: ys when y = x -> run (n + 1) x ys
    | y :: ys -> (n, x) :: run 1 y ys
    | [] -> [n, x] in
  match l with [] -> [] | x :: xs -> run 1 x xs;;
encode ["a"; "a"; "a"; "b"; "c"; "c"]

(* == run-length coding with variants *)
type 'a rle =
  | One of 'a
  | Many of int * 'a;;
let encode l =
  let bump = function One x -> Many (2, x) | Many (n, x) -> Many (succ n, x) in
  let item (One x | Many (_, x)) = x in
  let add acc x = match acc with
    | h :: t when item h = x -> bump h :: t
    | _ -> One x :: acc in
  List.(rev (fold_left add [] l));;
encode [1; 1; 1; 2; 3; 3];;

(* == run-length decoding *)
type 'a rle = One of 'a | Many of int * 'a
let decode l = List.concat_map (function One x -> [x] | Many (n, x) -> List.init n (fun _ -> x)) l;;
decode [Many (3, "a"); One "b"; Many (2, "c")]

(* == replicating elements *)
let replicate l n =
  let rec copies k x tail = if k <= 0 then tail else x :: copies (k - 1) x tail in
  List.fold_right (copies n) l [];;
replicate [true; false] 3

(* == dropping every nth element *)
let drop l n = List.filteri (fun i _ -> (i + 1) mod n <> 0) l;;
drop [1; 2; 3; 4; 5; 6; 7] 3

(* == splitting and rotating *)
let rec split l n = match l, n with
  | [], _ | _, 0 -> [], l
  | h :: t, _ -> let a, b = split t (n - 1) in h :: a, b
let rotate l n =
  let len = List.length l in
  let a, b = split l (if len = 0 then 0 else (n mod len + len) mod len) in
  b @ a;;
split [1; 2; 3] 5, rotate [1; 2; 3; 4; 5] (-2)

(* == slices *)
let rec take n = function h :: t when n > 0 -> h :: take (n - 1) t | _ -> []
let rec drop n = function _ :: t when n > 0 -> drop (n - 1) t | l -> l
let slice l i k = take (k - i + 1) @@ drop i l;;
slice [0; 1; 2; 3; 4; 5; 6] 2 4

(* == inserting and removing *)
let rec remove_at n = function [] -> [] | h :: t -> if n = 0 then t else h :: remove_at (n - 1) t
let rec insert_at x n = function
  | [] -> [x]
  | h :: t as l -> if n = 0 then x :: l else h :: insert_at x (n - 1) t;;
insert_at "new" 1 (remove_at 2 ["a"; "b"; "c"; "d"])

(* == ranges *)
let rec ( -- ) i j = if i > j then [] else i :: (i + 1 -- j)
let range a b = if a <= b then a -- b else List.rev (b -- a);;
range 2 (-2), 1--3

(* == combinations *)
let rec choose k l =
  if k = 0 then [[]]
  else match l with
    | [] -> []
    | h :: t ->
      let with_h = List.map (List.cons h) (choose (k - 1) t) in
      with_h @ choose k t;;
choose 2 ["a"; "b"; "c"; "d"]

(* == disjoint groups *)
let rec picks k l = match k, l with
  | 0, _ -> [[], l]
  | _, [] -> []
  | _, x :: xs ->
    List.map (fun (a, b) -> x :: a, b) (picks (k - 1) xs)
    @ List.map (fun (a, b) -> a, x :: b) (picks k xs)
let rec groups l = function
  | [] -> [[]]
  | k :: ks -> picks k l |> List.concat_map (fun (g, rest) -> List.map (fun gs -> g :: gs) (groups rest ks));;
groups [1; 2; 3] [2; 1]

(* == permutations *)
let rec everywhere x = function
  | [] -> [[x]]
  | y :: ys -> (x :: y :: ys) :: List.map (fun l -> y :: l) (everywhere x ys)
let rec perms = function [] -> [[]] | x :: xs -> List.flatten (List.map (everywhere x) (perms xs));;
perms [1; 2; 3]

(* == the power set *)
let rec powerset = function
  | [] -> [ [] ]
  | x :: s -> let p = powerset s in List.map (fun l -> x :: l) p @ p;;
powerset [1; 2; 3]

(* == zip and unzip *)
let rec zip a b = match (a, b) with (x::xs, y::ys) -> (x, y) :: zip xs ys | (_, _) -> []
let unzip l = List.fold_right (fun (a, b) (xs, ys) -> (a :: xs, b :: ys)) l ([], []);;
unzip (zip [1; 2; 3] ["a"; "b"]), List.split (List.combine [1.] [()])

(* == both folds *)
let rec fold_left f a = function [] -> a | h :: t -> fold_left f (f a h) t
let rec fold_right f l a = match l with [] -> a | h :: t -> f h (fold_right f t a);;
fold_left (-) 0 [1; 2; 3], fold_right (-) [1; 2; 3] 0

(* == a pipeline *)
let sum_cube_odd n =
  List.init (n + 1) Fun.id
  |> List.filter (fun i -> i mod 2 = 1)
  |> List.map (fun i -> i * i * i)
  |> List.fold_left ( + ) 0;;
sum_cube_odd 5

(* == unimodal lists *)
let rec falling = function [] | [_] -> true | a :: (b :: _ as t) -> a >= b && falling t
let rec unimodal = function
  | [] | [_] -> true
  | a :: (b :: _ as t) as l -> if a <= b then unimodal t else falling l;;
unimodal [1; 3; 3; 2], unimodal [2; 1; 2]

(* == matrices *)
let rec transpose = function
  | [] | [] :: _ -> []
  | rows -> List.map List.hd rows :: transpose (List.map List.tl rows)
let dot = List.fold_left2 (fun acc x y -> acc + x * y) 0
let multiply a b = List.map (fun row -> List.map (dot row) (transpose b)) a;;
multiply [[1; 2]; [3; 4]] [[0; 1]; [1; 0]], List.map2 (List.map2 ( + )) [[1; 2]] [[3; 4]]

(* == Pascal's triangle *)
let next row = List.map2 (+) (0 :: row) (row @ [0])
let rec rows n row = if n = 0 then [] else row :: rows (n - 1) (next row);;
rows 5 [1]

(* == running sums *)
let scan l = snd (List.fold_left_map (fun s x -> s + x, s + x) 0 l);;
scan [3; 1; 4; 1; 5]

(* == the largest sum of a segment *)
let best l = fst @@ List.fold_left (fun (best, here) x -> let here = max 0 (here + x) in max best here, here) (0, 0) l;;
best [-2; 1; -3; 4; -1; 2; 1; -5]

(* == counting occurrences *)
let count l =
  List.fold_left (fun counts x ->
      let n = try List.assoc x counts with Not_found -> 0 in
      (x, n + 1) :: List.remove_assoc x counts) [] l;;
List.sort compare (count ["b"; "a"; "b"; "c"; "b"])

(* == sets as lists *)
let union a b = List.sort_uniq Stdlib.compare (a @ b)
let inter a b = List.filter (Fun.flip List.mem b) a
let subset a b = List.for_all (fun x -> List.exists ((=) x) b) a;;
union [3; 1] [2; 3], inter [1; 2; 3] [3; 2], subset [1] [2; 1]

(* == polynomials *)
let eval coefficients x = List.fold_right (fun c acc -> c +. x *. acc) coefficients 0.
let derivative = function [] -> [] | _ :: cs -> List.mapi (fun i c -> float (i + 1) *. c) cs;;
eval [1.; -2.; 0.5] 3., derivative [1.; -2.; 0.5]

(* == the longest common subsequence *)
let longer a b = if List.length a >= List.length b then a else b
let rec lcs a b = match a, b with
  | [], _ | _, [] -> []
  | x :: xs, y :: ys when x = y -> x :: lcs xs ys
  | _ :: xs, _ :: ys -> longer (lcs a ys) (lcs xs b);;
lcs [1; 2; 3; 4] [2; 4; 3]

(* == insertion sort *)
let rec sort = function [] -> [] | x :: l -> insert x (sort l)
and insert x = function
  | [] -> [x]
  | y :: l -> if x < y then x :: y :: l else y :: insert x l;;
sort [3; 1; 2], sort ["pear"; "Fig"; "apple"; ""]

(* == merge sort *)
let rec halve = function
  | [] -> ([], [])
  | [x] -> ([x], [])
  | x::y::t -> let (a, b) = halve t in (x::a, y::b)
let rec merge l1 l2 = match l1, l2 with
  | [], l | l, [] -> l
  | h1::t1, h2::t2 -> if h1 <= h2 then h1 :: merge t1 l2 else h2 :: merge l1 t2
let rec msort = function
  | ([] | [_]) as l -> l
  | l -> let a, b = halve l in merge (msort a) (msort b);;
msort [5; -2; 8; 1; 1; 0]

(* == quicksort *)
let rec qsort = function
  | [] -> []
  | pivot :: rest ->
    let small, large = List.partition (( > ) pivot) rest in
    qsort small @ [pivot] @ qsort large;;
qsort [2.5; -1.; 9.; 0.]

(* == selection sort *)
let rec smallest = function
  | [] -> invalid_arg "smallest"
  | [x] -> x, []
  | x :: xs -> let m, rest = smallest xs in if x <= m then x, xs else m, x :: rest
let rec ssort = function [] -> [] | l -> let m, rest = smallest l in m :: ssort rest;;
ssort [(2, 'b'); (1, 'z'); (2, 'a')]

(* == bubble sort *)
let rec bubble l =
  let rec pass = function
    | a :: b :: t when a > b -> b :: pass (a :: t)
    | a :: t -> a :: pass t
    | [] -> [] in
  let l' = pass l in
  if l' = l then l else bubble l';;
bubble [Some 3; None; Some 1]

(* == sorting by length is stable *)
let by_length = List.sort (fun a b -> compare (List.length a) (List.length b));;
by_length [[1; 2; 3]; [4; 5]; [6]; [7; 8]; []; [9]]

(* == sorting with a careless comparison *)
List.sort (fun (a, _) (b, _) -> if a < b then -1 else 1) [2, 'a'; 1, 'b'; 2, 'c'; 1, 'd'; 2, 'e'; 0, 'f'; 1, 'g']

(* == a zipper *)
type 'a zipper = Z of 'a list * 'a * 'a list
let right (Z (l, x, r) as z) = match r with [] -> z | y :: r -> Z (x :: l, y, r)
let set v (Z (l, _, r)) = Z (l, v, r)
let to_list (Z (l, x, r)) = List.rev_append l (x :: r);;
Z ([], 1, [2; 3]) |> right |> set 9 |> to_list

(* == a long list *)
let rec upto acc n = if n = 0 then acc else upto (n :: acc) (n - 1)
let rec sum = function [] -> 0 | h :: t -> h + sum t;;
sum (upto [] 2000)
