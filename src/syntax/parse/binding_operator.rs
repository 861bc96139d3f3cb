//! `let* p = e1 in e2` is notation for `( let* ) e1 (fun p -> e2)`, and `and*` pairs two bindings.

use super::frame::{Frame, Kind, Level, Operand};
use super::reader::Reader;
use super::tree::{Node, Rule};
use crate::syntax::{Form, Language, Term};

impl Frame<'_> {
    pub fn has_operator(&self) -> bool {
        self.token.first().is(Rule::let_operator)
    }
}

impl<'a> Reader<'a> {
    /// Leaves the pattern so far, and `( and* ) e1`, as the parts of the innermost frame.
    pub fn and_operator(&mut self, bound: Term, operator: Node) {
        let (pattern, bound) = self.take_binding(bound);
        self.add(pattern);
        self.add(Term::apply(self.named(operator.text()), bound));
    }

    /// Turns the innermost frame into the call, and opens the function that is its last argument.
    pub fn let_operator(&mut self, bound: Operand, operator: Node<'a>) {
        self.require(Language::Ocaml, "A binding operator", operator.span());
        let (pattern, term) = self.take_binding(bound.term);
        let call = Operand::new(Term::apply(self.named(operator.text()), term), bound.span);
        self.advance(call, Kind::Node(Form::Apply), Level::Body);
        self.push(Kind::Parameters { named: false }, Level::Body, operator, None);
        self.scope.bind(pattern.free_names());
        self.add(pattern);
    }

    /// All the bindings so far as one pattern and one expression.
    fn take_binding(&mut self, last: Term) -> (Term, Term) {
        let parts = self.frames.last_mut().map(|frame| std::mem::take(&mut frame.parts));
        match &parts.unwrap_or_default()[..] {
            [earlier, call, pattern] => {
                let pair = Term::new(Form::Tuple, [earlier.clone(), pattern.clone()]);
                (pair, Term::apply(call.clone(), last))
            }
            [pattern] => (pattern.clone(), last),
            _ => (Term::leaf(Form::Wildcard), last),
        }
    }
}
