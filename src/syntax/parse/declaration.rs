//! Declarations of types and exceptions.

use super::parser::Parser;
use super::tree::{Node, Rule};
use crate::syntax::ast::{
    Arguments, Declaration, DeclarationKind, FieldDeclaration, Representation, TypeDefinition,
    TypeId, TypeKind, TypeParameter, Variant,
};
use crate::syntax::wording::{self, Fallible};

impl<'a> Parser<'a> {
    pub fn declaration(&mut self, token: Node<'a>) -> Fallible<Declaration> {
        // `type t = int` would take the `f` of a next line `f 3` as part of its type.
        let mut names = token.descendants().filter(|node| node.is(Rule::type_suffix));
        if let Some(name) = names.find(|name| name.is_level_with(token)) {
            return Err(wording::AFTER_DECLARATION.at(name.span()));
        }
        let kind = match token.child(Rule::variant) {
            Some(variant) => DeclarationKind::Exception {
                constructor: self.variant(variant)?,
                original: token.child(Rule::constructor).map(Node::path),
            },
            None => DeclarationKind::Types {
                nonrec: token.child(Rule::NONREC).is_some(),
                definitions: self.each(token, Rule::type_definition, Self::type_definition)?,
            },
        };
        Ok(Declaration { kind, span: token.span() })
    }

    /// Reads every child of `node` that matched `rule`.
    fn each<T>(
        &mut self,
        node: Node<'a>,
        rule: Rule,
        read: fn(&mut Self, Node<'a>) -> Fallible<T>,
    ) -> Fallible<Vec<T>> {
        let mut all = Vec::new();
        for child in node.children().filter(|child| child.is(rule)) {
            all.push(read(self, child)?);
        }
        Ok(all)
    }

    pub fn type_definition(&mut self, node: Node<'a>) -> Fallible<TypeDefinition> {
        Ok(TypeDefinition {
            name: node.child(Rule::variable).unwrap_or(node).path(),
            parameters: self.each(node, Rule::type_argument, |parser, parameter| {
                let variance = parameter.child(Rule::variance).map(Node::span);
                Ok(TypeParameter { variance, variable: parser.simple_type(parameter.last())? })
            })?,
            extends: node.child(Rule::extends).is_some(),
            destructive: node.child(Rule::becomes).is_some(),
            private: node.child(Rule::PRIVATE).is_some(),
            manifest: self.type_in(node)?,
            representation: self.representation(node)?,
            constraints: self.each(node, Rule::type_constraint, |parser, equation| {
                let left = equation.child(Rule::any_type).unwrap_or(equation);
                Ok((parser.any_type(left)?, parser.any_type(equation.last())?))
            })?,
            span: node.span(),
        })
    }

    fn representation(&mut self, definition: Node<'a>) -> Fallible<Representation> {
        for node in definition.children() {
            return Ok(match node.rule() {
                Rule::variants | Rule::no_variants => {
                    Representation::Variants(self.each(node, Rule::variant, Self::variant)?)
                }
                Rule::record_type => Representation::Record(self.record_type(node)?),
                Rule::extensible => Representation::Extensible,
                _ => continue,
            });
        }
        Ok(Representation::Abstract)
    }

    fn variant(&mut self, node: Node<'a>) -> Fallible<Variant> {
        let record = node.child(Rule::record_type).map(|it| self.record_type(it)).transpose()?;
        let written = self.type_in(node)?;
        let (arguments, result) = match (record, written) {
            (Some(fields), result) => (Arguments::Record(fields), result),
            (None, Some(written)) if node.child(Rule::OF).is_some() => {
                (self.factors(written), None)
            }
            (None, result) => match result.map(|written| &self.ast[written].kind) {
                Some(&TypeKind::Arrow { parameter, result, .. }) => {
                    (self.factors(parameter), Some(result))
                }
                _ => (Arguments::Positional(Vec::new()), result),
            },
        };
        Ok(Variant { name: node.first().ident(), arguments, result, span: node.span() })
    }

    fn factors(&self, written: TypeId) -> Arguments {
        Arguments::Positional(match &self.ast[written].kind {
            TypeKind::Tuple(factors) => factors.clone(),
            _ => vec![written],
        })
    }

    fn record_type(&mut self, node: Node<'a>) -> Fallible<Vec<FieldDeclaration>> {
        self.each(node, Rule::field_type, |parser, field| {
            let name = field.child(Rule::variable).unwrap_or(field).ident();
            parser.notation.fields.insert(name.name);
            let written = parser.annotation(field.last())?.written;
            let mutable = field.first().is(Rule::MUTABLE);
            Ok(FieldDeclaration { name, mutable, written, span: field.span() })
        })
    }
}
