//! Operands that are one token: constants and names.

use super::expression::Held;
use super::frame::{Kind, Level};
use super::literal;
use super::parser::Parser;
use super::tree::{Node, Rule, is_keyword};
use crate::syntax::ast::{ExprId, ExprKind, Ident, Path, Sign};
use crate::syntax::wording::{self, Fallible};
use crate::syntax::{Name, Operator};

/// `\#let` is a name that is spelled like a keyword. Where the word is none, the `\#` is dropped.
pub fn name(text: &str) -> Name {
    match text.strip_prefix("\\#") {
        Some(word) if !is_keyword(word) || Operator::written_as(word).is_some() => Name::new(word),
        _ => Name::new(text),
    }
}

impl Node<'_> {
    /// A name, or the symbol of an operator with or without parentheses.
    pub fn ident(self) -> Ident {
        let word = if self.is(Rule::section) { self.first() } else { self };
        Ident { name: name(word.text()), span: self.span() }
    }

    /// A variable or a constructor with the modules in front of it, or `( :: )`.
    pub fn path(self) -> Path {
        let text = self.first().text().trim_end_matches('.');
        let (modules, last) = text.rsplit_once('.').unwrap_or(("", text));
        let modules = modules.split_terminator('.').map(Name::new).collect();
        Path { modules, name: name(last), span: self.span() }
    }
}

impl<'a> Parser<'a> {
    /// Reads an operand of one token, or starts a constructor that has an argument.
    pub fn atom(&mut self, token: Node<'a>) -> Held {
        let kind = match token.rule() {
            // `{ M.x }` is `{ M.x = x }`.
            Rule::variable if matches!(self.innermost(), Some(Kind::Record(it)) if it.is_pun(token)) => {
                ExprKind::Variable(Path { modules: Box::default(), ..token.path() })
            }
            Rule::variable => ExprKind::Variable(token.path()),
            Rule::constructor if self.is_variable(token) => ExprKind::Variable(token.path()),
            Rule::section if !token.first().is(Rule::cons) => ExprKind::Section(token.ident()),
            Rule::constructor | Rule::section if self.takes_argument() => {
                self.watch_for_missing_in(false, self.tokens[self.position])?;
                self.push(Kind::Construct(token.path()), Level::Application, token);
                return Ok(None);
            }
            Rule::constructor => ExprKind::Construct { name: token.path(), argument: None },
            Rule::section => return Err(wording::CONS_SECTION.at(token.span())),
            Rule::nil if token.text().starts_with("[|") => ExprKind::Array(Vec::new()),
            Rule::nil => ExprKind::List(Vec::new()),
            _ => return self.constant(token).map(Some),
        };
        Ok(Some(self.ast.add_expression(kind, token.span())))
    }

    /// Whether an argument follows the token just read, and that token is not itself one.
    fn takes_argument(&self) -> bool {
        let is_argument = self.frames.last().is_some_and(|it| it.level >= Level::Application);
        self.argument_follows() && !is_argument
    }

    fn constant(&mut self, token: Node<'a>) -> Fallible<ExprId> {
        let negated = token.is(Rule::number)
            && match self.innermost() {
                Some(Kind::Signed(Sign::Minus)) => true,
                Some(Kind::Signed(Sign::FloatMinus)) => literal::is_float(token.text()),
                _ => false,
            };
        // `-1 x` is `-(1 x)`.
        let negative = negated && !self.argument_follows();
        let start = self.frames.pop_if(|_| negative).map_or(token.start(), |sign| sign.start);
        let constant = ExprKind::Constant(literal::read(token, negative)?);
        Ok(self.ast.add_expression(constant, start..token.end()))
    }

    pub fn is_literal(&self, expression: ExprId) -> bool {
        match &self.ast[expression].kind {
            ExprKind::List(elements) => elements.is_empty(),
            kind => matches!(kind, ExprKind::Constant(_)),
        }
    }
}
