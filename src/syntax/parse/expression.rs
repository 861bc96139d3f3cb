//! The precedence loop, which nests the grammar's flat chain of operands and operators.
//!
//! It is a Pratt parser whose stack is `frames`, not the machine's. It alternates between two
//! states: waiting for an operand ([`Parser::begin`]) and holding one ([`Parser::follow`]).

use super::arms::Cases;
use super::frame::{Frame, Kind, Level, is_bracket};
use super::label::labelled;
use super::parser::Parser;
use super::reduce::stray;
use super::tree::{Node, Rule};
use crate::syntax::ast::{ExprId, ExprKind, Path};
use crate::syntax::wording::{self, Fallible, closer_of};
use crate::syntax::{Library, Slip};

/// The operand now held, if there is one.
pub type Held = Fallible<Option<ExprId>>;

/// Whether it can start an argument: after `f`, it needs no parentheses.
pub fn starts_argument(token: Node) -> bool {
    use Rule::*;
    matches!(token.rule(), variable | constructor | unit | nil | section)
        || matches!(token.rule(), number | boolean | string | character)
        || matches!(
            token.rule(),
            opener | BEGIN | local_open | prefix_operator | lambda_head | label
        )
}

pub fn starts_operand(token: Node) -> bool {
    use Rule::*;
    starts_argument(token)
        || matches!(token.rule(), let_item | let_head | fun_head | function_head | rec_head)
        || matches!(token.rule(), IF | MATCH | TRY | ASSERT | LAZY | WHILE | for_head | sign)
}

/// Whether it would be one with a small letter, as `List.Map` would.
fn is_library_function(path: &Path) -> bool {
    Library::find(&format!("{}.{}", path.module(), path.name.text().to_ascii_lowercase())).is_some()
}

impl<'a> Parser<'a> {
    /// Reads a token that starts an operand.
    pub fn begin(&mut self, token: Node<'a>) -> Held {
        match token.rule() {
            Rule::opener | Rule::BEGIN => match token.text() {
                "{" => self.open_record(token)?,
                "[" | "[|" => self.push_bracket(token.start(), Kind::List(Vec::new()), token)?,
                _ => self.push_bracket(token.start(), Kind::Parentheses, token)?,
            },
            Rule::let_head => self.open_let(token)?,
            Rule::fun_head | Rule::lambda_head => {
                let signature =
                    self.signature(&mut token.children().filter(|it| !it.is(Rule::FUN)))?;
                self.push(Kind::Fun(signature), Level::Body, token);
            }
            Rule::rec_head => {
                let name = self.binder(token.last())?;
                self.push(Kind::Rec { name }, Level::Body, token);
            }
            Rule::sign => self.sign(token.text(), token),
            Rule::prefix_operator => self.push(Kind::Prefix(token.ident()), Level::Prefix, token),
            Rule::local_open => {
                let module = self.named_module(token);
                self.push(Kind::Open(module), Level::Prefix, token);
            }
            Rule::let_item => {
                let item = token.children().nth(1).unwrap_or(token);
                let kind = match item.rule() {
                    Rule::open => Kind::Open(self.module(item.last())?),
                    Rule::module_binding => Kind::LetModule(self.module_binding(item)?),
                    _ => Kind::LetException(self.declaration(item)?.into()),
                };
                self.push(kind, Level::Body, token);
            }
            Rule::WHILE | Rule::for_head => self.open_loop(token)?,
            Rule::label => return Err(wording::LONE_LABEL.at(token.span())),
            Rule::LAZY => self.push(Kind::Lazy, Level::Application, token),
            Rule::IF => self.push(Kind::Condition, Level::Enclosed, token),
            Rule::MATCH | Rule::TRY => self.push(Kind::Subject, Level::Enclosed, token),
            Rule::function_head => self.open_arm(Cases::of_function(), token, token)?,
            Rule::ASSERT => self.push(Kind::Assert, Level::Application, token),
            _ => return self.atom(token),
        }
        Ok(None)
    }

    /// Reads a token that comes after the operand `left`.
    pub fn follow(&mut self, left: ExprId, token: Node<'a>) -> Held {
        match token.rule() {
            Rule::closer | Rule::END => return self.close_bracket(left, token).map(Some),
            Rule::field => return self.field(left, token).map(Some),
            Rule::annotation => return self.annotated(left, token).map(Some),
            Rule::semicolon => return self.semicolon(left, token),
            Rule::operator if self.ends_substitution() => return self.substitute(left, token),
            Rule::operator => self.infix(left, token)?,
            Rule::comma => self.comma(left, token)?,
            Rule::cons => {
                let head = self.reduce(left, Level::Cons)?;
                self.push_after(head, Kind::Cons { head }, Level::Cons, token);
            }
            Rule::index => {
                let indexed = self.reduce(left, Level::Application)?;
                self.push_bracket(self.span(indexed).start, Kind::Index(indexed), token)?;
            }
            Rule::loop_word | Rule::DONE => return self.continue_loop(left, token),
            Rule::THEN => {
                let is_condition = |frame: &Frame| matches!(frame.kind, Kind::Condition);
                let (frame, guard) = self.reduce_to(left, token, &is_condition)?;
                self.push(Kind::Then { guard }, Level::Branch, frame.token);
            }
            Rule::ELSE => {
                let is_then = |frame: &Frame| matches!(frame.kind, Kind::Then { .. });
                let (frame, yes) = self.reduce_to(left, token, &is_then)?;
                let Kind::Then { guard } = frame.kind else { return Err(stray(token)) };
                self.push(Kind::Else { guard, yes }, Level::Branch, frame.token);
            }
            Rule::IN => self.let_body(left, token)?,
            Rule::and_head => self.next_binding(left, token)?,
            Rule::with_arms => self.first_arm(left, token)?,
            Rule::arm_head => self.next_arm(left, token)?,
            Rule::ARROW => self.end_guard(left, token)?,
            Rule::with_fields => self.with_fields(left, token)?,
            _ => match self.substitution_at(self.position - 1) {
                Some(slash) => {
                    let body = self.reduce(left, Level::Application)?;
                    let start = self.span(body).start;
                    self.push_bracket(start, Kind::Substitution { body, slash }, token)?;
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

    fn argument(&mut self, left: ExprId, token: Node<'a>) -> Held {
        if matches!(self.ast[left].kind, ExprKind::While { .. } | ExprKind::For { .. }) {
            return Err(wording::AFTER_LOOP.at(token.first().span()));
        }
        if !starts_argument(token) {
            return Err(self.not_an_argument(token));
        }
        let left = self.reduce(left, Level::Application)?;
        let is_head = self.frames.last().is_none_or(|frame| frame.level != Level::Application);
        self.watch_for_missing_in(is_head && self.is_literal(left), token)?;
        let label = token.is(Rule::label).then_some(token);
        let Some(frame) = self.frames.last_mut().filter(|_| !is_head) else {
            let call = Kind::Application { function: left, arguments: Vec::new(), label };
            self.push_after(left, call, Level::Application, token);
            return self.begin_argument(token);
        };
        let extra = match &mut frame.kind {
            Kind::Application { arguments, label: latest, .. } => {
                arguments.push(labelled(&self.ast, std::mem::replace(latest, label), left)?);
                return self.begin_argument(token);
            }
            Kind::Construct(path) if is_library_function(path) => {
                wording::MODULE_CONSTRUCTOR.about(&path.to_string(), path.span.clone())
            }
            Kind::Construct(path) => {
                wording::CURRIED_CONSTRUCTOR.about(&path.name.text(), frame.start..token.end())
            }
            _ => wording::ASSERT_CALL.about(frame.token.text(), token.span()),
        };
        Err(self.missing_separator().unwrap_or(extra))
    }

    fn close_bracket(&mut self, last: ExprId, token: Node<'a>) -> Fallible<ExprId> {
        let closes = |frame: &Frame| {
            is_bracket(frame.token)
                && frame.level == Level::Enclosed
                && closer_of(frame.token.text()) == token.text()
        };
        let (frame, last) = self.reduce_to(last, token, &closes)?;
        self.complete(frame, last, token.end())
    }

    fn field(&mut self, record: ExprId, token: Node<'a>) -> Fallible<ExprId> {
        let record = self.reduce(record, Level::Application)?;
        let field = ExprKind::Field { record, name: token.first().path() };
        Ok(self.ast.add_expression(field, self.span(record).start..token.end()))
    }

    fn annotated(&mut self, left: ExprId, token: Node<'a>) -> Fallible<ExprId> {
        let inner = self.reduce(left, Level::Enclosed)?;
        if !matches!(self.innermost(), Some(Kind::Parentheses)) {
            return Err(wording::LONE_COLON.at(token.start()..token.start() + 1));
        }
        let continues = |next: &Node| !matches!(next.rule(), Rule::closer | Rule::annotation);
        if let Some(next) = self.peek(0).filter(continues) {
            self.skip(1)?;
            return Err(wording::AFTER_TYPE.about(next.first().text(), next.first().span()));
        }
        let annotated = ExprKind::Annotated { inner, annotation: self.annotation(token)? };
        Ok(self.ast.add_expression(annotated, self.span(inner).start..token.end()))
    }

    fn comma(&mut self, left: ExprId, token: Node<'a>) -> Fallible<()> {
        let left = self.reduce(left, Level::Tuple)?;
        match self.innermost_mut() {
            Some(Kind::Tuple(parts)) => {
                parts.push(left);
                return Ok(());
            }
            Some(Kind::List(elements)) if elements.is_empty() => {
                self.notes.add(Slip::CommaInList, wording::COMMA_IN_LIST.at(token.span()));
            }
            _ => {}
        }
        self.push_after(left, Kind::Tuple(vec![left]), Level::Tuple, token);
        Ok(())
    }

    /// It separates elements or fields, or sequences, or only trails.
    fn semicolon(&mut self, left: ExprId, token: Node<'a>) -> Held {
        use Rule::{annotation, comma, cons, field, index, operator, semicolon};
        let left = self.reduce(left, Level::Sequence)?;
        match self.peek(0) {
            Some(next) if starts_operand(next) => {}
            Some(next)
                if matches!(next.rule(), operator | comma | cons | semicolon)
                    || matches!(next.rule(), field | index | annotation) =>
            {
                return Err(wording::NO_EXPRESSION.about(";", next.span()));
            }
            _ => return Ok(Some(left)),
        }
        match self.innermost_mut() {
            Some(Kind::List(elements)) => {
                elements.push(left);
                // `[1, 2; 3, 4]` is a list of pairs on purpose.
                if matches!(self.ast[left].kind, ExprKind::Tuple(_)) {
                    self.notes.withdraw(Slip::CommaInList, self.span(left).start);
                }
            }
            Some(Kind::Record(record)) if record.has_label() => {
                record.add(left);
                self.label()?;
            }
            _ => {
                self.watch_for_semicolon_as_in(left, token);
                self.push_after(left, Kind::Sequence { first: left }, Level::Sequence, token);
            }
        }
        Ok(None)
    }
}
