//! The kinds of node, and one table of what the rest of the program must know about each.

use std::mem::discriminant;
use std::rc::Rc;

use super::{Declaration, Named};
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

    /// A top-level expression with more phrases after it: `[expression, rest]`
    Phrase,
    /// A `type` or `exception` phrase: `[rest]`
    Declare(Rc<Declaration>),
    /// The rest of a program whose last phrase is a definition or a declaration.
    End,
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

#[derive(Debug, PartialEq)]
pub struct Fields {
    pub names: Vec<Name>,
    /// The pattern ends in `; _`.
    pub open: bool,
}

/// What a child is to the names that its parent binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It says which names are bound.
    Pattern,
    /// It is in their scope.
    Inside,
    /// It is not.
    Outside,
}

/// What a node of some form is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A value once its children are. It may be a pattern too.
    Data,
    /// A value as it stands.
    Function,
    /// A rule gives its meaning.
    Code,
    /// Only ever a pattern.
    Pattern,
    /// Some other part of a term.
    Part,
}

/// Which children are patterns, and which are in their scope.
#[derive(Clone, Copy)]
enum Binds {
    Nothing,
    /// The first child is a pattern, for all the others.
    First,
    /// The last child is a pattern, for the first.
    Last,
    /// Patterns and their bound expressions take turns, and the last child is in scope.
    Pairs,
    /// The same, with the bound expressions in scope too.
    RecursivePairs,
}

/// Which children become values before the form's rule applies, and in what order.
#[derive(Clone, Copy)]
pub(crate) enum Operands {
    None,
    First,
    /// Each, in the order that the run is set to.
    All,
    /// The first, and then the others in the order that the run is set to.
    FirstThenAll,
    /// Each, from left to right whatever the setting.
    FirstToLast,
    /// The bound expressions of a `let`, from left to right whatever the setting.
    Bound,
}

/// Which children run only later, if at all.
#[derive(Clone, Copy)]
enum Waits {
    Nothing,
    All,
    AllButFirst,
    /// Those in the scope of its patterns.
    Scope,
}

/// What its step may do besides giving a term. Such a step must never be taken under a binder.
#[derive(Clone, Copy)]
pub(crate) enum Effect {
    None,
    /// Whatever the library function that it calls does.
    OfCallee,
}

/// A row of the table of forms.
struct Facts {
    /// What explanations call it.
    name: &'static str,
    kind: Kind,
    binds: Binds,
    operands: Operands,
    waits: Waits,
    effect: Effect,
}

macro_rules! row {
    ($name:literal, $kind:ident, $binds:ident, $operands:ident, $waits:ident, $effect:ident) => {
        &Facts {
            name: $name,
            kind: Kind::$kind,
            binds: Binds::$binds,
            operands: Operands::$operands,
            waits: Waits::$waits,
            effect: Effect::$effect,
        }
    };
}

impl Form {
    /// The table of forms. Substitution, free variables, renaming, the context rules, sprints and
    /// big step all follow it.
    #[inline]
    #[rustfmt::skip]
    fn facts(&self) -> &'static Facts {
        use Form::*;
        use crate::syntax::Operator as Op;
        match self {
            //                              name           kind      binds    operands      waits        effect
            Constant(_)             => row!("constant",    Data,     Nothing, None,         Nothing,     None),
            Var(_)                  => row!("variable",    Code,     Nothing, None,         Nothing,     None),
            Named(_) | Library(_)   => row!("function",    Code,     Nothing, None,         Nothing,     None),
            Operator(Op::And | Op::Or)
                                    => row!("operator",    Code,     Nothing, First,        AllButFirst, None),
            // `x |> f` is `f x`, so even from right to left OCaml starts with `x`.
            Operator(Op::Pipe)      => row!("operator",    Code,     Nothing, FirstToLast,  Nothing,     None),
            Operator(_)             => row!("operator",    Code,     Nothing, All,          Nothing,     None),
            Negate | NegateFloat    => row!("operator",    Code,     Nothing, First,        Nothing,     None),
            If                      => row!("if",          Code,     Nothing, First,        AllButFirst, None),
            Fun { .. }              => row!("fun",         Function, First,   None,         Scope,       None),
            Function                => row!("function",    Function, Nothing, None,         All,         None),
            Apply                   => row!("application", Code,     Nothing, All,          Nothing,     OfCallee),
            Let { recursive: false, .. }
                                    => row!("let",         Code,     Pairs,   Bound,        Scope,       None),
            Let { recursive: true, .. }
                                    => row!("let rec",     Code,     RecursivePairs, None,  Scope,       None),
            Rec                     => row!("rec",         Code,     First,   None,         Scope,       None),
            Match                   => row!("match",       Code,     Nothing, First,        AllButFirst, None),
            Try                     => row!("try",         Code,     Nothing, First,        AllButFirst, None),
            Arm                     => row!("arm",         Part,     First,   None,         Scope,       None),
            Sequence                => row!("sequence",    Code,     Nothing, First,        AllButFirst, None),
            Assert                  => row!("assert",      Code,     Nothing, First,        Nothing,     None),
            Tuple                   => row!("tuple",       Data,     Nothing, All,          Nothing,     None),
            Construct(_)            => row!("constructor", Data,     Nothing, All,          Nothing,     None),
            Nil                     => row!("list",        Data,     Nothing, None,         Nothing,     None),
            Cons { .. }             => row!("list",        Data,     Nothing, All,          Nothing,     None),
            Record(_)               => row!("record",      Data,     Nothing, All,          Nothing,     None),
            RecordWith(_)           => row!("record",      Code,     Nothing, FirstThenAll, Nothing,     None),
            Field(_)                => row!("field",       Code,     Nothing, First,        Nothing,     None),
            Phrase                  => row!("phrase",      Code,     Nothing, First,        AllButFirst, None),
            Declare(_)              => row!("phrase",      Code,     Nothing, None,         All,         None),
            End                     => row!("end",         Part,     Nothing, None,         Nothing,     None),
            Substitute              => row!("substitution", Part,    Last,    None,         Scope,       None),
            Binder(_) | Wildcard | Or | Alias | Range(..) | Exception
                                    => row!("pattern",     Pattern,  Nothing, None,         Nothing,     None),
        }
    }

    /// What a child is to the names that this form binds, in a node with this many children.
    #[inline]
    pub fn role(&self, child: usize, children: usize) -> Role {
        let (is_first, is_last) = (child == 0, child + 1 == children);
        match self.facts().binds {
            Binds::Nothing => Role::Outside,
            Binds::First if is_first => Role::Pattern,
            Binds::First => Role::Inside,
            Binds::Last if is_last => Role::Pattern,
            Binds::Last if is_first => Role::Inside,
            Binds::Last => Role::Outside,
            Binds::Pairs | Binds::RecursivePairs if is_last => Role::Inside,
            Binds::Pairs | Binds::RecursivePairs if child.is_multiple_of(2) => Role::Pattern,
            Binds::Pairs => Role::Outside,
            Binds::RecursivePairs => Role::Inside,
        }
    }

    /// Whether it binds names.
    #[inline]
    pub fn binds(&self) -> bool {
        !matches!(self.facts().binds, Binds::Nothing)
    }

    /// Whether it builds data, and so is a value once its children are.
    #[inline]
    pub fn is_data(&self) -> bool {
        self.kind() == Kind::Data
    }

    #[inline]
    pub(super) fn kind(&self) -> Kind {
        self.facts().kind
    }

    #[inline]
    pub(crate) fn operands(&self) -> Operands {
        self.facts().operands
    }

    /// Whether a child runs only later, if at all: a body, a branch or an arm.
    #[inline]
    pub(crate) fn waits(&self, child: usize, children: usize) -> bool {
        match self.facts().waits {
            Waits::Nothing => false,
            Waits::All => true,
            Waits::AllButFirst => child > 0,
            Waits::Scope => self.role(child, children) == Role::Inside,
        }
    }

    #[inline]
    pub(crate) fn effect(&self) -> Effect {
        self.facts().effect
    }

    /// What explanations call it.
    pub(crate) fn name(&self) -> &'static str {
        self.facts().name
    }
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
            Operator(a) => matches!(other, Operator(b) if a == b),
            Let { recursive: a, top: c } => {
                matches!(other, Let { recursive: b, top: d } if (a, c) == (b, d))
            }
            Construct(a) => matches!(other, Construct(b) if a.name == b.name),
            Record(a) => matches!(other, Record(b) if a.names == b.names),
            RecordWith(a) => matches!(other, RecordWith(b) if a.names == b.names),
            Field(a) => matches!(other, Field(b) if a == b),
            Declare(a) => matches!(other, Declare(b) if a == b),
            Binder(a) => matches!(other, Binder(b) if a == b),
            Range(a, c) => matches!(other, Range(b, d) if (a, c) == (b, d)),
            Fun { merged: _ } => matches!(other, Fun { .. }),
            Cons { bracketed: _ } => matches!(other, Cons { .. }),
            // These hold nothing to compare.
            Negate | NegateFloat | If | Function | Apply | Rec | Match | Try | Arm | Sequence
            | Assert | Tuple | Nil | Phrase | End | Substitute | Wildcard | Or | Alias
            | Exception => discriminant(self) == discriminant(other),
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
