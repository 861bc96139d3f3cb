//! How labelled parameters and arguments are written.

use std::ops::Range;

use super::{Class, Form, NodeId, Slot, Token, View, Writer};
use crate::syntax::ArgumentLabel;

impl Writer<'_> {
    /// The parameter of a `fun` or a `rec`, with its label and default if it has them.
    pub(super) fn parameter(&mut self, function: NodeId, pattern: NodeId) {
        let Some(View::LabelledFun { label, default, .. }) = self.outline.view(function) else {
            self.child(pattern, Slot::ATOM);
            return;
        };
        let Some(default) = default else { return self.labelled_argument(label, pattern) };
        self.label(label, pattern);
        self.punctuation("(").child(pattern, Slot::FREE).space().punctuation("=").space();
        self.child(self.outline.part(function, default), Slot::FREE).punctuation(")");
    }

    pub(super) fn labelled_argument(&mut self, label: ArgumentLabel, argument: NodeId) {
        self.label(label, argument);
        self.child(argument, Slot::ATOM);
    }

    /// `~x:`, or only the `~` in front of a variable of the same name.
    fn label(&mut self, label: ArgumentLabel, next: NodeId) {
        match self.outline.form(next) {
            Some(Form::Var(name) | Form::Binder(name)) if *name == label.name => {
                self.punctuation(if label.optional { "?" } else { "~" });
            }
            _ => self.text(Class::Punctuation, format!("{label}:")),
        }
    }

    pub(super) fn call(&mut self, function: NodeId, arguments: Range<NodeId>, slot: Slot) {
        self.group(slot, |w| {
            // Labels are shared out call by call, so `(f 1) ~x` is not `f 1 ~x`.
            match w.outline.form(function) {
                Some(Form::Construct(_)) => w.enclosed(function),
                _ => _ = w.child(function, Slot::ATOM),
            }
            for (argument, _) in w.shown(arguments) {
                w.token(Token::Fill(2)).child(argument, Slot::ATOM);
            }
        });
    }
}
