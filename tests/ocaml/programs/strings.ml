(* == escapes *)
("tab\there \"quoted\" back\\slash\n", '\'', '"', '\n', '\065', "\x41\001\127'", "é", '\233', {|raw "\n"|})

(* == a string over two lines *)
"one \
   two"

(* == explode and implode *)
let explode s = List.init (String.length s) (String.get s)
let implode l = String.concat "" (List.map (String.make 1) l);;
implode (List.rev (explode "stressed"))

(* == by way of sequences *)
let letters s = s |> String.to_seq |> List.of_seq
let sorted s = letters s |> List.sort Char.compare |> List.to_seq |> String.of_seq;;
sorted "listen" = sorted "silent", sorted "cab"

(* == palindromic strings *)
let is_palindrome s =
  let n = String.length s in
  let rec check i = i >= n / 2 || s.[i] = s.[n - 1 - i] && check (i + 1) in
  check 0;;
is_palindrome "level", is_palindrome "ab", is_palindrome ""

(* == the Caesar cipher *)
let shift k = function
  | 'a'..'z' as c -> Char.chr ((Char.code c - Char.code 'a' + k) mod 26 + Char.code 'a')
  | 'A' .. 'Z' as c -> char_of_int ((int_of_char c - 65 + k) mod 26 + 65)
  | c -> c;;
String.map (shift 13) "Hi, Zoe!"

(* == words *)
let words s = String.split_on_char ' ' s |> List.filter (( <> ) "");;
words " the  quick fox " |> List.map String.capitalize_ascii |> String.concat "-"

(* == counting vowels *)
let vowel c = match Char.lowercase_ascii c with 'a' | 'e' | 'i' | 'o' | 'u' -> true | _ -> false;;
String.fold_left (fun n c -> if vowel c then n + 1 else n) 0 "Education"

(* == balanced brackets *)
let balanced s =
  let rec go i stack =
    if i = String.length s then stack = []
    else match s.[i], stack with
      | ('(' | '[' as c), _ -> go (i + 1) (c :: stack)
      | ')', '(' :: rest | ']', '[' :: rest -> go (i + 1) rest
      | (')' | ']'), _ -> false
      | _ -> go (i + 1) stack
  in go 0 [];;
balanced "([a])", balanced "(]", balanced "(*"

(* == numbers in words *)
let name = function 0 -> "zero" | 1 -> "one" | 5 -> "five" | 7 -> "seven" | _ -> "?"
let rec full n = if n < 10 then name n else full (n / 10) ^ "-" ^ name (n mod 10);;
full 1750

(* == identifiers *)
let letter c = c >= 'a' && c <= 'z' and digit c = '0' <= c && c <= '9'
let identifier s = s <> "" && letter s.[0] && String.for_all (fun c -> letter c || digit c || c = '-') s;;
List.map identifier ["a-1"; ""; "1a"]

(* == substrings *)
let rec find needle hay i =
  if i + String.length needle > String.length hay then None
  else if String.sub hay i (String.length needle) = needle then Some i
  else find needle hay (i + 1);;
find "lo" "hello" 0, find "z" "hi" 0, String.index "hello" 'l', String.uppercase_ascii "hi"

(* == matching on strings *)
let reply = function "" -> "?" | "hi" | "hello" -> "hey" | s when String.contains s '?' -> "no" | s -> s ^ "!";;
List.map reply [""; "hello"; "why?"; "ok"]

(* == edit distance *)
let distance a b =
  let rec d i j =
    if min i j = 0 then max i j
    else min (1 + min (d (i - 1) j) (d i (j - 1))) (d (i - 1) (j - 1) + Bool.to_int (a.[i - 1] <> b.[j - 1]))
  in d (String.length a) (String.length b);;
distance "cat" "at"

(* == conversions *)
string_of_float 3., string_of_float 0.1, float_of_string "2.5", int_of_string "-42", string_of_bool (1 > 2)

(* == formatting *)
let row (name, n, x) = Printf.sprintf "%-6s|%3d|%6.2f|%c" name n x name.[0];;
List.map row ["ab", 7, 3.14159; "longest", -12, -0.005]
