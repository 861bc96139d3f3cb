//! Writes random OCaml with no thought for precedence, so that only a parser decides its shape.

const EXPRESSIONS: &[&str] = &[
    "E O E",
    "E O E",
    "E O E",
    "E O E",
    "E O E",
    "E O E O E",
    "A A",
    "A A A",
    "f A A",
    "E, E",
    "E :: E",
    "E; E",
    "- E",
    "-. E",
    "if E then E",
    "if E then E else E",
    "if E then E else E",
    "let P = E in E",
    "let rec g Q = E and h Q Q = E in E",
    "let V = E and V = E in E",
    "fun Q -> E",
    "fun Q Q -> E",
    "function P -> E",
    "function | P when E -> E | P -> E",
    "match E with P -> E | P -> E",
    "match E with exception Q -> E | P -> E",
    "try E with P -> E",
    "K A",
    "`t A",
    "assert A",
    "lazy A",
    "E := E",
    "x.a <- E",
    "x.(E) <- E",
    "while E do E done",
    "for V = E downto E do E done",
    "f ~l:A A ?o:A",
    "fun ~l:V ?o:(V = E) Q -> E",
    "let open L in E",
    "E E",
    "A",
];

const ARGUMENTS: &[&str] = &[
    "(E)",
    "(E)",
    "(E;)",
    "begin E end",
    "[E]",
    "[E; E]",
    "[E; E;]",
    "{ a = E; b = E }",
    "{ A with a = E }",
    "{ a; b = E; }",
    "x.a",
    "(E).a.b",
    "x.[E]",
    "(E).(E)",
    "[|E; E|]",
    "! A",
    "(E : int list)",
    "L.(E)",
    "~- A",
    "!! A",
    "(f ( O ))",
];

/// OCaml takes `true`, `()` and `[]` for constructors, and only its type checker refuses `() x`.
const ATOMS: &[&str] = &[
    "x", "y", "f", "x", "y", "f", "1", "23", "1.5", "(true)", "(())", "([])", "\"s\"", "'c'", "K",
];

const OPERATORS: &[&str] = &[
    "+", "-", "*", "/", "mod", "land", "lor", "lxor", "lsl", "lsr", "asr", "+.", "-.", "*.", "/.",
    "**", "=", "<>", "<", "<=", ">", ">=", "==", "!=", "&&", "||", "^", "@", "|>", "@@", ">>=",
    "++", "%", "$", "^^", "**>", "&&&", "|||", "<|>", "@->", "-<", "*>", "/+", "&", "or",
];

const PATTERNS: &[&str] = &["Q", "Q", "P, P", "P :: P", "K Q", "`t Q", "(N) as V", "P as V", "(N)"];

/// These bind no names, so they can be the two sides of `|`.
const NAMELESS: &[&str] =
    &["N | N", "N | N", "N, N", "N :: N", "K N", "(N)", "_", "-1", "'a' .. 'z'"];

const PARAMETERS: &[&str] = &["V", "V", "_", "(P)", "[P; P]", "{ a = P; _ }", "(P : t)", "0", "()"];

pub struct Writer {
    random: u64,
    names: usize,
    text: String,
}

impl Writer {
    pub fn new(seed: u64) -> Writer {
        Writer { random: seed, names: 0, text: String::new() }
    }

    pub fn program(mut self) -> String {
        let depth = 2 + self.below(3);
        self.write("(E)", depth);
        self.text
    }

    /// SplitMix64.
    fn below(&mut self, bound: usize) -> usize {
        self.random = self.random.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.random ^ self.random >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ z >> 31) % bound as u64) as usize
    }

    /// Copies a template, and fills in its capitals.
    fn write(&mut self, template: &str, depth: usize) {
        for c in template.chars() {
            let choices = match c {
                'E' | 'A' if depth == 0 => ATOMS,
                'A' if self.below(2) == 0 => ATOMS,
                'P' | 'Q' if depth == 0 => &["V", "_"],
                'N' if depth == 0 => &["_", "0", "K"],
                'E' => EXPRESSIONS,
                'A' => ARGUMENTS,
                'O' => OPERATORS,
                'P' => PATTERNS,
                'Q' => PARAMETERS,
                'N' => NAMELESS,
                'L' => &["Stdlib"],
                'V' => {
                    self.names += 1;
                    self.text += &format!("v{}", self.names);
                    continue;
                }
                _ => {
                    self.text.push(c);
                    continue;
                }
            };
            let choice = choices[self.below(choices.len())];
            self.write(choice, depth.saturating_sub(1));
        }
    }
}
