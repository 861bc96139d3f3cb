//! The two uses of braces: records, and the substitution `e{v/x}`.

use std::ops::Range;

use super::expression::Held;
use super::frame::{Frame, Kind, Operand};
use super::infix::split_sign;
use super::reader::Reader;
use super::scope::last_name;
use super::tree::{Node, Rule};
use super::wording::{self, Fallible};
use crate::limits::REBOUND_NODES;
use crate::syntax::{Children, Form, Language, Name, NameSet, Term};

/// `=`, or `=-` as in `{x=-1}`.
fn is_equals(token: Node) -> bool {
    split_sign(token.text()).map_or(token.text(), |(operator, _)| operator) == "="
}

/// Whether these tokens start with a field of a record.
fn starts_field(tokens: &[Node]) -> bool {
    matches!(tokens, [label, next, ..] if label.is(Rule::variable)
        && (is_equals(*next) || matches!(next.text(), ";" | "}") || next.is(Rule::annotation)))
}

impl<'a> Reader<'a> {
    /// The index of the `/`, if the token at `index` follows an operand and opens a substitution.
    /// `f {a = b/x}` could be either. It is a record if a space comes first or `a` is a field.
    pub fn substitution_at(&self, index: usize) -> Option<usize> {
        let slash = self.foresight.slash(index)?;
        let inside = &self.tokens[index + 1..];
        let record = starts_field(inside)
            && (self.tokens[index].sides().0.ends_with([' ', '\n'])
                || self.declarations.has(Name::new(inside[0].text())));
        (!record).then_some(slash)
    }

    /// Whether the token just read is the `/` of a substitution.
    pub fn ends_substitution(&self) -> bool {
        let ends = |frame: &Frame| matches!(frame.kind, Kind::Substitution { slash } if slash + 1 == self.position);
        // Only a `/x}` is worth a search, and the search stops at the brace that it closes.
        self.peek(1).is_some_and(|closer| closer.text() == "}")
            && self.frames.iter().rfind(|f| f.is_brace()).is_some_and(ends)
    }

    pub fn substitute(&mut self, value: Operand, slash: Node<'a>) -> Held {
        let value =
            self.reduce_to(value, slash, |f| matches!(f.kind, Kind::Substitution { .. }))?;
        let (name, closer) = (self.tokens[self.position], self.tokens[self.position + 1]);
        self.position += 2;
        let binder = self.binder(name)?;
        if let (Some(frame), &Form::Binder(name)) = (self.frames.last_mut(), binder.form()) {
            let rebound = self.scope.bind_late(name, &frame.parts[0]);
            if let Some(rebound) = rebound {
                self.rebound_nodes += rebound.size();
                frame.parts[0] = rebound;
            }
        }
        if self.rebound_nodes > REBOUND_NODES {
            return Err(wording::REBOUND.about(name.text(), name.span()));
        }
        self.add(value.term);
        self.pop(Operand::new(binder, closer.span())).map(Some)
    }

    pub fn open_record(&mut self, token: Node<'a>) -> Fallible<()> {
        self.push_bracket(Kind::Record { labels: Vec::new(), seen: NameSet::EMPTY }, token, None)?;
        self.require(Language::Ocaml, "A record", token.span());
        if starts_field(&self.tokens[self.position..]) { self.label() } else { Ok(()) }
    }

    pub fn with_fields(&mut self, record: Operand, token: Node<'a>) -> Fallible<()> {
        let record = self.reduce_to(record, token, |frame| match &frame.kind {
            Kind::Record { labels, .. } => labels.is_empty(),
            kind => matches!(kind, Kind::Subject),
        })?;
        if let (Some(Kind::Subject), Some(next)) = (self.innermost(), self.peek(1)) {
            return Err(wording::NO_ARROW.at(next.span()));
        }
        self.add(record.term);
        self.label()
    }

    /// Reads a field's `name =`. If the name stands alone, it is left to be read as the value.
    pub fn label(&mut self) -> Fallible<()> {
        let Some(label) = self.peek(0) else { return Ok(()) };
        if !starts_field(&self.tokens[self.position..]) {
            // Let the grammar's own complaint about either token come first.
            (0..2).try_for_each(|_| self.next().map(drop))?;
            return Err(wording::NO_FIELD.at(label.first().span()));
        }
        let name = Name::new(last_name(label.text()));
        if let Some(Frame { kind: Kind::Record { labels, seen }, .. }) = self.frames.last_mut() {
            if seen.contains(name) {
                return Err(wording::FIELD_TWICE.about(label.text(), label.span()));
            }
            labels.push(name);
            seen.insert(name);
        }
        let annotated = self.peek(1).is_some_and(|next| next.is(Rule::annotation));
        match self.peek(1 + usize::from(annotated)) {
            Some(equals) if is_equals(equals) => {
                (0..2 + usize::from(annotated)).try_for_each(|_| self.next().map(drop))?;
                if let Some((_, sign)) = split_sign(equals.text()) {
                    self.sign(sign, equals);
                }
            }
            _ if annotated => {
                (0..2).try_for_each(|_| self.next().map(drop))?;
                return Err(wording::NO_FIELD.at(label.span()));
            }
            _ => {}
        }
        Ok(())
    }

    /// `{ x = 1, y = 2 }` is legal, but not what was meant unless `y` is a variable.
    pub fn watch_for_comma_between_fields(&self, comma: Node) -> Fallible<()> {
        if matches!(self.innermost(), Some(Kind::Record { labels, .. }) if !labels.is_empty())
            && let [label, equals, ..] = self.tokens[self.position..]
            && label.is(Rule::variable)
            && is_equals(equals)
            && self.declarations.has(Name::new(label.text()))
            && !self.scope.binds(Name::new(label.text()))
        {
            return Err(wording::FIELD_SEPARATOR.about(",", comma.span()));
        }
        Ok(())
    }

    pub fn record(
        &self,
        labels: Vec<Name>,
        mut parts: Children,
        at: Range<usize>,
    ) -> Fallible<Term> {
        if labels.is_empty() {
            return Err(wording::BRACES.at(at));
        }
        let form = if parts.len() > labels.len() { Form::RecordWith } else { Form::Record };
        let fields = self.declarations.arrange(labels, &mut parts, false);
        Ok(Term::from_parts(form(fields), parts))
    }
}

impl Frame<'_> {
    fn is_brace(&self) -> bool {
        matches!(self.kind, Kind::Record { .. } | Kind::Substitution { .. })
    }
}
