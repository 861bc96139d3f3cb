//! From clean text to an [`Ast`]: run the grammar, and nest its matches.
//!
//! The parser knows nothing of scope. It reads every construct, whichever language has it.

mod arms;
mod atom;
mod binding;
mod braces;
mod declaration;
mod expression;
mod failure;
mod frame;
mod infix;
mod label;
mod literal;
mod lookahead;
mod module;
mod module_type;
mod parser;
mod pattern;
mod phrase;
mod reduce;
mod state;
mod tree;
mod types;

use lookahead::Lookahead;
use parser::Parser;
use tree::{Node, Siblings};
pub(super) use tree::{Tree, is_keyword};

use super::NameSet;
use super::ast::Ast;
use super::notes::Notes;
use super::wording::{self, Fallible};

/// The few things outside a text that decide how it nests.
#[derive(Clone, Default)]
pub(super) struct Notation {
    /// Whether every capitalised name is a variable, so that `S K K` is a call.
    pub capitals: bool,
    /// Capitalised names that are variables in any case, and operators that are defined.
    pub variables: NameSet,
    /// Names that are declared as fields.
    pub fields: NameSet,
}

/// The links of a program's chain, which can be nested under more than one notation.
pub(super) struct Tokens<'a> {
    text: &'a str,
    tokens: Vec<Node<'a>>,
    lookahead: Lookahead,
}

impl<'a> Tokens<'a> {
    pub fn new(tree: &'a Tree<'a>) -> Tokens<'a> {
        Tokens::of(tree.text, tree.tokens())
    }

    fn of(text: &'a str, chain: Siblings<'a>) -> Tokens<'a> {
        let tokens: Vec<_> = chain.collect();
        Tokens { text, lookahead: Lookahead::new(&tokens), tokens }
    }

    /// The tree, and notes on legal code that is often a mistake.
    pub fn parse(&self, notation: Notation) -> Fallible<(Ast, Notes)> {
        let ast = Ast { text: self.text.into(), ..Ast::default() };
        let mut parser = Parser::new(self, notation, ast, Notes::default());
        parser.ast.phrases = parser.phrases()?;
        if parser.ast.phrases.is_empty() {
            return Err(wording::EMPTY.at(0..0));
        }
        Ok((parser.ast, parser.notes))
    }

    /// Whether [`Notation::capitals`] makes any difference.
    pub fn has_capitals(&self) -> bool {
        self.lookahead.has_capitals
    }

    /// Whether a function is written with `λ` or `\`.
    pub fn has_lambda(&self) -> bool {
        self.lookahead.has_lambda
    }

    /// The undeclared capitalised names that a `let` or a `λ` seems to bind, as in `let ID = …`.
    pub fn capitals_bound(&self) -> &NameSet {
        &self.lookahead.capitals_bound
    }
}
