//! Type expressions. This recurses on brackets, which the grammar has limited, and on nothing else.

use super::parser::Parser;
use super::tree::{Node, Rule};
use crate::syntax::ast::{Annotation, ArgumentLabel, Tag, TagBound, TypeId, TypeKind};
use crate::syntax::wording::Fallible;

/// What stands on one side of an arrow.
struct Side<'a> {
    label: Option<Node<'a>>,
    written: TypeId,
}

impl<'a> Parser<'a> {
    /// Reads an `annotation` or a `result_type`.
    pub fn annotation(&mut self, node: Node<'a>) -> Fallible<Annotation> {
        let written = self.any_type(node.last())?;
        Ok(Annotation { written, coercion: node.text().starts_with(":>"), span: node.span() })
    }

    /// The annotation among the children of `node`.
    pub fn annotation_in(&mut self, node: Node<'a>) -> Fallible<Option<Annotation>> {
        node.child(Rule::annotation).map(|node| self.annotation(node)).transpose()
    }

    /// The type among the children of `node`.
    pub fn type_in(&mut self, node: Node<'a>) -> Fallible<Option<TypeId>> {
        node.child(Rule::any_type).map(|node| self.any_type(node)).transpose()
    }

    /// `as` is around `->`, which is around `*`.
    pub fn any_type(&mut self, node: Node<'a>) -> Fallible<TypeId> {
        if node.is(Rule::applied_type) {
            return self.applied_type(node);
        }
        let operands: Vec<_> = node.children().filter(|it| !it.is(Rule::quantifier)).collect();
        let mut aliased = operands.split(|operand| operand.is(Rule::AS));
        let mut body = self.arrows(aliased.next().unwrap_or(&[]))?;
        for variable in aliased {
            let (inner, variable) = (body, self.arrows(variable)?);
            body = self.type_from(inner, TypeKind::Alias { inner, variable }, variable);
        }
        let Some(quantifier) = node.child(Rule::quantifier) else { return Ok(body) };
        let variables = quantifier.children().filter(|it| !it.is(Rule::TYPE)).map(Node::ident);
        let locally_abstract = quantifier.first().is(Rule::TYPE);
        let kind = TypeKind::Forall { variables: variables.collect(), locally_abstract, body };
        Ok(self.ast.add_type(kind, node.span()))
    }

    fn arrows(&mut self, operands: &[Node<'a>]) -> Fallible<TypeId> {
        let mut sides = Vec::new();
        for side in operands.split(|operand| operand.is(Rule::type_arrow)) {
            sides.push(self.side(side)?);
        }
        let mut result = match sides.pop() {
            Some(Side { label: None, written }) => written,
            _ => self.malformed(operands),
        };
        while let Some(Side { label, written: parameter }) = sides.pop() {
            let start = label.map_or(self.ast[parameter].span.start, Node::start);
            let label = label.map(|label| ArgumentLabel {
                name: label.first().ident(),
                optional: label.text().starts_with('?'),
            });
            let span = start..self.ast[result].span.end;
            result = self.ast.add_type(TypeKind::Arrow { label, parameter, result }, span);
        }
        Ok(result)
    }

    fn side(&mut self, operands: &[Node<'a>]) -> Fallible<Side<'a>> {
        let label = operands.first().copied().filter(|first| first.is(Rule::type_label));
        let mut factors = Vec::new();
        for &factor in operands.iter().filter(|operand| operand.is(Rule::applied_type)) {
            factors.push(self.applied_type(factor)?);
        }
        let misplaced = operands.iter().skip(1).any(|operand| operand.is(Rule::type_label));
        let written = match factors[..] {
            [only] => only,
            [first, .., last] if !misplaced => {
                self.type_from(first, TypeKind::Tuple(factors), last)
            }
            _ => self.malformed(operands),
        };
        Ok(Side { label, written })
    }

    /// `t`, `t list option` or `(t, u) result`
    fn applied_type(&mut self, node: Node<'a>) -> Fallible<TypeId> {
        let (head, mut arguments) = (node.first(), Vec::new());
        if head.is(Rule::type_group) && head.children().nth(1).is_some() {
            for argument in head.children() {
                arguments.push(self.any_type(argument)?);
            }
        } else {
            arguments.push(self.simple_type(head)?);
        }
        for name in node.children().skip(1) {
            let kind = self.named_type(name.first(), arguments)?;
            arguments = vec![self.ast.add_type(kind, node.start()..name.end())];
        }
        Ok(match arguments[..] {
            [applied] => applied,
            _ => self.malformed(&[head]),
        })
    }

    fn named_type(&mut self, node: Node<'a>, arguments: Vec<TypeId>) -> Fallible<TypeKind> {
        let name = node.last().path();
        Ok(match node.child(Rule::module) {
            Some(module) => TypeKind::OfModule { module: self.module(module)?, name, arguments },
            None => TypeKind::Named { name, arguments },
        })
    }

    pub fn simple_type(&mut self, node: Node<'a>) -> Fallible<TypeId> {
        let kind = match node.rule() {
            Rule::type_variable => TypeKind::Variable(node.ident()),
            Rule::wildcard => TypeKind::Any,
            Rule::type_group => TypeKind::Parenthesised(self.any_type(node.first())?),
            Rule::tag_set => self.tags(node)?,
            _ => self.named_type(node, Vec::new())?,
        };
        Ok(self.ast.add_type(kind, node.span()))
    }

    fn tags(&mut self, node: Node<'a>) -> Fallible<TypeKind> {
        let bound = match node.text()[1..].trim_start().as_bytes() {
            [b'<', ..] => TagBound::AtMost,
            [b'>', ..] => TagBound::AtLeast,
            _ => TagBound::Exactly,
        };
        let mut tags = Vec::new();
        for tag in node.children().filter(|child| child.is(Rule::tag_type)) {
            tags.push(match (tag.child(Rule::constructor), self.type_in(tag)?) {
                (None, Some(other)) => Tag::Inherited(other),
                (name, argument) => Tag::Named { name: name.unwrap_or(tag).ident(), argument },
            });
        }
        let required = node.children().filter(|child| child.is(Rule::constructor)).map(Node::ident);
        Ok(TypeKind::Tags { bound, tags, required: required.collect() })
    }

    fn type_from(&mut self, first: TypeId, kind: TypeKind, last: TypeId) -> TypeId {
        self.ast.add_type(kind, self.ast[first].span.start..self.ast[last].span.end)
    }

    fn malformed(&mut self, nodes: &[Node]) -> TypeId {
        let ends = nodes.first().zip(nodes.last());
        self.ast.add_type(TypeKind::Malformed, ends.map_or(0..0, |(a, z)| a.start()..z.end()))
    }
}
