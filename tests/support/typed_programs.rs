//! Writes random programs that are well typed and that end. They reuse a few names, so that
//! shadowing is everywhere.

use substep::syntax::Language;

const NAMES: [&str; 4] = ["x", "y", "f", "x'"];

const DECLARATIONS: &str = "type point = { b : int; a : bool } \
                            type tree = Node of tree * int | Leaf | Tip of int \
                            exception E of int ;; ";

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Bool,
    Pair(Box<Type>, Box<Type>),
    Sum(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
    Text,
    Point,
    Tree,
    List(Box<Type>),
    Option(Box<Type>),
}

/// The variables in scope, latest last.
type Scope = Vec<(&'static str, Type)>;

struct Writer {
    state: u64,
    core: bool,
}

pub fn program(seed: u64, language: Language) -> String {
    let mut writer = Writer { state: seed, core: language == Language::Core };
    let kind = writer.kind(2);
    let expression = writer.expression(&kind, &Scope::new(), 5);
    if writer.core { expression } else { format!("{DECLARATIONS}{expression}") }
}

impl Writer {
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((self.state ^ self.state >> 29).wrapping_mul(0xbf58476d1ce4e5b9) >> 33) as usize % bound
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn kind(&mut self, depth: usize) -> Type {
        let part = |writer: &mut Writer| Box::new(writer.kind(depth - 1));
        match self.below(if depth == 0 {
            3
        } else if self.core {
            6
        } else {
            11
        }) {
            0 | 1 => Type::Int,
            2 => Type::Bool,
            3 => Type::Pair(part(self), part(self)),
            4 => Type::Function(part(self), part(self)),
            5 if self.core => Type::Sum(part(self), part(self)),
            5 | 6 => Type::List(part(self)),
            7 => Type::Option(part(self)),
            8 => Type::Text,
            9 => Type::Point,
            _ => Type::Tree,
        }
    }

    fn expression(&mut self, kind: &Type, scope: &Scope, depth: usize) -> String {
        let is_visible =
            |name| scope.iter().rfind(|it| it.0 == name).is_some_and(|it| it.1 == *kind);
        let variables: Vec<_> =
            NAMES.into_iter().chain(["n", "r"]).filter(|&n| is_visible(n)).collect();
        if !variables.is_empty() && (depth == 0 || self.below(4) == 0) {
            return self.pick(&variables).into();
        }
        let text = match self.below(8) {
            _ if depth == 0 => self.build(kind, scope, 0),
            0..3 => self.build(kind, scope, depth - 1),
            3..6 if !self.core => self.effect_or_pattern(kind, scope, depth - 1),
            _ => self.take_apart(kind, scope, depth - 1),
        };
        format!("({text})")
    }

    /// A form that only this type has.
    fn build(&mut self, kind: &Type, scope: &Scope, depth: usize) -> String {
        let choice = if depth == 0 { self.below(2) } else { 1 + self.below(4) };
        let number = self.pick(&["0", "1", "2", "7", "-3", "4611686018427387903"]);
        let (name, boolean) = (self.pick(&NAMES), self.pick(&["true", "false"]));
        let (arithmetic, order) = match self.core {
            true => (self.pick(&["+", "-", "*"]), self.pick(&["<", "<=", "="])),
            false => {
                (self.pick(&["+", "-", "*", "/", "mod", "lxor"]), self.pick(&[">", "<>", "<="]))
            }
        };
        let compared = if self.core { Type::Int } else { self.kind(1) };
        let logic = self.pick(&["&&", "||"]);
        if let Type::Function(from, to) = kind {
            let body = self.expression(to, &with(scope, name, from), depth);
            return format!("fun {name} -> {body}");
        }
        let core = self.core;
        let mut e = |kind: &Type| self.expression(kind, scope, depth);
        match (kind, choice) {
            (Type::Int, 0 | 1) => number.into(),
            (Type::Int, _) => format!("{} {arithmetic} {}", e(kind), e(kind)),
            (Type::Bool, 0 | 1) => boolean.into(),
            (Type::Bool, 2) if !core => format!("{} {logic} {}", e(kind), e(kind)),
            (Type::Bool, _) if matches!(compared, Type::Function(..)) => format!("not {}", e(kind)),
            (Type::Bool, _) => format!("{} {order} {}", e(&compared), e(&compared)),
            (Type::Pair(a, b), _) => format!("{}, {}", e(a), e(b)),
            (Type::Sum(a, _), 0 | 2 | 4) => format!("Left {}", e(a)),
            (Type::Sum(_, b), _) => format!("Right {}", e(b)),
            (Type::Text, 0 | 1) => format!("\"{boolean}\""),
            (Type::Text, 2) => {
                format!("Printf.sprintf \"%d%b\" {} {}", e(&Type::Int), e(&Type::Bool))
            }
            (Type::Text, _) => format!("{} ^ {}", e(kind), e(kind)),
            (Type::Point, 2) => format!("{{ {} with b = {} }}", e(kind), e(&Type::Int)),
            (Type::Point, _) => format!("{{ a = {}; b = {} }}", e(&Type::Bool), e(&Type::Int)),
            (Type::Tree, 0) => "Leaf".into(),
            (Type::Tree, 1) => format!("Tip {}", e(&Type::Int)),
            (Type::Tree, _) => format!("Node ({}, {})", e(kind), e(&Type::Int)),
            (Type::List(_), 0) => "[]".into(),
            (Type::List(a), 1) => format!("[{}; {}]", e(a), e(a)),
            (Type::List(_), 2) => format!("{} @ {}", e(kind), e(kind)),
            (Type::List(a), 3) => format!("List.map {} {}", e(&function(a, a)), e(kind)),
            (Type::List(a), _) => format!("{} :: {}", e(a), e(kind)),
            (Type::Option(_), 0) => "None".into(),
            (Type::Option(a), _) => format!("Some {}", e(a)),
            (Type::Function(..), _) => unreachable!(),
        }
    }

    /// A form of Core OCaml that can have any type.
    fn take_apart(&mut self, kind: &Type, scope: &Scope, depth: usize) -> String {
        let (x, y, a, b) = (self.pick(&NAMES), self.pick(&NAMES), self.kind(1), self.kind(1));
        let (choice, times) = (self.below(if self.core { 7 } else { 6 }), self.below(4));
        let mut e = |kind: &Type, scope: &Scope| self.expression(kind, scope, depth);
        let pair = |a: &Type, b: &Type| Type::Pair(a.clone().into(), b.clone().into());
        match choice {
            0 => format!(
                "if {} then {} else {}",
                e(&Type::Bool, scope),
                e(kind, scope),
                e(kind, scope)
            ),
            1 => format!("let {x} = {} in {}", e(&a, scope), e(kind, &with(scope, x, &a))),
            2 => format!("{} {}", e(&function(&a, kind), scope), e(&a, scope)),
            3 => format!("fst {}", e(&pair(kind, &a), scope)),
            4 => format!("snd {}", e(&pair(&a, kind), scope)),
            5 => {
                let inside = with(scope, "n", &Type::Int);
                let (base, step) = (e(kind, &inside), e(kind, &with(&inside, "r", kind)));
                let body = format!("if n <= 0 then {base} else let r = go (n - 1) in {step}");
                format!("let rec go n = {body} in go {times}")
            }
            _ => {
                let (left, right) = (e(kind, &with(scope, x, &a)), e(kind, &with(scope, y, &b)));
                let subject = e(&Type::Sum(a.into(), b.into()), scope);
                format!("match {subject} with Left {x} -> {left} | Right {y} -> {right}")
            }
        }
    }

    /// A form of the `ocaml` language that can have any type.
    fn effect_or_pattern(&mut self, kind: &Type, scope: &Scope, depth: usize) -> String {
        let (x, a, b, choice) = (self.pick(&NAMES), self.kind(2), self.kind(1), self.below(16));
        let (arms, digit) = (self.arms(&a, kind, scope, depth), self.below(10));
        let mut e = |kind: &Type, scope: &Scope| self.expression(kind, scope, depth);
        let caught = with(scope, x, &Type::Int);
        match choice {
            0..5 => format!("print_int {digit}; {}", e(kind, scope)),
            5 => format!("if {} then raise (E {digit}); {}", e(&Type::Bool, scope), e(kind, scope)),
            6 => format!("try {} with E {x} when {x} > 2 -> {}", e(kind, scope), e(kind, &caught)),
            7 => format!("try {} with _ -> {}", e(kind, scope), e(kind, scope)),
            8 | 9 => format!("match {} with {arms}", e(&a, scope)),
            10 => format!(
                "match {} with exception E {x} -> {} | {arms}",
                e(&a, scope),
                e(kind, &caught)
            ),
            11 => format!("{} |> function {arms}", e(&a, scope)),
            12 => format!("{} @@ {}", e(&function(&b, kind), scope), e(&b, scope)),
            13 => {
                let body = e(kind, &with(&with(scope, x, &a), "r", &b));
                format!("let {x} = {} and r = {} in {body}", e(&a, scope), e(&b, scope))
            }
            14 => {
                let (step, list) = (function(kind, &function(&b, kind)), Type::List(b.into()));
                format!("List.fold_left {} {} {}", e(&step, scope), e(kind, scope), e(&list, scope))
            }
            _ => format!("let {x} = {}.b in {}", e(&Type::Point, scope), e(kind, &caught)),
        }
    }

    fn arms(&mut self, subject: &Type, kind: &Type, scope: &Scope, depth: usize) -> String {
        let (mut arms, depth) = (Vec::new(), depth.saturating_sub(1));
        for _ in 0..1 + self.below(3) {
            let mut bound = Scope::new();
            let pattern = self.pattern(subject, &mut bound, 2);
            let inside = [&scope[..], &bound].concat();
            let guard = match self.below(4) {
                0 => format!(" when {}", self.expression(&Type::Bool, &inside, depth)),
                _ => String::new(),
            };
            arms.push(format!("{pattern}{guard} -> {}", self.expression(kind, &inside, depth)));
        }
        if self.below(8) > 0 {
            arms.push(format!("_ -> {}", self.expression(kind, scope, depth)));
        }
        arms.join(" | ")
    }

    fn pattern(&mut self, kind: &Type, bound: &mut Scope, depth: usize) -> String {
        let (name, choice) = (self.pick(&NAMES), self.below(6));
        let binds = choice < 2 && bound.iter().all(|it| it.0 != name);
        if binds {
            bound.push((name, kind.clone()));
        }
        if depth == 0 || choice == 0 {
            return if binds { name } else { "_" }.into();
        }
        let mut p = |kind: &Type| self.pattern(kind, bound, depth - 1);
        let text = match (kind, choice) {
            (Type::Int, _) => ["0 | 1", "-3", "2 | 7"][choice % 3].into(),
            (Type::Bool, _) => (choice < 3).to_string(),
            (Type::Text, _) => "\"true\"".into(),
            (Type::Pair(a, b), _) => format!("{}, {}", p(a), p(b)),
            (Type::Point, 2) => format!("{{ b = {}; _ }}", p(&Type::Int)),
            (Type::Point, _) => format!("{{ a = {}; b = {} }}", p(&Type::Bool), p(&Type::Int)),
            (Type::Tree, 2) => "Leaf | Tip _".into(),
            (Type::Tree, _) => format!("Node ({}, {})", p(kind), p(&Type::Int)),
            (Type::List(_), 2) => "[] | [_]".into(),
            (Type::List(a), 3) => format!("[{}; {}]", p(a), p(a)),
            (Type::List(a), _) => format!("{} :: {}", p(a), p(kind)),
            (Type::Option(_), 2) => "None".into(),
            (Type::Option(a), _) => format!("Some {}", p(a)),
            (Type::Sum(..) | Type::Function(..), _) => "_".into(),
        };
        if binds { format!("({text} as {name})") } else { format!("({text})") }
    }
}

fn with(scope: &Scope, name: &'static str, kind: &Type) -> Scope {
    [&scope[..], &[(name, kind.clone())]].concat()
}

fn function(from: &Type, to: &Type) -> Type {
    Type::Function(from.clone().into(), to.clone().into())
}
