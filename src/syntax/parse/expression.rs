//! The precedence loop, which nests the grammar's flat chain of operands and operators.
//!
//! It is a Pratt parser whose stack is `frames`, not the machine's. It alternates between two
//! states: waiting for an operand ([`Reader::begin`]) and holding one ([`Reader::follow`]).

use super::frame::{Frame, Kind, Level, Operand, Shape, closer_of};
use super::reader::Reader;
use super::tree::{Node, Rule};
use super::wording::{self, Fallible};
use crate::syntax::{Form, Language, Name, Slip, Term};

/// The operand now held, if there is one.
pub type Held = Fallible<Option<Operand>>;

/// Whether it can start an argument: after `f`, it needs no parentheses.
pub fn starts_argument(token: Node) -> bool {
    use Rule::*;
    matches!(token.rule(), variable | constructor | unit | nil | section)
        || matches!(token.rule(), number | boolean | string | character)
        || matches!(token.rule(), opener | BEGIN | local_open | prefix_operator | lambda_head)
}

pub fn starts_operand(token: Node) -> bool {
    use Rule::*;
    starts_argument(token)
        || matches!(token.rule(), let_open | let_head | fun_head | function_head | rec_head)
        || matches!(token.rule(), let_exception | IF | MATCH | TRY | ASSERT | sign)
}

impl<'a> Reader<'a> {
    /// Reads a token that starts an operand.
    pub fn begin(&mut self, token: Node<'a>) -> Held {
        match token.rule() {
            Rule::opener | Rule::BEGIN => self.open_bracket(token)?,
            Rule::let_head => self.open_let(token)?,
            Rule::fun_head | Rule::lambda_head => self.open_fun(token)?,
            Rule::rec_head => self.open_rec(token)?,
            Rule::sign => self.sign(token.text(), token),
            Rule::prefix_operator => self.prefix_operator(token)?,
            Rule::let_open | Rule::local_open => {
                let level = if token.is(Rule::let_open) { Level::Body } else { Level::Prefix };
                self.push(Kind::Nothing, level, token, None);
                self.open_module(token)?;
            }
            // It is declared once, in front of its phrase, where OCaml makes a new one each time.
            Rule::let_exception => {
                self.declare(token.child(Rule::declaration).unwrap_or(token))?;
                self.push(Kind::Nothing, Level::Body, token, None);
            }
            Rule::IF => {
                self.require(Language::Simpl, "`if`", token.span());
                self.push(Kind::Condition, Level::Enclosed, token, None);
            }
            Rule::MATCH => {
                self.require(Language::Core, "`match`", token.span());
                self.push(Kind::Subject, Level::Enclosed, token, None);
            }
            Rule::TRY => {
                self.require(Language::Ocaml, "`try`", token.span());
                self.push(Kind::Subject, Level::Enclosed, token, None);
            }
            Rule::function_head => {
                self.require(Language::Ocaml, "`function`", token.first().span());
                self.push(Kind::Node(Form::Function), Level::Body, token, None);
                self.open_arm(token)?;
            }
            Rule::ASSERT => {
                self.require(Language::Ocaml, "`assert`", token.span());
                self.push(Kind::Node(Form::Assert), Level::Application, token, None);
            }
            _ => return self.atom(token).map(Some),
        }
        Ok(None)
    }

    /// Reads a token that comes after the operand `left`.
    pub fn follow(&mut self, left: Operand, token: Node<'a>) -> Held {
        match token.rule() {
            Rule::closer | Rule::END => return self.close_bracket(left, token).map(Some),
            Rule::field => return self.field(left, token).map(Some),
            Rule::annotation => return self.annotation(left, token).map(Some),
            Rule::semicolon => return self.semicolon(left, token),
            Rule::operator if self.ends_substitution() => return self.substitute(left, token),
            Rule::operator => self.infix(left, token)?,
            Rule::comma => self.comma(left, token)?,
            Rule::cons => {
                self.require(Language::Ocaml, "A list", token.span());
                let left = self.reduce(left, Level::Cons)?;
                self.push(
                    Kind::Node(Form::Cons { bracketed: false }),
                    Level::Cons,
                    token,
                    Some(left),
                );
            }
            Rule::string_index => {
                self.require(Language::Ocaml, "Indexing a string", token.span());
                let left = self.reduce(left, Level::Application)?;
                let get = Term::apply(self.qualified("String.get", token.span())?, left.term);
                self.push_bracket(Kind::Index, token, Some(Operand::new(get, left.span)))?;
            }
            Rule::THEN => {
                let guard = self.reduce_to(left, token, |f| matches!(f.kind, Kind::Condition))?;
                self.advance(guard, Kind::Then, Level::Branch);
            }
            Rule::ELSE => {
                let branch = self.reduce_to(left, token, |f| matches!(f.kind, Kind::Then))?;
                self.advance(branch, Kind::Node(Form::If), Level::Branch);
            }
            Rule::IN => self.let_body(left, token)?,
            Rule::and_head => self.next_binding(left, token)?,
            Rule::with_arms => self.first_arm(left, token)?,
            Rule::arm_head => self.next_arm(left, token)?,
            Rule::ARROW => {
                self.watch_for_missing_bar(token)?;
                let guard = self.reduce_to(left, token, |f| matches!(f.kind, Kind::Guard))?;
                self.advance(guard, Kind::Node(Form::Arm), Level::Body);
            }
            Rule::with_fields => self.with_fields(left, token)?,
            _ => match self.substitution_at(self.position - 1) {
                Some(slash) => {
                    let left = self.reduce(left, Level::Application)?;
                    self.push_bracket(Kind::Substitution { slash }, token, Some(left))?;
                }
                None => return self.argument(left, token),
            },
        }
        Ok(None)
    }

    /// Whether the next token starts an argument.
    pub fn argument_follows(&self) -> bool {
        self.peek(0).is_some_and(starts_argument) && self.substitution_at(self.position).is_none()
    }

    fn argument(&mut self, left: Operand, token: Node<'a>) -> Held {
        if !starts_argument(token) {
            return Err(self.not_an_argument(token));
        }
        let left = self.reduce(left, Level::Sign)?;
        self.watch_for_missing_in(&left, token)?;
        match (left.shape, left.term.form()) {
            (Shape::Saturated, Form::Assert) => return Err(wording::ASSERT_CALL.at(token.span())),
            (Shape::Saturated, Form::Construct(constructor)) => {
                let name = constructor.name.text();
                return Err(wording::CURRIED_CONSTRUCTOR.about(&name, left.span.start..token.end()));
            }
            _ => {
                self.require(Language::Lambda, "Applying a function", left.span.start..token.end())
            }
        }
        self.push(Kind::Argument(left.shape), Level::Application, token, Some(left));
        self.begin(token)
    }

    fn open_bracket(&mut self, token: Node<'a>) -> Fallible<()> {
        match token.text() {
            "{" => return self.open_record(token),
            "[" => self.require(Language::Ocaml, "A list", token.span()),
            "begin" => self.require(Language::Ocaml, "`begin`", token.span()),
            _ => {}
        }
        let kind = if token.text() == "[" { Kind::List } else { Kind::Parentheses };
        self.push_bracket(kind, token, None)
    }

    fn close_bracket(&mut self, last: Operand, token: Node<'a>) -> Fallible<Operand> {
        fn closes(frame: &Frame, closer: &str) -> bool {
            let bracket =
                matches!(frame.token.rule(), Rule::opener | Rule::BEGIN | Rule::string_index);
            bracket && frame.level == Level::Enclosed && closer_of(frame.token.text()) == closer
        }
        let wanted: fn(&Frame) -> bool = match token.text() {
            ")" => |frame| closes(frame, ")"),
            "]" => |frame| closes(frame, "]"),
            "}" => |frame| closes(frame, "}"),
            _ => |frame| closes(frame, "end"),
        };
        let last = self.reduce_to(last, token, wanted)?;
        self.pop(Operand::new(last.term, last.span.start..token.end()))
    }

    fn field(&mut self, record: Operand, token: Node<'a>) -> Fallible<Operand> {
        self.require(Language::Ocaml, "A record", token.span());
        let record = self.reduce(record, Level::Application)?;
        let name = Name::new(super::scope::last_name(token.first().text()));
        Ok(Operand::new(
            Term::new(Form::Field(name), [record.term]),
            record.span.start..token.end(),
        ))
    }

    fn annotation(&mut self, left: Operand, token: Node<'a>) -> Fallible<Operand> {
        let left = self.reduce(left, Level::Enclosed)?;
        if !matches!(self.innermost(), Some(Kind::Parentheses)) {
            return Err(wording::LONE_COLON.at(token.start()..token.start() + 1));
        }
        self.require(Language::Ocaml, "A type annotation", token.span());
        match self.peek(0) {
            Some(next) if !matches!(next.rule(), Rule::closer | Rule::annotation) => {
                self.next()?;
                Err(wording::AFTER_TYPE.about(next.first().text(), next.first().span()))
            }
            _ => Ok(left),
        }
    }

    fn comma(&mut self, left: Operand, token: Node<'a>) -> Fallible<()> {
        let left = self.reduce(left, Level::Tuple)?;
        if let Some(Kind::Node(Form::Tuple)) = self.innermost() {
            self.require(Language::Ocaml, "A tuple of three or more", token.span());
            self.add(left.term);
            return Ok(());
        }
        if self.frames.last().is_some_and(|f| matches!(f.kind, Kind::List) && f.parts.is_empty()) {
            self.note(Slip::CommaInList, &wording::COMMA_IN_LIST, "", token.span());
        }
        self.watch_for_comma_between_fields(token)?;
        self.require(Language::Core, "A pair", token.span());
        self.push(Kind::Node(Form::Tuple), Level::Tuple, token, Some(left));
        Ok(())
    }

    /// It separates elements or fields, or sequences, or only trails.
    fn semicolon(&mut self, left: Operand, token: Node<'a>) -> Held {
        use Rule::{annotation, comma, cons, field, operator, semicolon, string_index};
        let left = self.reduce(left, Level::Sequence)?;
        match self.peek(0) {
            Some(next) if starts_operand(next) => {}
            Some(next)
                if matches!(next.rule(), operator | comma | cons | semicolon)
                    || matches!(next.rule(), field | string_index | annotation) =>
            {
                return Err(wording::NO_EXPRESSION.about(";", next.span()));
            }
            _ => return Ok(Some(left)),
        }
        match self.innermost() {
            Some(Kind::List) => {
                if matches!(left.term.form(), Form::Tuple) {
                    self.withdraw_note(Slip::CommaInList, left.span.start);
                }
                self.add(left.term);
            }
            Some(Kind::Record { labels, .. }) if !labels.is_empty() => {
                self.add(left.term);
                self.label()?;
            }
            _ => {
                self.watch_for_semicolon_as_in(&left, token);
                self.require(Language::Ocaml, "Sequencing with `;`", token.span());
                self.push(Kind::Node(Form::Sequence), Level::Sequence, token, Some(left));
            }
        }
        Ok(None)
    }
}
