let primes n =
  let is_prime = Array.make (n + 1) true in
  let count = ref 0 in
  for i = 2 to n do
    if is_prime.(i) then begin
      incr count;
      let j = ref (i * i) in
      while !j <= n do
        is_prime.(!j) <- false;
        j := !j + i
      done
    end
  done;
  !count
let main () = primes 100000
