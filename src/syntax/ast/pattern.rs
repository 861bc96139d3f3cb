//! Patterns.

use la_arena::Idx;

use super::{Annotation, Field, ModuleId, Path, Span};
use crate::syntax::{Constant, Name};

pub(crate) type PatternId = Idx<Pattern>;

pub(crate) struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

pub(crate) enum PatternKind {
    /// `x` or `( + )`
    Binder(Name),
    Wildcard,
    Constant(Constant),
    /// `'a' .. 'z'`
    Range(u8, u8),
    /// `(p)` or `(p : t)`
    Parenthesised {
        inner: PatternId,
        annotation: Option<Annotation>,
    },
    Tuple(Vec<PatternId>),
    /// `C`, `C p`, a polymorphic variant, or `( :: ) (p, q)`
    Construct {
        name: Path,
        argument: Option<PatternId>,
    },
    /// `[]`, `[p; q]`
    List(Vec<PatternId>),
    /// `[||]`, `[|p; q|]`
    Array(Vec<PatternId>),
    Lazy(PatternId),
    /// `M.(p)`
    Open {
        module: ModuleId,
        inner: PatternId,
    },
    Cons {
        head: PatternId,
        tail: PatternId,
    },
    /// `open`: it ends in `; _`. In `{ x }`, the field's pattern is the binder `x`.
    Record {
        fields: Vec<Field<PatternId>>,
        open: bool,
    },
    /// `p | q | …`
    Or(Vec<PatternId>),
    /// `p as x`
    Alias {
        inner: PatternId,
        binder: PatternId,
    },
    /// `exception p`
    Exception(PatternId),
}

impl PatternKind {
    /// The patterns directly inside it, from left to right.
    pub fn parts(&self) -> Vec<PatternId> {
        use PatternKind::*;
        match self {
            Binder(_) | Wildcard | Constant(_) | Range(..) => Vec::new(),
            Parenthesised { inner, .. } | Open { inner, .. } | Exception(inner) | Lazy(inner) => {
                vec![*inner]
            }
            Tuple(parts) | List(parts) | Array(parts) | Or(parts) => parts.clone(),
            Construct { argument, .. } => argument.iter().copied().collect(),
            Cons { head, tail } => vec![*head, *tail],
            Record { fields, .. } => fields.iter().map(|field| field.value).collect(),
            Alias { inner, binder } => vec![*inner, *binder],
        }
    }
}
