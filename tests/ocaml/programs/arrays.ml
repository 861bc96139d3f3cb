(* == bubble sort in place *)
let bubble a =
  let swapped = ref true in
  while !swapped do
    swapped := false;
    for i = 0 to Array.length a - 2 do
      if a.(i) > a.(i + 1) then begin
        let t = a.(i) in a.(i) <- a.(i + 1); a.(i + 1) <- t; swapped := true
      end
    done
  done
let a = Array.init 8 (fun i -> (i * 5 + 3) mod 8)
;; bubble a; a

(* == quicksort with Lomuto's partition *)
let swap a i j = let t = a.(i) in a.(i) <- a.(j); a.(j) <- t
let rec quick a lo hi =
  if lo < hi then begin
    let p = ref lo in
    for j = lo to hi - 1 do if a.(j) < a.(hi) then (swap a !p j; incr p) done;
    swap a !p hi;
    quick a lo (!p - 1);
    quick a (!p + 1) hi
  end
let words = Array.of_list (String.split_on_char ' ' "the quick brown fox jumps over a lazy dog")
;; quick words 0 (Array.length words - 1); Array.to_list words

(* == merge sort with sub and blit *)
let rec msort a =
  let n = Array.length a in
  if n > 1 then begin
    let l = Array.sub a 0 (n / 2) and r = Array.sub a (n / 2) (n - n / 2) in
    msort l; msort r;
    let i = ref 0 and j = ref 0 in
    while !i < Array.length l && !j < Array.length r do
      if l.(!i) <= r.(!j) then (a.(!i + !j) <- l.(!i); incr i) else (a.(!i + !j) <- r.(!j); incr j)
    done;
    Array.blit l !i a (!i + !j) (Array.length l - !i);
    Array.blit r !j a (Array.length l + !j) (Array.length r - !j)
  end
;; let a = [|9; 4; 7; 1; 8; 2; 2|] in msort a; a

(* == counting sort *)
let counting_sort a =
  let counts = Array.make (Array.fold_left max 0 a + 1) 0 and next = ref 0 in
  Array.iter (fun x -> counts.(x) <- counts.(x) + 1) a;
  Array.iteri (fun x n -> Array.fill a !next n x; next := !next + n) counts
;; let a = [|3; 0; 5; 3; 1; 0|] in counting_sort a; a

(* == an unstable sort and a stable one, on ties *)
let scores = Array.mapi (fun i name -> (name, i * 7 mod 3)) [|"al"; "bo"; "cy"; "di"; "ed"; "flo"; "gus"; "hal"|]
let by_score (_, a) (_, b) = compare a b
let copy = Array.copy scores
;; Array.sort by_score scores; Array.stable_sort by_score copy; (scores, copy)

(* == sieve of Eratosthenes *)
let primes n =
  let is_prime = Array.make (n + 1) true in
  Array.fill is_prime 0 2 false;
  for i = 2 to n do
    if is_prime.(i) then for k = 2 to n / i do is_prime.(k * i) <- false done
  done;
  Array.to_seqi is_prime |> Seq.filter snd |> Seq.map fst |> List.of_seq
;; primes 40

(* == matrix product and power *)
let multiply a b =
  let c = Array.make_matrix (Array.length a) (Array.length b.(0)) 0 in
  Array.iteri (fun i row ->
    Array.iteri (fun k x -> Array.iteri (fun j y -> c.(i).(j) <- c.(i).(j) + x * y) b.(k)) row) a;
  c
let rec power m n = if n = 1 then m else multiply m (power m (n - 1))
;; power [|[|1; 1|]; [|1; 0|]|] 5

(* == rows that are one array *)
let shared = Array.make 2 (Array.make 2 0)
let apart = Array.init 2 (fun _ -> Array.make 2 0)
;; shared.(0).(0) <- 1; apart.(0).(0) <- 1; (shared, apart, shared = apart)

(* == transpose and print a matrix *)
let transpose m = Array.init (Array.length m.(0)) (fun j -> Array.map (fun row -> row.(j)) m)
let print m = Array.iter (fun row -> Array.iter (Printf.printf "%5.1f") row; print_newline ()) m
;; print (transpose [|[|1.; 2.; 3.|]; [|4.5; 5.; -6.|]|])

(* == edit distance by a table *)
let distance s t =
  let m = String.length s and n = String.length t in
  let d = Array.make_matrix (m + 1) (n + 1) 0 in
  for i = 0 to m do d.(i).(0) <- i done;
  for j = 0 to n do d.(0).(j) <- j done;
  for i = 1 to m do
    for j = 1 to n do
      let cost = if s.[i - 1] = t.[j - 1] then 0 else 1 in
      d.(i).(j) <- min (d.(i - 1).(j - 1) + cost) (1 + min d.(i - 1).(j) d.(i).(j - 1))
    done
  done;
  d.(m).(n)
;; distance "flaw" "lawn"

(* == knapsack in one row *)
let knapsack capacity items =
  let best = Array.make (capacity + 1) 0 in
  List.iter (fun (w, v) -> for c = capacity downto w do best.(c) <- max best.(c) (best.(c - w) + v) done) items;
  best
;; knapsack 7 [(1, 1); (3, 4); (4, 5); (5, 7)]

(* == shortest paths between all pairs *)
let d = Array.make_matrix 3 3 infinity
let () = List.iter (fun (a, b, w) -> d.(a).(b) <- w) [(0, 1, 2.); (1, 2, 0.5); (0, 2, 4.)]
let () =
  for k = 0 to 2 do for i = 0 to 2 do for j = 0 to 2 do
    d.(i).(j) <- Float.min d.(i).(j) (d.(i).(k) +. d.(k).(j))
  done done done
;; d

(* == union-find with path compression *)
let parent = Array.init 7 Fun.id
let rec find x = if parent.(x) = x then x else (let root = find parent.(x) in parent.(x) <- root; root)
let union a b = let a = find a in parent.(a) <- find b
;; List.iter (fun (a, b) -> union a b) [(0, 1); (1, 2); (4, 5); (2, 6)]; Array.map find parent

(* == a vector that doubles *)
type 'a vector = { mutable data : 'a array; mutable size : int }
let push v x =
  if v.size = Array.length v.data then v.data <- Array.append v.data (Array.make (max 1 v.size) x);
  v.data.(v.size) <- x;
  v.size <- v.size + 1
;; let v = { data = [||]; size = 0 } in List.iter (push v) ['a'; 'b'; 'c'; 'd'; 'e']; v

(* == a dot product of unequal vectors *)
let dot a b = Array.fold_left ( +. ) 0. (Array.map2 ( *. ) a b)
let norm v = sqrt (dot v v)
;; print_float (norm [|3.; 4.|]); dot [|1.|] [|1.; 2.|]

(* == a step of the game of life *)
let step grid =
  let alive i j = try Bool.to_int grid.(i).(j) with Invalid_argument _ -> 0 in
  let around i j = List.fold_left (fun n d -> n + alive (i + d) (j - 1) + alive (i + d) j + alive (i + d) (j + 1)) 0 [-1; 0; 1] in
  Array.mapi (fun i -> Array.mapi (fun j cell -> around i j = 3 || (cell && around i j = 4))) grid
;; step (Array.init 3 (fun i -> Array.make 3 (i = 1)))

(* == Pascal's triangle *)
let next row = Array.map2 ( + ) (Array.append [|0|] row) (Array.concat [row; [|0|]])
;; Seq.unfold (fun row -> if Array.length row > 5 then None else Some (row, next row)) [|1|] |> Array.of_seq

(* == a shuffle keeps the elements *)
let shuffle a =
  for i = Array.length a - 1 downto 1 do
    let j = Random.int (i + 1) in
    let t = a.(i) in a.(i) <- a.(j); a.(j) <- t
  done
;; Random.self_init (); let a = Array.init 8 succ in shuffle a; Array.sort compare a; a

(* == reversing bytes in place *)
let reverse s =
  let b = Bytes.of_string s and n = String.length s in
  for i = 0 to n / 2 - 1 do
    Bytes.set b i s.[n - 1 - i];
    Bytes.set b (n - 1 - i) s.[i]
  done;
  b
;; (reverse "stressed", Bytes.to_string (reverse "level") = "level")

(* == hangman's blanks *)
let reveal secret shown guess = String.iteri (fun i c -> if c = guess then Bytes.set shown i c) secret
let shown = Bytes.make 6 '_'
;; List.iter (fun c -> reveal "banana" shown c; print_bytes shown; print_newline ()) ['n'; 'x'; 'a']; Bytes.index shown '_'
