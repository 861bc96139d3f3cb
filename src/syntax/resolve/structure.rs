//! Phrases, at the top level and in a `struct`. Those of a module join the chain around it.

use std::rc::Rc;

use super::members::{Member, Module, Space};
use super::{Context, Link, LinkKind, Referent, Resolver};
use crate::syntax::ast::{
    Definition, ModuleBinding, ModuleId, ModuleKind, PatternKind, Phrase, PhraseKind, Span,
};
use crate::syntax::wording::Fallible;
use crate::syntax::{Name, NameSet};

/// What goes in front of the names that a module defines.
#[derive(Clone, Default)]
pub struct Prefix {
    /// `Stack.`. The body of a functor starts again with none, until it is applied.
    pub values: String,
    /// As the toplevel writes it: `Stack.` or `Make(M).`, and nothing if the module has no path.
    pub exceptions: Option<String>,
}

/// The top level, a `struct` or a `sig`, as far as it has been read.
pub struct Structure {
    pub context: Context,
    pub prefix: Prefix,
    /// The top level has none.
    pub module: Option<Module>,
    /// The types that it has declared.
    pub types: NameSet,
}

impl Prefix {
    pub fn inside(&self, name: Name) -> Prefix {
        let exceptions = self.exceptions.as_ref().map(|path| format!("{path}{name}."));
        Prefix { values: format!("{}{name}.", self.values), exceptions }
    }

    /// For a module with no name. Its values are qualified even so, or they could capture others.
    fn anonymous(&self, word: &str) -> Prefix {
        let values = if self.values.is_empty() { word } else { &self.values };
        Prefix { values: values.into(), exceptions: None }
    }
}

impl Structure {
    pub fn within(context: &Context, prefix: Prefix) -> Structure {
        let mut context = context.clone();
        context.scope.begin();
        Structure { context, prefix, module: Some(Module::default()), types: NameSet::EMPTY }
    }

    pub fn define(&mut self, space: Space, name: Name, member: Member) {
        if let Some(module) = &mut self.module {
            module.define(space, name, member.clone());
        }
        self.context.scope.define(space, name, member);
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn link(&mut self, kind: LinkKind<'a>, span: &Span) {
        self.chain.push(Link { kind, span: span.clone() });
    }

    pub(super) fn phrase(&mut self, phrase: &'a Phrase, here: &mut Structure) -> Fallible<()> {
        let Phrase { kind, span } = phrase;
        self.watch_for_run_on(kind)?;
        match kind {
            PhraseKind::Expression(expression) => {
                self.visit_all(&here.context, &|resolver, context| {
                    resolver.queue([expression], context);
                    Ok(())
                })?;
                self.link(LinkKind::Evaluate(*expression), span);
            }
            PhraseKind::Definition { definition, .. } => {
                self.top_definition(definition, here)?;
                self.link(LinkKind::Define(definition), span);
            }
            PhraseKind::Declaration(declaration) => {
                self.declare(declaration, here)?;
                self.link(LinkKind::Declare(self.declaration_text(declaration, here)), span);
            }
            PhraseKind::Module(binding) => {
                let module = self.module_binding(binding, &here.context, &here.prefix, span)?;
                here.define(Space::Module, binding.name.name, Member::Module(module));
            }
            PhraseKind::ModuleType(binding) => {
                self.module_type_binding(binding, here)?;
                self.link(LinkKind::Declare(self.one_line(span)), span);
            }
            PhraseKind::Open(module) => {
                let module = self.opened(*module, &here.context, &here.prefix)?;
                here.context.scope.open(module);
            }
            PhraseKind::Include(module) => {
                let prefix = match self.ast[*module].kind {
                    ModuleKind::Constrained { .. } => here.prefix.anonymous("Included."),
                    _ => here.prefix.anonymous(""),
                };
                let module = self.structure_of(*module, &here.context, &prefix)?;
                self.include(module, here, span)?;
            }
            PhraseKind::Directive => {}
        }
        self.check_layers(&here.context.scope, span)
    }

    pub(super) fn include(
        &mut self,
        other: Rc<Module>,
        here: &mut Structure,
        span: &Span,
    ) -> Fallible<()> {
        let copied = here.module.as_mut().map_or(0, |module| module.include(&other));
        here.context.scope.open(other);
        self.spend(copied, span)
    }

    /// The module of an `open`.
    pub(super) fn opened(
        &mut self,
        id: ModuleId,
        context: &Context,
        outer: &Prefix,
    ) -> Fallible<Rc<Module>> {
        self.structure_of(id, context, &outer.anonymous("Opened."))
    }

    /// `span` is that of the whole phrase.
    pub(super) fn module_binding(
        &mut self,
        binding: &ModuleBinding,
        context: &Context,
        outer: &Prefix,
        span: &Span,
    ) -> Fallible<Rc<Module>> {
        let name = match binding.name.name {
            name if name.text() == "_" => Name::new("Unnamed"),
            name => name,
        };
        let module = self.module(binding.module, context, &outer.inside(name))?;
        // A functor, or its application, stands for the whole phrase.
        if let Some(last) = self.chain.last_mut().filter(|last| last.span.end == span.end) {
            last.span = span.clone();
        }
        Ok(module)
    }

    /// A `let` with no `in`. In a module, its names become members.
    fn top_definition(&mut self, group: &'a Definition, here: &mut Structure) -> Fallible<()> {
        let names = self.left_sides(&mut group.bindings.iter(), &here.context.scope)?;
        if group.recursive.is_some() {
            self.add_values(group, &names, here);
        }
        self.visit_all(&here.context, &|resolver, context| {
            resolver.right_sides(group, &names, context)
        })?;
        if group.recursive.is_none() {
            self.add_values(group, &names, here);
        }
        Ok(())
    }

    fn add_values(&mut self, group: &Definition, names: &NameSet, here: &mut Structure) {
        if here.module.is_none() {
            return here.context.scope.bind(names);
        }
        let first = self.declarations.binders.next();
        let mut pending: Vec<_> = group.bindings.iter().rev().map(|it| it.pattern).collect();
        while let Some(id) = pending.pop() {
            let pattern = &self.ast[id];
            if let PatternKind::Binder(name) = pattern.kind {
                let referent = match here.module.as_ref().and_then(|it| it.term(Space::Value, name))
                {
                    // The other side of a `|` has bound it.
                    Some(Referent::Member(binder)) if binder >= first => Referent::Member(binder),
                    _ => Referent::Member(self.add_binder(&here.prefix.values, name)),
                };
                self.refer(&pattern.span, Some(referent));
                here.define(Space::Value, name, Member::Term(referent));
            }
            pending.extend(pattern.kind.parts().into_iter().rev());
        }
    }

    pub(super) fn one_line(&self, span: &Span) -> String {
        self.ast.text[span.clone()].split_ascii_whitespace().collect::<Vec<_>>().join(" ")
    }
}
