//! Well-typed programs whose traces have cells, the names of modules, and labels.

pub const STATE: [&str; 17] = [
    "let x = ref 0 in let y = x in y := 5; !x",
    "let a = ref 1 and b = ref 1 in (a == b, a = b, a == a)",
    "let r = ref [] in r := 1 :: !r; r := 2 :: !r; !r",
    "let r = ref (ref 1) in let s = !r in r := ref 2; incr s; (!s, !(!r))",
    "let next = let c = ref 0 in fun () -> incr c; !c ;; next () ;; next () + 10 * next ()",
    "let loc1 = ref 3 in let loc2 = ref !loc1 in loc1 := 4; !loc1 * !loc2",
    "let f = ref (fun n -> n) let fact n = if n = 0 then 1 else n * !f (n - 1) ;; f := fact; fact 2",
    "let r = ref (fun () -> 0) let get () = !r ()
     type t = A | B let later () = if A = B then 1 else 2 ;; r := later; get ()",
    "type p = { mutable x : int; y : float } ;; let p = { x = 1; y = 2. } in p.x <- p.x + 1; p",
    "type node = { v : int; mutable next : node option }
     let a = { v = 1; next = None } let b = { v = 2; next = Some a } ;; a.next <- Some b;
     match b.next with Some { next = Some n; _ } -> (n.v, n == b) | _ -> (0, false)",
    "type ring = { v : int; mutable next : ring } let rec r = { v = 7; next = r } ;; r.next.next.v",
    "let a = [|1; 2; 3|] in let m = [|a; a|] in m.(0).(1) <- 9; (m.(1), a.(1))",
    "let a = [|1.5|] in try a.(1) with Invalid_argument _ -> a.(0)",
    "let s = ref 0 in for i = 1 to 2 do s := !s + i; print_int !s done; while !s > 2 do decr s done; s",
    "let rec ones = 1 :: ones ;; match ones with a :: b :: _ -> a + b | _ -> 0",
    "let l = lazy (print_string \"once\"; 1 + 2) in let a = Lazy.force l in (a + Lazy.force l, l)",
    "type 'a s = C of 'a * 'a s Lazy.t let rec from n = C (n, lazy (from (n + 1)))
     let rec twos = C (2, lazy twos) let tl (C (_, t)) = Lazy.force t let hd (C (h, _)) = h
     ;; hd (tl (from 1)) + hd (tl (tl twos))",
];

pub const MODULES: [&str; 9] = [
    "module Stack = struct
       type 'a t = Nil | Top of 'a * 'a t exception Empty
       let empty = Nil let push x s = Top (x, s)
       let peek = function Nil -> raise Empty | Top (x, _) -> x
     end ;; (Stack.(peek (push 1 empty)), try Stack.peek Stack.empty with Stack.Empty -> 0)",
    "module type S = sig type t val zero : t val up : t -> t val int : t -> int end
     module M : S = struct type t = int let zero = 1 - 1 let up n = n + 1 let int n = n end
     ;; M.int (M.up M.zero)",
    "module A = struct let b_c = 1 + 0 module B = struct let f x = x + b_c end end
     module A_b = struct let c = 2 + 0 end let _A_b_c = 4 ;; A.B.f A_b.c + A.b_c + _A_b_c",
    "module V = struct let ( + ) (a, b) (c, d) = (a + c, b + d) let ( - ) a _ = a end
     ;; V.((1, 2) + (3, 4) - (0, 0))",
    "module P = struct type t = { x : int } end type line = Line of P.t * P.t
     let width (Line (a, b)) = b.P.x - a.P.x ;; width (Line ({ P.x = 1 }, { P.x = 4 }))",
    "module C = struct let n = ref 0 let tick () = incr n; !n end ;; C.tick () + C.tick ()",
    "let f n = let module L = struct let twice = 2 * n end in L.twice + 1 ;; f 3",
    "let sub ~a ~b = a - b ;; let g = sub ~b:1 in g ~a:5",
    "let up ?(by = 1) n = n + by ;; up 1 + up ~by:5 1",
];
