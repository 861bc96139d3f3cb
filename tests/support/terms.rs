//! Seeded random terms of each language.
//!
//! They use few names, so shadowing and capture are common. Most are well typed, so that their
//! runs go somewhere, and a few parts have the wrong type, so that some get stuck.

#![allow(dead_code, reason = "each test crate uses a part of it")]

#[path = "terms/wild.rs"]
mod wild;

use std::rc::Rc;

use substep::syntax::{Form, Language, Library, Name, Operator, Term, parse};

const NAMES: [&str; 5] = ["x", "y", "z", "f", "x'"];

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Bool,
    Function(Rc<(Type, Type)>),
    Pair(Rc<(Type, Type)>),
    Either(Rc<(Type, Type)>),
    List(Rc<Type>),
}

pub struct Generator {
    random: u64,
    language: Language,
    open: bool,
    wild: bool,
    scope: Vec<(Name, Type)>,
}

impl Generator {
    pub fn new(seed: u64, language: Language) -> Generator {
        Generator { random: seed, language, open: false, wild: false, scope: Vec::new() }
    }

    /// Whether terms may have free variables.
    pub fn open(self, open: bool) -> Generator {
        Generator { open, ..self }
    }

    /// Whether terms take every shape that the language has, with no regard for types or scope.
    pub fn wild(self, wild: bool) -> Generator {
        Generator { wild, ..self }
    }

    /// A term of roughly `size` nodes.
    pub fn term(&mut self, size: usize) -> Term {
        if self.wild {
            return self.wild_program(size);
        }
        if self.language == Language::Lambda {
            return self.untyped(size);
        }
        let of = self.any_type(1);
        self.typed(&of, size)
    }

    /// A number less than `bound`, by SplitMix64.
    pub fn below(&mut self, bound: usize) -> usize {
        self.random = self.random.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut z = self.random;
        z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ z >> 31) % bound.max(1) as u64) as usize
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    fn name(&mut self) -> Name {
        Name::new(self.pick(&NAMES))
    }

    fn split(&mut self, size: usize) -> (usize, usize) {
        let left = self.below(size);
        (left, size.saturating_sub(left + 1))
    }

    /// A new binder, and what `body` makes in its scope.
    fn under(&mut self, of: &Type, body: impl FnOnce(&mut Self) -> Term) -> [Term; 2] {
        let name = self.name();
        self.scope.push((name, of.clone()));
        let body = body(self);
        self.scope.pop();
        [Term::binder(name), body]
    }

    fn variable(&mut self, of: &Type) -> Option<Term> {
        if self.open && self.below(if self.language == Language::Lambda { 3 } else { 6 }) == 0 {
            return Some(Term::var(self.name()));
        }
        let has_type = |name: &Name| self.scope.iter().rfind(|b| b.0 == *name).unwrap().1 == *of;
        let names: Vec<Name> = self.scope.iter().map(|bound| bound.0).filter(has_type).collect();
        (!names.is_empty()).then(|| Term::var(self.pick(&names)))
    }

    fn untyped(&mut self, size: usize) -> Term {
        if let Some(variable) = self.variable(&Type::Int).filter(|_| size <= 1) {
            return variable;
        }
        let (left, right) = self.split(size);
        let function = |g: &mut Self, size| {
            Term::new(Form::Fun { merged: false }, g.under(&Type::Int, |g| g.untyped(size)))
        };
        match if size <= 2 { 0 } else { self.below(8) } {
            0..=2 => function(self, size.saturating_sub(1)),
            3 | 4 => Term::apply(self.untyped(left), self.untyped(right)),
            5 | 6 => Term::apply(function(self, left), self.untyped(right)),
            _ => binding(false, self.untyped(left), self.under(&Type::Int, |g| g.untyped(right))),
        }
    }

    fn any_type(&mut self, depth: usize) -> Type {
        let kinds = match self.language {
            _ if depth == 0 => 4,
            Language::Simpl | Language::Lambda => 4,
            Language::Core => 8,
            Language::Ocaml => 10,
        };
        let two = |g: &mut Self| Rc::new((g.any_type(depth - 1), g.any_type(depth - 1)));
        match self.below(kinds) {
            0..=2 => Type::Int,
            3 => Type::Bool,
            4 | 5 => Type::Function(two(self)),
            6 => Type::Pair(two(self)),
            7 => Type::Either(two(self)),
            _ => Type::List(Rc::new(self.any_type(depth - 1))),
        }
    }

    fn typed(&mut self, of: &Type, size: usize) -> Term {
        if self.below(80) == 0 {
            let wrong = self.any_type(1);
            return self.introduce(&wrong, size);
        }
        if size <= 1 {
            let variable = self.variable(of).filter(|_| self.below(6) > 0);
            return variable.unwrap_or_else(|| self.introduce(of, 0));
        }
        let ((left, right), other) = (self.split(size), self.any_type(1));
        let kinds = match self.language {
            Language::Simpl | Language::Lambda => 7,
            Language::Core => 13,
            Language::Ocaml => 17,
        };
        match self.below(kinds) {
            0..=3 => self.introduce(of, size),
            4 | 5 => {
                binding(false, self.typed(&other, left), self.under(&other, |g| g.typed(of, right)))
            }
            6 => {
                let guard = self.typed(&Type::Bool, left);
                Term::new(Form::If, [guard, self.typed(of, right / 2), self.typed(of, right / 2)])
            }
            7..=9 => {
                let function = Type::Function(Rc::new((other.clone(), of.clone())));
                Term::apply(self.typed(&function, left + 1), self.typed(&other, right))
            }
            10 => {
                let (name, parts) = match self.below(2) {
                    0 => ("fst", (of.clone(), other)),
                    _ => ("snd", (other, of.clone())),
                };
                Term::apply(library(name), self.typed(&Type::Pair(Rc::new(parts)), size - 1))
            }
            11 => {
                let subject = self.typed(&Type::Either(Rc::new((other.clone(), Type::Int))), left);
                let [x, first] = self.under(&other, |g| g.typed(of, right / 2));
                let [y, second] = self.under(&Type::Int, |g| g.typed(of, right / 2));
                let arms = [arm(construct("Left", x), first), arm(construct("Right", y), second)];
                Term::new(Form::Match, [subject].into_iter().chain(arms))
            }
            12 => self.recursion(of, size),
            13 | 14 => {
                let subject = self.typed(&Type::List(Rc::new(other.clone())), left);
                let empty = arm(Term::leaf(Form::Nil), self.typed(of, right / 2));
                let [head, body] = self.under(&other, |g| g.typed(of, right / 2));
                let cell =
                    Term::new(Form::Cons { bracketed: false }, [head, Term::leaf(Form::Wildcard)]);
                Term::new(Form::Match, [subject, empty, arm(cell, body)])
            }
            15 => {
                let handler = arm(program("Exit"), self.typed(of, right));
                Term::new(Form::Try, [self.typed(of, left), handler])
            }
            _ if self.below(2) == 0 => program("raise Exit"),
            _ => {
                let effect = Term::apply(library("print_int"), self.typed(&Type::Int, left));
                Term::new(Form::Sequence, [effect, self.typed(of, right)])
            }
        }
    }

    /// A form that makes a value of the type.
    fn introduce(&mut self, of: &Type, size: usize) -> Term {
        use Operator::*;
        let (left, right) = self.split(size);
        let (arithmetic, comparisons) = match self.language {
            Language::Simpl | Language::Lambda => (2, 1),
            Language::Core => (3, 3),
            Language::Ocaml => (4, 4),
        };
        let mut operate = |operators: &[Operator]| {
            let operator = self.pick(operators);
            let operand = if operator == And { Type::Bool } else { Type::Int };
            Term::operator(operator, self.typed(&operand, left), self.typed(&operand, right))
        };
        match of {
            Type::Int if size > 1 => operate(&[Add, Multiply, Subtract, Divide][..arithmetic]),
            Type::Bool if size > 1 => operate(&[LessEqual, Less, Equal, And][..comparisons]),
            Type::Int => Term::int(self.below(12) as i64 - 2),
            Type::Bool => Term::bool(self.below(2) == 0),
            Type::Function(parts) => {
                let size = size.saturating_sub(1);
                let [binder, body] = self.under(&parts.0, |g| g.typed(&parts.1, size));
                Term::fun(binder, body)
            }
            Type::Pair(parts) => {
                Term::new(Form::Tuple, [self.typed(&parts.0, left), self.typed(&parts.1, right)])
            }
            Type::Either(parts) => {
                let (name, of) = self.pick(&[("Left", &parts.0), ("Right", &parts.1)]);
                construct(name, self.typed(of, size.saturating_sub(1)))
            }
            Type::List(_) if size == 0 => Term::leaf(Form::Nil),
            Type::List(element) => {
                let parts = [self.typed(element, left), self.typed(of, right)];
                Term::new(Form::Cons { bracketed: self.below(2) == 0 }, parts)
            }
        }
    }

    /// A recursion that counts down, and so ends.
    fn recursion(&mut self, of: &Type, size: usize) -> Term {
        let (go, n) = (Term::binder(Name::new("go")), Term::binder(Name::new("n")));
        let again = self.under(of, |g| g.typed(of, size / 3));
        let again = binding(false, program("go (n - 1)"), again);
        let body = Term::new(Form::If, [program("n <= 0"), self.typed(of, size / 3), again]);
        let call = program(&format!("go {}", self.below(3)));
        binding(true, Term::fun(n, body), [go, call])
    }
}

fn binding(recursive: bool, bound: Term, [pattern, body]: [Term; 2]) -> Term {
    Term::new(Form::Let { recursive, top: false }, [pattern, bound, body])
}

fn arm(pattern: Term, body: Term) -> Term {
    Term::new(Form::Arm, [pattern, body])
}

fn library(name: &str) -> Term {
    Term::leaf(Form::Library(Library::find(name).unwrap()))
}

fn program(text: &str) -> Term {
    parse(text, Some(Language::Ocaml)).unwrap().term
}

/// The constructor as the parser makes it, with its rank.
fn construct(name: &str, argument: Term) -> Term {
    Term::new(program(&format!("{name} 0")).form().clone(), [argument])
}
