let rec safe column distance = function
  | [] -> true
  | c :: rest -> c <> column && abs (c - column) <> distance && safe column (distance + 1) rest
let rec solutions n row placed =
  let rec from column =
    if column > n then 0
    else if safe column 1 placed then solutions n (row + 1) (column :: placed) + from (column + 1)
    else from (column + 1)
  in
  if row > n then 1 else from 1
let main () = solutions 8 1 []
