//! Modules and their types.
//!
//! A pass may recurse on these, and on the expressions inside them that hold modules again:
//! [`crate::limits::MODULE_NESTING`] bounds the depth.

use la_arena::Idx;

use super::{Declaration, Ident, Path, Phrase, Span, TypeDefinition, TypeId};

pub(crate) type ModuleId = Idx<Module>;
pub(crate) type ModuleTypeId = Idx<ModuleType>;

pub(crate) struct Module {
    pub kind: ModuleKind,
    pub span: Span,
}

pub(crate) enum ModuleKind {
    /// `M` or `M.N`
    Named(Path),
    /// `struct … end`
    Structure(Vec<Phrase>),
    /// `functor (X : S) -> body`. Several parameters nest, and so do those of `module F (X : S) =`.
    Functor { parameter: FunctorParameter, body: ModuleId },
    /// `F (M)`, or `F ()` with no argument.
    Apply { functor: ModuleId, argument: Option<ModuleId> },
    /// `(M : S)`, and the right side of `module N : S = M`.
    Constrained { inner: ModuleId, module_type: ModuleTypeId },
}

/// `(X : S)`. In `(_ : S)` it has no name, and in `()` it has no type either.
pub(crate) struct FunctorParameter {
    pub name: Option<Ident>,
    pub module_type: Option<ModuleTypeId>,
    pub span: Span,
}

/// `module M = …`. The name may be `_`.
pub(crate) struct ModuleBinding {
    pub name: Ident,
    pub module: ModuleId,
}

/// `module type S = …`, or an abstract `module type S`.
pub(crate) struct ModuleTypeBinding {
    pub name: Ident,
    pub module_type: Option<ModuleTypeId>,
}

pub(crate) struct ModuleType {
    pub kind: ModuleTypeKind,
    pub span: Span,
}

pub(crate) enum ModuleTypeKind {
    /// `S` or `Map.OrderedType`
    Named(Path),
    /// `sig … end`
    Signature(Vec<Specification>),
    /// `functor (X : S) -> result`, or `S -> result`
    Functor { parameter: FunctorParameter, result: ModuleTypeId },
    /// `base with … and …`
    With { base: ModuleTypeId, constraints: Vec<Constraint> },
    /// `module type of M`
    Of(ModuleId),
}

/// One equation after `with`. It is `destructive` if it has `:=`.
pub(crate) struct Constraint {
    pub kind: ConstraintKind,
    pub destructive: bool,
    pub span: Span,
}

pub(crate) enum ConstraintKind {
    /// `type 'a t = …`, whose right side is the `manifest`.
    Type(TypeDefinition),
    /// `module M = N`
    Module { name: Path, module: ModuleId },
}

/// One item of a signature.
pub(crate) struct Specification {
    pub kind: SpecificationKind,
    pub span: Span,
}

pub(crate) enum SpecificationKind {
    /// `val x : t`
    Value {
        name: Ident,
        written: TypeId,
    },
    /// `type …` or `exception …`
    Declaration(Declaration),
    /// `module M : S`. Parameters make `S` a functor's type.
    Module {
        name: Ident,
        module_type: ModuleTypeId,
    },
    /// `module M = N`
    Alias(ModuleBinding),
    ModuleType(ModuleTypeBinding),
    Open(ModuleId),
    Include(ModuleTypeId),
}
