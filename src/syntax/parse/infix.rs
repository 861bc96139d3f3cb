//! Operators written with symbols: their precedence, and a sign that is stuck to the end of one.

use super::frame::{Kind, Level};
use super::parser::Parser;
use super::tree::Node;
use crate::syntax::ast::{ExprId, ExprKind, Ident, Sign};
use crate::syntax::wording::{self, Fallible, Wording};
use crate::syntax::{Name, Operator, Slip};

/// An operator's level, and whether it associates to the right. Its first characters decide both.
fn fixity(symbol: &str) -> (Level, bool) {
    match symbol.as_bytes() {
        b":=" => (Level::Assignment, true),
        b"||" | b"or" => (Level::Or, true),
        b"&&" | b"&" => (Level::And, true),
        [b'*', b'*', ..] | b"lsl" | b"lsr" | b"asr" => (Level::Power, true),
        [b'*' | b'/' | b'%' | b'a'..=b'z', ..] => (Level::Product, false),
        [b'+' | b'-', ..] => (Level::Sum, false),
        [b'@' | b'^', ..] => (Level::Append, true),
        _ => (Level::Comparison, false),
    }
}

/// What a symbol was probably meant as, if the program does not define it.
fn mistaken(symbol: &str) -> Option<Wording> {
    Some(match symbol {
        "//" | "/*" => wording::FOREIGN_COMMENT,
        "=>" => wording::WRONG_ARROW,
        "-->" | "-->*" => wording::STEP_ARROW,
        _ => return None,
    })
}

/// An operator and the minus sign on its end, if it has one.
pub fn split_sign(symbol: &str) -> Option<(&str, &str)> {
    let operator = symbol.strip_suffix("-.").or(symbol.strip_suffix('-'))?;
    Some(symbol.split_at(operator.len()))
}

impl<'a> Parser<'a> {
    pub fn infix(&mut self, left: ExprId, token: Node<'a>) -> Fallible<()> {
        let (symbol, sign) = self.separate(left, token);
        let span = token.start()..token.start() + symbol.len();
        if let Some(wording) = mistaken(symbol).filter(|_| !self.defines(symbol)) {
            return Err(wording.about(symbol, span));
        }
        if symbol == "<-" {
            return self.open_set(left, token);
        }
        self.watch_for_negative_argument(left, token);
        let (level, right) = fixity(symbol);
        let left = self.reduce_while(left, &|f| f.level > level || (f.level == level && !right))?;
        let operator = Ident { name: Name::new(symbol), span };
        self.push_after(left, Kind::Infix { left, operator }, level, token);
        if !sign.is_empty() {
            self.sign(sign, token);
        }
        Ok(())
    }

    /// OCaml reads `1+-2` with an operator `+-`. Unless the program defines one, it is `1 + -2`.
    fn separate(&self, left: ExprId, token: Node<'a>) -> (&'a str, &'a str) {
        let (whole, (before, rest)) = (token.text(), token.sides());
        let Some((symbol, sign)) = split_sign(whole) else { return (whole, "") };
        let spaced = |c| c == ' ' || c == '\n';
        let (space_before, after) = (before.ends_with(spaced), &rest[whole.len()..]);
        let meant = match whole {
            "<-" => {
                let target = &self.ast.bare_expression(left).kind;
                let is_cell = matches!(target, ExprKind::Field { .. } | ExprKind::Element { .. });
                let changeable = is_cell || before.ends_with(']');
                !changeable && !space_before && after.starts_with(|c: char| c.is_ascii_digit())
            }
            _ => !(self.defines(whole) || space_before && after.starts_with(spaced)),
        };
        let known = Operator::written_as(symbol).is_some() || self.defines(symbol);
        if meant && known { (symbol, sign) } else { (whole, "") }
    }

    fn watch_for_negative_argument(&mut self, left: ExprId, token: Node<'a>) {
        let applying =
            matches!(self.innermost(), Some(Kind::Application { .. } | Kind::Construct(_)));
        if let Some(next) = self.peek(0)
            && matches!(token.text(), "-" | "-.")
            && self.span(left).end < token.start()
            && next.start() == token.end()
            && (applying || !self.is_literal(left))
            && next.text().starts_with(char::is_alphanumeric)
        {
            let span = token.start()..next.end();
            let note = wording::NEGATIVE_ARGUMENT.about(&self.ast.text[span.clone()], span);
            self.notes.add(Slip::NegativeArgument, note);
        }
    }

    /// The `-`, `-.`, `+` or `+.` that `token` ends in, before an operand.
    pub fn sign(&mut self, written: &str, token: Node<'a>) {
        let sign = match written {
            "-" => Sign::Minus,
            "-." => Sign::FloatMinus,
            _ => Sign::Plus,
        };
        self.push_from(token.end() - written.len(), Kind::Signed(sign), Level::Sign, token);
    }
}
