//! The notation of state that has a shape of its own: loops, and `<-`.

use super::frame::{Frame, Kind, Level};
use super::parser::Parser;
use super::pattern::Place;
use super::reduce::stray;
use super::tree::{Node, Rule};
use crate::syntax::ast::{ExprId, ExprKind, PatternId, PatternKind};
use crate::syntax::wording::{self, Fallible};

/// A loop with the expressions that are finished: a guard, or one or two bounds.
pub struct OpenLoop {
    /// A `while` has none.
    counter: Option<PatternId>,
    downwards: bool,
    parts: Vec<ExprId>,
}

impl OpenLoop {
    /// The word that ends the expression being read.
    pub fn next_word(&self) -> &'static str {
        match self.parts.len() + usize::from(self.counter.is_none()) {
            0 => "to",
            1 => "do",
            _ => "done",
        }
    }

    pub fn finish(&self, body: ExprId) -> Option<ExprKind> {
        match (self.counter, &self.parts[..]) {
            (None, &[guard]) => Some(ExprKind::While { guard, body }),
            (Some(counter), &[first, last]) => {
                Some(ExprKind::For { counter, first, last, downwards: self.downwards, body })
            }
            _ => None,
        }
    }
}

impl<'a> Parser<'a> {
    pub fn open_loop(&mut self, token: Node<'a>) -> Fallible<()> {
        let written = token.child(Rule::pattern);
        let counter = written.map(|it| self.pattern(it, Place::Elsewhere)).transpose()?;
        if let Some(pattern) = counter.map(|counter| self.ast.bare_pattern(counter))
            && !matches!(pattern.kind, PatternKind::Binder(_) | PatternKind::Wildcard)
        {
            return Err(wording::LOOP_COUNTER.at(pattern.span.clone()));
        }
        let open = OpenLoop { counter, downwards: false, parts: Vec::new() };
        self.push(Kind::Loop(open), Level::Enclosed, token);
        Ok(())
    }

    /// Reads `to`, `downto`, `do` or `done`, and gives the loop if that ends it.
    pub fn continue_loop(&mut self, last: ExprId, token: Node<'a>) -> Fallible<Option<ExprId>> {
        let word = if token.text() == "downto" { "to" } else { token.text() };
        let waits = |it: &Frame| matches!(&it.kind, Kind::Loop(open) if open.next_word() == word);
        let (mut frame, last) = self.reduce_to(last, token, &waits)?;
        let Kind::Loop(open) = &mut frame.kind else { return Err(stray(token)) };
        if let Some(whole) = open.finish(last) {
            return Ok(Some(self.ast.add_expression(whole, frame.start..token.end())));
        }
        open.downwards |= token.text() == "downto";
        open.parts.push(last);
        self.frames.push(frame);
        Ok(None)
    }

    /// `<-` takes only the operand straight before it, whatever operators are waiting.
    pub fn open_set(&mut self, target: ExprId, token: Node<'a>) -> Fallible<()> {
        let is_argument = self.frames.last().is_some_and(|it| it.level >= Level::Application);
        match self.ast[target].kind {
            ExprKind::Field { .. } | ExprKind::Element { .. } | ExprKind::Variable(_)
                if !is_argument => {}
            ExprKind::Index { .. } => return Err(wording::SET_STRING.at(token.span())),
            _ => return Err(wording::SET_TARGET.at(token.span())),
        }
        self.push_after(target, Kind::Set { target }, Level::Assignment, token);
        Ok(())
    }
}
