//! What one name, symbol or path refers to.

use std::collections::HashMap;

use super::{ContextId, Referent, Resolver, is_built_in};
use crate::syntax::ast::{Field, Ident, ModuleId, ModuleKind, Path, Sign, Span};
use crate::syntax::library::within_stdlib;
use crate::syntax::unsupported;
use crate::syntax::wording::{self, Fallible};
use crate::syntax::{Language, Library, Name, Operator};

impl Resolver<'_> {
    fn refer(&mut self, name: &Span, referent: Option<Referent>) {
        self.resolution.referents.extend(referent.map(|referent| (name.start, referent)));
    }

    pub(super) fn variable(&mut self, path: &Path, context: ContextId) -> Fallible<()> {
        let Some(name) = path.plain() else { return self.qualified(path) };
        if self.scope(context).binds(name) {
            return Ok(());
        }
        let (ident, library) =
            (Ident { name, span: path.span.clone() }, self.scope(context).library(name));
        self.watch_unbound_use(&ident, library.is_some(), context)?;
        let in_language = match self.language {
            Language::Simpl | Language::Lambda => false,
            Language::Core => library.is_some_and(|it| it.is_fst() || it.is_snd()),
            Language::Ocaml => {
                unsupported::check_name(&name.text(), path.span.clone())?;
                true
            }
        };
        if let Some(missing) = self.scope(context).missing(name) {
            self.refer(&path.span, Some(Referent::Missing(missing)));
            return Ok(());
        }
        match library.filter(|_| in_language) {
            Some(library) => self.refer(&path.span, Some(Referent::Library(library))),
            None => self.free.push(ident),
        }
        Ok(())
    }

    /// A name that a library module lacks stays a variable, and a run that reaches it is stuck.
    fn qualified(&mut self, path: &Path) -> Fallible<()> {
        let text = path.to_string();
        let library = Library::find(&text);
        if library.is_none() {
            unsupported::check_name(&text, path.span.clone())?;
            unsupported::check_module(&path.module(), path.span.clone())?;
        }
        self.refer(&path.span, library.map(Referent::Library));
        Ok(())
    }

    /// An operator that is used as a function.
    pub(super) fn operator(&mut self, operator: &Ident, context: ContextId) {
        let scope = self.scope(context);
        if !scope.binds(operator.name) {
            let built_in = Operator::written_as(&operator.name.text());
            let library =
                scope.library(operator.name).or_else(|| Library::find(built_in?.symbol()));
            self.refer(&operator.span, library.map(Referent::Library));
        }
    }

    pub(super) fn infix(&mut self, operator: &Ident, context: ContextId) -> Fallible<()> {
        let symbol = operator.name.text();
        match Operator::written_as(&symbol) {
            _ if self.scope(context).binds(operator.name) => {}
            Some(built_in) => self.refer(&operator.span, Some(Referent::Operator(built_in))),
            None if matches!(&*symbol, ":=" | "<-") => {
                return Err(unsupported::ASSIGNMENT.about(&symbol, operator.span.clone()));
            }
            None => {
                self.watch_unbound_use(operator, false, context)?;
                self.operator(operator, context);
            }
        }
        Ok(())
    }

    pub(super) fn prefix(&mut self, operator: &Ident, context: ContextId) -> Fallible<()> {
        let sign = match &*operator.name.text() {
            _ if self.scope(context).binds(operator.name) => return Ok(()),
            "!" => return Err(unsupported::DEREFERENCE.at(operator.span.clone())),
            "~-" => Sign::Minus,
            "~-." => Sign::FloatMinus,
            "~+" | "~+." => Sign::Plus,
            _ => {
                self.operator(operator, context);
                return Ok(());
            }
        };
        self.refer(&operator.span, Some(Referent::Sign(sign)));
        Ok(())
    }

    /// The context inside `open M`.
    pub(super) fn open(&mut self, module: ModuleId, outer: ContextId) -> Fallible<ContextId> {
        let ModuleKind::Named(module) = &self.ast[module].kind else {
            return Err(unsupported::MODULE.about("struct", self.ast[module].span.clone()));
        };
        let text = module.to_string();
        unsupported::check_module(&text, module.span.clone())?;
        Ok(self.within(outer, |inner| inner.scope.open(Name::new(within_stdlib(&text)))))
    }

    pub(super) fn constructor(&mut self, path: &Path) -> Fallible<()> {
        if path.plain().is_none() {
            let module = path.module();
            unsupported::check_module(&module, path.span.clone())?;
            if !is_built_in(&path.name.text()) && within_stdlib(&module) != "Seq" {
                unsupported::check_constructor(&path.to_string(), path.span.clone())?;
                return Err(wording::MODULE_CONSTRUCTOR.about(&path.to_string(), path.span.clone()));
            }
        }
        self.resolution.constructors.insert(path.span.start, self.declarations.constructor(path));
        Ok(())
    }

    /// The fields of the record, or the pattern for one, that is at `record`.
    pub(super) fn fields<T>(&mut self, fields: &[Field<T>], record: &Span) -> Fallible<()> {
        let mut seen = HashMap::new();
        for Field { name: path, .. } in fields {
            if let Some(first) = seen.insert(path.name, &path.span) {
                let error = wording::FIELD_TWICE.about(&path.to_string(), path.span.clone());
                return Err(error.with_label(first.clone(), wording::FIRST_HERE).into());
            }
        }
        let names: Vec<_> = fields.iter().map(|field| field.name.name).collect();
        self.resolution.field_orders.insert(record.start, self.declarations.field_order(&names));
        Ok(())
    }
}
