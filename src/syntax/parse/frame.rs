//! Constructs that are waiting for their last operand, and how tightly each holds on to it.

use std::ops::Range;

use super::reader::Reader;
use super::scope::Scope;
use super::tree::{Node, Rule};
use super::wording::{self, Fallible};
use crate::limits::EXPRESSION_NESTING;
use crate::syntax::{Children, Form, Name, NameSet, Term};

/// OCaml's levels of precedence, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// Only its own closing word or bracket ends it.
    Enclosed,
    /// The body of a `let`, a `fun` or an arm, which goes as far right as it can.
    Body,
    Sequence,
    Branch,
    Assignment,
    Tuple,
    Or,
    And,
    Comparison,
    Append,
    Cons,
    Sum,
    Product,
    Power,
    Sign,
    Application,
    Prefix,
}

pub enum Kind {
    /// Its parts and then the operand are the children of this form.
    Node(Form),
    /// It gives the operand as it is: `+e`, or `let open M in e`.
    Nothing,
    /// Its one part is applied to the operand.
    Argument(Shape),
    /// Its parts are the parameters of nested functions. `named`: they follow a `let`'s name.
    Parameters {
        named: bool,
    },
    /// A `then`, which may yet get an `else`.
    Then,

    // The rest are enclosed.
    Parentheses,
    List,
    Index,
    /// There are no labels until the `with` of `{ r with … }`.
    Record {
        labels: Vec<Name>,
        seen: NameSet,
    },
    /// `slash` is the index of the token that ends `v` in `e{v/x}`.
    Substitution {
        slash: usize,
    },
    Condition,
    Subject,
    Guard,
    Bound {
        recursive: bool,
        names: NameSet,
    },
}

pub struct Frame<'a> {
    pub kind: Kind,
    pub level: Level,
    pub token: Node<'a>,
    /// Where the construct starts, which for an infix operator is before its token.
    pub start: usize,
    pub parts: Children,
    /// The scope outside it.
    pub scope: Scope,
    /// The start of the arm that it is in, if nothing enclosed comes between.
    pub arm: Option<Node<'a>>,
    /// Open brackets, its own included.
    brackets: usize,
    /// Whether it is inside something enclosed, other than the outermost frame.
    pub nested: bool,
}

/// How an operand was written, where the term does not show it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Literal,
    /// A constructor, which takes the next operand as its argument.
    Constructor,
    /// A constructor or `assert` with its one argument.
    Saturated,
    Other,
}

pub struct Operand {
    pub term: Term,
    pub span: Range<usize>,
    pub shape: Shape,
}

impl Operand {
    pub fn new(term: Term, span: Range<usize>) -> Operand {
        Operand { term, span, shape: Shape::Other }
    }
}

impl<'a> Reader<'a> {
    /// Starts a construct, whose first part is `left` if it has one.
    pub fn push(&mut self, kind: Kind, level: Level, token: Node<'a>, left: Option<Operand>) {
        let outer = self.frames.last();
        let arm = outer.and_then(|outer| match outer.kind {
            _ if outer.level == Level::Enclosed => None,
            Kind::Node(Form::Arm) => Some(outer.token),
            _ => outer.arm,
        });
        let bracket = matches!(token.rule(), Rule::opener | Rule::BEGIN | Rule::string_index);
        let brackets = outer.map_or(0, |outer| outer.brackets);
        self.frames.push(Frame {
            level,
            token,
            start: left.as_ref().map_or(token.start(), |left| left.span.start),
            parts: left.map(|left| left.term).into_iter().collect(),
            scope: self.scope.clone(),
            arm,
            brackets: brackets + usize::from(bracket && level == Level::Enclosed),
            nested: outer.is_some_and(|outer| outer.nested || level == Level::Enclosed),
            kind,
        });
    }

    pub fn push_bracket(
        &mut self,
        kind: Kind,
        at: Node<'a>,
        left: Option<Operand>,
    ) -> Fallible<()> {
        self.push(kind, Level::Enclosed, at, left);
        match self.frames.last() {
            Some(frame) if frame.brackets > EXPRESSION_NESTING => {
                Err(wording::TOO_DEEP.about(&EXPRESSION_NESTING.to_string(), at.span()))
            }
            _ => Ok(()),
        }
    }

    pub fn innermost(&self) -> Option<&Kind> {
        self.frames.last().map(|frame| &frame.kind)
    }

    /// Gives the innermost frame another part.
    pub fn add(&mut self, part: Term) {
        if let Some(frame) = self.frames.last_mut() {
            frame.parts.push(part);
        }
    }

    /// Moves the innermost frame on to the next stage of its construct.
    pub fn advance(&mut self, part: Operand, kind: Kind, level: Level) {
        let nested = self.frames.iter().rev().nth(1).map(|outer| outer.nested);
        if let Some(frame) = self.frames.last_mut() {
            frame.parts.push(part.term);
            frame.nested = nested.is_some_and(|nested| nested || level == Level::Enclosed);
            (frame.kind, frame.level) = (kind, level);
        }
    }
}

pub fn closer_of(opener: &str) -> &'static str {
    match opener {
        "(" => ")",
        "{" => "}",
        "begin" => "end",
        _ => "]",
    }
}
