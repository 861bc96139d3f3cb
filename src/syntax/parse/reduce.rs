//! Finishes the constructs that are waiting, into terms, or says what they still lack.

use super::frame::{Frame, Kind, Level, Operand, Shape, closer_of};
use super::reader::Reader;
use super::tree::{Node, Rule};
use super::wording::{self, Fallible};
use crate::syntax::{Diagnostic, Form, Language, Term};

impl<'a> Reader<'a> {
    /// Finishes every construct that binds more tightly than `level`.
    pub fn reduce(&mut self, operand: Operand, level: Level) -> Fallible<Operand> {
        self.reduce_while(operand, &|frame| frame.level > level)
    }

    /// Finishes constructs until the innermost is one that `token` continues. Failing that, it
    /// says what is unfinished, or that `token` has nothing to continue.
    pub fn reduce_to(
        &mut self,
        operand: Operand,
        token: Node,
        wanted: fn(&Frame) -> bool,
    ) -> Fallible<Operand> {
        let open = |frame: &Frame| frame.level > Level::Enclosed && !wanted(frame);
        let operand = self.reduce_while(operand, &open)?;
        match self.frames.last() {
            Some(frame) if wanted(frame) => Ok(operand),
            Some(frame) if frame.is_condition() && token.is(Rule::and_head) => {
                Err(wording::stray("and", token.first().span()))
            }
            Some(frame) if frame.is_cut_short_by(token) => Err(frame.unfinished()),
            Some(frame) if self.frames.iter().any(wanted) => Err(frame.unfinished()),
            Some(frame) if frame.token.is(Rule::opener) && token.is(Rule::closer) => {
                Err(wording::WRONG_CLOSER.about(closer_of(frame.token.text()), token.span()))
            }
            _ => Err(wording::stray(token.first().text(), token.first().span())),
        }
    }

    pub fn reduce_while(
        &mut self,
        mut operand: Operand,
        goes_on: &dyn Fn(&Frame) -> bool,
    ) -> Fallible<Operand> {
        while let Some(frame) = self.frames.pop_if(|frame| goes_on(frame)) {
            operand = self.complete(frame, operand)?;
        }
        Ok(operand)
    }

    /// Finishes the innermost construct.
    pub fn pop(&mut self, operand: Operand) -> Fallible<Operand> {
        match self.frames.pop() {
            Some(frame) => self.complete(frame, operand),
            None => Ok(operand),
        }
    }

    fn complete(&mut self, frame: Frame<'a>, last: Operand) -> Fallible<Operand> {
        let Frame { kind, mut parts, token, .. } = frame;
        let span = frame.start..last.span.end;
        self.scope = frame.scope;
        let form = match kind {
            Kind::Nothing | Kind::Parentheses => return Ok(Operand::new(last.term, span)),
            Kind::Argument(Shape::Constructor) => {
                let term = self.construct(&parts[0], last.term, span.clone())?;
                return Ok(Operand { term, span, shape: Shape::Saturated });
            }
            Kind::Parameters { named } => {
                return Ok(Operand::new(self.functions(parts, named, last.term), span));
            }
            Kind::List => {
                let elements = parts.into_iter().chain([last.term]);
                return Ok(Operand::new(Term::list(elements, Term::leaf(Form::Nil)), span));
            }
            Kind::Record { labels, .. } => {
                parts.push(last.term);
                return Ok(Operand::new(self.record(labels, parts, span.clone())?, span));
            }
            Kind::Then => {
                let construct = "An `if` without `else`";
                self.require_or(Language::Ocaml, construct, "Add an `else` branch", span.clone());
                Form::If
            }
            Kind::Node(form) => form,
            Kind::Argument(_) | Kind::Index => Form::Apply,
            Kind::Substitution { .. } => Form::Substitute,
            Kind::Condition | Kind::Subject | Kind::Guard | Kind::Bound { .. } => {
                return Err(unfinished(&kind, token));
            }
        };
        parts.push(last.term);
        if matches!(form, Form::Match) && !is_core_match(&parts) {
            let construct = "A `match` other than `Left x -> … | Right y -> …`";
            self.require(Language::Ocaml, construct, token.span());
        }
        let shape = if matches!(form, Form::Assert) { Shape::Saturated } else { Shape::Other };
        Ok(Operand { term: Term::from_parts(form, parts), span, shape })
    }
}

impl Frame<'_> {
    fn is_condition(&self) -> bool {
        matches!(self.kind, Kind::Condition | Kind::Guard)
    }

    /// Whether `token` belongs to a later stage of this construct.
    fn is_cut_short_by(&self, token: Node) -> bool {
        matches!(
            (&self.kind, token.rule()),
            (Kind::Condition, Rule::ELSE) | (Kind::Subject | Kind::Guard, Rule::arm_head)
        )
    }

    pub fn unfinished(&self) -> Box<Diagnostic> {
        unfinished(&self.kind, self.token)
    }
}

fn unfinished(kind: &Kind, token: Node) -> Box<Diagnostic> {
    let word = token.first();
    match kind {
        Kind::Condition => wording::NO_THEN.at(word.span()),
        Kind::Subject => wording::NO_WITH.about(word.text(), word.span()),
        Kind::Guard => wording::NO_ARM_BODY.at(token.last().span()),
        Kind::Bound { .. } => wording::NO_IN.at(word.span()),
        _ => wording::unclosed(word.text(), word.span()),
    }
}

fn is_core_match(parts: &[Term]) -> bool {
    let has = |side: &str| {
        parts[1..].iter().map(|arm| arm.child(0)).any(|pattern| {
            matches!(pattern.form(), Form::Construct(it) if it.name.text() == side)
                && matches!(pattern.children(), [name] if matches!(name.form(), Form::Binder(_)))
        })
    };
    // `arms=each` drops the first arm when it fails, and leaves the one that matches.
    match (parts.len(), parts[0].form()) {
        (3, _) => has("Left") && has("Right"),
        (2, Form::Construct(side)) => has(&side.name.text()),
        _ => false,
    }
}
