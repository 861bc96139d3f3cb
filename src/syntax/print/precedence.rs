//! OCaml's precedence: which terms need parentheses in which places.

use crate::syntax::{Constant, Form, Term, View};

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// `a; b`, and the phrases of a program.
    Sequence,
    /// `p as x`, and what may stand between the semicolons of a list.
    Element,
    /// `a := b` and `a <- b`
    Assign,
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
    /// What may be an argument, such as `r.x` and `!r`.
    Atom,
    /// What may follow `!`, which `r.x` may not.
    Prefixed,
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
            Assign => (Or, Assign),
            Or => (And, Or),
            And => (Compare, And),
            Compare => (Compare, Concatenate),
            Concatenate => (Cons, Concatenate),
            Cons => (Add, Cons),
            Add => (Add, Multiply),
            Multiply => (Multiply, Power),
            Power => (Negate, Power),
            Sequence | Element | Alternative | Negate | Construct | Apply | Atom | Prefixed => {
                (Atom, Atom)
            }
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
        match extent(term) {
            Extent::Closed(level) => level < self.level,
            Extent::Open(takes_in) => self.level > Level::Negate || takes_in.contains(&self.follow),
        }
    }
}

/// How far a term reaches when it has no parentheses.
enum Extent {
    /// It holds together as tightly as an operator of this level.
    Closed(Level),
    /// It starts with a keyword and reaches as far right as it can. So it needs no parentheses as a
    /// last operand, and does need them before any of these, which it would take in.
    Open(&'static [Follow]),
}

fn extent(term: &Term) -> Extent {
    use Extent::{Closed, Open};
    use Follow::{Bar, Else, Operator, Semicolon};
    match term.view() {
        View::Instance { written, .. } if written.top => Closed(Level::Sequence),
        View::Let { top: false, .. }
        | View::Fun { .. }
        | View::Rec { .. }
        | View::LabelledFun { .. }
        | View::Functor { .. }
        | View::Instance { .. } => Open(&[Operator, Semicolon]),
        View::Match { .. } | View::Try { .. } | View::Function { .. } => {
            Open(&[Operator, Semicolon, Bar])
        }
        View::If { no: None, .. } => Open(&[Operator, Else]),
        View::If { no: Some(_), .. } => Open(&[Operator]),

        View::Let { top: true, .. }
        | View::Phrase { .. }
        | View::Declare { .. }
        | View::Earlier { .. }
        | View::Sequence { .. } => Closed(Level::Sequence),
        View::Alias { .. } | View::Entry { .. } => Closed(Level::Element),
        View::Assign { .. } | View::SetIndex { .. } | View::SetField { .. } | View::Fill { .. } => {
            Closed(Level::Assign)
        }
        View::Or { .. } => Closed(Level::Alternative),
        View::Operator { operator, .. } => Closed(infix(operator.symbol()).unwrap_or(Level::Or)),
        View::Cons { .. } => Closed(Level::Cons),
        View::Constant(Constant::Int(..0)) | View::Negate { .. } | View::NegateFloat { .. } => {
            Closed(Level::Negate)
        }
        View::Constant(Constant::Float(x)) if !x.is_nan() && x.is_sign_negative() => {
            Closed(Level::Negate)
        }
        View::Construct { argument: Some(_), .. }
        | View::Assert { .. }
        | View::Lazy { .. }
        | View::While { .. }
        | View::For { .. }
        | View::Exception { .. } => Closed(Level::Construct),
        View::Apply { .. } | View::Call { .. } => Closed(Level::Apply),
        View::Field { .. } | View::Index { .. } | View::Deref { .. } | View::Substitute { .. } => {
            Closed(Level::Atom)
        }
        View::Constant(_)
        | View::Var(_)
        | View::Named(_)
        | View::Library(_)
        | View::Closure(_)
        | View::Construct { argument: None, .. }
        | View::Tuple { .. }
        | View::Nil
        | View::Record { .. }
        | View::RecordWith { .. }
        | View::Location(_)
        | View::Array { .. }
        | View::MutableRecord { .. }
        | View::Label { .. }
        | View::Exports { .. }
        | View::Collection { .. }
        | View::Arm { .. }
        | View::End
        | View::Binder(_)
        | View::Wildcard
        | View::Range(..) => Closed(Level::Prefixed),
    }
}

/// Whether a form ends in "the rest", after `in`, `;` or `;;`. A chain of these is set as a column.
pub fn is_sequential(form: &Form) -> bool {
    matches!(
        form,
        Form::Let { .. } | Form::Sequence | Form::Phrase | Form::Declare(_) | Form::Instance(_)
    )
}

/// The level of an infix operator, which its first characters decide.
pub fn infix(name: &str) -> Option<Level> {
    Some(match name.as_bytes() {
        b":=" => Level::Assign,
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

/// `Stack.push` as `Stack.` and `push`. The dot of an operator such as `+.` is not part of a path.
pub fn split_path(name: &str) -> (&str, &str) {
    let mut short = name;
    while short.starts_with(char::is_uppercase)
        && let Some((_, rest)) = short.split_once('.')
    {
        short = rest;
    }
    name.split_at(name.len() - short.len())
}
