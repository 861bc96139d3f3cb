//! Seeded random programs that OCaml accepts, in which nearly every operand has an effect.
//!
//! They share cells under few names, so aliasing, shadowing and the order of operands all show.

const NAMES: [&str; 4] = ["a", "b", "c", "loc2"];

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Int,
    Ref,
    Array,
    Record,
    Lazy,
    Thunk,
}

const TYPES: [Type; 6] = [Type::Int, Type::Ref, Type::Array, Type::Record, Type::Lazy, Type::Thunk];

const PRELUDE: &str = "type t = { mutable m : int; k : int }
let f ?(by = 1) ~x y = by + 2 * x - y
";

struct Writer {
    random: u64,
    scope: Vec<(&'static str, Type)>,
}

pub fn program(seed: u64) -> String {
    let mut writer = Writer { random: seed, scope: Vec::new() };
    let mut text = PRELUDE.to_string();
    for (name, ty) in ["r", "v", "p", "l", "g"].into_iter().zip(&TYPES[1..]) {
        text += &format!("let {name} = {}\n", writer.fresh(*ty, 1));
        writer.scope.push((name, *ty));
    }
    let body = writer.fill(&["%S; %S; %I"], 5);
    format!(
        "{text}let main () = try {body} with Invalid_argument _ -> -1\n;; let n = main () in (n, r, v, p)"
    )
}

impl Writer {
    fn below(&mut self, bound: usize) -> usize {
        self.random =
            self.random.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.random >> 33) as usize % bound
    }

    /// Fills each `%` and letter: a term of the type with that initial, or a statement for `S`.
    fn fill(&mut self, shapes: &[&str], depth: usize) -> String {
        let mut pieces = shapes[self.below(shapes.len())].split('%');
        let mut text = format!("({}", pieces.next().unwrap());
        for piece in pieces {
            text += &match "IRAPLT".find(&piece[..1]) {
                Some(number) => self.of(TYPES[number], depth.saturating_sub(1)),
                None => self.statement(depth.saturating_sub(1)),
            };
            text += &piece[1..];
        }
        text + ")"
    }

    fn of(&mut self, ty: Type, depth: usize) -> String {
        let is_visible = |at: usize| self.scope[at + 1..].iter().all(|it| it.0 != self.scope[at].0);
        let known: Vec<_> =
            (0..self.scope.len()).filter(|&at| self.scope[at].1 == ty && is_visible(at)).collect();
        if !known.is_empty() && (depth == 0 || (ty != Type::Int && self.below(3) > 0)) {
            let chosen = self.below(known.len());
            return self.scope[known[chosen]].0.into();
        }
        match self.below(if depth == 0 { 1 } else { 6 }) {
            1 => {
                let (name, bound_type) = (NAMES[self.below(4)], TYPES[self.below(6)]);
                let bound = self.of(bound_type, depth - 1);
                let body = self.under(name, bound_type, |writer| writer.of(ty, depth));
                format!("(let {name} = {bound} in {body})")
            }
            2 => format!("({}; {})", self.statement(depth - 1), self.of(ty, depth - 1)),
            _ => self.fresh(ty, depth),
        }
    }

    fn under(
        &mut self,
        name: &'static str,
        ty: Type,
        body: impl Fn(&mut Writer) -> String,
    ) -> String {
        self.scope.push((name, ty));
        let body = body(self);
        self.scope.pop();
        body
    }

    fn fresh(&mut self, ty: Type, depth: usize) -> String {
        let shapes: &[&str] = match ty {
            Type::Int if depth == 0 => return self.below(4).to_string(),
            Type::Int => &[
                "%I - %I",
                "!%R + %I",
                "%A.(%I land 1)",
                "%A.(%I mod 3)",
                "%P.m",
                "Lazy.force %L",
                "%T ()",
                "f ~x:%I %I",
                "f %I ~by:%I ~x:%I",
                "if %R == %R then %I else %I",
                "compare %A %A",
                "if %P = %P then 1 else 0",
                "match %P with { m; k } -> m - k",
                "match %A, %R with [|x; 0|], _ | _, { contents = x } -> x",
                "match %L with lazy 0 -> 7 | lazy n -> n",
            ],
            Type::Ref => &["ref %I", "{ contents = %I }"],
            Type::Array => &["[|%I; %I|]"],
            Type::Record if depth < 2 => &["{ m = %I; k = %I }"],
            Type::Record => &["{ k = %I; m = %I }", "{ %P with k = %I }"],
            Type::Lazy => &["lazy %I"],
            Type::Thunk => &["fun () -> %I", "let n = ref %I in fun () -> incr n; !n"],
        };
        self.fill(shapes, depth)
    }

    fn statement(&mut self, depth: usize) -> String {
        if depth > 0 && self.below(5) == 0 {
            let (name, way) = (NAMES[self.below(4)], ["to", "downto"][self.below(2)]);
            let [first, last] = [(); 2].map(|()| self.of(Type::Int, depth - 1));
            let body = self.under(name, Type::Int, |writer| writer.statement(depth - 1));
            return format!("for {name} = {first} mod 3 {way} {last} mod 3 do {body} done");
        }
        let shapes = [
            "%R := %I",
            "incr %R",
            "decr %R",
            "%A.(%I land 1) <- %I",
            "%P.m <- %I",
            "print_int %I",
            "let i = ref (%I mod 3) in while !i > 0 do decr i; ignore %I done",
        ];
        self.fill(&shapes, depth)
    }
}
