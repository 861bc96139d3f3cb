//! The top level: where one phrase ends and the next starts, with or without `;;`.

use super::expression::{Held, starts_operand};
use super::frame::{Frame, Kind, Level};
use super::parser::Parser;
use super::tree::{Node, Rule};
use crate::syntax::ast::{ExprId, PatternKind, Phrase, PhraseKind, RunOn, Span};
use crate::syntax::wording::{self, Fallible};
use crate::syntax::{Diagnostic, unsupported};

/// What the lines and their indentation say about the phrase being read.
#[derive(Default)]
pub struct Layout<'a> {
    /// The first tokens of the current phrase, and of the one before if no `;;` came between.
    current: Option<Node<'a>>,
    previous: Option<Node<'a>>,
    /// The first place where the current definition may have been meant to end.
    run_on: Option<RunOn>,
    /// An argument in it that the layout sets apart, so that it was surely meant to end there.
    apart: Option<Node<'a>>,
}

/// Whether it is a whole phrase.
fn is_item(token: Node) -> bool {
    use Rule::{declaration, directive, include, module_binding, module_type_binding, open};
    matches!(token.rule(), declaration | open | include | directive)
        || matches!(token.rule(), module_binding | module_type_binding)
}

impl<'a> Parser<'a> {
    pub fn phrases(&mut self) -> Fallible<Vec<Phrase>> {
        let mut held = None;
        while let Some(token) = self.next()? {
            let follows = held.is_some() && !token.starts_line();
            if token.is(Rule::directive) && follows {
                return Err(unsupported::OBJECT.about("#", token.start()..token.start() + 1));
            }
            let ends = token.is(Rule::phrase_end) || is_item(token);
            if let Some(last) = held.take_if(|_| ends || self.starts_definition(token)) {
                self.end_phrase(last)?;
            }
            held = match held {
                Some(left) => self.follow(left, token)?,
                None if self.frames.is_empty() => self.start_phrase(token)?,
                None => self.begin(token)?,
            };
        }
        held.map_or(Ok(()), |last| self.end_phrase(last))?;
        Ok(std::mem::take(&mut self.phrases))
    }

    /// After an operand, a `let` starts a phrase. In the middle of a line and inside brackets,
    /// though, it is an argument without its parentheses.
    fn starts_definition(&self, token: Node) -> bool {
        let is_let = matches!(token.rule(), Rule::let_head | Rule::let_item);
        let enclosing = || self.frames.iter().rfind(|frame| frame.level == Level::Enclosed);
        is_let && (token.starts_line() || enclosing().is_none_or(Frame::is_bound))
    }

    fn start_phrase(&mut self, token: Node<'a>) -> Held {
        self.layout =
            Layout { current: Some(token), previous: self.layout.current, ..Layout::default() };
        match token.rule() {
            Rule::phrase_end => self.layout.current = None,
            _ if is_item(token) => {
                let item = self.item(token)?;
                self.add_phrase(item, token.span());
            }
            Rule::let_head => return self.begin(token),
            _ => {
                self.check_separated()?;
                return self.begin(token);
            }
        }
        Ok(None)
    }

    fn add_phrase(&mut self, kind: PhraseKind, span: Span) {
        self.phrases.push(Phrase { kind, span });
    }

    fn end_phrase(&mut self, last: ExprId) -> Fallible<()> {
        let last = self.reduce(last, Level::Enclosed)?;
        let Some(frame) = self.frames.pop() else {
            self.add_phrase(PhraseKind::Expression(last), self.span(last));
            return Ok(());
        };
        if !self.frames.is_empty() || !frame.token.first().is(Rule::LET) {
            return Err(frame.unfinished());
        }
        if let Some(apart) = self.layout.apart {
            return Err(wording::MISSING_IN.at(apart.span()));
        }
        let span = frame.start..self.span(last).end;
        if let Some(group) = frame.close_binding(last) {
            let (definition, run_on) = (group.definition, self.layout.run_on.take());
            self.add_phrase(PhraseKind::Definition { definition, run_on }, span);
        }
        Ok(())
    }

    /// An expression needs a `;;` before it, unless the layout shows that it follows a definition.
    pub fn check_separated(&self) -> Fallible<()> {
        let (Some(previous), Some(current)) = (self.layout.previous, self.layout.current) else {
            return Ok(());
        };
        let word = current.first().span();
        match self.phrases.last().map(|phrase| &phrase.kind) {
            Some(PhraseKind::Expression(_)) => Err(self.not_an_argument(current)),
            _ if current.is_level_with(previous) => Ok(()),
            Some(PhraseKind::Definition { .. }) => Err(wording::LET_AFTER_DEFINITION.at(word)),
            _ => Err(wording::AFTER_DECLARATION.at(word)),
        }
    }

    /// The message for a keyword that starts an expression straight after an operand.
    pub fn not_an_argument(&self, token: Node) -> Box<Diagnostic> {
        let word = token.first();
        let wording = match token.starts_line() && starts_operand(token) {
            true => wording::NO_SEPARATOR,
            false => wording::KEYWORD_ARGUMENT,
        };
        wording.about(word.text(), word.span())
    }

    /// A constructor or `assert` has just met a second argument. If either starts a line as a new
    /// expression would, this is the message for that.
    pub fn missing_separator(&self) -> Option<Box<Diagnostic>> {
        let head = self.frames.last()?.token;
        let arguments = self.tokens[..self.position].iter().rev();
        let mut arguments = arguments.take_while(|token| token.start() > head.start());
        let start =
            *arguments.find(|token| token.starts_line()).filter(|it| starts_operand(**it))?;
        match self.open_definition() {
            Some(frame) => {
                start.is_level_with(frame.token).then(|| wording::MISSING_IN.at(start.span()))
            }
            None => start.is_level_with(head).then(|| self.not_an_argument(start)),
        }
    }

    /// The `let` of the current phrase, if nothing inside it is waiting to be closed.
    fn open_definition(&self) -> Option<&Frame<'a>> {
        let nested = self.frames.last()?.nested;
        self.frames.first().filter(|frame| !nested && frame.is_bound())
    }

    /// `let x = 1; x + 1` is one definition too.
    pub fn watch_for_semicolon_as_in(&mut self, left: ExprId, semicolon: Node<'a>) {
        if let Some((definition, next)) = self.open_definition().zip(self.peek(0))
            && (self.is_literal(left) || next.is_level_with(definition.token))
        {
            self.layout.run_on.get_or_insert(RunOn::Semicolon(semicolon.span()));
        }
    }

    /// To OCaml's grammar, `let x = 1 x + 1` is a definition that applies 1 to `x`. It takes two of
    /// these signs to call it a slip: applying a constant, a line that starts level with the `let`,
    /// a use of the name being defined, and a gap above that line or a `print_` at its start.
    /// Whether a later use of the name is bound is for `resolve` to say.
    pub fn watch_for_missing_in(&mut self, constant: bool, argument: Node<'a>) -> Fallible<()> {
        let Some(&Frame { token, kind: Kind::Bound { pattern, .. }, .. }) = self.open_definition()
        else {
            return Ok(());
        };
        let level = argument.is_level_with(token);
        let own_name = || {
            let defined = &self.ast.bare_pattern(pattern).kind;
            matches!(defined, PatternKind::Binder(name) if name.text() == argument.text())
        };
        // A line with an arrow may be an arm without its `|`, which has a message of its own.
        let has_arrow =
            || argument.sides().1.lines().next().is_some_and(|line| line.contains("->"));
        if level && (constant || own_name()) && !has_arrow() {
            return Err(wording::MISSING_IN.at(argument.span()));
        }
        let prints = || argument.text().starts_with("print_") || argument.text() == "Printf.printf";
        if level && (argument.follows_gap() || prints()) {
            self.layout.apart.get_or_insert(argument);
        }
        if constant || level {
            self.layout.run_on.get_or_insert(RunOn::Argument(argument.span()));
        }
        Ok(())
    }
}
