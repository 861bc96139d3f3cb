//! `let`, in all its forms, and the parameters of a function.

use super::frame::{Frame, Kind, Level};
use super::parser::Parser;
use super::pattern::Place;
use super::reduce::stray;
use super::tree::{Node, Rule};
use crate::syntax::ast::{
    Binding, Definition, ExprId, ExprKind, Ident, Parameter, PatternId, Signature,
};
use crate::syntax::wording::{self, Fallible};

/// A `let` with the bindings that are finished.
pub struct OpenLet {
    pub definition: Definition,
    /// For `let* … and* …`, the operator of each binding. A plain `let` has none.
    pub operators: Vec<Ident>,
}

impl OpenLet {
    pub fn finish(self, body: ExprId) -> ExprKind {
        if self.operators.is_empty() {
            return ExprKind::Let { definition: self.definition, body };
        }
        let bindings = self.operators.into_iter().zip(self.definition.bindings).collect();
        ExprKind::LetOperator { bindings, body }
    }
}

impl Frame<'_> {
    pub fn is_bound(&self) -> bool {
        matches!(self.kind, Kind::Bound { .. })
    }

    /// The `let` that it waits in, with `value` as the expression of the latest binding.
    pub fn close_binding(self, value: ExprId) -> Option<Box<OpenLet>> {
        let Kind::Bound { mut group, pattern, signature } = self.kind else { return None };
        group.definition.bindings.push(Binding { pattern, signature, value });
        Some(group)
    }
}

impl<'a> Parser<'a> {
    pub fn open_let(&mut self, token: Node<'a>) -> Fallible<()> {
        let (keyword, recursive) = (token.first().span(), token.child(Rule::REC).map(Node::span));
        let definition = Definition { keyword, recursive, bindings: Vec::new() };
        self.open_binding(Box::new(OpenLet { definition, operators: Vec::new() }), token, token)
    }

    pub fn next_binding(&mut self, value: ExprId, token: Node<'a>) -> Fallible<()> {
        let (frame, value) = self.reduce_to(value, token, &|frame| frame.is_bound())?;
        let opener = frame.token;
        if opener.first().is(Rule::let_operator) != token.first().is(Rule::and_operator) {
            let error = wording::MIXED_AND.at(token.first().span());
            return Err(error.with_label(opener.first().span(), wording::ITS_LET).into());
        }
        self.open_binding(frame.close_binding(value).ok_or_else(|| stray(token))?, opener, token)
    }

    pub fn let_body(&mut self, value: ExprId, token: Node<'a>) -> Fallible<()> {
        let (frame, value) = self.reduce_to(value, token, &|frame| frame.is_bound())?;
        if self.frames.is_empty() {
            self.check_separated()?;
        }
        let opener = frame.token;
        let group = frame.close_binding(value).ok_or_else(|| stray(token))?;
        self.push(Kind::LetBody(group), Level::Body, opener);
        Ok(())
    }

    /// Reads the `let … =` or `and … =` in `token`. `opener` is the token with the `let`.
    fn open_binding(
        &mut self,
        mut group: Box<OpenLet>,
        opener: Node<'a>,
        token: Node<'a>,
    ) -> Fallible<()> {
        if matches!(token.first().rule(), Rule::let_operator | Rule::and_operator) {
            group.operators.push(token.first().ident());
        }
        let (pattern, mut signature) = match token.child(Rule::pattern) {
            Some(pattern) => self.left_side(pattern)?,
            // `let* x in` stands for `let* x = x in`.
            None => (self.binder(self.peek(0).unwrap_or(token))?, Signature::default()),
        };
        signature.result = self.annotation_in(token)?;
        self.push(Kind::Bound { group, pattern, signature }, Level::Enclosed, opener);
        Ok(())
    }

    /// The grammar reads `f x y` as a pattern. This tells it from a real one, such as `Some x`.
    fn left_side(&mut self, whole: Node<'a>) -> Fallible<(PatternId, Signature)> {
        let (applied, head) = (whole.first(), whole.first().first());
        let is_name = whole.children().nth(1).is_none()
            && match head.rule() {
                Rule::variable => true,
                Rule::section => !head.first().is(Rule::cons),
                Rule::opened_pattern => head.last().is(Rule::section),
                Rule::constructor => self.is_variable(head),
                _ => false,
            };
        if is_name {
            return Ok((self.binder(head)?, self.signature(&mut applied.children().skip(1))?));
        }
        if head.is(Rule::constructor) && applied.children().nth(2).is_some() {
            return Err(wording::CAPITAL_FUNCTION.about(head.text(), head.span()));
        }
        Ok((self.pattern(whole, Place::Elsewhere)?, Signature::default()))
    }

    pub fn signature(&mut self, nodes: &mut dyn Iterator<Item = Node<'a>>) -> Fallible<Signature> {
        let mut signature = Signature::default();
        while let Some(node) = nodes.next() {
            let parameter = match node.rule() {
                Rule::result_type => {
                    signature.result = Some(self.annotation(node)?);
                    continue;
                }
                Rule::type_parameter => {
                    let names = node.children().skip(1).map(Node::ident).collect();
                    Parameter::Types { names, span: node.span() }
                }
                Rule::optional => self.labelled_parameter(node.first(), node)?,
                Rule::label => self.labelled_parameter(node, nodes.next().unwrap_or(node))?,
                Rule::capital | Rule::constructor if self.is_variable(node) => {
                    Parameter::Value(self.binder(node)?)
                }
                _ => Parameter::Value(self.pattern(node, Place::Elsewhere)?),
            };
            signature.parameters.push(parameter);
        }
        Ok(signature)
    }
}
