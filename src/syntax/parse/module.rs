//! Modules. This recurses on their nesting, which [`Parser::descend`] limits.

use super::parser::Parser;
use super::tree::{Node, Rule};
use crate::syntax::Slip;
use crate::syntax::ast::{
    FunctorParameter, Module, ModuleBinding, ModuleId, ModuleKind, PhraseKind, Span,
};
use crate::syntax::wording::{self, Fallible};

impl<'a> Parser<'a> {
    /// A phrase that is a single token.
    pub fn item(&mut self, token: Node<'a>) -> Fallible<PhraseKind> {
        Ok(match token.rule() {
            Rule::open => PhraseKind::Open(self.module(token.last())?),
            Rule::include => PhraseKind::Include(self.module(token.last())?),
            Rule::module_binding => PhraseKind::Module(self.module_binding(token)?),
            Rule::module_type_binding => PhraseKind::ModuleType(self.module_type_binding(token)?),
            Rule::directive => {
                let word = token.text().split([' ', '"']).next().unwrap_or_default();
                self.notes.add(Slip::Directive, wording::DIRECTIVE.about(word, token.span()));
                PhraseKind::Directive
            }
            _ => PhraseKind::Declaration(self.declaration(token)?),
        })
    }

    /// `module F (X : S) : T = body` is `module F = functor (X : S) -> (body : T)`.
    pub fn module_binding(&mut self, node: Node<'a>) -> Fallible<ModuleBinding> {
        let name = node.defined_name();
        let Some(body) = node.child(Rule::module) else {
            return Err(wording::NO_MODULE_BODY.about(&name.name.text(), name.span));
        };
        let outer = self.descend(node.children().count() - 3, node)?;
        let parameters = self.functor_parameters(node)?;
        let module_type = self.module_type_in(node)?;
        let mut module = self.module(body)?;
        if let Some(module_type) = module_type {
            let span = self.ast[module_type].span.start..node.end();
            module = self.add_module(ModuleKind::Constrained { inner: module, module_type }, span);
        }
        self.depth = outer;
        Ok(ModuleBinding { name, module: self.functors(parameters, module) })
    }

    pub fn module(&mut self, node: Node<'a>) -> Fallible<ModuleId> {
        let outer = self.descend(node.children().count(), node)?;
        let parameters = self.functor_parameters(node)?;
        let is_head = |it: &Node| matches!(it.rule(), Rule::FUNCTOR | Rule::functor_parameter);
        let mut operands = node.children().filter(|child| !is_head(child));
        let head = operands.next().unwrap_or(node);
        let Some(mut module) = self.simple_module(head)? else {
            return Err(wording::NO_MODULE.at(head.span()));
        };
        for operand in operands {
            let argument = self.simple_module(operand)?;
            let span = head.start()..operand.end();
            module = self.add_module(ModuleKind::Apply { functor: module, argument }, span);
        }
        self.depth = outer;
        Ok(self.functors(parameters, module))
    }

    /// A name, a structure or something in parentheses. `()` is no module.
    fn simple_module(&mut self, node: Node<'a>) -> Fallible<Option<ModuleId>> {
        let kind = match (node.rule(), node.child(Rule::module)) {
            (Rule::structure, _) => {
                let inside = node.child(Rule::structure_text).unwrap_or(node);
                ModuleKind::Structure(self.nested(inside)?)
            }
            (Rule::module_group, None) => return Ok(None),
            (_, Some(inner)) => {
                let inner = self.module(inner)?;
                let Some(written) = node.child(Rule::module_type) else { return Ok(Some(inner)) };
                ModuleKind::Constrained { inner, module_type: self.module_type(written)? }
            }
            (_, None) => return Ok(Some(self.named_module(node))),
        };
        Ok(Some(self.add_module(kind, node.span())))
    }

    /// `M.N`, or the `M.N.` of a local `open`.
    pub fn named_module(&mut self, node: Node) -> ModuleId {
        self.add_module(ModuleKind::Named(node.path()), node.span())
    }

    /// The parameters among the children of `node`.
    pub fn functor_parameters(&mut self, node: Node<'a>) -> Fallible<Vec<FunctorParameter>> {
        let mut parameters = Vec::new();
        for parameter in node.children().filter(|child| child.is(Rule::functor_parameter)) {
            parameters.push(self.functor_parameter(parameter)?);
        }
        Ok(parameters)
    }

    pub fn functor_parameter(&mut self, node: Node<'a>) -> Fallible<FunctorParameter> {
        let name = node.child(Rule::capital).map(Node::ident);
        Ok(FunctorParameter { name, module_type: self.module_type_in(node)?, span: node.span() })
    }

    fn functors(&mut self, mut parameters: Vec<FunctorParameter>, mut body: ModuleId) -> ModuleId {
        while let Some(parameter) = parameters.pop() {
            let span = parameter.span.start..self.ast[body].span.end;
            body = self.add_module(ModuleKind::Functor { parameter, body }, span);
        }
        body
    }

    fn add_module(&mut self, kind: ModuleKind, span: Span) -> ModuleId {
        self.ast.modules.alloc(Module { kind, span })
    }
}
