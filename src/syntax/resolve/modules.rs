//! Module expressions and paths. This recurses on their nesting, which the parser has limited.

use std::rc::Rc;

use super::members::{Member, Module, Space};
use super::structure::{Prefix, Structure};
use super::{Context, ContextId, LinkKind, Resolver, Scope, Task, library};
use crate::limits::{COPIED_MEMBERS, MODULE_NESTING, SCOPE_LAYERS};
use crate::syntax::ast::{ExprId, Ident, ModuleId, ModuleKind, Path, Span};
use crate::syntax::wording::{self, Fallible};
use crate::syntax::{Diagnostic, Name, unsupported};

impl Resolver<'_> {
    /// Adds the module's definitions to the chain, under `prefix`.
    pub(super) fn module(
        &mut self,
        id: ModuleId,
        context: &Context,
        prefix: &Prefix,
    ) -> Fallible<Rc<Module>> {
        let (ast, span) = (self.ast, &self.ast[id].span);
        let module = match &ast[id].kind {
            ModuleKind::Named(path) => named(&context.scope, path)?,
            ModuleKind::Structure(phrases) => {
                let mut inside = Structure::within(context, prefix.clone());
                for phrase in phrases {
                    self.phrase(phrase, &mut inside)?;
                }
                Rc::new(inside.module.unwrap_or_default())
            }
            ModuleKind::Functor { .. } => self.functor(id, context, prefix)?,
            ModuleKind::Apply { functor, argument } => {
                self.apply(*functor, *argument, context, prefix, span)?
            }
            ModuleKind::Constrained { inner, module_type } => {
                let module = self.module(*inner, context, prefix)?;
                let signature = self.module_type(*module_type, context)?;
                self.seal(&module, &signature, &ast.first_word(&ast[*module_type].span))?
            }
        };
        self.check_depth(module, span)
    }

    /// The same, where a functor will not do.
    pub(super) fn structure_of(
        &mut self,
        id: ModuleId,
        context: &Context,
        prefix: &Prefix,
    ) -> Fallible<Rc<Module>> {
        let (module, span) = (self.module(id, context, prefix)?, &self.ast[id].span);
        match module.functor {
            Some(_) => Err(wording::UNAPPLIED_FUNCTOR.about(&self.one_line(span), span.clone())),
            None => Ok(module),
        }
    }

    /// `let module name = module in body` or, with no name, `let open module in body`.
    pub(super) fn local_module(
        &mut self,
        whole: ExprId,
        (name, id): (Option<&Ident>, ModuleId),
        body: &ExprId,
        outer: ContextId,
    ) -> Fallible<()> {
        let (around, mark) = (std::mem::take(&mut self.chain), self.declarations.binders.enter());
        let mut context = self.contexts[outer].clone();
        match name {
            Some(Ident { name, .. }) => {
                let word = if name.text() == "_" { Name::new("Unnamed") } else { *name };
                let module = self.module(id, &context, &Prefix::default().inside(word))?;
                context.scope.begin();
                context.scope.define(Space::Module, *name, Member::Module(module));
            }
            None => {
                let module = self.opened(id, &context, &Prefix::default())?;
                context.scope.open(module);
            }
        }
        self.check_layers(&context.scope, &self.ast.first_word(&self.ast[whole].span))?;
        let mut chain = Vec::new();
        for link in std::mem::replace(&mut self.chain, around) {
            match link.kind {
                LinkKind::Declare(_) => self.hoisted.push(link),
                _ => chain.push(link),
            }
        }
        self.resolution.local_modules.insert(whole, chain);
        self.contexts.push(context);
        self.queue([body], self.contexts.len() - 1);
        self.pending.push(Task::Leave(mark));
        Ok(())
    }

    /// Counts members that are copied. Without a limit, a few lines could ask for billions.
    pub(super) fn spend(&mut self, members: usize, span: &Span) -> Fallible<()> {
        self.copied += members;
        if self.copied > COPIED_MEMBERS {
            let limit = COPIED_MEMBERS.to_string();
            return Err(wording::MODULES_TOO_LARGE.about(&limit, self.ast.first_word(span)));
        }
        Ok(())
    }

    /// An alias can put one module inside another without any nesting in the text.
    pub(super) fn check_depth(&self, module: Rc<Module>, span: &Span) -> Fallible<Rc<Module>> {
        if module.depth >= MODULE_NESTING {
            return Err(wording::modules_too_deep(self.ast.first_word(span)));
        }
        Ok(module)
    }

    pub(super) fn check_layers(&self, scope: &Scope, span: &Span) -> Fallible<()> {
        if scope.layers > SCOPE_LAYERS {
            let limit = SCOPE_LAYERS.to_string();
            return Err(wording::TOO_MANY_OPEN.about(&limit, self.ast.first_word(span)));
        }
        Ok(())
    }
}

/// The module that the whole of `path` names.
pub fn named(scope: &Scope, path: &Path) -> Fallible<Rc<Module>> {
    find(scope, &[&path.modules[..], &[path.name]].concat(), &path.span)
}

/// The module that `names` lead to. There is at least one of them.
pub fn find(scope: &Scope, names: &[Name], span: &Span) -> Fallible<Rc<Module>> {
    let mut module = match scope.find(Space::Module, names[0]).and_then(Member::module) {
        Some(module) => module,
        None => library::module(&names[0].text())
            .ok_or_else(|| unsupported::module(&names[0].text(), span.clone()))?,
    };
    for (index, &name) in names.iter().enumerate().skip(1) {
        module = module.get(Space::Module, name).and_then(Member::module).ok_or_else(|| {
            let path = Path { modules: names[..index].into(), name, span: span.clone() };
            match module.as_library() {
                Some(library) => unsupported::module(&format!("{library}.{name}"), span.clone()),
                None => lacking(&module, &path),
            }
        })?;
    }
    Ok(module)
}

/// The message for a path whose last name is no member of its `module`.
pub fn lacking(module: &Module, path: &Path) -> Box<Diagnostic> {
    let (wording, word) = match module.functor {
        Some(_) => (wording::UNAPPLIED_FUNCTOR, path.module()),
        None if module.hidden.contains(path.name) => (wording::HIDDEN, path.to_string()),
        None => (wording::NOT_A_MEMBER, path.to_string()),
    };
    wording.about(&word, path.span.clone())
}
