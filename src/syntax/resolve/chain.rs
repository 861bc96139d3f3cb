//! The phrases of a program with its modules flattened: what is left for a run to do.

use super::{BinderId, Referent};
use crate::syntax::ast::{Definition, ExprId, Span};

/// What one top-level phrase comes to. An `open` or an alias comes to nothing.
pub struct Flattened<'a> {
    pub links: Vec<Link<'a>>,
    /// The declarations inside its expressions. OCaml makes a new exception each time that a
    /// `let exception` runs. Here it is declared once, in front of its phrase.
    pub hoisted: Vec<Link<'a>>,
    pub is_expression: bool,
}

pub struct Link<'a> {
    pub kind: LinkKind<'a>,
    pub span: Span,
}

pub enum LinkKind<'a> {
    Evaluate(ExprId),
    Define(&'a Definition),
    /// A type, an exception or a module type, as one line of text.
    Declare(String),
    Functor {
        name: BinderId,
        /// The text of its parameters.
        heading: String,
        inputs: Vec<BinderId>,
        body: Vec<Link<'a>>,
        exports: Vec<BinderId>,
    },
    /// `module name = functor arguments`, with a value for each input and a member for each export.
    Instance {
        name: String,
        arguments: String,
        functor: Referent,
        values: Vec<Referent>,
        members: Vec<BinderId>,
    },
}
