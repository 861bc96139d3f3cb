//! Random terms of every shape that a language has, to try the printer and the parser on.

use std::rc::Rc;

use substep::syntax::{Constant, Fields, Form, Language, Name, Operator, Term};

use super::{Generator, arm, binding, construct, library, program};

const CONSTANTS: [&str; 14] = [
    "()",
    "2.5",
    "-1e100",
    "'a'",
    "'\\''",
    "'\"'",
    "\"\"",
    "\"é 😀 (* \\\"\\n\\200\"",
    "None",
    "`Tag",
    "[]",
    "( * )",
    "List.map",
    "-4611686018427387904",
];

impl Generator {
    pub(super) fn wild_program(&mut self, size: usize) -> Term {
        if self.language != Language::Ocaml || size < 6 || self.below(5) > 0 {
            return self.shape(size);
        }
        let (first, rest) = (self.shape(size / 2), self.wild_program(size / 2));
        if self.below(3) == 0 {
            return Term::new(Form::Phrase, [first, rest]);
        }
        let rest = if self.below(4) == 0 { Term::leaf(Form::End) } else { rest };
        // The parser takes `let x = 1 x` for a `let` that has lost its `in`.
        let pattern = Some(self.whole_pattern(3));
        let pattern = pattern.filter(|it| !it.free_names().intersects(first.free_names()));
        let pattern = pattern.unwrap_or(Term::binder(Name::new("top")));
        Term::new(Form::Let { recursive: false, top: true }, [pattern, first, rest])
    }

    fn shapes(&mut self, count: usize, size: usize) -> Vec<Term> {
        (0..count).map(|_| self.shape(size / count)).collect()
    }

    fn shape(&mut self, size: usize) -> Term {
        use Operator::*;
        let is_ocaml = self.language == Language::Ocaml;
        if size <= 1 {
            return match if self.language == Language::Lambda { 0 } else { self.below(6) } {
                0 | 1 => Term::var(self.name()),
                2 => Term::bool(self.below(2) == 0),
                3 | 4 if is_ocaml => program(self.pick(&CONSTANTS)),
                _ => Term::int(self.below(9) as i64 - 3),
            };
        }
        let (kinds, operators) = match self.language {
            Language::Lambda => (0..4, &[][..]),
            Language::Simpl => (3..8, &[Add, Multiply, LessEqual][..]),
            Language::Core => (0..14, &[Add, Multiply, LessEqual, Subtract, Less, Equal][..]),
            Language::Ocaml => (0..28, Operator::ALL),
        };
        let (size, some) = (size - 1, 1 + self.below(3));
        let (form, count) = match kinds.start + self.below(kinds.len()) {
            0 | 1 => (Form::Apply, 2),
            2 => {
                let form = Form::Fun { merged: is_ocaml && self.below(2) == 0 };
                return Term::new(form, [self.whole_pattern(3), self.shape(size)]);
            }
            3 => {
                let (pattern, bound) = (self.whole_pattern(3), self.shape(size / 2));
                return binding(false, bound, [pattern, self.shape(size / 2)]);
            }
            4..=6 => (Form::Operator(self.pick(operators)), 2),
            7 => (Form::If, 3),
            8 => (Form::Tuple, if is_ocaml { 1 + some } else { 2 }),
            9 => return Term::apply(library("fst"), self.shape(size)),
            10 => return construct(self.pick(&["Left", "Right"]), self.shape(size)),
            11 => return Term::new(Form::Rec, [Term::binder(self.name()), self.shape(size)]),
            12 => {
                let arms = ["Left", "Right"].map(|name| {
                    arm(construct(name, Term::binder(self.name())), self.shape(size / 3))
                });
                return Term::new(Form::Match, [self.shape(size / 3)].into_iter().chain(arms));
            }
            13 => {
                let mut parts = Vec::new();
                for name in ["f", "g", "h"].into_iter().take(if is_ocaml { some } else { 1 }) {
                    let code = Term::fun(self.whole_pattern(2), self.shape(size / (some + 1)));
                    parts.extend([Term::binder(Name::new(name)), code]);
                }
                parts.push(self.shape(size / 2));
                return Term::new(Form::Let { recursive: true, top: false }, parts);
            }
            14 => (Form::If, 2),
            15 => (Form::Sequence, 2),
            16 => (self.pick(&[Form::Negate, Form::NegateFloat]), 1),
            17 => (Form::Assert, 1),
            18 | 19 => (Form::Cons { bracketed: false }, 2),
            20 => return Term::list(self.shapes(some, size).into_iter(), Term::leaf(Form::Nil)),
            21 => (Form::Record(fields(some, false)), some),
            22 => (Form::RecordWith(fields(some, false)), some + 1),
            23 => (Form::Field(Name::new("a")), 1),
            24 => {
                let operator = Term::var(Name::new(self.pick(&[">>=", "++", "**>", "@?", "%"])));
                return self.shapes(some, size).into_iter().fold(operator, Term::apply);
            }
            _ => {
                let form = self.pick(&[Form::Match, Form::Try, Form::Function]);
                let mut parts = self.shapes(usize::from(form != Form::Function), size / 3);
                for _ in 0..some {
                    let guards = usize::from(self.below(4) == 0);
                    let rest = self.shapes(1 + guards, size / some);
                    parts.push(Term::new(
                        Form::Arm,
                        [self.whole_pattern(6)].into_iter().chain(rest),
                    ));
                }
                return Term::new(form, parts);
            }
        };
        Term::new(form, self.shapes(count, size))
    }

    fn whole_pattern(&mut self, most: usize) -> Term {
        if self.language != Language::Ocaml || self.below(3) == 0 {
            return Term::binder(self.name());
        }
        let size = self.below(most + 1);
        self.pattern(size, &mut vec!["x", "y", "z"])
    }

    /// A pattern binds each of the `unused` names at most once.
    fn pattern(&mut self, size: usize, unused: &mut Vec<&str>) -> Term {
        let mut binder = || unused.pop().map(|name| Term::binder(Name::new(name)));
        let form = match self.below(if size <= 1 { 6 } else { 12 }) {
            0 | 1 => return binder().unwrap_or(Term::leaf(Form::Wildcard)),
            2 => return Term::int(self.below(5) as i64 - 2),
            3 => return Term::leaf(self.pick(&[Form::Nil, Form::Range(b'a', b'z')])),
            4 => return Term::constant(Constant::Char(b'x')),
            5 => return program("None"),
            6 => return construct("Some", self.pattern(size - 1, unused)),
            7 => match binder() {
                Some(name) => {
                    return Term::new(Form::Alias, [self.pattern(size - 1, unused), name]);
                }
                None => Form::Tuple,
            },
            8 => {
                let parts = [0, 1].map(|_| self.pattern(size / 2, &mut Vec::new()));
                return Term::new(Form::Or, parts);
            }
            9 => Form::Tuple,
            10 => Form::Cons { bracketed: self.below(2) == 0 },
            _ => Form::Record(fields(2, self.below(2) == 0)),
        };
        Term::new(form, [0, 1].map(|_| self.pattern(size / 2, unused)))
    }
}

fn fields(count: usize, open: bool) -> Rc<Fields> {
    Rc::new(Fields { names: ["a", "b", "c"][..count].iter().map(|n| Name::new(n)).collect(), open })
}
