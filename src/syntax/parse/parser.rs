//! The state of one pass over a program's tokens.

use std::mem::take;

use super::failure;
use super::frame::{Frame, Kind};
use super::lookahead::Lookahead;
use super::phrase::Layout;
use super::tree::{Node, Rule};
use super::{Notation, Tokens};
use crate::limits::MODULE_NESTING;
use crate::syntax::Name;
use crate::syntax::ast::{Ast, ExprId, Phrase, Span};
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
    /// Those of this chain that are finished.
    pub phrases: Vec<Phrase>,
    /// The levels of modules around what is being read.
    pub depth: usize,
    pub ast: Ast,
    pub notes: Notes,
}

impl<'a> Parser<'a> {
    pub fn new(
        tokens: &'a Tokens<'a>,
        mut notation: Notation,
        ast: Ast,
        notes: Notes,
    ) -> Parser<'a> {
        notation.variables.add(&tokens.lookahead.operators);
        Parser {
            tokens: &tokens.tokens,
            position: 0,
            lookahead: &tokens.lookahead,
            notation,
            frames: Vec::new(),
            layout: Layout::default(),
            phrases: Vec::new(),
            depth: 0,
            ast,
            notes,
        }
    }

    /// Reads the chain inside `node`, a structure or a default, with a parser of its own.
    pub fn nested(&mut self, node: Node<'a>) -> Fallible<Vec<Phrase>> {
        let tokens = Tokens::of("", node.children());
        let (ast, notes) = (take(&mut self.ast), take(&mut self.notes));
        let mut inner = Box::new(Parser::new(&tokens, take(&mut self.notation), ast, notes));
        inner.depth = self.depth;
        let phrases = inner.phrases();
        (self.notation, self.ast, self.notes) = (inner.notation, inner.ast, inner.notes);
        phrases
    }

    /// Goes down some levels of modules at `node`, and gives the depth to come back to.
    pub fn descend(&mut self, levels: usize, node: Node) -> Fallible<usize> {
        if self.depth + levels > MODULE_NESTING {
            return Err(wording::modules_too_deep(self.ast.first_word(&node.span())));
        }
        self.depth += levels;
        Ok(self.depth - levels)
    }

    /// Takes the next token, or says why the grammar could not make one.
    pub fn next(&mut self) -> Fallible<Option<Node<'a>>> {
        let Some(token) = self.peek(0) else { return Ok(None) };
        if token.has_failed() {
            let is_arm = |frame: &Frame| matches!(frame.kind, Kind::Arm { .. });
            if token.is(Rule::arm_head) && !self.frames.iter().any(is_arm) {
                return Err(wording::stray("|", token.first().span()));
            }
            // What is wrong inside a structure is for its own parser to find, in the order of the text.
            if let Some(inside) = token.failed_chain() {
                let outer = self.descend(1, inside)?;
                self.nested(inside)?;
                self.depth = outer;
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
