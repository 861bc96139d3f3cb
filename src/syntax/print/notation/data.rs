//! How data is written, in expressions and in patterns: tuples, constructors, lists and records.

use std::borrow::Cow;
use std::ops::Range;

use super::{Class, Constant, Follow, Form, Level, NodeId, Slot, Token, View, Writer};
use crate::syntax::Fields;

impl Writer<'_> {
    pub(super) fn tuple(&mut self, parts: Range<NodeId>) {
        self.punctuation("(").token(Token::Begin);
        for (part, last) in self.shown(parts) {
            if last {
                self.child(part, Level::Or.before(Follow::Nothing));
            } else {
                self.child(part, Level::Or.before(Follow::Operator));
                self.punctuation(",").token(Token::Fill(0));
            }
        }
        self.token(Token::End).punctuation(")");
    }

    pub(super) fn alternatives(&mut self, patterns: Range<NodeId>) {
        self.token(Token::Begin);
        for (pattern, last) in self.shown(patterns) {
            self.child(pattern, Level::Or.before(Follow::Operator));
            if !last {
                self.token(Token::Fill(0)).punctuation("|").space();
            }
        }
        self.token(Token::End);
    }

    pub(super) fn construction(&mut self, name: Cow<'static, str>, argument: Option<NodeId>) {
        self.token(Token::Begin).text(Class::Constructor, name);
        if let Some(argument) = argument {
            self.token(Token::Fill(2)).child(argument, Slot::ATOM);
        }
        self.token(Token::End);
    }

    /// The cells of a list, gaps included, and then whatever ends it.
    fn spine(&self, mut id: NodeId) -> (Vec<NodeId>, NodeId) {
        let is_cell = |id| matches!(self.outline.term(id).form(), Form::Cons { .. });
        let tail_of = |id| match self.outline.view(id) {
            Some(View::Cons { tail, .. }) => Some(self.outline.part(id, tail)),
            None if is_cell(id) && self.outline.is_even_gap(id) => {
                self.outline.children(id).next().filter(|&after| is_cell(after))
            }
            _ => None,
        };
        let mut cells = Vec::new();
        while let Some(tail) = tail_of(id) {
            cells.push(id);
            id = tail;
        }
        (cells, id)
    }

    /// How many cells are written with `::`. The rest of a list is written in brackets when it
    /// ends in `[]`, and either is a value or was written so.
    pub(super) fn cells_before_bracket(&self, id: NodeId) -> usize {
        let (cells, end) = self.spine(id);
        let term = |id| self.outline.term(id);
        let bracketed = |id| matches!(term(id).form(), Form::Cons { bracketed: true });
        let closed = match term(end).form() {
            Form::Nil => true,
            Form::Cons { bracketed } => *bracketed || term(end).is_value(),
            _ => false,
        };
        let values = cells.iter().rev().take_while(|&&cell| term(cell).is_value()).count();
        let written = cells.iter().rev().take_while(|&&cell| bracketed(cell)).count();
        cells.len() - if closed { values.max(written) } else { 0 }
    }

    pub(super) fn list(&mut self, id: NodeId, slot: Slot) {
        let ((cells, end), consed) = (self.spine(id), self.cells_before_bracket(id));
        if consed == 0 {
            return self.brackets(&cells, end);
        }
        self.token(Token::Begin);
        for &cell in &cells[..consed] {
            if cell != id {
                self.token(Token::Open(cell as u32));
            }
            self.head(cell, Level::Add.before(Follow::Operator));
            self.space().text(Class::Operator, "::");
            self.token(Token::Fill(0));
        }
        let tail = cells.get(consed).copied().unwrap_or(end);
        self.last_operand(tail, Level::Cons.before(slot.follow));
        self.close_all(&cells[1..consed]).token(Token::End);
    }

    fn brackets(&mut self, cells: &[NodeId], end: NodeId) {
        let complete = matches!(self.outline.form(end), Some(Form::Nil));
        self.punctuation("[").token(Token::Begin);
        for (count, &cell) in cells.iter().enumerate() {
            if count > 0 {
                self.punctuation(";").token(Token::Fill(0)).open_fragment(cell);
            }
            let last = complete && count + 1 == cells.len();
            self.head(cell, element(last));
        }
        if complete {
            self.open_fragment(end).close_all(&[end]);
        } else {
            self.fragments[end] = true;
            self.punctuation(";").token(Token::Fill(0)).child(end, Slot::FREE);
        }
        self.close_all(&cells[1..]).token(Token::End).punctuation("]");
    }

    fn head(&mut self, cell: NodeId, slot: Slot) {
        match self.outline.view(cell) {
            Some(View::Cons { head, .. }) => _ = self.child(self.outline.part(cell, head), slot),
            _ => self.text(Class::Fold, "…"),
        }
    }

    pub(super) fn record(
        &mut self,
        copied: Option<NodeId>,
        fields: &Fields,
        values: Range<NodeId>,
    ) {
        self.punctuation("{").token(Token::Begin);
        if let Some(record) = copied {
            self.child(record, Slot::ATOM).space().keyword("with").token(Token::Fill(0));
        }
        for (value, last) in self.shown(values.clone()) {
            let name = fields.names[value - values.start];
            self.token(Token::Begin).text(Class::Punctuation, name.text());
            self.space().punctuation("=").token(Token::Break(2));
            self.child(value, element(last)).token(Token::End);
            if !last || fields.open {
                self.punctuation(";").token(Token::Fill(0));
            }
        }
        if fields.open {
            self.punctuation("_");
        }
        self.token(Token::End).punctuation("}");
    }

    /// An array, a map or a set.
    pub(super) fn elements(
        &mut self,
        open: &'static str,
        parts: Range<NodeId>,
        close: &'static str,
    ) {
        self.punctuation(open).token(Token::Begin);
        for (part, last) in self.shown(parts) {
            self.child(part, element(last));
            if !last {
                self.punctuation(";").token(Token::Fill(0));
            }
        }
        self.token(Token::End).punctuation(close);
    }

    pub(super) fn field(&mut self, record: NodeId, name: Cow<'static, str>) {
        self.before_dot(record);
        self.punctuation(".").text(Class::Punctuation, name);
    }

    pub(super) fn before_dot(&mut self, record: NodeId) {
        let last = match self.outline.view(record) {
            Some(View::Deref { reference }) => self.outline.part(record, reference),
            _ => record,
        };
        match self.outline.form(last) {
            // `1.x` would start a float, and `A.x` would name a module. So would `!1.x` and `!A.x`.
            Some(Form::Constant(Constant::Int(_) | Constant::Float(_)) | Form::Construct(_)) => {
                self.enclosed(record);
            }
            _ => _ = self.child(record, Slot::ATOM),
        }
    }
}

/// The place of a list's element or a record's field.
fn element(last: bool) -> Slot {
    Level::Element.before(if last { Follow::Nothing } else { Follow::Semicolon })
}
