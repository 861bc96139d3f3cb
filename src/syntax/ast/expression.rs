//! Expressions, and the definitions and arms inside them.

use la_arena::Idx;

use super::{
    Annotation, ArgumentLabel, Declaration, Ident, ModuleBinding, ModuleId, Path, PatternId, Span,
};
use crate::syntax::Constant;

pub(crate) type ExprId = Idx<Expr>;

pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

pub(crate) enum ExprKind {
    /// A minus sign straight before a number is part of it.
    Constant(Constant),
    Variable(Path),
    /// `( + )`
    Section(Ident),
    /// `(e)` or `begin e end`
    Parenthesised(ExprId),
    /// `e : t`, which is always inside parentheses.
    Annotated {
        inner: ExprId,
        annotation: Annotation,
    },

    /// `f a b` is one node, because labels let a call give its arguments in any order.
    Apply {
        function: ExprId,
        arguments: Vec<Argument>,
    },
    /// `a := b` is one of these, since a program may define `:=`.
    Infix {
        left: ExprId,
        operator: Ident,
        right: ExprId,
    },
    /// `!e`, `~-e`
    Prefix {
        operator: Ident,
        operand: ExprId,
    },
    Signed {
        sign: Sign,
        operand: ExprId,
    },
    /// `s.[i]`
    Index {
        string: ExprId,
        index: ExprId,
    },

    /// `[||]`, `[|a; b|]`
    Array(Vec<ExprId>),
    /// `a.(i)`
    Element {
        array: ExprId,
        index: ExprId,
    },
    /// `target <- value`. The target is a `Field`, an `Element`, or a `Variable` for a location.
    Set {
        target: ExprId,
        value: ExprId,
    },
    While {
        guard: ExprId,
        body: ExprId,
    },
    /// `for counter = first to last do body done`. The counter is a name or `_`.
    For {
        counter: PatternId,
        first: ExprId,
        last: ExprId,
        downwards: bool,
        body: ExprId,
    },
    Lazy(ExprId),

    Tuple(Vec<ExprId>),
    /// `C`, `C e`, a polymorphic variant, or `( :: ) (a, b)`
    Construct {
        name: Path,
        argument: Option<ExprId>,
    },
    /// `[]`, `[a; b]`
    List(Vec<ExprId>),
    Cons {
        head: ExprId,
        tail: ExprId,
    },
    /// `base` is the `r` of `{ r with … }`. In `{ x }`, the field's value is the variable `x`.
    Record {
        base: Option<ExprId>,
        fields: Vec<Field<ExprId>>,
    },
    Field {
        record: ExprId,
        name: Path,
    },

    If {
        guard: ExprId,
        yes: ExprId,
        no: Option<ExprId>,
    },
    Sequence {
        first: ExprId,
        second: ExprId,
    },
    Assert(ExprId),
    Match {
        subject: ExprId,
        arms: Vec<Arm>,
    },
    Try {
        body: ExprId,
        arms: Vec<Arm>,
    },

    /// `fun x y -> e` or `λx y.e`
    Fun {
        signature: Signature,
        body: ExprId,
    },
    Function(Vec<Arm>),
    /// `rec f -> e`
    Rec {
        name: PatternId,
        body: ExprId,
    },
    Let {
        definition: Definition,
        body: ExprId,
    },
    /// `let* p = e and* q = f in body`: each binding with the operator in front of it.
    LetOperator {
        bindings: Vec<(Ident, Binding)>,
        body: ExprId,
    },
    LetException {
        declaration: Box<Declaration>,
        body: ExprId,
    },
    LetModule {
        binding: ModuleBinding,
        body: ExprId,
    },
    /// `let open M in e` or `M.(e)`
    Open {
        module: ModuleId,
        body: ExprId,
    },
    /// `e{v/x}`
    Substitute {
        body: ExprId,
        value: ExprId,
        name: PatternId,
    },
}

/// `e`, `~x:e` or `?x:e`. In `~x` and `~(x : t)`, the value is `x` or `(x : t)`.
pub(crate) struct Argument {
    pub label: Option<ArgumentLabel>,
    pub value: ExprId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sign {
    /// `+` or `+.`
    Plus,
    Minus,
    /// `-.`
    FloatMinus,
}

/// `name : t = value` in a record or in a pattern for one.
pub(crate) struct Field<Value> {
    pub name: Path,
    pub annotation: Option<Annotation>,
    pub value: Value,
}

/// `pattern when guard -> body`
pub(crate) struct Arm {
    pub pattern: PatternId,
    pub guard: Option<ExprId>,
    pub body: ExprId,
}

/// `let rec … and …`, up to its `in`.
pub(crate) struct Definition {
    /// The word `let`.
    pub keyword: Span,
    /// The word `rec`.
    pub recursive: Option<Span>,
    pub bindings: Vec<Binding>,
}

/// `p : t = e`, or `f x y : t = e`
pub(crate) struct Binding {
    pub pattern: PatternId,
    pub signature: Signature,
    pub value: ExprId,
}

/// The `x y : t` of `fun x y : t -> e` and of `let f x y : t = e`.
#[derive(Default)]
pub(crate) struct Signature {
    pub parameters: Vec<Parameter>,
    pub result: Option<Annotation>,
}

pub(crate) enum Parameter {
    Value(PatternId),
    /// `~x:p`, `?x:p` or `?x:(p : t = default)`. In `~x` and `?(x = e)`, the pattern binds `x`.
    /// With a default, the pattern matches the value, and without one, the option.
    Labelled {
        label: ArgumentLabel,
        pattern: PatternId,
        default: Option<ExprId>,
        span: Span,
    },
    /// `(type a b)`
    Types {
        names: Vec<Ident>,
        span: Span,
    },
}

impl Signature {
    /// The parameters that take a value.
    pub fn patterns(&self) -> impl DoubleEndedIterator<Item = PatternId> {
        self.parameters.iter().filter_map(|parameter| match parameter {
            Parameter::Value(pattern) | Parameter::Labelled { pattern, .. } => Some(*pattern),
            Parameter::Types { .. } => None,
        })
    }
}
