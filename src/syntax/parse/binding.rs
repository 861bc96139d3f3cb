//! The constructs that bind names: `let`, `fun`, `rec` and the arms of a match.

use super::expression::starts_argument;
use super::frame::{Frame, Kind, Level, Operand};
use super::pattern::Place;
use super::reader::Reader;
use super::tree::{Node, Rule};
use super::wording::{self, Fallible};
use crate::syntax::{Children, Form, Language, Name, NameSet, Slip, Term};

fn is_bound(frame: &Frame) -> bool {
    matches!(frame.kind, Kind::Bound { .. })
}

impl<'a> Reader<'a> {
    pub fn open_let(&mut self, token: Node<'a>) -> Fallible<()> {
        let recursive = token.child(Rule::REC).inspect(|rec| {
            self.require(Language::Core, "`let rec`", token.start()..rec.end());
        });
        let kind = Kind::Bound { recursive: recursive.is_some(), names: NameSet::EMPTY };
        self.push(kind, Level::Enclosed, token, None);
        if recursive.is_some() {
            self.scope.bind(&self.foresight.later_names(self.position - 1));
        }
        self.binding(token)
    }

    pub fn next_binding(&mut self, bound: Operand, token: Node<'a>) -> Fallible<()> {
        let bound = self.reduce_to(bound, token, is_bound)?;
        self.require(Language::Ocaml, "`let … and`", token.first().span());
        match (
            self.frames.last().is_some_and(Frame::has_operator),
            token.first().is(Rule::and_operator),
        ) {
            (false, false) => self.add(bound.term),
            (true, true) => self.and_operator(bound.term, token.first()),
            _ => return Err(wording::MIXED_AND.at(token.first().span())),
        }
        self.binding(token)
    }

    pub fn let_body(&mut self, bound: Operand, token: Node<'a>) -> Fallible<()> {
        let bound = self.reduce_to(bound, token, is_bound)?;
        if self.frames.len() == 1 {
            self.check_separated()?;
        }
        match self.frames.last().filter(|frame| frame.has_operator()) {
            Some(frame) => self.let_operator(bound, frame.token.first()),
            None => self.end_bindings(bound, false),
        }
        Ok(())
    }

    /// Turns the innermost frame, a `let`, to wait for its body, with its names in scope.
    pub fn end_bindings(&mut self, bound: Operand, top: bool) {
        self.watch_for_missing_rec(&bound.term);
        if let Some(Frame { kind: Kind::Bound { recursive, names }, .. }) = self.frames.last() {
            let form = Form::Let { recursive: *recursive, top };
            self.scope.bind(names);
            self.advance(bound, Kind::Node(form), Level::Body);
        }
    }

    fn watch_for_missing_rec(&mut self, last: &Term) {
        let Some(Frame { kind: Kind::Bound { recursive: false, names }, parts, token, .. }) =
            self.frames.last()
        else {
            return;
        };
        let is_unbound =
            |&name: &Name| !self.scope.binds(name) && self.scope.library(name).is_none();
        let functions = parts.iter().skip(1).step_by(2).chain([last]).filter(|it| it.is_function());
        let mut used = NameSet::EMPTY;
        functions.for_each(|function| used.add(function.free_names()));
        if let Some(name) =
            names.names().into_iter().filter(|&name| used.contains(name)).find(is_unbound)
        {
            let span = token.first().span();
            self.note(Slip::MissingRec, &wording::MISSING_REC, &name.text(), span);
        }
    }

    /// Reads what stands between `let` or `and` and the `=`.
    fn binding(&mut self, token: Node<'a>) -> Fallible<()> {
        if let Some(annotation) = token.child(Rule::annotation) {
            self.require(Language::Ocaml, "A type annotation", annotation.span());
        }
        let whole = token.child(Rule::pattern).unwrap_or(token);
        let (applied, head) = (whole.first(), whole.first().first());
        let names_function = whole.children().nth(1).is_none()
            && match head.rule() {
                Rule::variable => true,
                Rule::section => !head.first().is(Rule::cons),
                Rule::constructor => self.is_variable(head),
                _ => false,
            };
        if head.is(Rule::constructor) && !names_function && applied.children().nth(2).is_some() {
            return Err(wording::CAPITAL_FUNCTION.about(head.text(), head.span()));
        }
        let written = if names_function { head } else { whole };
        let pattern = self.parameter(written)?;
        self.bind_in_group(pattern, written)?;
        if names_function && let Some(first) = applied.children().nth(1) {
            self.require(Language::Lambda, "Defining a function", head.start()..applied.end());
            self.push(Kind::Parameters { named: true }, Level::Body, first, None);
            applied.children().skip(1).try_for_each(|node| self.add_parameter(node))?;
        }
        Ok(())
    }

    /// Adds a pattern to the innermost frame, a `let`.
    fn bind_in_group(&mut self, pattern: Term, written: Node) -> Fallible<()> {
        let Some(Frame { kind: Kind::Bound { recursive, names }, parts, .. }) =
            self.frames.last_mut()
        else {
            return Ok(());
        };
        let new = pattern.free_names();
        if let Some(twice) = new.names().into_iter().find(|&name| names.contains(name)) {
            return Err(wording::DEFINED_TWICE.about(&twice.text(), written.span()));
        }
        names.add(new);
        if *recursive {
            if !matches!(pattern.form(), Form::Binder(_)) {
                return Err(wording::REC_PATTERN.at(written.span()));
            }
            self.scope.bind(new);
        }
        parts.push(pattern);
        Ok(())
    }

    pub fn open_fun(&mut self, token: Node<'a>) -> Fallible<()> {
        let word = token.child(Rule::FUN).map_or(token.start()..token.start() + 1, Node::span);
        self.require(Language::Lambda, "A function", word);
        self.push(Kind::Parameters { named: false }, Level::Body, token, None);
        token.children().filter(|node| !node.is(Rule::FUN)).try_for_each(|n| self.add_parameter(n))
    }

    fn add_parameter(&mut self, node: Node<'a>) -> Fallible<()> {
        if matches!(node.rule(), Rule::type_parameter | Rule::result_type) {
            self.require(Language::Ocaml, "A type annotation", node.span());
            return Ok(());
        }
        let pattern = self.parameter(node)?;
        self.scope.bind(pattern.free_names());
        self.add(pattern);
        Ok(())
    }

    /// The pattern of a `fun` or a `let`, which the small languages allow only to be a name.
    fn parameter(&mut self, node: Node<'a>) -> Fallible<Term> {
        if matches!(node.rule(), Rule::capital | Rule::constructor) && self.is_variable(node) {
            return self.binder(node);
        }
        let pattern = self.pattern(node, Place::Elsewhere)?;
        match pattern.form() {
            Form::Binder(_) => return Ok(pattern),
            Form::Construct(it)
                if it.rank.is_none() && pattern.size() == 1 && !self.declarations.has(it.name) =>
            {
                self.note(Slip::CapitalName, &wording::CAPITAL_NAME, &it.name.text(), node.span());
            }
            _ => {}
        }
        self.require(Language::Ocaml, "A pattern in place of a name", node.span());
        Ok(pattern)
    }

    /// Nests a function for each parameter around `body`.
    pub fn functions(&self, parameters: Children, named: bool, body: Term) -> Term {
        parameters.into_iter().enumerate().rfold(body, |body, (index, pattern)| {
            let merged = self.language == Language::Ocaml && (named || index > 0);
            Term::new(Form::Fun { merged }, [pattern, body])
        })
    }

    pub fn open_rec(&mut self, token: Node<'a>) -> Fallible<()> {
        self.require(Language::Core, "`rec`", token.first().span());
        self.push(Kind::Node(Form::Rec), Level::Body, token, None);
        let binder = self.binder(token.last())?;
        self.scope.bind(binder.free_names());
        self.add(binder);
        Ok(())
    }

    pub fn first_arm(&mut self, subject: Operand, token: Node<'a>) -> Fallible<()> {
        let subject = self.reduce_to(subject, token, |f| matches!(f.kind, Kind::Subject))?;
        let handles = self.frames.last().is_some_and(|frame| frame.token.is(Rule::TRY));
        self.advance(
            subject,
            Kind::Node(if handles { Form::Try } else { Form::Match }),
            Level::Body,
        );
        self.open_arm(token)
    }

    pub fn next_arm(&mut self, body: Operand, token: Node<'a>) -> Fallible<()> {
        let body = self.reduce_to(body, token, |f| matches!(f.kind, Kind::Node(Form::Arm)))?;
        let arm = self.pop(body)?;
        self.add(arm.term);
        // An arm indented further than the outer arm was meant for the inner match.
        if let Some(&Frame { arm: Some(outer), token: inner, .. }) = self.frames.last()
            && (!token.starts_line() || token.is_level_with(outer))
        {
            let word = inner.first();
            self.note(Slip::NestedMatch, &wording::NESTED_MATCH, word.text(), word.span());
        }
        self.open_arm(token)
    }

    /// An arrow in an arm's body, with no guard open, belongs to an arm that has lost its `|`.
    pub fn watch_for_missing_bar(&self, arrow: Node) -> Fallible<()> {
        let mut outwards =
            self.frames.iter().rev().take_while(|frame| frame.level > Level::Enclosed);
        let in_guard = || {
            self.frames
                .iter()
                .rfind(|frame| frame.level == Level::Enclosed)
                .is_some_and(|frame| matches!(frame.kind, Kind::Guard))
        };
        if outwards.any(|frame| matches!(frame.kind, Kind::Node(Form::Arm))) && !in_guard() {
            let first = self.tokens[..self.position].iter().rfind(|token| token.starts_line());
            let first = first.filter(|token| starts_argument(**token)).unwrap_or(&arrow);
            return Err(wording::NO_BAR.at(first.span()));
        }
        Ok(())
    }

    pub fn open_arm(&mut self, token: Node<'a>) -> Fallible<()> {
        let matching = matches!(self.innermost(), Some(Kind::Node(Form::Match)));
        let place = if matching { Place::MatchArm } else { Place::Elsewhere };
        let pattern = self.pattern(token.child(Rule::pattern).unwrap_or(token), place)?;
        match token.child(Rule::WHEN) {
            Some(when) => {
                self.require(Language::Ocaml, "A `when` guard", when.span());
                self.push(Kind::Guard, Level::Enclosed, token, None);
            }
            None => self.push(Kind::Node(Form::Arm), Level::Body, token, None),
        }
        self.scope.bind(pattern.free_names());
        self.add(pattern);
        Ok(())
    }
}
