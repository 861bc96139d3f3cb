//! Examples with a store.

use super::Example;

pub const STATE: &[Example] = &[
    Example {
        title: "Aliasing",
        notice: "`x` and `y` get one location, so a write through `y` shows through `x`.",
        source: "let x = ref 0 in\nlet y = x in\nlet z = ref 0 in\ny := 5;\n(!x, !z)",
        settings: &[],
    },
    Example {
        title: "A counter",
        notice: "The cell is made once, and its location becomes a part of the function.",
        source: "let next =\n  let count = ref 0 in\n  fun () -> incr count; !count\n;;\n\
            let a = next () in\nlet b = next () in\n(a, b)",
        settings: &[],
    },
    Example {
        title: "A counter that forgets",
        notice: "With the `ref` inside the function, each call makes a cell of its own.",
        source: "let next () =\n  let count = ref 0 in\n  incr count; !count\n;;\n\
            let a = next () in\nlet b = next () in\n(a, b)",
        settings: &[],
    },
    Example {
        title: "Order matters",
        notice: "With effects, left to right and right to left give different answers.",
        source: "let r = ref 0 in\n(incr r; !r) - (incr r; !r)",
        settings: &[],
    },
    Example {
        title: "A while loop",
        notice: "The same term comes back each turn, and only the store tells them apart.",
        source: "let n = ref 3 in\nlet product = ref 1 in\nwhile !n > 1 do\n  \
            product := !product * !n;\n  decr n\ndone;\n!product",
        settings: &[],
    },
    Example {
        title: "An array and a for loop",
        notice: "Each turn substitutes one index, and adds in the element before it.",
        source: "let sums = [|3; 1; 4; 1|] in\nfor i = 1 to 3 do\n  \
            sums.(i) <- sums.(i - 1) + sums.(i)\ndone;\nsums",
        settings: &[],
    },
    Example {
        title: "Mutable fields",
        notice: "One write closes the chain into a ring.",
        source: "type node = {value : int; mutable next : node option}\n;;\n\
            let last = {value = 2; next = None} in\n\
            let first = {value = 1; next = Some last} in\nlast.next <- Some first;\nfirst",
        settings: &[],
    },
    Example {
        title: "Lazy values",
        notice: "The first `Lazy.force` does the work, and the second finds it done.",
        source: "let answer = lazy (print_string \"working\"; 6 * 7) in\n\
            Lazy.force answer + Lazy.force answer",
        settings: &[],
    },
    Example {
        title: "A list with no end",
        notice: "A value that refers to itself lives in a cell that points to itself.",
        source: "let rec ones = 1 :: ones in\nmatch ones with\n| a :: b :: _ -> a + b\n| _ -> 0",
        settings: &[],
    },
];
