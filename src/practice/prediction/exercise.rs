//! Programs whose result is to be predicted, from a seed. As in `practice/exercise.rs`, nothing
//! here may change.

use crate::practice::exercise::Filler;

/// Each topic's word in links, and its title.
pub const PREDICTION_TOPICS: [(&str, &str); 3] = [
    ("scope", "Predict: scope"),
    ("closures", "Predict: closures"),
    ("aliasing", "Predict: aliasing"),
];

/// For each topic and difficulty. None depends on the order of operands, and in each some
/// misconception gives another result.
const TEMPLATES: [[&[&str]; 3]; 3] = [
    [
        &[
            "let X = N in\nlet F Y = X O Y in\nlet X = N in\nF N",
            "let X = N in\nlet F () = X in\nlet G X = F () in\nG N",
            "let X = N in\nlet F Y = X O Y in\n(let X = N in F N) + X",
        ],
        &[
            "let X = N in\nlet F Y = X O Y in\nlet G X = F (X + N) in\nlet X = N in\nG N",
            "let X = N in\nlet apply G =\n  let X = N in\n  G X\nin\napply (fun Y -> X O Y)",
            "let X = N in\nlet F Y = X O Y in\nmatch (N, N) with\n| (X, Y) -> F Y + X",
        ],
        &[
            "let X = N in\nlet rec F Y =\n  if Y = 0 then X\n  else\n    let X = X + Y in\n    F (Y - 1)\nin\nF 2 O N",
            "let X = N in\nlet twice G =\n  let X = N in\n  G (G X)\nin\nlet F Y = X + Y in\nlet X = N in\ntwice F + X",
            "let X = N in\nlet F Y = X O Y in\nlet X = N in\nlet G Y = F Y + X in\nlet X = N in\nList.map G [N; X]",
        ],
    ],
    [
        &[
            "let X = N\nlet make X = fun Y -> X O Y\nlet F = make N\nlet X = N\n;; F N",
            "let X = N\nlet make () =\n  let X = N in\n  fun Y -> X O Y\nlet F = make ()\nlet X = N\n;; F N",
            "let X = ref N\nlet F Y = !X O Y\nlet () = X := N\n;; F N",
        ],
        &[
            "let make () =\n  let X = ref N in\n  fun () -> incr X; !X\nlet F = make ()\nlet G = make ()\nlet _ = F ()\n;; (F (), G ())",
            "let X = ref N\nlet F () = !X\nlet () = X := N\nlet X = ref N\n;; F () O N",
            "let X = N\nlet make X = fun Y -> X O Y\nlet F = make N\nlet G = make N\nlet X = N\n;; (F 1, G 1)",
        ],
        &[
            "let X = ref N\nlet make () =\n  let X = ref N in\n  ((fun Y -> X := !X + Y), (fun () -> !X))\nlet (add, get) = make ()\nlet () = add N\nlet X = ref N\n;; get ()",
            "let X = ref N\nlet make Y = fun () -> X := !X + Y; !X\nlet Y = N\nlet F = make N\nlet G = make N\nlet _ = F ()\n;; G ()",
            "let X = N\nlet make Y =\n  let X = ref Y in\n  let F () = !X in\n  X := !X O N;\n  F\nlet G = make N\n;; G () + X",
        ],
    ],
    [
        &[
            "let X = [|N; N|]\nlet Y = X\nlet () = Y.(0) <- N\n;; X.(0)",
            "let X = ref N\nlet Y = X\nlet () = X := N\n;; !Y O N",
            "let X = [|N; N|]\nlet F Y = Y.(1) <- N\nlet () = F X\n;; X.(1)",
        ],
        &[
            "let X = ref N\nlet Y = X\nlet Z = ref !X\nlet () = Y := N\n;; (!X, !Z)",
            "let X = [|N; N|]\nlet Y = X\nlet X = [|N; N|]\nlet Z = Y\nlet () = Z.(0) <- X.(1)\n;; (X.(0), Y.(0))",
            "let X = [|N; N|]\nlet F () = X.(0)\nlet Y = X\nlet () = Y.(0) <- N\n;; F () O N",
        ],
        &[
            "let X = [|N; N|]\nlet Y = [|X; X|]\nlet Z = Y.(0)\nlet () = Z.(1) <- N\n;; (Y.(1).(1), X.(1))",
            "let X = ref N\nlet Y = ref X\nlet Z = !Y\nlet () = Y := ref N\nlet () = Z := N\n;; (!X, !(!Y))",
            "let F (X, Y) =\n  X := !X + N;\n  !Y\nlet Z = ref N\nlet G () = !Z\nlet X = F (Z, Z)\n;; (X, G ())",
        ],
    ],
];

pub(in crate::practice) fn exercise(topic: &str, level: u64, seed: u64) -> Option<String> {
    let number = PREDICTION_TOPICS.iter().position(|known| known.0 == topic)?;
    let mut filler = Filler::new(seed ^ (192 + number as u64 * 3 + level) << 56);
    let template = filler.choose(TEMPLATES[number][level as usize]);
    let pieces = template.split_inclusive(|c: char| !c.is_alphanumeric());
    Some(pieces.map(|piece| filler.fill(piece)).collect())
}
