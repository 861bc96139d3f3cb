(* The functions of Buffer that its strings are enough for. *)

let add_buffer b other = Buffer.add_string b (Buffer.contents other)

let add_bytes b bytes = Buffer.add_string b (Bytes.to_string bytes)

let add_substring b s start n = Buffer.add_string b (String.sub' "Buffer.add_substring" s start n)

let add_seq b seq = Seq.iter (Buffer.add_char b) seq

let sub b start n = String.sub' "Buffer.sub" (Buffer.contents b) start n

let to_bytes b = Bytes.of_string (Buffer.contents b)

let to_seq b = String.to_seq (Buffer.contents b)

let of_seq seq = let b = Buffer.create 16 in Buffer.add_seq b seq; b

let output_buffer channel b = output_string channel (Buffer.contents b)
