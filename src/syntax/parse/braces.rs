//! The two uses of braces: records, and the substitution `e{v/x}`.

use super::expression::Held;
use super::frame::{Frame, Kind};
use super::infix::split_sign;
use super::parser::Parser;
use super::reduce::stray;
use super::tree::{Node, Rule};
use crate::syntax::ast::{Annotation, ExprId, ExprKind, Field, Path};
use crate::syntax::wording::{self, Fallible};

/// A record with the fields that are finished.
#[derive(Default)]
pub struct OpenRecord {
    base: Option<ExprId>,
    fields: Vec<Field<ExprId>>,
    /// The field whose value is being read. There is none before the `with` of `{ r with … }`.
    label: Option<(Path, Option<Annotation>)>,
}

impl OpenRecord {
    pub fn has_label(&self) -> bool {
        self.label.is_some()
    }

    /// Whether `token` is the name of the latest field, read again as its value.
    pub fn is_pun(&self, token: Node) -> bool {
        self.label.as_ref().is_some_and(|(name, _)| name.span == token.span())
    }

    pub fn add(&mut self, value: ExprId) {
        let field = self.label.take().map(|(name, annotation)| Field { name, annotation, value });
        self.fields.extend(field);
    }

    /// The record, unless the braces held no field.
    pub fn finish(mut self, last: ExprId) -> Option<ExprKind> {
        self.add(last);
        (!self.fields.is_empty())
            .then_some(ExprKind::Record { base: self.base, fields: self.fields })
    }
}

/// `=`, or `=-` as in `{x=-1}`.
fn is_equals(token: Node) -> bool {
    split_sign(token.text()).map_or(token.text(), |(operator, _)| operator) == "="
}

/// Whether these tokens start with a field of a record.
fn starts_field(tokens: &[Node]) -> bool {
    matches!(tokens, [label, next, ..] if label.is(Rule::variable)
        && (is_equals(*next) || matches!(next.text(), ";" | "}") || next.is(Rule::annotation)))
}

impl<'a> Parser<'a> {
    /// The index of the `/`, if the token at `index` follows an operand and opens a substitution.
    /// `f {a = b/x}` could be either. It is a record if a space comes first or `a` is a field.
    pub fn substitution_at(&self, index: usize) -> Option<usize> {
        let slash = self.lookahead.slash(index)?;
        let inside = &self.tokens[index + 1..];
        let record = starts_field(inside)
            && (self.tokens[index].sides().0.ends_with([' ', '\n'])
                || self.notation.fields.contains(inside[0].path().name));
        (!record).then_some(slash)
    }

    /// Whether the token just read is the `/` of a substitution.
    pub fn ends_substitution(&self) -> bool {
        let is_brace = |it: &&Frame| matches!(it.kind, Kind::Record(_) | Kind::Substitution { .. });
        let ends = |frame: &Frame| match frame.kind {
            Kind::Substitution { slash, .. } => slash + 1 == self.position,
            _ => false,
        };
        // Only a `/x}` is worth a search, and the search stops at the brace that it closes.
        self.peek(1).is_some_and(|closer| closer.text() == "}")
            && self.frames.iter().rfind(is_brace).is_some_and(ends)
    }

    pub fn substitute(&mut self, value: ExprId, slash: Node<'a>) -> Held {
        let is_substitution = |frame: &Frame| matches!(frame.kind, Kind::Substitution { .. });
        let (frame, value) = self.reduce_to(value, slash, &is_substitution)?;
        let Kind::Substitution { body, .. } = frame.kind else { return Err(stray(slash)) };
        let (name, closer) = (self.tokens[self.position], self.tokens[self.position + 1]);
        self.position += 2;
        let substitution = ExprKind::Substitute { body, value, name: self.binder(name)? };
        Ok(Some(self.ast.add_expression(substitution, frame.start..closer.end())))
    }

    pub fn open_record(&mut self, token: Node<'a>) -> Fallible<()> {
        self.push_bracket(token.start(), Kind::Record(Box::default()), token)?;
        if starts_field(&self.tokens[self.position..]) { self.label() } else { Ok(()) }
    }

    pub fn with_fields(&mut self, base: ExprId, token: Node<'a>) -> Fallible<()> {
        let (frame, base) = self.reduce_to(base, token, &|frame| match &frame.kind {
            Kind::Record(record) => !record.has_label(),
            kind => matches!(kind, Kind::Subject),
        })?;
        // `match e with x = …` looks like the start of a record's fields to the grammar.
        if let Kind::Subject = frame.kind {
            return Err(wording::NO_ARROW.at(self.peek(1).unwrap_or(token).span()));
        }
        let record = OpenRecord { base: Some(base), ..OpenRecord::default() };
        self.push_bracket(frame.start, Kind::Record(record.into()), frame.token)?;
        self.label()
    }

    /// Reads a field's `name =`. If the name stands alone, it is left to be read as the value.
    pub fn label(&mut self) -> Fallible<()> {
        let Some(label) = self.peek(0) else { return Ok(()) };
        if !starts_field(&self.tokens[self.position..]) {
            // Let the grammar's own complaint about either token come first.
            self.skip(2)?;
            return Err(wording::NO_FIELD.at(label.first().span()));
        }
        let annotation = self.peek(1).filter(|next| next.is(Rule::annotation));
        let before_equals = 1 + usize::from(annotation.is_some());
        match self.peek(before_equals).filter(|&next| is_equals(next)) {
            Some(_) => self.skip(before_equals + 1)?,
            None if annotation.is_some() => {
                self.skip(2)?;
                return Err(wording::NO_FIELD.at(label.span()));
            }
            None => {}
        }
        let annotation = annotation.map(|node| self.annotation(node)).transpose()?;
        if let Some(Kind::Record(record)) = self.innermost_mut() {
            record.label = Some((label.path(), annotation));
        }
        let equals = self.tokens[self.position - 1];
        if let Some((_, sign)) = split_sign(equals.text()) {
            self.sign(sign, equals);
        }
        Ok(())
    }
}
