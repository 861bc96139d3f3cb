//! What each kind of node is, what its children are, and where it binds names.

use std::borrow::Cow;
use std::rc::Rc;

use super::{Declaration, NameSet, Term};
use crate::syntax::{Library, Name, Operator};

/// A node without its children, which each variant lists in order.
///
/// Patterns are terms too: they use the constants and data forms, and the last five variants.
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

/// One function of a group.
#[derive(Clone, Debug)]
pub struct Named {
    pub group: Rc<Group>,
    pub index: u32,
}

/// The functions of one `let … and …`.
#[derive(Debug)]
pub struct Group {
    pub recursive: bool,
    pub functions: Vec<Function>,
    /// Names used by the bodies, which no binder around a use of these functions may take.
    pub reserved: NameSet,
    /// The same for the symbols of built-in operators, as [`Term::operators`] gives them.
    pub operators: u32,
}

#[derive(Debug)]
pub struct Function {
    /// The name in the program. Recursive calls in the group's bodies are variables of this name.
    pub name: Name,
    /// 1 for the first function of this name. A later one shows as `name_2`, `name_3`, …
    pub serial: u32,
    pub arity: u8,
    pub body: Term,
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

impl Form {
    /// Where each form binds names. Substitution, free variables and renaming all follow this.
    #[inline]
    pub fn role(&self, child: usize, children: usize) -> Role {
        use Form::*;
        match self {
            Fun { .. } | Rec | Arm if child == 0 => Role::Pattern,
            Fun { .. } | Rec | Arm => Role::Inside,
            Let { .. } if child + 1 == children => Role::Inside,
            Let { .. } if child.is_multiple_of(2) => Role::Pattern,
            Let { recursive: true, .. } => Role::Inside,
            Let { recursive: false, .. } => Role::Outside,
            Substitute => [Role::Inside, Role::Outside, Role::Pattern][child],
            Constant(_)
            | Var(_)
            | Named(_)
            | Library(_)
            | Operator(_)
            | Negate
            | NegateFloat
            | If
            | Function
            | Apply
            | Match
            | Try
            | Sequence
            | Assert
            | Tuple
            | Construct(_)
            | Nil
            | Cons { .. }
            | Record(_)
            | RecordWith(_)
            | Field(_)
            | Phrase
            | Declare(_)
            | End
            | Binder(_)
            | Wildcard
            | Or
            | Alias
            | Range(..)
            | Exception => Role::Outside,
        }
    }

    /// Whether it binds names: a quick way to ask `role` about the first child.
    #[inline(always)]
    pub fn binds(&self) -> bool {
        use Form::*;
        let binds = matches!(self, Fun { .. } | Let { .. } | Rec | Arm | Substitute);
        debug_assert_eq!(binds, self.role(0, 3) != Role::Outside);
        binds
    }

    /// Whether it builds data, and so is a value once its children are.
    #[inline(always)]
    pub fn is_data(&self) -> bool {
        use Form::*;
        matches!(self, Constant(_) | Tuple | Construct(_) | Nil | Cons { .. } | Record(_))
    }
}

/// Forms are equal when they differ only in notation.
impl PartialEq for Form {
    fn eq(&self, other: &Form) -> bool {
        use Form::*;
        match (self, other) {
            (Constant(a), Constant(b)) => a == b,
            (Var(a), Var(b)) | (Binder(a), Binder(b)) | (Field(a), Field(b)) => a == b,
            (Named(a), Named(b)) => a.identity() == b.identity(),
            (Library(a), Library(b)) => a == b,
            (Operator(a), Operator(b)) => a == b,
            (Let { recursive: a, top: c }, Let { recursive: b, top: d }) => (a, c) == (b, d),
            (Construct(a), Construct(b)) => a.name == b.name,
            (Record(a), Record(b)) | (RecordWith(a), RecordWith(b)) => a.names == b.names,
            (Declare(a), Declare(b)) => a == b,
            (Range(a, c), Range(b, d)) => (a, c) == (b, d),
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

/// Constants are equal when they are written the same, so `nan` equals itself here.
impl PartialEq for Constant {
    fn eq(&self, other: &Constant) -> bool {
        use Constant::*;
        match (self, other) {
            (Int(a), Int(b)) => a == b,
            (Bool(a), Bool(b)) => a == b,
            (Unit, Unit) => true,
            (Float(a), Float(b)) => a.to_bits() == b.to_bits() || (a.is_nan() && b.is_nan()),
            (Char(a), Char(b)) => a == b,
            (String(a), String(b)) => a == b,
            _ => false,
        }
    }
}

impl Named {
    #[inline(always)]
    pub fn function(&self) -> &Function {
        &self.group.functions[self.index as usize]
    }

    /// Within one run, no two different functions have the same identity.
    pub fn identity(&self) -> (Name, u32) {
        (self.function().name, self.function().serial)
    }

    /// The name that it shows under.
    pub fn label(&self) -> Cow<'static, str> {
        Function::label(self.function().name, self.function().serial)
    }
}

impl Function {
    /// An operator cannot take digits, so its serial number is spelled with operator characters.
    pub fn label(name: Name, serial: u32) -> Cow<'static, str> {
        match serial {
            1 => name.text(),
            _ if name.is_symbolic() => {
                let marks = format!("{serial:b}")[1..].replace('0', "!").replace('1', "?");
                format!("{name}{marks}").into()
            }
            _ => format!("{name}_{serial}").into(),
        }
    }
}
