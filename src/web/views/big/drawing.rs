//! The lines of a big-step derivation that are on show.

use yew::prelude::*;

use super::{Big, Message};
use crate::explain::derivation::DerivationLine;
use crate::semantics::big::{Derivation, Verdict};
use crate::share::Options;
use crate::web::handle::SessionHandle;
use crate::web::views::derivation::{Claim, Clicks, claims, frame};
use crate::web::widgets::code::small_look;

pub struct Drawing<'a> {
    pub big: &'a Big,
    pub derivation: &'a Derivation,
    pub handle: &'a SessionHandle,
    pub send: &'a Callback<Message>,
}

impl Drawing<'_> {
    pub fn draw(&self) -> Html {
        let is_tree = self.handle.options().proof;
        let moment = self.big.moment.unwrap_or(usize::MAX);
        let is_shown = |line: &&DerivationLine| {
            line.appears <= moment && is_drawn(line, self.derivation, self.handle.options())
        };
        let shown = self.big.lines.iter().filter(is_shown);
        let shown = shown.map(|line| self.claim(line, line.concluded <= moment)).collect();
        let clicks = Clicks {
            toggle: self.send.reform(Message::Toggle),
            select: self.send.reform(Message::Select),
        };
        let derivation = frame(is_tree, claims(shown, is_tree, &clicks));
        Html::from_iter([self.toolbar(), derivation, self.footer(), self.sheet()])
    }

    pub fn on(&self, message: Message) -> Callback<MouseEvent> {
        self.send.reform(move |_| message)
    }

    fn claim(&self, line: &DerivationLine, is_concluded: bool) -> Claim {
        let mut claim = Claim::at(line);
        claim.parts = line.parts(self.derivation, small_look(self.handle), is_concluded);
        claim.is_newest = self.big.newest().is_some_and(|newest| newest.appears == line.appears);
        claim.is_selected = self.big.selected == line.judgement();
        claim.is_concluded = is_concluded;
        if let Some(id) = line.judgement().filter(|_| is_concluded) {
            claim.rule = line.rule(self.derivation);
            claim.has_no_rule = matches!(self.derivation.judgement(id).verdict, Verdict::NoRule);
        }
        claim
    }
}

/// A list has every line. A proof tree leaves out equations, and on request the axioms above its root.
pub fn is_drawn(line: &DerivationLine, derivation: &Derivation, options: &Options) -> bool {
    let is_hidden = options.hide_axioms && line.depth > 0 && line.is_axiom(derivation);
    !options.proof || (line.is_in_tree() && !is_hidden)
}
