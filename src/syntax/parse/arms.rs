//! The arms of `match`, `try` and `function`.

use super::expression::starts_argument;
use super::frame::{Frame, Kind, Level};
use super::parser::Parser;
use super::pattern::Place;
use super::reduce::stray;
use super::tree::{Node, Rule};
use crate::syntax::Slip;
use crate::syntax::ast::{Arm, ExprId, ExprKind, PatternId};
use crate::syntax::wording::{self, Fallible};

/// A construct with arms, and those that are finished.
pub struct Cases {
    head: Head,
    arms: Vec<Arm>,
}

enum Head {
    Match { subject: ExprId },
    Try { body: ExprId },
    Function,
}

/// An arm whose pattern has been read.
pub struct OpenArm<'a> {
    cases: Cases,
    /// The token with the pattern.
    pub token: Node<'a>,
    pattern: PatternId,
}

impl Cases {
    pub fn of_function() -> Cases {
        Cases { head: Head::Function, arms: Vec::new() }
    }

    pub fn finish(self) -> ExprKind {
        match self.head {
            Head::Match { subject } => ExprKind::Match { subject, arms: self.arms },
            Head::Try { body } => ExprKind::Try { body, arms: self.arms },
            Head::Function => ExprKind::Function(self.arms),
        }
    }
}

impl OpenArm<'_> {
    pub fn close(mut self, guard: Option<ExprId>, body: ExprId) -> Cases {
        self.cases.arms.push(Arm { pattern: self.pattern, guard, body });
        self.cases
    }
}

fn is_arm(frame: &Frame) -> bool {
    matches!(frame.kind, Kind::Arm { .. })
}

fn is_guard(frame: &Frame) -> bool {
    matches!(frame.kind, Kind::Guard(_))
}

impl<'a> Parser<'a> {
    /// Reads the pattern in `token`. `opener` is the token that started the whole construct.
    pub fn open_arm(&mut self, cases: Cases, opener: Node<'a>, token: Node<'a>) -> Fallible<()> {
        let place = match cases.head {
            Head::Match { .. } => Place::MatchArm,
            Head::Try { .. } | Head::Function => Place::Elsewhere,
        };
        let pattern = self.pattern(token.child(Rule::pattern).unwrap_or(token), place)?;
        let arm = Box::new(OpenArm { cases, token, pattern });
        match token.child(Rule::WHEN) {
            Some(_) => self.push(Kind::Guard(arm), Level::Enclosed, opener),
            None => self.push(Kind::Arm { arm, guard: None }, Level::Body, opener),
        }
        Ok(())
    }

    pub fn first_arm(&mut self, subject: ExprId, token: Node<'a>) -> Fallible<()> {
        let is_subject = |frame: &Frame| matches!(frame.kind, Kind::Subject);
        let (frame, subject) = self.reduce_to(subject, token, &is_subject)?;
        let head = match frame.token.rule() {
            Rule::TRY => Head::Try { body: subject },
            _ => Head::Match { subject },
        };
        self.open_arm(Cases { head, arms: Vec::new() }, frame.token, token)
    }

    pub fn next_arm(&mut self, body: ExprId, token: Node<'a>) -> Fallible<()> {
        let (frame, body) = self.reduce_to(body, token, &is_arm)?;
        let Kind::Arm { arm, guard } = frame.kind else { return Err(stray(token)) };
        // An arm indented further than the outer arm was meant for the inner match.
        if frame.outer_arm.is_some_and(|outer| !token.starts_line() || token.is_level_with(outer)) {
            let word = frame.token.first();
            self.notes
                .add(Slip::NestedMatch, wording::NESTED_MATCH.about(word.text(), word.span()));
        }
        self.open_arm(arm.close(guard, body), frame.token, token)
    }

    pub fn end_guard(&mut self, guard: ExprId, arrow: Node<'a>) -> Fallible<()> {
        self.watch_for_missing_bar(arrow)?;
        let (frame, guard) = self.reduce_to(guard, arrow, &is_guard)?;
        let Kind::Guard(arm) = frame.kind else { return Err(stray(arrow)) };
        self.push(Kind::Arm { arm, guard: Some(guard) }, Level::Body, frame.token);
        Ok(())
    }

    /// An arrow in an arm's body, with no guard open, belongs to an arm that has lost its `|`.
    fn watch_for_missing_bar(&self, arrow: Node) -> Fallible<()> {
        let mut outwards = self.frames.iter().rev().take_while(|it| it.level > Level::Enclosed);
        let enclosing = || self.frames.iter().rfind(|frame| frame.level == Level::Enclosed);
        if outwards.any(is_arm) && !enclosing().is_some_and(is_guard) {
            let first = self.tokens[..self.position].iter().rfind(|token| token.starts_line());
            let first = first.filter(|token| starts_argument(**token)).unwrap_or(&arrow);
            return Err(wording::NO_BAR.at(first.span()));
        }
        Ok(())
    }
}
