//! Module types and signatures. This recurses on their nesting, which [`Parser::descend`] limits.

use super::parser::Parser;
use super::tree::{Node, Rule};
use crate::syntax::ast::{
    Constraint, ConstraintKind, FunctorParameter, Ident, ModuleType, ModuleTypeBinding,
    ModuleTypeId, ModuleTypeKind, Span, Specification, SpecificationKind,
};
use crate::syntax::wording::{self, Fallible};

impl Node<'_> {
    /// The name after `module`, `module type` or `val`.
    pub fn defined_name(self) -> Ident {
        self.children().skip(1).find(|child| !child.is(Rule::TYPE)).unwrap_or(self).ident()
    }
}

impl<'a> Parser<'a> {
    pub fn module_type_binding(&mut self, node: Node<'a>) -> Fallible<ModuleTypeBinding> {
        Ok(ModuleTypeBinding { name: node.defined_name(), module_type: self.module_type_in(node)? })
    }

    /// The module type among the children of `node`.
    pub fn module_type_in(&mut self, node: Node<'a>) -> Fallible<Option<ModuleTypeId>> {
        node.child(Rule::module_type).map(|written| self.module_type(written)).transpose()
    }

    /// The grammar gives a flat list of parameters, operands, their constraints, and arrows.
    pub fn module_type(&mut self, node: Node<'a>) -> Fallible<ModuleTypeId> {
        let levels = node.children().filter(|child| !child.is(Rule::with_constraint)).count();
        let outer = self.descend(levels, node)?;
        let (mut parameters, mut operand) = (Vec::new(), None);
        let mut children = node.children().peekable();
        while let Some(child) = children.next() {
            match child.rule() {
                Rule::FUNCTOR => {}
                Rule::functor_parameter => parameters.push(self.functor_parameter(child)?),
                Rule::type_arrow => parameters.extend(operand.map(|written: ModuleTypeId| {
                    let span = self.ast[written].span.clone();
                    FunctorParameter { name: None, module_type: Some(written), span }
                })),
                _ => {
                    let (mut base, mut end) = (self.simple_module_type(child)?, child.end());
                    let mut constraints = Vec::new();
                    while let Some(equation) = children.next_if(|it| it.is(Rule::with_constraint)) {
                        constraints.push(self.constraint(equation)?);
                        end = equation.end();
                    }
                    if !constraints.is_empty() {
                        let kind = ModuleTypeKind::With { base, constraints };
                        base = self.add_module_type(kind, child.start()..end);
                    }
                    operand = Some(base);
                }
            }
        }
        self.depth = outer;
        let result = operand.ok_or_else(|| wording::NO_MODULE_TYPE.at(node.span()))?;
        Ok(self.functor_types(parameters, result))
    }

    fn simple_module_type(&mut self, node: Node<'a>) -> Fallible<ModuleTypeId> {
        let kind = match node.rule() {
            Rule::module_type_group => return self.module_type(node.first()),
            Rule::module_type_of => ModuleTypeKind::Of(self.module(node.last())?),
            Rule::signature => {
                let mut items = Vec::new();
                for item in node.children().filter(|it| !matches!(it.rule(), Rule::SIG | Rule::END))
                {
                    items
                        .push(Specification { kind: self.specification(item)?, span: item.span() });
                }
                ModuleTypeKind::Signature(items)
            }
            _ => ModuleTypeKind::Named(node.path()),
        };
        Ok(self.add_module_type(kind, node.span()))
    }

    fn specification(&mut self, node: Node<'a>) -> Fallible<SpecificationKind> {
        Ok(match (node.rule(), node.child(Rule::module_type)) {
            (Rule::value_type, _) => {
                let written = self.annotation(node.last())?.written;
                SpecificationKind::Value { name: node.defined_name(), written }
            }
            (Rule::open, _) => SpecificationKind::Open(self.module(node.last())?),
            (Rule::include_type, _) => SpecificationKind::Include(self.module_type(node.last())?),
            (Rule::module_type_binding, _) => {
                SpecificationKind::ModuleType(self.module_type_binding(node)?)
            }
            (Rule::module_binding, Some(written)) if node.child(Rule::module).is_none() => {
                let outer = self.descend(node.children().count() - 3, node)?;
                let (parameters, result) =
                    (self.functor_parameters(node)?, self.module_type(written)?);
                self.depth = outer;
                let module_type = self.functor_types(parameters, result);
                SpecificationKind::Module { name: node.defined_name(), module_type }
            }
            (Rule::module_binding, _) => SpecificationKind::Alias(self.module_binding(node)?),
            _ => SpecificationKind::Declaration(self.declaration(node)?),
        })
    }

    fn constraint(&mut self, node: Node<'a>) -> Fallible<Constraint> {
        let kind = match node.child(Rule::constructor) {
            Some(name) => {
                ConstraintKind::Module { name: name.path(), module: self.module(node.last())? }
            }
            None => ConstraintKind::Type(self.type_definition(node)?),
        };
        Ok(Constraint { kind, destructive: node.child(Rule::becomes).is_some(), span: node.span() })
    }

    fn functor_types(
        &mut self,
        mut parameters: Vec<FunctorParameter>,
        mut result: ModuleTypeId,
    ) -> ModuleTypeId {
        while let Some(parameter) = parameters.pop() {
            let span = parameter.span.start..self.ast[result].span.end;
            result = self.add_module_type(ModuleTypeKind::Functor { parameter, result }, span);
        }
        result
    }

    fn add_module_type(&mut self, kind: ModuleTypeKind, span: Span) -> ModuleTypeId {
        self.ast.module_types.alloc(ModuleType { kind, span })
    }
}
