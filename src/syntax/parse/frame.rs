//! Constructs that are waiting for their last operand, and how tightly each holds on to it.

use super::arms::OpenArm;
use super::binding::OpenLet;
use super::braces::OpenRecord;
use super::parser::Parser;
use super::state::OpenLoop;
use super::tree::{Node, Rule};
use crate::limits::EXPRESSION_NESTING;
use crate::syntax::ast::{
    Argument, Declaration, ExprId, Ident, ModuleBinding, ModuleId, Path, PatternId, Sign, Signature,
};
use crate::syntax::wording::{self, Fallible};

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

/// A construct with the parts that have been read. The operand being read is its next part.
pub enum Kind<'a> {
    Application {
        function: ExprId,
        arguments: Vec<Argument>,
        /// That of the argument being read.
        label: Option<Node<'a>>,
    },
    Construct(Path),
    Assert,
    Lazy,
    Set {
        target: ExprId,
    },
    Infix {
        left: ExprId,
        operator: Ident,
    },
    Prefix(Ident),
    Signed(Sign),
    Cons {
        head: ExprId,
    },
    Tuple(Vec<ExprId>),
    Sequence {
        first: ExprId,
    },
    /// It may yet get an `else`.
    Then {
        guard: ExprId,
    },
    Else {
        guard: ExprId,
        yes: ExprId,
    },
    Arm {
        arm: Box<OpenArm<'a>>,
        guard: Option<ExprId>,
    },
    Fun(Signature),
    Rec {
        name: PatternId,
    },
    LetBody(Box<OpenLet>),
    LetException(Box<Declaration>),
    LetModule(ModuleBinding),
    Open(ModuleId),

    // The rest are enclosed.
    Parentheses,
    /// An array too.
    List(Vec<ExprId>),
    /// The `e` of `e.[i]` or `e.(i)`.
    Index(ExprId),
    Loop(OpenLoop),
    Record(Box<OpenRecord>),
    /// `slash` is the index of the token that ends `v` in `e{v/x}`.
    Substitution {
        body: ExprId,
        slash: usize,
    },
    Condition,
    Subject,
    Guard(Box<OpenArm<'a>>),
    /// The expression after the `=` of a `let`.
    Bound {
        group: Box<OpenLet>,
        pattern: PatternId,
        signature: Signature,
    },
}

pub struct Frame<'a> {
    pub kind: Kind<'a>,
    pub level: Level,
    /// The token that opened it.
    pub token: Node<'a>,
    /// Where the construct starts, which for an infix operator is before its token.
    pub start: usize,
    /// The start of the arm that it is in, if nothing enclosed comes between.
    pub outer_arm: Option<Node<'a>>,
    /// Open brackets, its own included.
    brackets: usize,
    /// Whether it is inside something enclosed, other than the outermost frame.
    pub nested: bool,
}

impl<'a> Parser<'a> {
    /// Starts a construct at `token`.
    pub fn push(&mut self, kind: Kind<'a>, level: Level, token: Node<'a>) {
        self.push_from(token.start(), kind, level, token);
    }

    /// Starts a construct whose first part, `left`, comes before `token`.
    pub fn push_after(&mut self, left: ExprId, kind: Kind<'a>, level: Level, token: Node<'a>) {
        self.push_from(self.span(left).start, kind, level, token);
    }

    pub fn push_from(&mut self, start: usize, kind: Kind<'a>, level: Level, token: Node<'a>) {
        let outer = self.frames.last();
        let outer_arm = outer.and_then(|outer| match &outer.kind {
            _ if outer.level == Level::Enclosed => None,
            Kind::Arm { arm, .. } => Some(arm.token),
            _ => outer.outer_arm,
        });
        let bracket = is_bracket(token) && level == Level::Enclosed;
        let brackets = outer.map_or(0, |outer| outer.brackets) + usize::from(bracket);
        let nested = outer.is_some_and(|outer| outer.nested || level == Level::Enclosed);
        self.frames.push(Frame { kind, level, token, start, outer_arm, brackets, nested });
    }

    pub fn push_bracket(&mut self, start: usize, kind: Kind<'a>, token: Node<'a>) -> Fallible<()> {
        self.push_from(start, kind, Level::Enclosed, token);
        match self.frames.last() {
            Some(frame) if frame.brackets > EXPRESSION_NESTING => {
                Err(wording::TOO_DEEP.about(&EXPRESSION_NESTING.to_string(), token.span()))
            }
            _ => Ok(()),
        }
    }

    pub fn innermost(&self) -> Option<&Kind<'a>> {
        self.frames.last().map(|frame| &frame.kind)
    }

    pub fn innermost_mut(&mut self) -> Option<&mut Kind<'a>> {
        self.frames.last_mut().map(|frame| &mut frame.kind)
    }
}

pub fn is_bracket(token: Node) -> bool {
    matches!(token.rule(), Rule::opener | Rule::BEGIN | Rule::index)
}
