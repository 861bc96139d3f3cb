//! What the name of a value, or a symbol, refers to.

use super::members::{Member, Space};
use super::{BinderId, ContextId, Referent, Resolver, modules};
use crate::syntax::ast::{Ident, Path, Sign, Span};
use crate::syntax::wording::{self, Fallible};
use crate::syntax::{Language, Library, Name, Operator};

impl Resolver<'_> {
    pub(super) fn refer(&mut self, name: &Span, referent: Option<Referent>) {
        if let Some(referent) = referent {
            let referent = self.reach(referent);
            self.resolution.referents.insert(name.start, referent);
        }
    }

    /// Makes sure that nothing captures a use of `referent` here.
    pub(super) fn reach(&mut self, referent: Referent) -> Referent {
        if let Referent::Member(binder) = referent {
            self.declarations.binders.reach(binder);
        }
        referent
    }

    /// A binder for a definition in a module.
    pub(super) fn add_binder(&mut self, prefix: &str, name: Name) -> BinderId {
        let binder = self.declarations.binders.add(prefix, name);
        self.own_binders.push(binder);
        binder
    }

    /// What a module that is open, or being defined, has by this name.
    fn member(&self, name: Name, context: ContextId) -> Option<Referent> {
        self.scope(context).find(Space::Value, name).and_then(Member::term)
    }

    pub(super) fn variable(&mut self, path: &Path, context: ContextId) -> Fallible<()> {
        let Some(name) = path.plain() else { return self.qualified(path, context) };
        let (scope, member) = (self.scope(context), self.member(name, context));
        if matches!(member, Some(Referent::Member(_)))
            || (member.is_none() && scope.bound().contains(name))
        {
            self.refer(&path.span, member);
            return Ok(());
        }
        let has_locations = scope.has_locations && self.language >= Language::Core;
        let location = || location(name).filter(|_| has_locations).map(Referent::Location);
        let found =
            member.or_else(|| Library::find(&name.text()).map(Referent::Library)).or_else(location);
        if found.is_none() && scope.modules().any(|module| module.hidden.contains(name)) {
            return Err(wording::HIDDEN.about(&name.text(), path.span.clone()));
        }
        let ident = Ident { name, span: path.span.clone() };
        self.watch_unbound_use(&ident, matches!(found, Some(Referent::Library(_))), context)?;
        let in_language = |found: &Referent| match (found, self.language) {
            (Referent::Library(_), Language::Simpl | Language::Lambda) => false,
            (Referent::Library(library), Language::Core) => library.is_fst() || library.is_snd(),
            _ => true,
        };
        match found.filter(in_language) {
            None => self.free.push(ident),
            found => self.refer(&path.span, found),
        }
        Ok(())
    }

    /// A name that a library module lacks stays a variable, and a run that reaches it is stuck.
    fn qualified(&mut self, path: &Path, context: ContextId) -> Fallible<()> {
        let (scope, text) = (self.scope(context), path.to_string());
        let is_own = scope.find(Space::Module, path.modules[0]).is_some();
        // A line of a trace has `let Stack.push = …` in place of the module.
        if !is_own && Name::existing(&text).is_some_and(|name| scope.bound().contains(name)) {
            return Ok(());
        }
        // A later line has only the name, since the definition has left the term.
        if scope.has_locations
            && !is_own
            && modules::find(scope, &path.modules, &path.span).is_err()
        {
            return Ok(());
        }
        // `Stdlib.compare` stays as it is written.
        let found = match Library::find(&text).filter(|_| !is_own) {
            Some(library) => Referent::Library(library),
            None => {
                let module = modules::find(scope, &path.modules, &path.span)?;
                match (module.term(Space::Value, path.name), module.as_library()) {
                    (Some(Referent::Variable(_)) | None, _) if !is_own => return Ok(()),
                    (Some(member), _) => member,
                    (None, Some(library)) => {
                        Referent::Variable(Name::new(&format!("{library}.{}", path.name)))
                    }
                    (None, None) => return Err(modules::lacking(&module, path)),
                }
            }
        };
        self.refer(&path.span, Some(found));
        Ok(())
    }

    /// Whether the program gives the symbol a meaning of its own, which is then recorded.
    fn own_operator(&mut self, operator: &Ident, context: ContextId) -> bool {
        let member = self.member(operator.name, context);
        if let Some(Referent::Member(_)) = member {
            self.refer(&operator.span, member);
            return true;
        }
        member.is_none() && self.scope(context).bound().contains(operator.name)
    }

    /// An operator that is used as a function.
    pub(super) fn operator(&mut self, operator: &Ident, context: ContextId) {
        if !self.own_operator(operator, context) {
            let symbol = operator.name.text();
            let library = match self.member(operator.name, context) {
                Some(Referent::Library(library)) => Some(library),
                _ => Library::find(Operator::written_as(&symbol).map_or(&symbol, |it| it.symbol())),
            };
            self.refer(&operator.span, library.map(Referent::Library));
        }
    }

    /// `-e` is `( ~- ) e`, which a program may define. The sign starts `span`.
    pub(super) fn sign(&mut self, sign: Sign, span: &Span, context: ContextId) {
        let symbol = match sign {
            Sign::Minus => "~-",
            Sign::FloatMinus => "~-.",
            Sign::Plus if self.ast.text[span.start + 1..].starts_with('.') => "~+.",
            Sign::Plus => "~+",
        };
        if let Some(name) = Name::existing(symbol)
            && self.own_operator(&Ident { name, span: span.clone() }, context)
        {
            self.resolution.referents.entry(span.start).or_insert(Referent::Variable(name));
        }
    }

    /// An operator that stands between its operands, or before its one.
    pub(super) fn applied_operator(
        &mut self,
        operator: &Ident,
        context: ContextId,
    ) -> Fallible<()> {
        let symbol = operator.name.text();
        if self.own_operator(operator, context) {
            return Ok(());
        }
        if Operator::written_as(&symbol).is_some()
            || matches!(&*symbol, ":=" | "!" | "~-" | "~-." | "~+" | "~+.")
        {
            self.resolution.built_in.insert(operator.span.start);
            return Ok(());
        }
        self.operator(operator, context);
        self.watch_unbound_use(operator, self.member(operator.name, context).is_some(), context)
    }
}

/// The 7 of `loc7`.
fn location(name: Name) -> Option<u32> {
    name.text().strip_prefix("loc").filter(|digits| !digits.starts_with('0'))?.parse().ok()
}
