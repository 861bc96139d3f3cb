//! The kinds of node. `facts.rs` has the table of what the rest of the program must know about each.

use std::fmt;
use std::mem::discriminant;
use std::rc::Rc;

use super::{Closure, Declaration, Instance, Named};
use crate::syntax::store::Store;
use crate::syntax::{Library, Name, Operator};

/// A node without its children, which each variant lists in order.
///
/// Patterns are terms too: they use the constants and data forms, and the variants from
/// `Binder` on.
#[derive(Clone, Debug)]
pub enum Form {
    Constant(Constant),
    Var(Name),
    /// A function that has moved to the list of definitions. Only a run makes these.
    Named(Named),
    Library(Library),
    /// A function with its environment. Only the environment model makes these.
    Closure(Rc<Closure>),

    /// `[left, right]`
    Operator(Operator),
    /// `-e`: `[e]`. A minus sign before a literal is part of the literal.
    Negate,
    /// `-.e`: `[e]`
    NegateFloat,
    /// `[guard, then]` or `[guard, then, else]`
    If,
    /// `[pattern, body]`. `merged`: written as a parameter, as in `let f x =` or `fun _ x ->`.
    Fun {
        merged: bool,
    },
    /// `function`: `[arm, …]`
    Function,
    /// `[function, argument]`
    Apply,
    /// `[pattern, bound, …, body]`, with a pair for each `and`.
    /// `top`: a top-level phrase, whose body is the rest of the program.
    Let {
        recursive: bool,
        top: bool,
    },
    /// `rec f -> e`: `[binder, e]`
    Rec,
    /// `[subject, arm, …]`
    Match,
    /// `[body, arm, …]`
    Try,
    /// `[pattern, body]` or `[pattern, guard, body]`
    Arm,
    /// `e1; e2`: `[e1, e2]`
    Sequence,
    /// `[condition]`
    Assert,

    /// `[part, part, …]`
    Tuple,
    /// `[]` or `[argument]`. Several arguments are one tuple.
    Construct(Constructor),
    Nil,
    /// `[head, tail]`. `bracketed`: written inside `[a; b]`, not with `::`.
    Cons {
        bracketed: bool,
    },
    /// A child for each field, in declared order where the type is declared.
    Record(Rc<Fields>),
    /// `{ r with … }`: `[r, field, …]`
    RecordWith(Rc<Fields>),
    /// `r.name`: `[r]`
    Field(Name),

    /// The value that stands for a cell of the store. It is written `loc1`, `loc2`, …
    Location(u32),
    /// `[|a; b|]`: `[element, …]`. It steps to a location, and is a pattern too.
    Array,
    /// Like `Record`, for a type with a mutable field. It steps to a location.
    MutableRecord(Rc<Fields>),
    /// `lazy e`: `[e]`. It steps to a location, and is a pattern too.
    Lazy,
    /// `!r`: `[r]`
    Deref,
    /// `r := v`: `[r, v]`
    Assign,
    /// `a.(i)`: `[a, i]`
    Index,
    /// `a.(i) <- v`: `[a, i, v]`
    SetIndex,
    /// `r.name <- v`: `[r, v]`
    SetField(Name),
    /// `loc1 <- e`: `[location, e]`. The cell of a lazy value or a `let rec` waits for `e`.
    /// Only a run makes these.
    Fill,
    /// `[guard, body]`
    While,
    /// `[binder or wildcard, first, last, body]`
    For {
        down: bool,
    },

    /// `~x:e` or `?x:e`, as an argument of a `Call`: `[e]`
    Label(ArgumentLabel),
    /// `fun ~x:p -> body` and `fun ?x:p -> body`: `[pattern, body]`.
    /// `fun ?x:(p = default) -> body`: `[pattern, default, body]`. `merged` is as for `Fun`.
    LabelledFun {
        label: ArgumentLabel,
        merged: bool,
    },
    /// `[function, argument, …]`. Labels let arguments come in any order, so a call that may
    /// involve them has all its arguments in one node.
    Call,

    /// `functor (M : S) -> struct … end`: `[parameters, body]`, with the text `(M : S)`.
    /// `parameters` is a tuple, of any length, with a binder such as `M.compare` for each value of
    /// `S`. `body` is a chain of phrases that ends in `Exports`, and its binders are unqualified.
    Functor(Rc<Declaration>),
    /// What ends a functor's body: `[member, …]`, usually variables that the body has bound.
    Exports,
    /// `module S = F (M)`: `[members, functor, argument, …, rest]`. `members` is a tuple with a
    /// binder such as `S.add`, or a wildcard, for each of the functor's `Exports`. There is an
    /// argument, such as `Int.compare`, for each of its parameters.
    Instance(Rc<Instance>),

    /// What a map or a set holds, written `{a; b}`: `[element, …]`. Only the library makes these.
    Collection,
    /// `key -> value` in a `Collection`: `[key, value]`
    Entry,

    /// A top-level expression with more phrases after it: `[expression, rest]`
    Phrase,
    /// A `type` or `exception` phrase: `[rest]`
    Declare(Rc<Declaration>),
    /// The rest of a program whose last phrase is a definition or a declaration.
    End,
    /// The store that the phrases before a chosen one left: `[rest]`. See `chosen.rs`.
    Earlier(Rc<Store>),
    /// `e{v/x}`: `[e, v, binder]`. It is notation, carried out before a run starts.
    Substitute,

    /// A variable in a pattern.
    Binder(Name),
    Wildcard,
    /// `p | q | …`: `[p, q, …]`
    Or,
    /// `p as x`: `[p, binder]`
    Alias,
    /// `'a' .. 'z'`
    Range(u8, u8),
    /// `exception p`, in an arm of `match`: `[p]`
    Exception,
}

#[derive(Clone, Debug)]
pub enum Constant {
    /// Always within OCaml's 63 bits.
    Int(i64),
    Bool(bool),
    Unit,
    Float(f64),
    Char(u8),
    /// Bytes, as in OCaml.
    String(Rc<Vec<u8>>),
}

#[derive(Clone, Copy, Debug)]
pub struct Constructor {
    /// A polymorphic variant's name starts with its backquote.
    pub name: Name,
    /// Its place in its type's declaration, which decides how it compares.
    pub rank: Option<u16>,
}

impl Constructor {
    /// An exception of a functor's parameter. Applying the functor replaces it with the argument's.
    pub(crate) fn of_parameter(name: Name) -> Constructor {
        Constructor { name, rank: Some(u16::MAX) }
    }

    pub(crate) fn is_of_parameter(self) -> bool {
        self.rank == Some(u16::MAX)
    }
}

/// `~name`, or `?name` if it is optional.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ArgumentLabel {
    pub name: Name,
    pub optional: bool,
}

impl fmt::Display for ArgumentLabel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.optional { '?' } else { '~' }, self.name)
    }
}

#[derive(Debug, PartialEq)]
pub struct Fields {
    pub names: Vec<Name>,
    /// The pattern ends in `; _`.
    pub open: bool,
}

/// Forms are equal when they differ only in notation.
impl PartialEq for Form {
    #[inline]
    fn eq(&self, other: &Form) -> bool {
        use Form::*;
        match self {
            Constant(a) => matches!(other, Constant(b) if a == b),
            Var(a) => matches!(other, Var(b) if a == b),
            Named(a) => matches!(other, Named(b) if a.identity() == b.identity()),
            Library(a) => matches!(other, Library(b) if a == b),
            Closure(a) => matches!(other, Closure(b) if a.serial == b.serial),
            Operator(a) => matches!(other, Operator(b) if a == b),
            Let { recursive: a, top: c } => {
                matches!(other, Let { recursive: b, top: d } if (a, c) == (b, d))
            }
            Construct(a) => matches!(other, Construct(b) if a.name == b.name),
            Record(a) => matches!(other, Record(b) if a.names == b.names),
            RecordWith(a) => matches!(other, RecordWith(b) if a.names == b.names),
            Field(a) => matches!(other, Field(b) if a == b),
            Location(a) => matches!(other, Location(b) if a == b),
            MutableRecord(a) => matches!(other, MutableRecord(b) if a.names == b.names),
            SetField(a) => matches!(other, SetField(b) if a == b),
            For { down: a } => matches!(other, For { down: b } if a == b),
            Label(a) => matches!(other, Label(b) if a == b),
            LabelledFun { label: a, .. } => matches!(other, LabelledFun { label: b, .. } if a == b),
            Functor(_) => matches!(other, Functor(_)),
            Instance(a) => matches!(other, Instance(b) if a == b),
            Earlier(a) => matches!(other, Earlier(b) if Rc::ptr_eq(a, b)),
            Declare(a) => matches!(other, Declare(b) if a == b),
            Binder(a) => matches!(other, Binder(b) if a == b),
            Range(a, c) => matches!(other, Range(b, d) if (a, c) == (b, d)),
            Fun { merged: _ } => matches!(other, Fun { .. }),
            Cons { bracketed: _ } => matches!(other, Cons { .. }),
            // These hold nothing to compare.
            Negate | NegateFloat | If | Function | Apply | Rec | Match | Try | Arm | Sequence
            | Assert | Tuple | Nil | Phrase | End | Substitute | Wildcard | Or | Alias
            | Exception | Array | Lazy | Deref | Assign | Index | SetIndex | Fill | While
            | Call | Exports | Collection | Entry => discriminant(self) == discriminant(other),
        }
    }
}

/// Constants are equal when they are written the same, so `nan` equals itself here.
impl PartialEq for Constant {
    fn eq(&self, other: &Constant) -> bool {
        use Constant::*;
        match self {
            Int(a) => matches!(other, Int(b) if a == b),
            Bool(a) => matches!(other, Bool(b) if a == b),
            Unit => matches!(other, Unit),
            Float(a) => {
                matches!(other, Float(b) if a.to_bits() == b.to_bits() || (a.is_nan() && b.is_nan()))
            }
            Char(a) => matches!(other, Char(b) if a == b),
            String(a) => matches!(other, String(b) if a == b),
        }
    }
}
