//! A program as it was written: the abstract syntax tree, with the span of every part.
//!
//! Nothing here is resolved or desugared. The nodes live in arenas, so that freeing a deep tree
//! takes no recursion. A node is always added after its children, so a pass from the leaves up is a
//! plain loop over an arena.

mod expression;
#[allow(dead_code, reason = "a run ignores types")]
mod module;
mod pattern;
#[cfg(test)]
mod tests;
mod types;

use std::fmt;
use std::ops::Range;

use la_arena::Arena;

pub(crate) use expression::*;
pub(crate) use module::*;
pub(crate) use pattern::*;
pub(crate) use types::*;

use super::Name;

/// Bytes of [`Ast::text`].
pub(crate) type Span = Range<usize>;

#[derive(Default)]
pub(crate) struct Ast {
    /// The clean text that was read: see [`super::source::Clean`].
    pub text: String,
    pub phrases: Vec<Phrase>,
    pub expressions: Arena<Expr>,
    pub patterns: Arena<Pattern>,
    pub types: Arena<Type>,
    pub modules: Arena<Module>,
    pub module_types: Arena<ModuleType>,
}

/// One item of the top level, or of a `struct`.
pub(crate) struct Phrase {
    pub kind: PhraseKind,
    pub span: Span,
}

pub(crate) enum PhraseKind {
    Expression(ExprId),
    /// A `let` with no `in`.
    Definition {
        definition: Definition,
        run_on: Option<RunOn>,
    },
    Declaration(Declaration),
    Module(ModuleBinding),
    ModuleType(ModuleTypeBinding),
    Open(ModuleId),
    Include(ModuleId),
    /// `#use "file.ml"` and the like, which is passed over.
    Directive,
}

/// A place where the layout suggests that a top-level definition was meant to end.
pub(crate) enum RunOn {
    /// The `x` of `let x = 1 + 2 x`.
    Argument(Span),
    /// The `;` of `let x = 1; x`.
    Semicolon(Span),
}

/// A name or an operator's symbol.
#[derive(Clone)]
pub(crate) struct Ident {
    pub name: Name,
    pub span: Span,
}

/// A name with any modules in front of it, such as `x` or `Stdlib.List.map`.
#[derive(Clone)]
pub(crate) struct Path {
    pub modules: Box<[Name]>,
    pub name: Name,
    pub span: Span,
}

impl Path {
    /// The name, if no module comes before it.
    pub fn plain(&self) -> Option<Name> {
        self.modules.is_empty().then_some(self.name)
    }

    /// The modules alone, as in `Stdlib.List`.
    pub fn module(&self) -> String {
        self.modules.iter().map(|module| module.text()).collect::<Vec<_>>().join(".")
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.modules.iter().try_for_each(|module| write!(f, "{module}."))?;
        write!(f, "{}", self.name)
    }
}

impl Ast {
    pub fn add_expression(&mut self, kind: ExprKind, span: Span) -> ExprId {
        self.expressions.alloc(Expr { kind, span })
    }

    pub fn add_pattern(&mut self, kind: PatternKind, span: Span) -> PatternId {
        self.patterns.alloc(Pattern { kind, span })
    }

    pub fn add_type(&mut self, kind: TypeKind, span: Span) -> TypeId {
        self.types.alloc(Type { kind, span })
    }

    /// The expression inside any parentheses and annotations.
    pub fn bare_expression(&self, mut id: ExprId) -> &Expr {
        while let ExprKind::Parenthesised(inner) | ExprKind::Annotated { inner, .. } = self[id].kind
        {
            id = inner;
        }
        &self[id]
    }

    /// The pattern inside any parentheses and annotations.
    pub fn bare_pattern(&self, mut id: PatternId) -> &Pattern {
        while let PatternKind::Parenthesised { inner, .. } = self[id].kind {
            id = inner;
        }
        &self[id]
    }

    /// The separator between two neighbours, such as a `,`.
    pub fn between(&self, left: ExprId, right: ExprId) -> Span {
        self.trimmed(self[left].span.end..self[right].span.start)
    }

    /// A span without the spaces on its ends.
    pub fn trimmed(&self, span: Span) -> Span {
        let text = &self.text[span.clone()];
        span.end - text.trim_start().len()..span.start + text.trim_end().len()
    }

    /// The keyword or the one character that a span starts with.
    pub fn first_word(&self, span: &Span) -> Span {
        let text = &self.text[span.clone()];
        let letters = text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len());
        span.start..span.start + letters.max(text.chars().next().map_or(0, char::len_utf8))
    }
}

macro_rules! index_by {
    ($($id:ty => $node:ty, $arena:ident;)*) => {$(
        impl std::ops::Index<$id> for Ast {
            type Output = $node;

            fn index(&self, id: $id) -> &$node {
                &self.$arena[id]
            }
        }
    )*};
}

index_by! {
    ExprId => Expr, expressions;
    PatternId => Pattern, patterns;
    TypeId => Type, types;
    ModuleId => Module, modules;
    ModuleTypeId => ModuleType, module_types;
}
