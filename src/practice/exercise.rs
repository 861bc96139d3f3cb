//! Exercises from a seed.
//!
//! A link promises the same problem for ever, so nothing here may change: not the generator, not
//! the order of its draws, and not a template. New problems need a new topic or difficulty.
//! For the same reason a program is right by construction, and never tried on the engine.

use super::{Mistake, PREDICTION_TOPICS, TYPING_TOPICS, prediction, typing};

pub const DIFFICULTIES: [&str; 3] = ["Easy", "Medium", "Hard"];

pub struct Topic {
    /// The word used in links.
    pub word: &'static str,
    pub title: &'static str,
    /// The mistake that changes the trace of each of its programs.
    pub typical: Mistake,
    /// For each difficulty. See [`Filler::hole`] for the capitals.
    templates: [&'static [&'static str]; 3],
}

pub const TOPICS: [Topic; 7] = [
    Topic {
        word: "operators",
        title: "Operators",
        typical: Mistake::WrongOrder,
        templates: [
            &["(N + N) * (N + N)", "N * N + N * N", "N + N * N + N * N", "N * N <= N + N"],
            &[
                "(N + N * N) * (N + N)",
                "N * (N + N) + N * (N + N)",
                "N * N + N <= (N + N) * N",
                "N + N * N + (N + N) * N",
            ],
            &[
                "(N * N - N) * (N + N * N) - N * N",
                "N * N - (N + N) * (N - N) - N",
                "(N - N - N) * (N + N) < N * N - N * N",
            ],
        ],
    },
    Topic {
        word: "if",
        title: "If",
        typical: Mistake::WrongBranch,
        templates: [
            &[
                "if N <= N then N + N else N * N",
                "if N + N <= N then N else N * N",
                "N + (if N <= N then N * N else N)",
            ],
            &[
                "if N * N <= N + N then N + N else if N <= N then N else N * N",
                "(if N <= N then N + N else N) * (if N <= N then N else N + N)",
                "let X = N + N in if X <= N then X * N else X + N",
            ],
            &[
                "if (if N <= N then N <= N else false) then N * (N + N) else N + N * N",
                "let X = (if N <= N then N + N else N) in if X * N <= N * N then X + X else X * N",
                "let X = N <= N in if X then (if X then N + N else N) else N * (if X then N else N + N)",
            ],
        ],
    },
    Topic {
        word: "shadowing",
        title: "Shadowing",
        typical: Mistake::IgnoredShadowing,
        templates: [
            &[
                "let X = N in X O (let X = N in X)",
                "let X = N in (let X = N in X) O X",
                "let X = N in let X = N in X O N",
            ],
            &[
                "let X = N in let X = X O N in X O X",
                "let X = N in let Y = X O N in let X = N in X O Y",
                "let X = N + N in (let X = X O N in X) O X",
            ],
            &[
                "let X = N in let Y = (let X = X O N in X O X) in let X = Y + X in X + Y",
                "let X = N in let F = fun Y -> X O Y in let X = N in F X + X",
                "let X = N in X + (fun X -> X O (let X = X + N in X)) (X O N)",
            ],
        ],
    },
    Topic {
        word: "functions",
        title: "Functions",
        typical: Mistake::SubstitutedTooEarly,
        templates: [
            &[
                "(fun X -> X O X) (N + N)",
                "(fun X -> N O X) (N O N)",
                "N + (fun X -> X O N) (N + N)",
            ],
            &[
                "(fun X -> fun Y -> X O Y) (N + N) (N O N)",
                "let F = fun X -> X O N in F (F N)",
                "(fun X -> X + N O N) ((fun Y -> Y O Y) N)",
            ],
            &[
                "(fun F -> fun X -> F (F X)) (fun Y -> Y O N) (N + N)",
                "let F = fun X -> fun Y -> X O Y in let G = F (N + N) in G N + G N",
                "(fun F -> F (N + N) + F N) ((fun X -> fun Y -> Y O X) N)",
            ],
        ],
    },
    Topic {
        word: "capture",
        title: "Capture",
        typical: Mistake::CapturedVariable,
        templates: [
            &[
                "(fun F -> fun Y -> F) (fun X -> Y)",
                "(fun F -> fun Y -> F Y) (fun X -> Y O N)",
                "let F = fun X -> X O Y in fun Y -> F Y",
            ],
            &[
                "(fun F -> fun Y -> Y F) (fun X -> Y) (fun Z -> Z)",
                "let F = fun X -> X O Y in let Y = N + N in fun Z -> F Y",
                "(fun F -> fun Y -> (Y O N, F)) (fun X -> Y) N",
            ],
            &[
                "(fun F -> fun Y -> fun Y' -> (Y O Y', F)) (fun X -> Y) N (N + N)",
                "let F = fun X -> Y O Z in let Y = N in let Z = Y O N in (Z, F)",
                "(fun F -> (fun Y -> fun G -> G Y F) N) (fun X -> Y) (fun Z -> fun Y -> (Z O N, Y))",
            ],
        ],
    },
    Topic {
        word: "pairs",
        title: "Pairs and variants",
        typical: Mistake::WrongBranch,
        templates: [
            &[
                "match C (N + N) with Left X -> X + N | Right Y -> Y * N",
                "match C (N, N) with Left X -> fst X | Right Y -> snd Y",
            ],
            &[
                "match C (N O N, N) with Left X -> fst X + snd X | Right Y -> snd Y * fst Y",
                "match P (C N, C N) with Left X -> (X + N, X) | Right Y -> (Y, Y * N)",
                "let X = N in match C (X O N) with Left X -> X + N | Right Y -> X * Y",
            ],
            &[
                "let X = (N + N, C N) in match snd X with Left X -> X * N | Right Y -> fst X + Y",
                "let F = fun X -> match X with Left Y -> Right (Y + N) | Right Z -> Left (Z * N) in F (F (C N))",
                "match P (C (N, N + N), C (N, N)) with Left X -> (snd X, fst X) | Right Y -> (fst Y O snd Y, N)",
            ],
        ],
    },
    Topic {
        word: "recursion",
        title: "Recursion",
        typical: Mistake::SubstitutedTooEarly,
        templates: [
            &[
                "let rec F X = if X <= 0 then N else N O F (X - 1) in F 1",
                "let rec F X = if X = 1 then N else X O F (X - 1) in F 2",
                "let rec F X = if X < 1 then N else F (X - 1) O N in F 1",
            ],
            &[
                "let rec F X = if X <= 0 then N else X O F (X - 1) in F 2",
                "let rec F X = if X <= 1 then N else F (X - 1) O X in F 3",
                "let rec F X = if X < 2 then X else N O F (X - 2) in F 5",
            ],
            &[
                "let rec F X Y = if X = 0 then Y else F (X - 1) (Y O N) in F 2 N",
                "let rec F X = if X < 2 then X + N else F (X - 1) O F (X - 2) in F 2",
                "let rec F G X = if X <= 0 then N else G (F G (X - 1)) in F (fun Y -> Y O N) 2",
            ],
        ],
    },
];

/// The word and the title of every topic: those of [`TOPICS`], then those of prediction, and those on types.
pub fn topics() -> impl Iterator<Item = (&'static str, &'static str)> {
    let typing = TYPING_TOPICS.iter().map(|&(word, title, _)| (word, title));
    TOPICS.iter().map(|topic| (topic.word, topic.title)).chain(PREDICTION_TOPICS).chain(typing)
}

/// The program for a link's `topic`, `difficulty` (1 to 3) and `seed`, which both default to 1.
/// `None` if there is no such topic or difficulty.
pub fn exercise(topic: &str, difficulty: Option<u64>, seed: Option<u64>) -> Option<String> {
    let level = difficulty.unwrap_or(1).checked_sub(1).filter(|&level| level < 3)?;
    let Some(number) = TOPICS.iter().position(|known| known.word == topic) else {
        let seed = seed.unwrap_or(1);
        return typing::exercise(topic, level, seed)
            .or_else(|| prediction::exercise(topic, level, seed));
    };
    let templates = TOPICS[number].templates[level as usize];
    let mut filler = Filler::new(seed.unwrap_or(1) ^ (number as u64 * 3 + level) << 56);
    let template = filler.choose(templates);
    Some(
        template
            .split_inclusive([' ', '(', ')', ',', '\''])
            .map(|piece| filler.fill(piece))
            .collect(),
    )
}

pub(super) struct Filler {
    random: u64,
    variables: [&'static str; 3],
    /// Numbers not used yet. No two are alike, so it is plain where each one went.
    numbers: Vec<u8>,
}

impl Filler {
    pub fn new(random: u64) -> Filler {
        let mut filler = Filler { random, variables: ["x", "y", "z"], numbers: Vec::new() };
        filler.variables =
            filler.choose(&[["x", "y", "z"], ["a", "b", "c"], ["n", "m", "k"], ["y", "z", "x"]]);
        filler
    }

    /// SplitMix64.
    fn below(&mut self, bound: usize) -> usize {
        self.random = self.random.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.random;
        bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((bits ^ bits >> 31) % bound as u64) as usize
    }

    pub fn choose<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    /// A word of a template, with the character that ends it.
    pub fn fill(&mut self, piece: &str) -> String {
        let (word, end) =
            piece.split_at(piece.trim_end_matches(|c: char| !c.is_alphabetic()).len());
        self.hole(word) + end
    }

    fn hole(&mut self, word: &str) -> String {
        match word {
            "N" => return self.number().to_string(),
            "O" => self.choose(&["+", "*"]),
            "C" => self.choose(&["Left", "Right"]),
            "P" => self.choose(&["fst", "snd"]),
            "X" => self.variables[0],
            "Y" => self.variables[1],
            "Z" => self.variables[2],
            "F" => "f",
            "G" => "g",
            _ => word,
        }
        .into()
    }

    fn number(&mut self) -> u8 {
        if self.numbers.is_empty() {
            self.numbers.extend(2..=9);
        }
        let index = self.below(self.numbers.len());
        self.numbers.remove(index)
    }
}
