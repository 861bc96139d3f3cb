//! How the parts that are left out are written.

use super::{Class, Constant, Follow, Form, Level, NodeId, Slot, Token, View, Writer, precedence};
use crate::syntax::print::{literal, outline};

/// A string that is too long still shows this much of its start.
const STRING_START: usize = 40;

impl Writer<'_> {
    pub(super) fn fold(&mut self, id: NodeId) {
        match self.outline.term(id).form() {
            Form::Constant(Constant::String(bytes)) if bytes.len() > STRING_START => {
                self.text(
                    Class::Text,
                    literal::string(&bytes[..whole_characters(bytes, STRING_START)]),
                );
            }
            _ => {}
        }
        self.text(Class::Fold, "…");
    }

    /// `…` for the links left out, on the side of the child where they were.
    pub(super) fn gap(&mut self, id: NodeId, slot: Slot) {
        let (term, child) = (self.outline.term(id), self.outline.children(id).start);
        let link = outline::link(term).filter(|_| self.outline.is_even_gap(id));
        let operands = |symbol| precedence::infix(symbol).unwrap_or(Level::Or).operands();
        let goes_through = |part| link.is_some() && link == term.position_of(part);
        let goes_through_last = link.is_some_and(|link| link + 1 == term.children().len());
        self.group(slot, |w| match term.view() {
            View::Operator { operator, left, .. } if goes_through(left) => {
                w.child(child, operands(operator.symbol()).0.before(Follow::Operator));
                w.space().text(Class::Operator, operator.symbol());
                w.token(Token::Fill(0)).text(Class::Fold, "…");
            }
            View::Apply { function, .. } if goes_through(function) => {
                w.child(child, Level::Apply.before(Follow::Operator));
                w.token(Token::Fill(2)).text(Class::Fold, "…");
            }
            _ if goes_through_last && precedence::is_sequential(term.form()) => {
                w.text(Class::Fold, "…");
                w.separator_after(id);
                w.token(Token::Break(0)).rest(child, slot);
            }
            // Bare, the three parts would read as three arguments or operands of what is around.
            _ if slot.level > Level::Element => {
                _ = w.punctuation("(").around(child).punctuation(")")
            }
            _ => _ = w.around(child),
        });
    }

    fn around(&mut self, child: NodeId) -> &mut Self {
        self.text(Class::Fold, "…");
        self.token(Token::Fill(0)).child(child, Slot::ATOM);
        self.space().text(Class::Fold, "…");
        self
    }

    /// What ends the last link of a gap in a sequence. Without it, `… e` would read as a call.
    fn separator_after(&mut self, gap: NodeId) {
        let links = self.outline.links(gap);
        let last = self.outline.term(gap).at(&links[..links.len().saturating_sub(1)]);
        match last.map(|last| last.form()) {
            Some(Form::Sequence) => self.punctuation(";"),
            Some(Form::Let { top: false, .. }) => self.space().keyword("in"),
            _ => self.space().punctuation(";;"),
        };
    }
}

/// The nearest place at or just before `end` that does not cut a character of UTF-8 in two.
fn whole_characters(bytes: &[u8], end: usize) -> usize {
    (end - 3..=end).rfind(|&at| bytes[at] & 0xc0 != 0x80).unwrap_or(end)
}
