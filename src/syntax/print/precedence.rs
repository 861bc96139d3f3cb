//! OCaml's precedence: which terms need parentheses in which places.

use crate::syntax::{Constant, Form, Term};

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// `a; b`, and the phrases of a program.
    Sequence,
    /// `p as x`, and what may stand between the semicolons of a list.
    Element,
    /// `p | q`
    Alternative,
    Or,
    And,
    Compare,
    Concatenate,
    Cons,
    Add,
    Multiply,
    Power,
    Negate,
    /// `Some x` and `assert x`, which cannot take a further argument.
    Construct,
    Apply,
    Atom,
}

/// What comes after a term, and might be read as more of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Follow {
    /// A closing bracket, the end, or a keyword such as `in`, `then` or `with`.
    Nothing,
    /// An infix operator, a comma or an argument.
    Operator,
    Semicolon,
    Else,
    /// The next arm.
    Bar,
}

/// A place for a term.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub level: Level,
    pub follow: Follow,
    /// The term continues its parent's chain, and so breaks its lines together with it.
    pub chained: bool,
}

impl Level {
    pub fn before(self, follow: Follow) -> Slot {
        Slot { level: self, follow, chained: false }
    }

    /// The levels of an operator's left and right operands.
    pub fn operands(self) -> (Level, Level) {
        use Level::*;
        match self {
            Or => (And, Or),
            And => (Compare, And),
            Compare => (Compare, Concatenate),
            Concatenate => (Cons, Concatenate),
            Cons => (Add, Cons),
            Add => (Add, Multiply),
            Multiply => (Multiply, Power),
            Power => (Negate, Power),
            Sequence | Element | Alternative | Negate | Construct | Apply | Atom => (Atom, Atom),
        }
    }
}

impl Slot {
    pub const FREE: Slot = Slot { level: Level::Sequence, follow: Follow::Nothing, chained: false };
    pub const ATOM: Slot = Slot { level: Level::Atom, follow: Follow::Operator, chained: false };

    pub fn chained(self, chained: bool) -> Slot {
        Slot { chained, ..self }
    }

    /// Whether a term needs parentheses here, when it is written in its usual way.
    pub fn encloses(self, term: &Term) -> bool {
        use Follow::{Bar, Else, Operator, Semicolon};
        // These start with a keyword and reach as far right as they can, so they need none as
        // a last operand, and do need them before anything that they would take in.
        let takes_in: &[Follow] = match term.form() {
            Form::Let { top: false, .. } | Form::Fun { .. } | Form::Rec => &[Operator, Semicolon],
            Form::Match | Form::Try | Form::Function => &[Operator, Semicolon, Bar],
            Form::If if term.children().len() == 2 => &[Operator, Else],
            Form::If => &[Operator],
            _ => return level(term) < self.level,
        };
        self.level > Level::Negate || takes_in.contains(&self.follow)
    }
}

fn level(term: &Term) -> Level {
    match term.form() {
        Form::Constant(Constant::Int(..0)) | Form::Negate | Form::NegateFloat => Level::Negate,
        Form::Constant(Constant::Float(x)) if !x.is_nan() && x.is_sign_negative() => Level::Negate,
        Form::Operator(operator) => infix(operator.symbol()).unwrap_or(Level::Or),
        Form::Cons { .. } => Level::Cons,
        Form::Apply => Level::Apply,
        Form::Construct(_) if term.children().is_empty() => Level::Atom,
        Form::Construct(_) | Form::Assert | Form::Exception => Level::Construct,
        Form::Or => Level::Alternative,
        Form::Alias | Form::If => Level::Element,
        Form::Sequence | Form::Phrase | Form::Declare(_) | Form::Let { .. } => Level::Sequence,
        Form::Fun { .. } | Form::Function | Form::Rec | Form::Match | Form::Try => Level::Sequence,
        Form::Constant(_) | Form::Var(_) | Form::Named(_) | Form::Library(_) => Level::Atom,
        Form::Tuple | Form::Nil | Form::Record(_) | Form::RecordWith(_) => Level::Atom,
        Form::Field(_) | Form::Substitute | Form::Arm | Form::End => Level::Atom,
        Form::Binder(_) | Form::Wildcard | Form::Range(..) => Level::Atom,
    }
}

/// The level of an infix operator, which its first characters decide.
pub fn infix(name: &str) -> Option<Level> {
    Some(match name.as_bytes() {
        b"||" | b"or" => Level::Or,
        b"&&" | b"&" => Level::And,
        b"mod" | b"land" | b"lor" | b"lxor" => Level::Multiply,
        b"lsl" | b"lsr" | b"asr" | [b'*', b'*', ..] => Level::Power,
        [b'$', next, ..] if !is_operator_byte(*next) => return None,
        b"!=" | [b'=' | b'<' | b'>' | b'|' | b'&' | b'$', ..] => Level::Compare,
        [b'@' | b'^', ..] => Level::Concatenate,
        b"::" => Level::Cons,
        [b'+' | b'-', ..] => Level::Add,
        [b'*' | b'/' | b'%', ..] => Level::Multiply,
        _ => return None,
    })
}

/// Whether a name is written in parentheses when it stands alone, as in `( + )`.
pub fn is_operator(name: &str) -> bool {
    infix(name).is_some() || name.bytes().last().is_some_and(is_operator_byte)
}

pub fn is_operator_byte(byte: u8) -> bool {
    b"!$%&*+-./:<=>?@^|~".contains(&byte)
}
