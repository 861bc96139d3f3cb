//! How indexing, assignments and loops are written.

use super::{Class, Level, NodeId, Slot, Token, Writer};

impl Writer<'_> {
    pub(super) fn index(&mut self, array: NodeId, index: NodeId) {
        self.before_dot(array);
        self.punctuation(".(").child(index, Slot::FREE).punctuation(")");
    }

    pub(super) fn assignment(
        &mut self,
        symbol: &'static str,
        value: NodeId,
        slot: Slot,
        target: &dyn Fn(&mut Self),
    ) {
        target(self.token(Token::Begin));
        self.space().text(Class::Operator, symbol);
        self.token(Token::Fill(2)).last_operand(value, Level::Assign.before(slot.follow));
        self.token(Token::End);
    }

    /// `while` and `for`.
    pub(super) fn repetition(&mut self, body: NodeId, heading: &dyn Fn(&mut Self)) {
        heading(self.token(Token::Begin));
        self.space().keyword("do").token(Token::Break(2)).child(body, Slot::FREE);
        self.token(Token::Break(0)).keyword("done").token(Token::End);
    }
}
