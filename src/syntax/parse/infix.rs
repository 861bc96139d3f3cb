//! Operators written with symbols: their precedence, and whether they are OCaml's or the program's.

use super::frame::{Kind, Level, Operand, Shape};
use super::reader::Reader;
use super::tree::Node;
use super::unsupported;
use super::wording::{self, Fallible, Wording};
use crate::syntax::{Form, Language, Name, Operator, Slip, Term};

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

/// OCaml 4 has a second, older spelling of two operators.
pub fn usual_spelling(symbol: &str) -> &str {
    match symbol {
        "or" => "||",
        "&" => "&&",
        _ => symbol,
    }
}

fn built_in(symbol: &str) -> Option<Operator> {
    Operator::from_symbol(usual_spelling(symbol))
}

/// What a symbol was probably meant as, if the program does not define it.
fn mistaken(symbol: &str) -> Option<Wording> {
    Some(match symbol {
        ":=" | "<-" => unsupported::ASSIGNMENT,
        "//" | "/*" => wording::FOREIGN_COMMENT,
        "=>" => wording::WRONG_ARROW,
        "-->" | "-->*" => wording::STEP_ARROW,
        _ => return None,
    })
}

fn smallest_language(operator: Option<Operator>) -> Language {
    match operator {
        Some(Operator::Add | Operator::Multiply | Operator::LessEqual) => Language::Simpl,
        Some(Operator::Subtract | Operator::Less | Operator::Equal) => Language::Core,
        _ => Language::Ocaml,
    }
}

/// An operator and the minus sign on its end, if it has one.
pub fn split_sign(symbol: &str) -> Option<(&str, &str)> {
    let operator = symbol.strip_suffix("-.").or(symbol.strip_suffix('-'))?;
    Some(symbol.split_at(operator.len()))
}

impl<'a> Reader<'a> {
    fn defines(&self, symbol: &str) -> bool {
        Name::existing(symbol).is_some_and(|name| self.scope.binds(name))
    }

    pub fn infix(&mut self, left: Operand, token: Node<'a>) -> Fallible<()> {
        let (symbol, sign) = self.separate(&left, token);
        let (defined, span) = (self.defines(symbol), token.start()..token.start() + symbol.len());
        if !defined && let Some(wording) = mistaken(symbol) {
            return Err(wording.about(symbol, span));
        }
        let operator = built_in(symbol).filter(|_| !defined);
        if self.language != Language::Ocaml {
            let construct = ["The operator `", symbol, "`"].concat();
            self.require(smallest_language(operator), &construct, span);
        }
        self.watch_for_negative_argument(&left, token);
        let (level, right) = fixity(symbol);
        let left = self.reduce_while(left, &|f| f.level > level || (f.level == level && !right))?;
        match operator {
            Some(operator) => {
                self.push(Kind::Node(Form::Operator(operator)), level, token, Some(left))
            }
            None => {
                let partial = Term::apply(self.named(symbol), left.term);
                self.push(
                    Kind::Node(Form::Apply),
                    level,
                    token,
                    Some(Operand::new(partial, left.span)),
                );
            }
        }
        if !sign.is_empty() {
            self.sign(sign, token);
        }
        Ok(())
    }

    /// OCaml reads `1+-2` with an operator `+-`. Unless the program defines one, it is `1 + -2`.
    fn separate(&self, left: &Operand, token: Node<'a>) -> (&'a str, &'a str) {
        let (whole, (before, rest)) = (token.text(), token.sides());
        let spaced = |c| c == ' ' || c == '\n';
        let (space_before, after) = (before.ends_with(spaced), &rest[whole.len()..]);
        let meant = match whole {
            "<-" => {
                let changeable =
                    matches!(left.term.form(), Form::Field(_)) || before.ends_with(']');
                !changeable && !space_before && after.starts_with(|c: char| c.is_ascii_digit())
            }
            _ => !(self.defines(whole) || space_before && after.starts_with(spaced)),
        };
        let known =
            |&(symbol, _): &(&str, &str)| built_in(symbol).is_some() || self.defines(symbol);
        split_sign(whole).filter(|_| meant).filter(known).unwrap_or((whole, ""))
    }

    fn watch_for_negative_argument(&mut self, left: &Operand, token: Node<'a>) {
        let applying = matches!(self.innermost(), Some(Kind::Argument(_)));
        if let Some(next) = self.peek(0)
            && matches!(token.text(), "-" | "-.")
            && left.span.end < token.start()
            && next.start() == token.end()
            && (applying || left.shape != Shape::Literal)
            && next.text().starts_with(|c: char| c.is_ascii_alphanumeric())
        {
            let written = &token.sides().1[..next.end() - token.start()];
            let span = token.start()..next.end();
            self.note(Slip::NegativeArgument, &wording::NEGATIVE_ARGUMENT, written, span);
        }
    }

    /// `-`, `-.`, `+` or `+.` before an operand. On a number, it will become part of the number.
    pub fn sign(&mut self, sign: &str, token: Node<'a>) {
        let kind = match sign {
            "-" => Kind::Node(Form::Negate),
            "-." => Kind::Node(Form::NegateFloat),
            _ => Kind::Nothing,
        };
        let on_number = self.peek(0).is_some_and(|next| next.is(super::tree::Rule::number));
        if sign != "-" || !on_number {
            self.require(Language::Ocaml, "A sign in front of an expression", token.span());
        }
        self.push(kind, Level::Sign, token, None);
    }

    pub fn prefix_operator(&mut self, token: Node<'a>) -> Fallible<()> {
        self.require(Language::Ocaml, "A prefix operator", token.span());
        let kind = match token.text() {
            symbol if self.defines(symbol) => Kind::Node(Form::Apply),
            "!" => return Err(unsupported::DEREFERENCE.at(token.span())),
            "~-" => Kind::Node(Form::Negate),
            "~-." => Kind::Node(Form::NegateFloat),
            "~+" | "~+." => Kind::Nothing,
            _ => Kind::Node(Form::Apply),
        };
        let applied = matches!(kind, Kind::Node(Form::Apply));
        let function = applied.then(|| Operand::new(self.named(token.text()), token.span()));
        self.push(kind, Level::Prefix, token, function);
        Ok(())
    }
}
