//! Finishes the constructs that are waiting, or says what they still lack.

use super::frame::{Frame, Kind, Level};
use super::label::labelled;
use super::parser::Parser;
use super::tree::{Node, Rule};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{ExprId, ExprKind};
use crate::syntax::wording::{self, Fallible, closer_of};

impl<'a> Parser<'a> {
    /// Finishes every construct that binds more tightly than `level`.
    pub fn reduce(&mut self, operand: ExprId, level: Level) -> Fallible<ExprId> {
        self.reduce_while(operand, &|frame| frame.level > level)
    }

    pub fn reduce_while(
        &mut self,
        mut operand: ExprId,
        goes_on: &dyn Fn(&Frame) -> bool,
    ) -> Fallible<ExprId> {
        while let Some(frame) = self.frames.pop_if(|frame| goes_on(frame)) {
            operand = self.complete(frame, operand, self.span(operand).end)?;
        }
        Ok(operand)
    }

    /// Finishes constructs up to the one that `token` continues, and takes that one off the stack.
    /// Failing that, it says what is unfinished, or that `token` has nothing to continue.
    pub fn reduce_to(
        &mut self,
        operand: ExprId,
        token: Node,
        wanted: &dyn Fn(&Frame) -> bool,
    ) -> Fallible<(Frame<'a>, ExprId)> {
        let open = |frame: &Frame| frame.level > Level::Enclosed && !wanted(frame);
        let operand = self.reduce_while(operand, &open)?;
        if let Some(frame) = self.frames.pop_if(|frame| wanted(frame)) {
            return Ok((frame, operand));
        }
        Err(match self.frames.last() {
            Some(frame) if frame.is_condition() && token.is(Rule::and_head) => stray(token),
            Some(frame) if frame.is_cut_short_by(token) || self.frames.iter().any(wanted) => {
                let reached =
                    frame.unfinished().with_label(token.first().span(), wording::DUE_HERE);
                reached.into()
            }
            Some(frame) if frame.token.is(Rule::opener) && token.is(Rule::closer) => {
                let error =
                    wording::WRONG_CLOSER.about(closer_of(frame.token.text()), token.span());
                error.with_label(frame.token.span(), wording::OPENED_HERE).into()
            }
            _ => stray(token),
        })
    }

    /// Gives a construct its last part. It ends at `end`, which may be after that part.
    pub fn complete(&mut self, frame: Frame<'a>, last: ExprId, end: usize) -> Fallible<ExprId> {
        let span = frame.start..end;
        let ending_in_last = |mut parts: Vec<ExprId>| {
            parts.push(last);
            parts
        };
        let kind = match frame.kind {
            Kind::Application { function, mut arguments, label } => {
                arguments.push(labelled(&self.ast, label, last)?);
                ExprKind::Apply { function, arguments }
            }
            Kind::Construct(name) => {
                let inside = &self.ast.bare_expression(last).kind;
                let is_pair = matches!(inside, ExprKind::Tuple(parts) if parts.len() == 2);
                if name.name.text() == "::" && !is_pair {
                    return Err(wording::CONS_SECTION.at(span));
                }
                ExprKind::Construct { name, argument: Some(last) }
            }
            Kind::Assert => ExprKind::Assert(last),
            Kind::Lazy => ExprKind::Lazy(last),
            Kind::Set { target } => ExprKind::Set { target, value: last },
            Kind::Infix { left, operator } => ExprKind::Infix { left, operator, right: last },
            Kind::Prefix(operator) => ExprKind::Prefix { operator, operand: last },
            Kind::Signed(sign) => ExprKind::Signed { sign, operand: last },
            Kind::Cons { head } => ExprKind::Cons { head, tail: last },
            Kind::Tuple(parts) => ExprKind::Tuple(ending_in_last(parts)),
            Kind::Sequence { first } => ExprKind::Sequence { first, second: last },
            Kind::Then { guard } => ExprKind::If { guard, yes: last, no: None },
            Kind::Else { guard, yes } => ExprKind::If { guard, yes, no: Some(last) },
            Kind::Arm { arm, guard } => arm.close(guard, last).finish(),
            Kind::Fun(signature) => ExprKind::Fun { signature, body: last },
            Kind::Rec { name } => ExprKind::Rec { name, body: last },
            Kind::LetBody(group) => group.finish(last),
            Kind::LetException(declaration) => ExprKind::LetException { declaration, body: last },
            Kind::LetModule(binding) => ExprKind::LetModule { binding, body: last },
            Kind::Open(module) => ExprKind::Open { module, body: last },
            Kind::Parentheses => ExprKind::Parenthesised(last),
            Kind::List(elements) if frame.token.text() == "[|" => {
                ExprKind::Array(ending_in_last(elements))
            }
            Kind::List(elements) => ExprKind::List(ending_in_last(elements)),
            Kind::Index(array) if frame.token.text().ends_with('(') => {
                ExprKind::Element { array, index: last }
            }
            Kind::Index(string) => ExprKind::Index { string, index: last },
            Kind::Record(record) => {
                record.finish(last).ok_or_else(|| wording::BRACES.at(span.clone()))?
            }
            Kind::Substitution { .. }
            | Kind::Loop(_)
            | Kind::Condition
            | Kind::Subject
            | Kind::Guard(_)
            | Kind::Bound { .. } => return Err(frame.unfinished()),
        };
        Ok(self.ast.add_expression(kind, span))
    }
}

/// The message for a token that continues no construct.
pub fn stray(token: Node) -> Box<Diagnostic> {
    wording::stray(token.first().text(), token.first().span())
}

impl Frame<'_> {
    fn is_condition(&self) -> bool {
        matches!(self.kind, Kind::Condition | Kind::Guard(_))
    }

    /// Whether `token` belongs to a later stage of this construct.
    fn is_cut_short_by(&self, token: Node) -> bool {
        matches!(
            (&self.kind, token.rule()),
            (Kind::Condition, Rule::ELSE)
                | (Kind::Loop(_), Rule::loop_word | Rule::DONE)
                | (Kind::Subject | Kind::Guard(_), Rule::arm_head)
        )
    }

    pub fn unfinished(&self) -> Box<Diagnostic> {
        let word = self.token.first();
        match &self.kind {
            Kind::Condition => wording::NO_THEN.at(word.span()),
            Kind::Loop(open) => wording::UNFINISHED_LOOP.about(open.next_word(), word.span()),
            Kind::Subject => wording::NO_WITH.about(word.text(), word.span()),
            Kind::Guard(arm) => wording::NO_ARM_BODY.at(arm.token.last().span()),
            Kind::Bound { .. } => wording::NO_IN.at(word.span()),
            _ => wording::unclosed(word.text(), word.span()),
        }
    }
}
