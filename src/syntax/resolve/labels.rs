//! Which calls may involve labels. OCaml knows from types, and here the function's name tells.

use super::{Referent, Resolver};
use crate::syntax::ast::{Argument, Binding, ExprId, ExprKind, Parameter, PatternKind, Signature};

impl Resolver<'_> {
    /// Notes the name if the binding's function has labels, or is made from one that has.
    pub(super) fn watch_for_labels(&mut self, binding: &Binding) {
        let PatternKind::Binder(name) = self.ast.bare_pattern(binding.pattern).kind else { return };
        let (mut signature, mut body) = (&binding.signature, binding.value);
        let found = loop {
            match &self.ast.bare_expression(body).kind {
                _ if has_labels(signature) => break true,
                ExprKind::Fun { signature: inner, body: rest } => {
                    (signature, body) = (inner, *rest)
                }
                ExprKind::Apply { function, .. } => break self.names_labelled(*function),
                _ => break self.names_labelled(body),
            }
        };
        if found {
            self.declarations.note_labels(name);
        }
    }

    fn names_labelled(&self, function: ExprId) -> bool {
        match &self.ast.bare_expression(function).kind {
            ExprKind::Variable(path) => self.declarations.has_labels(path.name),
            ExprKind::Fun { signature, .. } => has_labels(signature),
            _ => false,
        }
    }

    /// Whether a call is to keep all its arguments in one node. Every name is resolved by now.
    pub(super) fn is_labelled_call(&self, function: ExprId, arguments: &[Argument]) -> bool {
        let head = self.ast.bare_expression(function);
        let has_labels = || match (&head.kind, self.resolution.referent(&head.span)) {
            (ExprKind::Variable(_), Some(Referent::Library(library))) => library.has_labels(),
            _ => self.names_labelled(function),
        };
        arguments.iter().any(|it| it.label.is_some()) || (arguments.len() > 1 && has_labels())
    }
}

fn has_labels(signature: &Signature) -> bool {
    signature.parameters.iter().any(|parameter| matches!(parameter, Parameter::Labelled { .. }))
}
