//! Type expressions, and the declarations of types and exceptions.

#![allow(dead_code, reason = "a run reads only the names of constructors and fields")]

use la_arena::Idx;

use super::{Ident, ModuleId, Path, Span};

pub(crate) type TypeId = Idx<Type>;

pub(crate) struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

pub(crate) enum TypeKind {
    /// `'a`, with its quote.
    Variable(Ident),
    /// `_`
    Any,
    Parenthesised(TypeId),
    /// `int`, `'a list`, `('k, 'v) Hashtbl.t`
    Named {
        name: Path,
        arguments: Vec<TypeId>,
    },
    /// `int Map.Make(String).t`: a type of the module that a functor gives.
    OfModule {
        module: ModuleId,
        name: Path,
        arguments: Vec<TypeId>,
    },
    Tuple(Vec<TypeId>),
    Arrow {
        label: Option<ArgumentLabel>,
        parameter: TypeId,
        result: TypeId,
    },
    /// `t as 'a`
    Alias {
        inner: TypeId,
        variable: TypeId,
    },
    /// `'a 'b. t`, or `type a b. t` if `locally_abstract`.
    Forall {
        variables: Vec<Ident>,
        locally_abstract: bool,
        body: TypeId,
    },
    /// ``[ `A | `B of t ]``. `required` are the tags after the `>` of ``[< … > `A ]``.
    Tags {
        bound: TagBound,
        tags: Vec<Tag>,
        required: Vec<Ident>,
    },
    /// Something that OCaml would refuse, such as `(int, bool)` alone. A type never stops a run.
    Malformed,
}

/// `key:` or `?key:` in a type, and `~key` or `?key` on an argument or a parameter.
pub(crate) struct ArgumentLabel {
    pub name: Ident,
    pub optional: bool,
}

pub(crate) enum TagBound {
    Exactly,
    /// `[< … ]`
    AtMost,
    /// `[> … ]`
    AtLeast,
}

pub(crate) enum Tag {
    Named {
        name: Ident,
        argument: Option<TypeId>,
    },
    /// All the tags of another type.
    Inherited(TypeId),
}

/// `: t`, or `:> t` if it is a `coercion`.
pub(crate) struct Annotation {
    pub written: TypeId,
    pub coercion: bool,
    pub span: Span,
}

pub(crate) struct Declaration {
    pub kind: DeclarationKind,
    pub span: Span,
}

pub(crate) enum DeclarationKind {
    /// `type … and …`
    Types { nonrec: bool, definitions: Vec<TypeDefinition> },
    /// `original` is the `F` of `exception E = F`.
    Exception { constructor: Variant, original: Option<Path> },
}

pub(crate) struct TypeDefinition {
    pub name: Path,
    pub parameters: Vec<TypeParameter>,
    /// It has `+=`, and adds constructors to an extensible type.
    pub extends: bool,
    /// It has `:=`, in a signature.
    pub destructive: bool,
    pub private: bool,
    /// The type that it abbreviates or re-exports.
    pub manifest: Option<TypeId>,
    pub representation: Representation,
    /// Each `constraint t = u`.
    pub constraints: Vec<(TypeId, TypeId)>,
    pub span: Span,
}

pub(crate) struct TypeParameter {
    /// Any `+`, `-` and `!` in front.
    pub variance: Option<Span>,
    pub variable: TypeId,
}

pub(crate) enum Representation {
    Abstract,
    Variants(Vec<Variant>),
    Record(Vec<FieldDeclaration>),
    /// `..`
    Extensible,
}

/// `C of t * u`, or `C : t * u -> result`
pub(crate) struct Variant {
    pub name: Ident,
    pub arguments: Arguments,
    pub result: Option<TypeId>,
    pub span: Span,
}

pub(crate) enum Arguments {
    /// `t * u` is two, and `(t * u)` is one.
    Positional(Vec<TypeId>),
    Record(Vec<FieldDeclaration>),
}

pub(crate) struct FieldDeclaration {
    pub name: Ident,
    pub mutable: bool,
    pub written: TypeId,
    pub span: Span,
}
