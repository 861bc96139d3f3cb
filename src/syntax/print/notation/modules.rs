//! How functors and their applications are written. The values that pass between the two are
//! children of these nodes, but are written only as the names of their modules.

use super::{Class, NodeId, Slot, Token, Writer};
use crate::syntax::Instance;

impl Writer<'_> {
    pub(super) fn functor(&mut self, heading: &str, body: NodeId) {
        self.token(Token::Begin)
            .keyword("functor")
            .space()
            .text(Class::Punctuation, heading.to_string());
        self.space().punctuation("->").space().keyword("struct");
        self.token(Token::Break(2)).child(body, Slot::FREE);
        self.token(Token::Break(0)).keyword("end").token(Token::End);
    }

    pub(super) fn instance(
        &mut self,
        written: &Instance,
        functor: NodeId,
        rest: NodeId,
        slot: Slot,
    ) {
        self.group(slot, |w| {
            if !written.top {
                w.keyword("let").space();
            }
            if written.name.is_empty() {
                w.keyword(if written.top { "include" } else { "open" });
            } else {
                w.keyword("module").space().text(Class::Variable, written.name.clone());
                w.space().punctuation("=");
            }
            w.space().child(functor, Slot::ATOM).space();
            w.text(Class::Punctuation, written.arguments.clone());
            match written.top {
                true => w.next_phrase(rest),
                false => w.space().keyword("in").token(Token::Break(0)).rest(rest, slot),
            }
        });
    }
}
