//! The state of one pass over a program's tokens.

use super::failure;
use super::frame::{Frame, Kind};
use super::lookahead::Lookahead;
use super::phrase::Layout;
use super::tree::{Node, Rule};
use super::{Notation, Tokens};
use crate::syntax::Name;
use crate::syntax::ast::{Ast, ExprId, Span};
use crate::syntax::notes::Notes;
use crate::syntax::wording::{self, Fallible};

pub struct Parser<'a> {
    pub tokens: &'a [Node<'a>],
    /// The index of the next token.
    pub position: usize,
    pub lookahead: &'a Lookahead,
    pub notation: Notation,
    /// The constructs that are waiting for the operand being read, innermost last.
    pub frames: Vec<Frame<'a>>,
    pub layout: Layout<'a>,
    pub ast: Ast,
    pub notes: Notes,
}

impl<'a> Parser<'a> {
    pub fn new(tokens: &'a Tokens<'a>, mut notation: Notation) -> Parser<'a> {
        notation.variables.add(&tokens.lookahead.operators);
        Parser {
            tokens: &tokens.tokens,
            position: 0,
            lookahead: &tokens.lookahead,
            notation,
            frames: Vec::new(),
            layout: Layout::default(),
            ast: Ast { text: tokens.text.into(), ..Ast::default() },
            notes: Notes::default(),
        }
    }

    /// Takes the next token, or says why the grammar could not make one.
    pub fn next(&mut self) -> Fallible<Option<Node<'a>>> {
        let Some(token) = self.peek(0) else { return Ok(None) };
        if token.has_failed() {
            let is_arm = |frame: &Frame| matches!(frame.kind, Kind::Arm { .. });
            if token.is(Rule::arm_head) && !self.frames.iter().any(is_arm) {
                return Err(wording::stray("|", token.first().span()));
            }
            return Err(failure::diagnose(token, self.tokens[..self.position].last().copied()));
        }
        self.position += 1;
        Ok(Some(token))
    }

    pub fn skip(&mut self, tokens: usize) -> Fallible<()> {
        (0..tokens).try_for_each(|_| self.next().map(drop))
    }

    pub fn peek(&self, ahead: usize) -> Option<Node<'a>> {
        self.tokens.get(self.position + ahead).copied()
    }

    pub fn span(&self, expression: ExprId) -> Span {
        self.ast[expression].span.clone()
    }

    /// Whether a capitalised name is a variable, and not a constructor.
    pub fn is_variable(&self, capital: Node) -> bool {
        let plain = !capital.text().contains(['.', '`']);
        plain && (self.notation.capitals || self.defines(capital.text()))
    }

    /// Whether this operator or capitalised name has a definition anywhere.
    pub fn defines(&self, word: &str) -> bool {
        Name::existing(word).is_some_and(|name| self.notation.variables.contains(name))
    }
}
