//! The top level: where one phrase ends and the next starts, with or without `;;`.

use std::rc::Rc;

use super::expression::starts_operand;
use super::frame::{Frame, Kind, Level, Operand, Shape};
use super::reader::Reader;
use super::tree::{Node, Rule};
use super::wording::{self, Fallible};
use crate::syntax::{Children, Declaration, Diagnostic, Form, Language, Term};

#[derive(Default)]
pub struct Phrases<'a> {
    /// Each is a node without its last child, which is the rest of the program.
    finished: Vec<(Form, Children)>,
    /// The first tokens of the current phrase, and of the one before if no `;;` came between.
    current: Option<Node<'a>>,
    previous: Option<Node<'a>>,
    /// A token in the current definition that may be the start of what should follow an `in`.
    suspect: Option<Node<'a>>,
    /// Such an argument that the layout sets apart from the definition.
    apart: Option<Node<'a>>,
}

impl<'a> Reader<'a> {
    pub fn program(&mut self) -> Fallible<Term> {
        let mut held = None;
        while let Some(token) = self.next()? {
            let ends = matches!(token.rule(), Rule::phrase_end | Rule::declaration | Rule::open);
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
        let mut phrases = std::mem::take(&mut self.phrases.finished);
        let last = match phrases.pop_if(|(form, _)| matches!(form, Form::Phrase)) {
            Some((_, expression)) => expression[0].clone(),
            None if phrases.is_empty() => {
                return Err(wording::EMPTY.at(0..0));
            }
            None => Term::leaf(Form::End),
        };
        Ok(phrases.into_iter().rfold(last, |rest, (form, mut children)| {
            children.push(rest);
            Term::from_parts(form, children)
        }))
    }

    /// After an operand, a `let` starts a phrase. In the middle of a line and inside brackets,
    /// though, it is an argument without its parentheses.
    fn starts_definition(&self, token: Node) -> bool {
        let is_let = matches!(token.rule(), Rule::let_head | Rule::let_open | Rule::let_exception);
        let enclosing = || self.frames.iter().rfind(|frame| frame.level == Level::Enclosed);
        is_let && (token.starts_line() || enclosing().is_none_or(|f| f.token.is(Rule::let_head)))
    }

    fn start_phrase(&mut self, token: Node<'a>) -> Fallible<Option<Operand>> {
        self.phrases.previous = self.phrases.current.replace(token);
        (self.phrases.suspect, self.phrases.apart) = (None, None);
        match token.rule() {
            Rule::phrase_end => self.phrases.current = None,
            Rule::open => self.open_module(token)?,
            Rule::declaration => self.declare(token)?,
            _ => {
                if !token.is(Rule::let_head) {
                    self.check_separated()?;
                }
                if !self.phrases.finished.is_empty() {
                    self.require(Language::Ocaml, "A second phrase", token.first().span());
                }
                return self.begin(token);
            }
        }
        Ok(None)
    }

    /// An expression needs a `;;` before it, unless the layout shows that it follows a definition.
    pub fn check_separated(&self) -> Fallible<()> {
        let (Some(previous), Some(current)) = (self.phrases.previous, self.phrases.current) else {
            return Ok(());
        };
        let (word, after_expression) = (current.first(), self.phrases.finished.last());
        match previous.rule() {
            Rule::declaration | Rule::open if current.is_level_with(previous) => Ok(()),
            Rule::declaration | Rule::open => Err(wording::AFTER_DECLARATION.at(word.span())),
            _ if matches!(after_expression, Some((Form::Phrase, _))) => {
                Err(self.not_an_argument(current))
            }
            _ if current.is_level_with(previous) => Ok(()),
            _ => Err(wording::LET_AFTER_DEFINITION.at(word.span())),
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

    pub fn declare(&mut self, token: Node<'a>) -> Fallible<()> {
        // `type t = int` would take the `f` of a next line `f 3` as part of its type.
        let mut names = token.descendants().filter(|node| node.is(Rule::type_suffix));
        if let Some(name) = names.find(|name| name.is_level_with(token)) {
            return Err(wording::AFTER_DECLARATION.at(name.span()));
        }
        self.require(Language::Ocaml, "A declaration", token.first().span());
        self.declarations.add(token);
        let text = token.text().split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        self.phrases.finished.push((Form::Declare(Rc::new(Declaration { text })), Children::new()));
        Ok(())
    }

    fn end_phrase(&mut self, last: Operand) -> Fallible<()> {
        let last = self.reduce(last, Level::Enclosed)?;
        match &self.frames[..] {
            [] => self.phrases.finished.push((Form::Phrase, [last.term].into_iter().collect())),
            [definition @ Frame { kind: Kind::Bound { .. }, .. }] if !definition.has_operator() => {
                let word = definition.token.first().span();
                let is_slip = |_: &Node| {
                    self.language == Language::Simpl || self.uses_itself(definition, &last.term)
                };
                if let Some(suspect) = self.phrases.suspect.filter(is_slip).or(self.phrases.apart) {
                    let is_semicolon = suspect.is(Rule::semicolon);
                    let wording =
                        if is_semicolon { wording::SEMICOLON_FOR_IN } else { wording::MISSING_IN };
                    return Err(wording.at(suspect.span()));
                }
                let fix = "Add `in` and the expression that uses the name";
                self.require_or(Language::Ocaml, "A `let` without `in`", fix, word);
                self.end_bindings(last, true);
                if let Some(Frame { kind: Kind::Node(form), parts, .. }) = self.frames.pop() {
                    self.phrases.finished.push((form, parts));
                }
            }
            [.., innermost] => return Err(innermost.unfinished()),
        }
        Ok(())
    }

    /// Whether a definition mentions its own name where that name is unbound.
    fn uses_itself(&self, definition: &Frame, bound: &Term) -> bool {
        let names = definition.parts.last().map(|pattern| pattern.free_names().names());
        names.into_iter().flatten().any(|n| bound.free_names().contains(n) && !self.scope.binds(n))
    }

    /// The `let` of the current phrase, and its parts, if nothing inside it is waiting to be closed.
    fn open_definition(&self) -> Option<&Frame<'a>> {
        let nested = self.frames.last()?.nested;
        self.frames.first().filter(|frame| !nested && matches!(frame.kind, Kind::Bound { .. }))
    }

    /// `let x = 1; x + 1` is one definition too.
    pub fn watch_for_semicolon_as_in(&mut self, left: &Operand, semicolon: Node<'a>) {
        if let Some((definition, next)) = self.open_definition().zip(self.peek(0))
            && (left.shape == Shape::Literal || next.is_level_with(definition.token))
        {
            self.phrases.suspect.get_or_insert(semicolon);
        }
    }

    /// To OCaml's grammar, `let x = 1 x + 1` is a definition that applies 1 to `x`. It takes two of
    /// these signs to call it a slip: applying a constant, a line that starts level with the `let`,
    /// a use of the name being defined, and a gap above that line or a `print_` at its start.
    pub fn watch_for_missing_in(&mut self, function: &Operand, argument: Node<'a>) -> Fallible<()> {
        let Some(Frame { token, parts, .. }) = self.open_definition() else { return Ok(()) };
        let (constant, level) = (function.shape == Shape::Literal, argument.is_level_with(*token));
        let own_name = || {
            let defined = parts.last().map(Term::form);
            matches!(defined, Some(Form::Binder(name)) if name.text() == argument.text())
        };
        // A line with an arrow may be an arm without its `|`, which has a message of its own.
        let has_arrow =
            || argument.sides().1.lines().next().is_some_and(|line| line.contains("->"));
        if level && (constant || own_name()) && !has_arrow() {
            return Err(wording::MISSING_IN.at(argument.span()));
        }
        let prints = || argument.text().starts_with("print_") || argument.text() == "Printf.printf";
        if level && (argument.follows_gap() || prints()) {
            self.phrases.apart.get_or_insert(argument);
        }
        self.phrases.suspect = self.phrases.suspect.or((constant || level).then_some(argument));
        Ok(())
    }
}
